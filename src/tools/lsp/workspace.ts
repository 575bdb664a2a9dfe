// What the server knows beyond one document: the client, its settings, and the schemas.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ClientCapabilities, InitializeParams, Range as LspRange } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../check/analysis.js";
import { SchemaFile, SchemaFiles, localPath } from "../check/schema-file.js";
import { findSchemaLine, type SchemaLine } from "../check/schema-line.js";
import type { Range } from "../../text/splice.js";
import { valueAt } from "../../values/path.js";
import { Folders } from "./folders.js";
import { isRevision, filePathOfUri } from "./uris.js";

/** An open document, with all that a request about it needs. */
export interface DocumentContext {
  document: TextDocument;
  analysis: Analysis;
  /** The local file that the document is, or is a version of. */
  path: string | undefined;
  /** The folder that its relative paths start from. */
  folder: string;
  schemaLine: SchemaLine | undefined;
  schemaFile: SchemaFile | undefined;
  /** The client's capabilities for documents. */
  client: NonNullable<ClientCapabilities["textDocument"]>;
}

/** Converts a range of offsets into the protocol's range of lines and characters. */
export function toLspRange(document: TextDocument, { start, end }: Range): LspRange {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export class Workspace {
  readonly capabilities: ClientCapabilities;
  /** Whether the project's code may run. A client says no with the initialization option `trusted: false`. */
  readonly isTrusted: boolean;
  readonly folders: Folders;
  readonly #schemaFiles = new SchemaFiles();
  readonly #analyses = new WeakMap<TextDocument, Analysis>();

  constructor({ capabilities, workspaceFolders, rootUri, initializationOptions }: InitializeParams) {
    this.capabilities = capabilities ?? {};
    this.isTrusted = valueAt(initializationOptions, ["trusted"]) !== false;
    this.folders = new Folders(workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ""]);
  }

  /** Returns a document's context, and parses its text again if that has changed. Throws if the text is too large. */
  contextOf(document: TextDocument): DocumentContext {
    const text = document.getText();
    if (this.#analyses.get(document)?.text !== text) this.#analyses.set(document, new Analysis(text));
    const path = filePathOfUri(document.uri);
    const folder = path === undefined ? (this.folders.first ?? resolve(".")) : dirname(path);
    const schemaLine = findSchemaLine(text);
    const schemaFile = schemaLine ? this.#schemaFiles.get(schemaLine.path, folder) : this.#schemaFromSettings(path);
    return {
      document,
      analysis: this.#analyses.get(document)!,
      path,
      folder,
      schemaLine,
      // An old revision may name a schema that has since moved, and nobody can fix that.
      schemaFile: isRevision(document.uri) && !schemaFile?.schema ? undefined : schemaFile,
      client: this.capabilities.textDocument ?? {},
    };
  }

  /** Returns the schema that the setting `modcfg.schemas` gives a file, or `undefined`. */
  #schemaFromSettings(path: string | undefined): SchemaFile | undefined {
    if (path === undefined) return undefined;
    // A folder inside another inherits the workspace's setting, though the schema may be in the outer one alone.
    const all = this.folders.schemasOf(path);
    const found =
      all.find(({ schema, root }) => schema === all[0]!.schema && existsSync(localPath(schema, root) ?? "")) ?? all[0];
    return found && this.#schemaFiles.get(found.schema, found.root);
  }
}
