// Edits from one text to the next, for settings files, whose edits are planned for every format alike.
import type { Reordering } from "../diff/plan-edits.js";
import type { ReadOptions } from "../load/loads.js";
import type { Change } from "../values/path.js";
import { applyEdit } from "./operations/apply.js";
import { assign, prepareValue } from "./operations/assign.js";
import { reorder } from "./operations/reorder.js";
import { DocumentView } from "./view.js";

/** Returns the text with one entry set, inserted or deleted. A deleted entry's comments stay. */
export function changeText(text: string, { kind, path, value }: Change, { filename, enums }: ReadOptions): string {
  const view = new DocumentView(text, { filename, enums, keepEnumRefs: true });
  if (kind === "delete") return applyEdit(view, { kind, path }, "keep-comments").text;
  const edit = { kind, path, ...prepareValue(value, view.options, path) };
  return (kind === "set" ? assign(view, edit) : applyEdit(view, edit, "keep-comments")).text;
}

/** Returns the text with a list's items in another order, each with its comments. */
export function reorderText(text: string, { path, order }: Reordering, { filename, enums }: ReadOptions): string {
  return reorder(new DocumentView(text, { filename, enums, keepEnumRefs: true }), path, order).text;
}
