// The two actions that fix a whole document: one for saving, and one that does what `modcfg check --fix` does.
import type { TextEdit } from "vscode-languageserver";
import { fix, type FixOptions } from "../check/fix/fix.js";
import { shapeOf } from "./diagnostics.js";
import { editTo, toEdit } from "./text-edits.js";
import type { Subject } from "./workspace.js";

/** The kind of the action that makes only safe fixes. Editors run it on save. */
export const FIX_ALL = "source.fixAll.modcfg";

/** The kind of the action that makes every fix. Being outside `source.fixAll` keeps it from running on save. */
export const FIX_ALL_UNSAFE = "source.fixAllUnsafe.modcfg";

export function fixAll(subject: Subject, options: FixOptions): TextEdit[] {
  const { analysis, splices } = fix(subject.analysis, shapeOf(subject), options);
  // Small edits leave the cursor where it is.
  return splices?.map((splice) => toEdit(subject, splice)) ?? [editTo(subject, analysis.text)];
}
