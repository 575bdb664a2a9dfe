import { expect, test } from "vitest";
import { ConfigError, createIssue, issuesFromError } from "../../src/config/errors.js";
import { ModCFGError } from "../../src/errors.js";

const ENV = { kind: "env", name: "A_PORT" };

test("an error lists its issues, each with its origin and path", () => {
  const issues = [createIssue(["a", 0], "no", { kind: "file", name: "a.mcfg", line: 2 }), createIssue(["b"], "no")];
  expect([issues, issues.slice(1)].map((each) => new ConfigError(each).message)).toEqual([
    "the settings have 2 problems:\n  a.mcfg:2: a[0]: no\n  b: no",
    "b: no",
  ]);
});

const failure = (details, code = "bad-value") =>
  Object.assign(new ModCFGError(code, "", { reason: 'the text "hunter2" is wrong', hint: "fix it" }), details);
const IN_FILE = { filename: "a.mcfg", line: 2 };
const WHOLE = 'the text "hunter2" is wrong; fix it';

test.each([
  [failure(IN_FILE), true, `a.mcfg:2: ${WHOLE}`],
  [failure(IN_FILE), false, "a.mcfg:2: the text … is wrong"],
  [failure(IN_FILE, "bad-encoding"), false, `a.mcfg:2: ${WHOLE}`],
  [failure({ path: ["port"] }), false, `A_PORT: port: ${WHOLE}`],
  [new ConfigError([createIssue(["a"], "no")]), false, "a: no"],
])("an error quotes a file's text only where it may: %#", (error, mayQuote, message) => {
  expect(issuesFromError(error, mayQuote, ENV)).toMatchObject([{ message }]);
});

test("an error that is not a ModCFGError is rethrown", () => {
  expect(() => issuesFromError(new RangeError("other"), true)).toThrow(RangeError);
});
