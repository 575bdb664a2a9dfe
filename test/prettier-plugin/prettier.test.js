import { formatWithCursor, check, getFileInfo } from "prettier";
import * as standalone from "prettier/standalone";
import { expect, test } from "vitest";
import * as named from "../../prettier-plugin/index.js";
import { format } from "../support/format.js";

const plugins = [named.default];

test.each([
  ["a block's last comment", "a:\n  b: 1\n  # of a\n# of c\nc: 2\n", "a:\n    b: 1\n    # of a\n# of c\nc: 2\n"],
  [
    "a comment that continues",
    "a  =  1 # one\n        # two\n# of b\nb: 2\n",
    "a: 1 # one\n     # two\n# of b\nb: 2\n",
  ],
  ["one that continues in brackets", "[10, # one\n     # two\n2]\n", "[\n    10, # one\n        # two\n    2,\n]\n"],
  ["one that continues after a key", "key : # one\n      # two\n  b: 1\n", "key: # one\n     # two\n    b: 1\n"],
  ["a list of only a comment", "a: [\n# none yet\n]\n", "a: [\n    # none yet\n]\n"],
  ["an item after a comment", "[1, # one\n2]\n", "[\n    1, # one\n    2,\n]\n"],
  ["trailing spaces in a t string", 'a: t"""\n x  \n y \n"""\n', 'a: t"""\n    x  \n    y \n"""\n'],
  [
    "an ignored entry that moves",
    "a:\n  # prettier-ignore\n  b  =  [1,\n     2]\n",
    "a:\n    # prettier-ignore\n    b  =  [1,\n       2]\n",
  ],
  ["tabs", "a:\n  - b: 1\n    c: [1]\n", "a:\n\t- b: 1\n\t  c: [1]\n", { useTabs: true }],
  ["consistent quotes", "'a': 1\n'b c': 2\n", '"a": 1\n"b c": 2\n', { quoteProps: "consistent" }],
  ["collapsed braces", "{\n a: 1 }\n", "{a: 1}\n", { objectWrap: "collapse", bracketSpacing: false }],
  ["a missing pragma", "a=1\n", "a=1\n", { requirePragma: true }],
  ["a pragma", "# @format\na=1\n", "# @format\na: 1\n", { requirePragma: true, insertPragma: true }],
  ["an inserted pragma", "a=1\n", "# @format\n\na: 1\n", { insertPragma: true }],
  ["a pragma below a type line", "#type: modcfg\na=1\n", "#type: modcfg\n# @format\n\na: 1\n", { insertPragma: true }],
  ["a pragma against formatting", "# @noformat\na=1\n", "# @noformat\na=1\n", { checkIgnorePragma: true }],
  ["a range, which it leaves alone", "a=1\nb=2\n", "a=1\nb=2\n", { rangeStart: 4, rangeEnd: 7 }],
])("formats %s", async (_, text, formatted, options) => {
  expect(await format(text, options)).toBe(formatted);
  expect(await format(formatted, options)).toBe(formatted);
});

test("formats Markdown fences, also in a list, and leaves a broken one", async () => {
  const fences = (a, b) =>
    `\`\`\`mcfg\n${a}\n\`\`\`\n\n- item\n\n  \`\`\`modcfg\n${b}\n  \`\`\`\n\n\`\`\`mcfg\na: b c\n\`\`\`\n`;
  const text = fences("a=[1,2]", '  a=t"""\n   x \n   y\n  """\n  b="""\n   z \n  """');
  const formatted = fences("a: [1, 2]", '  a: t"""\n    x \n    y\n  """\n  b: """\n   z \n  """');
  expect(await format(text, { parser: "markdown" })).toBe(formatted);
});

test("reports a syntax error with a code frame", async () => {
  const error = await format("a: 1\nimage: redis:7\n").catch((thrown) => thrown);
  expect(error.loc.start).toEqual({ line: 2, column: 8 });
  expect(error.message).toContain('write it as "redis:7"');
  expect(error.codeFrame).toContain("image");
});

test("refuses what Prettier failed to decode, and an indentation of 0", async () => {
  await expect(format('a: "\ufffd"')).rejects.toMatchObject({ code: "bad-encoding" });
  await expect(format("a: 1", { tabWidth: 0 })).rejects.toThrow("tabWidth must be at least 1");
});

test("supports check, file names, the named exports and prettier/standalone", async () => {
  const options = { filepath: "app.modcfg", plugins };
  expect([await check("a: 1\n", options), await check("a=1\n", options)]).toEqual([true, false]);
  expect((await getFileInfo("app.mcfg", { plugins })).inferredParser).toBe("modcfg");
  expect(await standalone.format("a:\n b={c=1}", { parser: "modcfg", plugins: [{ ...named }] })).toBe(
    "a:\n    b: { c: 1 }\n",
  );
});

test("the cursor stays at its character", async () => {
  const text =
    "\n\n# top\nfirst  =   'one' # two\nlist:\n  * [1,2]\n  # prettier-ignore\n  * x  = 'three'\nlast=four\n";
  for (const word of ["top", "first", "ne", "two", "2]", "three", "our"]) {
    const { formatted, cursorOffset } = await formatWithCursor(text, {
      parser: "modcfg",
      plugins,
      cursorOffset: text.indexOf(word),
    });
    expect(formatted.slice(cursorOffset, cursorOffset + word.length)).toBe(word);
  }
  expect(await formatWithCursor(text, { parser: "modcfg", plugins, cursorOffset: 0 })).toMatchObject({
    cursorOffset: 0,
  });
});

test("refuses a separator that does not exist", async () => {
  await expect(format("a: 1", { modcfgSeparator: "<-" })).rejects.toThrow("modcfgSeparator must be one of");
});
