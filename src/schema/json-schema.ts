// JSON Schema as a graph of nodes. Each `$ref` is replaced by the node that it names, so a recursive schema has a
// cycle.
import type { StandardSchemaV1 } from "@standard-schema/spec";

export type Subschema = JsonSchema | boolean;

/** A node of a JSON Schema: the standard keywords, and some of our own. */
export interface JsonSchema {
  type?: string | string[];
  properties?: Record<string, Subschema>;
  required?: string[];
  propertyNames?: Subschema;
  additionalProperties?: Subschema | undefined;
  patternProperties?: Record<string, Subschema>;
  items?: Subschema;
  prefixItems?: Subschema[];
  anyOf?: Subschema[];
  oneOf?: Subschema[];
  allOf?: Subschema[];
  enum?: unknown[];
  const?: unknown;
  default?: unknown;
  description?: string | undefined;
  deprecated?: boolean | undefined;
  deprecationMessage?: string | undefined;
  examples?: unknown[];
  format?: string | undefined;
  pattern?: string;
  not?: Subschema;
  if?: Subschema;
  then?: Subschema;
  else?: Subschema;
  contains?: Subschema;
  unevaluatedItems?: Subschema;
  unevaluatedProperties?: Subschema;
  dependentRequired?: Record<string, string[]>;
  dependentSchemas?: Record<string, Subschema>;
  [keyword: string]: unknown;

  // Our own keywords, which the adapters and `linkReferences` add.
  /** The choices by name, for an enum whose members have names of their own. */
  members?: Record<string, unknown>;
  /** Whether the schema turns this value into another. */
  converts?: boolean;
  /** The schema whose transform makes the output here, or `true` if that transform cannot be run by itself. */
  transformer?: StandardSchemaV1 | true | undefined;
  /** The words for `false` and for `true`, if the schema reads text as a boolean. */
  booleanWords?: [string, string] | undefined;
  /** The library's name for a kind of schema that we cannot describe. */
  unknownKind?: string;
  /** Whether the schema changes the value before it checks what is described here. */
  isPreprocessed?: boolean;
  /** Whether the schema also accepts values that are not described here, which it coerces or replaces. */
  takesOtherValues?: boolean | undefined;
  /** Whether a record also accepts keys that are not described here, with any value. */
  takesOtherKeys?: boolean | undefined;
  /** Whether the schema rejects text that does not have its `format`. */
  checksFormat?: boolean;
  /** Whether keys that are not described here are left out of the output. */
  dropsOtherKeys?: boolean;
  /** Whether the schema may accept `undefined`, so that its key may be absent whatever `required` says. */
  takesUndefined?: boolean | undefined;
  /** Whether text with a `${…}` placeholder is allowed too. */
  allowsPlaceholder?: boolean;
  /** A default that has been converted already, and so may be no valid input. */
  outputDefault?: unknown;
  /** Whether the node replaces a referenced schema that was not read, such as one at a URL. Any value may fit it. */
  isUnread?: boolean;
}

const SCHEMA_KEYWORDS =
  "additionalProperties additionalItems propertyNames items contains not if then else unevaluatedItems unevaluatedProperties";
const SCHEMA_LIST_KEYWORDS = "anyOf oneOf allOf prefixItems items";
const SCHEMA_MAP_KEYWORDS = "properties patternProperties dependentSchemas dependencies $defs definitions";

/** Returns a copy of a node in which `convert` has been applied to each direct subschema. */
export function mapSubschemas(node: JsonSchema, convert: (inner: Subschema) => Subschema): JsonSchema {
  const mapKeyword = (keyword: string, value: unknown): unknown => {
    const isIn = (keywords: string): boolean => value !== undefined && keywords.split(" ").includes(keyword);
    if (Array.isArray(value)) return isIn(SCHEMA_LIST_KEYWORDS) ? value.map((inner) => convert(inner)) : value;
    if (isIn(SCHEMA_KEYWORDS)) return convert(value as Subschema);
    if (!isIn(SCHEMA_MAP_KEYWORDS) || value === null) return value;
    return Object.fromEntries(Object.entries(value as object).map(([key, inner]) => [key, convert(inner)]));
  };
  return Object.fromEntries(Object.entries(node).map(([keyword, value]) => [keyword, mapKeyword(keyword, value)]));
}

/** Returns the first node that passes the test, searching `root` and all nodes below it, breadth first. */
export function findSubschema(root: Subschema, test: (node: JsonSchema) => unknown): JsonSchema | undefined {
  const all = new Set([root]);
  for (const node of all) {
    if (typeof node !== "object") continue;
    if (test(node)) return node;
    mapSubschemas(node, (inner) => (all.add(inner), inner));
  }
  return undefined;
}

/**
 * Wraps `describe` so that it runs once for each schema, and drops the keywords that are `undefined`. A recursive call
 * gets the node that is still being filled, which makes a cycle instead of an endless recursion.
 */
export function memoizeNodes<Schema extends object>(
  describe: (schema: Schema) => JsonSchema,
): (schema: Schema) => JsonSchema {
  const nodes = new Map<Schema, JsonSchema>();
  return (schema) => {
    if (nodes.has(schema)) return nodes.get(schema)!;
    const node: JsonSchema = {};
    nodes.set(schema, node);
    for (const [keyword, value] of Object.entries(describe(schema))) if (value !== undefined) node[keyword] = value;
    return node;
  };
}

const patterns = /* @__PURE__ */ new Map<string, RegExp>();

/**
 * Returns the cached `RegExp` for a JSON Schema pattern. Tries the `u` flag first, and then none, since many schemas
 * have patterns that are valid only without it. Throws if the pattern is invalid both ways.
 */
export function compilePattern(pattern: string): RegExp {
  if (!patterns.has(pattern)) {
    try {
      patterns.set(pattern, new RegExp(pattern, "u"));
    } catch {
      patterns.set(pattern, new RegExp(pattern));
    }
  }
  return patterns.get(pattern)!;
}
