// Reads JSON Schema files. A document must never make us run code or open a connection, so only local JSON is read.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ModCFGError } from "../../errors.js";
import { readText } from "../../files/read.js";
import type { ReadResult } from "../../formats/format.js";
import { json } from "../../formats/table.js";
import { parseAs } from "../../formats/read.js";
import type { JsonSchema, Subschema } from "../../schema/json-schema.js";
import { linkReferences } from "../../schema/json/link.js";
import {
  decodePercentEscapes,
  idOfFile,
  resolveUri,
  type SchemaReference,
  type SchemaResource,
} from "../../schema/json/scopes.js";
import { quoteForMessage } from "../../text/characters.js";
import { valueAt } from "../../values/path.js";
import { idsIn, jsonFilesIn, signatureOf } from "./schema-ids.js";

const URL_OR_HOST = /^([a-z][a-z\d+.-]+:|[\\/]{2})/i;

/** Resolves a path that a document names against `folder`. Returns `undefined` for a URL or a path on another host. */
export function localPath(written: string, folder: string): string | undefined {
  return URL_OR_HOST.test(written) ? undefined : resolve(folder, written);
}

/**
 * Returns the local paths that a relative `$ref` may mean, in the order to try them: where the `$id`s around it lead,
 * and then from its file's folder. Returns none for a URL.
 */
function candidatePathsOf({ written, uri }: SchemaReference, folder: string): string[] {
  if (URL_OR_HOST.test(written)) return [];
  return [pathOfUrl(uri), written, decodePercentEscapes(written)].flatMap(
    (path) => (path && localPath(path, folder)) || [],
  );
}

/** Returns the path of a `file:` URL, or `undefined` for any other text. */
function pathOfUrl(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

const MAX_LISTED = 5;

/** Returns the warning that the schema `name` refers to URLs, which are not read. */
function describeUnread(name: string, urls: string[]): string {
  const more = urls.length > MAX_LISTED ? ` and ${urls.length - MAX_LISTED} more` : "";
  return (
    `the schema ${quoteForMessage(name)} refers to ${urls.slice(0, MAX_LISTED).join(", ")}${more}, ` +
    'and only local files are read, so any value is allowed there; save a copy beside the schema, with its URL as its "$id"'
  );
}

/** A JSON Schema that was read from a local file, with its references linked. */
export class SchemaFile {
  readonly schema: JsonSchema | undefined;
  /** The reason why the schema cannot be used, if `schema` is `undefined`. */
  readonly problem: string | undefined;
  /** Messages about what the schema leaves unchecked. */
  readonly warnings: string[] = [];
  readonly #unreadUrls = new Set<string>();
  readonly #resources = new Map<string, SchemaResource>();
  /** The signature of each file and folder that was looked at, by its path. */
  readonly #signatures = new Map<string, string>();
  readonly #readings = new Map<string, ReadResult>();
  /** The object in a file that each linked node was made from. */
  readonly #originals = new Map<JsonSchema, JsonSchema>();

  /** Reads the schema at the path `written`, relative to `folder`. A failure is not thrown, but kept in `problem`. */
  constructor(written: string, folder: string) {
    try {
      if (written === "") throw new Error("write the path of a JSON Schema file after #:schema");
      const path = localPath(written, folder);
      if (path === undefined) throw new Error("it is a URL, and only local files are read; save a copy in the project");
      this.schema = linkReferences(this.#open(path, "it"), (linked, node) => this.#originals.set(linked, node));
      if (this.#unreadUrls.size > 0) this.warnings.push(describeUnread(basename(path), [...this.#unreadUrls]));
    } catch (error) {
      const cause = error instanceof RangeError ? "it is nested too deeply" : (error as Error).message;
      this.problem = written ? `the schema ${quoteForMessage(written)} cannot be used: ${cause}` : cause;
    }
  }

  /** Whether the schema's file, or one that it refers to or looked for, has changed since it was read. */
  get hasChanged(): boolean {
    return [...this.#signatures].some(([path, signature]) => signatureOf(path) !== signature);
  }

  /**
   * Returns the file and the UTF-16 offset at which a node of `schema` is written. For a property's schema, that is the
   * offset of its key.
   */
  locate(node: JsonSchema): { path: string; offset: number } | undefined {
    const written = this.#originals.get(node);
    if (!written) return undefined;
    for (const [path, { items, places }] of this.#readings) {
      const offset = items[0] === written ? 0 : places?.find((place) => valueAt(items, place.path) === written)?.start;
      if (offset !== undefined) return { path, offset };
    }
    return undefined;
  }

  /** Adds a path to those that `hasChanged` checks. Returns the signature that it had when it was first looked at. */
  #track(path: string): string {
    if (!this.#signatures.has(path)) this.#signatures.set(path, signatureOf(path));
    return this.#signatures.get(path)!;
  }

  /** Reads a schema file, or returns it from the cache. `subject` is how an error message names the file. */
  #open(path: string, subject: string): SchemaResource {
    if (this.#resources.has(path)) return this.#resources.get(path)!;
    this.#track(path);
    const reading = readJson(path, subject);
    this.#readings.set(path, reading);
    const resource: SchemaResource = {
      root: reading.items[0] as Subschema,
      uri: pathToFileURL(path).href,
      files: {
        find: (reference) => this.#find(reference, dirname(path)),
        excuse: (reference) => this.#reportUnresolved(reference),
      },
    };
    this.#resources.set(path, resource);
    return resource;
  }

  /** Opens the file that a `$ref` leads to, by its path or else by its `$id`. Returns `undefined` if there is none. */
  #find(reference: SchemaReference, folder: string): SchemaResource | undefined {
    const path = candidatePathsOf(reference, folder).find((each) => this.#track(each) !== "missing");
    if (path !== undefined) return this.#open(path, quoteForMessage(reference.written));
    return this.#findById(reference.uri, folder) ?? this.#findById(reference.uri, this.#folder);
  }

  /** The folder of the schema itself, which is the first file to be opened. */
  get #folder(): string {
    return dirname(this.#resources.keys().next().value!);
  }

  /** Opens the JSON file in `folder` whose top-level `$id` is `uri`. Returns `undefined` if there is none. */
  #findById(uri: string, folder: string): SchemaResource | undefined {
    this.#track(folder);
    const hasId = (file: SchemaResource): boolean => resolveUri(idOfFile(file.root) ?? "", file.uri!) === uri;
    for (const path of jsonFilesIn(folder)) {
      const file = idsIn(path, this.#track(path)).has(uri)
        ? this.#open(path, quoteForMessage(basename(path)))
        : undefined;
      if (file && hasId(file)) return file;
    }
    return undefined;
  }

  /**
   * Handles a `$ref` that leads to no file: throws for a local path, and records a URL for the warning. Below an `$id`
   * that is a URL, a relative reference is a URL too.
   */
  #reportUnresolved({ written, base, uri }: SchemaReference): void {
    const isLocal = !URL_OR_HOST.test(written) && (base.startsWith("file:") || !URL_OR_HOST.test(uri));
    if (isLocal) throw new Error(`${quoteForMessage(written)} does not exist`);
    this.#unreadUrls.add(URL_OR_HOST.test(written) ? written : uri);
  }
}

/** Reads and parses a JSON file. Throws an error that calls the file `subject` if that fails. */
function readJson(path: string, subject: string): ReadResult {
  if (!existsSync(path)) throw new Error(`${subject} does not exist`);
  // A pipe or a device could block for ever.
  if (!statSync(path).isFile()) throw new Error(`${subject} is not a file`);
  try {
    return parseAs(json, readText(path).text, { filename: path });
  } catch (error) {
    if (!(error instanceof ModCFGError)) throw error;
    // The parser's reason is left out, since it could quote a file that is no schema at all.
    throw new Error(
      error.line === undefined ? error.reason : `${subject} is not valid JSON, at its line ${error.line}`,
      { cause: error },
    );
  }
}

/** A schema as the tools use it: a `SchemaFile`, or one that is built in. */
export type LoadedSchema = Pick<SchemaFile, "schema" | "problem" | "warnings" | "hasChanged" | "locate">;

/** A cache of schema files. */
export class SchemaFiles {
  readonly #files = new Map<string, SchemaFile>();

  /** Returns the schema at the path `written`, relative to `folder`. Reads it once, and again when it has changed. */
  get(written: string, folder: string): SchemaFile {
    const key = `${folder}\0${written}`;
    if (this.#files.get(key)?.hasChanged !== false) this.#files.set(key, new SchemaFile(written, folder));
    return this.#files.get(key)!;
  }
}
