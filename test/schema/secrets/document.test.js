import * as v from "valibot";
import { expect, test } from "vitest";
import { ModCFGSyntaxError, loadAs } from "../../../src/index.js";
import { thrownBy } from "../../support/cases.js";
import { warningsOf } from "../../support/settings.js";

// Valibot's messages show the value.
const schema = v.object({
  db: v.optional(v.object({ password: v.optional(v.pipe(v.string(), v.email())), port: v.optional(v.number()) })),
  keys: v.optional(v.record(v.string(), v.number())),
  url: v.optional(v.number()),
});
const errorOf = (text) => thrownBy(() => loadAs(schema, text, { secrets: ["**.password", "keys"], filename: "a" }));

test.each([
  ["db:\n  password: hunter2", "a:2:13: db.password: Invalid email"],
  ["db: { password: 'hunter2@a.bc', port: x }", 'a:1:39: db.port: Invalid type: Expected number but received "x"'],
  ["db:\n  pasword: hunter2", "a:2:3: db.pasword: this key is unknown; did you mean password?"],
  ["db:\n  password: 'hunter2@a.bc'\nurl: 'x:hunter2@a.bc'", "a:3:6: url: Invalid type: Expected number"],
  ["keys:\n  hunter2: x", 'a:2:12: keys["***"]: Invalid type: Expected number'],
  ["url:\n  password: hunter2", "a:1:1: url: Invalid type: Expected number\n  1 | url:\n    | ^^^"],
  ["db:\n  password: hunter2 x", "a:2:13: this value needs quotes"],
])("the error for %j shows no secret", (text, message) => {
  const error = errorOf(text);
  expect(error.message).toBe(message);
  expect(JSON.stringify(error) + error.stack).not.toContain("hunter2");
});

test.each([
  ["starts", "hunter2-and-more"],
  ["ends", "more-and-hunter2"],
])("a secret that %s with another secret is masked as a whole, in either order", (_, long) => {
  const quoting = v.pipe(
    v.object({ a: v.string(), b: v.string(), port: v.number() }),
    v.forward(
      v.check(
        () => false,
        ({ input }) => `cannot log in with ${input.a} or ${input.b}`,
      ),
      ["port"],
    ),
  );
  for (const [a, b] of [
    ["hunter2", long],
    [long, "hunter2"],
  ]) {
    const error = thrownBy(() => loadAs(quoting, `a: "${a}"\nb: "${b}"\nport: 1`, { secrets: ["a", "b"] }));
    expect(error.issues.map(({ reason }) => reason)).toEqual(["cannot log in with *** or ***"]);
  }
});

test("other lines keep their excerpt, and a syntax error its class and position", () => {
  expect(errorOf("db:\n  password: 'a@b.cd'\n  port: x").message).toMatch(/received "x"\n {2}3 \| {3}port: x/);
  expect(errorOf("a: b c")).toBeInstanceOf(ModCFGSyntaxError);
  expect(errorOf("a: b c")).toMatchObject({ code: "needs-quotes", line: 1, column: 4, offset: 3, filename: "a" });
});

test("a value or a key that is no secret is shown, and an error without a line stays as it is", () => {
  expect(errorOf("db:\n  port: 1234\nurl: '1234'").message).toContain("3 | url: '1234'");
  const error = thrownBy(() => loadAs(schema, "ulr: 1", { secrets: ["db.password"] }));
  expect(error.message).toContain("1 | ulr: 1");
  expect(() => loadAs(schema, null, { secrets: ["keys"] })).toThrow(TypeError);
});

test("a path that the schema cannot have gets a warning", () => {
  expect(warningsOf(() => loadAs(schema, "{}", { secrets: ["db.pasword", "db.**.none", "**.port"] }))).toEqual([
    'the secret "db.pasword" is not a setting, so it hides nothing; did you mean db.password?',
    expect.stringContaining('"db.**.none"'),
  ]);
});
