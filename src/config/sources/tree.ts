import { quoteForMessage } from "../../text/characters.js";
import type { Enums } from "../../values/enum.js";
import { valueAt } from "../../values/path.js";
import { ConfigError, issuesFromError, throwIssue } from "../errors.js";
import { frozenCopy } from "../snapshot.js";
import { createWarn } from "../warnings.js";
import { Disk } from "./disk.js";
import {
  checkDistinctKeys,
  childEntry,
  guessContents,
  keyOfName,
  listEntryNames,
  readFolderEntry,
  rootEntry,
  type FolderEntry,
} from "./folder.js";
import { allFormats, type OwnFormat } from "./read-file.js";
import type { FileContext, Logger } from "./source.js";

/** The options of `openTree`. */
export interface TreeOptions {
  /** File formats of your own. They take precedence over the built-in ones. */
  formats?: readonly OwnFormat[];
  /** Whether files that run code may load: JavaScript, and formats marked `dangerous`. Off by default. */
  allowCode?: boolean;
  /** The enums that `:name` references resolve to. */
  enums?: Enums;
  /** The encoding of files that have no byte-order mark. The default is UTF-8. */
  encoding?: string;
  /** The receiver of warnings and progress messages. Without one, warnings go to `process.emitWarning`. */
  logger?: Logger;
}

/** A folder as one tree of settings. Paths have `/` between their steps, and cross from folders into files. */
export interface Tree {
  /**
   * Returns the frozen value at a path, or `undefined` if there is none. Each file is read once, when it is first
   * needed.
   */
  get(path?: string): unknown;
  /** Returns a tree whose paths start at `path`. A path that starts with `/` still starts at the root. */
  at(path: string): Tree;
  /**
   * Reads all files at a path now, and with `reload` also those that were read before. Throws if the path has no value.
   */
  ensure(path?: string, options?: { reload?: boolean }): void;
}

/** Reads the values of a folder on demand, and caches each file's. */
class TreeReader {
  readonly #root: string;
  readonly #options: TreeOptions;
  readonly #values = new Map<string, unknown>();

  constructor(root: string, options: TreeOptions) {
    this.#root = root;
    this.#options = options;
  }

  /** Returns the value at a path through folders and into a file, or `undefined`. `reload` bypasses the cache. */
  read(steps: string[], { reload = false } = {}): unknown {
    const context = {
      ...this.#options,
      formats: allFormats(this.#options.formats),
      disk: new Disk(),
      warn: createWarn(this.#options.logger),
    };
    try {
      let entry = rootEntry(this.#root, context);
      for (const [index, step] of steps.entries()) {
        if (!entry.isFolder) return valueAt(this.#readValue(entry, reload, context), steps.slice(index));
        const names = listEntryNames(entry, context);
        const matches = names.includes(step) ? [step] : names.filter((name) => keyOfName(name, context) === step);
        const entries = matches.flatMap((name) => childEntry(entry, name, context) ?? []);
        checkDistinctKeys(entries);
        if (!entries[0]) return undefined;
        entry = entries[0];
      }
      return this.#readValue(entry, reload, context);
    } catch (error) {
      throw new ConfigError(issuesFromError(error, true));
    }
  }

  /** Returns the frozen value of a file, from the cache unless `reload` is set, or a folder's map of such values. */
  #readValue(entry: FolderEntry, reload: boolean, context: FileContext): unknown {
    if (entry.isFolder) {
      const entries = listEntryNames(entry, context).flatMap((name) => childEntry(entry, name, context) ?? []);
      checkDistinctKeys(entries);
      return Object.freeze(
        Object.fromEntries(entries.map((inner) => [inner.key, this.#readValue(inner, reload, context)])),
      );
    }
    if (reload || !this.#values.has(entry.path)) {
      const { value, isGuessed } = readFolderEntry(entry, this.#options, context);
      this.#values.set(entry.path, frozenCopy(isGuessed ? guessContents(value as string) : value));
    }
    return this.#values.get(entry.path);
  }
}

/**
 * Resolves a path against `prefix` as a file system would: `["a", "b"]` and `"../c"` give `["a", "c"]`. Throws if it
 * leaves the root.
 */
function resolveSteps(prefix: string[], path: string): string[] {
  const steps = path.startsWith("/") ? [] : [...prefix];
  for (const step of path.split("/")) {
    if (step === ".." && steps.pop() === undefined) throwIssue([], `the path ${quoteForMessage(path)} leaves the root`);
    if (!["", ".", ".."].includes(step)) steps.push(step);
  }
  return steps;
}

/** Returns a `Tree` whose relative paths start at `prefix`. */
function createTree(reader: TreeReader, prefix: string[]): Tree {
  return {
    get: (path = "") => reader.read(resolveSteps(prefix, path)),
    at: (path) => createTree(reader, resolveSteps(prefix, path)),
    ensure(path = "", { reload = false } = {}) {
      const steps = resolveSteps(prefix, path);
      if (reader.read(steps, { reload }) === undefined) {
        throwIssue([], `there is nothing at ${quoteForMessage(steps.join("/"))}`);
      }
    },
  };
}

/** Opens a folder as a tree of values. Each file is read when its value is first needed. */
export function openTree(root: string, options: TreeOptions = {}): Tree {
  return createTree(new TreeReader(root, options), []);
}
