// Finds the problems of the editor's text as the language server does, and shows each with its quick fixes.
import { linter } from "@codemirror/lint";
import { StateField, type EditorState, type Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { escapeInvisible } from "../../src/text/characters.js";
import { Analysis } from "../../src/tools/check/analysis.js";
import { correctionsFor, type Correction } from "../../src/tools/check/corrections.js";
import { findAllProblems } from "../../src/tools/check/fix/all-problems.js";
import type { CheckProblem } from "../../src/tools/check/problem.js";
import { button, element } from "./dom.js";
import { applyChanges } from "./editor.js";

function check({ doc }: EditorState): { analysis: Analysis; problems: CheckProblem[] } {
  const analysis = new Analysis(doc.toString());
  return { analysis, problems: findAllProblems(analysis) };
}

/** The parsed text and its problems. They change together with the text, so no quick fix has outdated offsets. */
export const checked = StateField.define({
  create: check,
  update: (last, { docChanged, state }) => (docChanged ? check(state) : last),
});

const severityOf = ({ isWarning }: CheckProblem): "warning" | "error" => (isWarning ? "warning" : "error");

function quickFixButton(view: EditorView, { title, splices }: Correction): HTMLElement {
  const changes = splices.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
  const apply = (): void => {
    applyChanges(view, changes);
    view.focus();
  };
  return button("quick-fix", apply, title);
}

/** Returns a problem's reason and hint, with a button for each quick fix. */
export function describeProblem(view: EditorView, problem: CheckProblem): HTMLElement {
  const corrections = correctionsFor(view.state.field(checked).analysis, problem);
  return element(
    "div",
    "problem",
    element("p", "reason", escapeInvisible(problem.reason)),
    element("p", "hint", escapeInvisible(problem.hint ?? "")),
    element("div", "quick-fixes", ...corrections.map((each) => quickFixButton(view, each))),
  );
}

/** Returns a problem as an item of the list below the editor, with a button that selects its range. */
export function listProblem(view: EditorView, problem: CheckProblem): HTMLElement {
  const { doc } = view.state;
  const line = doc.lineAt(problem.start);
  const select = (): void => {
    view.dispatch({
      selection: { anchor: Math.min(problem.end, doc.length), head: problem.start },
      scrollIntoView: true,
    });
    view.focus();
  };
  const severity = severityOf(problem);
  const position = button(
    `position ${severity}`,
    select,
    `${severity} ${line.number}:${problem.start - line.from + 1}`,
  );
  return element("li", "", position, describeProblem(view, problem));
}

/** Underlines each problem, and describes it when the pointer rests on it. */
export const underlines: Extension = linter(
  (view) =>
    view.state.field(checked).problems.map((problem) => ({
      from: problem.start,
      to: problem.end,
      severity: severityOf(problem),
      message: problem.reason,
      renderMessage: () => describeProblem(view, problem),
    })),
  { delay: 0 },
);
