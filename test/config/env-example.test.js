import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { bindEnv, defineConfig, env, file, provider } from "../../src/config/index.js";
import { BUILDERS, build, plansFor, sampleOf } from "../support/random-schemas.js";
import { filesWith } from "../support/settings.js";
import { runs } from "../support/values.js";

/** The settings and the origin of their key `a`, or else the error's message. */
function outcomeOf(options) {
  try {
    const config = defineConfig(options);
    return [config.value, config.explain("a").origin];
  } catch (error) {
    return error.message;
  }
}

test.each(Object.entries(BUILDERS))("an unedited example for a schema of %s sets nothing", (_, builder) => {
  const path = filesWith({})(".env");
  const names = fc.constantFrom([], [env("A_", {})], [bindEnv({ FIRST: "a" }, {})]);
  const secretLists = fc.subarray(["a", "b"]);
  const law = (a, b, named, secrets, isProvided) => {
    const plan = ["object", { a, b: ["wrap", "defaulted", b] }, false];
    try {
      build(builder, plan);
    } catch {
      fc.pre(false); // ArkType refuses some combinations.
    }
    const below = isProvided ? [provider("vault", () => sampleOf(plan))] : [];
    // Each load gets a new schema, since ArkType's transforms change a default in place.
    const optionsWith = (...files) => ({
      schema: build(builder, plan),
      secrets,
      sources: [...below, ...files, ...named],
      logger: { warn() {} },
    });
    writeFileSync(path, defineConfig(optionsWith()).help("dotenv"));
    expect(outcomeOf(optionsWith(file(path)))).toEqual(outcomeOf(optionsWith()));
  };
  fc.assert(fc.property(plansFor(builder), plansFor(builder), names, secretLists, fc.boolean(), law), runs(10));
});

test.each([
  ["a secret's choices", ["key"], "# ***, secret\n# KEY=\n"],
  ["the same choices without a secret", [], '# "hunter-2" | other\n# KEY=hunter-2\n'],
])("an example hides a type only if it spells out a secret: %s", (_, secrets, lines) => {
  const schema = z.object({ key: z.enum(["hunter-2", "other"]).default("hunter-2") });
  expect(defineConfig({ schema, secrets, sources: [] }).help("dotenv")).toBe(lines);
});

test("an example hides the type of another key that lists a secret, and shows the other types", () => {
  const schema = z.object({
    key: z.string().default("hunter-2"),
    copy: z.array(z.literal("hunter-2")),
    port: z.number(),
  });
  expect(defineConfig({ schema, secrets: ["key"], sources: [] }).help("dotenv")).toBe(
    "# string, secret\n# KEY=\n\n# ***, required\n# COPY=\n\n# number, required\n# PORT=\n",
  );
});

test.each([
  ["a null character", "a\0b"],
  ["every kind of quote and a line break", "'\"`\\n\n#"],
])("an example leaves out a default that no variable can hold: %s", (_, fallback) => {
  const schema = z.object({ key: z.string().default(fallback) });
  expect(defineConfig({ schema, sources: [] }).help("dotenv")).toBe("# string\n# KEY=\n");
});
