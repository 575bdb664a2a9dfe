// Applies a section's default key by key. A schema library applies it only if the whole section is missing.
import type { Path } from "../../errors.js";
import { deepCopy } from "../../values/leaves.js";
import { valueAt, type Change } from "../../values/path.js";
import { isPlainObject, setKey } from "../../values/value.js";
import { fitsDiscriminators, narrowUnion } from "./choices.js";
import { Shape } from "./shape.js";

// Limits the sections that are created for a schema that requires itself.
const MAX_NEW_LEVELS = 12;

/** Returns the defaults of a tuple's items, or `undefined` unless the shape is a tuple and each item has one. */
export function tupleDefault(shape: Shape): unknown[] | undefined {
  const defaults = shape.annotation("prefixItems")?.map((_, index) => shape.child(index).default);
  return defaults?.length && !defaults.includes(undefined) ? defaults : undefined;
}

/** Returns the default of the key or item at `step`: its part of the parent's default, or else its own. */
export function childDefault(parentDefault: unknown, step: string | number, child: Shape): unknown {
  const inherited = valueAt(parentDefault, [step]);
  return inherited === undefined ? child.default : inherited;
}

/** Returns the default of the value at a path. A default of a section around it wins over its own. */
export function defaultAt(shape: Shape, [step, ...rest]: Path, fallback: unknown = shape.default): unknown {
  if (step === undefined) return fallback;
  const child = shape.child(step);
  return defaultAt(child, rest, childDefault(fallback, step, child));
}

/**
 * Returns the entries of the default `fallback` that may fill in a map's missing keys. In a union, there are none
 * unless the map and the default fit the same alternative.
 */
function applicableDefaults(map: Record<string, unknown>, shape: Shape, fallback: unknown): Record<string, unknown> {
  if (!isPlainObject(fallback)) return {};
  const holds = (kind: Shape, value: object): boolean =>
    fitsDiscriminators(value, kind) && (kind.isOpen || Object.keys(value).every((key) => kind.keys.includes(key)));
  const { alternatives } = shape;
  const kind =
    alternatives.length === 1
      ? alternatives[0]
      : alternatives.find((each) => holds(each, map) && holds(each, fallback));
  return Object.fromEntries(Object.entries(fallback).filter(([key]) => kind?.properties.includes(key)));
}

/**
 * Returns whether a missing section must be validated as `{}`, so that its keys' defaults apply and its missing keys
 * are reported by name.
 */
function needsSection(parent: Shape, key: string): boolean {
  const shape = parent.child(key);
  const fallback = shape.default;
  if (!shape.isSection) return false;
  if (!isPlainObject(fallback)) return fallback === undefined && parent.requires(key);
  const lacksDefault = (inner: string): boolean => !(inner in fallback) && shape.child(inner).default !== undefined;
  return Object.keys(fallback).length === 0 || shape.keys.some(lacksDefault);
}

/** A default that reaches a key from a section around it. */
interface InheritedDefault {
  value: unknown;
  /** Whether the default is the schema's output, and so must not be converted again. */
  isConverted: boolean;
}

/** Fills in a value's missing keys from the defaults of the sections around them, before the schema runs. */
export class DefaultFiller {
  /**
   * The defaults that `fill` left out since they are converted already. The caller sets them in the schema's output.
   */
  readonly converted: Change[] = [];
  readonly #fillsAll: boolean;

  /**
   * Creates a filler. With `fillsAll`, it also fills in the keys' own defaults, which are otherwise left to the schema.
   */
  constructor({ fillsAll = false } = {}) {
    this.#fillsAll = fillsAll;
  }

  /**
   * Returns a copy of a value with its missing keys, sections and tuple items filled in, at every depth. `newLevels`
   * counts the enclosing sections that had to be created.
   */
  fill(value: unknown, shape: Shape, path: Path = [], inherited?: InheritedDefault, newLevels = 0): unknown {
    if (Array.isArray(value)) {
      const items = [...value, ...(tupleDefault(shape)?.slice(value.length) ?? [])];
      return items.map((item, index) => this.fill(item, shape.child(index), [...path, index]));
    }
    if (!isPlainObject(value)) return value;
    const fallback = inherited ?? {
      value: shape.default ?? shape.annotation("outputDefault"),
      isConverted: shape.default === undefined,
    };
    const defaults = applicableDefaults(
      value,
      shape,
      shape.annotation("converts") && fallback.isConverted ? undefined : fallback.value,
    );
    const own = narrowUnion(shape, { ...defaults, ...value });
    const filled = {};
    for (const key of new Set([...Object.keys(value), ...own.keys])) {
      const [inner, at, given] = [own.child(key), [...path, key], valueAt(value, [key])];
      const passed = Object.hasOwn(defaults, key) ? { ...fallback, value: defaults[key] } : undefined;
      if (given === undefined && passed?.isConverted && inner.converts) {
        this.converted.push({ kind: "set", path: at, value: passed.value });
        continue;
      }
      const start =
        given !== undefined
          ? given
          : passed
            ? deepCopy(passed.value)
            : newLevels < MAX_NEW_LEVELS
              ? this.#valueForMissingKey(own, key)
              : undefined;
      if (start !== undefined) {
        setKey(filled, key, this.fill(start, inner, at, passed, given === undefined ? newLevels + 1 : 0));
      }
    }
    return filled;
  }

  /**
   * Returns the value to start from for a missing key that inherits no default: `{}` for a section, `[]` for a tuple,
   * or its own default under `fillsAll`. Returns `undefined` to leave the key out.
   */
  #valueForMissingKey(parent: Shape, key: string): unknown {
    const shape = parent.child(key);
    if (parent.alternatives.length !== 1) return undefined;
    if (needsSection(parent, key)) return {};
    if (shape.default !== undefined) return this.#fillsAll ? deepCopy(shape.default) : undefined;
    return parent.requires(key) && tupleDefault(shape) ? [] : undefined;
  }
}
