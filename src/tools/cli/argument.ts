// Interprets the VALUE argument of `set` and `append`.
import { diagnose } from "../../load/loads.js";
import { loadValue } from "../../load/value.js";
import { quoteForMessage } from "../../text/characters.js";
import { EnumRef } from "../../values/enum.js";
import { WrittenNumber, parseNumber } from "../../values/number.js";
import { isCollection } from "../../values/value.js";

export interface ValueArgument {
  value: unknown;
  /** A message for the user, if the value is stored in a way that they may not expect. */
  note?: string;
}

/** Returns a value's type in words, such as "a list" or "null". */
function describeKind(value: unknown): string {
  if (value === null) return "null";
  if (isCollection(value)) return Array.isArray(value) ? "a list" : "a map";
  if (typeof value === "object") return value instanceof EnumRef ? "an enum reference" : "a date";
  return `a ${typeof value === "bigint" ? "number" : typeof value}`;
}

/**
 * Returns the value that a command-line argument stands for: its ModCFG value, or else the text as a string. `old` is
 * the value that it replaces, or the item that it follows. If that is a string, `1.10` stays a string too.
 */
export function parseValueArgument(text: string, old: unknown): ValueArgument {
  const loaded = loadValue(text);
  const isNumber = describeKind(loaded) === "a number";
  // A number that would be printed differently, such as `1.10`, may be a version or a hash.
  const isRespelled = isNumber && String(loaded) !== text;
  if (isNumber && typeof old === "string" && (isRespelled || parseNumber(old) !== undefined)) return { value: text };

  const meant = loaded === undefined ? text : loaded;
  const value = typeof loaded === "number" ? new WrittenNumber(text) : meant;
  const stored = `${quoteForMessage(text)} is stored as ${describeKind(meant)}`;
  if (loaded === undefined && /^\s*([[{]|date(time)?\s*\()/.test(text)) {
    const [problem] = diagnose(`v = ${text}`);
    return {
      value,
      note: `${stored}, since it is no ModCFG value${problem ? `: ${[problem.reason, problem.hint ?? []].flat().join("; ")}` : ""}`,
    };
  }
  const advice = typeof meant === "string" ? "" : "; add --string for a string";
  if (old !== undefined && describeKind(old) !== describeKind(meant)) {
    return { value, note: `${stored}, where there was ${describeKind(old)}${advice}` };
  }
  return isRespelled && old === undefined
    ? { value, note: `${stored}, which is ${String(loaded)}${advice}` }
    : { value };
}
