// Finds what to write for a change: the source value, and never what was converted, filled in, or taken from outside.
import type { Path } from "../../errors.js";
import { defaultAt } from "../../schema/shape/defaults.js";
import { valuesEqual } from "../../values/equal.js";
import { mapLeaves } from "../../values/leaves.js";
import { pathStartsWith, toIndex, valueAt, withChange, writePath } from "../../values/path.js";
import { isCollection, isPlainObject } from "../../values/value.js";
import { describeOrigin, throwIssue, type Origin } from "../errors.js";
import { layersAt, layerValueAt } from "../layer.js";
import type { Resolved } from "../resolve/resolve.js";
import type { Setup } from "../resolve/setup.js";
import { plainCopy } from "../snapshot.js";
import type { WritableFile } from "../sources/source.js";
import { CopiedValues } from "./copied-values.js";
import { findDerivedValues } from "./derived-values.js";
import { PlaceholderRules } from "./placeholder-rules.js";

/** A program's change of the resolved value at one path. */
interface ValueChange<Value = unknown> {
  /** The resolved value before the change. */
  old: Value;
  /** The value that the program wants. */
  next: Value;
  /** The form in which `old` is written, or `undefined` if the file lacks it. */
  sourceValue: unknown;
  path: Path;
  /** Whether the value is an item of a list, or a part of one. */
  isInList: boolean;
}

/** A value that a save leaves out, since it is a provider's. */
interface SkippedValue {
  path: Path;
  origin: Origin;
  /** Whether the provider still gives it. */
  isCurrent: boolean;
}

/** Translates a program's change of the resolved settings into the value that the file should hold. */
export class SourceValues {
  /** The providers' values that `withValue` left out although the program may have meant them. */
  readonly skipped: SkippedValue[] = [];
  readonly #setup: Setup;
  readonly #resolved: Resolved;
  /** The settings before the change. */
  readonly #old: unknown;
  /** The part of `#old` that each map and list of a draft is a copy of. It identifies an item that has moved. */
  readonly #originals = new WeakMap<object, unknown>();

  readonly #placeholders: PlaceholderRules;

  #copied: CopiedValues | undefined;

  constructor(setup: Setup, resolved: Resolved, file: WritableFile) {
    this.#placeholders = new PlaceholderRules(setup, file);
    this.#setup = setup;
    this.#resolved = resolved;
    this.#old = plainCopy(resolved.value);
  }

  /** Returns a changeable copy of the settings, and remembers the original of each map and list in it. */
  createDraft(): unknown {
    const track = (copy: unknown, original: unknown): unknown => {
      if (!isCollection(copy)) return copy;
      this.#originals.set(copy, original);
      for (const [step, each] of Object.entries(copy)) track(each, valueAt(original, [step]));
      return copy;
    };
    return track(plainCopy(this.#old), this.#old);
  }

  /**
   * Returns `written`, the file's whole source value, changed so that the setting at `path` becomes `value`.
   * `undefined` deletes the key. A list or a record's default around the path is first copied whole into the file.
   * Throws for an index past the end of a list, and for a part of a value that cannot be saved.
   */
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
      this.#placeholders.checkNone(valueAt(written, parent), parent);
    }
    const sourceValue = valueAt(written, path);
    if (value === undefined) return sourceValue === undefined ? written : withChange(written, { kind: "delete", path });
    const isInList = path.some((_, depth) => Array.isArray(valueAt(this.#old, path.slice(0, depth))));
    const provided = isCollection(value) ? undefined : this.#findProvided(value, path);
    if (provided && !valuesEqual(sourceValue, value)) this.skipped.push(provided);
    const change = { old: valueAt(this.#old, path), next: value, sourceValue, path, isInList };
    const next = isCollection(value) ? this.#applyChange(change) : provided ? sourceValue : value;
    return next === undefined ? written : withChange(written, { kind: "set", path, value: next });
  }

  /**
   * Returns where a scalar is from if a provider gives it at this path or gave it earlier, and otherwise `undefined`. A
   * boolean that it no longer gives does not count, or else a switch could never be set again.
   */
  #findProvided(value: unknown, path: Path): SkippedValue | undefined {
    const isCurrent = valuesEqual(valueAt(this.#old, path), value);
    const origin = layersAt(this.#resolved, path)[0]?.originOf(path);
    if (isCurrent && origin?.kind === "provider") return { path, origin, isCurrent };
    const known = isCurrent || typeof value !== "boolean" ? this.#setup.providedValues.find(path, value) : undefined;
    return known && { path, origin: known.origin, isCurrent };
  }

  /**
   * Returns a new value with each leaf that was copied from the settings replaced by its source value, so that
   * `"${pw}"` is saved and not the password. `isMoved` tells that the leaf is unchanged in a map or list of the draft.
   */
  #unresolveCopies(value: unknown, path: Path, isMoved = false): unknown {
    if (!isCollection(value)) {
      this.#copied ??= new CopiedValues(
        [
          ...findDerivedValues(this.#old, this.#resolved),
          ...this.#setup.providedValues.all.filter((each) => typeof each.value !== "boolean"),
        ],
        this.#setup.secrets,
        this.#placeholders,
      );
      return this.#copied.sourceValueOf(value, path, isMoved);
    }
    const original = this.#originals.get(value);
    const place = (part: unknown, step: string | number): unknown =>
      this.#unresolveCopies(part, [...path, step], valuesEqual(valueAt(original, [step]), part));
    return Array.isArray(value)
      ? value.map(place)
      : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, place(part, key)]));
  }

  /**
   * Returns the default of the record at `path` if that is in effect, or else `undefined`. The default applies only
   * while no layer sets the whole record, so a file that changes one key needs all of it.
   */
  #recordDefault(path: Path): unknown {
    const { shape } = this.#setup;
    const isGiven = layersAt(this.#resolved, path).some((layer) => pathStartsWith(path, layer.path));
    const fallback = isGiven || shape.at(path).properties.length > 0 ? undefined : defaultAt(shape, path);
    return isPlainObject(fallback) ? fallback : undefined;
  }

  /**
   * Returns the whole list at `path` as it is written in the highest layer that sets it, or else its default. A list
   * replaces those below it, so the file needs all of it. Throws if it comes from a variable, a flag, a provider or a
   * parameter.
   */
  #sourceList(path: Path): unknown {
    const layer = layersAt(this.#resolved, path).find((each) => pathStartsWith(path, each.path));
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
      this.#placeholders.checkNone(layerValueAt(layer, path.slice(0, depth), layer.sourceValue), path, layer);
    }
    const sourceValue = layerValueAt(layer, path, layer.sourceValue);
    // A file without types may have the list as text, or with numbered keys. Then its typed form is used.
    if (Array.isArray(sourceValue) || !layer.isUntyped) return this.#placeholders.copy(sourceValue, path, layer);
    mapLeaves(sourceValue, (leaf) => this.#placeholders.checkNone(leaf, path, layer));
    return this.#placeholders.copy(layerValueAt(layer, path), path, layer);
  }

  /**
   * Repeats on `sourceValue` the change that took the resolved value from `old` to `next`, and returns the new source
   * value. Unchanged parts stay as they are written: if `{ pw: "abc", n: 1 }` becomes `{ pw: "abc", n: 2 }`, then
   * `{ pw: "${pw}", n: 1 }` becomes `{ pw: "${pw}", n: 2 }`. `undefined` means that the file needs no value here.
   */
  #applyChange(change: ValueChange): unknown {
    const { old, next, sourceValue, path, isInList } = change;
    if (valuesEqual(old, next)) return sourceValue;
    if (isPlainObject(old) && isPlainObject(next)) return this.#applyMapChange({ ...change, old, next });
    if (Array.isArray(old) && Array.isArray(next)) return this.#applyListChange({ ...change, old, next });
    if (isCollection(next) || isInList) return this.#unresolveCopies(next, path);
    const provided = this.#findProvided(next, path);
    // An earlier secret in a map is surely a copy, and needs no warning.
    if (provided && !this.#setup.secrets.covers(path)) this.skipped.push(provided);
    return provided ? sourceValue : next;
  }

  /** Repeats a map's change on its source value, key by key. Returns `undefined` instead of adding an empty map. */
  #applyMapChange({ old, next, sourceValue, path, isInList }: ValueChange<object>): unknown {
    this.#placeholders.checkNone(sourceValue, path);
    let map: unknown = isPlainObject(sourceValue) ? sourceValue : (this.#recordDefault(path) ?? {});
    for (const key of new Set([...Object.keys(old), ...Object.keys(next)])) {
      const child: ValueChange = {
        old: valueAt(old, [key]),
        next: valueAt(next, [key]),
        sourceValue: valueAt(map, [key]),
        path: [...path, key],
        isInList,
      };
      const value = child.next === undefined ? undefined : this.#applyChange(child);
      if (value !== child.sourceValue) {
        map = withChange(map, { kind: value === undefined ? "delete" : "set", path: [key], value });
      }
    }
    const isNeedless =
      Object.keys(map as object).length === 0 && sourceValue === undefined && !this.#recordDefault(path);
    return isNeedless ? undefined : map;
  }

  /**
   * Repeats a list's change on its source value. An item that was in the old list keeps its source value, wherever it
   * has moved. Throws if a variable or a flag added such an item, since that has no source value.
   */
  #applyListChange({ old, next, sourceValue, path, isInList }: ValueChange<unknown[]>): unknown {
    const oldIndexes = next.map((item, index) => this.#findOldIndex(old, item, index));
    if (oldIndexes.every((oldIndex) => oldIndex < 0)) return this.#unresolveCopies(next, path);
    // An inner list came with the list around it. The outermost one may be in another layer than the file's.
    const sourceList = isInList ? (sourceValue ?? old) : this.#sourceList(path);
    this.#placeholders.checkNone(sourceList, path);
    if (!Array.isArray(sourceList)) return this.#unresolveCopies(next, path);
    return next.map((item, index) => {
      const oldIndex = oldIndexes[index]!;
      if (oldIndex < 0) return this.#unresolveCopies(item, [...path, index]);
      if (oldIndex >= sourceList.length) {
        throwIssue([...path, oldIndex], "this item comes from a variable or an argument, so it cannot be saved");
      }
      return this.#applyChange({
        old: old[oldIndex],
        next: item,
        sourceValue: sourceList[oldIndex],
        path: [...path, index],
        isInList: true,
      });
    });
  }

  /**
   * Returns the index in `old` of the item that is now at `index`, or -1 if the item is new. The match is the item that
   * the draft copied it from, or else an equal item, or else a map at the same index that shares an entry with it.
   */
  #findOldIndex(old: unknown[], item: unknown, index: number): number {
    const originalIndex = isCollection(item) ? old.indexOf(this.#originals.get(item)) : -1;
    if (originalIndex >= 0) return originalIndex;
    const equalIndex = valuesEqual(old[index], item) ? index : old.findIndex((each) => valuesEqual(each, item));
    if (equalIndex >= 0) return equalIndex;
    const sharesEntry =
      isPlainObject(item) && Object.entries(item).some(([key, each]) => valuesEqual(each, valueAt(old, [index, key])));
    return sharesEntry ? index : -1;
  }
}
