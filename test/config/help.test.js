import { expect, test } from "vitest";
import { z } from "zod";
import { writeHelp } from "../../src/config/help.js";
import { env } from "../../src/config/index.js";
import { Secrets } from "../../src/schema/secrets/secrets.js";
import { Declaration } from "../../src/schema/declaration.js";

function helpOf(keys, sources = []) {
  const { shape } = new Declaration([], z.object(keys));
  return writeHelp({ shape, secrets: new Secrets(["token"]), options: { sources } })
    .split("\n")
    .slice(0, -1);
}

const tagged = (kind) => z.object({ kind: z.literal(kind), n: z.number().optional() });
const store = z.union([tagged("a"), tagged("b")]);

test.each([
  [{ a: z.string(), b: z.string().optional() }, ["a: string, required", "b: string"]],
  [{ a: z.any().default(NaN), b: z.any().default(1) }, ["a: value, default NaN", "b: value, default 1"]],
  [{ a: z.null().describe("One.\n\nTwo.") }, ["a: null, required", "    One.", "    Two."]],
  [{ s: z.object({ a: z.null() }) }, ["s.a: null, required"]],
  [{ s: z.object({ a: z.null() }).describe("All.") }, ["s", "    All.", "s.a: null, required"]],
  [{ s: z.union([z.record(z.string(), z.null()), z.object({})]) }, ["s: map, required"]],
  [
    { s: z.union([z.object({ a: z.null() }), z.record(z.string(), z.null())]) },
    ["s: one of 2 alternatives, required", "  either", "    s.a: null, required", "  or", "    map"],
  ],
  [
    { s: store.default({ kind: "b", n: 1 }) },
    [
      "s: one of 2 alternatives",
      "  either",
      "    s.kind: a, required",
      "    s.n: number",
      "  or",
      "    s.kind: b, default b",
      "    s.n: number, default 1",
    ],
  ],
])("help lists each key with its type and default: %#", (keys, lines) => {
  expect(helpOf(keys)).toEqual(lines);
});

test("help names a key's variable, and hides a secret's default", () => {
  const [first, second] = helpOf({ token: z.string().default("hunter2") }, [env("A_", {})]);
  expect([first.includes("default"), first.includes("hunter2"), second]).toEqual([true, false, "    A_TOKEN"]);
});

test("a secret's default is masked among its choices too", () => {
  const token = z.enum(["hunter-2", "other"]).default("hunter-2");
  expect(helpOf({ token })).toEqual(['token: ***, default "***"']);
});
