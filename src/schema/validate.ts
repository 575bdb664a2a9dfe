import type { Path } from "../errors.js";
import type { Enums } from "../values/enum.js";
import { valuesEqual } from "../values/equal.js";
import { mapLeaves } from "../values/leaves.js";
import { nearest } from "../values/nearest.js";
import { startsWith, valueAt, withChange } from "../values/path.js";
import { isPlainObject, setKey } from "../values/value.js";
import type { Declaration } from "./declaration.js";
import { validateReadings } from "./readings.js";
import { MISSING, type Failure, type Validated } from "./run.js";
import { Shape } from "./shape.js";
import { firstReading } from "./text.js";

export type UnknownKeys = "error" | "ignore" | "keep";

const MAX_SECTION_DEPTH = 12;

/** A copy without the keys that the shape lacks, which go to `unknown`. */
function knownPart(value: unknown, shape: Shape, path: Path, unknown: (path: Path, known: string[]) => void): unknown {
  if (Array.isArray(value)) {
    return value.map((item, index) => knownPart(item, shape.child(index), [...path, index], unknown));
  }
  if (!isPlainObject(value) || !shape.is("object")) return value;
  shape = shape.narrowedTo((key) => firstReading(valueAt(value, [key])));
  const { keys, isOpen } = shape;
  const known = {};
  for (const [key, each] of Object.entries(value)) {
    if (isOpen || keys.includes(key)) setKey(known, key, knownPart(each, shape.child(key), [...path, key], unknown));
    else unknown([...path, key], keys);
  }
  return known;
}

/** With `{}` for each section that is needed and missing, so that its defaults apply and its missing keys are named. */
function withSections(value: unknown, shape: Shape, depth = 0): unknown {
  if (Array.isArray(value)) return value.map((item, index) => withSections(item, shape.child(index)));
  if (!isPlainObject(value)) return value;
  const filled = Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, withSections(each, shape.child(key))]),
  );
  for (const key of shape.isSection && depth < MAX_SECTION_DEPTH ? shape.keys : []) {
    const inner = shape.child(key);
    const isNeeded = inner.default === undefined ? shape.requires(key) : valuesEqual(inner.default, {});
    if (valueAt(filled, [key]) === undefined && inner.isSection && isNeeded) {
      setKey(filled, key, withSections({}, inner, depth + 1));
    }
  }
  return filled;
}

export interface Rules {
  declarations: readonly Declaration[];
  shape: Shape;
  unknownKeys: UnknownKeys;
  enums: Enums | undefined;
}

export function validate(merged: unknown, { declarations, shape, unknownKeys, enums }: Rules): Validated {
  const failures: Failure[] = [];
  const unknown: Path[] = [];
  const known = knownPart(merged, shape, [], (path, keys) => {
    unknown.push(path);
    const meant = nearest(String(path.at(-1)), keys);
    if (unknownKeys === "error") {
      failures.push({ path, reason: `this key is unknown${meant === undefined ? "" : `; did you mean ${meant}?`}` });
    }
  });

  let value = mapLeaves(known, firstReading);
  for (const { path, schema, json } of declarations.toSorted((a, b) => a.path.length - b.path.length)) {
    const own = new Shape(json);
    const given = valueAt(known, path);
    // Keys that other declarations have added are not this schema's.
    const input = withSections(
      knownPart(given, own, [], () => {}),
      own,
    );
    let result = validateReadings(schema, input, own, enums);
    if (given === undefined && own.isSection && (result.failures.length > 0 || valuesEqual(result.value, {}))) {
      result = validateReadings(schema, withSections({}, own), own, enums);
    } else if (given === undefined && result.failures.length > 0) {
      result.failures = [{ path: [], reason: MISSING }];
    }
    failures.push(...result.failures.map((failure) => ({ ...failure, path: [...path, ...failure.path] })));
    if (result.failures.length === 0 && result.value !== undefined) {
      value = withChange(value, { kind: "set", path, value: result.value });
    }
  }
  for (const path of unknownKeys === "keep" ? unknown : []) {
    const isKept =
      isPlainObject(valueAt(value, path.slice(0, -1))) && !failures.some((failure) => startsWith(path, failure.path));
    if (isKept) value = withChange(value, { kind: "set", path, value: mapLeaves(valueAt(merged, path), firstReading) });
  }
  return { value, failures };
}
