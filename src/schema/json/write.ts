// Writes a shape as a JSON Schema file, for editors and for `modcfg check`.
// The result may accept what the program rejects, but must never reject what the program accepts.
import type { Path } from "../../errors.js";
import { EnumMember, listMembers, type Enums } from "../../values/enum.js";
import { leavesOf } from "../../values/leaves.js";
import { valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { DATE_NODE } from "../adapters/nodes.js";
import { childDefault } from "../shape/defaults.js";
import type { JsonSchema } from "../json-schema.js";
import { Shape } from "../shape/shape.js";
import { MEMBERS_KEYWORD, PLACEHOLDER_PATTERN, UTF16_KEYWORD } from "./keywords.js";
import { areDiscriminated, mapDefaultsOf, hidesDroppedKeys, isRequired, takesOtherValues } from "./leniency.js";

export interface JsonSchemaOptions {
  /** Whether the file is one of a config's sources: no key is required, and `$include` and placeholders are allowed. */
  isLayer: boolean;
  /** Whether a key that a map's schema lacks is an error. */
  isClosed: boolean;
  /** Returns whether a value that the schema holds, such as a default, may be shown at a path. */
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

/** What the enclosing maps and lists pass down to the value that is being written. */
interface WriteContext {
  path: Path;
  /** The value's default, which may be a part of an enclosing section's default. */
  default: unknown;
  /** The maps that any default of an enclosing section holds at this path. */
  defaults: unknown[];
  /** The shapes that the other branches of enclosing unions have at this path, if the program accepts their keys. */
  otherBranches: Shape[];
  /** Whether the program accepts the keys of a union's other branches. */
  mixesBranches: boolean;
}

/** Returns a node that also accepts text with a `${…}` placeholder. */
function allowPlaceholder(node: JsonSchema): JsonSchema {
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

/** Converts shapes to JSON Schema nodes, and collects the recursive ones in `definitions`. */
class JsonSchemaWriter {
  readonly definitions: Record<string, JsonSchema> = {};
  readonly #options: JsonSchemaOptions;
  /** The stack of maps and lists that are being written. One that recurs inside itself gets a definition's name. */
  readonly #open: { holders: JsonSchema[]; name?: string }[] = [];
  #count = 0;

  constructor(options: JsonSchemaOptions) {
    this.#options = options;
  }

  /** Returns the JSON Schema node for a shape, with its branches, its description and its default. */
  write(shape: Shape, context: WriteContext): JsonSchema {
    const { isLayer } = this.#options;
    const { path } = context;
    const mixesBranches = context.mixesBranches || hidesDroppedKeys(shape);
    const defaults = [...context.defaults, ...mapDefaultsOf(shape)];
    const otherBranches = [
      ...context.otherBranches,
      ...(mixesBranches && shape.alternatives.length > 1 ? shape.alternatives : []),
    ];
    const branches = shape.annotation("isPreprocessed")
      ? [{}]
      : [
          ...shape.branches.map((branch) =>
            this.#writeBranch(branch.shape, branch.nodes, {
              ...context,
              defaults,
              otherBranches,
              mixesBranches,
            }),
          ),
          ...(takesOtherValues(shape) ? [{}] : []),
        ];
    const areChoices =
      branches.length > 1 && branches.every((branch) => branch.enum && Object.keys(branch).length <= 2);
    const own = areChoices
      ? this.#writeChoices(shape, path)
      : branches.length === 1
        ? branches[0]!
        : { anyOf: branches };
    return {
      title: shape.annotation("title"),
      description: shape.description,
      deprecated: shape.annotation("deprecated"),
      deprecationMessage: shape.annotation("deprecationMessage"),
      default: this.#showableDefault(context.default, path),
      ...(isLayer && path.length > 0 ? allowPlaceholder(own) : own),
    };
  }

  /** Returns a default with `undefined` in place of each part that is secret, or that JSON cannot hold. */
  #showableDefault(value: unknown, path: Path): unknown {
    if (isPlainObject(value)) {
      return Object.fromEntries(
        Object.entries(value).map(([key, each]) => [key, this.#showableDefault(each, [...path, key])]),
      );
    }
    const isJson = leavesOf([value]).every(
      ([, leaf]) => leaf !== undefined && (typeof leaf !== "number" || Number.isFinite(leaf)),
    );
    return isJson && this.#options.mayShow(value, path) ? value : undefined;
  }

  /**
   * Returns the `enum` node for a shape's choices, with the members' names. If a choice is secret, it has only the
   * type.
   */
  #writeChoices(shape: Shape, path: Path): JsonSchema {
    const choices = shape.listedChoices;
    // A member of `defineEnum` is an object to the program, but JSON holds its reference as a string.
    const own = choices.filter((choice) => choice instanceof EnumMember).map((each) => [each.name, each] as const);
    const type = shape.types.length === 1 && own.length === 0 ? { type: shape.types[0]! } : {};
    if (!choices.every((choice) => this.#options.mayShow(choice, path))) return type;
    const given = listMembers(this.#options.enums ?? []).map(
      ({ name, value }) => [name, value instanceof EnumMember ? value.value : value] as const,
    );
    const members = [...given, ...own, ...Object.entries(shape.annotation("members") ?? {})].filter(
      ([name, value]) => name !== value && choices.includes(value),
    );
    return { ...type, enum: choices, ...(members.length > 0 && { [MEMBERS_KEYWORD]: Object.fromEntries(members) }) };
  }

  /** Returns the node for one branch of a shape. A map or list that recurs inside itself becomes a `$ref`. */
  #writeBranch(shape: Shape, nodes: JsonSchema[], context: WriteContext): JsonSchema {
    if (shape.choices) return this.#writeChoices(shape, context.path);
    const isDate = shape.types.length === 0 && shape.annotation("format") === DATE_NODE.format;
    if (isDate) return { anyOf: ["date", "date-time"].map((format) => ({ type: "string", format })) };
    const constraints = CONSTRAINTS.split(" ").map((keyword) => [keyword, shape.annotation(keyword)]);
    const own: JsonSchema = {
      ...(shape.types.length > 0 && { type: shape.types.length === 1 ? shape.types[0]! : shape.types }),
      ...Object.fromEntries(constraints),
    };
    // ArkType calls every text that `Date.parse` takes a date-time.
    if (own.format === "date-time" && !shape.annotation("checksFormat")) own.format = undefined;
    if (own.pattern !== undefined || Number(own.minLength) > 1) own[UTF16_KEYWORD] = true;
    const holders = nodes.filter(
      (node) =>
        node.properties || node.prefixItems || node.items || node.additionalProperties || node.patternProperties,
    );
    if (holders.length === 0) return own;
    const outer = this.#open.find(
      (each) => each.holders.length === holders.length && holders.every((node) => each.holders.includes(node)),
    );
    if (outer) {
      // The definition may require a key that has a default here.
      if (context.defaults.length > 0) return own;
      outer.name ??= `recursive${++this.#count}`;
      return { anyOf: [{ $ref: `#/$defs/${outer.name}` }] };
    }
    this.#open.push({ holders });
    const whole = {
      ...own,
      ...(shape.is("array") && this.#writeItems(shape, context)),
      ...(shape.is("object") && this.#writeKeys(shape, nodes, context)),
    };
    const { name } = this.#open.pop()!;
    if (name) this.definitions[name] = whole;
    return whole;
  }

  /**
   * Returns the node for a key or an item that has this shape. `step` is the key or index to look up in the context,
   * and `shown` is its step in the path, such as `*` for any item.
   */
  #writeChild(shape: Shape, context: WriteContext, step: string | number, shown = step): JsonSchema {
    return this.write(shape, {
      ...context,
      path: [...context.path, shown],
      default: childDefault(context.default, shown, shape),
      defaults: context.defaults.map((each) => valueAt(each, [step])).filter(isPlainObject),
      otherBranches: context.otherBranches.map((each) => each.child(step)).filter(({ types }) => types.length > 0),
    });
  }

  /** Returns the `prefixItems` and `items` keywords for a list. */
  #writeItems(shape: Shape, context: WriteContext): JsonSchema {
    const count = shape.annotation("prefixItems")?.length ?? 0;
    const item = (index: number, step: string | number): JsonSchema =>
      this.#writeChild(shape.child(index), context, index, step);
    const prefixItems = Array.from({ length: count }, (_, index) => item(index, index));
    return { ...(count > 0 && { prefixItems }), items: shape.annotation("items") === false ? false : item(count, "*") };
  }

  /** Returns the `properties`, `required`, `patternProperties` and `additionalProperties` keywords for a map. */
  #writeKeys(shape: Shape, nodes: JsonSchema[], context: WriteContext): JsonSchema {
    const { isLayer } = this.#options;
    const hasDefault = (key: string): boolean => context.defaults.some((each) => valueAt(each, [key]) !== undefined);
    const required = isLayer ? [] : shape.keys.filter((key) => !hasDefault(key) && isRequired(shape, key));
    const otherBranches = context.otherBranches.filter((each) => each.is("object") && !areDiscriminated(shape, each));
    const own = shape.keys.map((key) => [key, this.#writeChild(shape.child(key), { ...context, otherBranches }, key)]);
    const patterns = nodes.flatMap(({ patternProperties = {} }) => Object.entries(patternProperties));
    const others = this.#writeOtherKeys(shape, nodes, { ...context, otherBranches });
    const passing =
      others === false ? otherBranches.flatMap(({ keys }) => keys).filter((key) => !shape.keys.includes(key)) : [];
    return {
      properties: {
        ...(isLayer && { $include: INCLUDE }),
        ...(isLayer && context.path.length === 0 && { $schema: { type: "string" } }),
        ...Object.fromEntries([...own, ...passing.map((key) => [key, true])]),
      },
      ...(required.length > 0 && { required }),
      ...(patterns.length > 0 && {
        patternProperties: Object.fromEntries(
          patterns.map(([pattern, inner]) => [pattern, this.#writeChild(Shape.of(inner), context, "*")]),
        ),
      }),
      additionalProperties: others,
    };
  }

  /** Returns a map's `additionalProperties`: a schema, `false` to forbid other keys, or `undefined` to allow any. */
  #writeOtherKeys(shape: Shape, nodes: JsonSchema[], context: WriteContext): JsonSchema | false | undefined {
    const records = nodes.filter((node) => node.additionalProperties);
    const keysOf = ({ propertyNames = true }: JsonSchema): Shape => Shape.of(propertyNames);
    const isLoose = records.some((node) => node.takesOtherKeys);
    const listsKeys =
      records.length > 0 && records.every((node) => keysOf(node).choices && !takesOtherValues(keysOf(node)));
    const isClosed = (!shape.isOpen && !context.otherBranches.some(({ isOpen }) => isOpen)) || (listsKeys && !isLoose);
    if (this.#options.isClosed && isClosed) return false;
    const schemas = records.map((node) => node.additionalProperties!).filter((each) => each !== true);
    if (schemas.length === 0) return undefined;
    const other = this.#writeChild(Shape.of(...schemas), context, "*");
    return isLoose ? { anyOf: [other, {}] } : other;
  }
}

/**
 * Returns a JSON Schema of draft 2020-12 for a shape. Unused keywords are `undefined`, which `JSON.stringify` drops.
 */
export function toJsonSchema(shape: Shape, options: JsonSchemaOptions): JsonSchema {
  const writer = new JsonSchemaWriter(options);
  const root = writer.write(shape, {
    path: [],
    default: shape.default,
    defaults: [],
    otherBranches: [],
    mixesBranches: options.isLayer,
  });
  const $defs = Object.keys(writer.definitions).length > 0 ? writer.definitions : undefined;
  return { $schema: "https://json-schema.org/draft/2020-12/schema", ...root, $defs };
}
