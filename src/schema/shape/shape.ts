// A shape is what a schema says about one value's keys and types, whatever its library. It is a read-only view of JSON
// Schema nodes, and `child` and `at` lead to the shapes inside it.
//
// - A branch is one way to fit the schema: `string | { a: number }` has two.
// - An alternative is a branch that is a map, such as that `{ a: number }`.
// - A section is a single map with known keys, such as `{ host, port }`. A record has any keys, and values of one type.
// - The choices are the values that an `enum` or a `const` lists.
//
// A shape does not validate. It ignores `not`, and it follows `if` only through `extendedBy`.
import type { Path } from "../../errors.js";
import { toIndex, valueAt } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import {
  branchesOf,
  choicesOf,
  propertySchemas,
  jsonTypeOf,
  typesOf,
  itemOrExtraKeySchemas,
  type Branch,
} from "./branches.js";
import { findSubschema, type JsonSchema, type Subschema } from "../json-schema.js";

const unique = <T>(items: T[]): T[] => [...new Set(items)];

export class Shape {
  static #any: Shape | undefined;

  // A getter, since a static value would keep this class in every bundle.
  static get ANY(): Shape {
    return (Shape.#any ??= new Shape([[]]));
  }

  readonly #branches: Branch[];
  readonly #nodes: JsonSchema[];
  readonly #children = new Map<string | undefined, Shape>();
  #alternatives: Shape[] | undefined;
  #listedChoices: unknown[] | undefined;
  /** The JSON Schema types that it allows. The list is empty if it allows any. */
  readonly types: string[];
  /** The keys that its nodes name under `properties`. */
  readonly properties: string[];
  /** All known keys: the `properties`, and the keys that a record takes from an enum. */
  readonly keys: string[];

  constructor(branches: Branch[]) {
    this.#branches = branches;
    this.#nodes = unique(branches.flat());
    const types = branches.map(typesOf);
    this.types = types.includes(undefined) ? [] : unique(types.flat() as string[]);
    const entries = this.#nodes.flatMap(({ properties = {} }) => Object.entries(properties));
    this.properties = unique(entries.filter(([, inner]) => inner !== false).map(([key]) => key));
    const names = this.#nodes.flatMap(({ propertyNames }) => (propertyNames && Shape.of(propertyNames).choices) || []);
    this.keys = unique([...this.properties, ...names.map(String)]);
  }

  /** Returns the shape of a value that must fit all of these schemas. */
  static of(...schemas: Subschema[]): Shape {
    return new Shape(branchesOf(schemas));
  }

  /** Returns a shape with the type of `value`, or `ANY` unless that is a number, boolean, string, map or list. */
  static like(value: unknown): Shape {
    const isTyped = ["number", "boolean", "string"].includes(typeof value) || isCollection(value);
    return isTyped ? Shape.of({ type: jsonTypeOf(value) }) : Shape.ANY;
  }

  /** Returns whether `type` is among its `types`, which is never so for a shape that allows any type. */
  is(type: string): boolean {
    return this.types.includes(type);
  }

  /** Whether it allows keys beyond `keys`, as a record or a value of any type does. */
  get isOpen(): boolean {
    const isOpen = (branch: Branch): boolean =>
      branch.some((node) => node.additionalProperties || node.patternProperties) ||
      branch.every((node) => node.additionalProperties !== false && Object.keys(node.properties ?? {}).length === 0);
    return (
      this.types.length === 0 || this.#branches.some((branch) => typesOf(branch)!.includes("object") && isOpen(branch))
    );
  }

  /** Whether it is a single map with known keys, and not a union. */
  get isSection(): boolean {
    return this.#branches.length === 1 && this.types.join() === "object" && this.keys.length > 0;
  }

  /** Returns a keyword's value in the first node that has it. Outer nodes come first. */
  annotation<Keyword extends keyof JsonSchema>(keyword: Keyword): JsonSchema[Keyword] | undefined {
    return this.#nodes.find((node) => node[keyword] !== undefined)?.[keyword];
  }

  get default(): unknown {
    return this.annotation("default");
  }

  get description(): string | undefined {
    return this.annotation("description");
  }

  /** Whether the schema converts this value, or a part of it. */
  get converts(): boolean {
    return this.#nodes.some((node) => findSubschema(node, (inner) => inner.converts));
  }

  /** The values that it lists, though a union may allow others too. */
  get listedChoices(): unknown[] {
    return (this.#listedChoices ??= unique(this.#branches.flatMap((branch) => choicesOf(branch) ?? [])));
  }

  /** All values that it allows, or `undefined` unless every branch lists its values. */
  get choices(): unknown[] | undefined {
    return this.#branches.length > 0 && this.#branches.every(choicesOf) ? this.listedChoices : undefined;
  }

  /** Whether it allows strings beyond its listed choices. */
  get takesAnyText(): boolean {
    return (
      this.is("string") && this.#branches.some((branch) => typesOf(branch)!.includes("string") && !choicesOf(branch))
    );
  }

  /** Returns the listed choice that the reference `:name` stands for, as `{ value }`, or `undefined`. */
  choiceNamed(name: string): { value: unknown } | undefined {
    const choices = this.listedChoices;
    const members = this.#nodes.map((node) => valueAt(node.members, [name]));
    const value = [name, ...members].find((each) => choices.includes(each));
    return value === undefined ? undefined : { value };
  }

  /** The shape of each branch that is a map. */
  get alternatives(): Shape[] {
    return (this.#alternatives ??=
      this.#branches.length === 1
        ? [this].filter((shape) => shape.is("object"))
        : this.#branches.map((branch) => new Shape([branch])).filter((shape) => shape.is("object")));
  }

  /** Returns the union of the given shapes, which are some of its `alternatives` or `branches`. */
  only(alternatives: Shape[]): Shape {
    return alternatives.length === 1 ? alternatives[0]! : new Shape(alternatives.flatMap((each) => each.#branches));
  }

  /** Each branch as a shape of its own, with its nodes. */
  get branches(): { shape: Shape; nodes: JsonSchema[] }[] {
    return this.#branches.map((nodes) => ({ shape: new Shape([nodes]), nodes }));
  }

  /**
   * Returns a shape that must also fit the schemas that `conditional` gives for each node, such as the `then` of an
   * `if`. The added nodes are extended in turn.
   */
  extendedBy(conditional: (node: JsonSchema) => Subschema[]): Shape {
    const extend = (branch: Branch, added: Branch): Branch[] => {
      const more = added.flatMap(conditional).filter((node) => !branch.includes(node as JsonSchema));
      return more.length === 0 ? [branch] : branchesOf(more).flatMap((each) => extend([...branch, ...each], each));
    };
    return this.#nodes.some((node) => conditional(node).length > 0)
      ? new Shape(this.#branches.flatMap((each) => extend(each, each)))
      : this;
  }

  /**
   * Returns whether this shape has map nodes, and `other` has all of them. That is how a recursive schema is detected.
   */
  isSameAs(other: Shape): boolean {
    const maps = this.#nodes.filter((node) => node.properties);
    return maps.length > 0 && maps.every((node) => other.#nodes.includes(node));
  }

  /** Returns whether any branch lists the key as required. */
  requires(key: string): boolean {
    return this.#nodes.some((node) => node.required?.includes(key));
  }

  /** Returns whether a value of this shape may have this path. */
  allows([step, ...rest]: Path): boolean {
    if (step === undefined) return true;
    const isItem = this.is("array") && toIndex(step) !== undefined;
    return (isItem || this.isOpen || this.keys.includes(String(step))) && this.child(step).allows(rest);
  }

  /** Returns the shape of the value at a key or an index, or `ANY` if the schema says nothing about it. */
  child(step: string | number): Shape {
    // All items of a list share one cached shape, and so do all values of a record.
    const isAlike = !this.#nodes.some(
      (node) => node.prefixItems || node.patternProperties || propertySchemas(node, step).length > 0,
    );
    const cacheKey = !isAlike ? `${typeof step}.${step}` : toIndex(step) === undefined ? undefined : typeof step;
    if (!this.#children.has(cacheKey)) {
      const find = (inNode: typeof propertySchemas): Subschema[][] =>
        this.#branches.map((branch) => branch.flatMap((node) => inNode(node, step))).filter((all) => all.length > 0);
      const named = find(propertySchemas);
      const inner = named.length > 0 ? named : find(itemOrExtraKeySchemas);
      this.#children.set(cacheKey, inner.length > 0 ? new Shape(inner.flatMap((all) => branchesOf(all))) : Shape.ANY);
    }
    return this.#children.get(cacheKey)!;
  }

  /** Returns the shape of the value at a path, or `ANY` if the schema says nothing about it. */
  at(path: Path): Shape {
    return path.reduce<Shape>((shape, step) => shape.child(step), this);
  }
}
