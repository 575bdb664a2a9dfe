import { expect, test } from "vitest";
import { z } from "zod";
import { defineConfig, file } from "../../../src/config/index.js";
import { jsonSchemaOf } from "../../../src/config/json-schema.js";
import { Secrets } from "../../../src/schema/secrets/secrets.js";
import { Declaration } from "../../../src/schema/declaration.js";
import { filesWith, fileText } from "../../support/settings.js";

function written(schema, secrets = []) {
  const setup = { shape: new Declaration([], schema).shape, secrets: new Secrets(secrets), options: { secrets } };
  return jsonSchemaOf(setup, false);
}

test("a section's default overrides that of a section in it, also when a list is saved", () => {
  const inner = z.object({ ports: z.array(z.number()).default([1]) }).default({ ports: [2] });
  const schema = z.object({ outer: z.object({ inner }).default({ inner: {} }) });
  const path = filesWith({ "a.mcfg": "outer: {}\n" })("a.mcfg");
  const config = defineConfig({ schema, sources: [file(path, { writable: true })] });
  expect(config.value.outer.inner.ports).toEqual([1]);
  config.set("outer.inner.ports[1]", 3);
  expect(config.value.outer.inner.ports).toEqual([1, 3]);
  expect(fileText(path)).not.toContain("2");
  expect(written(schema).properties.outer.properties.inner.properties.ports.default).toEqual([1]);
});

const store = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("redis"), login: z.string().default("first") }),
  z.object({ kind: z.literal("sql"), login: z.string().default("second") }),
]);

test("a JSON Schema shows each branch's own default", () => {
  expect(written(store).anyOf.map(({ properties }) => properties.login.default)).toEqual(["first", "second"]);
});

test("a JSON Schema shows no branch's default of a secret, wherever that schema is used", () => {
  expect(JSON.stringify(written(z.object({ main: store, spare: store }), ["main.login"]))).not.toMatch(/first|second/);
});

test("a JSON Schema shows the null that a section's default gives a key", () => {
  const schema = z.object({ limit: z.number().nullable().default(5) }).default({ limit: null });
  expect(written(schema).properties.limit.default).toBe(null);
});

test("a JSON Schema shows other defaults beside a secret's, and no secret in a description", () => {
  const login = z.object({ key: z.string().default("hunter2"), user: z.string().default("me") });
  const schema = z.object({
    logins: z.array(login),
    spare: login.default({ user: "you" }),
    admin: z.object({ key: z.string().describe("As swordfish.") }).default({ key: "swordfish" }),
  });
  const text = JSON.stringify(written(schema, ["logins.*.key", "admin.key"]));
  expect(text.match(/hunter2|swordfish|"me"|"you"/g)).toEqual(['"me"', '"you"', '"you"']);
});
