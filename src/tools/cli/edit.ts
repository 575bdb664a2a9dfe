// The commands get, set, append, rename and delete.
import { dumps, writeOnOneLine } from "../../dump/dumps.js";
import { Document } from "../../edit/document.js";
import type { Path } from "../../errors.js";
import { fileError } from "../../files/errors.js";
import { withLock } from "../../files/lock.js";
import { writeText } from "../../files/write.js";
import { json } from "../../formats/json.js";
import { writeAs } from "../../formats/write.js";
import { loads } from "../../load/loads.js";
import { Module } from "../../values/module.js";
import { nearest } from "../../values/nearest.js";
import { toPath, writePath } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { readArgument } from "./argument.js";
import { STDIN, nameOf, readInput, type InputOptions } from "./inputs.js";
import { checkIsModCFG } from "./rewrite.js";
import { UsageError, print, warn } from "./terminal.js";

export function pathArgument(path: string): Path {
  try {
    return toPath(path);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Also where a repeated name keeps the items from making one object. */
function keysOfTop(document: Document): unknown {
  const items = loads(document.toString(), { keepEnumRefs: true });
  return Object.assign({}, ...items.map((item) => (item instanceof Module ? { [item.name]: true } : item)));
}

function refuseMissing(document: Document, file: string, path: Path): never {
  const depth = path.findIndex((_, index) => !document.has(path.slice(0, index + 1)));
  const parent = depth === 0 ? keysOfTop(document) : document.get(path.slice(0, depth));
  const meant = isPlainObject(parent) ? nearest(String(path[depth]), Object.keys(parent)) : undefined;
  const hint = meant === undefined ? undefined : `did you mean ${writePath(path.with(depth, meant))}?`;
  throw fileError("bad-path", nameOf(file), `there is nothing at ${writePath(path)}`, hint);
}

export function get(file: string, written: string | undefined, options: InputOptions & { json?: boolean }): void {
  const path = pathArgument(written ?? "");
  const { text } = readInput(file, options);
  const filename = nameOf(file);
  if (path.length === 0 && !options.json) return print(dumps(loads(text, { filename, keepEnumRefs: true })));
  const document = new Document(text, { filename });
  const value = document.has(path) ? document.get(path) : refuseMissing(document, file, path);
  if (options.json) print(writeAs(json, value));
  else if (isCollection(value)) print(dumps(value, { inline: true }));
  else print(`${typeof value === "string" ? value : writeOnOneLine(value)}\n`);
}

function change(file: string, options: InputOptions, edit: (document: Document) => void): void {
  checkIsModCFG(file);
  const rewrite = (): void => {
    const { text, encoding } = readInput(file, options);
    const document = new Document(text, { filename: nameOf(file) });
    edit(document);
    if (file === STDIN) print(document.toString());
    else if (document.toString() !== text) writeText(file, { text: document.toString(), encoding });
  };
  if (file === STDIN) rewrite();
  else withLock(file, rewrite);
}

interface ValueOptions extends InputOptions {
  string?: boolean;
}

/** Stores an argument, and then says what may be a surprise. `model` is the path of the value that it replaces or follows. */
function store(
  file: string,
  text: string,
  options: ValueOptions,
  model: (document: Document) => Path,
  write: (document: Document, value: unknown) => void,
): void {
  let note: string | undefined;
  change(file, options, (document) => {
    const argument = options.string ? { value: text } : readArgument(text, document.get(model(document)));
    write(document, argument.value);
    note = "note" in argument ? argument.note : undefined;
  });
  if (note) warn(`note: ${note}`);
}

export function set(file: string, written: string, text: string, options: ValueOptions): void {
  const path = pathArgument(written);
  store(
    file,
    text,
    options,
    () => path,
    (document, value) => document.set(path, value),
  );
}

export function append(file: string, written: string, text: string, options: ValueOptions): void {
  const path = pathArgument(written);
  const lastItem = (document: Document): Path => [...path, Math.max([document.get(path)].flat().length - 1, 0)];
  store(file, text, options, lastItem, (document, value) => document.append(path, value));
}

export function rename(file: string, written: string, name: string, options: InputOptions): void {
  const path = pathArgument(written);
  change(file, options, (document) =>
    document.has(path) ? document.rename(path, name) : refuseMissing(document, file, path),
  );
}

export function remove(file: string, written: string, options: InputOptions): void {
  const path = pathArgument(written);
  change(file, options, (document) => document.delete(path) || refuseMissing(document, file, path));
}
