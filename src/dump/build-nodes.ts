// The first step of writing: checks a value and turns it into nodes, without any layout.
import { DumpError, withHint, type Path } from "../errors.js";
import { quoteForMessage } from "../text/characters.js";
import type { ProblemDescription } from "../syntax/problem.js";
import { DEFAULT_MAX_SIZE } from "../syntax/source.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { isDate, writeDate } from "../values/date.js";
import { EnumMember, EnumRef, type Enums } from "../values/enum.js";
import { Module } from "../values/module.js";
import { WrittenNumber, writeNumber } from "../values/number.js";
import { prefixWithPath } from "../values/path.js";
import { suitsMultiLine, writeName, writeString } from "../values/string.js";
import { isPlainObject } from "../values/value.js";
import { EnumWriter } from "./enums.js";
import type { ContainerNode, DumpNode, ItemNode } from "./nodes.js";
import { checkPortable } from "./portable.js";

export interface DumpNodeOptions {
  /**
   * The enums to refer to. A string that is the value of exactly one of their members is written as a reference to it.
   */
  enums?: Enums | undefined;
  /**
   * Write only what Python's modcfg 0.1.3 reads to the same value, or throw. That rules out an empty document, the year
   * 0, nanoseconds, a named time zone, and enum names outside ASCII.
   */
  portable?: boolean | undefined;
  /** The most characters (UTF-16 units) to write. By default 16 Mi, as much as `loads` reads. */
  maxSize?: number | undefined;
  /** Write each map's keys in order: by their UTF-16 units, or by a comparing function. */
  sortKeys?: boolean | ((a: string, b: string) => number) | undefined;
}

/** Returns a `DumpError` whose message names the path, the reason and the hint. */
export function dumpError({ code, reason, hint }: ProblemDescription, path: Path): DumpError {
  return new DumpError(code, withHint(prefixWithPath(path, reason), hint), [...path], { reason, hint });
}

/** Returns the error's code, reason and hint for output that would exceed `maxSize`. */
export function tooLarge(maxSize: number): ProblemDescription {
  const reason = `the text would be longer than the limit of ${maxSize} characters`;
  return { code: "too-large", reason, hint: 'split the value, or raise the limit with the "maxSize" option' };
}

/** Returns an object's built-in type, such as `"Map"` or `"RegExp"`, even if it comes from another realm. */
function builtInType(value: object): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Returns whether an object is written as a scalar: an enum member or reference, a `WrittenNumber` or a date. */
function isScalarObject(value: object): boolean {
  return value instanceof EnumMember || value instanceof EnumRef || value instanceof WrittenNumber || isDate(value);
}

/**
 * Returns the result of a value's `toJSON`, or the value itself if it has none or is a ModCFG scalar such as a date.
 */
export function applyToJSON(value: unknown): unknown {
  const toJSON = typeof value === "object" ? (value as { toJSON?: unknown } | null)?.toJSON : undefined;
  return typeof toJSON === "function" && !isScalarObject(value as object) ? toJSON.call(value) : value;
}

/** Returns whether an object that has no enumerable keys may still hold data, as in private fields. */
export function hidesState(object: object): boolean {
  return !isPlainObject(object) || Object.getOwnPropertyNames(object).length > 0;
}

export const HIDDEN_STATE: ProblemDescription = {
  code: "bad-value",
  reason: "this object has no enumerable properties, so its contents cannot be seen",
  hint: "convert it to a plain object, or give it a toJSON method",
};

/** Returns whether a value is an object that is not written as a scalar, such as a map, a list or a module. */
export function isItem(value: unknown): value is object {
  return typeof value === "object" && value !== null && !isScalarObject(value);
}

/** Turns JavaScript values into nodes. Throws a `DumpError` with the path of any value that ModCFG cannot hold. */
export class DumpNodeBuilder {
  readonly #portable: boolean;
  readonly #maxSize: number;
  readonly #sortKeys: DumpNodeOptions["sortKeys"];
  readonly #enums: EnumWriter;
  readonly #path: (string | number)[];
  readonly #ancestors: object[] = [];
  /** The written form of each key so far, since records repeat their keys. */
  readonly #names = new Map<string, string>();
  /** A lower bound for the length of the output so far. */
  #size = 0;

  /** Creates a builder for values at `path`, which its error messages start from. */
  constructor(options: DumpNodeOptions, path: Path = []) {
    this.#portable = options.portable ?? false;
    this.#maxSize = options.maxSize ?? DEFAULT_MAX_SIZE;
    this.#sortKeys = options.sortKeys;
    this.#enums = new EnumWriter(options.enums);
    this.#path = [...path];
  }

  /** Returns the node of a top-level map, list or module. `index` is its position in an array of items, for errors. */
  item(item: unknown, index?: number): ItemNode {
    this.#path.length = 0;
    if (index !== undefined) this.#path.push(index);
    if (!(item instanceof Module)) return { body: this.#buildBody(item, "a document") };
    if (typeof item.name !== "string") this.#refuse("a module's name must be a string");
    this.#path.push(item.name);
    return { name: writeName(item.name), body: this.#buildBody(applyToJSON(item.contents), "a module") };
  }

  /** Returns the node of any value, after applying its `toJSON`. */
  value(value: unknown): DumpNode {
    switch (typeof value) {
      case "string":
        return this.#buildString(value);
      case "number":
        return Number.isNaN(value) ? this.#refuse("NaN cannot be written", "use null") : writeNumber(value);
      case "boolean":
      case "bigint":
        return String(value);
      case "object": {
        const replacement = applyToJSON(value);
        if (replacement === null) return "null";
        return typeof replacement === "object" ? this.#buildObject(replacement) : this.value(replacement);
      }
      case "undefined":
        return this.#refuse("undefined cannot be written", "use null");
      default:
        return this.#refuse(`a ${typeof value} cannot be written`);
    }
  }

  /** Throws a `bad-value` error at the current path. */
  #refuse(reason: string, hint?: string): never {
    throw dumpError({ code: "bad-value", reason, hint }, this.#path);
  }

  /**
   * Returns the text of a date or an enum reference. Throws if it is a complaint instead, or must be portable and is
   * not.
   */
  #checkScalar(written: string | ProblemDescription): string {
    const complaint = typeof written !== "string" ? written : this.#portable && checkPortable(written);
    if (complaint) throw dumpError(complaint, this.#path);
    return written as string;
  }

  /** Returns the node of a map or a list, and throws for a scalar. `owner` names what holds it, for the message. */
  #buildBody(value: unknown, owner: string): ContainerNode {
    if (isItem(value)) return this.#buildObject(value) as ContainerNode;
    return this.#refuse(`${owner} holds maps and lists, not a single value`, "put it in an object or an array");
  }

  /**
   * Returns a string's node: a reference if an enum member has that value, a multi-line string, or its text on one
   * line.
   */
  #buildString(text: string): DumpNode {
    const reference = this.#enums.referenceTo(text);
    if (reference !== undefined) return this.#checkScalar(reference);
    this.#size += text.length;
    return text.includes("\n") && suitsMultiLine(text) ? { text } : writeString(text);
  }

  /**
   * Returns the node of an array, `Set`, `Map`, record, date, enum member or `WrittenNumber`. Throws for other objects.
   */
  #buildObject(value: object): DumpNode {
    if (Array.isArray(value)) return this.#buildList(value, value);
    if (Object.getPrototypeOf(value) === Object.prototype && !(Symbol.toStringTag in value)) {
      return this.#buildRecord(value);
    }
    if (value instanceof EnumMember || value instanceof EnumRef) return this.#checkScalar(this.#enums.write(value));
    if (value instanceof WrittenNumber) return value.text;
    if (isDate(value)) return this.#checkScalar(writeDate(value));
    if (value instanceof Module) this.#refuse("a module can stand only at the top level, beside maps and lists");
    const type = builtInType(value);
    if (type === "Set") return this.#buildList(value, [...(value as Set<unknown>)]);
    if (type === "Map") return this.#buildMap(value, [...(value as Map<unknown, unknown>).keys()], Map.prototype.get);
    // Other built-in types keep their contents where `Object.keys` does not look.
    if (type === "Object" || type === "Module") return this.#buildRecord(value);
    return this.#refuse(
      `an object of the type ${quoteForMessage(type)} cannot be written`,
      "convert it, or give it a toJSON method",
    );
  }

  /** Pushes a container on the stack of ancestors. Throws for a cycle, or beyond the limits of depth and size. */
  #enter(container: object, entries: number): void {
    if (this.#ancestors.includes(container)) this.#refuse("this value contains itself");
    if (this.#ancestors.push(container) > MAX_DEPTH) {
      throw dumpError({ code: "too-deep", reason: TOO_DEEP }, this.#path);
    }
    // This is less than the true size, but it stops a small value that holds the same list a billion times.
    this.#size += 2 * entries;
    if (this.#size > this.#maxSize) throw dumpError(tooLarge(this.#maxSize), []);
  }

  /** Returns the node of a list. `container` is the array or `Set` that `list` came from, for detecting cycles. */
  #buildList(container: object, list: unknown[]): ContainerNode {
    this.#enter(container, list.length);
    const values: DumpNode[] = [];
    for (let index = 0; index < list.length; index++) {
      this.#path.push(index);
      values.push(this.value(list[index]));
      this.#path.pop();
    }
    this.#ancestors.pop();
    return { keys: undefined, values };
  }

  /** Returns the map node of an object's enumerable properties. Throws if it has none but may hide data. */
  #buildRecord(record: object): ContainerNode {
    const keys = Object.keys(record);
    if (keys.length === 0 && hidesState(record)) throw dumpError(HIDDEN_STATE, this.#path);
    return this.#buildMap(record, keys, undefined);
  }

  /**
   * Returns the node of a map with the keys `names`, without `undefined` values, and sorted if `sortKeys` asks for it.
   * The values are read by calling `get` on `map`, or else as its properties.
   */
  #buildMap(map: object, names: unknown[], get: ((name: unknown) => unknown) | undefined): ContainerNode {
    this.#enter(map, 0);
    if (this.#sortKeys) (names as string[]).sort(this.#sortKeys === true ? undefined : this.#sortKeys);
    const keys: string[] = [];
    const values: DumpNode[] = [];
    for (const name of names) {
      if (typeof name !== "string") {
        this.#refuse(`the keys of a Map must be strings, and one is of type ${typeof name}`);
      }
      const value = get ? get.call(map, name) : (map as Record<string, unknown>)[name];
      if (value === undefined) continue;
      this.#path.push(name);
      keys.push(this.#writeKey(name));
      values.push(this.value(value));
      this.#path.pop();
    }
    this.#ancestors.pop();
    return { keys, values };
  }

  /** Returns a key as it is written, in quotes if it needs them, and counts it towards the size. */
  #writeKey(name: string): string {
    this.#size += name.length + 2;
    let written = this.#names.get(name);
    if (written === undefined) this.#names.set(name, (written = writeName(name)));
    return written;
  }
}
