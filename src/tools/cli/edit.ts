// The commands get, set, append, rename and delete.
import { dumps, writeOnOneLine } from "../../dump/dumps.js";
import { Document } from "../../edit/document.js";
import type { Path } from "../../errors.js";
import { fileError } from "../../files/errors.js";
import { withLock } from "../../files/lock.js";
import { writeText } from "../../files/write.js";
import { json } from "../../formats/table.js";
import { writeAs } from "../../formats/write.js";
import { loads } from "../../load/loads.js";
import { quoteForMessage } from "../../text/characters.js";
import { Module } from "../../values/module.js";
import { closestMatch } from "../../values/nearest.js";
import { toPath, writePath } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { findProjectStyle } from "../prettier/project-style.js";
import { parseValueArgument, type ValueArgument } from "./argument.js";
import { STDIN, displayNameOf, readInput, type InputOptions } from "./inputs.js";
import { STDIN_AS_FILE, assertModCFG } from "./rewrite.js";
import { UsageError, print, warn } from "./terminal.js";

const NO_WILDCARDS = "paths have no wildcards";

/** Parses a path from the command line, such as `routes[0].path`. Throws a usage error if it is malformed. */
export function parsePathArgument(path: string): Path {
  try {
    return toPath(path);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/**
 * Returns an object with all top-level keys and module names of a document, for suggesting a key. This works even where
 * a repeated name keeps the items from making one object.
 */
function mergeTopLevelItems(document: Document): unknown {
  const items = loads(document.toString(), { keepEnumRefs: true });
  return Object.assign({}, ...items.map((item) => (item instanceof Module ? { [item.name]: true } : item)));
}

/** Throws the error for a path that the document lacks, with the nearest existing key as a hint. */
function throwMissingPath(document: Document, file: string, path: Path): never {
  const depth = path.findIndex((_, index) => !document.has(path.slice(0, index + 1)));
  const parent = depth === 0 ? mergeTopLevelItems(document) : document.get(path.slice(0, depth));
  const meant = isPlainObject(parent) ? closestMatch(String(path[depth]), Object.keys(parent)) : undefined;
  const hint = meant === undefined ? undefined : `did you mean ${writePath(path.with(depth, meant))}?`;
  throw fileError(
    "bad-path",
    displayNameOf(file),
    `there is nothing at ${writePath(path)}`,
    wildcardIn(document, path) ? NO_WILDCARDS : hint,
  );
}

/** Runs `modcfg get`: prints the value at the path `written`, or the whole file if there is no path. */
export function getCommand(
  file: string,
  written: string | undefined,
  options: InputOptions & { json?: boolean },
): void {
  const path = parsePathArgument(written ?? "");
  const { text } = readInput(file, options);
  const filename = displayNameOf(file);
  if (path.length === 0 && !options.json) return print(dumps(loads(text, { filename, keepEnumRefs: true })));
  const document = new Document(text, { filename });
  const value = document.has(path) ? document.get(path) : throwMissingPath(document, file, path);
  if (options.json) print(writeAs(json, value));
  else if (isCollection(value)) print(dumps(value, { inline: true }));
  else print(`${typeof value === "string" ? value : writeOnOneLine(value)}\n`);
}

const MAX_ATTEMPTS = 50;

/**
 * Applies `edit` to a file and saves it, or prints the result for standard input. A formatted file stays formatted.
 * Prettier cannot run under the file's lock, so the edit is repeated if another writer gets in between.
 */
async function editFile(file: string, options: InputOptions, edit: (document: Document) => void): Promise<void> {
  assertModCFG(file);
  const filename = displayNameOf(file);
  const edited = (text: string, width?: number): string => {
    const document = new Document(text, { filename, width });
    edit(document);
    return document.toString();
  };
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const { text } = readInput(file, options);
    const plain = edited(text);
    const style =
      plain === text ? undefined : await findProjectStyle(file === STDIN ? STDIN_AS_FILE : file, text, warn);
    const result = style ? await style.format(style.width === undefined ? plain : edited(text, style.width)) : plain;
    if (file === STDIN) return print(result);
    const isSaved = withLock(file, () => {
      const { text: current, encoding } = readInput(file, options);
      if (current !== text && style) return false;
      const latest = current === text ? result : edited(current);
      if (latest !== current) writeText(file, { text: latest, encoding });
      return true;
    });
    if (isSaved) return;
  }
  throw fileError("bad-file", file, "other writers keep changing this, so nothing was saved", "try again");
}

/** Returns the first key of a path that contains `*` and that the document lacks, or `undefined`. */
function wildcardIn(document: Document, path: Path): string | undefined {
  const index = path.findIndex((step, depth) => String(step).includes("*") && !document.has(path.slice(0, depth + 1)));
  return index < 0 ? undefined : String(path[index]);
}

interface ValueOptions extends InputOptions {
  string?: boolean;
}

/**
 * Sets or appends the argument `text` at a path in a file, and then prints notes on what may be a surprise. `model`
 * returns the path of the value that it replaces or follows.
 */
async function storeArgument(
  file: string,
  path: Path,
  text: string,
  options: ValueOptions,
  model: (document: Document) => Path,
  method: "set" | "append",
): Promise<void> {
  let notes: (string | undefined)[] = [];
  await editFile(file, options, (document) => {
    const argument: ValueArgument = options.string
      ? { value: text }
      : parseValueArgument(text, document.get(model(document)));
    const wildcard = wildcardIn(document, path);
    document[method](path, argument.value);
    notes = [wildcard && `${NO_WILDCARDS}, so a key named ${quoteForMessage(wildcard)} was added`, argument.note];
  });
  for (const note of notes) if (note) warn(`note: ${note}`);
}

/** Runs `modcfg set`: stores the argument `text` at the path `written`. */
export function setCommand(file: string, written: string, text: string, options: ValueOptions): Promise<void> {
  const path = parsePathArgument(written);
  return storeArgument(file, path, text, options, () => path, "set");
}

/** Runs `modcfg append`: adds the argument `text` to the list at the path `written`. */
export function appendCommand(file: string, written: string, text: string, options: ValueOptions): Promise<void> {
  const path = parsePathArgument(written);
  const lastItem = (document: Document): Path => [...path, Math.max([document.get(path)].flat().length - 1, 0)];
  return storeArgument(file, path, text, options, lastItem, "append");
}

/** Runs `modcfg rename`: gives the key or the module at the path `written` a new name. */
export function renameCommand(file: string, written: string, name: string, options: InputOptions): Promise<void> {
  const path = parsePathArgument(written);
  return editFile(file, options, (document) =>
    document.has(path) ? document.rename(path, name) : throwMissingPath(document, file, path),
  );
}

/** Runs `modcfg delete`: removes the entry at the path `written`, and fails if there is none. */
export function deleteCommand(file: string, written: string, options: InputOptions): Promise<void> {
  const path = parsePathArgument(written);
  return editFile(file, options, (document) => document.delete(path) || throwMissingPath(document, file, path));
}
