import { Field } from "../syntax/engine.js";
import { Kind } from "../syntax/generated/kind.js";
import type { Complaint, Problem } from "../syntax/problem.js";
import { after, type Tree } from "../syntax/tree.js";
import { readDate } from "../values/date.js";
import { Module } from "../values/module.js";
import { readNumber } from "../values/number.js";
import { readString } from "../values/string.js";
import { setKey, type Item, type Value, type ValueMap } from "../values/value.js";
import { DuplicateFinder, keyOf } from "./duplicates.js";
import { EnumResolver, type EnumOptions } from "./enums.js";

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
        return readNumber(this.#slice(node));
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

  #complain(node: number, complaint: Complaint): null {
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
    for (let pair = node + Field.Count, end = after(nodes, node); pair < end; pair = after(nodes, pair)) {
      if (nodes[pair] !== Kind.Pair) {
        this.value(pair); // a misplaced block has problems of its own
        continue;
      }
      const keyNode = keyOf(nodes, pair);
      const valueNode = this.#skipExtras(keyNode + Field.Count);
      const key = this.name(keyNode);
      if (key in map) {
        if (Object.hasOwn(map, key)) this.#repeat(node, keyNode, key);
        setKey(map, key, this.value(valueNode));
      } else {
        map[key] = this.value(valueNode);
      }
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
    const written = this.#slice(node);
    const string = readString(written);
    if (typeof string === "string") return string;
    const start = this.#nodes[node + Field.Start]!;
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
