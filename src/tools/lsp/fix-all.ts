// The two actions that fix a whole document: one for saving, and one that does what `modcfg check --fix` does.
import type { TextEdit } from "vscode-languageserver";
import { applyFixes, type FixOptions } from "../check/fix/fix.js";
import { shapeOf } from "./diagnostics.js";
import { diffToEdit, toEdit } from "./text-edits.js";
import type { DocumentContext } from "./workspace.js";

/** The kind of the action that makes only safe fixes. Editors run it on save. */
export const FIX_ALL = "source.fixAll.modcfg";

/** The kind of the action that makes every fix. Being outside `source.fixAll` keeps it from running on save. */
export const FIX_ALL_UNSAFE = "source.fixAllUnsafe.modcfg";

/** Returns the edits that apply all of a document's fixes, or only the safe ones. */
export function fixAll(doc: DocumentContext, options: FixOptions): TextEdit[] {
  const { analysis, splices } = applyFixes(doc.analysis, shapeOf(doc), options);
  // Small edits leave the cursor where it is.
  return splices?.map((splice) => toEdit(doc, splice)) ?? [diffToEdit(doc, analysis.text)];
}
