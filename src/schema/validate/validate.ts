// Validates a value with the declared schemas, whatever their library. The steps are:
// 1. Keys that the shape lacks are taken out, and references such as `:prod` become the schema's choices.
// 2. Each section's default is filled in key by key (shape/defaults.ts).
// 3. Each schema runs (run.ts), outer ones first. A rejected leaf is tried in its other readings (readings.ts).
//
// A declaration is a schema at a path, a section is a map with known keys, and a failure is one reason to reject the
// value. Text from variables has got its type before (typing.ts).
// A schema may run several times, and so may its transforms.
import type { Path } from "../../errors.js";
import { EnumRef, type Enums } from "../../values/enum.js";
import { valuesEqual } from "../../values/equal.js";
import { leavesOf, mapLeaves } from "../../values/leaves.js";
import { closestMatch } from "../../values/nearest.js";
import { pathKey, pathStartsWith, valueAt, withChange, type Change } from "../../values/path.js";
import { isPlainObject, setKey } from "../../values/value.js";
import { describeBadReference, narrowUnion, resolveChoice } from "../shape/choices.js";
import { Declaration } from "../declaration.js";
import { DefaultFiller, tupleDefault } from "../shape/defaults.js";
import { describeUnknownKey, dottedPath } from "../shape/names.js";
import { validateReadings } from "./readings.js";
import { MISSING_REASON, type ValidationFailure, type ValidationResult } from "./run.js";
import { Shape } from "../shape/shape.js";
import { firstReading } from "./text.js";

/** What happens to a key that the schema lacks: it is an error, is dropped, or is kept in the result. */
export type UnknownKeys = "error" | "ignore" | "keep";

/** The schemas and the options that a value is validated with. */
export interface ValidationRules {
  declarations: readonly Declaration[];
  /** The shape of all declarations together. */
  shape: Shape;
  unknownKeys: UnknownKeys;
  enums: Enums | undefined;
  /** Whether a value that the schema accepts is left as it is. Section defaults then only replace what it rejects. */
  prefersOwnResult?: boolean;
}

/** The callbacks by which `keepKnownKeys` reports what it finds. */
interface Observer {
  unknownKey?(path: Path, known: string[]): void;
  /** Called for a key such as "a.b" where the shape has `b` in `a`, so that a path was likely meant. */
  dottedKey?(path: Path): void;
  /** Called for a reference that names none of the choices, where the shape has a type. */
  badReference?(path: Path, reference: EnumRef, shape: Shape): void;
}

/**
 * Returns a copy of a value without the keys that the shape lacks. References become the shape's choices, and a boolean
 * becomes a word where the schema reads booleans from text.
 */
function keepKnownKeys(value: unknown, shape: Shape, path: Path, observer: Observer): unknown {
  if (Array.isArray(value)) {
    return value.map((item, index) => keepKnownKeys(item, shape.child(index), [...path, index], observer));
  }
  if (!isPlainObject(value)) {
    const words = typeof value === "boolean" && !shape.is("boolean") && shape.annotation("booleanWords");
    const leaf = words ? words[Number(value)] : resolveChoice(value, shape);
    if (leaf instanceof EnumRef && shape.types.length > 0) observer.badReference?.(path, leaf, shape);
    return leaf;
  }
  if (!shape.is("object")) return value;
  const own = narrowUnion(shape, value);
  const { keys, isOpen } = own;
  const known = {};
  for (const [key, each] of Object.entries(value)) {
    if (key.includes(".") && dottedPath(key, own)) observer.dottedKey?.([...path, key]);
    if (isOpen || keys.includes(key)) setKey(known, key, keepKnownKeys(each, own.child(key), [...path, key], observer));
    else observer.unknownKey?.([...path, key], keys);
  }
  return known;
}

/**
 * Fills in the sections' defaults, and validates the result with one declaration's schema. Defaults that are converted
 * already go straight into the output.
 */
function validateWithDefaults(
  { schema, shape }: Declaration,
  given: unknown,
  enums: Enums | undefined,
): ValidationResult {
  const filler = new DefaultFiller();
  // This schema must not see the keys that other declarations have added.
  const { value, failures } = validateReadings(
    schema,
    filler.fill(keepKnownKeys(given, shape, [], {}), shape),
    shape,
    enums,
  );
  const hasPlace = ({ path }: Change): boolean => isPlainObject(valueAt(value, path.slice(0, -1)));
  return { value: filler.converted.filter(hasPlace).reduce(withChange, value), failures };
}

/**
 * Validates a declaration's value, which is `undefined` if no source has set it. If the schema rejects `undefined` or
 * turns it into `{}`, an empty section or the tuple's defaults are validated instead.
 */
function validateDeclared(declaration: Declaration, given: unknown, enums: Enums | undefined): ValidationResult {
  const result = validateWithDefaults(declaration, given, enums);
  if (given !== undefined || (result.failures.length === 0 && !valuesEqual(result.value, {}))) return result;
  const empty = declaration.shape.isSection ? {} : tupleDefault(declaration.shape);
  if (empty) return validateWithDefaults(declaration, empty, enums);
  if (result.failures.length === 0) return result;
  const own = result.failures.find(({ path, reason }) => path.length === 0 && reason.startsWith(MISSING_REASON));
  return { failures: [own ?? { path: [], reason: MISSING_REASON }] };
}

/**
 * Validates a value with as few of the sections' defaults as possible: first with none, then with those at the rejected
 * paths, and last with all.
 */
function validateAsGiven(declaration: Declaration, given: unknown, enums: Enums | undefined): ValidationResult {
  const { schema, shape } = declaration;
  const own = validateReadings(schema, given, shape, enums);
  if (own.failures.length === 0) return own;
  const filled = new DefaultFiller().fill(given, shape);
  if (valuesEqual(filled, given) && !shape.converts) return own;
  const withDefaults = own.failures
    .map(({ path }): Change => ({ kind: "set", path, value: valueAt(filled, path) }))
    .filter(({ value }) => value !== undefined)
    .reduce(withChange, given);
  const result = validateReadings(schema, withDefaults, shape, enums);
  return result.failures.length === 0 ? result : validateWithDefaults(declaration, given, enums);
}

/**
 * Validates a value with all declared schemas, and returns their output and their failures, including unknown keys and
 * bad references. `dottedKeys` lists keys such as "a.b" that were likely meant as paths.
 */
export function validate(merged: unknown, rules: ValidationRules): ValidationResult & { dottedKeys: Path[] } {
  const { declarations, shape, unknownKeys, enums, prefersOwnResult } = rules;
  const failures: ValidationFailure[] = [];
  const unknown: Path[] = [];
  const dottedKeys: Path[] = [];
  const references = new Set<string>();
  const known = keepKnownKeys(merged, shape, [], {
    unknownKey(path, keys) {
      unknown.push(path);
      if (unknownKeys !== "error") return;
      const meant = closestMatch(String(path.at(-1)), keys);
      failures.push({
        path,
        reason: describeUnknownKey(meant),
        isAboutKey: true,
      });
    },
    dottedKey: (path) => dottedKeys.push(path),
    badReference(path, reference, own) {
      references.add(pathKey(path));
      failures.push({ path, reason: describeBadReference(reference, own, enums), author: "schema" });
    },
  });

  let value = mapLeaves(known, firstReading);
  for (const declaration of declarations.toSorted((a, b) => a.path.length - b.path.length)) {
    const { path } = declaration;
    const result = (prefersOwnResult ? validateAsGiven : validateDeclared)(declaration, valueAt(known, path), enums);
    const placed = result.failures.map((failure) => ({ ...failure, path: [...path, ...failure.path] }));
    for (const failure of placed) if (!references.has(pathKey(failure.path))) failures.push(failure);
    if (placed.length === 0 && (result.value !== undefined || prefersOwnResult)) {
      value = withChange(value, { kind: "set", path, value: result.value });
    }
  }
  for (const path of unknownKeys === "keep" ? unknown : []) {
    const isKept =
      isPlainObject(valueAt(value, path.slice(0, -1))) &&
      !failures.some((failure) => pathStartsWith(path, failure.path));
    if (isKept) value = withChange(value, { kind: "set", path, value: mapLeaves(valueAt(merged, path), firstReading) });
  }
  return { value, failures, dottedKeys };
}

/** Returns a failure for each enum reference that is left in a validated value, where the schema has no type. */
export function findUnresolvedReferences(value: unknown, enums: Enums | undefined): ValidationFailure[] {
  return leavesOf(value).flatMap(([path, leaf]): ValidationFailure[] =>
    leaf instanceof EnumRef ? [{ path, reason: describeBadReference(leaf, Shape.ANY, enums), author: "schema" }] : [],
  );
}
