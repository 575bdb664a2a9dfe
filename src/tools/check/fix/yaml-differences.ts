// Some YAML is valid ModCFG of another value, and so is not fixed. In a text that needed fixes, that gets a warning.
// Other texts get none, since such forms are normal in ModCFG and `dumps` writes some, such as `'say "hi"\n'`.
import { ModCFGError } from "../../../errors.js";
import { parseAs } from "../../../formats/read.js";
import { yaml } from "../../../formats/table.js";
import { nearestEntry, rangeAt } from "../../../load/outline.js";
import type { Shape } from "../../../schema/shape/shape.js";
import { quoteForMessage } from "../../../text/characters.js";
import { Kind } from "../../../syntax/generated/kind.js";
import type { Problem } from "../../../syntax/problem.js";
import { changesBetween } from "../../../diff/changes.js";
import { temporalType } from "../../../values/date.js";
import { EnumRef } from "../../../values/enum.js";
import { valueAt } from "../../../values/path.js";
import { isCollection, isPlainObject } from "../../../values/value.js";
import type { Analysis } from "../analysis.js";

/** Returns the values of a YAML text's documents, or an empty list if it is not valid YAML. */
function readYaml(text: string): unknown[] {
  try {
    return parseAs(yaml, text, { filename: "" }).items;
  } catch (error) {
    if (error instanceof ModCFGError) return [];
    throw error;
  }
}

/**
 * Returns a warning for each value of the valid text `fixed` that differs from what YAML reads in `original`. Skips
 * values that have a warning already, and differences that are surely meant, such as dates and enum references.
 */
export function findYamlDifferences(original: string, fixed: Analysis, shape: Shape | undefined): Problem[] {
  const items = fixed.syntax.root.children.some(({ kind }) => kind === Kind.Module) ? [] : readYaml(original);
  if (items.length !== 1 || !isCollection(items[0])) return [];
  const seen = new Set(fixed.problems.map(({ start }) => start));
  return changesBetween(items[0], fixed.value).flatMap(({ kind, path, value }): Problem[] => {
    const theirs = valueAt(items[0], path);
    const isOwnType = value instanceof EnumRef || temporalType(value) !== undefined;
    const isBySchema = shape?.at(path).types.length && typeof value !== typeof theirs && typeof value !== "object";
    // No one means `a = 1` and `b = 2` on two lines as one text.
    const arePairs = typeof theirs === "string" && isPlainObject(value) && Object.keys(value).length > 1;
    const { start } = nearestEntry(fixed.outline, path).value;
    if (isOwnType || arePairs || isBySchema || seen.has(start)) return [];
    seen.add(start);
    const range = rangeAt(fixed.outline, path);
    const reading = kind === "set" && typeof theirs === "string" ? `as ${quoteForMessage(theirs)}` : "differently";
    const hint = "it keeps the value that it has in ModCFG; check that this is the one you mean";
    return [{ code: "needs-quotes", ...range, reason: `YAML reads this ${reading}`, hint, isWarning: true }];
  });
}
