import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { argv, defineConfig, env, file, values } from "../../src/config/index.js";
import { defineEnum } from "../../src/index.js";
import { thrownBy } from "../support/cases.js";
import { filesWith, issuesOf, warningsOf } from "../support/settings.js";
import { LIBRARIES, ZODS } from "../support/schemas.js";

describe.each(Object.entries(LIBRARIES))("with %s", (_, { general: schema }) => {
  const DEFAULTS = { server: { host: "localhost", port: 8080 }, debug: true };

  test("a missing section is filled in, and the value is frozen", () => {
    const { value } = defineConfig({ schema });
    expect([value, Object.isFrozen(value.server)]).toEqual([DEFAULTS, true]);
  });

  test("text takes the schema's type", () => {
    const variables = {
      A_SERVER: "host:007;port:1",
      A_SERVER_PORT: "80",
      A_DEBUG: "false",
      A_MAX_SIZE: "5",
      A_TAGS: "1.10, b",
      A_SINCE: "2021-04-19",
      A_OTHER: "x",
    };
    expect(
      defineConfig({ schema, sources: [env("A_", variables), argv(["--length", "123", "--other"])] }).value,
    ).toEqual({
      server: { host: "007", port: 80 },
      debug: false,
      maxSize: 5n,
      since: new Date("2021-04-19"),
      tags: ["1.10", "b"],
      length: 3,
    });
  });

  test("a ModCFG date satisfies a Date, and a reference a choice", () => {
    const path = filesWith({ "a.mcfg": "since: datetime(2021-04-19 10:30+02:00)\ntoken: :first" });
    const enums = [defineEnum("Token", { first: "a" })];
    expect(defineConfig({ schema, enums, sources: [file(path("a.mcfg"))] }).value).toMatchObject({
      since: new Date("2021-04-19T08:30Z"),
      token: "a",
    });
  });

  test("one error lists every problem with its origin, and no secret", () => {
    const path = filesWith({ "a.mcfg": "module server:\n  prot: 1\n  host: 5\n", "b.json": '{\n"tags": [\n1]}' });
    const sources = [
      file(path("a.mcfg")),
      file(path("b.json")),
      env("A_", { A_TOKEN: "hunter2" }),
      argv(["--debug=maybe"]),
    ];
    const config = defineConfig({ schema, sources, secrets: ["token"] });
    const places = [
      "debug at --debug",
      "server.host at a.mcfg:3",
      "server.prot at a.mcfg:2",
      "tags[0] at b.json:3",
      "token at A_TOKEN",
    ];
    expect(issuesOf(() => config.value).toSorted()).toEqual(places);
    const error = thrownBy(() => config.load());
    expect(error.message).toContain("a.mcfg:2: server.prot: this key is unknown; did you mean port?");
    expect(error.message + JSON.stringify(error)).not.toContain("hunter2");
  });

  test.each([
    ["ignore", {}],
    ["keep", { extra: 1 }],
  ])("unknown keys: %s", (unknownKeys, extra) => {
    expect(defineConfig({ schema, unknownKeys, sources: [values({ extra: 1 })] }).value).toEqual({
      ...DEFAULTS,
      ...extra,
    });
  });

  test("help lists each key", () => {
    const help = defineConfig({ schema, sources: [env("A_"), argv()] }).help();
    expect(help).toContain("server.port: number, default 8080\n    TCP port\n    A_SERVER_PORT, --server.port\n");
    expect(help).toContain("token: a | b\n");
    expect(help).toContain("A_MAX_SIZE");
  });
});

describe("a schema that cannot be described", () => {
  const { validate } = LIBRARIES.Zod.general["~standard"];
  const own = (more) => ({ "~standard": { version: 1, vendor: "own", validate, ...more } });
  const variables = { A_SERVER__HOST: "5", A_SERVER__PORT: "80", A_DEBUG: "no", A_TAGS: "a,b" };
  const failing = { jsonSchema: { input: () => JSON.parse("") } };

  test.each([{}, failing])("warns once, and still gets typed values", (more) => {
    const schema = own(more);
    const load = () => defineConfig({ schema, sources: [env("A_", variables)] }).value;
    expect(warningsOf(() => [load(), load()])).toEqual([expect.stringContaining('"jsonSchema" option')]);
    expect(load()).toEqual({ server: { host: "5", port: 80 }, debug: false, tags: ["a", "b"] });
  });

  test("takes a JSON Schema, with references, allOf and booleans", () => {
    const jsonSchema = {
      $defs: { "a/b~c d": { properties: { host: { type: "string" } } }, flag: { $anchor: "flag", type: "boolean" } },
      type: "object",
      required: ["server"],
      properties: {
        server: {
          $ref: "#/$defs/a~1b~0c%20d",
          allOf: [true, { properties: { port: { allOf: [{ type: "number" }, { minimum: 1 }] } } }],
        },
        debug: { anyOf: [false, { $ref: "#flag" }] },
        maxSize: true,
        token: false,
      },
    };
    const config = defineConfig({
      schema: own(),
      jsonSchema,
      sources: [env("A_", { A_MAX_SIZE: "2", A_SERVER_PORT: "1" })],
    });
    expect(warningsOf(() => config.load())).toEqual([]);
    expect(config.value).toMatchObject({ maxSize: 2n, server: { port: 1 } });
    expect(config.help().match(/^\S.*/gm)).toEqual([
      "server.host: string",
      "server.port: number",
      "debug: boolean",
      "maxSize: value",
    ]);
    expect(
      issuesOf(() => defineConfig({ schema: own(), jsonSchema, sources: [values({ token: "a" })] }).value),
    ).toEqual(["token at values"]);
  });
});

test.each(Object.entries(ZODS))("records, unions and a recursive schema load, with %s", (_, z) => {
  const menu = z.object({
    size: z.number(),
    items: z.lazy(() => z.array(menu)).optional(),
  });
  const store = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("disk") }),
    z.object({ kind: z.literal("redis"), port: z.number() }),
  ]);
  const schema = z.object({ menu, store, pools: z.record(z.string(), z.object({ maxSize: z.number() })) });
  const variables = {
    MENU_SIZE: "1",
    MENU_ITEMS_0_SIZE: "2",
    STORE_KIND: "redis",
    STORE_PORT: "3",
    POOLS_READ_ONLY_MAX_SIZE: "4",
    PATH: "/bin",
  };
  expect(defineConfig({ schema, sources: [env("", variables)] }).value).toEqual({
    menu: { size: 1, items: [{ size: 2 }] },
    store: { kind: "redis", port: 3 },
    pools: { read_only: { maxSize: 4 } },
  });
});

test("modules declare their own settings, also after the load", () => {
  const config = defineConfig({
    sources: [values({ db: { host: "a", extra: 1 }, later: 2 }), env("A_", { A_CACHE_SIZE: "5" })],
  });
  const size = config.setting("cache.size", z.number().default(1));
  expect(size.value).toBe(5);
  expect(config.setting("later", v.number()).value).toBe(2);
  config.setting("db", z.object({ host: z.string(), port: z.number() }));
  config.setting("name", z.string());
  expect(issuesOf(() => config.value)).toEqual(["db.extra at values", "db.port at values", "name at default"]);
  expect(config.help()).toContain("cache.size: number, default 1");
});

test("a declared setting joins a strict schema", () => {
  const config = defineConfig({ schema: z.strictObject({ a: z.number() }), sources: [values({ a: 1, b: { c: 2 } })] });
  config.setting("b.c", z.number());
  expect(config.value).toEqual({ a: 1, b: { c: 2 } });
});

test.each([
  [
    "zod",
    z.object({
      s: z.discriminatedUnion("kind", [
        z.object({ kind: z.literal("a"), x: z.number() }),
        z.object({ kind: z.literal("b"), x: z.string(), y: z.boolean().optional() }),
      ]),
    }),
  ],
  [
    "valibot",
    v.object({
      s: v.variant("kind", [
        v.object({ kind: v.literal("a"), x: v.number() }),
        v.object({ kind: v.literal("b"), x: v.string(), y: v.optional(v.boolean()) }),
      ]),
    }),
  ],
  ["arktype", type({ s: type({ kind: "'a'", x: "number" }).or({ kind: "'b'", x: "string", "y?": "boolean" }) })],
])("a union's chosen branch gives the types and the keys, with %s", (_, schema) => {
  const load = (variables) => defineConfig({ schema, sources: [env("", variables)] }).value.s;
  expect([load({ S_KIND: "a", S_X: "10" }).x, load({ S_KIND: "b", S_X: "10" }).x]).toEqual([10, "10"]);
  expect(issuesOf(() => load({ S_KIND: "a", S_X: "1", S_Y: "true" }))).toEqual(["s.y at S_Y"]);
});

test.each([
  [
    "zod",
    z.object({ s: z.object({ a: z.string(), data: z.string().transform((text) => JSON.parse(text)), z: z.string() }) }),
  ],
  [
    "valibot",
    v.object({
      s: v.object({
        a: v.string(),
        data: v.pipe(
          v.string(),
          v.transform((text) => JSON.parse(text)),
        ),
        z: v.string(),
      }),
    }),
  ],
  ["arktype", type({ s: { a: "string", data: type("string").pipe((text) => JSON.parse(text)), z: "string" } })],
])("a converter that throws is an issue with its place, with %s", (_, schema) => {
  const config = defineConfig({
    schema,
    secrets: ["s.data"],
    sources: [env("", { S_A: "a", S_DATA: "hunter2, and more than ten", S_Z: "z" })],
  });
  expect(issuesOf(() => config.value)).toEqual(["s.data at S_DATA"]);
  expect(thrownBy(() => config.value).message).not.toContain("hunter");
});

test("a schema of any object and a lazy schema load, and an asynchronous one is refused", () => {
  expect(defineConfig({ schema: type({ s: "object" }), sources: [values({ s: { a: 1 } })] }).value).toEqual({
    s: { a: 1 },
  });
  const chain = v.object({ n: v.optional(v.number()), next: v.optional(v.lazy(() => chain)) });
  expect(defineConfig({ schema: chain, sources: [env("", { NEXT_NEXT_N: "4" })] }).value).toEqual({
    next: { next: { n: 4 } },
  });
  for (const z of Object.values(ZODS)) {
    expect(() => defineConfig({ schema: z.object({}).refine(async () => true) }).value).toThrow(
      "cannot be asynchronous",
    );
  }
});

test("text keeps its blanks, a list's flag may repeat, and a section may be null", () => {
  const sources = [values({ server: null }), env("", { LENGTH: " a " }), argv(["--tags", " ", "--tags=b,c"])];
  expect(defineConfig({ schema: LIBRARIES.Zod.general, sources }).value).toMatchObject({
    server: { port: 8080 },
    length: 3,
    tags: [" ", "b,c"],
  });
});

test("our reading of Zod agrees with Zod's own JSON Schema", () => {
  const schema = z.object({
    int: z.int().min(1).describe("whole"),
    caught: z.number().catch(2),
    early: z.string().transform(Number).prefault("1"),
    prepared: z.preprocess(String, z.boolean()),
    flag: z.stringbool(),
    both: z.intersection(z.object({ a: z.string() }), z.looseObject({ b: z.null() })),
    some: z.partialRecord(z.enum(["x", "y"]), z.number()),
    either: z.union([z.literal([1, 2]), z.array(z.email())]).nullish(),
    fixed: z.strictObject({ c: z.templateLiteral(["a", z.number()]) }).readonly(),
  });
  const jsonSchema = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  expect(defineConfig({ schema }).help()).toBe(defineConfig({ schema, jsonSchema }).help());
});
