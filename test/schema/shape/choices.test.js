// References to a schema's choices, and the reasons for a wrong reference or key.
import { expect, test } from "vitest";
import { jsonTypeOf } from "../../../src/schema/shape/branches.js";
import { describeBadReference, resolveChoice } from "../../../src/schema/shape/choices.js";
import { DefaultFiller, defaultAt } from "../../../src/schema/shape/defaults.js";
import { describeUnknownKey, nestDottedKeys } from "../../../src/schema/shape/names.js";
import { Shape } from "../../../src/schema/shape/shape.js";
import { EnumRef } from "../../../src/values/enum.js";

const [TEXT, NUMBER] = [{ type: "string" }, { type: "number" }];
const MODE = { enum: ["prod", "two words"] };
const map = (properties, more) => ({ type: "object", properties, ...more });

test.each([
  [":prod", MODE, "prod"],
  [":Mode.prod", MODE, "prod"],
  [new EnumRef("prod"), { anyOf: [MODE, TEXT] }, "prod"],
  [":prod", { anyOf: [MODE, TEXT] }, ":prod"],
  [":prod", { enum: ["prod", ":prod"] }, ":prod"],
  [[":prod"], MODE, [":prod"]],
  [{ name: "prod" }, MODE, { name: "prod" }],
])("%j, where %j is wanted, is %j", (leaf, node, expected) => {
  expect(resolveChoice(leaf, Shape.of(node))).toEqual(expected);
});

test.each([
  ["prodd", MODE, ":prodd is none of this key's choices; did you mean :prod?"],
  ["x", MODE, `:x is none of this key's choices; they are :prod, "two words"`],
])("the reference %s is refused with a hint", (name, node, reason) => {
  expect(describeBadReference(new EnumRef(name), Shape.of(node), undefined)).toBe(reason);
});

test.each([
  [undefined, "this key is unknown"],
  ["port", "this key is unknown; did you mean port?"],
])("an unknown key near %s", (meant, reason) => expect(describeUnknownKey(meant)).toBe(reason));

test.each([
  [null, "null"],
  [[], "array"],
  [{}, "object"],
])("%j has the type %s", (value, type) => expect(jsonTypeOf(value)).toBe(type));

test.each([
  [TEXT, true],
  [MODE, false],
  [{ anyOf: [MODE, NUMBER] }, false],
  [{ anyOf: [MODE, TEXT] }, true],
  [{}, false],
])("whether %j takes any text: %j", (node, expected) => expect(Shape.of(node).takesAnyText).toBe(expected));

test.each([
  [1, ["number"]],
  [[], ["array"]],
  [undefined, []],
])("a shape like %j has the types %j", (value, types) => expect(Shape.like(value).types).toEqual(types));

test("a longer dotted key adds to a shorter one, in either order", () => {
  const shape = Shape.of(map({ a: map({ b: map({ c: NUMBER, d: NUMBER }) }) }));
  const entries = [
    ["a.b.c", 1],
    ["a.b", { d: 2 }],
  ];
  for (const each of [entries, entries.toReversed()]) {
    expect(nestDottedKeys(Object.fromEntries(each), shape)).toEqual({ a: { b: { c: 1, d: 2 } } });
  }
});

test("a key's default comes from its section before its own", () => {
  const shape = Shape.of(map({ a: { default: 1 }, b: { default: 2 } }, { default: { a: 3 } }));
  expect([defaultAt(shape, ["a"]), defaultAt(shape, ["b"])]).toEqual([3, 2]);
});

test.each([
  [{}, { b: 2 }, [{ kind: "set", path: ["a"], value: 1 }]],
  [{ a: "x" }, { a: "x", b: 2 }, []],
])("a converted default is kept out of the input %j", (given, filled, converted) => {
  const shape = Shape.of(map({ a: { ...TEXT, converts: true }, b: NUMBER }, { outputDefault: { a: 1, b: 2 } }));
  const filler = new DefaultFiller();
  expect([filler.fill(given, shape), filler.converted]).toEqual([filled, converted]);
});
