import { expect, test } from "vitest";
import { z } from "zod";
import { ModCFGError, ModCFGSyntaxError, SchemaError, loadAs } from "../../src/index.js";
import { thrownBy } from "../support/cases.js";
import { LIBRARIES } from "../support/schemas.js";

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

test("unknown keys and references are not passed in silence", () => {
  const schema = z.object({ a: z.unknown() });
  expect(() => loadAs(schema, "a: 1\nb: 2")).toThrow(SchemaError);
  expect(loadAs(schema, "a: 1\nb: 2", { unknownKeys: "ignore" })).toEqual({ a: 1 });
  expect(() => loadAs(schema, "a: :red")).toThrow(/1:4/);
  expect(() => loadAs(schema, "a: b c")).toThrow(ModCFGSyntaxError);
});

test("a union does not drop a key in silence", () => {
  const schema = z.object({ all: z.array(z.union([z.object({ a: z.number() }), z.object({ b: z.string() })])) });
  expect(loadAs(schema, "all: [{ b: x }]")).toEqual({ all: [{ b: "x" }] });
  expect(thrownBy(() => loadAs(schema, "all: [{ a: 1, b: x }]")).issues).toMatchObject([
    { path: "all[0].b", column: 15 },
  ]);
});

test("a date that is not the wanted kind of ISO string gets the schema's own reason", () => {
  expect(() => loadAs(z.object({ day: z.iso.date() }), "day: datetime(2021-04-19 10:00)")).toThrow("Invalid ISO date");
});
