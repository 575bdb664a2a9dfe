import { expect, test } from "vitest";
import { EnumResolveError, ModCFGSyntaxError } from "../../src/errors.js";
import { suggest, toError } from "../../src/syntax/problem.js";

const PROBLEM = { code: "needs-quotes", start: 3, end: 4, reason: "why" };

test.each([
  [{}, undefined, "1:4: why", ModCFGSyntaxError],
  [{ isWarning: true }, "a.mcfg", "a.mcfg:1:4: warning: why", ModCFGSyntaxError],
  [{ code: "unknown-enum" }, "a.mcfg", "a.mcfg:1:4: why", EnumResolveError],
])("a problem with %j in the file %s has the heading %j", (fields, filename, heading, errorClass) => {
  const error = toError({ ...PROBLEM, ...fields }, "a: ?", filename);
  expect([error.message.split("\n")[0], error.constructor, error.hint]).toEqual([heading, errorClass, undefined]);
});

test("an empty text is a suggestion, and a missing one is none", () => {
  expect(suggest("", undefined, "a")).toEqual([{ text: "" }, { text: "a" }]);
});
