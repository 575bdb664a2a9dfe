// Expands a schema's unions into branches: `a and (b or c)` has the branches `[a, b]` and `[a, c]`.
import { toIndex } from "../../values/path.js";
import { compilePattern, type JsonSchema, type Subschema } from "../json-schema.js";

/** One way to fit a schema: a list of nodes, all of which the value must fit. */
export type Branch = JsonSchema[];

// Unions inside an intersection multiply. A union that would exceed this many branches is taken to allow anything.
const MAX_PRODUCT = 1000;
// Limits the nodes that are visited, since references may reach one node in very many ways. The rest allow anything.
const MAX_STEPS = 20_000;

/** Returns every way to join one branch of each factor: their Cartesian product, limited by `MAX_PRODUCT`. */
function combineBranches(factors: Branch[][]): Branch[] {
  return factors.reduce(
    (branches, factor) =>
      branches.length > 1 && branches.length * factor.length > MAX_PRODUCT
        ? branches
        : branches.flatMap((branch) => factor.map((other) => [...new Set([...branch, ...other])])),
    [[]],
  );
}

/**
 * Returns the branches for a value that must fit all of these schemas. In each, a node precedes those that it wraps.
 */
export function branchesOf(schemas: Subschema[]): Branch[] {
  let budget = MAX_STEPS;
  const expand = (node: Subschema, trail: JsonSchema[]): Branch[] => {
    if (typeof node === "boolean") return node ? [[]] : [];
    if (trail.includes(node)) return [];
    if (--budget < 0) return [[]];
    const inner = (each: Subschema): Branch[] => expand(each, [...trail, node]);
    const unions = [node.anyOf, node.oneOf].filter((union) => union !== undefined);
    return combineBranches([
      [[node]],
      ...(node.allOf ?? []).map(inner),
      ...unions.map((union) => union.flatMap(inner)),
    ]);
  };
  return combineBranches(schemas.map((schema) => expand(schema, [])));
}

/** Returns `typeof value`, but "null" and "array" as JSON Schema names them. */
export const jsonTypeOf = (value: unknown): string =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;

/**
 * Returns the items that all lists include. Lists that are `undefined` are skipped, and if all are, so is the result.
 */
function intersect<T>(
  lists: (T[] | undefined)[],
  includes = (list: T[], item: T) => list.includes(item),
): T[] | undefined {
  const known = lists.filter((list) => list !== undefined);
  if (known.length < 2) return known[0] && [...new Set(known[0])];
  return [...new Set(known.flat())].filter((item) => known.every((list) => includes(list, item)));
}

/** Returns the values that every `enum` and `const` of a branch allows, or `undefined` if it has neither keyword. */
export function choicesOf(branch: Branch): unknown[] | undefined {
  return intersect(branch.map((node) => node.enum ?? ("const" in node ? [node.const] : undefined)));
}

/** Returns the JSON Schema types that a branch allows, or `undefined` if it allows any. */
export function typesOf(branch: Branch): string[] | undefined {
  const declared = intersect(
    branch.map(({ type }) => (type === undefined ? undefined : [type].flat())),
    (list, type) => list.includes(type) || (type === "integer" && list.includes("number")),
  );
  const implied = branch.some((node) => node.properties)
    ? ["object"]
    : branch.some((node) => node.items)
      ? ["array"]
      : undefined;
  return choicesOf(branch)?.map(jsonTypeOf) ?? declared ?? implied;
}

/** Returns the schema that a node's `properties` has for a key, as a list of one or none. */
export function propertySchemas({ properties = {} }: JsonSchema, step: string | number): Subschema[] {
  return Object.hasOwn(properties, step) ? [properties[step]!] : [];
}

/**
 * Returns the schemas that a node has for a list's item, or for a key outside its `properties`. Those that are only
 * `true` or `false` are left out.
 */
export function itemOrExtraKeySchemas(node: JsonSchema, step: string | number): Subschema[] {
  const index = toIndex(step);
  const item = index === undefined ? undefined : (node.prefixItems?.[index] ?? node.items);
  // A node may describe both a list and a map.
  if (typeof step === "number" && typeof item === "object") return [item];
  const patterns = Object.entries(node.patternProperties ?? {}).filter(([pattern]) =>
    compilePattern(pattern).test(String(step)),
  );
  return [item, ...(patterns.length > 0 ? patterns.map(([, inner]) => inner) : [node.additionalProperties])].filter(
    (inner) => typeof inner === "object",
  );
}
