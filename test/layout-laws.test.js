import fc from "fast-check";
import { expect, test } from "vitest";
import { loads } from "../src/index.js";
import { Kind } from "../src/syntax/generated/kind.js";
import { parseTree } from "../src/syntax/tree.js";
import { exact } from "./support/cases.js";
import { documents } from "./support/documents.js";
import { format } from "./support/format.js";
import { runs } from "./support/values.js";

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
const STRUCTURE = new Set([
  Kind.Document,
  Kind.Module,
  Kind.Pair,
  Kind.ListItem,
  Kind.BlockMap,
  Kind.BlockList,
  Kind.Map,
  Kind.List,
]);

/** Each comment, with the number of names and scalars before it. */
function placedComments(source) {
  const { text, nodes } = parseTree(source);
  const comments = [];
  for (let node = 0, leaves = 0; node < nodes.length; node += 4) {
    if (nodes[node] === Kind.Comment) comments.push([text.slice(nodes[node + 1], nodes[node + 2]).trimEnd(), leaves]);
    else if (!STRUCTURE.has(nodes[node])) leaves++;
  }
  return comments;
}

test("generated documents load to the values that they were written from", () => {
  const law = ({ text, items }) => {
    expect(read(text)).toStrictEqual(exact(items));
  };
  fc.assert(fc.property(documents(), law), runs(1000));
});

test.each([
  ["comments", false],
  ["comments and prettier-ignore", true],
])("formatting keeps the value and each comment's place, and settles at once, with %s", async (_, ignores) => {
  const law = async ({ text, items }, chosen) => {
    const formatted = await format(text, chosen);
    expect(read(formatted)).toStrictEqual(exact(items));
    expect(placedComments(formatted)).toEqual(placedComments(text));
    expect(await format(formatted, chosen)).toBe(formatted);
  };
  await fc.assert(fc.asyncProperty(documents({ ignores }), options, law), runs(800));
});
