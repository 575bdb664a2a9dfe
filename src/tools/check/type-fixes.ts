// Suggests a spelling for a value of the wrong type, such as `1.10` for a string or `no` for a boolean.
import { loadValue } from "../../load/value.js";
import { parseNumber } from "../../values/number.js";
import { hasType } from "../../schema/json/scalars.js";
import type { Mismatch } from "../../schema/json/mismatch.js";
import { parseBoolean } from "../../schema/validate/typing.js";
import { writeQuoted } from "../../values/string.js";

/**
 * Returns a scalar read as a string, a number and a boolean, where it can be, each with its spelling. A number's digits
 * stay as they are written.
 */
function otherMeanings(value: unknown, written: string): { meant: unknown; fix: string }[] {
  if (!["string", "number", "bigint", "boolean"].includes(typeof value)) return [];
  const text = typeof value === "string" ? value : written;
  const boolean = parseBoolean(text);
  return [
    { meant: text, fix: writeQuoted(text) },
    { meant: parseNumber(text) === undefined ? undefined : loadValue(text), fix: text },
    { meant: boolean, fix: String(boolean) },
  ].filter(({ meant }) => meant !== undefined);
}

/**
 * Returns the spelling that gives a value the type or the choice that a mismatch asks for, or `undefined`: `"1.10"` for
 * `1.10` where a string is wanted.
 */
export function findTypeFix(
  { kind, types = [], choices = [] }: Mismatch,
  value: unknown,
  written: string,
): string | undefined {
  if (kind !== "type" && kind !== "choice") return undefined;
  const fits = (meant: unknown): boolean => choices.includes(meant) || types.some((type) => hasType(meant, type));
  return otherMeanings(value, written).find(({ meant }) => fits(meant))?.fix;
}
