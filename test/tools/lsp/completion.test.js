import fc from "fast-check";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EnumResolveError, dumps, loads } from "../../../src/index.js";
import { cursorsAt, editorFor } from "../../support/completions.js";
import { folderWith } from "../../support/process.js";
import { runs } from "../../support/values.js";

const closed = (properties, required) => ({ type: "object", properties, required, additionalProperties: false });
const listOf = (items, more) => ({ type: "array", items, ...more });
const TEXT = { type: "string" };
const SERVICE = {
  ...closed({
    image: { type: "string", minLength: 1 },
    build: { oneOf: [TEXT, closed({ context: TEXT })] },
    ports: listOf(closed({ inner: { type: "integer" }, outer: { type: "integer" } })),
    mounts: listOf(closed({ source: TEXT, locked: { type: "boolean" } }, ["source"])),
    tags: listOf({ enum: ["a", "b", "c"] }, { uniqueItems: true }),
    weight: { type: "integer", exclusiveMinimum: 0, default: "heavy", examples: [0, 5] },
    links: { ...listOf(TEXT), deprecated: true },
  }),
  not: { required: ["image", "build"] },
};
const SCHEMA = closed({
  services: { type: "object", additionalProperties: SERVICE },
  patterned: { type: "object", patternProperties: { "^\\w+$": SERVICE }, additionalProperties: false },
  probe: { oneOf: [closed({ tcp: TEXT, wait: TEXT }, ["tcp"]), closed({ http: TEXT, path: TEXT }, ["http"])] },
  loose: {
    oneOf: [
      { properties: { tcp: TEXT, wait: TEXT }, required: ["tcp"] },
      { properties: { http: TEXT, path: TEXT }, required: ["http"] },
    ],
  },
  either: { type: ["array", "object"], items: { enum: ["x"] }, additionalProperties: { type: "boolean" } },
  log: {
    ...closed({ to: { enum: ["file", "console"] }, path: TEXT, colour: { type: "boolean" } }),
    if: { properties: { to: { const: "file" } }, required: ["to"] },
    // oxlint-disable-next-line no-thenable
    then: { properties: { colour: false }, required: ["path"] },
  },
});
const editor = editorFor(join(folderWith({ "app.json": JSON.stringify(SCHEMA) }), "app.json"));

test.each([
  ["services:\n  ‸", []],
  ["patterned:\n  ‸", []],
  ["services:\n  - ‸", []],
  ["probe:\n  tcp: x\n  ‸", ["wait"]],
  ["loose:\n  tcp: x\n  ‸", ["wait"]],
  ["probe:\n  ‸", ["tcp", "wait", "http", "path"]],
  ["services:\n  a:\n    ports:\n      - inner: 1\n      ‸\n        outer: 2", []],
  ["either:\n  - ‸", ["x"]],
  ["log:\n  to: :file\n  ‸", ["path"]],
  ["services:\n  a:\n    image: x\n    ‸", ["ports", "mounts", "tags", "weight"]],
  ["services:\n  a:\n    tags: [:b, ‸]", ["a", "c"]],
  ["services:\n  a:\n    weight: ‸", ["5"]],
])("offers in %j only %j", (marked, labels) => {
  expect(Object.keys(editor.complete(marked))).toEqual(labels);
});

test.each([
  ["image", "image: "],
  ["build", "build: "],
  ["ports", "ports:\n      - "],
  ["mounts", 'mounts:\n      - source: ""'],
  ["tags", "tags: []"],
])("starts %s as %j", (label, written) => {
  expect(editor.complete("services:\n  a:\n    ‸")[label]).toBe(`services:\n  a:\n    ${written}`);
});

test("a map without required keys starts as an empty block, or as a module beside others", () => {
  expect(editor.complete("‸").services).toBe("services:\n    ");
  expect(editor.complete("mod log:\n  to: :console\n‸").services).toBe("mod log:\n  to: :console\nmod services:\n  ");
});

test("a colon or a quote opens completion only where it starts a value", () => {
  const labelsAfter = (marked) => Object.keys(editor.complete(marked, { triggerKind: 2 }));
  for (const marked of ["log:‸", "module log:‸", "log:\n  to:‸", 'log:\n  to: "file"‸']) {
    expect(labelsAfter(marked), marked).toEqual([]);
  }
  expect(labelsAfter("log:\n  to: :‸")).toEqual([":file", ":console"]);
  expect(labelsAfter('log:\n  to: "‸')).toEqual(['"file"', '"console"']);
});

test("a large document gets the completions of a small one", () => {
  const others = Array.from({ length: 600 }, (_, index) => `  s${index}:\n    image: x\n`).join("");
  const labelsWith = (more) => Object.keys(editor.complete(`services:\n${more}  a:\n    build: x\n    ‸`));
  expect(labelsWith(others)).toEqual(labelsWith(""));
});

const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
const service = some({
  build: fc.constantFrom("here", { context: "here" }),
  ports: fc.array(some({ inner: fc.nat(9), outer: fc.nat(9) }), { maxLength: 2 }),
  mounts: fc.constant([{ source: "a" }]),
  tags: fc.subarray(["a", "b", "c"]),
  weight: fc.constant(3),
});
const services = some({ web: service, db: fc.constant({ image: "pg" }) });
const probe = fc.constantFrom({ tcp: "x" }, { http: "x", path: "y" });
const documents = some({
  services,
  patterned: services,
  probe,
  loose: probe,
  either: fc.constantFrom(["x"], { a: true }),
  log: fc.constantFrom({ to: "file", path: "p" }, { to: "console", colour: true }, { colour: false }),
});

test("no completion adds a problem other than a missing key or value, or a reference that was not begun", () => {
  let count = 0;
  fc.assert(
    fc.property(documents, fc.nat(40), (value, line) => {
      const text = dumps([value]);
      expect(editor.faultsOf(text)).toEqual([]);
      const accepted = cursorsAt(text, line).flatMap(editor.acceptAll);
      expect(accepted.filter(({ added }) => added.length > 0)).toEqual([]);
      for (const each of accepted) expect(() => loads(each.text)).not.toThrow(EnumResolveError);
      count += accepted.length;
    }),
    runs(80),
  );
  expect(count).toBeGreaterThan(150);
});
