// Defaults, empty variables, references and unions, with each schema library.
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { argv, defineConfig, env, file, values } from "../../src/config/index.js";
import { thrownBy } from "../support/cases.js";
import { LIBRARIES } from "../support/schemas.js";
import { filesWith, issuesOf, fileText } from "../support/settings.js";

const mcfg = (text, options) => file(filesWith({ "a.mcfg": text })("a.mcfg"), options);

describe.each(Object.entries(LIBRARIES))("with %s", (_, { service: schema }) => {
  const load = (...sources) => defineConfig({ schema, sources }).value;
  const DEFAULTS = { port: 80, name: "shop", tls: { verify: true }, labels: { team: "web" }, size: [3, 4] };

  test("a section's defaults hold key by key, and a record's under a variable or a flag", () => {
    expect(load()).toEqual(DEFAULTS);
    expect(load(env("A_", { A_TLS_CA: "x", A_LABELS_TIER: "1" }), argv(["--labels.zone=b", "--size[1]=9"]))).toEqual({
      ...DEFAULTS,
      tls: { verify: true, ca: "x" },
      labels: { team: "web", tier: "1", zone: "b" },
      size: [3, 9],
    });
    expect(load(mcfg("tls: { ca: x }\nlabels: { a: b }"))).toEqual({
      ...DEFAULTS,
      tls: { verify: true, ca: "x" },
      labels: { a: "b" },
    });
  });

  test("an empty variable is unset, unless its key accepts an empty string", () => {
    const variables = {
      A_PORT: "",
      A_URL: "",
      A_TLS: "",
      A_TLS_VERIFY: "",
      A_STORE_TYPE: "",
      A_NAME: "",
      A_PORT_FILE: "",
    };
    expect(load(values({ port: 1 }), env("A_", variables))).toEqual({ ...DEFAULTS, port: 1, name: "" });
  });

  test("a choice resolves a reference", () => {
    expect(load(mcfg("store: { type: :s3, bucket: b }")).store).toEqual({ type: "s3", bucket: "b" });
    expect(load(env("A_", { A_STORE_TYPE: ":s3", A_STORE_BUCKET: "b" })).store.type).toBe("s3");
    expect(() => load(mcfg("\nstore: { type: :dsk, path: p }"))).toThrow(
      /a.mcfg:2: store.type: .* did you mean :disk\?/,
    );
    expect(issuesOf(() => load(mcfg("name: :shop")))).toEqual(["name at a.mcfg:1"]);
  });

  test("a higher layer switches a union's branch, and shared keys stay", () => {
    const disk = values({ store: { type: "disk", path: "x", limit: 5 } });
    const s3 = { type: "s3", bucket: "b", limit: 5 };
    expect(load(disk, mcfg("store: { type: :s3, bucket: b }")).store).toEqual(s3);
    expect(load(disk, env("A_", { A_STORE_TYPE: "s3", A_STORE_BUCKET: "b" })).store).toEqual(s3);
    const stray = argv(["--store.path=y", "--store.type=s3", "--store.bucket=b"]);
    expect(issuesOf(() => load(disk, stray))).toEqual(["store.path at --store.path"]);
  });

  test("help shows a union's branches as alternatives", () => {
    const help = defineConfig({ schema }).help();
    expect(help).toContain("store: one of 2 alternatives\n  either\n");
    expect(
      help
        .split("  or\n")
        .map((part) => [part.includes("store.path"), part.includes("store.bucket")])
        .toSorted(),
    ).toEqual([
      [false, true],
      [true, false],
    ]);
    expect(help).toContain("size: list of number, default [3, 4]");
  });

  test("create writes the defaults", () => {
    const path = filesWith({})("a.mcfg");
    load(file(path, { create: true }));
    expect(fileText(path)).toContain("tls:\n    verify: true\n");
  });
});

const loadWith = (shape, ...sources) => defineConfig({ schema: z.object(shape), sources }).value;

test("an empty variable is not coerced, and is null only where nothing else will do", () => {
  const shape = {
    n: z.coerce.number().default(80),
    big: z.coerce.bigint().default(5n),
    list: z.array(z.string()).default(["a"]),
    some: z.array(z.string()).min(1).default(["a"]),
    maybe: z.number().nullable().default(1),
    needed: z.number().nullable(),
  };
  const variables = Object.fromEntries(Object.keys(shape).map((key) => [key.toUpperCase(), ""]));
  expect(loadWith(shape, env("", variables))).toEqual({
    n: 80,
    big: 5n,
    list: [],
    some: ["a"],
    maybe: 1,
    needed: null,
  });
  expect(defineConfig({ sources: [values({ n: 1, s: "a" }), env("", { N: "", S: "" })] }).value).toEqual({
    n: 1,
    s: "",
  });
});

test("defaults hold in nested sections, in a union's own branch, and beside a key that converts", () => {
  const inner = z.object({ a: z.number().optional(), b: z.number().default(0), list: z.array(z.number()).optional() });
  const shape = {
    outer: z.object({ inner }).default({ inner: { a: 1, b: 2, list: [1, 2] } }),
    either: z
      .union([z.object({ host: z.string(), port: z.number() }), z.object({ socket: z.string() })])
      .default({ host: "h", port: 1 }),
    timed: z
      .object({ on: z.boolean().optional(), wait: z.string().transform(Number).optional(), x: z.number().optional() })
      .default({ on: true, wait: 5 }),
  };
  expect(loadWith(shape, argv(["--outer.inner.list[1]=5", "--either.port=2", "--timed.x=1"]))).toEqual({
    outer: { inner: { a: 1, b: 2, list: [1, 5] } },
    either: { host: "h", port: 2 },
    timed: { on: true, wait: 5, x: 1 },
  });
  expect(loadWith(shape, argv(["--either.socket=s"])).either).toEqual({ socket: "s" });
});

test("a reference may name a member of a native enum, and is an error where nothing resolves it", () => {
  const shape = { level: z.enum({ Low: 0, High: 1 }), any: z.unknown().optional() };
  expect(loadWith(shape, mcfg("level: :Level.Low"))).toEqual({ level: 0 });
  expect(issuesOf(() => loadWith(shape, mcfg("level: :High\nany: [:x]")))).toEqual(["any[0] at a.mcfg:2"]);
  expect(thrownBy(() => defineConfig({ sources: [mcfg("a: :x")] }).value).message).toContain('"enums" option');
});

test("flags build list items in any order, and from their defaults", () => {
  const shape = {
    pets: z.array(z.object({ name: z.string() })).default([]),
    rows: z.array(z.object({ n: z.number().default(1) })).default([]),
  };
  expect(loadWith(shape, argv(["--pets[1].name=b", "--pets[0].name=a", "--rows[1].n=2", "--rows[2]"]))).toEqual({
    pets: [{ name: "a" }, { name: "b" }],
    rows: [{ n: 1 }, { n: 2 }, { n: 1 }],
  });
  expect(() => loadWith(shape, argv(["--pets[1].name=b"]))).toThrow("the next index of pets is 0");
});

test("blank text is never coerced to 0", () => {
  const schema = z.object({ n: z.coerce.number().default(8) });
  const sources = [
    file(filesWith({ "a.ini": "n =" })("a.ini")),
    argv(["--n="]),
    env("", { N: " " }),
    values({ n: "${p}" }),
  ];
  for (const source of sources) {
    expect(defineConfig({ schema, sources: [source], params: [env("", { P: "" })] }).value.n).toBe(8);
  }
});

test("a variable finds a key of a record's default, and off is false beside a choice", () => {
  const shape = {
    m: z.record(z.string(), z.number()).default({ maxSize: 1 }),
    u: z.union([z.boolean(), z.literal("auto")]),
  };
  expect(loadWith(shape, env("", { M_MAX_SIZE: "5", U: "off" }))).toEqual({ m: { maxSize: 5 }, u: false });
});

test("a switch of branch also drops keys inside a section that both have", () => {
  const branch = (type, key) => z.object({ type: z.literal(type), opt: z.object({ [key]: z.number() }) });
  const sources = [values({ s: { type: "a", opt: { x: 1 } } }), values({ s: { type: "b", opt: { y: 2 } } })];
  expect(loadWith({ s: z.union([branch("a", "x"), branch("b", "y")]) }, ...sources).s).toEqual({
    type: "b",
    opt: { y: 2 },
  });
});
