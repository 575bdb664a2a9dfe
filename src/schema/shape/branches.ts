// A schema's unions, multiplied out. A value must fit all nodes of one branch.
import { toIndex } from "../../values/path.js";
import { compilePattern, type JsonSchema, type Subschema } from "../json-schema.js";

export type Branch = JsonSchema[];

// Unions inside an intersection multiply. Past this many branches, a further one is taken to allow anything.
const MAX_PRODUCT = 1000;
// The same for references that reach one node in very many ways.
const MAX_STEPS = 20_000;

function combineBranches(factors: Branch[][]): Branch[] {
  return factors.reduce(
    (branches, factor) =>
      branches.length > 1 && branches.length * factor.length > MAX_PRODUCT
        ? branches
        : branches.flatMap((branch) => factor.map((other) => [...new Set([...branch, ...other])])),
    [[]],
  );
}

/** The ways to fit all of these schemas. In a branch, a node stands before those that it wraps. */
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

export const jsonTypeOf = (value: unknown): string =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;

function intersect<T>(
  lists: (T[] | undefined)[],
  includes = (list: T[], item: T) => list.includes(item),
): T[] | undefined {
  const known = lists.filter((list) => list !== undefined);
  if (known.length < 2) return known[0] && [...new Set(known[0])];
  return [...new Set(known.flat())].filter((item) => known.every((list) => includes(list, item)));
}

export function choicesOf(branch: Branch): unknown[] | undefined {
  return intersect(branch.map((node) => node.enum ?? ("const" in node ? [node.const] : undefined)));
}

/** JSON's names. Nothing if any type may do. */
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

export function propertySchemas({ properties = {} }: JsonSchema, step: string | number): Subschema[] {
  return Object.hasOwn(properties, step) ? [properties[step]!] : [];
}

/** What a node says about an item, or about a key that it does not name. */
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
