import { type } from "arktype";
import { type as type21 } from "arktype21";
import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod3";
import { defineConfig, env } from "../../src/config/index.js";
import { ModCFGError, ModCFGSyntaxError, SchemaError, loadAs } from "../../src/index.js";
import { thrownBy } from "../support/cases.js";
import { ABSENT, BUILDERS, build, plansFor, sampleOf } from "../support/random-schemas.js";
import { LIBRARIES } from "../support/schemas.js";
import { warningsOf } from "../support/settings.js";
import { runs } from "../support/values.js";

test.each(Object.entries(LIBRARIES))("loads with %s", (_, { general }) => {
  const text = "token: :b\nsince: date(2021-04-19)\nlength: four\nmodule server:\n  port: 1\n";
  expect(loadAs(general, text)).toEqual({
    token: "b",
    since: new Date("2021-04-19"),
    length: 4,
    debug: true,
    server: { host: "localhost", port: 1 },
  });
  const error = thrownBy(() =>
    loadAs(general, "tags: [a, 1]\nserver:\n  port: x\n  hots: a\n", { filename: "a.mcfg" }),
  );
  expect(error.issues.map(({ path, line, column }) => `${path} ${line}:${column}`)).toEqual([
    "tags[1] 1:11",
    "server.port 3:9",
    "server.hots 4:3",
  ]);
  expect(error.issues[2].message).toMatch(/^a\.mcfg:4:3: .*did you mean "?host.*\| {3}hots: a\n/s);
});

test("a date satisfies an ISO string", () => {
  const schema = z.object({ day: z.iso.date(), at: z.iso.datetime({ offset: true }) });
  expect(loadAs(schema, "day: date(2021-04-19)\nat: datetime(2021-04-19T10:00:00+02:00)")).toEqual({
    day: "2021-04-19",
    at: "2021-04-19T10:00:00+02:00",
  });
});

test("a missing key points at its map", () => {
  const schema = z.object({ users: z.array(z.object({ name: z.string(), age: z.number() })) });
  const error = thrownBy(() => loadAs(schema, "users:\n  - name: a\n    age: 1\n  - name: b\n"));
  expect(error).toBeInstanceOf(SchemaError);
  expect(error).toBeInstanceOf(ModCFGError);
  expect(error).toMatchObject({ code: "schema-mismatch", line: 4, issues: [{ path: "users[1].age", line: 4 }] });
});

test("takes any synchronous Standard Schema", () => {
  const standard = (validate) => ({ "~standard": { version: 1, vendor: "own", validate } });
  expect(
    loadAs(
      standard((value) => ({ value: [value] })),
      "a: 1",
    ),
  ).toEqual([{ a: 1 }]);
  const failing = standard(() => ({ issues: [{ message: "no", path: [{ key: "a" }] }] }));
  expect(thrownBy(() => loadAs(failing, "\na: 1")).issues).toMatchObject([{ path: "a", line: 2, column: 4 }]);
  expect(() =>
    loadAs(
      standard(async (value) => ({ value })),
      "a: 1",
    ),
  ).toThrow(/synchronous/);
});

test("unknown keys and unresolved references are errors", () => {
  const schema = z.object({ a: z.unknown() });
  expect(() => loadAs(schema, "a: 1\nb: 2")).toThrow(SchemaError);
  expect(loadAs(schema, "a: 1\nb: 2", { unknownKeys: "ignore" })).toEqual({ a: 1 });
  expect(() => loadAs(schema, "a: :red")).toThrow(/1:4/);
  expect(() => loadAs(schema, "a: b c")).toThrow(ModCFGSyntaxError);
});

test("a key that a union would drop is an error", () => {
  const schema = z.object({ all: z.array(z.union([z.object({ a: z.number() }), z.object({ b: z.string() })])) });
  expect(loadAs(schema, "all: [{ b: x }]")).toEqual({ all: [{ b: "x" }] });
  expect(thrownBy(() => loadAs(schema, "all: [{ a: 1, b: x }]")).issues).toMatchObject([
    { path: "all[0].b", column: 15 },
  ]);
});

test("a date that is not the wanted kind of ISO string gets the schema's own reason", () => {
  expect(() => loadAs(z.object({ day: z.iso.date() }), "day: datetime(2021-04-19 10:00)")).toThrow("Invalid ISO date");
});

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return { error };
  }
}

const transformed = (schema, convert) =>
  schema.kind === "schema"
    ? v.pipe(schema, v.transform(convert))
    : (schema.transform?.(convert) ?? schema.pipe(convert));

test.each(Object.entries(BUILDERS))(
  "loadAs returns the output of %s, and runs each transform once",
  (name, builder) => {
    let [calls, compared] = [0, 0];
    const reshape = (value) => (calls++, { made: value });
    const converted = (inner) => (name.startsWith("Ark") ? inner.pipe(reshape) : transformed(inner, reshape));
    const counting = { ...builder, wrappers: { ...builder.wrappers, converted } };
    const options = runs(25);
    fc.assert(
      fc.property(plansFor(builder), fc.infiniteStream(fc.noBias(fc.nat(9999))), (plan, numbers) => {
        const schema = attempt(() => build(counting, ["object", { key: plan }]));
        fc.pre(!schema.error);
        const draw = (count) => numbers.next().value % count;
        const stray = (values) => (draw(4) === 0 ? values[draw(values.length)] : undefined);
        for (const key of [ABSENT, sampleOf(plan), ...Array.from({ length: 4 }, () => sampleOf(plan, stray))]) {
          const text = JSON.stringify(key === ABSENT ? {} : { key });
          calls = 0;
          const own = attempt(() => schema["~standard"].validate(JSON.parse(text)));
          if (own instanceof Promise) own.catch(() => {});
          if (own.issues || !("value" in own)) continue;
          const expected = { text, value: own.value, calls };
          calls = 0;
          const value = attempt(() => loadAs(schema, text));
          if (/key is unknown|key cannot be combined/.test(value.error?.message)) continue;
          expect({ text, value, calls }).toEqual(expected);
          compared++;
        }
      }),
      options,
    );
    expect(compared).toBeGreaterThan(options.numRuns);
  },
);

const db = z.object({ host: z.string(), ssl: z.boolean().default(true) }).default({ host: "x", ssl: false });

test("a section's default replaces only what the schema rejects", () => {
  const log = z.object({ level: z.number().default(1) });
  expect(loadAs(z.object({ db }), "db: { host: h }")).toEqual({ db: { host: "h", ssl: true } });
  expect(loadAs(z.object({ db, log }), "db: { host: h }")).toEqual({ db: { host: "h", ssl: true }, log: { level: 1 } });
  expect(loadAs(z.object({ db }), "db: { ssl: true }")).toEqual({ db: { host: "x", ssl: true } });
  const config = defineConfig({ schema: z.object({ db }), sources: [env("A_", { A_DB_HOST: "h" })] });
  expect(config.value.db.ssl).toBe(false);
});

const rename = ({ a }) => ({ c: a });

test.each([
  ...[z, z3].map((z) => z.union([z.object({ a: z.number() }), z.object({ b: z.number() })]).transform(rename)),
  v.pipe(v.union([v.object({ a: v.number() }), v.object({ b: v.number() })]), v.transform(rename)),
  ...[type, type21].map((type) => type({ a: "number" }).or({ b: "number" }).pipe(rename)),
])("a transform may reshape a union: %#", (schema) => expect(loadAs(schema, "a: 1")).toEqual({ c: 1 }));

test.each([
  z.object({ token: z.string("ask the operator") }),
  z3.object({ token: z3.string({ required_error: "ask the operator" }) }),
  v.object({ token: v.string() }, "ask the operator"),
  type({ token: type("string").configure({ message: "ask the operator" }) }),
])("a schema's own message for a missing key is kept: %#", (schema) => {
  expect(thrownBy(() => defineConfig({ schema, sources: [env("A_", {})] }).load()).message).toBe(
    "token: this is required, and missing: ask the operator; set it with A_TOKEN",
  );
});

test("a declared key keeps its own message when it is missing, but not a library's default message", () => {
  expect(() => defineConfig().setting("token", z.string("ask")).value).toThrow(/missing: ask$/);
  for (const each of [z, z3]) {
    const [a, b, c, d] = [each.enum(["a", "b"]), each.literal(1), each.coerce.number(), each.null().or(each.string())];
    const { issues } = thrownBy(() => loadAs(each.object({ a, b, c, d }), "{}"));
    expect(issues.map(({ reason }) => reason)).toEqual(Array(4).fill("this is required, and missing"));
  }
});

const JSON_SCHEMA = { input: () => ({ type: "object", properties: { port: { type: "number" } } }) };

function future(jsonSchema) {
  const schema = v.object({ port: v.optional(v.number()) });
  return { kind: "schema", type: "future", "~run": (...args) => schema["~run"](...args), "~standard": { jsonSchema } };
}

test("an unknown kind of schema is read from its Standard JSON Schema, or from that of the whole", () => {
  const whole = v.object({ db: future() });
  const input = () => ({ type: "object", properties: { db: JSON_SCHEMA.input() } });
  const described = { ...whole, "~standard": { ...whole["~standard"], jsonSchema: { input } } };
  for (const schema of [v.object({ db: future(JSON_SCHEMA) }), described]) {
    expect(warningsOf(() => expect(() => loadAs(schema, "db: { prot: 1 }")).toThrow("did you mean port?"))).toEqual([]);
  }
});

test("a schema without a Standard JSON Schema gets one warning", () => {
  const zod = z3.object({ port: z3.number().optional() });
  zod._def.typeName = "ZodFuture";
  const schemas = [v.object({ db: future() }), v.object({ db: future({ input: () => ({}) }) }), z3.object({ db: zod })];
  const warning = expect.stringMatching(/^some keys and types .* "future" .* a misspelt key passes/);
  for (const schema of schemas) {
    expect(warningsOf(() => [1, 2].map(() => loadAs(schema, "db: {}")))).toEqual([warning]);
  }
  const config = defineConfig({ schema: v.object({ db: v.optional(future()), n: v.optional(v.bigint()) }) });
  expect(warningsOf(() => config.load())).toEqual([warning]);
  expect(warningsOf(() => loadAs(z.object({ a: z.custom(), b: z.bigint() }), "a: 1\nb: 2"))).toEqual([]);
});
