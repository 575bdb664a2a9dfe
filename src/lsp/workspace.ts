// What the server knows beyond one document: the client, its settings, and the schemas.
import picomatch from "picomatch";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { ClientCapabilities, InitializeParams, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../check/analysis.js";
import { SchemaFile, SchemaFiles } from "../check/schema-file.js";
import { findSchemaLine, type SchemaLine } from "../check/schema-line.js";
import { valueAt } from "../values/path.js";
import { isPlainObject } from "../values/value.js";

/** An open document, with all that a request about it needs. */
export interface Subject {
  document: TextDocument;
  analysis: Analysis;
  /** Nothing for a document that is no file of this machine. */
  path: string | undefined;
  /** What its relative paths start from. */
  folder: string;
  schemaLine: SchemaLine | undefined;
  schemaFile: SchemaFile | undefined;
  client: NonNullable<ClientCapabilities["textDocument"]>;
}

export function rangeOf(document: TextDocument, { start, end }: { start: number; end: number }): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined; // another scheme, or another host
  }
}

export class Workspace {
  readonly capabilities: ClientCapabilities;
  /** Whether the project's code may run. A client says no with the initialization option `trusted: false`. */
  readonly isTrusted: boolean;
  readonly #folders: string[];
  readonly #schemaFiles = new SchemaFiles();
  readonly #analyses = new WeakMap<TextDocument, Analysis>();
  #associations: [matches: (path: string) => boolean, schema: string][] = [];

  constructor({ capabilities, workspaceFolders, rootUri, initializationOptions }: InitializeParams) {
    this.capabilities = capabilities ?? {};
    this.isTrusted = valueAt(initializationOptions, ["trusted"]) !== false;
    this.#folders = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ""]).flatMap((uri) => pathOf(uri) ?? []);
  }

  /** Takes `{ schemas: { "config/*.mcfg": "./app.schema.json" } }`. Returns what is wrong with that, if anything is. */
  configure(settings: unknown): string | undefined {
    const schemas = valueAt(settings, ["schemas"]);
    if (schemas === undefined || schemas === null) return undefined;
    const isAssociation = ([glob, schema]: [string, unknown]): boolean => glob !== "" && typeof schema === "string";
    if (!isPlainObject(schemas) || !Object.entries(schemas).every(isAssociation)) {
      return "the setting modcfg.schemas must map globs to the paths of schema files";
    }
    this.#associations = Object.entries(schemas).map(([glob, schema]) => [
      picomatch(glob.includes("/") ? glob : `**/${glob}`, { dot: true }),
      schema as string,
    ]);
    return undefined;
  }

  /** It throws for a text that is too large. */
  subjectOf(document: TextDocument): Subject {
    const text = document.getText();
    if (this.#analyses.get(document)?.text !== text) this.#analyses.set(document, new Analysis(text));
    const path = pathOf(document.uri);
    const folder = path === undefined ? (this.#folders[0] ?? resolve(".")) : dirname(path);
    const schemaLine = findSchemaLine(text);
    const schemaFile = schemaLine ? this.#schemaFiles.get(schemaLine.path, folder) : this.#associatedWith(path);
    return {
      document,
      analysis: this.#analyses.get(document)!,
      path,
      folder,
      schemaLine,
      schemaFile,
      client: this.capabilities.textDocument ?? {},
    };
  }

  #associatedWith(path: string | undefined): SchemaFile | undefined {
    if (path === undefined) return undefined;
    const root =
      this.#folders.find((folder) => path.startsWith(join(folder, sep))) ?? this.#folders[0] ?? dirname(path);
    const spellings = [relative(root, path), path].map((each) => each.replaceAll(sep, "/"));
    const [, schema] = this.#associations.find(([matches]) => spellings.some((each) => matches(each))) ?? [];
    return schema === undefined ? undefined : this.#schemaFiles.get(schema, root);
  }
}
