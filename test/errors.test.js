// The fields of errors that programs read.
import { expect, test } from "vitest";
import { defineConfig, file } from "../src/config/index.js";
import { dumps, loads, ModCFGError } from "../src/index.js";
import { thrownBy } from "./support/cases.js";
import { filesWith } from "./support/settings.js";

test("a syntax error has its code, file and position, and its reason apart from the excerpt and the hint", () => {
  const error = thrownBy(() => loads("a: 1\nb: two words\n", { filename: "app.mcfg" }));
  expect(error).toMatchObject({ code: "needs-quotes", filename: "app.mcfg", line: 2, column: 4, offset: 8 });
  expect(error.hint).toContain('"two words"');
  expect(error.message).toBe(`app.mcfg:2:4: ${error.reason}\n  2 | b: two words\n    |    ^^^^^^^^^\n  ${error.hint}`);
});

test("an error without a hint is one line", () => {
  const error = thrownBy(() => defineConfig({ sources: [file(filesWith({ "a.mcfg/b": "" })("a.mcfg"))] }).load());
  expect(error.hint).toBeUndefined();
  expect(error.message).toMatch(/a\.mcfg: this cannot be read: it is a folder$/);
});

test("an error without details has its message as its reason", () => {
  expect(new ModCFGError("bad-value", "too big")).toMatchObject({ reason: "too big", line: undefined });
});

test("a value that cannot be written is found by the error's path", () => {
  expect(thrownBy(() => dumps({ a: [1, Symbol("b")] })).path).toEqual(["a", 1]);
});
