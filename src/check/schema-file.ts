// Reads JSON Schema files. A document must never make us run code or open a connection, so only local JSON is read.
import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { ModCFGError } from "../errors.js";
import { readText } from "../files/read.js";
import type { Reading } from "../formats/format.js";
import { json } from "../formats/json.js";
import { parseAs } from "../formats/read.js";
import type { JsonSchema, Subschema } from "../schema/json-schema.js";
import { linkReferences, type Resource } from "../schema/json/link.js";
import { mention } from "../syntax/characters.js";
import { valueAt } from "../values/path.js";

const URL_OR_HOST = /^([a-z][a-z\d+.-]+:|[\\/]{2})/i;

/** The file that a document names, or nothing for a URL or a path on another host. */
export function localPath(written: string, folder: string): string | undefined {
  return URL_OR_HOST.test(written) ? undefined : resolve(folder, written);
}

function signatureOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}

export class SchemaFile {
  readonly schema: JsonSchema | undefined;
  /** Why there is no schema. */
  readonly problem: string | undefined;
  readonly #resources = new Map<string, Resource>();
  readonly #signatures = new Map<string, string>();
  readonly #readings = new Map<string, Reading>();
  /** For each linked node, the object in a file that it was made from. */
  readonly #written = new Map<JsonSchema, JsonSchema>();

  constructor(written: string, folder: string) {
    try {
      if (written === "") throw new Error("write the path of a JSON Schema file after #:schema");
      this.schema = linkReferences(this.#open(written, folder), (linked, node) => this.#written.set(linked, node));
    } catch (error) {
      const cause = error instanceof RangeError ? "it is nested too deeply" : (error as Error).message;
      this.problem = written ? `the schema ${mention(written)} cannot be used: ${cause}` : cause;
    }
  }

  /** Whether it, or a file that it refers to, is no longer as it was read. */
  get hasChanged(): boolean {
    return [...this.#signatures].some(([path, signature]) => signatureOf(path) !== signature);
  }

  /** The file and the UTF-16 offset at which a node of `schema` is written. For a property's schema, that is its key. */
  locate(node: JsonSchema): { path: string; offset: number } | undefined {
    const written = this.#written.get(node);
    if (!written) return undefined;
    for (const [path, { items, places }] of this.#readings) {
      const offset = items[0] === written ? 0 : places?.find((place) => valueAt(items, place.path) === written)?.start;
      if (offset !== undefined) return { path, offset };
    }
    return undefined;
  }

  #open(written: string, folder: string): Resource {
    const subject = this.#signatures.size === 0 ? "it" : mention(written);
    const path = localPath(written, folder);
    if (path === undefined) {
      throw new Error(`${subject} is a URL, and only local files are read; save a copy in the project`);
    }
    if (this.#resources.has(path)) return this.#resources.get(path)!;
    this.#signatures.set(path, signatureOf(path));
    const reading = readJson(path, subject);
    this.#readings.set(path, reading);
    const root = reading.items[0] as Subschema;
    const open = (reference: string): Resource => this.#open(reference.replaceAll("%20", " "), dirname(path));
    return this.#resources.set(path, { root, open }).get(path)!;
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
