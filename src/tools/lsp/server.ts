// The language server. This file connects the protocol's messages to their handlers, and publishes diagnostics.
//
// Each request has a file named after it, such as hover.ts. Its handler is a function of a `DocumentContext`: the open
// document with its parsed text, its schema and the client's capabilities (workspace.ts). Handlers work with offsets,
// which become the protocol's lines and characters only in their results.
//
// A document's schema is the file in its `#:schema` line, or else the one that the setting `modcfg.schemas` gives it
// (folders.ts), or else the one from its project file (document-project.ts). Only local JSON files are read. The only
// code of a project that may run is its Prettier configuration, and only in a trusted workspace.
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeActionKind,
  TextDocumentSyncKind,
  TextDocuments,
  type ServerCapabilities,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { ModCFGSyntaxError } from "../../errors.js";
import { valueAt } from "../../values/path.js";
import { APPLY_COMMAND, codeActions } from "./code-action.js";
import { completion } from "./completion/completion.js";
import { connect } from "./connection.js";
import { definition } from "./definition.js";
import { problemsOf, toDiagnostic } from "./diagnostics.js";
import { documentLinks } from "./document-link.js";
import { documentSymbols } from "./document-symbol.js";
import { FIX_ALL, FIX_ALL_UNSAFE } from "./fix-all.js";
import { foldingRanges } from "./folding-range.js";
import { formatting } from "./formatting.js";
import { hover } from "./hover.js";
import { selectionRanges } from "./selection-range.js";
import { TOKEN_TYPES, semanticTokens } from "./semantic-tokens.js";
import { Workspace, type DocumentContext } from "./workspace.js";

// Not every client reports a changed file, least of all one outside its workspace.
const POLL_INTERVAL = 500;

/** Returns what the server offers. A client that takes no code action literals gets a command for applying edits. */
function capabilitiesFor({ capabilities }: Workspace): ServerCapabilities {
  const takesLiterals = capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  return {
    textDocumentSync: TextDocumentSyncKind.Incremental,
    codeActionProvider: takesLiterals ? { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL, FIX_ALL_UNSAFE] } : true,
    ...(!takesLiterals && { executeCommandProvider: { commands: [APPLY_COMMAND] } }),
    completionProvider: { triggerCharacters: [":", '"'] },
    definitionProvider: true,
    documentFormattingProvider: true,
    documentLinkProvider: {},
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    hoverProvider: true,
    selectionRangeProvider: true,
    semanticTokensProvider: { legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: [] }, full: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** Starts the language server on standard input and output. */
export function serve(version: string): void {
  const connection = connect();
  const documents = new TextDocuments(TextDocument);
  const warn = (message: string): void => void connection.sendNotification("window/showMessage", { type: 2, message });
  /** What each open document's diagnostics were made from, besides its text. */
  const dependencies = new WeakMap<TextDocument, DocumentContext["dependencies"]>();
  let workspace: Workspace;

  /** Checks a document, and sends its diagnostics to the client. */
  function publish(document: TextDocument): void {
    let diagnostics;
    try {
      const doc = workspace.contextOf(document);
      dependencies.set(document, doc.dependencies);
      diagnostics = [...doc.projectProblems, ...problemsOf(doc)].map((problem) => toDiagnostic(doc, problem));
    } catch (error) {
      if (!(error instanceof ModCFGSyntaxError)) throw error;
      diagnostics = [
        toDiagnostic({ document, client: {} }, { code: error.code, reason: error.reason, start: 0, end: 0 }),
      ];
    }
    void connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
  }

  /**
   * Applies the general settings, and then one for each of `folders`. Warns of wrong ones, and checks all open
   * documents again.
   */
  function configure([general, ...own]: unknown[], folders: string[] = []): void {
    const problems = [
      workspace.folders.configure(general),
      ...folders.map((uri, index) => workspace.folders.configure(own[index], uri)),
    ];
    for (const problem of new Set(problems)) if (problem) warn(problem);
    documents.all().forEach(publish);
  }

  /**
   * Asks the client for the general settings and each folder's, and applies them. `pushed` are settings that the client
   * sent by itself. They count as the general ones, since they do not tell folders apart.
   */
  async function fetchSettings(pushed?: unknown): Promise<void> {
    if (!workspace.capabilities.workspace?.configuration) return configure([pushed]);
    const { uris } = workspace.folders;
    const items = [{ section: "modcfg" }, ...uris.map((scopeUri) => ({ section: "modcfg", scopeUri }))];
    const [general, ...own] = (await connection.workspace.getConfiguration(items).catch(() => null)) ?? [];
    configure([pushed ?? general, ...own], uris);
  }

  /**
   * Wraps a handler so that it gets the context of the request's document. The result is `null` if that is not open.
   */
  const withDocument =
    <Params extends { textDocument: { uri: string } }, Result>(
      answer: (doc: DocumentContext, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const document = documents.get(params.textDocument.uri);
      return document ? answer(workspace.contextOf(document), params) : null;
    };

  connection.onInitialize((params) => {
    workspace = new Workspace(params);
    configure([params.initializationOptions]);
    return { serverInfo: { name: "modcfg", version }, capabilities: capabilitiesFor(workspace) };
  });
  connection.onInitialized(() => {
    if (workspace.capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders((change) => {
        workspace.folders.change(change);
        return fetchSettings();
      });
    }
    return fetchSettings();
  });
  connection.onDidChangeConfiguration(({ settings }) => fetchSettings(valueAt(settings, ["modcfg"])));
  documents.onDidChangeContent(({ document }) => publish(document));
  documents.onDidClose(({ document }) => void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] }));
  /** Checks each open document again whose schema or project has changed on disk. */
  const republish = (): void =>
    documents
      .all()
      .filter((document) => dependencies.get(document)?.some((each) => each?.hasChanged))
      .forEach(publish);
  connection.onDidChangeWatchedFiles(republish);
  const timer = setInterval(republish, POLL_INTERVAL).unref();
  connection.onShutdown(() => clearInterval(timer));

  connection.onCodeAction(withDocument(codeActions));
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_COMMAND && edit) await connection.workspace.applyEdit(edit as WorkspaceEdit);
    return null;
  });
  connection.onCompletion(withDocument(completion));
  connection.onDefinition(withDocument(definition));
  connection.onDocumentFormatting(
    withDocument((doc, { options }) => formatting(doc, options ?? {}, workspace.isTrusted, warn)),
  );
  connection.onDocumentLinks(withDocument(documentLinks));
  connection.onDocumentSymbol(withDocument(documentSymbols));
  connection.onFoldingRanges(withDocument(foldingRanges));
  connection.onHover(withDocument(hover));
  connection.onSelectionRanges(withDocument(selectionRanges));
  connection.languages.semanticTokens.on((params) => withDocument(semanticTokens)(params) ?? { data: [] });

  documents.listen(connection);
  connection.listen();
}
