// A file's layers: those of the files that it includes, and its own.
import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Path } from "../../errors.js";
import { modcfg } from "../../formats/modcfg.js";
import { nestDottedKeys } from "../../schema/shape/names.js";
import { UntypedText } from "../../schema/validate/text.js";
import { MAX_DEPTH } from "../../syntax/tree.js";
import { mapLeaves } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { throwIssue } from "../errors.js";
import type { Layer } from "../layer.js";
import { parseFile, requireMap } from "./read-file.js";
import type { LoadedFile, SourceContext } from "./source.js";
import { dotenvLayers } from "./dotenv-file.js";

const INCLUDE = "$include";

/**
 * Returns a copy of a value without its `$include` keys, and adds the paths of the maps that had one to `found`,
 * outermost first.
 */
function withoutIncludes(value: unknown, path: Path, found: Path[]): unknown {
  if (path.length > MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item, index) => withoutIncludes(item, [...path, index], found));
  if (!isPlainObject(value)) return value;
  if (Object.hasOwn(value, INCLUDE)) found.push(path);
  const entries = Object.entries(value).filter(([key]) => key !== INCLUDE);
  return Object.fromEntries(entries.map(([key, each]) => [key, withoutIncludes(each, [...path, key], found)]));
}

/**
 * Returns a parsed file's layers: those of the files that it includes, and its own above them. `at` is the path where
 * the file's value goes, and `chain` holds the files that include this one, to detect a cycle.
 */
export function fileLayers(file: LoadedFile, at: Path, context: SourceContext, chain: string[] = []): Layer[] {
  const {
    format,
    context: { filename },
  } = file.parsed;
  if (format.holdsVariables && at.length === 0) {
    return dotenvLayers(file, context);
  }
  const holders: Path[] = [];
  const own = withoutIncludes(file.value, [], holders);
  // `$schema` only tells an editor where the file's JSON Schema is, unless the schema has such a key.
  if (isPlainObject(own) && typeof own.$schema === "string" && !context.shape.at(at).keys.includes("$schema")) {
    delete own.$schema;
  }
  const ownLayer = (path: Path): Layer => {
    // A format without types may not tell a dotted name from a nested one, so the schema decides.
    const sourceValue = format.isUntyped
      ? nestDottedKeys(valueAt(own, path), context.shape.at([...at, ...path]))
      : valueAt(own, path);
    const value = format.isUntyped
      ? mapLeaves(sourceValue, (leaf) => (typeof leaf === "string" ? new UntypedText(leaf) : leaf))
      : sourceValue;
    const originOf = (full: Path) => file.originOf(full.slice(at.length));
    return {
      path: [...at, ...path],
      value,
      originOf,
      isUntyped: format.isUntyped ?? false,
      ...(isCollection(sourceValue) && { sourceValue }),
    };
  };
  const inner = [...chain, existsSync(filename) ? realpathSync(filename) : resolve(filename)];
  const included = (path: Path): Layer[] =>
    [valueAt(file.value, [...path, INCLUDE])].flat().flatMap((name) => {
      const fail = (reason: string): never => throwIssue([...at, ...path], reason, file.originOf([...path, INCLUDE]));
      if (typeof name !== "string") return fail(`${INCLUDE} takes a path, or a list of paths`);
      const target = isAbsolute(name) ? name : join(dirname(filename), name);
      if (context.disk.kind(target) === undefined) fail(`the included file ${target} does not exist`);
      if (inner.includes(realpathSync(target))) {
        fail(`the includes form a cycle: ${[...inner, realpathSync(target)].join(" → ")}`);
      }
      if (inner.length > MAX_DEPTH) fail(`the includes go more than ${MAX_DEPTH} files deep`);
      const shape = context.shape.at([...at, ...path]);
      const loaded = parseFile(target, context.disk.read(target), modcfg, {}, { ...context, shape });
      requireMap(loaded);
      return fileLayers(loaded, [...at, ...path], context, inner);
    });
  // A list replaces the one below it, so the includes of its items must come after the file's own layer.
  const isInList = (path: Path): boolean => path.some((step) => typeof step === "number");
  return [
    ...holders.filter((path) => !isInList(path)).flatMap(included),
    ownLayer([]),
    ...holders.filter(isInList).flatMap((path) => [...included(path), ownLayer(path)]),
  ];
}
