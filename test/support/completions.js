// The language server's answers without its process, and the law of completion.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { completion } from "../../src/tools/lsp/completion/completion.js";
import { problemsOf } from "../../src/tools/lsp/diagnostics.js";
import { Workspace } from "../../src/tools/lsp/workspace.js";

/** Returns helpers that call the server's handlers on texts that have the schema at `schemaPath`. `‸` marks the cursor. */
export function editorFor(schemaPath, textDocument = {}) {
  const workspace = new Workspace({ capabilities: { textDocument } });
  workspace.folders.configure({ schemas: { "*.mcfg": schemaPath } });
  const uri = pathToFileURL(join(schemaPath, "../a.mcfg")).href;
  const contextOf = (marked) => workspace.contextOf(TextDocument.create(uri, "modcfg", 1, marked.replace("‸", "")));

  function ask(request, marked, more) {
    const doc = contextOf(marked);
    const position = doc.document.positionAt(marked.indexOf("‸"));
    return request(doc, { position, positions: [position], range: { start: position, end: position }, ...more });
  }
  const edited = (marked, edits) => TextDocument.applyEdits(contextOf(marked).document, edits);
  /** Returns, for each label, the text after accepting it. */
  const complete = (marked, context) =>
    Object.fromEntries(
      ask(completion, marked, { context }).map(({ label, textEdit }) => [label, edited(marked, [textEdit])]),
    );

  const faultsOf = (text) =>
    problemsOf(contextOf(text))
      .filter(({ code, mismatch }) => code !== "missing-value" && mismatch?.kind !== "missing-key")
      .map(({ reason }) => reason.replace(/\[\d+\]/g, "[]").replace(/; did you mean .*/, ""));

  /** Returns each completion's text, with the problems that it adds other than a missing key or value. */
  function acceptAll(marked) {
    const known = faultsOf(marked);
    return Object.entries(complete(marked)).map(([label, text]) => ({
      label,
      text,
      added: faultsOf(text).filter((fault) => !known.includes(fault)),
    }));
  }
  return { ask, edited, complete, faultsOf, acceptAll };
}

/** Returns copies of a text with a cursor at one line: on a new line below it, in place of its value, and within it. */
export function cursorsAt(text, index) {
  const lines = text.trimEnd().split("\n");
  const line = lines[index % lines.length];
  const marked = (changed) => `${lines.with(index % lines.length, changed).join("\n")}\n`;
  const margin = " ".repeat(/^[ -]*/.exec(line)[0].length);
  return [
    ...new Set([
      ...[margin, `${margin}    `, margin.slice(2), ""].map((start) => marked(`${line}\n${start}‸`)),
      marked(line.replace(/(: |- ).+$|$/, "$1‸")),
      marked(line.replace(/\w|$/, "$&‸")),
      marked(line.replace(/[[{]|$/, "$&‸")),
    ]),
  ];
}
