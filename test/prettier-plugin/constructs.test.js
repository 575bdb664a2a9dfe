// The layout of single constructs, a rule a row. test/conformance has whole files.
import { describe, expect, test } from "vitest";
import { loads } from "../../src/index.js";
import { format } from "../support/format.js";

async function expectFormatted(_, text, formatted, options = {}) {
  expect(await format(text, options)).toBe(formatted);
  expect(loads(formatted)).toStrictEqual(loads(text));
}

describe("modules and separators", () => {
  test.each([
    [
      "a blank line sets a module apart from what is above it",
      "a: 1\nmodule m:\n  b: 2\n",
      "a: 1\n\nmodule m:\n    b: 2\n",
    ],
    [
      "a blank line sets a module apart from what is below it",
      "module m:\n  b: 2\na: 1\nc: 3\n",
      "module m:\n    b: 2\n\na: 1\nc: 3\n",
    ],
    ["a blank line above a comment stays", "a: 1\n\n# b\nb: 2\n", "a: 1\n\n# b\nb: 2\n"],
    [
      "a module keeps its colon under another separator",
      "mod m:\n  a: 1\n",
      "module m:\n    a = 1\n",
      { modcfgSeparator: "=" },
    ],
    [
      "separators and keywords can be preserved",
      "mod m:\n  a=>1\n  b:2\n",
      "mod m:\n    a => 1\n    b: 2\n",
      { modcfgSeparator: "preserve", modcfgKeyword: "preserve" },
    ],
    ["a module's value stays beside its name", "module m:   [1]\n", "module m: [1]\n"],
    ["a module's value stays below its name", "module m:\n  [1]\n", "module m:\n    [1]\n"],
    ["one space is enough to indent", "a:\n    b: 1\n", "a:\n b: 1\n", { tabWidth: 1 }],
    ["a file of comments keeps them", "\n# a  \n", "# a\n"],
  ])("%s", expectFormatted);
});

describe("blocks and their comments", () => {
  test.each([
    ["a block stays beside its bullet", "-   a: 1\n    b: 2\n", "- a: 1\n  b: 2\n"],
    ["a block stays below its bullet", "-\n  a: 1\n", "-\n    a: 1\n"],
    [
      "a block under a bullet's comment lines up with the other blocks",
      "- a: 1\n- # b\n      b: 2\n",
      "- a: 1\n- # b\n  b: 2\n",
    ],
    [
      "a block under a bullet's comment is indented like those of lone bullets",
      "-\n  a: 1\n- # b\n  b: 2\n",
      "-\n    a: 1\n- # b\n    b: 2\n",
    ],
    ["a block two columns after the only bullet stays there", "- # a\n  a: 1\n", "- # a\n  a: 1\n"],
    ["a block further from the only bullet is indented", "- # a\n   a: 1\n", "- # a\n    a: 1\n"],
    ["a key's block is indented by a whole level", "a:\n  b: 1\n", "a:\n    b: 1\n"],
    [
      "comments between a key and its value stay there",
      "a: # beside\n# inner\n  1\n",
      "a: # beside\n    # inner\n    1\n",
    ],
    ["a comment under a pair is indented", "a: 1\n # under\nb: 2\n", "a: 1\n    # under\nb: 2\n"],
    ["a comment under an item lines up with its value", "- 1\n # under\n- 2\n", "- 1\n  # under\n- 2\n"],
    [
      "an entry keeps a comment beside it and one under it",
      "a: 1 # beside\n # under\nb: 2\n",
      "a: 1 # beside\n    # under\nb: 2\n",
    ],
    [
      "a comment under an item in braces is indented by a whole level",
      "{ a:\n    - 1\n      # under\n    - 2\n}\n",
      "{\n    a: [\n        1,\n            # under\n        2,\n    ],\n}\n",
    ],
  ])("%s", expectFormatted);
});

describe("brackets", () => {
  test.each([
    ["a blank line above a comment stays in brackets", "[a,\n\n# b\nb]\n", "[\n    a,\n\n    # b\n    b,\n]\n"],
    [
      "a number with comments above and under it has its own line",
      "[\n1, 2,\n# above\n3,\n  # under\n4, 5]\n",
      "[\n    1, 2,\n    # above\n    3,\n        # under\n    4, 5,\n]\n",
    ],
    [
      "a number with a comment under it has its own line",
      "[\n1, 2,\n3,\n      # under\n4, 5]\n",
      "[\n    1, 2,\n    3,\n        # under\n    4, 5,\n]\n",
    ],
    [
      "words do not fill lines",
      "[aaaa, bbbb, cccc, dddd]\n",
      "[\n    aaaa,\n    bbbb,\n    cccc,\n    dddd,\n]\n",
      { printWidth: 20 },
    ],
    [
      "only the first number stands alone under a continued opening comment",
      "[ # one\n  # two\n1, 2, 3]\n",
      "[ # one\n  # two\n    1,\n    2, 3,\n]\n",
    ],
    [
      "a number after a bullet's comments has its own line",
      "{ a:\n    - 1\n    - # beside\n    # inner\n      2\n    - 3\n}\n",
      "{\n    a: [\n        1,\n        # beside\n        # inner\n        2,\n        3,\n    ],\n}\n",
    ],
  ])("%s", expectFormatted);
});

describe("strings, dates and names", () => {
  test.each([
    ["a string takes the preferred quotes", '["a", """b"""]\n', "['a', '''b''']\n", { singleQuote: true }],
    ["a string takes the quotes that need fewer escapes", '["a \\"b\\"", \'it\\\'s\']\n', '[\'a "b"\', "it\'s"]\n'],
    ["only the chosen quote is escaped", "['a\"b\\'c\\n']\n", '["a\\"b\'c\\n"]\n'],
    ["triple quotes become double", "a: '''b'''\n", 'a: """b"""\n'],
    ["triple quotes stay if the text ends in the preferred quote", "a: '''say \"b\"'''\n", "a: '''say \"b\"'''\n"],
    ["triple quotes stay if the text holds the preferred ones", "a: '''b \"\"\" c'''\n", "a: '''b \"\"\" c'''\n"],
    ["a trimmed string moves with its key", 'a: t"""\n b\n\n c\n """\n', 'a: t"""\n    b\n\n    c\n"""\n'],
    ["a trimmed string whose last line has text does not move", 'a: t"""\n b\n c"""\n', 'a: t"""\n b\n c"""\n'],
    ["a trimmed string does not move if it is a key", 't"""\n b\n """: 1\n', 't"""\n b\n """: 1\n'],
    [
      "a date loses its spaces",
      "[date( 2021-04-19 ), datetime ( 2021-04-19 10:00 )]\n",
      "[date(2021-04-19), datetime(2021-04-19 10:00)]\n",
    ],
    ["a key keeps only the quotes that it needs", '"a": 1\n"b c": 2\n', 'a: 1\n"b c": 2\n'],
    ["quoteProps preserve keeps a key's quotes", '"a": 1\n', '"a": 1\n', { quoteProps: "preserve" }],
    [
      "quoteProps consistent does not hold for a module's name",
      'module "a":\n  b: 1\nmodule "c d":\n  b: 1\n',
      'module a:\n    b: 1\n\nmodule "c d":\n    b: 1\n',
      { quoteProps: "consistent" },
    ],
  ])("%s", expectFormatted);
});

describe("prettier-ignore", () => {
  test.each([
    [
      "an ignored entry moves to a tab's indentation",
      "a:\n  - b:\n      # prettier-ignore\n      c: [1,\n        2]\n",
      "a:\n\t- b:\n\t\t\t# prettier-ignore\n\t\t\tc: [1,\n              2]\n",
      { useTabs: true },
    ],
    [
      "an ignored block moves with its key",
      "a:\n  # prettier-ignore\n  b:\n    c:   1\n",
      "a:\n    # prettier-ignore\n    b:\n      c:   1\n",
    ],
    [
      "an ignored entry keeps the lines of its comment in line",
      "x:\n  # prettier-ignore\n  a:   1 # one\n         # two\n",
      "x:\n    # prettier-ignore\n    a:   1 # one\n           # two\n",
    ],
    [
      "an ignored item's block in braces is formatted, since its bullet goes",
      "{ a:\n    # prettier-ignore\n    - b:   1\n}\n",
      "{\n    a: [\n        # prettier-ignore\n        { b: 1 },\n    ],\n}\n",
    ],
    [
      "a block in braces stays if it can move exactly",
      "x:\n  # prettier-ignore\n  a:   { b:\n    - 1\n  }\n",
      "x:\n    # prettier-ignore\n    a:   { b:\n      - 1\n    }\n",
    ],
    [
      "a block in braces is formatted if a line at the margin cannot move with it",
      "x:\n        # prettier-ignore\n        a:   { b:\n            - 1\n}\n",
      "x:\n    # prettier-ignore\n    a: { b: [1] }\n",
    ],
    [
      "a block deep in braces is formatted if its entry does not start a line",
      "{ x: 1\n  # prettier-ignore\n  , a:\n      b:   1\n}\n",
      "{\n    x: 1,\n    # prettier-ignore\n    a: { b: 1 },\n}\n",
    ],
    [
      "a block outside brackets stays though its string cannot move",
      'x:\n  # prettier-ignore\n  a:\n    b:   """\n"""\n',
      'x:\n    # prettier-ignore\n    a:\n      b:   """\n"""\n',
    ],
    [
      "a comment of one line stays beside a string that cannot move",
      'x:\n  # prettier-ignore\n  a:   """\n""" # one\n',
      'x:\n    # prettier-ignore\n    a:   """\n""" # one\n',
    ],
    [
      "an entry is formatted if moving it would put its continued comment out of line",
      'x:\n  # prettier-ignore\n  a:   """\n"""   # one\n      # two\n  b: 1\n',
      'x:\n    # prettier-ignore\n    a: """\n"""  # one\n     # two\n    b: 1\n',
    ],
    [
      "an entry in braces stays, since its continued comment is printed anew",
      '{\n  # prettier-ignore\n  a:   """\n"""   # one\n      # two\n}\n',
      '{\n    # prettier-ignore\n    a:   """\n""", # one\n     # two\n}\n',
    ],
    [
      "the next entry's comment does not count as an ignored entry's own",
      'x:\n  # prettier-ignore\n  a:   """\n"""\n  b: 1\n',
      'x:\n    # prettier-ignore\n    a:   """\n"""\n    b: 1\n',
    ],
  ])("%s", expectFormatted);
});
