import { expect, test } from "vitest";
import { EnumRef } from "../../src/index.js";
import { loadValue } from "../../src/load/value.js";
import { Color } from "../support/cases.js";

test.each([
  ["[1, a]", [1, "a"]],
  [":red", new EnumRef("red")],
  [" 1", undefined],
  ["1 # c", undefined],
  ["1\nb = 2", undefined],
  ["{ a: 1, a: 2 }", undefined],
])("the argument %j loads as %j", (text, value) => {
  expect(loadValue(text)).toStrictEqual(value);
});

test("a reference must be a member of the enums, if there are any", () => {
  expect([":red", ":none"].map((text) => loadValue(text, [Color]))).toEqual([Color.red, undefined]);
  expect(() => loadValue(":red", [{}])).toThrow(TypeError);
});
