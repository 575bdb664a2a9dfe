import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  TextDocuments,
  createConnection,
  type TextEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { formatAs, isIgnored } from "../formatter/prettier.js";
import { ModCFGError } from "../errors.js";
import { foldsOf, hoverAt, rangeOf, symbolsOf } from "./outline.js";
import { problemsOf, quickFixes, toDiagnostic } from "./diagnostics.js";
import { TOKEN_TYPES, tokensOf } from "./semantic-tokens.js";

/** The nearest folder with an ignore file of Prettier's or a repository, since editors start a server anywhere. */
function projectOf(path: string): string {
  const folder = dirname(path);
  return folder === path || [".prettierignore", ".git"].some((name) => existsSync(join(folder, name)))
    ? folder
    : projectOf(folder);
}

async function formattingEdits(document: TextDocument): Promise<TextEdit[]> {
  const text = document.getText();
  const whole = rangeOf(document, { start: 0, end: text.length });
  const file = document.uri.startsWith("file:") ? fileURLToPath(document.uri) : "untitled.mcfg";
  try {
    if (problemsOf(document).some((problem) => !problem.isWarning) || (await isIgnored(file, projectOf(file)))) {
      return [];
    }
    const formatted = await formatAs(file, text);
    return formatted === text ? [] : [{ range: whole, newText: formatted }];
  } catch (error) {
    throw error instanceof ModCFGError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

export function serve(version: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  /** A request about a document that is not open gets null. */
  const about =
    <Params extends { textDocument: { uri: string } }, Result>(
      answer: (document: TextDocument, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const document = documents.get(params.textDocument.uri);
      return document ? answer(document, params) : null;
    };

  connection.onInitialize(() => ({
    serverInfo: { name: "modcfg", version },
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
      documentFormattingProvider: true,
      documentSymbolProvider: true,
      foldingRangeProvider: true,
      hoverProvider: true,
      semanticTokensProvider: { legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: [] }, full: true },
    },
  }));
  documents.onDidChangeContent(({ document }) => {
    const diagnostics = problemsOf(document).map((problem) => toDiagnostic(document, problem));
    void connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
  });
  documents.onDidClose(({ document }) => void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] }));
  connection.onCodeAction(about((document, { range }) => quickFixes(document, range)));
  connection.onDocumentFormatting(about(formattingEdits));
  connection.onDocumentSymbol(about(symbolsOf));
  connection.onFoldingRanges(about(foldsOf));
  connection.onHover(about((document, { position }) => hoverAt(document, document.offsetAt(position))));
  connection.languages.semanticTokens.on(async (params) => (await about(tokensOf)(params)) ?? { data: [] });

  documents.listen(connection);
  connection.listen();
}
