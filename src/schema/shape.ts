// What a schema tells about keys and types, read from its JSON Schema.
import type { Path } from "../errors.js";
import { toIndex } from "../values/path.js";
import type { JsonSchema } from "./json-schema.js";

const typeOf = (value: unknown): string => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

function typesOf(node: JsonSchema): string[] {
  const choices = node.enum ?? ("const" in node ? [node.const] : undefined);
  return choices?.map(typeOf) ?? [node.type ?? []].flat();
}

const isUnion = (node: JsonSchema): boolean => Boolean(node.anyOf ?? node.oneOf ?? node.allOf);

export class Shape {
  /** The node, and all its alternatives. */
  readonly #nodes: JsonSchema[];
  readonly #children = new Map<string, Shape>();
  /** JSON's names. None if any type may do. */
  readonly types: string[];

  constructor(...nodes: JsonSchema[]) {
    const all = new Set(nodes);
    for (const node of all) for (const inner of [node.anyOf, node.oneOf, node.allOf].flat()) if (inner) all.add(inner);
    this.#nodes = [...all];
    const types = this.#nodes.filter((node) => !isUnion(node) || node.type).map(typesOf);
    this.types = types.some((each) => each.length === 0) ? [] : [...new Set(types.flat())];
  }

  /** A shape with the types of a value that is already there. */
  static of(value: unknown): Shape {
    return new Shape(
      ["number", "boolean", "string"].includes(typeof value) || Array.isArray(value) ? { type: typeOf(value) } : {},
    );
  }

  is(type: string): boolean {
    return this.types.includes(type);
  }

  get keys(): string[] {
    return [
      ...new Set(
        this.#nodes.flatMap((node) => node.propertyNames?.enum?.map(String) ?? Object.keys(node.properties ?? {})),
      ),
    ];
  }

  /** Whether keys beyond `keys` may be meant. */
  get isOpen(): boolean {
    const isOpen = (node: JsonSchema): boolean =>
      Boolean(node.additionalProperties ?? (node.patternProperties || Object.keys(node.properties ?? {}).length === 0));
    return this.types.length === 0 || this.#nodes.some((node) => typesOf(node).includes("object") && isOpen(node));
  }

  get default(): unknown {
    return this.#nodes.find((node) => node.default !== undefined)?.default;
  }

  get description(): string | undefined {
    return this.#nodes.find((node) => node.description)?.description;
  }

  get choices(): unknown[] | undefined {
    const leaves = this.#nodes.filter((node) => !isUnion(node));
    const areAll = leaves.length > 0 && leaves.every((node) => node.enum || "const" in node);
    return areAll ? leaves.flatMap((node) => node.enum ?? [node.const]) : undefined;
  }

  /** Whether it is one kind of map with known keys, and not a choice of several. */
  get isSection(): boolean {
    return (
      this.types.join() === "object" &&
      this.keys.length > 0 &&
      !this.#nodes.some((node) => (node.anyOf ?? node.oneOf ?? []).length > 1)
    );
  }

  /** Without those of a union's maps that a key such as `kind` rules out. */
  narrowedTo(valueOf: (key: string) => unknown): Shape {
    const fits = ({ properties = {} }: JsonSchema): boolean =>
      Object.entries(properties).every(
        ([key, inner]) => valueOf(key) === undefined || (new Shape(inner).choices?.includes(valueOf(key)) ?? true),
      );
    const unions = this.#nodes
      .map((node) => node.anyOf ?? node.oneOf ?? [])
      .filter((union) => union.some((node) => node.properties && fits(node)));
    const ruledOut = unions.flat().filter((node) => !fits(node));
    return ruledOut.length === 0
      ? this
      : new Shape(...this.#nodes.filter((node) => !isUnion(node) && !ruledOut.includes(node)));
  }

  requires(key: string): boolean {
    return this.#nodes.some((node) => node.required?.includes(key));
  }

  child(step: string | number): Shape {
    let child = this.#children.get(String(step));
    if (!child) this.#children.set(String(step), (child = new Shape(...this.#innerNodes(step))));
    return child;
  }

  at(path: Path): Shape {
    return path.reduce<Shape>((shape, step) => shape.child(step), this);
  }

  #innerNodes(step: string | number): JsonSchema[] {
    const named = this.#nodes.flatMap(({ properties = {} }) =>
      Object.hasOwn(properties, step) ? [properties[step]!] : [],
    );
    if (named.length > 0) return named;
    const index = toIndex(step);
    return this.#nodes
      .flatMap((node) => [
        index !== undefined && (node.prefixItems?.[index] ?? node.items),
        node.additionalProperties,
        ...Object.values(node.patternProperties ?? {}),
      ])
      .filter((node) => typeof node === "object");
  }
}
