import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { defineConfig, env, values } from "../../src/config/index.js";
import { thrownBy } from "../support/cases.js";
import { warningsOf } from "../support/settings.js";

// Valibot's messages show the value.
const schema = v.object({
  db: v.object({ password: v.optional(v.string()), port: v.optional(v.number()) }),
  url: v.optional(v.pipe(v.string(), v.email())),
});
const secrets = ["db.password"];

function shownBy(options) {
  const config = defineConfig({ secrets, ...options });
  return (
    config.dump("json") +
    JSON.stringify([config.explain(), ...Object.keys(config.value).map((key) => config.explain([key]))])
  );
}

const errorOf = (options) => {
  const error = thrownBy(() => defineConfig({ schema, secrets, ...options }).load());
  return error.message + JSON.stringify(error);
};

test("a path that the schema cannot have gets a warning", () => {
  const options = { schema, secrets: ["db.pasword", "db.PASSWORD", "*.port", "key"], params: [values({ key: 1 })] };
  expect(warningsOf(() => defineConfig(options).load())).toEqual([
    'the secret "db.pasword" is not a setting, so it hides nothing; did you mean db.password?',
  ]);
});

test.each(["hunter2", "q7", 7777])("the secret %j does not show through a placeholder", (secret) => {
  const params = [values({ p: secret, db: { password: secret } })];
  const shared = values({ db: { password: "${p}" }, url: "x:${p}@h", copy: "${p}" });
  expect(
    shownBy({ params, sources: [shared, values({ db: { password: "other" } }), values({ url: "y" })] }),
  ).not.toContain(secret);
  expect(shownBy({ params, sources: [values({ url: "x:${db.password}@h", all: "${db}" })] })).not.toContain(secret);
  expect(errorOf({ params, sources: [values({ url: "x:${db.password}@h" })] })).not.toContain(secret);
});

test("a secret does not show through a transform of a value with its placeholder", () => {
  const options = {
    schema: z.object({ url: z.string().transform(btoa) }),
    params: [values({ db: { password: "hunter2" } })],
  };
  expect(shownBy({ ...options, sources: [values({ url: "${db.password}" })] })).not.toContain(btoa("hunter2"));
});

test.each(["password:ab;zq=", "password:ab;port=zq", "password:ab;zq"])(
  "a secret does not show as a fragment of %j",
  (text) => {
    expect(errorOf({ sources: [env("A_", { A_DB: text })] })).not.toContain("zq");
  },
);

test("a secret does not show as a fragment without a schema, or in a placeholder's name", () => {
  for (const A_DB of ["password:ab;zq=", "password:ab;zq"]) {
    expect(shownBy({ sources: [values({ db: {} }), env("A_", { A_DB })] })).not.toContain("zq");
  }
  expect(errorOf({ params: [], sources: [values({ db: { password: "ab${zq}" } })] })).not.toContain("zq");
});

test("a secret does not show under another spelling of its key", () => {
  const sources = [
    values({ DB: { Pass_Word: "zq1" } }),
    env("A_", { A_API_KEY: "zq2" }),
    values({ db_password: "zq3", user: "bob" }),
  ];
  const shown = shownBy({ secrets: ["db.password", "apiKey"], sources });
  expect([shown.includes("zq"), shown.includes("bob")]).toEqual([false, true]);
});

test("a secret does not show from a default, a fallback, or a map that a placeholder fills in", () => {
  const defaults = z.object({
    db: z.object({ password: z.string().default("hunter2") }),
    url: z.string().default("x:hunter2@h"),
  });
  expect(shownBy({ schema: defaults }) + defineConfig({ schema: defaults, secrets }).help()).not.toContain("hunter2");
  expect(
    shownBy({ params: [], sources: [values({ db: { password: "${p:-zq}" }, url: "x:${p:-zq}@h" })] }),
  ).not.toContain("zq");
  const params = [values({ d: { password: "zq" } })];
  expect(shownBy({ params, sources: [values({ db: "${d}", url: "x:${d.password}@h" })] })).not.toContain("zq");
});
