// The menu of quick fixes that Ctrl+. opens, for those who do not use a pointer.
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { closeHoverTooltips, keymap, showTooltip, type EditorView, type Tooltip } from "@codemirror/view";
import type { CheckProblem } from "../../src/tools/check/problem.js";
import { element } from "./dom.js";
import { checked, describeProblem } from "./problems.js";

const setMenu = StateEffect.define<Tooltip | null>();

const menu = StateField.define<Tooltip | null>({
  create: () => null,
  update(open, { effects, docChanged, selection }) {
    const effect = effects.find((each) => each.is(setMenu));
    return effect ? effect.value : docChanged || selection ? null : open;
  },
  provide: (field) => showTooltip.from(field),
});

function createMenu(view: EditorView, problems: CheckProblem[]): HTMLElement {
  const dom = element("div", "menu", ...problems.map((problem) => describeProblem(view, problem)));
  Object.assign(dom, { role: "dialog", ariaLabel: "Quick fixes", tabIndex: -1 });
  const buttons = [...dom.querySelectorAll("button")];
  dom.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
    if (step) buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length)?.focus();
    else if (event.key === "Escape") view.focus();
    else return;
    event.preventDefault();
  });
  dom.addEventListener("focusout", ({ relatedTarget }) => {
    // The menu also loses the focus when an update removes it, and no other update may start inside that one.
    if (!dom.contains(relatedTarget as Node | null)) queueMicrotask(() => view.dispatch({ effects: setMenu.of(null) }));
  });
  // Safari gives a clicked button no focus, so the menu would close before the click.
  dom.addEventListener("mousedown", (event) => event.preventDefault());
  return dom;
}

/** Opens the menu for the problems at the cursor, or else for the next problem from the start of its line on. */
function openMenu(view: EditorView): boolean {
  const { problems } = view.state.field(checked);
  const { head } = view.state.selection.main;
  const here = problems.filter(({ start, end }) => start <= head && head <= end);
  const first = here[0] ?? problems.find(({ start }) => start >= view.state.doc.lineAt(head).from) ?? problems[0];
  if (!first) return true;
  const dom = createMenu(view, here.length > 0 ? here : [first]);
  view.dispatch({
    selection: { anchor: first.start },
    effects: [closeHoverTooltips, setMenu.of({ pos: first.start, create: () => ({ dom, offset: { x: 0, y: 6 } }) })],
    scrollIntoView: true,
  });
  (dom.querySelector("button") ?? dom).focus({ preventScroll: true });
  return true;
}

export const quickFixMenu: Extension = [menu, keymap.of([{ key: "Mod-.", run: openMenu }])];
