// The first half of writing: checks a value and spells its scalars, without any layout.
import { DumpError, withHint, type Path } from "../errors.js";
import { mention } from "../text/characters.js";
import type { ProblemDescription } from "../syntax/problem.js";
import { DEFAULT_MAX_SIZE } from "../syntax/source.js";
import { MAX_DEPTH, TOO_DEEP } from "../syntax/tree.js";
import { isDate, writeDate } from "../values/date.js";
import { EnumMember, EnumRef, type Enums } from "../values/enum.js";
import { Module } from "../values/module.js";
import { WrittenNumber, writeNumber } from "../values/number.js";
import { atPath } from "../values/path.js";
import { suitsMultiLine, writeName, writeString } from "../values/string.js";
import { isPlainObject } from "../values/value.js";
import { EnumWriter } from "./enums.js";
import type { Container, Draft, ItemNode } from "./nodes.js";
import { checkPortable } from "./portable.js";

export * from "./nodes.js";

export interface DumpNodeOptions {
  /** A string that is the value of exactly one of their members is written as a reference to it. */
  enums?: Enums | undefined;
  /** Write only what Python's modcfg 0.1.3 reads to the same value, or throw. */
  portable?: boolean | undefined;
  /** The most characters (UTF-16 units) to write. By default 16 Mi, as much as `loads` reads. */
  maxSize?: number | undefined;
  /** Write each map's keys in order: by their UTF-16 units, or by a comparing function. */
  sortKeys?: boolean | ((a: string, b: string) => number) | undefined;
}

export function dumpError({ code, reason, hint }: Complaint, path: Path): DumpError {
  return new DumpError(code, withHint(atPath(path, reason), hint), [...path], { reason, hint });
}

export function tooLarge(maxSize: number): ProblemDescription {
  const reason = `the text would be longer than the limit of ${maxSize} characters`;
  return { code: "too-large", reason, hint: 'split the value, or raise the limit with the "maxSize" option' };
}

/** `Map`, `RegExp` and so on, also for an object of another realm. */
function builtInType(value: object): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function isScalarObject(value: object): boolean {
  return value instanceof EnumMember || value instanceof EnumRef || value instanceof WrittenNumber || isDate(value);
}

/** What stands in a value's place: the result of its `toJSON`, unless it has a spelling of its own. */
export function applyToJSON(value: unknown): unknown {
  const toJSON = typeof value === "object" ? (value as { toJSON?: unknown } | null)?.toJSON : undefined;
  return typeof toJSON === "function" && !isScalarObject(value as object) ? toJSON.call(value) : value;
}

/** For an object without enumerable keys: whether it may hold something all the same, as in private fields. */
export function hidesState(object: object): boolean {
  return !isPlainObject(object) || Object.getOwnPropertyNames(object).length > 0;
}

export const HIDDEN_STATE: ProblemDescription = {
  code: "bad-value",
  reason: "this object has no enumerable properties, so its contents cannot be seen",
  hint: "convert it to a plain object, or give it a toJSON method",
};

export function isItem(value: unknown): value is object {
  return typeof value === "object" && value !== null && !isScalarObject(value);
}

export class Drafter {
  readonly #portable: boolean;
  readonly #maxSize: number;
  readonly #sortKeys: DumpNodeOptions["sortKeys"];
  readonly #enums: EnumWriter;
  readonly #path: (string | number)[];
  readonly #ancestors: object[] = [];
  /** Records repeat their keys. */
  readonly #names = new Map<string, string>();
  #size = 0;

  /** `path` leads to the values that will be given. */
  constructor(options: DumpNodeOptions, path: Path = []) {
    this.#portable = options.portable ?? false;
    this.#maxSize = options.maxSize ?? DEFAULT_MAX_SIZE;
    this.#sortKeys = options.sortKeys;
    this.#enums = new EnumWriter(options.enums);
    this.#path = [...path];
  }

  /** `index` is its place among a document's items, if they were given as an array. */
  buildItem(item: unknown, index?: number): ItemNode {
    this.#path.length = 0;
    if (index !== undefined) this.#path.push(index);
    if (!(item instanceof Module)) return { body: this.#buildBody(item, "a document") };
    if (typeof item.name !== "string") this.#refuse("a module's name must be a string");
    this.#path.push(item.name);
    return { name: writeName(item.name), body: this.#buildBody(applyToJSON(item.contents), "a module") };
  }

  value(value: unknown): Draft {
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

  #refuse(reason: string, hint?: string): never {
    throw dumpError({ code: "bad-value", reason, hint }, this.#path);
  }

  #checkScalar(written: string | Complaint): string {
    const complaint = typeof written !== "string" ? written : this.#portable && checkPortable(written);
    if (complaint) throw dumpError(complaint, this.#path);
    return written as string;
  }

  #buildBody(value: unknown, owner: string): Container {
    if (isItem(value)) return this.#buildObject(value) as Container;
    return this.#refuse(`${owner} holds maps and lists, not a single value`, "put it in an object or an array");
  }

  #buildString(text: string): Draft {
    const reference = this.#enums.referenceTo(text);
    if (reference !== undefined) return this.#checkScalar(reference);
    this.#size += text.length;
    return text.includes("\n") && suitsMultiLine(text) ? { text } : writeString(text);
  }

  #buildObject(value: object): Draft {
    if (Array.isArray(value)) return this.#buildList(value, value);
    if (Object.getPrototypeOf(value) === Object.prototype && !(Symbol.toStringTag in value))
      return this.#buildRecord(value);
    if (value instanceof EnumMember || value instanceof EnumRef) return this.#checkScalar(this.#enums.write(value));
    if (value instanceof WrittenNumber) return value.text;
    if (isDate(value)) return this.#checkScalar(writeDate(value));
    if (value instanceof Module) this.#refuse("a module can stand only at the top level, beside maps and lists");
    const type = builtInType(value);
    if (type === "Set") return this.#buildList(value, [...(value as Set<unknown>)]);
    if (type === "Map") return this.#buildMap(value, [...(value as Map<unknown, unknown>).keys()], Map.prototype.get);
    // The others keep their contents where `Object.keys` does not look.
    if (type === "Object" || type === "Module") return this.#buildRecord(value);
    return this.#refuse(
      `an object of the type ${mention(type)} cannot be written`,
      "convert it, or give it a toJSON method",
    );
  }

  #enter(container: object, entries: number): void {
    if (this.#ancestors.includes(container)) this.#refuse("this value contains itself");
    if (this.#ancestors.push(container) > MAX_DEPTH) {
      throw dumpError({ code: "too-deep", reason: TOO_DEEP }, this.#path);
    }
    // Less than the true size, but it stops a small value that holds the same list a billion times.
    this.#size += 2 * entries;
    if (this.#size > this.#maxSize) throw dumpError(tooLarge(this.#maxSize), []);
  }

  #buildList(container: object, list: unknown[]): Container {
    this.#enter(container, list.length);
    const values: Draft[] = [];
    for (let index = 0; index < list.length; index++) {
      this.#path.push(index);
      values.push(this.value(list[index]));
      this.#path.pop();
    }
    this.#ancestors.pop();
    return { keys: undefined, values };
  }

  #buildRecord(record: object): Container {
    const keys = Object.keys(record);
    if (keys.length === 0 && hidesState(record)) throw dumpError(HIDDEN_STATE, this.#path);
    return this.#buildMap(record, keys, undefined);
  }

  #buildMap(map: object, names: unknown[], get: ((name: unknown) => unknown) | undefined): Container {
    this.#enter(map, 0);
    if (this.#sortKeys) (names as string[]).sort(this.#sortKeys === true ? undefined : this.#sortKeys);
    const keys: string[] = [];
    const values: Draft[] = [];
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

  #writeKey(name: string): string {
    this.#size += name.length + 2;
    let written = this.#names.get(name);
    if (written === undefined) this.#names.set(name, (written = writeName(name)));
    return written;
  }
}
