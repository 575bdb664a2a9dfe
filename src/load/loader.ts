import { Field } from "../syntax/engine.js";
import { Kind } from "../syntax/generated/kind.js";
import type { ProblemDescription, Problem } from "../syntax/problem.js";
import { afterSubtree, type FlatTree } from "../syntax/tree.js";
import { readDate } from "../values/date.js";
import { Module, type Item } from "../values/module.js";
import { readNumber } from "../values/number.js";
import { readString } from "../values/string.js";
import { setKey, type Value, type ValueMap } from "../values/value.js";
import { DuplicateFinder, keyNodeOf } from "./duplicates.js";
import { EnumResolver, type EnumOptions } from "./enums.js";
import { readCachedKey, cacheSlotOf } from "./keys.js";

export interface ValueOptions extends EnumOptions {
  /** The effect of a key that repeats within one map: an error, as by default, or the last value wins. */
  duplicateKeys?: "error" | "last" | undefined;
}

/**
 * Turns a flat tree's nodes into values, and reports invalid values: bad dates and escapes, unknown enum references and
 * repeated keys. It skips mistakes, so that one run finds the problems of a broken text too.
 */
export class Loader {
  readonly #text: string;
  readonly #nodes: Uint32Array;
  readonly #options: ValueOptions;
  readonly #report: (problem: Problem) => void;
  #enums: EnumResolver | undefined;
  #duplicates: DuplicateFinder | undefined;
  /** The offset of the next backslash. Strings are read in order, so those that end before it have no escape. */
  #nextBackslash = -1;

  constructor({ text, nodes }: FlatTree, options: ValueOptions, report: (problem: Problem) => void) {
    this.#text = text;
    this.#nodes = nodes;
    this.#options = options;
    this.#report = report;
  }

  /** Returns the values of the document's top-level items. */
  readItems(): Item[] {
    return this.#readList(0) as Item[];
  }

  /** Returns the value of the node at this index. A mistake gives `null`. */
  readValue(node: number): Value {
    switch (this.#nodes[node] as Kind) {
      case Kind.String:
        return this.#readString(node);
      case Kind.Number:
        return readNumber(this.#text, this.#nodes[node + Field.Start]!, this.#nodes[node + Field.End]!);
      case Kind.Word:
        return this.#textOfNode(node);
      case Kind.BlockMap:
      case Kind.Map:
        return this.#readMap(node);
      case Kind.BlockList:
      case Kind.List:
      case Kind.MisplacedBlock:
        return this.#readList(node);
      case Kind.ListItem:
        return this.readValue(this.#skipExtras(node + Field.Count));
      case Kind.True:
        return true;
      case Kind.False:
        return false;
      case Kind.Date:
      case Kind.Datetime:
        return this.#readDate(node);
      case Kind.EnumReference:
        return this.#readEnum(node);
      case Kind.Module:
        return this.#readModule(node) as unknown as Value;
      default:
        return null;
    }
  }

  /** Returns the text of a key or a module's name, without its quotes and escapes. */
  readName(node: number): string {
    return this.#nodes[node] === Kind.String ? this.#readString(node) : this.#textOfNode(node);
  }

  #textOfNode(node: number): string {
    return this.#text.slice(this.#nodes[node + Field.Start], this.#nodes[node + Field.End]);
  }

  /** Returns the first node from this one on that is neither a comment nor stray text. */
  #skipExtras(node: number): number {
    while (this.#nodes[node] === Kind.Comment || this.#nodes[node] === Kind.StrayText) node += Field.Count;
    return node;
  }

  /** Reports a problem with a node's range, and returns `null` to use as the node's value. */
  #reportAt(node: number, description: ProblemDescription): null {
    this.#report({ ...description, start: this.#nodes[node + Field.Start]!, end: this.#nodes[node + Field.End]! });
    return null;
  }

  #readModule(node: number): Module {
    const name = this.readName(node + Field.Count);
    return new Module(name, this.readValue(this.#skipExtras(node + 2 * Field.Count)) as ValueMap);
  }

  #readList(node: number): Value[] {
    const nodes = this.#nodes;
    const list: Value[] = [];
    for (
      let child = node + Field.Count, end = afterSubtree(nodes, node);
      child < end;
      child = afterSubtree(nodes, child)
    ) {
      if (nodes[child] !== Kind.Comment) list.push(this.readValue(child));
    }
    return list;
  }

  /** Returns the object for a map's node, and reports its repeated keys. */
  #readMap(node: number): ValueMap {
    const nodes = this.#nodes;
    const map: ValueMap = {};
    // Each key sets the bit of its cache slot, modulo 32. A key whose bit is not yet set cannot be a repeat.
    let seen = 0;
    for (let pair = node + Field.Count, end = afterSubtree(nodes, node); pair < end; pair = afterSubtree(nodes, pair)) {
      if (nodes[pair] !== Kind.Pair) {
        this.readValue(pair); // read only to report the problems inside a misplaced block
        continue;
      }
      const keyNode = keyNodeOf(nodes, pair);
      const valueNode = this.#skipExtras(keyNode + Field.Count);
      const start = nodes[keyNode + Field.Start]!;
      const stop = nodes[keyNode + Field.End]!;
      const slot = cacheSlotOf(this.#text, start, stop);
      const plain = nodes[keyNode] === Kind.Word ? readCachedKey(this.#text, start, stop, slot) : undefined;
      const key = plain ?? this.readName(keyNode);
      const bits = plain === undefined ? -1 : 1 << slot;
      if ((seen & bits || plain === undefined) && key in map) {
        if (Object.hasOwn(map, key)) this.#reportDuplicate(node, keyNode, key);
        setKey(map, key, this.readValue(valueNode));
      } else {
        map[key] = this.readValue(valueNode);
      }
      seen |= bits;
    }
    return map;
  }

  /** Reports a repeated key of a map, unless the options let the last one win. */
  #reportDuplicate(map: number, keyNode: number, key: string): void {
    if (this.#options.duplicateKeys === "last") return;
    this.#duplicates ??= new DuplicateFinder({ text: this.#text, nodes: this.#nodes });
    const problem = this.#duplicates.describe(map, keyNode, key);
    if (problem) this.#report(problem);
  }

  /** Returns the value of a string's node. An invalid literal is reported, and returned as it is written. */
  #readString(node: number): string {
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

  #readDate(node: number): Value {
    const date = readDate(this.#textOfNode(node));
    return "code" in date ? this.#reportAt(node, date) : date;
  }

  #readEnum(node: number): Value {
    const member = (this.#enums ??= new EnumResolver(this.#options)).resolve(this.#textOfNode(node));
    return "code" in member ? this.#reportAt(node, member) : (member.value as Value);
  }
}
