import { valuesEqual } from "./equal.js";
import type { Value, ValueMap } from "./value.js";

/** A named map or list at the top level of a document. */
export class Module<Contents extends object = ValueMap | Value[]> {
  readonly name: string;
  readonly contents: Contents;

  constructor(name: string, contents: Contents) {
    this.name = name;
    this.contents = contents;
    Object.freeze(this);
  }

  /** Returns `true` if the other is a module with the same name and equal contents. */
  equals(other: unknown): boolean {
    return other instanceof Module && this.name === other.name && valuesEqual(this.contents, other.contents);
  }

  /** Yields the name and then the contents, so that `const [name, contents] = module` works. */
  *[Symbol.iterator](): Iterator<string | Contents> {
    yield this.name;
    yield this.contents;
  }
}

/** A top-level part of a document: a module, a map or a list. */
export type Item = Module | ValueMap | Value[];
