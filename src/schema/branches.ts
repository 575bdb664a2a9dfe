// A schema's unions, multiplied out. A value must fit all nodes of one branch.
import { toIndex } from "../values/path.js";
import type { JsonSchema, Subschema } from "./json-schema.js";

export type Branch = JsonSchema[];

// Unions inside an intersection multiply. Past this many branches, a further one is taken to allow anything.
const MAX_PRODUCT = 1000;

function product(factors: Branch[][]): Branch[] {
  return factors.reduce(
    (branches, factor) =>
      branches.length > 1 && branches.length * factor.length > MAX_PRODUCT
        ? branches
        : branches.flatMap((branch) => factor.map((other) => [...branch, ...other])),
    [[]],
  );
}

/** The ways to fit all of these schemas. In a branch, a node stands before those that it wraps. */
export function branchesOf(schemas: Subschema[], trail: JsonSchema[] = []): Branch[] {
  const expand = (node: Subschema): Branch[] => {
    if (typeof node === "boolean") return node ? [[]] : [];
    if (trail.includes(node)) return [];
    const inner = [...trail, node];
    const unions = [node.anyOf, node.oneOf].filter((union) => union !== undefined);
    const alternatives = unions.map((union) => union.flatMap((each) => branchesOf([each], inner)));
    return product([[[node]], branchesOf(node.allOf ?? [], inner), ...alternatives]);
  };
  return product(schemas.map(expand));
}

export const typeOf = (value: unknown): string =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;

function intersect<T>(
  lists: (T[] | undefined)[],
  includes = (list: T[], item: T) => list.includes(item),
): T[] | undefined {
  const known = lists.filter((list) => list !== undefined);
  return known.length === 0
    ? undefined
    : [...new Set(known.flat())].filter((item) => known.every((list) => includes(list, item)));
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
  return choicesOf(branch)?.map(typeOf) ?? declared ?? implied;
}

function matches(pattern: string, key: string): boolean {
  try {
    return new RegExp(pattern, "u").test(key);
  } catch {
    return true; // a pattern of another dialect
  }
}

export function namedIn({ properties = {} }: JsonSchema, step: string | number): Subschema[] {
  return Object.hasOwn(properties, step) ? [properties[step]!] : [];
}

/** What a node says about an item, or about a key that it does not name. */
export function unnamedIn(node: JsonSchema, step: string | number): Subschema[] {
  const index = toIndex(step);
  const patterns = Object.entries(node.patternProperties ?? {}).filter(([pattern]) => matches(pattern, String(step)));
  return [
    index !== undefined && (node.prefixItems?.[index] ?? node.items),
    ...(patterns.length > 0 ? patterns.map(([, inner]) => inner) : [node.additionalProperties]),
  ].filter((inner) => typeof inner === "object");
}
