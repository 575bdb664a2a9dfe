// Writes a shape as a JSON Schema file, for editors and for `modcfg check`.
import type { Path } from "../../errors.js";
import { EnumMember, listMembers, type Enums } from "../../values/enum.js";
import { leavesOf } from "../../values/leaves.js";
import { isPlainObject } from "../../values/value.js";
import { DATE_NODE } from "../adapters/nodes.js";
import { defaultAt, tupleDefault } from "../defaults.js";
import type { JsonSchema } from "../json-schema.js";
import { Shape } from "../shape.js";
import { MEMBERS_KEYWORD, PLACEHOLDER_PATTERN } from "./keywords.js";

export interface WriteOptions {
  /** A file is one layer of a config: no key is required, and `$include` and placeholders are allowed. */
  isLayer: boolean;
  /** Whether a key that a map's schema lacks is an error. */
  isClosed: boolean;
  /** Whether a value that the schema holds, such as a default, may be shown at a path. */
  mayShow(value: unknown, path: Path): boolean;
  enums: Enums | undefined;
}

const CONSTRAINTS =
  "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern format minItems maxItems uniqueItems";
const PLACEHOLDER = { type: "string", pattern: PLACEHOLDER_PATTERN };
const INCLUDE = {
  description: "Files whose settings merge under this map.",
  type: ["string", "array"],
  items: { type: "string" },
};

/** A missing section or tuple is filled in from its defaults. */
function isRequired(parent: Shape, key: string, trail: Shape[] = []): boolean {
  const shape = parent.child(key);
  if (!parent.requires(key) || shape.default !== undefined || tupleDefault(shape)) return false;
  return (
    !shape.isSection ||
    trail.some((outer) => shape.isSameAs(outer)) ||
    shape.keys.some((inner) => isRequired(shape, inner, [...trail, shape]))
  );
}

function withPlaceholder(node: JsonSchema): JsonSchema {
  if (node.anyOf) return { ...node, anyOf: [...node.anyOf, PLACEHOLDER] };
  const isConstrained = ["enum", "minLength", "maxLength", "pattern", "format"].some(
    (keyword) => node[keyword] !== undefined,
  );
  if (isConstrained) return { anyOf: [node, PLACEHOLDER] };
  // A pattern says nothing about values of other types.
  return node.type === undefined || node.type.includes("string")
    ? node
    : { ...node, type: [...new Set([node.type, "string"].flat())], pattern: PLACEHOLDER_PATTERN };
}

class Writer {
  readonly definitions: Record<string, JsonSchema> = {};
  readonly #options: WriteOptions;
  readonly #root: Shape;
  /** The maps and lists that are being written, and the names of those that turn up inside themselves. */
  readonly #open = new Map<JsonSchema, string | undefined>();
  #count = 0;

  constructor(root: Shape, options: WriteOptions) {
    this.#root = root;
    this.#options = options;
  }

  write(shape: Shape, path: Path): JsonSchema {
    const { isLayer } = this.#options;
    const branches = shape.annotation("isPreprocessed")
      ? [{}]
      : shape.branches.map((branch) => this.#branch(branch.shape, branch.nodes, path));
    const areChoices =
      branches.length > 1 && branches.every((branch) => branch.enum && Object.keys(branch).length <= 2);
    const own = areChoices ? this.#choices(shape, path) : branches.length === 1 ? branches[0]! : { anyOf: branches };
    return {
      title: shape.annotation("title"),
      description: shape.description,
      deprecated: shape.annotation("deprecated"),
      deprecationMessage: shape.annotation("deprecationMessage"),
      default: this.#shown(defaultAt(this.#root, path) ?? shape.default, path),
      ...(isLayer && path.length > 0 ? withPlaceholder(own) : own),
    };
  }

  /** As JSON has it, and without what may not be shown. */
  #shown(value: unknown, path: Path): unknown {
    if (isPlainObject(value)) {
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, this.#shown(each, [...path, key])]));
    }
    const isJson = leavesOf([value]).every(
      ([, leaf]) => leaf !== undefined && (typeof leaf !== "number" || Number.isFinite(leaf)),
    );
    return isJson && this.#options.mayShow(value, path) ? value : undefined;
  }

  #choices(shape: Shape, path: Path): JsonSchema {
    const choices = shape.listedChoices;
    const type = shape.types.length === 1 ? { type: shape.types[0]! } : {};
    if (!choices.every((choice) => this.#options.mayShow(choice, path))) return type;
    const given = listMembers(this.#options.enums ?? []).map(
      ({ name, value }) => [name, value instanceof EnumMember ? value.value : value] as const,
    );
    const members = [...given, ...Object.entries(shape.annotation("members") ?? {})].filter(
      ([name, value]) => name !== value && choices.includes(value),
    );
    return { ...type, enum: choices, ...(members.length > 0 && { [MEMBERS_KEYWORD]: Object.fromEntries(members) }) };
  }

  #branch(shape: Shape, nodes: JsonSchema[], path: Path): JsonSchema {
    if (shape.choices) return this.#choices(shape, path);
    const isDate = shape.types.length === 0 && shape.annotation("format") === DATE_NODE.format;
    if (isDate) return { anyOf: ["date", "date-time"].map((format) => ({ type: "string", format })) };
    const constraints = CONSTRAINTS.split(" ").map((keyword) => [keyword, shape.annotation(keyword)]);
    const own: JsonSchema = {
      ...(shape.types.length > 0 && { type: shape.types.length === 1 ? shape.types[0]! : shape.types }),
      ...Object.fromEntries(constraints),
    };
    const holder = nodes.find((node) => node.properties || node.prefixItems || node.items || node.additionalProperties);
    if (!holder) return own;
    if (this.#open.has(holder)) {
      this.#open.set(holder, this.#open.get(holder) ?? `recursive${++this.#count}`);
      return { anyOf: [{ $ref: `#/$defs/${this.#open.get(holder)}` }] };
    }
    this.#open.set(holder, undefined);
    const whole = {
      ...own,
      ...(shape.is("array") && this.#items(shape, path)),
      ...(shape.is("object") && this.#keys(shape, path)),
    };
    const name = this.#open.get(holder);
    this.#open.delete(holder);
    if (name) this.definitions[name] = whole;
    return whole;
  }

  #items(shape: Shape, path: Path): JsonSchema {
    const count = shape.annotation("prefixItems")?.length ?? 0;
    const item = (index: number, step: string | number): JsonSchema => this.write(shape.child(index), [...path, step]);
    const prefixItems = Array.from({ length: count }, (_, index) => item(index, index));
    return { ...(count > 0 && { prefixItems }), items: shape.annotation("items") === false ? false : item(count, "*") };
  }

  #keys(shape: Shape, path: Path): JsonSchema {
    const { isLayer, isClosed } = this.#options;
    const required = isLayer ? [] : shape.keys.filter((key) => isRequired(shape, key));
    const own = shape.keys.map((key) => [key, this.write(shape.child(key), [...path, key])]);
    const other = shape.child("*");
    const forbidsOthers = isClosed && (!shape.isOpen || shape.keys.length > shape.properties.length);
    return {
      properties: {
        ...(isLayer && { $include: INCLUDE }),
        ...(isLayer && path.length === 0 && { $schema: { type: "string" } }),
        ...Object.fromEntries(own),
      },
      ...(required.length > 0 && { required }),
      additionalProperties: forbidsOthers ? false : other === Shape.ANY ? undefined : this.write(other, [...path, "*"]),
    };
  }
}

/** A schema of draft 2020-12. Keywords that it lacks are `undefined`. */
export function toJsonSchema(shape: Shape, options: WriteOptions): JsonSchema {
  const writer = new Writer(shape, options);
  const root = writer.write(shape, []);
  const $defs = Object.keys(writer.definitions).length > 0 ? writer.definitions : undefined;
  return { $schema: "https://json-schema.org/draft/2020-12/schema", ...root, $defs };
}
