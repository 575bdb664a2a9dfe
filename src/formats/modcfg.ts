import { dumps } from "../dump/dumps.js";
import { applyEdit } from "../edit/operations/apply.js";
import { assign, prepareValue } from "../edit/operations/assign.js";
import { reorder } from "../edit/operations/reorder.js";
import { DocumentView } from "../edit/view.js";
import { outlineOfItem, type Entry } from "../load/outline.js";
import { findWarnings } from "../load/warnings.js";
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
    const { items, syntax, tree } = new DocumentView(text, { filename, enums, keepEnumRefs });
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

  edit(text, { kind, path, value }, { filename, enums }) {
    const view = new DocumentView(text, { filename, enums, keepEnumRefs: true });
    if (kind === "delete") return applyEdit(view, { kind, path }, "keep-comments").text;
    const edit = { kind, path, ...prepareValue(value, view.options, path) };
    return (kind === "set" ? assign(view, edit) : applyEdit(view, edit, "keep-comments")).text;
  },

  reorder: (text, { path, order }, { filename, enums }) =>
    reorder(new DocumentView(text, { filename, enums, keepEnumRefs: true }), path, order).text,
};
