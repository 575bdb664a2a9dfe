// What one schema says about one value.
import type { JsonSchema } from "../json-schema.js";
import type { Mismatch } from "./mismatch.js";

/** The result of validating one value against one node of a JSON Schema. */
export interface Verdict {
  node: JsonSchema;
  mismatches: Mismatch[];
  /** The uses of deprecated keys and values, which do not make the value invalid. */
  deprecations: Mismatch[];
  /** The keys or indexes that some keyword has covered, which `unevaluatedProperties` and `unevaluatedItems` skip. */
  evaluated: Set<string | number>;
  /**
   * Whether the value may pass only because a schema or a value was not read. Such a pass must not cause a mismatch
   * elsewhere, as under a `not`.
   */
  isUnsure?: boolean;
  /** The verdicts of the other schemas that apply to the same value. */
  parts: Verdict[];
  /** The verdicts of each union's branches that fit, or else of those that were likely meant. */
  unions: Verdict[][];
}

/** The node in a verdict of the schema `false`. */
export const NEVER: JsonSchema = {};

/** Returns an empty verdict, which is valid until mismatches are added. */
export function newVerdict(node: JsonSchema = {}): Verdict {
  return { node, mismatches: [], deprecations: [], evaluated: new Set(), parts: [], unions: [] };
}

/** Returns whether a verdict has no mismatches. */
export const isValid = ({ mismatches }: Verdict): boolean => mismatches.length === 0;
/** Returns whether a verdict has no mismatches, and does not depend on anything that was not read. */
export const isSurelyValid = (verdict: Verdict): boolean => isValid(verdict) && !verdict.isUnsure;

/** Returns a verdict and every verdict that repeated calls of `inner` lead to, each once. */
export function reachableVerdicts(verdict: Verdict, inner: (each: Verdict) => Verdict[]): Verdict[] {
  const all = new Set([verdict]);
  for (const each of all) for (const next of inner(each)) all.add(next);
  return [...all];
}

/** Returns the node of a verdict, and those of its parts and its unions' selected branches, at any depth. */
export function nodesIn(verdict: Verdict): JsonSchema[] {
  return reachableVerdicts(verdict, ({ parts, unions }) => [...parts, ...unions.flat()]).map(({ node }) => node);
}

/** Adds another verdict's mismatches, deprecations and `isUnsure` to `verdict`, but not its evaluated keys. */
export function addFindings(
  verdict: Verdict,
  { mismatches, deprecations = [], isUnsure = false }: Pick<Verdict, "mismatches"> & Partial<Verdict>,
): void {
  verdict.isUnsure ||= isUnsure;
  for (const each of mismatches) verdict.mismatches.push(each);
  for (const each of deprecations) verdict.deprecations.push(each);
}
