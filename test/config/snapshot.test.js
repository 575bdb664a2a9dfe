import { expect, test } from "vitest";
import { frozenCopy, plainCopy, settingAt } from "../../src/config/snapshot.js";

test("a frozen copy is frozen at every depth, and its original is not", () => {
  const original = { a: [{ b: 1 }] };
  const copy = frozenCopy(original);
  expect([copy, copy.a, copy.a[0], original.a[0]].map(Object.isFrozen)).toEqual([true, true, true, false]);
});

class Wrapper {
  constructor(inner) {
    this.inner = inner;
  }

  toJSON() {
    return { inner: this.inner };
  }
}

test.each([
  ["a date stays a date", new Date(0), new Date(0)],
  ["bytes stay bytes", Buffer.from("a"), Buffer.from("a")],
  ["toJSON applies at every depth", new Wrapper(new Wrapper(1)), { inner: { inner: 1 } }],
])("in a plain copy, %s", (_, value, expected) => {
  expect(plainCopy({ value })).toStrictEqual({ value: expected });
});

test("a plain copy shares no date with its original", () => {
  const date = new Date(0);
  expect(plainCopy([date])[0]).not.toBe(date);
});

test.each([
  ["an instance's own property", new Wrapper(1), "inner", 1],
  ["no method of an instance", new Wrapper(1), "toJSON", undefined],
  ["no length of a list", [1], "length", undefined],
  ["no length of a text", "abc", "length", undefined],
  ["nothing in null", null, "a", undefined],
])("a setting's path finds %s", (_, value, step, expected) => {
  expect(settingAt({ value }, ["value", step])).toBe(expected);
});
