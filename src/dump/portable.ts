// What Python's modcfg 0.1.3 refuses or misreads. `scripts/compare-python.js` checks these against it.
import type { ProblemDescription } from "../syntax/problem.js";
import type { ContainerNode, DumpNode } from "./nodes.js";

const UNREADABLE: [pattern: RegExp, what: string, hint: string][] = [
  [/[^ -~]/, "an enum name outside ASCII", "rename it"],
  [/^date(time)?\(0000/, "the year 0", "use a later date"],
  [/\.\d{7}/, "a time finer than microseconds", 'use round("microsecond")'],
  [/\[/, "a named time zone", "use withTimeZone(time.offset)"],
];

/** Returns the complaint that Python's modcfg cannot read `what`. */
export function notPortable(what: string, hint: string): ProblemDescription {
  return { code: "not-portable", reason: `Python's modcfg cannot read ${what}`, hint };
}

/** Returns a complaint if Python's modcfg cannot read this written date or enum reference, and else `undefined`. */
export function checkPortable(written: string): ProblemDescription | undefined {
  const found = UNREADABLE.find(([pattern]) => pattern.test(written));
  return found && notPortable(found[1], found[2]);
}

/** Returns whether a node is a date. Python reads a date up to the last `)` of its line, so two cannot share one. */
export function needsLineOfItsOwn(node: DumpNode): boolean {
  return typeof node === "string" && node.endsWith(")");
}

/**
 * Returns whether a map's first key starts with `true`, `false` or `null`. In a block, Python would take that word for
 * the value of the key above.
 */
export function needsBraces({ keys }: ContainerNode): boolean {
  return /^(?:true|false|null)/.test(keys?.[0] ?? "");
}
