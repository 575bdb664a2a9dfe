// JSON Schema as a graph: a reference is the node that it names, so a schema that contains itself has a cycle.
import { mention } from "../syntax/characters.js";
import { valueAt } from "../values/path.js";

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
  [keyword: string]: unknown;

  // What our adapters add.
  /** The choices by name, for an enum whose members have names of their own. */
  members?: Record<string, unknown>;
  /** The schema turns this value into another. */
  converts?: boolean;
  /** The schema changes the value before it checks what is described here. */
  isPreprocessed?: boolean;
  /** A default that has been converted already, and so may be no valid input. */
  outputDefault?: unknown;
}

const HOLD_ONE =
  "additionalProperties additionalItems propertyNames items contains not if then else unevaluatedItems unevaluatedProperties";
const HOLD_LISTS = "anyOf oneOf allOf prefixItems items";
const HOLD_MAPS = "properties patternProperties dependentSchemas $defs definitions";

/** A copy of a node, with each schema directly in it converted. */
export function mapSubschemas(node: JsonSchema, convert: (inner: Subschema) => Subschema): JsonSchema {
  const mapKeyword = (keyword: string, value: unknown): unknown => {
    const isIn = (keywords: string): boolean => value !== undefined && keywords.split(" ").includes(keyword);
    if (Array.isArray(value)) return isIn(HOLD_LISTS) ? value.map((inner) => convert(inner)) : value;
    if (isIn(HOLD_ONE)) return convert(value as Subschema);
    if (!isIn(HOLD_MAPS)) return value;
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

/** What `#`, `#/$defs/a~1b` or `#anchor` names. */
export function followFragment(root: Subschema, fragment: string): Subschema | undefined {
  let pointer = fragment.slice(1);
  try {
    pointer = decodeURIComponent(pointer);
  } catch {
    // A name may hold a % that is no escape.
  }
  if (!/^(\/|$)/.test(pointer)) return findSubschema(root, (node) => node.$anchor === pointer || node.$id === fragment);
  const steps = pointer.split("/").slice(1);
  return valueAt(
    root,
    steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")),
  ) as Subschema | undefined;
}

/** Reads a JSON Schema of draft 7 or later. It throws for a reference that leads nowhere in it. */
export function linkReferences(root: Subschema): JsonSchema {
  const follow = (reference: string): Subschema => {
    const [id, fragment = ""] = reference.split("#");
    const document = id ? findSubschema(root, (node) => node.$id === id || node.id === id) : root;
    const target = document === undefined ? undefined : followFragment(document, `#${fragment}`);
    if (target === undefined) throw new Error(`the reference ${mention(reference)} leads nowhere`);
    return target;
  };
  const link = memoized((node: JsonSchema): JsonSchema => {
    const { $ref, $defs: _, definitions: __, ...own } = node;
    const linked = mapSubschemas(own, linkAny);
    if (typeof $ref === "string") linked.allOf = [linkAny(follow($ref)), ...(linked.allOf ?? [])];
    if (!Array.isArray(linked.items)) return linked;
    const { items, additionalItems = true, ...others } = linked;
    return { ...others, prefixItems: items as Subschema[], items: additionalItems as Subschema };
  });
  const linkAny = (inner: Subschema): Subschema => (typeof inner === "object" ? link(inner) : inner);
  return typeof root === "object" ? link(root) : {};
}

/** Describes each schema once. One that is reached again while it is being described gives its unfinished node. */
export function memoized<Schema extends object>(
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
