// Where `modcfg check --fix` takes a key or a value to start and to end, in texts that look like YAML.
import { chmodSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { checkCommand } from "../../../src/tools/cli/check.js";
import { filesWith, fileText } from "../../support/settings.js";

const SCHEMA = JSON.stringify({ properties: { a: { type: "string" } } });

/** Runs the command in this process. Returns the new text, and the lines that still have an error or a warning. */
async function fixed(text) {
  const path = filesWith({ "a.mcfg": text, "s.json": SCHEMA })("a.mcfg");
  chmodSync(path, 0o600); // replacing a file that its group can read starts a process, which is slow
  const [output, errors] = [process.stdout, process.stderr].map((each) =>
    vi.spyOn(each, "write").mockReturnValue(true),
  );
  const { exitCode } = process;
  try {
    await checkCommand([path], { fix: true, json: true, warnings: true });
    return [fileText(path), JSON.parse(output.mock.calls[0][0]).map(({ line }) => line)];
  } finally {
    for (const spy of [output, errors]) spy.mockRestore();
    process.exitCode = exitCode;
  }
}

test.each([
  ["a key in braces", "a: {b-c: 1}\n", 'a: {"b-c": 1}\n'],
  ["a key and its value in braces", "a: {80: x y}\n", 'a: {"80": "x y"}\n'],
  ["an item after empty brackets", "a: [[], {}, x y]\n", 'a: [[], {}, "x y"]\n'],
  ["values in nested brackets", "a: [{b: x y}, [c d]]\n", 'a: [{b: "x y"}, ["c d"]]\n'],
  ["the second list of a line", "[1] [a b]\n", '[1] ["a b"]\n'],
  ["an empty key after two bullets", "- - a:\n  - b c\n", '- - a: null\n  - "b c"\n'],
  ["an empty second bullet", "- -\n  - b c\n", '- - null\n  - "b c"\n'],
  ["two items of an inner list", "- - x y\n  - z w\n", '- - "x y"\n  - "z w"\n'],
  ["a wrapped item of an inner list", "- - x y\n    z\n", '- - "x y z"\n'],
  ["a list at its key's column", "a:\n- x: y z\nb:\n", 'a:\n- x: "y z"\nb: null\n'],
  ["a pair in a module", "module m:\n  a b: c d\n", 'module m:\n  "a b": "c d"\n'],
  ["a key before a spaced colon", "a-b : c d\n", '"a-b" : "c d"\n'],
  ["a key before an equals sign", "a-b = c d\n", '"a-b" = "c d"\n'],
  ["a value directly after its colon", "a:x y\n", 'a:"x y"\n'],
  ["what follows a string on its own line", 'a:\n  "b: c"\nd: e f\n', 'a:\n  "b: c"\nd: "e f"\n'],
  ["assignments that wrap after a key", "a: x=1\n  y=2\n", 'a: "x=1 y=2"\n'],
  ["an assignment that continues a text", "- x y\n  z=2\n", '- "x y z=2"\n'],
  ["an empty block above its sibling", "a:\n  b: |\n  c: d e\n", 'a:\n  b: ""\n  c: "d e"\n'],
  ["an empty block above a sibling with a tab", "a:\n    b: |\n\tc: d e\n", 'a:\n    b: ""\n\tc: "d e"\n'],
  [
    "a block with tabs and a less indented blank line",
    "a: |\n\t\tx\n\t\n\t\ty\nb: 1\n",
    'a: tl"""\n        x\n\n        y\n"""\nb: 1\n',
  ],
  ["a number by the schema named below ---", "---\n#:schema s.json\na: 01\n", '#:schema s.json\na: "01"\n'],
])("fixes %s", async (_, text, expected) => {
  expect(await fixed(text)).toEqual([expected, []]);
});

test.each([
  ["a value that ends in a colon", "a: {b: c:, d: e f}\n", 'a: {b: c:, d: "e f"}\n', [1]],
  ["words in a module", "a: b c\nmodule m:\n  two words\n", 'a: "b c"\nmodule m:\n  two words\n', [3]],
  ["a line with two separators", "é = c: d\na: b c\n", 'é = c: d\na: "b c"\n', [1]],
  ["words after a list", "[a b] x y\n", '["a b"] x y\n', [1]],
  ["a directive at the end", "a: b c\n%YAML 1.2\n", 'a: "b c"\n%YAML 1.2\n', [2]],
  ["an end marker with text after it", "a: b c\n... x\n", 'a: "b c"\n... x\n', [2]],
  ["a second document", "a: b c\n---\nd: e f\n", 'a: "b c"\n---\nd: "e f"\n', [2]],
  ["text above a deeper pair", "a: x y\n  z: w v\n", 'a: x y\n  z: "w v"\n', [1]],
  ["a string that is not closed", "a:'x\nc: d e\n", 'a:\'x\nc: "d e"\n', [1]],
  [
    "each word above a deeper bullet",
    "a: x\n  - y z\nb: c d\ne: f\n  - g h\ni: j k\n",
    'a: x\n  - y z\nb: "c d"\ne: f\n  - g h\ni: "j k"\n',
    [2, 5],
  ],
  [
    "the inside of each doubtful text",
    "a: x\n  - y\nb: 1\nc: x\n  - [1];\nd: [1];\n",
    "a: x\n  - y\nb: 1\nc: x\n  - [1];\nd: [1]\n",
    [2, 5],
  ],
  ["a pair that YAML reads as one key", "a: b c\nd: {e:1}\n", 'a: "b c"\nd: {e:1}\n', [2, 2]],
])("reports %s, and fixes the rest", async (_, text, expected, lines) => {
  expect(await fixed(text)).toEqual([expected, lines]);
});
