// The adapter for Valibot, which has Standard JSON Schema only through a further package. Its schemas are plain data.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { memoizeNodes, type JsonSchema } from "../json-schema.js";
import {
  DATE_NODE,
  boundNode,
  choiceNode,
  enumNode,
  formatNode,
  hasTransform,
  objectNode,
  patternNode,
} from "./nodes.js";
import { describeUnknown } from "./standard.js";

/** The fields that we read of a Valibot schema or action. */
interface Valibot extends StandardSchemaV1 {
  kind: string;
  type: string;
  entries?: Record<string, Valibot>;
  wrapped?: Valibot;
  item?: Valibot;
  items?: Valibot[];
  rest?: Valibot;
  key?: Valibot;
  value?: Valibot;
  options?: unknown[];
  enum?: Record<string, unknown>;
  literal?: unknown;
  default?: unknown;
  fallback?: unknown;
  description?: string;
  metadata?: { deprecated?: boolean };
  requirement?: unknown;
  pipe?: Valibot[];
  getter?: (input: unknown) => Valibot;
}

type Describe = (schema: Valibot) => JsonSchema;

const OPTIONAL = ["optional", "exact_optional", "nullish"];

// JSON Schema has no type for these.
const UNTYPED =
  /^(any|unknown|custom|bigint|nan|symbol|set|map|blob|file|function|instance|promise|never|undefined|void)$/;

// A lazy schema may build a new one at each level, without end.
const MAX_LAZY = 200;

/** Converts a schema to a JSON Schema node by its kind, without its pipe and its default. */
function describeKind(schema: Valibot, describe: Describe): JsonSchema {
  const { type, entries, wrapped, item, items, rest, options = [] } = schema;
  if (wrapped) return { anyOf: [describe(wrapped), ...(type.startsWith("null") ? [{ type: "null" }] : [])] };
  if (entries) {
    return {
      ...objectNode(entries, describe, (inner) => OPTIONAL.includes(inner.type) || "fallback" in inner),
      additionalProperties: rest ? describe(rest) : { loose_object: true, strict_object: false }[type],
    };
  }
  if (item) return { type: "array", items: describe(item) };
  if (items) return { type: "array", prefixItems: items.map(describe), items: rest ? describe(rest) : true };
  if (type === "record") return { type: "object", additionalProperties: describe(schema.value!) };
  if (type === "union" || type === "variant") return { anyOf: (options as Valibot[]).map(describe) };
  if (type === "intersect") return { allOf: (options as Valibot[]).map(describe) };
  if (type === "date") return { ...DATE_NODE };
  if (type === "enum") return enumNode(schema.enum!);
  if (type === "picklist" || type === "literal") return choiceNode(type === "literal" ? [schema.literal] : options);
  if (["string", "number", "boolean", "null"].includes(type)) return { type };
  return UNTYPED.test(type) ? {} : describeUnknown(schema, type);
}

/** Returns the JSON Schema keywords for a validation action on a value of this `type`, or `{}` if there are none. */
function describeCheck(type: unknown, check: Valibot): JsonSchema {
  if (check.type === "integer") return { type: "integer" };
  if (check.type === "regex") return patternNode(check.requirement as RegExp);
  const [, side] =
    (type === "string" || type === "array" ? /^(min|max)_length$/ : /^(min|max)_value$/).exec(check.type) ?? [];
  return side ? boundNode(type, side as "min" | "max", check.requirement) : formatNode(check.type.replace("iso_", ""));
}

/** Returns the items of a schema's pipe, with nested pipes flattened. */
const actionsOf = ({ pipe = [] }: Valibot): Valibot[] => pipe.flatMap((each) => (each.pipe ? actionsOf(each) : each));

/** Converts a Valibot schema to a JSON Schema. */
export function describeValibot(root: object): JsonSchema {
  let lazyLeft = MAX_LAZY;
  const describe: Describe = memoizeNodes((schema: Valibot): JsonSchema => {
    const { getter } = schema;
    // A getter with a parameter chooses the schema by the input, so nothing is known beforehand.
    const describeLazy = (): JsonSchema =>
      getter!.length > 0 || lazyLeft-- <= 0 ? {} : { allOf: [describe(getter!(undefined))] };
    const node = getter ? describeLazy() : describeKind(schema, describe);
    const actions = actionsOf(schema);
    for (const action of actions) {
      if (action.kind === "transformation") break; // later checks are about another value
      if (action.kind === "validation") Object.assign(node, describeCheck(node.type, action));
    }
    const transforms = (action: Valibot, index: number): boolean =>
      action.kind === "transformation"
        ? !["brand", "flavor", "readonly"].includes(action.type)
        : index > 0 && action.kind === "schema" && hasTransform(describe(action));
    return {
      ...node,
      transformer: actions.some(transforms) ? schema : undefined,
      takesOtherValues: "fallback" in schema || undefined,
      default: typeof schema.default === "function" ? schema.default() : schema.default,
      description: actions.findLast(({ type }) => type === "description")?.description,
      deprecated: actions.findLast(({ metadata }) => metadata?.deprecated)?.metadata!.deprecated,
    };
  });
  return describe(root as Valibot);
}
