import { expect, test } from "vitest";
import { defineEnum } from "../../../src/index.js";
import { narrowUnion } from "../../../src/schema/shape/choices.js";
import { DefaultFiller } from "../../../src/schema/shape/defaults.js";
import { describeType, listKeys } from "../../../src/schema/shape/keys.js";
import { findKey, findNearMiss, nestDottedKeys } from "../../../src/schema/shape/names.js";
import { Shape } from "../../../src/schema/shape/shape.js";
import { UntypedText } from "../../../src/schema/validate/text.js";
import { EnumRef } from "../../../src/values/enum.js";

const [TEXT, NUMBER] = [{ type: "string" }, { type: "number" }];
const map = (properties, more) => ({ properties, ...more });
const section = (properties, more) => map(properties, { required: Object.keys(properties), ...more });
const kind = (name, properties) => map({ kind: { const: name }, ...properties });
const PAIR = { type: "array", prefixItems: [{ default: 1 }, { default: 2 }] };

function containingItself(build) {
  const node = {};
  return Object.assign(node, build(node));
}

test.each([
  [{}, "value"],
  [{ anyOf: [TEXT, true] }, "value"],
  [{ anyOf: [TEXT, false] }, "string"],
  [{ anyOf: [TEXT, NUMBER], oneOf: [TEXT] }, "string"],
  [{ ...NUMBER, allOf: [{ type: "integer" }] }, "integer"],
  [{ type: ["string", "integer"], allOf: [NUMBER] }, "integer"],
  [{ type: "integer", allOf: [TEXT] }, "value"],
  [{ enum: ["a", "b", 1], allOf: [{ enum: ["b", 1] }] }, "b | 1"],
  [{ anyOf: [{ const: "a" }, NUMBER] }, "string | number"],
  [{ type: "array" }, "list"],
  [{ type: "object" }, "map"],
  [{ items: map({ a: TEXT, b: false }) }, "list of { a }"],
  [{ type: "object", propertyNames: { enum: ["a"] } }, "{ a }"],
  [containingItself((items) => ({ items })), "list of list of list of list"],
  [containingItself((node) => ({ anyOf: [node, TEXT] })), "string"],
])("the type %# is described", (node, expected) => {
  expect(describeType(Shape.of(node))).toBe(expected);
});

test("the branches of unions that multiply are limited", () => {
  const union = (length) => ({ anyOf: Array.from({ length }, () => ({})) });
  const count = (...lengths) => Shape.of(...lengths.map(union)).branches.length;
  expect([count(10, 100), count(10, 101), count(1001)]).toEqual([1000, 10, 1001]);
});

const MIXED = map({ a: NUMBER }, { patternProperties: { "^x": { type: "null" } }, additionalProperties: TEXT });

test.each([
  [MIXED, ["a", "x", "b"], ["number", "null", "string"]],
  [{ prefixItems: [NUMBER], items: TEXT }, [0, "0", 1, "a"], ["number", "number", "string", ""]],
  [{ items: NUMBER, additionalProperties: TEXT }, ["a", 0], ["string", "number"]],
  [{ items: NUMBER }, ["a", "0"], ["", "number"]],
  [{ additionalProperties: TEXT, items: true }, [0], ["string"]],
  [{ anyOf: [map({ a: NUMBER }), { additionalProperties: TEXT }] }, ["a", "b"], ["number", "string"]],
])("the children of %j", (node, steps, types) => {
  const shape = Shape.of(node);
  expect(steps.map((step) => shape.child(step).types.join())).toEqual(types);
});

test.each([
  [{}, ["a", 0], true],
  [TEXT, ["a"], false],
  [{ type: "object" }, ["a"], true],
  [{ type: "object", additionalProperties: false }, ["a"], false],
  [map({ a: TEXT }), ["a"], true],
  [map({ a: TEXT }), ["b"], false],
  [map({ a: TEXT }), [0], false],
  [map({ a: TEXT }), ["a", "b"], false],
  [map({ a: TEXT }, { patternProperties: { b: TEXT } }), ["b"], true],
  [{ items: TEXT }, ["0"], true],
  [{ items: TEXT }, ["a"], false],
])("whether %j allows the path %j: %j", (node, path, expected) => {
  expect(Shape.of(node).allows(path)).toBe(expected);
});

const Kind = defineEnum("Kind", { b: "B", other: 1 });

test.each([
  ["a", "kind,x"],
  ["zzz", "kind,x,y,z"],
  [undefined, "kind,x,y,z"],
  [new EnumRef("a"), "kind,x"],
  [Kind.b, "kind,y"],
  [Kind.other, "kind,z"],
  [new UntypedText("1", Number), "kind,z"],
  [new UntypedText("a", () => 5), "kind,x"],
])("the discriminator %o narrows a union to the keys %s", (tag, keys) => {
  const union = Shape.of({ anyOf: [kind("a", { x: TEXT }), kind("b", { y: TEXT }), kind(1, { z: TEXT }), TEXT] });
  expect(narrowUnion(union, { kind: tag, x: "" }).keys.join()).toBe(keys);
});

test("each key is listed with its default, and with whether it is required", () => {
  const root = map(
    {
      needed: section({ a: TEXT, pair: PAIR, deep: section({ b: TEXT }) }),
      optional: section({ deep: section({ c: TEXT }) }),
      preset: section({ d: { default: 1 }, e: TEXT }, { default: { d: null } }),
      union: { anyOf: [section({ f: TEXT }), TEXT] },
      pair: PAIR,
      tree: containingItself((next) => map({ next })),
      ring: containingItself((ring) => map({ link: map({ ring }) })),
    },
    { required: ["needed", "union"] },
  );
  const describeKey = ({ path, default: fallback, isRequired, isConditional }) =>
    [path.join("."), JSON.stringify(fallback), isRequired && "required", isConditional && "if"]
      .filter(Boolean)
      .join(" ");
  expect(listKeys(Shape.of(root)).map(describeKey)).toEqual([
    "needed required",
    "needed.a required",
    "needed.pair [1,2]",
    "needed.deep required",
    "needed.deep.b required",
    "optional",
    "optional.deep required if",
    "optional.deep.c required if",
    'preset {"d":null}',
    "preset.d null",
    "preset.e required",
    "union required",
    "union.f required if",
    "pair",
    "tree",
    "tree.next if",
    "ring",
    "ring.link if",
    "ring.link.ring if",
  ]);
});

const STORE = { anyOf: [kind("a", { x: TEXT, n: NUMBER }), kind("b", { n: NUMBER })], default: { kind: "a", n: 1 } };
const ONE = { default: 1 };

test.each(
  [
    ["a required section", section({ s: map({ a: ONE }) }), {}, { s: {} }, { s: { a: 1 } }],
    ["an optional section", map({ s: map({ a: ONE }) }), {}, {}],
    ["an empty default", map({ s: map({ a: TEXT }, { default: {} }) }), {}, { s: {} }],
    ["a whole default", map({ s: map({ a: ONE, b: TEXT }, { default: { a: 2 } }) }), {}, {}, { s: { a: 2 } }],
    [
      "a partial default",
      map({ s: map({ a: ONE, b: ONE }, { default: { a: 2 } }) }),
      {},
      { s: { a: 2 } },
      { s: { a: 2, b: 1 } },
    ],
    ["a default that is no map", section({ s: map({ a: ONE }, { default: null }) }), {}, {}, { s: null }],
    [
      "a nested default",
      map({ s: map({ a: TEXT, b: TEXT }) }, { default: { s: { a: "x" } } }),
      { s: { b: "y" } },
      { s: { a: "x", b: "y" } },
    ],
    [
      "a record's default",
      { type: "object", propertyNames: { enum: ["a", "b"] }, default: { a: 1 } },
      { b: 1 },
      { b: 1 },
    ],
    ["a required tuple", section({ t: PAIR }), {}, { t: [1, 2] }],
    ["an optional tuple", map({ t: PAIR }), {}, {}],
    ["a short tuple", PAIR, [5], [5, 2]],
    ["a tuple without some default", section({ t: { prefixItems: [ONE, TEXT] }, e: { prefixItems: [] } }), {}, {}],
    ["the default's own branch", STORE, { x: "" }, { kind: "a", n: 1, x: "" }],
    ["another branch", STORE, { kind: "b" }, { kind: "b" }],
    [
      "a branch without a tag",
      { anyOf: [map({ a: TEXT }), map({ b: TEXT })], default: { a: "" } },
      { b: "" },
      { b: "" },
    ],
    [
      "an open branch",
      { anyOf: [map({ a: TEXT }, { additionalProperties: true }), map({ b: TEXT })], default: { a: "" } },
      { c: "" },
      { a: "", c: "" },
    ],
    ["an undecided union", { anyOf: [section({ s: map({ a: ONE }) }), map({ b: ONE })] }, {}, {}],
    ["a converted section", map({ a: TEXT }, { converts: true, outputDefault: { a: "" } }), {}, {}],
    ["a section that is converted later", map({ a: TEXT }, { converts: true, default: { a: "" } }), {}, { a: "" }],
    ["a key that is converted later", map({ a: { converts: true } }, { default: { a: "" } }), {}, { a: "" }],
  ].map(([name, node, given, filled, all = filled]) => [name, node, given, filled, all]),
)("defaults are filled in for %s", (_, node, given, filled, all) => {
  const fill = (options) => new DefaultFiller(options).fill(given, Shape.of(node));
  expect([fill(), fill({ fillsAll: true })]).toStrictEqual([filled, all]);
});

test("a section that requires itself is created to a limit, below those that are given", () => {
  const shape = Shape.of(containingItself((next) => section({ next })));
  const depthOf = (value) => (value.next ? 1 + depthOf(value.next) : 0);
  expect([{}, { next: {} }].map((given) => depthOf(new DefaultFiller().fill(given, shape)))).toEqual([12, 13]);
});

test.each([
  ["prot", "port"],
  ["sort", undefined],
  ["di", undefined],
  ["ulr", "url"],
  ["hoost", "host"],
  ["servar", "server"],
  ["sarvar", undefined],
  ["MAX_SZIE", "maxSize"],
  ["tomeoot", undefined],
  ["dataBoze", "database"],
])("%s is a typo for %s", (typed, meant) => {
  expect(findNearMiss(typed, ["id", "url", "port", "host", "server", "maxSize", "timeout", "database"])).toBe(meant);
});

test("a key's exact spelling is preferred to a loose match", () => {
  expect(["a_b", "A-B", "c"].map((name) => findKey(["aB", "a_b"], name))).toEqual(["a_b", "aB", undefined]);
});

const NESTED = map({ a: map({ b: map({ c: TEXT }) }), list: { items: map({ d: map({ e: TEXT }) }) } });

test.each([
  [NESTED, { "a.b": { c: 1 }, a: { x: 1 } }, { a: { x: 1, b: { c: 1 } } }],
  [NESTED, { list: [{ "d.e": 1 }] }, { list: [{ d: { e: 1 } }] }],
  [NESTED, { "a.x": 1, "list.0": 1 }, { "a.x": 1, "list.0": 1 }],
  [map({ a: map({ b: TEXT }), "a.b": TEXT }), { "a.b": 1 }, { "a.b": 1 }],
  [{ type: "object", additionalProperties: map({ b: TEXT }) }, { "a.b": 1 }, { "a.b": 1 }],
])("a key with a dot nests only where the shape has that path: %#", (node, given, expected) => {
  expect(nestDottedKeys(given, Shape.of(node))).toEqual(expected);
});

test("the expansion of references that reach one node in very many ways is limited", () => {
  const doubled = (levels) => (levels === 0 ? TEXT : { allOf: Array(2).fill(doubled(levels - 1)) });
  expect(Shape.of(doubled(30)).types).toEqual(["string"]);
});
