import { Field } from "../syntax/engine.js";
import { Kind } from "../syntax/generated/kind.js";
import type { ProblemDescription, Problem } from "../syntax/problem.js";
import { after, type Tree } from "../syntax/tree.js";
import { readDate } from "../values/date.js";
import { Module } from "../values/module.js";
import { readNumber } from "../values/number.js";
import { readString } from "../values/string.js";
import { setKey, type Item, type Value, type ValueMap } from "../values/value.js";
import { DuplicateFinder, keyOf } from "./duplicates.js";
import { EnumResolver, type EnumOptions } from "./enums.js";
import { plainKey, slotOf } from "./keys.js";

export interface ValueOptions extends EnumOptions {
  /** What a key that repeats within one map does. By default it is an error. */
  duplicateKeys?: "error" | "last" | undefined;
}

/**
 * Turns nodes into values, and reports what only a value can get wrong.
 * It passes over mistakes, so that one run finds the problems of a broken text too.
 */
export class Loader {
  readonly #text: string;
  readonly #nodes: Uint32Array;
  readonly #options: ValueOptions;
  readonly #report: (problem: Problem) => void;
  #enums: EnumResolver | undefined;
  #duplicates: DuplicateFinder | undefined;
  /** Strings are read in order, so those that end before this offset have no escape. */
  #nextBackslash = -1;

  constructor({ text, nodes }: Tree, options: ValueOptions, report: (problem: Problem) => void) {
    this.#text = text;
    this.#nodes = nodes;
    this.#options = options;
    this.#report = report;
  }

  items(): Item[] {
    return this.#list(0) as Item[];
  }

  value(node: number): Value {
    switch (this.#nodes[node] as Kind) {
      case Kind.String:
        return this.#string(node);
      case Kind.Number:
        return readNumber(this.#text, this.#nodes[node + Field.Start]!, this.#nodes[node + Field.End]!);
      case Kind.Word:
        return this.#slice(node);
      case Kind.BlockMap:
      case Kind.Map:
        return this.#map(node);
      case Kind.BlockList:
      case Kind.List:
      case Kind.MisplacedBlock:
        return this.#list(node);
      case Kind.ListItem:
        return this.value(this.#skipExtras(node + Field.Count));
      case Kind.True:
        return true;
      case Kind.False:
        return false;
      case Kind.Date:
      case Kind.Datetime:
        return this.#date(node);
      case Kind.EnumReference:
        return this.#enum(node);
      case Kind.Module:
        return this.#module(node) as unknown as Value;
      default:
        return null;
    }
  }

  name(node: number): string {
    return this.#nodes[node] === Kind.String ? this.#string(node) : this.#slice(node);
  }

  #slice(node: number): string {
    return this.#text.slice(this.#nodes[node + Field.Start], this.#nodes[node + Field.End]);
  }

  #skipExtras(node: number): number {
    while (this.#nodes[node] === Kind.Comment || this.#nodes[node] === Kind.StrayText) node += Field.Count;
    return node;
  }

  #complain(node: number, complaint: ProblemDescription): null {
    this.#report({ ...complaint, start: this.#nodes[node + Field.Start]!, end: this.#nodes[node + Field.End]! });
    return null;
  }

  #module(node: number): Module {
    const name = this.name(node + Field.Count);
    return new Module(name, this.value(this.#skipExtras(node + 2 * Field.Count)) as ValueMap);
  }

  #list(node: number): Value[] {
    const nodes = this.#nodes;
    const list: Value[] = [];
    for (let child = node + Field.Count, end = after(nodes, node); child < end; child = after(nodes, child)) {
      if (nodes[child] !== Kind.Comment) list.push(this.value(child));
    }
    return list;
  }

  #map(node: number): ValueMap {
    const nodes = this.#nodes;
    const map: ValueMap = {};
    // A bit for each group of slots that a key so far has had, to spare most keys the search for a repeat.
    let seen = 0;
    for (let pair = node + Field.Count, end = after(nodes, node); pair < end; pair = after(nodes, pair)) {
      if (nodes[pair] !== Kind.Pair) {
        this.value(pair); // a misplaced block has problems of its own
        continue;
      }
      const keyNode = keyOf(nodes, pair);
      const valueNode = this.#skipExtras(keyNode + Field.Count);
      const start = nodes[keyNode + Field.Start]!;
      const stop = nodes[keyNode + Field.End]!;
      const slot = slotOf(this.#text, start, stop);
      const plain = nodes[keyNode] === Kind.Word ? plainKey(this.#text, start, stop, slot) : undefined;
      const key = plain ?? this.name(keyNode);
      const bits = plain === undefined ? -1 : 1 << slot;
      if ((seen & bits || plain === undefined) && key in map) {
        if (Object.hasOwn(map, key)) this.#repeat(node, keyNode, key);
        setKey(map, key, this.value(valueNode));
      } else {
        map[key] = this.value(valueNode);
      }
      seen |= bits;
    }
    return map;
  }

  #repeat(map: number, keyNode: number, key: string): void {
    if (this.#options.duplicateKeys === "last") return;
    this.#duplicates ??= new DuplicateFinder({ text: this.#text, nodes: this.#nodes });
    const problem = this.#duplicates.describe(map, keyNode, key);
    if (problem) this.#report(problem);
  }

  #string(node: number): string {
    const text = this.#text;
    const start = this.#nodes[node + Field.Start]!;
    const end = this.#nodes[node + Field.End]!;
    if (this.#nextBackslash < start) {
      const next = text.indexOf("\\", start);
      this.#nextBackslash = next < 0 ? text.length : next;
    }
    const quote = text.charCodeAt(end - 1);
    const isPlain =
      this.#nextBackslash >= end && text.charCodeAt(start) === quote && text.charCodeAt(start + 1) !== quote;
    if (isPlain) return text.slice(start + 1, end - 1);

    const written = text.slice(start, end);
    const string = readString(written);
    if (typeof string === "string") return string;
    this.#report({ ...string, start: start + string.start, end: start + string.end });
    return written;
  }

  #date(node: number): Value {
    const date = readDate(this.#slice(node));
    return "code" in date ? this.#complain(node, date) : date;
  }

  #enum(node: number): Value {
    const member = (this.#enums ??= new EnumResolver(this.#options)).resolve(this.#slice(node));
    return "code" in member ? this.#complain(node, member) : (member.value as Value);
  }
}
