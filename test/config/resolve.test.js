import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { argv, defineConfig, env, file, values } from "../../src/config/index.js";
import { thrownBy } from "../support/cases.js";
import { filesWith } from "../support/settings.js";

const mcfg = (text) => file(filesWith({ "a.mcfg": text })("a.mcfg"));
const reasonsOf = (options) => thrownBy(() => defineConfig(options).value).issues.map(({ reason }) => reason);
const schema = z.object({ port: z.number() });
const NO_NUMBER = "Invalid input: expected number, received string";

test("only a missing key gets a hint, and only if a variable could set it", () => {
  expect(
    [[], [env("A_", {})], [env("A_", { A_PORT: "x" })]].flatMap((sources) => reasonsOf({ schema, sources })),
  ).toEqual(["this is required, and missing", "this is required, and missing; set it with A_PORT", NO_NUMBER]);
});

test("a placeholder that cannot be filled in is the only problem of its key", () => {
  expect(reasonsOf({ schema, sources: [mcfg('port: "${gone}"')], params: [values({})] })).toEqual([
    expect.stringContaining("gone"),
  ]);
});

test("beside a source that failed, a wrong value is still reported", () => {
  expect(reasonsOf({ schema, sources: [values({ port: "x" }), argv(["--port"])] })).toEqual([
    "this flag needs a value",
    NO_NUMBER,
  ]);
});

test("an empty variable is unset if a union without a tag refuses it, and kept if the problem is elsewhere", () => {
  const link = z.union([
    z.object({ url: z.string().regex(/./).pipe(z.literal("u")).optional(), a: z.null() }),
    z.object({ b: z.null() }),
  ]);
  const sources = [values({ link: { a: null } }), env("A_", { A_LINK_URL: "", A_NAME: "" })];
  expect(defineConfig({ schema: z.object({ link, name: z.string() }), sources }).value).toEqual({
    link: { a: null },
    name: "",
  });
  const refused = v.object({
    s: v.pipe(
      v.object({ name: v.string() }),
      v.check(() => false, "never"),
    ),
  });
  expect(reasonsOf({ schema: refused, sources: [env("A_", { A_S_NAME: "" })] })).toEqual(["never"]);
});
