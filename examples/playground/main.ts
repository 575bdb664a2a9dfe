// Connects the page's controls to the editor.
import { redo, undo } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import { countWithNoun, escapeInvisible } from "../../src/text/characters.js";
import { applyFixes } from "../../src/tools/check/fix/fix.js";
import { findYamlDifferences } from "../../src/tools/check/fix/yaml-differences.js";
import { createConverter } from "./converter.js";
import { byId, checkedValue, element } from "./dom.js";
import { loadDraft, saveDraft } from "./draft.js";
import { modcfgEditing, replaceText } from "./editor.js";
import { formatText } from "./format.js";
import { fromFragment, toFragment } from "./link.js";
import { checked, listProblem, underlines } from "./problems.js";
import { quickFixMenu } from "./quick-fix-menu.js";
import { showResult } from "./result.js";
import { FIRST_SAMPLE, SAMPLES } from "./samples.js";

const MAX_LISTED = 50;
const UNDO_HINT = "Undo brings back the earlier text.";

const samples = byId<HTMLSelectElement>("samples");
const editor = new EditorView({
  parent: byId("source"),
  doc: loadDraft() ?? FIRST_SAMPLE,
  extensions: [
    modcfgEditing,
    checked,
    underlines,
    quickFixMenu,
    EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
  ],
});
const currentText = (): string => editor.state.doc.toString();

/** Says below the editor what an action did, until the next edit. */
function notify(message: string, warnings: string[] = []): void {
  byId("notice").replaceChildren(element("p", "", message), ...warnings.map((each) => element("p", "warning", each)));
}

function renderProblems(): void {
  const { problems } = editor.state.field(checked);
  const items = problems.slice(0, MAX_LISTED).map((problem) => listProblem(editor, problem));
  if (problems.length > MAX_LISTED) items.push(element("li", "hint", `and ${problems.length - MAX_LISTED} more`));
  byId("problems").replaceChildren(...items);

  const warnings = problems.filter(({ isWarning }) => isWarning).length;
  const counts = Object.entries({ error: problems.length - warnings, warning: warnings }).filter(([, count]) => count);
  byId("status").textContent = counts.map(([noun, count]) => countWithNoun(count, noun)).join(", ") || "No problems";
  byId("status").className = counts[0]?.[0] ?? "valid";
  const hasFix = problems.some((problem) => problem.fix);
  byId("fix").classList.toggle("primary", hasFix);
}

async function renderResult(): Promise<void> {
  const { analysis } = editor.state.field(checked);
  const shown = await showResult(checkedValue("view"), analysis).catch((error: Error) => [
    element("pre", "error", error.message),
  ]);
  if (analysis === editor.state.field(checked).analysis) byId("result").replaceChildren(...shown);
}

function render(): void {
  samples.value = Object.keys(SAMPLES).find((title) => SAMPLES[title] === currentText()) ?? "";
  renderProblems();
  void renderResult();
}

function onEdit(): void {
  saveDraft(currentText());
  // An address that still carried the old text would bring it back on a reload.
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  byId("notice").replaceChildren();
  render();
}

/** Does what `modcfg check --fix` does, and warns likewise of values that YAML reads differently. */
function fix(): void {
  const original = editor.state.field(checked).analysis;
  const { analysis, count, problems } = applyFixes(original);
  replaceText(editor, analysis.text);
  const differences = count > 0 && analysis.isValid ? findYamlDifferences(original.text, analysis, undefined) : [];
  const done = count > 0 ? `Fixed ${countWithNoun(count, "problem")}.` : "There is nothing to fix automatically.";
  const rest = problems.length > 0 ? " The problems below are yours to correct." : "";
  const advice = count === 0 && !analysis.isValid ? " For a whole file of YAML, TOML or JSON, use Convert." : "";
  notify(
    done + rest + advice,
    differences.map(({ start, reason, hint }) =>
      escapeInvisible(`Line ${editor.state.doc.lineAt(start).number}: ${reason}; ${hint}`),
    ),
  );
}

async function format(): Promise<void> {
  const { text, isValid } = editor.state.field(checked).analysis;
  if (!isValid) return notify("Only a text without errors can be formatted. Press Fix, or choose a quick fix.");
  try {
    const formatted = await formatText(text);
    replaceText(editor, formatted);
    notify(formatted === text ? "The text is already formatted." : "Formatted.");
  } catch (error) {
    notify("The text cannot be formatted.", [(error as Error).message]);
  }
}

async function copyLink(): Promise<void> {
  const fragment = await toFragment(currentText());
  if (!fragment) return notify("The text is too long for a link.");
  history.replaceState(null, "", fragment);
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Copied a link that carries this text.");
  } catch {
    notify("The address of this page now carries the text. Copy it from the address bar.");
  }
}

/** Puts the text of the address's fragment, if it has one, into the editor as an edit that can be undone. */
async function openLink(): Promise<void> {
  const { hash } = location;
  if (!hash) return;
  const text = await fromFragment(hash);
  if (hash !== location.hash) return;
  if (text === undefined) {
    return notify("The link's text was not opened.", ["The link is damaged. Check that it was copied whole."]);
  }
  if (text === currentText()) return;
  replaceText(editor, text);
  history.replaceState(null, "", hash);
  notify(`Opened the link's text. ${UNDO_HINT}`);
}

const openConverter = createConverter(({ text, warnings }) => {
  replaceText(editor, text);
  editor.focus();
  notify(`Converted. ${UNDO_HINT}`, warnings);
});

const actions = {
  fix,
  format,
  undo: () => undo(editor),
  redo: () => redo(editor),
  convert: openConverter,
  share: copyLink,
};
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
samples.append(...Object.keys(SAMPLES).map((title) => new Option(title)));
samples.addEventListener("change", () => {
  replaceText(editor, SAMPLES[samples.value]!);
  notify(`Opened the sample. ${UNDO_HINT}`);
});
byId("views").addEventListener("change", renderResult);
addEventListener("hashchange", openLink);
if (/Mac|iPhone|iPad/.test(navigator.platform)) byId("modifier").textContent = "⌘";

render();
await openLink();
