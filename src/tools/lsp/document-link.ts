import { pathToFileURL } from "node:url";
import type { DocumentLink } from "vscode-languageserver";
import { localPath } from "../check/schema-file.js";
import type { Entry } from "../../load/outline.js";
import { Kind } from "../../syntax/generated/kind.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { readString } from "../../values/string.js";
import { toLspRange, type DocumentContext } from "./workspace.js";

/** Returns the nodes of the strings that `$include` keys hold, in an entry and below it. */
function includesIn({ path, value, entries }: Entry): SyntaxNode[] {
  const holders = path.at(-1) === "$include" ? [value, ...entries.map((item) => item.value)] : [];
  return [...holders.filter(({ kind }) => kind === Kind.String || kind === Kind.Word), ...entries.flatMap(includesIn)];
}

/** Returns links to the local files that `#:schema` and `$include` name. */
export function documentLinks({
  document,
  analysis: { text, outline },
  schemaLine,
  folder,
}: DocumentContext): DocumentLink[] {
  const includes = includesIn(outline).map(({ kind, start, end }) => {
    const written = text.slice(start, end);
    return { start, end, path: kind === Kind.String ? readString(written) : written };
  });
  return [...(schemaLine ? [schemaLine] : []), ...includes].flatMap((link) => {
    const target = typeof link.path === "string" && link.path !== "" ? localPath(link.path, folder) : undefined;
    return target === undefined ? [] : { range: toLspRange(document, link), target: pathToFileURL(target).href };
  });
}
