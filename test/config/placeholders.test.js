import { expect, test } from "vitest";
import { z } from "zod";
import { argv, defineConfig, dir, discover, env, file, values } from "../../src/config/index.js";
import { EnumRef } from "../../src/index.js";
import { filesWith, loaded, writableConfig } from "../support/settings.js";

const params = [
  values({ n: 1, late: "first", db: { host: "nested" }, "a.b": "dotted", list: [1], ref: new EnumRef("x"), blank: "" }),
  values({ late: "second", under: "below" }),
  env("", { DB_PORT: "80", EMPTY: "" }),
];
const filled = (a, options) => defineConfig({ params, sources: [values({ a })], ...options }).value.a;

test.each([
  ["${n}", 1],
  ["${ n }", 1],
  ["${n}${n}", "11"],
  ["${late}", "second"],
  ["${db.host}:${db.port}", "nested:80"],
  ["${a.b}", "dotted"],
  ["${list}", [1]],
  ["${n:-2}", 1],
  ["${none:-2}", 2],
  ["${blank:-2}", 2],
  ["${none:-${n}}", 1],
  ["${none:-${n}0}", 10],
  ["$${n}", "${n}"],
  ["$${", "${"],
  ["${", "${"],
])("%s is filled in as %j", (text, expected) => {
  expect(filled(text)).toEqual(expected);
});

test.each([
  ["${none}", 'no parameter is named "none"'],
  ["x${none}${other}", 'no parameter is named "none"'],
  ["${workspaceFolder}", "to keep the text, give its source the option placeholders: false"],
  ["x${list}", 'the parameter "list" is a map or a list'],
  ["x${ref}", 'the parameter "ref" is a reference that no enum resolves'],
])("%s cannot be filled in", (text, reason) => {
  expect(() => filled(text)).toThrow(reason);
});

test("an empty variable leaves a key unset, unless that may be empty", () => {
  const schemas = [z.number().default(7), z.string().default("d")].map((a) => z.object({ a }));
  expect(schemas.map((schema) => filled("${empty}", { schema }))).toEqual([7, ""]);
});

test("nothing is filled in without parameters, or in a variable", () => {
  expect(filled("${n}", { params: undefined })).toBe("${n}");
  expect(filled("", { sources: [env("A_", { A_A: "${n}" })] })).toBe("${n}");
});

test("text from a file without types takes its type after it is filled in", () => {
  const sources = [file(filesWith({ "a.ini": "a = ${n}0" })("a.ini"))];
  expect(filled("", { sources, schema: z.object({ a: z.number() }) })).toBe(10);
});

test("text from a file with types stays text", () => {
  expect(() => filled("${n}0", { schema: z.object({ a: z.number() }) })).toThrow("expected number");
});

test("an empty variable does not hide an earlier parameter from a key that cannot be empty", () => {
  const options = { params: [env("", { N: "1" }), env("", { N: "" })], schema: z.object({ a: z.number() }) };
  expect(filled("${n}", options)).toBe(1);
});

test("a placeholder's name without letters does not match all parameters", () => {
  expect(() => filled("${_}")).toThrow("no parameter is named");
});

const literal = { placeholders: false };

test.each([
  ["file", (at) => file(at("d/config.mcfg"), literal)],
  ["an included file", (at) => file(at("outer.mcfg"), literal)],
  ["a dotenv file", (at) => file(at(".env"), literal)],
  ["dir", (at) => dir(at("d"), { ...literal, merge: true })],
  ["discover", (at) => discover(at("d"), literal)],
  ["argv", (at) => argv(["--config", at("d/config.mcfg")], literal)],
  ["values", () => values({ a: "${N} $${N}" }, literal)],
])("placeholders: false leaves the text of %s alone, without a warning", (_, sourceIn) => {
  const files = {
    "d/config.mcfg": 'a: "${N} $${N}"',
    "outer.mcfg": '"$include": "d/config.mcfg"',
    ".env": "A=${N} $${N}",
  };
  const source = sourceIn(filesWith(files));
  expect(loaded({ sources: [source] })).toEqual({ value: { a: "${N} $${N}" }, warnings: [] });
  expect(loaded({ params, sources: [source, values({ b: "${n}" })] }).value).toEqual({ a: "${N} $${N}", b: 1 });
});

test("a save keeps the meaning of a list that it copies between sources with and without placeholders", () => {
  const filling = writableConfig("", { params, below: [values({ l: ["${n}"] }, literal)] });
  filling.config.live.l.push("b");
  expect(filling.config.value.l).toEqual(["${n}", "b"]);
  const plain = writableConfig("", { params, below: [values({ l: ["${n}"] })], fileOptions: literal });
  expect(() => plain.config.live.l.push("b")).toThrow("cannot be copied to a file with placeholders: false");
});

test("a default is written unescaped to a file without placeholders", () => {
  const schema = z.object({ a: z.string().default("${n}") });
  const { config } = writableConfig("", { schema, params, fileOptions: { ...literal, fillDefaults: true } });
  expect([config.value.a, config.explain("a").origin.kind]).toEqual(["${n}", "file"]);
});
