// How an entry is written when the library cannot patch it.
import { expect, test, vi } from "vitest";
import { edited, remove, set } from "../../support/formats.js";

vi.mock("../../../src/files/libraries.js", async (original) => {
  const libraries = await original();
  return { ...libraries, tomlPatch: () => ({ ...libraries.tomlPatch(), patch: () => "wrong = true" }) };
});

test.each([
  ["a pair in its place", "a = 1\nb = 2\n", set(["a"], 3), "a = 3\nb = 2\n"],
  ["braces as a whole", "a = { b = 1, c = 2 }\nd = 3\n", set(["a", "b"], 4), "a = { b = 4, c = 2 }\nd = 3\n"],
  ["a list as a whole", "[[l]]\na = 1\n[[l]]\n", set(["l", 0], 2), "l = [2, {}]\n"],
  ["a table that loses its last key", "a.b = 1\nc = 2\n", remove(["a", "b"]), "a = {}\nc = 2\n"],
  ["nothing for a deleted table", "a = 1\n[s]\nb = 2\n[s.t]\n", remove(["s"]), "a = 1\n"],
])("writes %s", (_, text, change, result) => {
  expect(edited("toml", text, change)).toBe(result);
});
