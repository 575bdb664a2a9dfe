// What one schema says about one value.
import type { JsonSchema } from "../json-schema.js";
import type { Mismatch } from "./mismatch.js";

export interface Verdict {
  node: JsonSchema;
  mismatches: Mismatch[];
  /** They do not make the value invalid. */
  deprecations: Mismatch[];
  /** The keys or indexes that some keyword has looked at. */
  evaluated: Set<string | number>;
  /** If it holds, that may be only because a schema or a value was not read. It must then count against nothing. */
  isUnsure?: boolean;
  /** The verdicts of the other schemas that apply to the same value. */
  parts: Verdict[];
  /** For each union, those of the branches that fit, or else of those that were likely meant. */
  unions: Verdict[][];
}

/** The node in a verdict of the schema `false`. */
export const NEVER: JsonSchema = {};

export function newVerdict(node: JsonSchema = {}): Verdict {
  return { node, mismatches: [], deprecations: [], evaluated: new Set(), parts: [], unions: [] };
}

export const isValid = ({ mismatches }: Verdict): boolean => mismatches.length === 0;
export const isSurelyValid = (verdict: Verdict): boolean => isValid(verdict) && !verdict.isUnsure;

/** A verdict, and all that `inner` leads to. */
export function reachableVerdicts(verdict: Verdict, inner: (each: Verdict) => Verdict[]): Verdict[] {
  const all = new Set([verdict]);
  for (const each of all) for (const next of inner(each)) all.add(next);
  return [...all];
}

/** The nodes that took part in a verdict. */
export function nodesIn(verdict: Verdict): JsonSchema[] {
  return reachableVerdicts(verdict, ({ parts, unions }) => [...parts, ...unions.flat()]).map(({ node }) => node);
}

export function addFindings(
  verdict: Verdict,
  { mismatches, deprecations = [], isUnsure = false }: Pick<Verdict, "mismatches"> & Partial<Verdict>,
): void {
  verdict.isUnsure ||= isUnsure;
  for (const each of mismatches) verdict.mismatches.push(each);
  for (const each of deprecations) verdict.deprecations.push(each);
}
