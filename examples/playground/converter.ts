// The dialog that turns pasted YAML, TOML or JSON into ModCFG, as `modcfg convert` does.
import { setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import { DumpError, ModCFGError, withHint } from "../../src/errors.js";
import { convert, type Converted } from "../../src/formats/convert/convert.js";
import { modcfg } from "../../src/formats/modcfg.js";
import { parseAs } from "../../src/formats/read.js";
import { formatNamed } from "../../src/formats/table.js";
import { escapeInvisible } from "../../src/text/characters.js";
import { prefixWithPath } from "../../src/values/path.js";
import { byId, checkedValue, element } from "./dom.js";
import { plainEditing } from "./editor.js";
import { formatText } from "./format.js";
import { paint } from "./paint.js";

/** Returns the format that a text's first line suggests. The dialog shows this choice, and the user can change it. */
function guessFormat(text: string): string {
  const line = /^[ \t\ufeff]*([^\s#].*)/m.exec(text)?.[1] ?? "";
  const isHeader = /^\[\[?\s*(?!(?:true|false|null)\b)[a-z_][^,[\]]*\]\]?\s*(?:#.*)?$/i.test(line);
  if (isHeader || /^(?:[\w.-]+|"[^"]*")\s*=/.test(line)) return "toml";
  return /^(?:[[{]|\/[/*])/.test(line) ? "json" : "yaml";
}

async function toModCFG(text: string, format: string): Promise<Converted> {
  const converted = convert(parseAs(formatNamed(format)!, text, { filename: format.toUpperCase() }), modcfg, false);
  return { text: await formatText(converted.text), warnings: converted.warnings.map(escapeInvisible) };
}

/** Returns the message of a failed conversion, with the position in the text or else the path of the value. */
const messageOf = (error: Error): string =>
  error instanceof DumpError ? withHint(prefixWithPath(error.path, error.reason), error.hint) : error.message;

/** Sets up the dialog, and returns the function that opens it. `onAccept` gets the result that the user takes. */
export function createConverter(onAccept: (converted: Converted) => void): () => void {
  const dialog = byId<HTMLDialogElement>("converter");
  const accept = byId<HTMLButtonElement>("accept");
  let converted: Converted | undefined;
  let isFormatChosen = false;

  const input = new EditorView({
    parent: byId("foreign"),
    extensions: [
      plainEditing("YAML, TOML or JSON", "Paste YAML, TOML or JSON here."),
      EditorView.updateListener.of(({ docChanged }) => docChanged && void update()),
    ],
  });

  function show(result: Converted | undefined, error?: Error): void {
    converted = result;
    accept.disabled = !result;
    const note = error ? "Correct the error to see the result." : "The ModCFG appears here, with your comments.";
    byId("preview").replaceChildren(result ? paint(result.text) : element("p", "note", note));
    byId("messages").replaceChildren(
      ...(error ? [element("pre", "error", messageOf(error))] : []),
      ...(result?.warnings ?? []).map((warning) => element("p", "warning", warning)),
    );
    const { doc } = input.state;
    const from = error instanceof ModCFGError ? error.offset : undefined;
    const ranges = from === undefined ? [] : [{ from, to: doc.lineAt(from).to }];
    const diagnostics = ranges.map((range) => ({
      ...range,
      severity: "error" as const,
      message: (error as ModCFGError).reason,
    }));
    input.dispatch(setDiagnostics(input.state, diagnostics));
  }

  async function update(): Promise<void> {
    const text = input.state.doc.toString();
    if (!text.trim()) return show(undefined);
    if (!isFormatChosen) dialog.querySelector<HTMLInputElement>(`[value=${guessFormat(text)}]`)!.checked = true;
    await toModCFG(text, checkedValue("format")).then(show, (error: Error) => show(undefined, error));
  }

  byId("formats").addEventListener("change", () => {
    isFormatChosen = true;
    void update();
  });
  byId("cancel").addEventListener("click", () => dialog.close());
  accept.addEventListener("click", () => {
    dialog.close();
    onAccept(converted!);
  });
  show(undefined);

  return () => {
    isFormatChosen = false;
    dialog.showModal();
    // The last text is still there, selected, so that pasting replaces it.
    input.dispatch({ selection: { anchor: 0, head: input.state.doc.length } });
    input.focus();
  };
}
