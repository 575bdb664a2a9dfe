// The action that `modcfg check --fix` is on the command line.
import type { TextEdit } from "vscode-languageserver";
import { fix, mendsOf } from "../check/fix/fix.js";
import { review } from "../check/fix/review.js";
import { shapeOf } from "./diagnostics.js";
import { editTo, toEdit } from "./text-edits.js";
import type { Subject } from "./workspace.js";

export const FIX_ALL = "source.fixAll.modcfg";

export function fixAll(subject: Subject): TextEdit[] {
  const shape = shapeOf(subject);
  const mends = mendsOf(review(subject.analysis, shape));
  if (mends.length === 0) return [];
  const { analysis, count } = fix(subject.analysis, shape);
  // Small edits leave the cursor where it is. They cannot say what a later round has mended.
  return count === mends.length ? mends.map((mend) => toEdit(subject, mend)) : [editTo(subject, analysis.text)];
}
