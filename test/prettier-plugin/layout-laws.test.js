import fc from "fast-check";
import { expect, test } from "vitest";
import { loads } from "../../src/index.js";
import { Kind } from "../../src/syntax/generated/kind.js";
import { exact } from "../support/cases.js";
import { documents } from "../support/documents.js";
import { format } from "../support/format.js";
import { HOLDERS, nodesOf } from "../support/nodes.js";
import { runs } from "../support/values.js";

const options = fc.record({
  printWidth: fc.constantFrom(80, 1, 20, 40),
  tabWidth: fc.constantFrom(4, 1, 2, 3, 8),
  useTabs: fc.boolean(),
  singleQuote: fc.boolean(),
  bracketSpacing: fc.boolean(),
  trailingComma: fc.constantFrom("all", "none"),
  objectWrap: fc.constantFrom("preserve", "collapse"),
  quoteProps: fc.constantFrom("as-needed", "consistent", "preserve"),
  endOfLine: fc.constantFrom("lf", "crlf", "cr"),
  modcfgSeparator: fc.constantFrom(":", "=", "=>", "->", "preserve"),
  modcfgKeyword: fc.constantFrom("module", "mod", "preserve"),
});

const read = (text) => exact(loads(text, { keepEnumRefs: true }));

/** Each comment, with the number of names and scalars before it. */
function placedComments(text) {
  const comments = [];
  let leaves = 0;
  for (const [kind, start, end] of nodesOf(text)) {
    if (kind === Kind.Comment) comments.push([text.slice(start, end).trimEnd(), leaves]);
    else if (!HOLDERS.has(kind)) leaves++;
  }
  return comments;
}

test("generated documents load to the values that they were written from", () => {
  const law = ({ text, items }) => {
    expect(read(text)).toStrictEqual(exact(items));
  };
  fc.assert(fc.property(documents(), law), runs(350));
});

test.each([
  ["comments", false],
  ["comments and prettier-ignore", true],
])("formatting keeps the value and each comment's place, and is idempotent, with %s", async (_, ignores) => {
  const law = async ({ text, items }, chosen) => {
    const formatted = await format(text, chosen);
    expect(read(formatted)).toStrictEqual(exact(items));
    expect(placedComments(formatted)).toEqual(placedComments(text));
    expect(await format(formatted, chosen)).toBe(formatted);
    const cursorOffset = (chosen.printWidth * chosen.tabWidth) % (text.length + 1);
    expect(await format(text, { ...chosen, cursorOffset })).toBe(formatted);
  };
  await fc.assert(fc.asyncProperty(documents({ ignores }), options, law), runs(300));
});
