// The CodeMirror extensions for editing ModCFG, and the changes that the page makes in an editor.
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { EditorSelection, EditorState, type ChangeSpec, type Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from "@codemirror/view";
import { defaultOptions } from "../../prettier-plugin/index.js";
import { highlight } from "./paint.js";

/** One level of indentation, as Format writes it. */
const INDENT = " ".repeat(defaultOptions.tabWidth);

/** Makes changes as one undo step, which is never joined with the typing before or after it. */
export function applyChanges(view: EditorView, changes: ChangeSpec): void {
  view.dispatch({ changes, annotations: isolateHistory.of("full"), scrollIntoView: true });
}

/** Replaces the whole text as one undo step. Only the part that differs is changed, so a cursor outside it stays. */
export function replaceText(view: EditorView, replacement: string): void {
  const [before, after] = [view.state.doc.toString(), view.state.toText(replacement).toString()];
  if (before === after) return;
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  applyChanges(view, { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) });
}

/** Returns the margin for the line below `line`: in line with its first key, or deeper if it opens a map or a list. */
function marginAfter(line: string): string {
  const code = line.replace(/"(?:[^"\\]|\\.)*"|'[^']*'/g, '""').replace(/#.*/, "");
  const [, margin = "", bullets = "", rest = ""] = /^([ \t]*)((?:[-*+] +)*)(.*)/s.exec(code)!;
  const opensBlock = /(?:[:=[{]|[=-]>)\s*$/.test(rest);
  const isPair = /^[^\s[{:=]+\s*(?:[:=]|->)/.test(rest);
  const level = margin.includes("\t") ? "\t" : INDENT;
  return margin + (isPair ? " ".repeat(bullets.length) : "") + (opensBlock ? level : "");
}

function insertIndentedLine(view: EditorView): boolean {
  const { doc } = view.state;
  const edit = view.state.changeByRange(({ from, to }) => {
    const insert = `\n${marginAfter(doc.sliceString(doc.lineAt(from).from, from))}`;
    return { changes: { from, to, insert }, range: EditorSelection.cursor(from + insert.length) };
  });
  view.dispatch(edit, { scrollIntoView: true, userEvent: "input" });
  return true;
}

/** Lets Tab move the focus until another key is pressed. CodeMirror's own Escape allows that for only two seconds. */
function releaseTab(view: EditorView): boolean {
  view.setTabFocusMode(Infinity);
  return true;
}

const highlighting = EditorView.decorations.compute(["doc"], ({ doc }) =>
  Decoration.set(
    highlight(doc.toString())
      .filter(({ className }) => className)
      .map(({ start, end, className }) => Decoration.mark({ class: className }).range(start, end)),
  ),
);

/** Returns the extensions for a text in any format. `label` names the editor, and `hint` shows while it is empty. */
export const plainEditing = (label: string, hint: string): Extension => [
  history(),
  lineNumbers(),
  highlightSpecialChars(),
  placeholder(hint),
  keymap.of([...defaultKeymap, ...historyKeymap]),
  tooltips({ tooltipSpace: () => ({ left: 8, top: 8, right: innerWidth - 8, bottom: innerHeight - 8 }) }),
  EditorView.contentAttributes.of({ "aria-label": label }),
];

export const modcfgEditing: Extension = [
  keymap.of([indentWithTab, { key: "Enter", run: insertIndentedLine }, { key: "Escape", run: releaseTab }]),
  plainEditing("ModCFG source", "name: value"),
  highlighting,
  indentUnit.of(INDENT),
  highlightActiveLine(),
  EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
  EditorView.contentAttributes.of({ "aria-describedby": "keys" }),
  EditorView.domEventObservers({ blur: (_, view) => view.setTabFocusMode(false) }),
];
