// Keeps what a transform has made of a secret out of a schema's messages.
import type { Path } from "../../errors.js";
import { valueAt } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import { isTransformedAt } from "../declaration.js";
import { listKeys } from "../shape/keys.js";
import { NOT_REPORTED, type Failure } from "../validate/run.js";
import type { Rules } from "../validate/validate.js";
import { CONVERTER_FAILED, isSearched, textsIn, without } from "./texts.js";

const CHECK_FAILED = "a check of the schema has failed on this; its message could show a secret";

/** Each text that a message could take from a value, which may be cyclic, or an instance such as a URL. */
function quotableTexts(value: unknown): string[] {
  const parts = new Set([value]);
  for (const part of parts) {
    if (isCollection(part)) for (const each of Object.values(part)) parts.add(each);
    else if (part instanceof Set || part instanceof Map) for (const each of part) parts.add(each);
    else if (ArrayBuffer.isView(part)) parts.add(String(part));
    else if (typeof part === "object") for (const key in part) parts.add(part[key as keyof object]);
  }
  return [...parts].filter((part) => ["string", "number", "bigint"].includes(typeof part)).map(String);
}

/** A path, and each path below it that the input has. */
function pathsFrom(input: unknown, path: Path): Path[] {
  if (!isCollection(input)) return [path];
  const entries = Array.isArray(input) ? [...input.entries()] : Object.entries(input);
  return [path, ...entries.flatMap(([step, each]) => pathsFrom(each, [...path, step]))];
}

/** `input` is all that the sources gave, and `holdsSecret` tells whether its part at a path has a secret in it. */
export function withoutTransformed(
  failure: Failure,
  { shape, declarations }: Rules,
  input: unknown,
  holdsSecret: (path: Path) => boolean,
): Failure {
  const { path, reason, author, checked } = failure;
  if (!author) return failure;
  const transformsSecret = (place: Path): boolean => isTransformedAt(declarations, place) && holdsSecret(place);
  if (author === "converter" || checked === NOT_REPORTED) {
    const places = [...path.map((_, index) => path.slice(0, index)), ...pathsFrom(valueAt(input, path), path)];
    const words = author === "converter" ? CONVERTER_FAILED : CHECK_FAILED;
    return places.some(transformsSecret) ? { path, reason: words } : failure;
  }
  // A section's check may put its issue at any key, so the path does not tell what it has seen.
  if (!holdsSecret(path) && !pathsFrom(input, []).some(transformsSecret)) return failure;
  const given = new Set(textsIn([input, listKeys(shape).map((key) => key.default)]));
  const made = quotableTexts(checked).filter((text) => isSearched(text) && !given.has(text));
  const spellings = made.flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
  return { ...failure, reason: without(reason, spellings) };
}
