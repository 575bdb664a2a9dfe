import fc from "fast-check";
import { expect, test } from "vitest";
import { readString } from "../../src/values/string.js";
import { runs } from "../support/values.js";

/** Applies a prefix as the manual describes it, one step after another. */
function tidied(prefix, text) {
  if (prefix.includes("t")) {
    const lines = text.split("\n").map((line) => (/^[ \t]*$/.test(line) ? "" : line));
    const filled = lines.filter(Boolean);
    let margin = /^[ \t]*/.exec(filled[0] ?? "")[0];
    while (!filled.every((line) => line.startsWith(margin))) margin = margin.slice(0, -1);
    text = lines.map((line) => line.slice(margin.length)).join("\n");
  }
  if (prefix.includes("l")) text = text.trimStart();
  return prefix.includes("r") ? text.trimEnd() : text;
}

test("prefixes dedent, and then strip", () => {
  const texts = fc.string({
    unit: fc.constantFrom(" ", "  ", "\t", "\n", "\n  ", "a", "é", "\f", "\u00a0"),
    maxLength: 10,
  });
  const law = (prefix, text) => expect(readString(`${prefix}"""${text}"""`)).toBe(tidied(prefix, text));
  fc.assert(
    fc.property(fc.constantFrom("t", "l", "r", "tl", "tr", "lr", "tlr"), texts, (...both) => void law(...both)),
    runs(1000),
  );
});
