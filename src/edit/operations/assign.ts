// Gives a path a new value, by changing only the parts that differ.
import { writeOnOneLine } from "../../dump/dumps.js";
import type { Path } from "../../errors.js";
import { loads, type ReadOptions } from "../../load/loads.js";
import { Kind } from "../../syntax/generated/kind.js";
import { WrittenNumber } from "../../values/number.js";
import { valueAt, withChange } from "../../values/path.js";
import { planEdits, type PlannedEdit } from "../../diff/plan-edits.js";
import { isCollection } from "../../values/value.js";
import { applyEdit, type Edit } from "./apply.js";
import { checkSettablePath } from "./change.js";
import { EditedText } from "../incremental/edited-text.js";
import { reorder } from "./reorder.js";
import { DocumentView } from "../view.js";

/**
 * The number of characters that the steps of one `assign` may parse: `perCharacter` times the text's length, and no
 * less than `least`. A text that cannot be cut, such as one long line, is parsed whole for each step. Past the budget,
 * `assign` drops the steps and writes the whole value anew.
 */
const READ_BUDGET = { least: 2e7, perCharacter: 500 };

/**
 * Returns a new value in two forms: as the document will load it (`value`), and with its enum references unresolved
 * (`written`). Throws an error that names `path` if the value cannot be written.
 */
export function prepareValue(value: unknown, options: ReadOptions, path: Path): Pick<Edit, "value" | "written"> {
  const text = `[${writeOnOneLine(value, options, path)}]`;
  const isPlain =
    typeof value === "number" || typeof value === "boolean" || (typeof value === "string" && !options.enums);
  if (isPlain) return { value, written: value };
  const read = (own: ReadOptions): unknown => valueAt(loads(text, { ...own, maxSize: Infinity }), [0, 0]);
  return {
    value: read({ ...options, filename: undefined }),
    written: value instanceof WrittenNumber ? value : read({ keepEnumRefs: true }),
  };
}

/**
 * Sets the value at the edit's path with one small edit for each part that differs, so that the other parts keep their
 * text and comments. Missing parents are created, also in place of a `null`.
 */
export function assign(view: DocumentView, edit: Edit): DocumentView {
  const { path, value, written } = edit;
  checkSettablePath(view, path);
  const { entries, value: node } = view.find(path);
  if (node.kind === Kind.Null && entries.length < path.length) {
    const nested = (inner: unknown): unknown =>
      withChange(undefined, { kind: "set", path: path.slice(entries.length), value: inner });
    return assign(view, {
      ...edit,
      path: path.slice(0, entries.length),
      value: nested(value),
      written: nested(written),
    });
  }
  const plan = planEdits(entries.length === path.length ? view.load(node) : undefined, value, true, path);
  // An enum's member may have a map or a list as its value, but the reference has no parts to edit.
  if (plan.length > 0 && node.kind === Kind.EnumReference) return applyEdit(view, edit, "keep-comments");
  const apply = (within: DocumentView, step: PlannedEdit, at: Path): DocumentView =>
    step.kind === "reorder"
      ? reorder(within, at, step.order)
      : applyEdit(within, { ...step, path: at, written: valueAt(written, step.from) }, "keep-comments");
  if (plan.length <= 1) return plan[0] ? apply(view, plan[0], plan[0].path) : view;

  const text = new EditedText(view);
  const budget = Math.max(READ_BUDGET.least, READ_BUDGET.perCharacter * view.text.length);
  for (const step of plan) {
    if (text.charactersRead > budget) return applyEdit(view, edit, "keep-comments");
    const insertBeforeModules = step.kind === "set" && !isCollection(step.value);
    text.change(step.path, (within, at) => apply(within, step, at), { insertBeforeModules });
  }
  return text.whole;
}
