// The code that edits ModCFG. The built package loads it on the first call: see scripts/build/deferred.js.
import { Editor } from "./editor.js";
import { changeText, reorderText } from "./single-edits.js";

const editing = { Editor, changeText, reorderText };

export const loadEditor = (): typeof editing => editing;
