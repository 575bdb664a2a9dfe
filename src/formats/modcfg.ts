import { dumps } from "../dump/dumps.js";
import { loadEditor } from "../edit/editor.deferred.js";
import { loadTree } from "../load/loads.js";
import { outlineOfItem, type Entry } from "../load/outline.js";
import { findWarnings } from "../load/warnings.js";
import { parseSource } from "../syntax/source.js";
import { buildSyntaxTree } from "../syntax/tree.js";
import type { Format, Place } from "./format.js";

/** Returns the places of an entry and of all entries inside it, in the order of the text. */
function placesIn({ path, node: { start, end }, entries }: Entry): Place[] {
  return [{ path, start, end }, ...entries.flatMap(placesIn)];
}

export const modcfg: Format = {
  name: "modcfg",
  aliases: ["mcfg"],
  extensions: [".mcfg", ".modcfg"],

  read(text, { filename, enums, warn, keepEnumRefs = !enums }) {
    const tree = parseSource(text, { filename });
    const items = loadTree(tree, { filename, enums, keepEnumRefs });
    const syntax = buildSyntaxTree(tree);
    // The hint is left out, since it quotes the value, which may be a secret.
    for (const { code, start, reason } of findWarnings(tree)) {
      warn(start, code === "bad-escape" ? `${reason}; double the backslashes` : reason);
    }
    return {
      items,
      places: syntax.root.children.flatMap((item, index) => placesIn(outlineOfItem(text, item, index))),
      comments: syntax.comments.map(({ start, end }) => ({ start, end, text: text.slice(start + 1, end) })),
    };
  },

  write: (value) => dumps(value, { inline: true }),
  edit: (text, change, context) => loadEditor().changeText(text, change, context),
  reorder: (text, reordering, context) => loadEditor().reorderText(text, reordering, context),
};
