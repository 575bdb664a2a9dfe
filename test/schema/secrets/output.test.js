import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { defineConfig, values } from "../../../src/config/index.js";
import { thrownBy } from "../../support/cases.js";
import { runs } from "../../support/values.js";

const db = z.object({ host: z.string(), port: z.number().default(80), password: z.string() });
const configWith = (schema, data) => defineConfig({ schema, secrets: ["**.password"], sources: [values(data)] });

test("inputs, defaults, booleans and null are shown, wherever a transform has put them", () => {
  const schema = db.transform(({ host, port, password }) => ({
    server: { name: host, ports: [port, 80, port + 1] },
    hasPassword: password !== "",
    proxy: null,
    url: `http://${host}`,
    size: password.length,
  }));
  const config = configWith(schema, { host: "h", port: 81, password: "my-password" });
  const shown = {
    server: { name: "h", ports: [81, 80, "***"] },
    hasPassword: true,
    proxy: null,
    url: "***",
    size: "***",
  };
  expect(JSON.parse(config.dump("json"))).toEqual(shown);
  for (const [key, value] of Object.entries(shown)) expect(config.explain(key).value).toEqual(value);
});

test.each([
  ["ab", "ab", (all) => all.password],
  ["true", "h", (all) => JSON.parse(all.password)],
  ["80", "h", (all) => Number(all.password)],
  ["hunter2", "a hunter2", (all) => all.host],
  ["hunter2", "h", (all) => [...all.password]],
])("the secret %s stays hidden although a result could be shown otherwise", (password, host, make) => {
  const schema = db.transform((all) => ({ made: make(all) }));
  expect(configWith(schema, { host, password }).explain().value).toEqual({ made: "***" });
});

const CONVERSIONS = {
  copy: (text) => text,
  concatenate: (text) => `h${text}80`,
  slice: (text) => text.slice(2, -1),
  upper: (text) => text.toUpperCase(),
  base64: btoa,
  hex: (text) => Buffer.from(text).toString("hex"),
  url: encodeURIComponent,
};
const PLACES = {
  value: (all, made) => ({ ...all, made }),
  input: (all, made) => ({ ...all, host: made }),
  item: (all, made) => ({ list: [all.host, { made }, made] }),
  key: (all, made) => ({ [made]: true, inner: { [made]: all.host } }),
  instance: (all, made) => ({ port: all.port, set: new Set([made]), error: new Error(made) }),
};

test("no transform of a secret shows in dump, explain or an error", () => {
  const passwords = fc.stringMatching(/^[G-Zg-z]{4}[G-Zg-z0-9@/ ]{4,8}$/);
  const [conversions, places] = [CONVERSIONS, PLACES].map((table) => fc.constantFrom(...Object.keys(table)));
  const law = (password, conversion, place, isNested) => {
    const made = CONVERSIONS[conversion](password);
    const transformed = db.transform((all) => PLACES[place](all, made));
    const data = { host: "h", password };
    const load = (schema) => (isNested ? configWith(z.object({ db: schema }), { db: data }) : configWith(schema, data));
    const config = load(transformed);
    const paths = Object.keys(isNested ? config.value.db : config.value).map((key) => (isNested ? ["db", key] : [key]));
    const refused = load(transformed.refine(() => false, { error: ({ input }) => JSON.stringify(input) }));
    const shown = [
      config.dump(),
      [[], ...paths].map((path) => config.explain(path)),
      thrownBy(() => refused.load()).message,
    ];
    for (const text of [password, made]) expect(JSON.stringify(shown)).not.toContain(text);
  };
  fc.assert(fc.property(passwords, conversions, places, fc.boolean(), law), runs(60));
});
