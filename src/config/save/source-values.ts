// Finds what to write for a change: the source value, and never what was converted, filled in, or taken from outside.
import type { Path } from "../../errors.js";
import { defaultAt } from "../../schema/shape/defaults.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import { startsWith, toIndex, valueAt, withChange, writePath } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { describeOrigin, throwIssue } from "../errors.js";
import { layersAt, layerValueAt } from "../layer.js";
import { hasPlaceholder } from "../resolve/placeholders.js";
import type { Resolved } from "../resolve/resolve.js";
import type { Setup } from "../resolve/setup.js";
import { plainCopy } from "../snapshot.js";
import { CopiedValues } from "./copied-values.js";

export class SourceValues {
  readonly #setup: Setup;
  readonly #resolved: Resolved;
  /** The settings before the change. */
  readonly #old: unknown;
  /** For the maps and lists of a draft, what they are copies of: an item is known by that when it moves. */
  readonly #originals = new WeakMap<object, unknown>();

  #copied: CopiedValues | undefined;

  constructor(setup: Setup, resolved: Resolved) {
    this.#setup = setup;
    this.#resolved = resolved;
    this.#old = plainCopy(resolved.value);
  }

  createDraft(): unknown {
    const track = (copy: unknown, original: unknown): unknown => {
      if (!isCollection(copy)) return copy;
      this.#originals.set(copy, original);
      for (const [step, each] of Object.entries(copy)) track(each, valueAt(original, [step]));
      return copy;
    };
    return track(plainCopy(this.#old), this.#old);
  }

  /** The leaves that the program has assigned, by themselves or in a new map or list, and that equal the old ones. */
  reassignedLeaves(value: unknown, path: Path): [Path, unknown][] {
    if (!isCollection(value)) {
      return value !== undefined && valuesEqual(valueAt(this.#old, path), value) ? [[path, value]] : [];
    }
    // `{ ...draft }` assigns nothing anew.
    const isNew = path.length > 0 && !this.#originals.has(value);
    return (Array.isArray(value) ? [...value.entries()] : Object.entries(value))
      .filter(([, part]) => isNew || isCollection(part))
      .flatMap(([step, part]) => this.reassignedLeaves(part, [...path, step]));
  }

  /** `written`, which is all that the file holds, with `value` at `path`. */
  withValue(written: unknown, path: Path, value: unknown): unknown {
    for (let depth = 1; depth < path.length; depth++) {
      const parent = path.slice(0, depth);
      const old = valueAt(this.#old, parent);
      if (Array.isArray(old)) {
        if (!((toIndex(path[depth]!) ?? Infinity) <= old.length)) {
          throwIssue(path, `the next index of ${writePath(parent)} is ${old.length}`);
        }
        if (!path.slice(0, depth - 1).some((_, index) => Array.isArray(valueAt(this.#old, path.slice(0, index + 1))))) {
          written = withChange(written, { kind: "set", path: parent, value: this.#sourceList(parent) });
        }
      } else if (typeof path[depth] === "number" && path[depth] !== 0 && !isPlainObject(old)) {
        throwIssue(path, `the next index of ${writePath(parent)} is 0`);
      } else if (valueAt(written, parent) === undefined && this.#recordDefault(parent)) {
        written = withChange(written, { kind: "set", path: parent, value: this.#recordDefault(parent) });
      }
      this.#checkNoPlaceholder(valueAt(written, parent), parent);
    }
    const sourceValue = valueAt(written, path);
    if (value === undefined) return sourceValue === undefined ? written : withChange(written, { kind: "delete", path });
    const isInList = path.some((_, depth) => Array.isArray(valueAt(this.#old, path.slice(0, depth))));
    const isProvided = layersAt(this.#resolved, path)[0]?.originOf(path).kind === "provider";
    const next =
      isCollection(value) || isProvided
        ? this.#applyChange(valueAt(this.#old, path), value, sourceValue, path, isInList)
        : value;
    return next === undefined ? written : withChange(written, { kind: "set", path, value: next });
  }

  /** A value at a new place, with its parts as their sources have them where it has them from the old settings. */
  #unresolveCopies(value: unknown, path: Path, isMoved = false): unknown {
    if (!isCollection(value)) {
      return (this.#copied ??= new CopiedValues(this.#old, this.#resolved, this.#setup.secrets)).sourceValueOf(
        value,
        path,
        isMoved,
      );
    }
    const original = this.#originals.get(value);
    const place = (part: unknown, step: string | number): unknown =>
      this.#unresolveCopies(part, [...path, step], valuesEqual(valueAt(original, [step]), part));
    return Array.isArray(value)
      ? value.map(place)
      : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, place(part, key)]));
  }

  /** A record's default counts only while no layer has that whole record, so the file needs all of it. */
  #recordDefault(path: Path): unknown {
    const { shape } = this.#setup;
    const isGiven = layersAt(this.#resolved, path).some((layer) => startsWith(path, layer.path));
    const fallback = isGiven || shape.at(path).properties.length > 0 ? undefined : defaultAt(shape, path);
    return isPlainObject(fallback) ? fallback : undefined;
  }

  #checkNoPlaceholder(sourceValue: unknown, path: Path): void {
    if (hasPlaceholder(sourceValue) && this.#setup.options.params) {
      throwIssue(path, "this comes from a parameter, so no part of it can be saved");
    }
  }

  /** A list replaces those below it, so the file needs all of it, from whichever layer has it now. */
  #sourceList(path: Path): unknown {
    const layer = layersAt(this.#resolved, path).find((each) => startsWith(path, each.path));
    if (!layer) {
      return (
        defaultAt(this.#setup.shape, path) ??
        (valueAt(this.#resolved.merged, path) === undefined ? valueAt(this.#old, path) : [])
      );
    }
    const origin = layer.originOf(path);
    if (layer.sourceValue === undefined) {
      throwIssue(path, `this list comes from ${describeOrigin(origin)}, so a change inside it cannot be saved`, origin);
    }
    for (let depth = layer.path.length + 1; depth <= path.length; depth++) {
      this.#checkNoPlaceholder(layerValueAt(layer, path.slice(0, depth), layer.sourceValue), path);
    }
    const sourceValue = layerValueAt(layer, path, layer.sourceValue);
    // A file without types may have it as text, or with numbered keys.
    if (Array.isArray(sourceValue) || !layer.isUntyped) return sourceValue;
    mapLeaves(sourceValue, (leaf) => this.#checkNoPlaceholder(leaf, path));
    return layerValueAt(layer, path);
  }

  /** What `sourceValue` becomes when what it loads as goes from `old` to `next`. */
  #applyChange(old: unknown, next: unknown, sourceValue: unknown, path: Path, isInList: boolean): unknown {
    if (valuesEqual(old, next)) return sourceValue;
    if (isPlainObject(old) && isPlainObject(next)) {
      this.#checkNoPlaceholder(sourceValue, path);
      let map: unknown = isPlainObject(sourceValue) ? sourceValue : (this.#recordDefault(path) ?? {});
      for (const key of new Set([...Object.keys(old), ...Object.keys(next)])) {
        const [before, after, written] = [old, next, map].map((each) => valueAt(each, [key]));
        const value =
          after === undefined ? undefined : this.#applyChange(before, after, written, [...path, key], isInList);
        if (value !== written) {
          map = withChange(map, { kind: value === undefined ? "delete" : "set", path: [key], value });
        }
      }
      return Object.keys(map as object).length === 0 && sourceValue === undefined && !this.#recordDefault(path)
        ? undefined
        : map;
    }
    if (!Array.isArray(old) || !Array.isArray(next)) {
      return isCollection(next) || isInList ? this.#unresolveCopies(next, path) : next;
    }

    const sources = next.map((item, index) => {
      const moved = isCollection(item) ? old.indexOf(this.#originals.get(item)) : -1;
      const equal = valuesEqual(old[index], item) ? index : old.findIndex((each) => valuesEqual(each, item));
      const isVariant =
        isPlainObject(item) &&
        Object.entries(item).some(([key, each]) => valuesEqual(each, valueAt(old, [index, key])));
      return moved >= 0 ? moved : equal >= 0 ? equal : isVariant ? index : -1;
    });
    if (sources.every((source) => source < 0)) return this.#unresolveCopies(next, path);
    const list = isInList ? (sourceValue ?? old) : this.#sourceList(path);
    this.#checkNoPlaceholder(list, path);
    if (!Array.isArray(list)) return this.#unresolveCopies(next, path);
    return next.map((item, index) => {
      const source = sources[index]!;
      if (source >= list.length) {
        throwIssue([...path, source], "this item comes from a variable or an argument, so it cannot be saved");
      }
      return source < 0
        ? this.#unresolveCopies(item, [...path, index])
        : this.#applyChange(old[source], item, list[source], [...path, index], true);
    });
  }
}
