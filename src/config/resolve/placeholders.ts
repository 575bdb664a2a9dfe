// Fills in `${name}` and `${name:-fallback}` from the parameters.
import type { Path } from "../../errors.js";
import { leafText } from "../../formats/shared.js";
import { looseName } from "../../schema/shape/names.js";
import { Shape } from "../../schema/shape/shape.js";
import { UntypedText } from "../../schema/validate/text.js";
import { guessValue, mayBeEmpty } from "../../schema/validate/typing.js";
import { quoteForMessage } from "../../text/characters.js";
import { spellAsText } from "../../values/as-text.js";
import { EnumRef } from "../../values/enum.js";
import { leavesOf, mapLeaves } from "../../values/leaves.js";
import { isCollection } from "../../values/value.js";
import { layerValueAt, type Layer } from "../layer.js";

/**
 * The marker for a value whose placeholder could not be filled in. It is a problem only if no later layer replaces it.
 */
export class UnfilledPlaceholder {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

// Matches the escape `$${`, or `${name}`, or `${name:-fallback}`. A fallback may hold braces, and so another
// placeholder.
const PLACEHOLDER = /\$\$\{|\$\{((?:(?!:-)[^{}])+)(?::-((?:[^{}]|\{[^{}]*\})*))?\}/g;

/** Returns the string of an `UntypedText`, and any other value as it is. */
const unwrapText = (leaf: unknown): unknown => (leaf instanceof UntypedText ? leaf.text : leaf);

/** Returns whether a value is a string that contains `${`. */
export const hasPlaceholder = (value: unknown): boolean => typeof value === "string" && value.includes("${");

/** Returns the names in a leaf's placeholders, including those in fallbacks: `"${a:-${b}}"` gives `["a", "b"]`. */
export function parameterNames(leaf: unknown): string[] {
  if (!hasPlaceholder(unwrapText(leaf))) return [];
  return [...String(unwrapText(leaf)).matchAll(PLACEHOLDER)].flatMap(([, name, fallback]) =>
    name === undefined ? [] : [name.trim(), ...parameterNames(fallback)],
  );
}

const isUpperCase = (name: string): boolean => /^_*[A-Z][A-Z\d_]*$/.test(name);

/**
 * Returns whether a leaf has a placeholder with an upper-case name, such as `${DB_PW}`. Other names, as in
 * `${workspaceFolder}`, are usually text for the program itself, and deserve no warning.
 */
export const hasVariablePlaceholder = (leaf: unknown): boolean => parameterNames(leaf).some(isUpperCase);

/**
 * Returns whether `${name}` is a placeholder in a layer. In one without a source value, such as that of a variable, a
 * flag or a file of one value, it is not, since a password may contain `${`.
 */
export const takesPlaceholders = (layer: Layer): boolean => layer.sourceValue !== undefined && !layer.isLiteral;

/** Returns a copy of a value with `$${` for each `${`, so that filling in its placeholders gives the value again. */
export const escapePlaceholders = (value: unknown): unknown =>
  mapLeaves(value, (leaf) => (typeof leaf === "string" ? leaf.replaceAll("${", () => "$${") : leaf));

/**
 * Returns a parameter's value from the last layer that has it, or `undefined`. The name `db.host` matches that path, a
 * key with the dot in it, or a variable such as `DB_HOST`.
 */
export function findParameter(name: string, params: Layer[]): unknown {
  for (const layer of params.toReversed()) {
    if (layer.value instanceof UntypedText && looseName(layer.path.join("")) === looseName(name)) return layer.value;
    const values = [layerValueAt(layer, [name]), layerValueAt(layer, name.split("."))].filter(
      (value) => value !== undefined,
    );
    if (values.length > 0) return values[0];
  }
  return undefined;
}

const KEEP_TEXT = "; to keep the text, give its source the option placeholders: false";

/** Returns the value of one placeholder: its parameter, or else its fallback, or else an `UnfilledPlaceholder`. */
function resolvePlaceholder(name: string, fallback: string | undefined, params: Layer[]): unknown {
  const value = findParameter(name.trim(), params);
  if (fallback === undefined) {
    return value === undefined
      ? new UnfilledPlaceholder(
          `no parameter is named ${quoteForMessage(name.trim())}${isUpperCase(name.trim()) ? "" : KEEP_TEXT}`,
        )
      : value;
  }
  // As in a shell, the fallback also replaces an empty value.
  return value === undefined || unwrapText(value) === ""
    ? fillLeaf(new UntypedText(fallback, guessValue), params, Shape.ANY)
    : value;
}

/**
 * Fills in the placeholders of one leaf. A lone `"${port}"` becomes the parameter's value, of any type, and
 * `"host:${port}"` stays text. Returns an `UnfilledPlaceholder` on failure, and `undefined` for a lone placeholder
 * whose variable is empty where `shape` cannot be.
 */
function fillLeaf(leaf: unknown, params: Layer[], shape: Shape): unknown {
  const text = unwrapText(leaf);
  if (typeof text !== "string" || !hasPlaceholder(text)) return leaf;
  const [first] = text.matchAll(PLACEHOLDER);
  if (first?.[0] === text && first[1] !== undefined) {
    const value = resolvePlaceholder(
      first[1],
      first[2],
      mayBeEmpty(shape) ? params : params.filter((layer) => !layer.isEmptyVariable),
    );
    const isEmpty = value instanceof UnfilledPlaceholder && unwrapText(findParameter(first[1].trim(), params)) === "";
    return isEmpty ? undefined : value; // which leaves the key unset
  }

  let problem: UnfilledPlaceholder | undefined;
  const filled = text.replace(PLACEHOLDER, (_, name?: string, fallback?: string) => {
    if (name === undefined) return "${";
    const value = resolvePlaceholder(name, fallback, params);
    if (value instanceof UnfilledPlaceholder) problem ??= value;
    if (isCollection(value) || value instanceof EnumRef) {
      const kind = value instanceof EnumRef ? "a reference that no enum resolves" : "a map or a list";
      problem ??= new UnfilledPlaceholder(
        `the parameter ${quoteForMessage(name)} is ${kind}, and cannot be part of a text`,
      );
    }
    return problem ? "" : leafText(spellAsText(unwrapText(value)));
  });
  return problem ?? (leaf instanceof UntypedText ? new UntypedText(filled, leaf.guess) : filled);
}

/** Returns a layer's value with its placeholders filled in, if it takes any. */
export function fillPlaceholders(layer: Layer, params: Layer[] | undefined, shape: Shape): unknown {
  if (!params || !takesPlaceholders(layer)) return layer.value;
  return mapLeaves(layer.value, (leaf, path) => fillLeaf(leaf, params, shape.at(path)));
}

/** Returns the paths of a layer's upper-case placeholders that stay as text only because the config has no `params`. */
export function findIgnoredPlaceholders(layer: Layer, params: Layer[] | undefined): Path[] {
  if (params || !takesPlaceholders(layer)) return [];
  return leavesOf(layer.value, layer.path).flatMap(([path, leaf]) => (hasVariablePlaceholder(leaf) ? [path] : []));
}
