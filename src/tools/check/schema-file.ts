// Reads JSON Schema files. A document must never make us run code or open a connection, so only local JSON is read.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ModCFGError } from "../../errors.js";
import { readText } from "../../files/read.js";
import type { Reading } from "../../formats/format.js";
import { json } from "../../formats/json.js";
import { parseAs } from "../../formats/read.js";
import type { JsonSchema, Subschema } from "../../schema/json-schema.js";
import { linkReferences } from "../../schema/json/link.js";
import { decoded, idOfFile, resolveUri, type Reference, type Resource } from "../../schema/json/scopes.js";
import { mention } from "../../text/characters.js";
import { valueAt } from "../../values/path.js";
import { idsIn, jsonFilesIn, signatureOf } from "./schema-ids.js";

const URL_OR_HOST = /^([a-z][a-z\d+.-]+:|[\\/]{2})/i;

/** The file that a document names, or nothing for a URL or a path on another host. */
export function localPath(written: string, folder: string): string | undefined {
  return URL_OR_HOST.test(written) ? undefined : resolve(folder, written);
}

/** Where a relative reference may lead: to where the `$id`s around it say, or else from its file's folder. */
function candidatePathsOf({ written, uri }: Reference, folder: string): string[] {
  if (URL_OR_HOST.test(written)) return [];
  return [pathOfUrl(uri), written, decoded(written)].flatMap((path) => (path && localPath(path, folder)) || []);
}

function pathOfUrl(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

const MAX_LISTED = 5;

function describeUnread(name: string, urls: string[]): string {
  const more = urls.length > MAX_LISTED ? ` and ${urls.length - MAX_LISTED} more` : "";
  return (
    `the schema ${mention(name)} refers to ${urls.slice(0, MAX_LISTED).join(", ")}${more}, ` +
    'and only local files are read, so any value is allowed there; save a copy beside the schema, with its URL as its "$id"'
  );
}

export class SchemaFile {
  readonly schema: JsonSchema | undefined;
  /** Why there is no schema. */
  readonly problem: string | undefined;
  /** What the schema leaves unchecked. */
  readonly warnings: string[] = [];
  readonly #unreadUrls = new Set<string>();
  readonly #resources = new Map<string, Resource>();
  readonly #signatures = new Map<string, string>();
  readonly #readings = new Map<string, Reading>();
  /** For each linked node, the object in a file that it was made from. */
  readonly #originals = new Map<JsonSchema, JsonSchema>();

  constructor(written: string, folder: string) {
    try {
      if (written === "") throw new Error("write the path of a JSON Schema file after #:schema");
      const path = localPath(written, folder);
      if (path === undefined) throw new Error("it is a URL, and only local files are read; save a copy in the project");
      this.schema = linkReferences(this.#open(path, "it"), (linked, node) => this.#originals.set(linked, node));
      if (this.#unreadUrls.size > 0) this.warnings.push(describeUnread(basename(path), [...this.#unreadUrls]));
    } catch (error) {
      const cause = error instanceof RangeError ? "it is nested too deeply" : (error as Error).message;
      this.problem = written ? `the schema ${mention(written)} cannot be used: ${cause}` : cause;
    }
  }

  /** Whether it, or a file that it refers to or looked for, is no longer as it was read. */
  get hasChanged(): boolean {
    return [...this.#signatures].some(([path, signature]) => signatureOf(path) !== signature);
  }

  /** The file and the UTF-16 offset at which a node of `schema` is written. For a property's schema, that is its key. */
  locate(node: JsonSchema): { path: string; offset: number } | undefined {
    const written = this.#originals.get(node);
    if (!written) return undefined;
    for (const [path, { items, places }] of this.#readings) {
      const offset = items[0] === written ? 0 : places?.find((place) => valueAt(items, place.path) === written)?.start;
      if (offset !== undefined) return { path, offset };
    }
    return undefined;
  }

  /** Returns the signature that the path had when it was first looked at. */
  #track(path: string): string {
    if (!this.#signatures.has(path)) this.#signatures.set(path, signatureOf(path));
    return this.#signatures.get(path)!;
  }

  #open(path: string, subject: string): Resource {
    if (this.#resources.has(path)) return this.#resources.get(path)!;
    this.#track(path);
    const reading = readJson(path, subject);
    this.#readings.set(path, reading);
    const resource: Resource = {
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

  #find(reference: Reference, folder: string): Resource | undefined {
    const path = candidatePathsOf(reference, folder).find((each) => this.#track(each) !== "missing");
    if (path !== undefined) return this.#open(path, mention(reference.written));
    return this.#findById(reference.uri, folder) ?? this.#findById(reference.uri, this.#folder);
  }

  /** The folder of the schema itself, which is the first file to be opened. */
  get #folder(): string {
    return dirname(this.#resources.keys().next().value!);
  }

  #findById(uri: string, folder: string): Resource | undefined {
    this.#track(folder);
    const hasId = (file: Resource): boolean => resolveUri(idOfFile(file.root) ?? "", file.uri!) === uri;
    for (const path of jsonFilesIn(folder)) {
      const file = idsIn(path, this.#track(path)).has(uri) ? this.#open(path, mention(basename(path))) : undefined;
      if (file && hasId(file)) return file;
    }
    return undefined;
  }

  /** Below an `$id` that is a URL, a relative reference is a URL too. */
  #reportUnresolved({ written, base, uri }: Reference): void {
    const isLocal = !URL_OR_HOST.test(written) && (base.startsWith("file:") || !URL_OR_HOST.test(uri));
    if (isLocal) throw new Error(`${mention(written)} does not exist`);
    this.#unreadUrls.add(URL_OR_HOST.test(written) ? written : uri);
  }
}

function readJson(path: string, subject: string): Reading {
  if (!existsSync(path)) throw new Error(`${subject} does not exist`);
  // A pipe or a device could block for ever.
  if (!statSync(path).isFile()) throw new Error(`${subject} is not a file`);
  try {
    return parseAs(json, readText(path).text, { filename: path });
  } catch (error) {
    if (!(error instanceof ModCFGError)) throw error;
    // Without the reason's words, which could show the text of a file that is no schema at all.
    throw new Error(
      error.line === undefined ? error.reason : `${subject} is not valid JSON, at its line ${error.line}`,
      { cause: error },
    );
  }
}

/** Reads each schema once, and again when it has changed. */
export class SchemaFiles {
  readonly #files = new Map<string, SchemaFile>();

  get(written: string, folder: string): SchemaFile {
    const key = `${folder}\0${written}`;
    if (this.#files.get(key)?.hasChanged !== false) this.#files.set(key, new SchemaFile(written, folder));
    return this.#files.get(key)!;
  }
}
