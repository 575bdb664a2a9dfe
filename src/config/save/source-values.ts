// Finds what to write for a change: what was given, and never what was converted, filled in, or taken from outside.
import type { Path } from "../../errors.js";
import { valuesEqual } from "../../values/equal.js";
import { startsWith, toIndex, valueAt, withChange, writePath } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { Carried } from "./copied-values.js";
import { describeOrigin, refuse } from "../errors.js";
import { layersAt, type Evaluated, type Plan } from "../resolve/resolve.js";
import { mapLeaves, valueIn } from "../layer.js";
import { hasPlaceholder } from "../resolve/placeholders.js";
import { plainCopy } from "../snapshot.js";

export class Giver {
  readonly #plan: Plan;
  readonly #evaluated: Evaluated;
  /** The settings before the change. */
  readonly #old: unknown;
  /** For the maps and lists of a draft, what they are copies of: an item is known by that when it moves. */
  readonly #originals = new WeakMap<object, unknown>();

  #carried: Carried | undefined;

  constructor(plan: Plan, evaluated: Evaluated) {
    this.#plan = plan;
    this.#evaluated = evaluated;
    this.#old = plainCopy(evaluated.value);
  }

  draft(): unknown {
    const track = (copy: unknown, original: unknown): unknown => {
      if (!isCollection(copy)) return copy;
      this.#originals.set(copy, original);
      for (const [step, each] of Object.entries(copy)) track(each, valueAt(original, [step]));
      return copy;
    };
    return track(plainCopy(this.#old), this.#old);
  }

  /** `written`, which is all that the file holds, with `value` at `path`. */
  give(written: unknown, path: Path, value: unknown): unknown {
    for (let depth = 1; depth < path.length; depth++) {
      const parent = path.slice(0, depth);
      const old = valueAt(this.#old, parent);
      if (Array.isArray(old)) {
        if (!((toIndex(path[depth]!) ?? Infinity) <= old.length)) {
          refuse(path, `the next index of ${writePath(parent)} is ${old.length}`);
        }
        if (!path.slice(0, depth - 1).some((_, index) => Array.isArray(valueAt(this.#old, path.slice(0, index + 1))))) {
          written = withChange(written, { kind: "set", path: parent, value: this.#givenList(parent) });
        }
      } else if (typeof path[depth] === "number" && path[depth] !== 0 && !isPlainObject(old)) {
        refuse(path, `the next index of ${writePath(parent)} is 0`);
      } else if (valueAt(written, parent) === undefined && this.#defaultMap(parent)) {
        written = withChange(written, { kind: "set", path: parent, value: this.#defaultMap(parent) });
      }
      this.#checkWhole(valueAt(written, parent), parent);
    }
    const given = valueAt(written, path);
    if (value === undefined) return given === undefined ? written : withChange(written, { kind: "delete", path });
    const isInList = path.some((_, depth) => Array.isArray(valueAt(this.#old, path.slice(0, depth))));
    const next = isCollection(value) ? this.#rebase(valueAt(this.#old, path), value, given, path, isInList) : value;
    return next === undefined ? written : withChange(written, { kind: "set", path, value: next });
  }

  /** A value at a new place, with its parts as they were given where it has them from the old settings. */
  #placed(value: unknown, path: Path, isMoved = false): unknown {
    if (!isCollection(value)) {
      return (this.#carried ??= new Carried(this.#old, this.#evaluated, this.#plan.secrets)).asGiven(
        value,
        path,
        isMoved,
      );
    }
    const original = this.#originals.get(value);
    const place = (part: unknown, step: string | number): unknown =>
      this.#placed(part, [...path, step], valuesEqual(valueAt(original, [step]), part));
    return Array.isArray(value)
      ? value.map(place)
      : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, place(part, key)]));
  }

  /** A map's default counts only while no layer has that map, so the file needs all of it. */
  #defaultMap(path: Path): unknown {
    const fallback =
      valueAt(this.#evaluated.merged, path) === undefined ? this.#plan.shape.at(path).default : undefined;
    return isPlainObject(fallback) ? fallback : undefined;
  }

  #checkWhole(given: unknown, path: Path): void {
    if (hasPlaceholder(given) && this.#plan.options.params) {
      refuse(path, "this comes from a parameter, so no part of it can be saved");
    }
  }

  /** A list replaces those below it, so the file needs all of it, from whichever layer has it now. */
  #givenList(path: Path): unknown {
    const layer = layersAt(this.#evaluated, path).find((each) => startsWith(path, each.path));
    if (!layer) {
      return (
        this.#plan.shape.at(path).default ??
        (valueAt(this.#evaluated.merged, path) === undefined ? valueAt(this.#old, path) : [])
      );
    }
    const origin = layer.originOf(path);
    if (layer.given === undefined) {
      refuse(path, `this list comes from ${describeOrigin(origin)}, so a change inside it cannot be saved`, origin);
    }
    for (let depth = layer.path.length + 1; depth <= path.length; depth++) {
      this.#checkWhole(valueIn(layer, path.slice(0, depth), layer.given), path);
    }
    const given = valueIn(layer, path, layer.given);
    // A file without types may have it as text, or with numbered keys.
    if (Array.isArray(given) || !layer.isUntyped) return given;
    mapLeaves(given, (leaf) => this.#checkWhole(leaf, path));
    return valueIn(layer, path);
  }

  /** What `given` becomes when what it loads as goes from `old` to `next`. */
  #rebase(old: unknown, next: unknown, given: unknown, path: Path, isInList: boolean): unknown {
    if (valuesEqual(old, next)) return given;
    if (isPlainObject(old) && isPlainObject(next)) {
      this.#checkWhole(given, path);
      let map: unknown = isPlainObject(given) ? given : (this.#defaultMap(path) ?? {});
      for (const key of new Set([...Object.keys(old), ...Object.keys(next)])) {
        const [before, after, written] = [old, next, map].map((each) => valueAt(each, [key]));
        const value = after === undefined ? undefined : this.#rebase(before, after, written, [...path, key], isInList);
        if (value !== written) {
          map = withChange(map, { kind: value === undefined ? "delete" : "set", path: [key], value });
        }
      }
      return Object.keys(map as object).length === 0 && given === undefined && !this.#defaultMap(path)
        ? undefined
        : map;
    }
    if (!Array.isArray(old) || !Array.isArray(next)) {
      return isCollection(next) || isInList ? this.#placed(next, path) : next;
    }

    const sources = next.map((item, index) => {
      const moved = isCollection(item) ? old.indexOf(this.#originals.get(item)) : -1;
      const equal = valuesEqual(old[index], item) ? index : old.findIndex((each) => valuesEqual(each, item));
      const isVariant =
        isPlainObject(item) &&
        Object.entries(item).some(([key, each]) => valuesEqual(each, valueAt(old, [index, key])));
      return moved >= 0 ? moved : equal >= 0 ? equal : isVariant ? index : -1;
    });
    if (sources.every((source) => source < 0)) return this.#placed(next, path);
    const list = isInList ? (given ?? old) : this.#givenList(path);
    this.#checkWhole(list, path);
    if (!Array.isArray(list)) return this.#placed(next, path);
    return next.map((item, index) => {
      const source = sources[index]!;
      if (source >= list.length) {
        refuse([...path, source], "this item comes from a variable or an argument, so it cannot be saved");
      }
      return source < 0
        ? this.#placed(item, [...path, index])
        : this.#rebase(old[source], item, list[source], [...path, index], true);
    });
  }
}
