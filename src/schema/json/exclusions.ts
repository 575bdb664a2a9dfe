// Explains a failed `not`, and a `oneOf` that fits more than once, by naming the keys that cause it.
import { writeOnOneLine } from "../../dump/dumps.js";
import type { Path } from "../../errors.js";
import { isPlainObject } from "../../values/value.js";
import { propertySchemas } from "../shape/branches.js";
import type { JsonSchema, Subschema } from "../json-schema.js";
import { isAnnotation } from "./keywords.js";
import { NOT_ALLOWED, exclusion, forbiddenKey, joinKeys, type Mismatch } from "./mismatch.js";
import { nameOfType } from "./scalars.js";
import { nodesIn, reachableVerdicts, type Verdict } from "./verdict.js";

/**
 * Returns whether a schema constrains a value by more than its `type`. Inside a `not`, authors mostly add a `type` only
 * because a linter asks for it.
 */
const testsValue = (node: Subschema): boolean =>
  typeof node === "object" && Object.keys(node).some((keyword) => keyword !== "type" && !isAnnotation(keyword));
/** Returns the keys that any of these nodes requires, each once. */
const requiredBy = (nodes: JsonSchema[]): string[] => [...new Set(nodes.flatMap(({ required = [] }) => required))];

/**
 * Returns the sets of nodes of which each alone makes a verdict valid: one for each fitting branch if the verdict has a
 * single union, and otherwise one set of all its nodes.
 */
function sufficientNodeSets(verdict: Verdict): JsonSchema[][] {
  const always = reachableVerdicts(verdict, ({ parts }) => parts);
  const nodes = always.map(({ node }) => node);
  const [union, ...others] = always.flatMap(({ unions }) => unions);
  return union && others.length === 0 ? union.map((each) => [...nodes, ...nodesIn(each)]) : [nodesIn(verdict)];
}

/**
 * Returns the mismatch for a map that fits the `nodes` of a `not`, naming the keys that they require or test. Returns
 * `undefined` if there are no such keys.
 */
function explainForbiddenKeys(path: Path, map: Record<string, unknown>, nodes: JsonSchema[]): Mismatch | undefined {
  const required = requiredBy(nodes);
  const tested = Object.keys(map).filter((key) =>
    nodes.flatMap((node) => propertySchemas(node, key)).some((inner) => !required.includes(key) || testsValue(inner)),
  );
  const present = required.filter((key) => !tested.includes(key));
  const keys = [...present, ...tested];
  if (keys.length === 0) return undefined;
  if (tested.length === 0) return keys.length === 1 ? forbiddenKey([...path, keys[0]!]) : exclusion(path, map, keys);
  const others = joinKeys(keys.slice(1));
  if (present.length === 0) {
    const reason = `this value is not allowed ${others ? `with that of ${others}` : "here"}`;
    return { path: [...path, keys[0]!], kind: "other", reason };
  }
  const values = `${tested.length === 1 ? "this value" : "these values"} of ${joinKeys(tested)}`;
  const beside = present.length > 1 ? `${joinKeys(present.slice(1))} and ` : "";
  return { ...forbiddenKey([...path, keys[0]!]), reason: `this key is not allowed with ${beside}${values}` };
}

/** Returns the mismatch for a value that fits the `nodes` of a `not`, such as "this must not be a string". */
function explainForbiddenValue(path: Path, value: unknown, nodes: JsonSchema[]): Mismatch {
  const keywords = nodes.flatMap(Object.keys).filter((each) => !isAnnotation(each) && !/^(all|any|one)Of$/.test(each));
  if (keywords.length === 0 && typeof path.at(-1) === "string") return forbiddenKey(path);
  const { pattern, type }: JsonSchema = Object.assign({}, ...nodes);
  const isOnly = (...names: string[]): boolean => keywords.every((keyword) => names.includes(keyword));
  let reason =
    keywords.includes("const") || keywords.includes("enum") ? `this must not be ${writeOnOneLine(value)}` : NOT_ALLOWED;
  if (type && isOnly("type")) reason = `this must not be ${[type].flat().map(nameOfType).join(" or ")}`;
  if (pattern && typeof value === "string" && isOnly("type", "pattern")) {
    reason = `this must not match the pattern ${pattern}`;
  }
  return { path, kind: "other", reason };
}

/** Returns the mismatches for a value that fits the schema of a `not`. `fitting` is that schema's verdict. */
export function explainNot(path: Path, value: unknown, fitting: Verdict): Mismatch[] {
  return sufficientNodeSets(fitting).map(
    (nodes) =>
      (isPlainObject(value) && explainForbiddenKeys(path, value, nodes)) || explainForbiddenValue(path, value, nodes),
  );
}

/**
 * Returns the mismatch for a value that fits several branches of a `oneOf`. It names the keys that exclude each other,
 * or else counts the branches.
 */
export function explainOverlap(path: Path, value: unknown, fitting: Verdict[]): Mismatch {
  const required = fitting.map((each) => requiredBy(nodesIn(each)));
  const own = required.flatMap((keys) => keys.find((key) => !required.every((other) => other.includes(key))) ?? []);
  const keys = [...new Set(own)];
  if (isPlainObject(value) && keys.length > 1) return exclusion(path, value, keys, "exclude each other");
  const titles = fitting.map((each) => nodesIn(each).find(({ title }) => typeof title === "string")?.title);
  const names = titles.includes(undefined) ? "" : ` (${titles.join(", ")})`;
  return { path, kind: "other", reason: `this fits ${fitting.length} alternatives${names}, and must fit only one` };
}

/** Returns the key that the schema of an `if` requires, if the presence of that one key is all that it tests. */
export function triggerKeyOf(condition: Verdict): string | undefined {
  const nodes = nodesIn(condition);
  const isPresence = nodes
    .flatMap(Object.keys)
    .every((each) => isAnnotation(each) || /^(required|type|allOf)$/.test(each));
  const keys = requiredBy(nodes);
  return isPresence && keys.length === 1 ? keys[0] : undefined;
}

/**
 * Rewords the mismatches of a schema that applies only because a map has the key `cause`, so that they name that key.
 * "This key is not allowed here" at `b` becomes "a and b exclude each other".
 */
export function attributeToKey(
  cause: string,
  path: Path,
  map: Record<string, unknown>,
  mismatches: Mismatch[],
): Mismatch[] {
  return mismatches.map((each) => {
    const key = String(each.path[path.length]);
    if (each.reason === NOT_ALLOWED && each.path.length === path.length) return forbiddenKey([...path, cause]);
    const isBare = each.reason === forbiddenKey(path).reason && each.path.length === path.length + 1;
    return isBare && key !== cause ? exclusion(path, map, [cause, key]) : each;
  });
}
