import { formatWithCursor } from "prettier";
import { expect, test } from "vitest";
import plugin from "../../prettier-plugin/index.js";
import { format } from "../support/format.js";

const IGNORE = "# prettier-ignore";

test.each([
  ["nothing but white space", "\ufeff \n", "\ufeff"],
  ["a comment after an opening bracket", "a: [ # c\n1]", "a: [ # c\n    1,\n]\n"],
  ["numbers, which fill their lines", "[1,2,\n\n3,4, # c\n5,6]", "[\n    1, 2,\n\n    3, 4, # c\n    5, 6,\n]\n"],
  ["a number under a comment", "[1,\n# c\n2,3,4]", "[\n    1,\n    # c\n    2,\n    3, 4,\n]\n"],
  ["numbers after an opening comment", "[ # c\n1,2]", "[ # c\n    1, 2,\n]\n"],
  ["numbers after a continued one", "[ # c\n  # d\n1,2]", "[ # c\n  # d\n    1,\n    2,\n]\n"],
  ["words, which take a line each", "[a,b, # c\nd]", "[\n    a,\n    b, # c\n    d,\n]\n"],
  ["empty brackets", "a: { }\nb: [\n]\nc: { # d\n}", "a: {}\nb: []\nc: { # d\n}\n"],
  ["a list that fits, though it was open", "a: [\n1]\nb: {\nc: 1}", "a: [1]\nb: {\n    c: 1,\n}\n"],
  [
    "a module's brackets, beside it or below",
    "module a: [1]\nmodule b:\n [2]",
    "module a: [1]\n\nmodule b:\n    [2]\n",
  ],
  ["a string that starts on its first line", 'a:\n b: t"""x\n """', 'a:\n    b: t"""x\n """\n'],
  ["an ignored pair in braces", `{\n${IGNORE}\na  =  1\n}`, `{\n    ${IGNORE}\n    a  =  1,\n}\n`],
  [
    "an ignored block in braces",
    `{\n${IGNORE}\na  =\n  b  =  1\nc: 2}`,
    `{\n    ${IGNORE}\n    a  =\n      b  =  1\n    c: 2,\n}\n`,
  ],
  ["pairs of numbers", "{a:1,b:2, # c\n}", "{\n    a: 1,\n    b: 2, # c\n}\n"],
  [
    "a bullet's comment in brackets",
    "{a:\n  - 1\n  - # c\n    2\n  - 3\n}",
    "{\n    a: [\n        1,\n        # c\n        2,\n        3,\n    ],\n}\n",
  ],
  ["a blank line above a last comment", "[1,\n\n# c\n]\n[\n\n# d\n]", "[\n    1,\n\n    # c\n]\n[\n    # d\n]\n"],
  ["a last comment in line with the document", "  a:\n  - 1\n  # c", "a:\n    - 1\n# c\n"],
  ["a line of a string that ends in a tab", 'a: t"""\n  x\t\n  y\n"""', 'a: t"""\n    x\t\n    y\n"""\n'],
  [
    "an ignored entry",
    `a:\n  ${IGNORE}\n  b  =  [1,\n\n   2]  # c`,
    `a:\n    ${IGNORE}\n    b  =  [1,\n\n     2]  # c\n`,
  ],
  ["an ignored item in brackets", `[\n${IGNORE}\n[1,  2]  # c\n3]`, `[\n    ${IGNORE}\n    [1,  2], # c\n    3,\n]\n`],
  [
    "an ignored bullet in brackets",
    `{a:\n  ${IGNORE}\n  - [1,  2]\n  ${IGNORE}\n  - b  =  1\n}`,
    `{\n    a: [\n        ${IGNORE}\n        [1,  2],\n        ${IGNORE}\n        { b: 1 },\n    ],\n}\n`,
  ],
  [
    "an ignored string, whose lines cannot move",
    `a:\n  ${IGNORE}\n  b  =  """\n x"""`,
    `a:\n    ${IGNORE}\n    b  =  """\n x"""\n`,
  ],
  [
    "the same with a continued comment",
    `a:\n  ${IGNORE}\n  b  =  """\n x""" # c\n      # d`,
    `a:\n    ${IGNORE}\n    b: """\n x""" # c\n      # d\n`,
  ],
  [
    "an ignored block with tabs",
    `a:\n  ${IGNORE}\n  -\tb  =  1\n    c = 2`,
    `a:\n    ${IGNORE}\n    - b  =  1\n      c = 2\n`,
  ],
])("lays out %s", async (_, text, formatted) => {
  expect(await format(text)).toBe(formatted);
});

test("a cursor in white space stays between the same neighbours", async () => {
  const text = "\n\naa  =  1\n\n\n\naa2:   [ 2 ]\n# end\n";
  const after = async (cursorOffset) => {
    const result = await formatWithCursor(text, { parser: "modcfg", plugins: [plugin], cursorOffset });
    return result.formatted.slice(result.cursorOffset);
  };
  const offsets = [1, text.indexOf("a2"), text.indexOf(" 2 ") + 1, text.indexOf("nd"), text.length];
  expect(await Promise.all(offsets.map(after))).toEqual([
    "aa: 1\n\naa2: [2]\n# end\n",
    "a2: [2]\n# end\n",
    "2]\n# end\n",
    "nd\n",
    "",
  ]);
});

test.each([
  [{ quoteProps: "consistent" }, '"a": 1\nb: { "c": 1, "d e": 2 }\n', 'a: 1\nb: { "c": 1, "d e": 2 }\n'],
  [{ useTabs: true }, "abc: 1 # c\n       # d\n", "abc: 1 # c\n\t   # d\n"],
])("follows the options %j", async (options, text, formatted) => {
  expect(await format(text, options)).toBe(formatted);
});

test.each([
  ["all", "a: [ # c\n    x,\n    y,\n]\n"],
  ["none", "a: [ # c\n    x,\n    y\n]\n"],
])("trailingComma %s decides the last comma, and words do not fill their lines", async (trailingComma, expected) => {
  expect(await format("a: [ # c\nx,y]", { trailingComma })).toBe(expected);
});

test.each([
  [`a: '''say "hi"'''\n`, { singleQuote: false }],
  [`a: """say 'hi'"""\n`, { singleQuote: true }],
])("%j keeps its triple quotes, since its text ends with the preferred quote", async (text, options) => {
  expect(await format(text, options)).toBe(text);
});
