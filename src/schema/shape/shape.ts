// What a schema tells about the keys and types of one value.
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
  /** JSON's names. None if any type may do. */
  readonly types: string[];
  /** The keys that it names one by one. */
  readonly properties: string[];
  /** Those, and the keys that a record takes from an enum. */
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

  /** For a value that fits all of these. */
  static of(...schemas: Subschema[]): Shape {
    return new Shape(branchesOf(schemas));
  }

  /** With the type of a value that is already there. */
  static like(value: unknown): Shape {
    const isTyped = ["number", "boolean", "string"].includes(typeof value) || isCollection(value);
    return isTyped ? Shape.of({ type: jsonTypeOf(value) }) : Shape.ANY;
  }

  is(type: string): boolean {
    return this.types.includes(type);
  }

  /** Whether keys beyond `keys` may be meant. */
  get isOpen(): boolean {
    const isOpen = (branch: Branch): boolean =>
      branch.some((node) => node.additionalProperties || node.patternProperties) ||
      branch.every((node) => node.additionalProperties !== false && Object.keys(node.properties ?? {}).length === 0);
    return (
      this.types.length === 0 || this.#branches.some((branch) => typesOf(branch)!.includes("object") && isOpen(branch))
    );
  }

  /** Whether it is one kind of map with known keys, and not a choice of several. */
  get isSection(): boolean {
    return this.#branches.length === 1 && this.types.join() === "object" && this.keys.length > 0;
  }

  /** What the outermost node that has this keyword says. */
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

  /** All values that it allows, if it lists them. */
  get choices(): unknown[] | undefined {
    return this.#branches.length > 0 && this.#branches.every(choicesOf) ? this.listedChoices : undefined;
  }

  /** Whether it takes strings beyond those that it lists. */
  get takesAnyText(): boolean {
    return (
      this.is("string") && this.#branches.some((branch) => typesOf(branch)!.includes("string") && !choicesOf(branch))
    );
  }

  /** The listed choice that `:name` stands for. */
  choiceNamed(name: string): { value: unknown } | undefined {
    const choices = this.listedChoices;
    const members = this.#nodes.map((node) => valueAt(node.members, [name]));
    const value = [name, ...members].find((each) => choices.includes(each));
    return value === undefined ? undefined : { value };
  }

  /** Each kind of map that it may be. */
  get alternatives(): Shape[] {
    return (this.#alternatives ??=
      this.#branches.length === 1
        ? [this].filter((shape) => shape.is("object"))
        : this.#branches.map((branch) => new Shape([branch])).filter((shape) => shape.is("object")));
  }

  /** With only these of its `alternatives` or `branches`. */
  only(alternatives: Shape[]): Shape {
    return alternatives.length === 1 ? alternatives[0]! : new Shape(alternatives.flatMap((each) => each.#branches));
  }

  /** Each branch by itself. */
  get branches(): { shape: Shape; nodes: JsonSchema[] }[] {
    return this.#branches.map((nodes) => ({ shape: new Shape([nodes]), nodes }));
  }

  /** With the further schemas that `conditional` gives for each of its nodes, such as the `then` of an `if`. */
  extendedBy(conditional: (node: JsonSchema) => Subschema[]): Shape {
    const extend = (branch: Branch, added: Branch): Branch[] => {
      const more = added.flatMap(conditional).filter((node) => !branch.includes(node as JsonSchema));
      return more.length === 0 ? [branch] : branchesOf(more).flatMap((each) => extend([...branch, ...each], each));
    };
    return this.#nodes.some((node) => conditional(node).length > 0)
      ? new Shape(this.#branches.flatMap((each) => extend(each, each)))
      : this;
  }

  /** Whether `other` has all of this shape's map nodes, which is how a recursive schema is noticed. */
  isSameAs(other: Shape): boolean {
    const maps = this.#nodes.filter((node) => node.properties);
    return maps.length > 0 && maps.every((node) => other.#nodes.includes(node));
  }

  requires(key: string): boolean {
    return this.#nodes.some((node) => node.required?.includes(key));
  }

  /** Whether a value may stand at this path. */
  allows([step, ...rest]: Path): boolean {
    if (step === undefined) return true;
    const isItem = this.is("array") && toIndex(step) !== undefined;
    return (isItem || this.isOpen || this.keys.includes(String(step))) && this.child(step).allows(rest);
  }

  child(step: string | number): Shape {
    // All items of a list are alike, and so are all values of a record.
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

  at(path: Path): Shape {
    return path.reduce<Shape>((shape, step) => shape.child(step), this);
  }
}
