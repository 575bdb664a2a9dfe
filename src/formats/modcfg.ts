import { nameOf } from "../load/tree-object.js";
import { dumps } from "../dump/dumps.js";
import { applyEdit } from "../edit/operations/apply.js";
import { assign, prepareValue } from "../edit/operations/assign.js";
import { reorder } from "../edit/operations/reorder.js";
import { View } from "../edit/view.js";
import type { Path } from "../errors.js";
import { findWarnings } from "../load/warnings.js";
import { Kind } from "../syntax/generated/kind.js";
import { isContainerNode, isListNode, parseTree, valueOf, type SyntaxNode } from "../syntax/tree.js";
import type { Format, Place } from "./format.js";

function collectPlaces(text: string, container: SyntaxNode, path: Path, places: Place[]): void {
  for (const [index, entry] of (container.kind === Kind.Module ? [container] : container.children).entries()) {
    const inner = [...path, isListNode(container) ? index : nameOf(text, entry)];
    places.push({ path: inner, start: entry.start, end: entry.end });
    if (isContainerNode(valueOf(entry))) collectPlaces(text, valueOf(entry), inner, places);
  }
}

export const modcfg: Format = {
  name: "modcfg",
  aliases: ["mcfg"],
  extensions: [".mcfg", ".modcfg"],

  read(text, { filename, enums, warn, keepEnumRefs = !enums }) {
    const { items, syntax } = new View(text, { filename, enums, keepEnumRefs });
    for (const { start, reason } of text.includes("\\") ? findWarnings(parseTree(text)) : []) {
      warn(start, `${reason}; double the backslashes`);
    }
    const places: Place[] = [];
    for (const [index, item] of syntax.root.children.entries()) {
      places.push({ path: [index], start: item.start, end: item.end });
      collectPlaces(text, item, [index], places);
    }
    return {
      items,
      places,
      comments: syntax.comments.map(({ start, end }) => ({ start, end, text: text.slice(start + 1, end) })),
    };
  },

  write: (value) => dumps(value, { inline: true }),

  edit(text, { kind, path, value }, { filename, enums }) {
    const view = new View(text, { filename, enums, keepEnumRefs: true });
    if (kind === "delete") return applyEdit(view, { kind, path }, "keep-comments").text;
    const edit = { kind, path, ...prepareValue(value, view.options, path) };
    return (kind === "set" ? assign(view, edit) : applyEdit(view, edit, "keep-comments")).text;
  },

  reorder: (text, { path, order }, { filename, enums }) =>
    reorder(new View(text, { filename, enums, keepEnumRefs: true }), path, order).text,
};
