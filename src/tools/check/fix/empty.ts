import { insertion } from "../../../text/splice.js";
import { separatorAfter } from "../../../text/lines.js";
import { colourAfter, describeNoValue } from "../../../syntax/mistakes/structure.js";
import type { YamlProblem } from "./yaml-problem.js";

/**
 * Returns the problem of a key or a bullet that has no value, with an unsafe fix that adds `null`. A bullet has no
 * `nameEnd`. Returns `undefined` if a colour such as `#fff` follows, which was probably meant as the value.
 */
export function checkEmptyEntry(
  text: string,
  { start, nameEnd }: { start: number; nameEnd?: number },
): YamlProblem | undefined {
  const end = nameEnd === undefined ? start + 1 : separatorAfter(text, nameEnd).end;
  return colourAfter(text, end)
    ? undefined
    : { ...describeNoValue(text, start, nameEnd), fix: { ...insertion(end, " null"), isUnsafe: true } };
}
