import { pathToFileURL } from "node:url";
import type { DefinitionParams, Location } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { readText } from "../../files/read.js";
import { entriesAt } from "../../load/outline.js";
import { shapeFor } from "../../schema/json/shape-at.js";
import { toLspRange, type DocumentContext } from "./workspace.js";

/** Returns where the schema declares the key or the item at the cursor. Several branches of a union may each do so. */
export function definition(
  { document, analysis, schemaFile }: DocumentContext,
  { position }: DefinitionParams,
): Location[] {
  const offset = document.offsetAt(position);
  // The cursor may stand just after a word.
  const entry = entriesAt(analysis.outline, /\S/.test(analysis.text[offset] ?? "") ? offset : offset - 1).at(-1);
  if (!entry || !schemaFile?.schema) return [];
  const { branches } = shapeFor(schemaFile.schema, analysis.value, entry.path);
  return [...new Set(branches.flatMap(({ nodes }) => nodes.slice(0, 1)))].flatMap((node) => {
    const place = schemaFile.locate(node);
    if (!place) return [];
    const target = TextDocument.create(pathToFileURL(place.path).href, "json", 0, readText(place.path).text);
    return { uri: target.uri, range: toLspRange(target, { start: place.offset, end: place.offset }) };
  });
}
