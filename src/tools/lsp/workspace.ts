// What the server knows beyond one document: the client, its settings, the projects and the schemas.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ClientCapabilities, InitializeParams, Range as LspRange } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../check/analysis.js";
import { SchemaFiles, localPath, type LoadedSchema } from "../check/schema-file.js";
import { findSchemaLine, type SchemaLine } from "../check/schema-line.js";
import { isProjectFile } from "../project/find.js";
import { PROJECT_SCHEMA, findEntryProblems, schemaEntriesOf } from "../project/schema.js";
import type { Problem } from "../../syntax/problem.js";
import type { Range } from "../../text/splice.js";
import { valueAt } from "../../values/path.js";
import { DocumentProject } from "./document-project.js";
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
  schemaFile: LoadedSchema | undefined;
  /** Whether its project keeps it from being fixed on save, and from being formatted. */
  isExcluded: boolean;
  /** The warning that its project file is broken or, in a project file, the schemas that cannot be used. */
  projectProblems: Problem[];
  /** All that was read from disk for this context, which is out of date once any of it has changed. */
  dependencies: ({ hasChanged: boolean } | undefined)[];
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
  readonly #projects = new WeakMap<TextDocument, DocumentProject>();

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
    const analysis = this.#analyses.get(document)!;
    const project = path === undefined ? undefined : this.#projectOf(document, path);
    const schemaFile = this.#schemaOf(path, folder, schemaLine, project);
    const entries = schemaFile === PROJECT_SCHEMA ? schemaEntriesOf(analysis) : [];
    const named = entries.map((entry) => this.#schemaFiles.get(entry.path, folder));
    const projectProblems = [
      ...(project?.problems ?? []),
      ...entries.flatMap((entry, index) => findEntryProblems(entry, named[index]!)),
    ];
    return {
      document,
      analysis,
      path,
      folder,
      schemaLine,
      // An old revision may name a schema that has since moved, and nobody can fix that.
      schemaFile: isRevision(document.uri) && !schemaFile?.schema ? undefined : schemaFile,
      isExcluded: project?.isExcluded ?? false,
      projectProblems: isRevision(document.uri) ? [] : projectProblems,
      dependencies: [schemaFile, project, ...named],
      client: this.capabilities.textDocument ?? {},
    };
  }

  /** Returns a document's project, and reads it again if it has changed. */
  #projectOf(document: TextDocument, path: string): DocumentProject {
    if (this.#projects.get(document)?.hasChanged !== false) this.#projects.set(document, new DocumentProject(path));
    return this.#projects.get(document)!;
  }

  /** Returns a project file's built-in schema, or else the one from a `#:schema` line, the settings or the project. */
  #schemaOf(
    path: string | undefined,
    folder: string,
    line: SchemaLine | undefined,
    { project }: Partial<DocumentProject> = {},
  ): LoadedSchema | undefined {
    if (path !== undefined && isProjectFile(path)) return PROJECT_SCHEMA;
    if (line) return this.#schemaFiles.get(line.path, folder);
    if (path === undefined) return undefined;
    const entry = project?.schemaEntryOf(path);
    return this.#schemaFromSettings(path) ?? (entry && this.#schemaFiles.get(entry.path, project!.folder));
  }

  /** Returns the schema that the setting `modcfg.schemas` gives a file, or `undefined`. */
  #schemaFromSettings(path: string): LoadedSchema | undefined {
    // A folder inside another inherits the workspace's setting, though the schema may be in the outer one alone.
    const all = this.folders.schemasOf(path);
    const found =
      all.find(({ schema, root }) => schema === all[0]!.schema && existsSync(localPath(schema, root) ?? "")) ?? all[0];
    return found && this.#schemaFiles.get(found.schema, found.root);
  }
}
