import { insertion } from "../../../text/splice.js";
import { separatorAfter } from "../../../text/lines.js";
import { colourAfter, describeNoValue } from "../../../syntax/mistakes/structure.js";
import type { YamlProblem } from "./yaml-problem.js";

/** Gives `null` to a key without a value, or to a bullet, whose `nameEnd` is left out. */
export function checkEmptyEntry(
  text: string,
  { start, nameEnd }: { start: number; nameEnd?: number },
): YamlProblem | undefined {
  const end = nameEnd === undefined ? start + 1 : separatorAfter(text, nameEnd).end;
  return colourAfter(text, end)
    ? undefined
    : { ...describeNoValue(text, start, nameEnd), fix: { ...insertion(end, " null"), isUnsafe: true } };
}
