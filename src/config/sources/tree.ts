import { mention } from "../../text/characters.js";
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

/** The options of `openTree`. They mean the same as in `defineConfig`. */
export interface TreeOptions {
  formats?: readonly OwnFormat[];
  allowCode?: boolean;
  enums?: Enums;
  encoding?: string;
  logger?: Logger;
}

/** A folder as one tree of settings. Paths have `/` between their steps, and cross from folders into files. */
export interface Tree {
  /** The frozen value, or `undefined` if there is none. It reads each file once, and only when asked. */
  get(path?: string): unknown;
  /** A view whose paths start here. A path that starts with `/` still starts at the root. */
  at(path: string): Tree;
  /** Reads all files at a path now, with `reload` also those that were read before. Throws if there is nothing. */
  ensure(path?: string, options?: { reload?: boolean }): void;
}

class TreeReader {
  readonly #root: string;
  readonly #options: TreeOptions;
  readonly #values = new Map<string, unknown>();

  constructor(root: string, options: TreeOptions) {
    this.#root = root;
    this.#options = options;
  }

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

function resolveSteps(prefix: string[], path: string): string[] {
  const steps = path.startsWith("/") ? [] : [...prefix];
  for (const step of path.split("/")) {
    if (step === ".." && steps.pop() === undefined) throwIssue([], `the path ${mention(path)} leaves the root`);
    if (!["", ".", ".."].includes(step)) steps.push(step);
  }
  return steps;
}

function createTree(reader: TreeReader, prefix: string[]): Tree {
  return {
    get: (path = "") => reader.read(resolveSteps(prefix, path)),
    at: (path) => createTree(reader, resolveSteps(prefix, path)),
    ensure(path = "", { reload = false } = {}) {
      const steps = resolveSteps(prefix, path);
      if (reader.read(steps, { reload }) === undefined)
        throwIssue([], `there is nothing at ${mention(steps.join("/"))}`);
    },
  };
}

/** Opens a folder as a tree of values. Each file is read when its value is first needed. */
export function openTree(root: string, options: TreeOptions = {}): Tree {
  return createTree(new TreeReader(root, options), []);
}
