import { expect, test } from "vitest";
import { edited, read, remove, set } from "../../support/formats.js";

test.each([
  ["a: |\n  x", "x"],
  ["a: >+\r\n  x\r\n  y", "x y"],
  ["a: |-\n  x", "x"],
  ["a: |\n  x\n", "x\n"],
  ["a: |\n  x\n  ", "x\n"],
  ["a: |\n  x\n# c", "x\n"],
  ['a:\n  "x\\n"', "x\n"],
])("a block has a last line break only if the text has it: %j", (text, a) => {
  expect(read("yaml", text)).toEqual({ a });
});

test.each([
  ["a: |\n  x", set(["b"], 1), "a: |-\n  x\nb: 1"],
  ["l:\n  - |2+\n    x", set(["b"], 1), "l:\n  - |2-\n    x\nb: 1"],
  ["b: 1\na: |\n  x", set(["b"], 2), "b: 2\na: |\n  x"],
  ["a: 1", set(["a"], "x\n"), "a: |\n  x\n"],
  ["a: |\n  x\nb: 1", remove(["b"]), "a: |\n  x\n"],
])("an edit of %j keeps the value of its last block", (text, change, result) => {
  expect(edited("yaml", text, change)).toBe(result);
});
