// Turns variables into layers, for the environment and for dotenv files.
import { ModCFGError, type Path } from "../../errors.js";
import { stripFinalLineBreak } from "../../formats/scalars.js";
import { MASK } from "../../schema/secrets/secrets.js";
import { listKeys } from "../../schema/shape/keys.js";
import { findNearMiss } from "../../schema/shape/names.js";
import { Shape } from "../../schema/shape/shape.js";
import { UntypedText } from "../../schema/validate/text.js";
import { guessValue, knownShape, mayBeEmpty, parseMap } from "../../schema/validate/typing.js";
import { quoteForMessage } from "../../text/characters.js";
import { decode } from "../../syntax/decode.js";
import type { Enums } from "../../values/enum.js";
import { pathKey, valueAt } from "../../values/path.js";
import { createIssue, throwIssue, type Origin } from "../errors.js";
import { createLayer, type Layer } from "../layer.js";
import type { SourceContext } from "./source.js";
import { matchSetting, variableName, withSeparator, type NamedSetting } from "./variable-names.js";

export type Variables = Readonly<Record<string, string | undefined>>;

/**
 * Returns the text of the file that a `_FILE` variable names, without a byte-order mark or a last line break. A failure
 * is reported for `setting`, and without the path if that may be the secret itself, put there by mistake.
 */
function readValueFile(path: string, setting: Path, origin: Origin, { disk, isSecret }: SourceContext): string {
  // Node would throw an error that quotes the path.
  if (path.includes("\0")) throwIssue(setting, "a file's path cannot hold a null character", origin);
  try {
    return stripFinalLineBreak(decode(disk.read(path), { filename: path }).text.replace(/^\ufeff/, ""));
  } catch (error) {
    if (!(error instanceof ModCFGError)) throw error;
    if (!isSecret(setting)) return throwIssue(setting, `${quoteForMessage(path)}: ${error.reason}`, origin);
    // The system's own message ends with the path, in single quotes.
    const reason = error.reason.replace(/, \w+ '.*/s, "");
    return throwIssue(setting, `"${MASK}": ${reason}; this variable takes a file's path, and not the secret`, origin);
  }
}

/** Orders layers by their paths, with a section before its keys, and a list's items by their indexes. */
function compareByPath({ path: a }: Layer, { path: b }: Layer): number {
  const index = a.findIndex((step, at) => step !== b[at]);
  if (index < 0 || index >= b.length) return a.length - b.length;
  return typeof a[index] === "number" && typeof b[index] === "number"
    ? a[index] - b[index]
    : String(a[index]) < String(b[index])
      ? -1
      : 1;
}

/** A variable that has been matched to a setting. */
export interface Variable extends NamedSetting {
  name: string;
  text: string;
  origin: Origin;
}

/**
 * Returns whether a variable is empty and counts as unset, since Compose and CI systems pass an unset variable as an
 * empty one. It counts as set if its key may be empty, or is a required key without a value that takes `null`.
 */
function isUnset({ text, path, namesFile }: Variable, { shape, below }: SourceContext): boolean {
  if (text !== "" || namesFile) return text === "";
  const [own, replaced] = [shape.at(path), valueAt(below, path)];
  const mustBeNull =
    own.is("null") && replaced === undefined && shape.at(path.slice(0, -1)).requires(String(path.at(-1)));
  return !mustBeNull && !mayBeEmpty(knownShape(own, replaced));
}

/** Returns a layer for each variable that is set, sorted by path. A `_FILE` variable gives the text of its file. */
export function variablesToLayers(variables: Variable[], context: SourceContext): Layer[] {
  const layerFor = ({ text, origin, path, namesFile }: Variable): Layer =>
    namesFile
      ? createLayer(origin, path, new UntypedText(readValueFile(text, path, origin, context)))
      : { ...createLayer(origin, path, new UntypedText(text, guessValue)), isEmptyVariable: text === "" };
  const layers = variables
    .filter((variable) => !isUnset(variable, context))
    .flatMap((variable) => context.collecting(() => [layerFor(variable)]));
  // A key must override its section, and a list is built from its first item on.
  return layers.toSorted(compareByPath);
}

/**
 * Returns whether text could be a value of this shape. It rejects only text that cannot be the map or the list of maps
 * that is wanted: `USER=bob` is not about a section `user`.
 */
function canBeValueOf(text: string, shape: Shape, enums: Enums | undefined): boolean {
  const isStructured = (own: Shape): boolean =>
    own.types.length > 0 && own.types.every((type) => ["object", "null"].includes(type));
  if (shape.types.join() === "array" && isStructured(shape.child(0))) return /[[{:=]/.test(text);
  if (!isStructured(shape) || text.trimStart().startsWith("{") || (text === "null" && shape.is("null"))) return true;
  const keys = Object.keys(parseMap(new UntypedText(text), shape, enums) ?? {});
  return keys.some((key) => shape.keys.includes(key) || (shape.isOpen && /^[\w.-]{2,}$|^[a-z]$/.test(key)));
}

/** Warns of a variable that has the prefix but matches no setting, unless `bindEnv` reads it. */
function reportUnmatchedVariable(variable: string, prefix: string, context: SourceContext): void {
  if (context.sources.some(({ bindings }) => bindings?.has(variable.replace(/_FILE$/, "")))) return;
  const message = `the variable ${quoteForMessage(variable)} matches no setting`;
  const meant = findNearMiss(
    variable.slice(prefix.length),
    listKeys(context.shape).map(({ path }) => variableName(path)),
  );
  // Without a logger, warn only of a likely typo, since platforms set variables of their own with an application's
  // prefix.
  if (context.logger?.warn) context.logger.warn(message);
  else if (meant !== undefined) context.warn(`${message}; did you mean ${prefix}${meant}?`);
}

/**
 * Matches a variable to a setting, trying each of the prefixes that its name starts with. Returns `undefined` if it has
 * none of them, or matches no setting, which may give a warning.
 */
export function matchVariable(
  name: string,
  text: string,
  origin: Origin,
  allPrefixes: string[],
  context: SourceContext,
): Variable | undefined {
  const prefixes = allPrefixes.map(withSeparator).filter((each) => name.startsWith(each));
  if (prefixes.length === 0) return undefined;
  const stems = prefixes.map((each) => name.slice(each.length).replace(/^_+/, ""));
  const setting =
    stems.map((stem) => matchSetting(stem, context)).find(Boolean) ??
    matchSetting(stems.at(-1)!, context, { allowNewKeys: true });
  if (!setting) {
    if (prefixes.at(-1) && stems.at(-1)) reportUnmatchedVariable(name, prefixes.at(-1)!, context);
    return undefined;
  }
  if (setting.seemsToNameFile && text !== "") {
    const reason = `${name} is taken as it is, since _FILE reads a file only for a key that the schema or an earlier source names`;
    context.warn(createIssue([], reason, origin.kind === "file" ? origin : undefined).message);
  }
  return { ...setting, name, text, origin };
}

/** Scores from 0 to 2 how exactly a name spells its setting: `PORT` scores 2, `P_ORT` 1, and `port` 0. */
function exactness({ name, path }: Variable): number {
  const isExact = `_${name.replace(/_+/g, "_")}`.endsWith(`_${variableName(path)}`);
  return isExact ? 2 : Number(name === name.toUpperCase());
}

/**
 * Drops the unset variables, and of several names for one setting, keeps only the most exact. `_FILE` variables stay.
 */
export function keepMostExact(variables: Variable[], context: SourceContext): Variable[] {
  const set = variables.filter((variable) => !isUnset(variable, context));
  const best = new Map<string, number>();
  for (const each of set) best.set(pathKey(each.path), Math.max(exactness(each), best.get(pathKey(each.path)) ?? 0));
  return set.filter((each) => each.namesFile || exactness(each) === best.get(pathKey(each.path)));
}

/**
 * Returns the layers of the variables that have the prefix and match a setting. With an empty prefix, a variable whose
 * text cannot be its setting's value is taken to be another program's, and skipped.
 */
export function readVariables(
  prefix: string,
  variables: Variables,
  originOf: (name: string) => Origin,
  context: SourceContext,
): Layer[] {
  const isRelated = ({ path, text, namesFile }: Variable): boolean =>
    prefix !== "" ||
    namesFile ||
    canBeValueOf(text, knownShape(context.shape.at(path), valueAt(context.below, path)), context.enums);
  const found = Object.entries(variables).flatMap(([name, text]) =>
    text === undefined ? [] : (matchVariable(name, text, originOf(name), [prefix], context) ?? []),
  );
  return variablesToLayers(keepMostExact(found.filter(isRelated), context), context);
}
