import Ajv7 from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { linkReferences } from "../../src/schema/json/link.js";
import { validateJson } from "../../src/schema/json/validate.js";
import { runs } from "../support/values.js";

const check = (value, root) => validateJson(value, linkReferences({ root }));

const key = fc.constantFrom("a", "b", "ab");
const count = fc.nat(2);
const keys = fc.uniqueArray(key, { maxLength: 2 });
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, 0, 1, 2, 1.5, "", "a", "ab", "😀"),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(key, tie("value"), { noNullPrototype: true }),
  ),
}));

function schemasOf(isOld, leaves) {
  return fc.letrec((tie) => {
    const schema = tie("schema");
    const list = fc.array(schema, { minLength: 1, maxLength: 2 });
    const map = fc.dictionary(key, schema, { maxKeys: 2, noNullPrototype: true });
    const each = (names, arbitrary) => names.split(" ").map((name) => fc.record({ [name]: arbitrary }));
    const keywords = [
      ...each("type", fc.constantFrom("string", "number", "integer", "null", "object", "array", ["boolean", "string"])),
      ...each("const", value),
      ...each("minimum exclusiveMaximum minLength maxItems minProperties", count),
      ...each("pattern", fc.constant("^.$")),
      ...each("uniqueItems", fc.boolean()),
      ...each("required", keys),
      ...each("not items additionalProperties propertyNames", schema),
      ...each("anyOf oneOf allOf", list),
      ...each("properties patternProperties", map),
      fc.tuple(...each("if then else", schema)).map((parts) => Object.assign({}, ...parts)),
      ...(isOld
        ? [
            fc.record({ items: list, additionalItems: schema }),
            ...each("dependencies", fc.oneof(map, fc.dictionary(key, keys))),
          ]
        : [
            ...each("prefixItems", list),
            ...each("dependentSchemas", map),
            ...each("dependentRequired", fc.dictionary(key, keys)),
          ]),
    ];
    const node = fc
      .array(fc.oneof(...keywords), { minLength: 1, maxLength: 3 })
      .map((parts) => Object.assign({}, ...parts));
    return {
      node,
      schema: fc.oneof({ maxDepth: 2 }, fc.constantFrom(true, false, { type: "string" }, ...leaves), node),
    };
  }).node;
}

test.each([
  ["http://json-schema.org/draft-07/schema#", Ajv7, "definitions"],
  ["https://json-schema.org/draft/2020-12/schema", Ajv2020, "$defs"],
])("agrees with Ajv on %s", ($schema, Ajv, section) => {
  const ajv = new Ajv({ strict: false, validateSchema: false });
  const isOld = Ajv === Ajv7;
  const parts = [
    schemasOf(isOld, [{ $ref: `#/${section}/x` }]),
    schemasOf(isOld, []),
    fc.array(value, { minLength: 8 }),
  ];
  fc.assert(
    fc.property(...parts, (body, x, values) => {
      const schema = JSON.parse(JSON.stringify({ $schema, ...body, [section]: { x } }));
      const theirs = ajv.compile(schema);
      expect(values.map((each) => check(each, schema).length === 0)).toEqual(values.map((each) => theirs(each)));
    }),
    runs(120),
  );
});

test.each([
  [{ allOf: [{ properties: { a: true } }], unevaluatedProperties: false }, { a: 1 }, { a: 1, b: 1 }],
  [{ prefixItems: [true], unevaluatedItems: false }, [1], [1, 2]],
  [{ contains: { const: 1 }, maxContains: 1 }, [1, 2], [1, 1]],
  [{ multipleOf: 0.1 }, 0.3, 0.35],
  [{ maximum: 2 ** 53 }, 2n ** 53n, 2n ** 53n + 1n],
  [{ $ref: "#n", $defs: { x: { $anchor: "n", type: "null" } } }, null, 1],
  [{ type: "array", items: { $ref: "#" } }, [[[]]], [[[1]]]],
  [{ allOf: [{ $ref: "#" }], type: "null" }, null, 1],
])("%j accepts %o, and rejects %o", (schema, good, bad) => {
  expect([check(good, schema).length, check(bad, schema).length]).toEqual([0, 1]);
});

test("references that double at each level are validated once", () => {
  const next = (index) => ({ $ref: `#/$defs/${index + 1}` });
  const levels = Array.from({ length: 60 }, (_, index) => ({ anyOf: [next(index), next(index)] }));
  expect(check(1, { $ref: "#/$defs/0", $defs: { ...levels, 60: { type: "string" } } })).toHaveLength(1);
});
