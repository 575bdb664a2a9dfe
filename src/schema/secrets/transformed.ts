// Masks the values that a transform has made from a secret, such as its decoded form, in a schema's messages.
import type { Path } from "../../errors.js";
import { valueAt } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import { isTransformedAt } from "../declaration.js";
import { listKeys } from "../shape/keys.js";
import { NOT_REPORTED, type ValidationFailure } from "../validate/run.js";
import type { ValidationRules } from "../validate/validate.js";
import { CONVERTER_FAILED, isSearchable, leafTexts, maskSecrets } from "./texts.js";

const CHECK_FAILED = "a check of the schema has failed on this; its message could show a secret";

/**
 * Returns each string, number and key in a value as text, since a message could quote any of them. The value may be cyclic,
 * or an instance such as a URL.
 */
function quotableTexts(value: unknown): string[] {
  const parts = new Set([value]);
  for (const part of parts) {
    if (Array.isArray(part)) for (const each of part) parts.add(each);
    else if (isCollection(part)) for (const each of Object.entries(part).flat()) parts.add(each);
    else if (part instanceof Set || part instanceof Map) for (const each of part) parts.add(each);
    else if (ArrayBuffer.isView(part)) parts.add(String(part));
    else if (typeof part === "object") for (const key in part) parts.add(part[key as keyof object]);
  }
  return [...parts].filter((part) => ["string", "number", "bigint"].includes(typeof part)).map(String);
}

/** Returns `path`, at which `input` stands, followed by the path of every value inside `input`. */
function pathsFrom(input: unknown, path: Path): Path[] {
  if (!isCollection(input)) return [path];
  const entries = Array.isArray(input) ? [...input.entries()] : Object.entries(input);
  return [path, ...entries.flatMap(([step, each]) => pathsFrom(each, [...path, step]))];
}

/**
 * Returns a failure whose reason shows nothing that a transform has made from a secret. If the library does not report
 * which value it checked, the whole reason is replaced. `input` is the value before validation, and `holdsSecret` tells
 * whether its part at a path contains a secret.
 */
export function maskTransformedSecrets(
  failure: ValidationFailure,
  { shape, declarations }: ValidationRules,
  input: unknown,
  holdsSecret: (path: Path) => boolean,
): ValidationFailure {
  const { path, reason, author, checked } = failure;
  if (!author) return failure;
  const transformsSecret = (place: Path): boolean => isTransformedAt(declarations, place) && holdsSecret(place);
  if (author === "converter" || checked === NOT_REPORTED) {
    const places = [...path.map((_, index) => path.slice(0, index)), ...pathsFrom(valueAt(input, path), path)];
    const words = author === "converter" ? CONVERTER_FAILED : CHECK_FAILED;
    return places.some(transformsSecret) ? { path, reason: words } : failure;
  }
  // A section's check may report its issue at any key, so a transformed secret anywhere in the input counts.
  if (!holdsSecret(path) && !pathsFrom(input, []).some(transformsSecret)) return failure;
  const keys = listKeys(shape);
  const names = [pathsFrom(input, []), keys.map((key) => key.path)];
  const given = new Set(leafTexts([input, names, keys.map((key) => key.default)]));
  const made = quotableTexts(checked).filter((text) => isSearchable(text) && !given.has(text));
  const spellings = made.flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
  return { ...failure, reason: maskSecrets(reason, spellings) };
}
