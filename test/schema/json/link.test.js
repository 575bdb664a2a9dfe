import { expect, test } from "vitest";
import { linkReferences } from "../../../src/schema/json/link.js";

const OLD = "http://json-schema.org/draft-07/schema#";
const NEW = "https://json-schema.org/draft/2020-12/schema";
const [RIGHT, WRONG] = [{ title: "right" }, { title: "wrong" }];

test.each([
  [{ type: "text" }, '"type" must be one of string,'],
  [{ not: 1 }, '"not" must be a schema'],
  [{ anyOf: {} }, '"anyOf" must be a list of schemas'],
  [{ anyOf: [1] }, '"anyOf" must be a list of schemas'],
  [{ properties: [] }, '"properties" must be a map of schemas'],
  [{ properties: { a: 1 } }, '"properties" must be a map of schemas'],
  [{ patternProperties: { "(": true } }, '"patternProperties" must be named by regular expressions'],
  [{ dependencies: { a: [1] } }, '"dependencies" must be a map of schemas or lists of names'],
  [{ pattern: 1 }, '"pattern" must be a regular expression'],
  [{ minimum: "1" }, '"minimum" must be a number'],
  [{ exclusiveMinimum: "1" }, '"exclusiveMinimum" must be a number'],
  [{ $ref: "#/title", title: "a" }, "leads to no schema"],
  [{ $ref: "other.json" }, "leads to no schema"],
  [{ $ref: "#nowhere" }, "leads to no schema"],
  [[], "a schema must be an object"],
])("%j is refused", (root, message) => {
  expect(() => linkReferences({ root })).toThrow(message);
});

test.each([
  [false, { allOf: [false] }],
  [{ maximum: 2n ** 70n }, { maximum: 2n ** 70n }],
  [{ $defs: null, definitions: { unused: { type: 1 } } }, {}],
  [{ markdownDescription: "*A*" }, { description: "*A*", markdownDescription: "*A*" }],
  [{ "x-enumMembers": 1 }, { "x-enumMembers": 1 }],
  [{ dependencies: { a: ["b"], c: true } }, { dependentRequired: { a: ["b"] }, dependentSchemas: { c: true } }],
  [
    { $ref: "#/$defs/a", $defs: { a: false }, allOf: [true], minimum: 1 },
    { allOf: [false, true], minimum: 1 },
  ],
  [
    { $schema: OLD, $ref: "#/$defs/a", $defs: { a: false }, minimum: 1, title: "A" },
    { allOf: [false], title: "A" },
  ],
  [
    { $schema: OLD, minimum: 1 },
    { $schema: OLD, minimum: 1 },
  ],
  [{ anyOf: [true, { pattern: "\\$\\{" }] }, { anyOf: [true, { pattern: "\\$\\{" }] }],
])("%o is spelled as in draft 2020-12", (root, expected) => {
  expect(linkReferences({ root })).toEqual(expected);
});

const part = (more) => ({ $id: "part.json", $ref: "#/$defs/a", ...more });

test.each([
  ["an escaped pointer", { not: { $ref: "#/$defs/a~1b%20~0" }, $defs: { "a/b ~": RIGHT } }],
  ["a name with a percent sign", { not: { $ref: "#/$defs/5%" }, $defs: { "5%": RIGHT } }],
  ["a pointer below an unknown keyword", { not: { $ref: "#/own/a" }, own: { a: RIGHT } }],
  ["the first of two anchors", { not: { $ref: "#a" }, $defs: { x: { $anchor: "a", ...RIGHT }, y: { $anchor: "a" } } }],
  ["an anchor in an $id", { not: { $ref: "#a" }, $defs: { x: { $id: "#a", ...RIGHT } } }],
  ["a dynamic anchor", { not: { $dynamicRef: "#a" }, $defs: { x: { $dynamicAnchor: "a", ...RIGHT } } }],
  ["a relative $id", { $id: "x://h/a/r", not: { $ref: "../b" }, $defs: { x: { $id: "/b", ...RIGHT } } }],
  ["the id of draft 4", { id: "x://h/r", not: { $ref: "x://h/r#/$defs/a" }, $defs: { a: RIGHT } }],
  ["an $id below a URN", { $id: "urn:a", not: { $ref: "b" }, $defs: { x: { $id: "b", ...RIGHT } } }],
  ["the end of an $id", { not: { $ref: "b" }, $defs: { w: { $id: "x://h/a" }, x: { $id: "x://h/b", ...RIGHT } } }],
  ["a part's own definitions", { not: part({ $defs: { a: RIGHT } }), $defs: { a: WRONG } }],
  ["in draft 7, those around a part", { $schema: OLD, not: part({ $defs: { a: WRONG } }), $defs: { a: RIGHT } }],
  ["in draft 7, a part's own as a last resort", { $schema: OLD, not: part({ $defs: { a: RIGHT } }) }],
  ["a part's own draft", { $schema: OLD, not: part({ $schema: NEW, $defs: { a: RIGHT } }), $defs: { a: WRONG } }],
])("a reference finds %s", (_, root) => {
  expect(linkReferences({ root }).not.allOf).toMatchObject([RIGHT]);
});

test("in draft 7, a reference inside a part is relative to that part", () => {
  const root = {
    $schema: OLD,
    not: { $id: "p", not: { $ref: "#/$defs/a" }, $defs: { a: RIGHT } },
    $defs: { a: WRONG },
  };
  expect(linkReferences({ root }).not.not.allOf).toEqual([RIGHT]);
});

test("a reference to another document is linked, or else marked as unread", () => {
  const excused = [];
  const files = {
    find: ({ written }) => (written === "b.json" ? { root: RIGHT } : undefined),
    excuse: ({ uri }) => excused.push(uri),
  };
  const root = { anyOf: [{ $ref: "b.json" }, { $ref: "c.json#/a" }] };
  const { anyOf } = linkReferences({ root, uri: "file:///app/a.json", files });
  expect([anyOf, excused]).toEqual([[{ allOf: [RIGHT] }, { allOf: [{ isUnread: true }] }], ["file:///app/c.json"]]);
});
