// JSON Schema as a graph: a reference is the node that it names, so a schema that contains itself has a cycle.
import type { StandardSchemaV1 } from "@standard-schema/spec";

export type Subschema = JsonSchema | boolean;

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

  // What our adapters add.
  /** The choices by name, for an enum whose members have names of their own. */
  members?: Record<string, unknown>;
  /** The schema turns this value into another. */
  converts?: boolean;
  /** The program's own code makes the output. This is the schema that runs it, or `true` if that cannot run alone. */
  transformer?: StandardSchemaV1 | true | undefined;
  /** The schema reads text as a boolean. These are its words for `false` and for `true`. */
  booleanWords?: [string, string] | undefined;
  /** The library's name for a kind of schema that we cannot describe. */
  unknownKind?: string;
  /** The schema changes the value before it checks what is described here. */
  isPreprocessed?: boolean;
  /** The schema also takes values that are not described here, which it coerces or replaces. */
  takesOtherValues?: boolean | undefined;
  /** A record also takes keys that are not described here, with any value. */
  takesOtherKeys?: boolean | undefined;
  /** The schema refuses text that does not have its `format`. */
  checksFormat?: boolean;
  /** Keys that are not described here are missing from the output. */
  dropsOtherKeys?: boolean;
  /** The schema may take `undefined`, and so its key may be absent, whatever `required` says. */
  takesUndefined?: boolean | undefined;
  /** Text with `${…}` in it is allowed too. */
  allowsPlaceholder?: boolean;
  /** A default that has been converted already, and so may be no valid input. */
  outputDefault?: unknown;
  /** It stands for a schema at a URL, so whether a value fits is not known. */
  isUnread?: boolean;
}

const SCHEMA_KEYWORDS =
  "additionalProperties additionalItems propertyNames items contains not if then else unevaluatedItems unevaluatedProperties";
const SCHEMA_LIST_KEYWORDS = "anyOf oneOf allOf prefixItems items";
const SCHEMA_MAP_KEYWORDS = "properties patternProperties dependentSchemas dependencies $defs definitions";

/** A copy of a node, with each schema directly in it converted. */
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

/** The first node, of `root` and all below it, that passes the test. */
export function findSubschema(root: Subschema, test: (node: JsonSchema) => unknown): JsonSchema | undefined {
  const all = new Set([root]);
  for (const node of all) {
    if (typeof node !== "object") continue;
    if (test(node)) return node;
    mapSubschemas(node, (inner) => (all.add(inner), inner));
  }
  return undefined;
}

/** Describes each schema once. One that is reached again while it is being described gives its unfinished node. */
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

/** Many schemas have patterns that are valid only without the `u` flag. It throws for one that is valid in neither way. */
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
