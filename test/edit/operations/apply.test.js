import { expect, test } from "vitest";
import { applyLayoutOnly, tryEdit } from "../../../src/edit/operations/apply.js";
import { DocumentView } from "../../../src/edit/view.js";
import { insertion } from "../../../src/text/splice.js";
import { WrittenNumber } from "../../../src/values/number.js";
import { afterEdit } from "../../support/edits.js";

const TEXT = "a: 1\n[2]\n";

test.each([
  ["give the expected value", insertion(4, "0"), "a: 10\n[2]\n"],
  ["give another value", insertion(4, "1"), undefined],
  ["break the text", insertion(4, "0 ]"), undefined],
])("splices that %s", (_, splice, text) => {
  expect(tryEdit(new DocumentView(TEXT, {}), [splice], { a: 10 })?.text).toBe(text);
});

test("splices are refused if they change an item that no path leads to", () => {
  expect(tryEdit(new DocumentView(TEXT, {}), [insertion(7, "0")], { a: 1 })).toBeUndefined();
});

test("a change of layout that changes a value throws", () => {
  expect(() => applyLayoutOnly(new DocumentView(TEXT, {}), ["a"], [insertion(4, "0")])).toThrow(
    "1:4: a cannot be changed without disturbing its neighbours",
  );
});

test("an error that is not about syntax is passed on", () => {
  expect(() => tryEdit(new DocumentView(TEXT, {}), [insertion(0, "b: :none\n")], {})).toThrow(
    "no enum has the member :none",
  );
});

test("a number from the command line keeps its spelling", () => {
  expect(afterEdit("a: 1\n", (d) => d.set("a", new WrittenNumber("1.50")))).toBe("a: 1.50\n");
});
