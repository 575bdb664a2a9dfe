import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod3";
import { Declaration } from "../../src/schema/declaration.js";
import { linkReferences } from "../../src/schema/json/link.js";
import { validateJson } from "../../src/schema/json/validate.js";
import { toJsonSchema } from "../../src/schema/json/write.js";
import { loadAs } from "../../src/schema/load-as.js";
import { validate } from "../../src/schema/validate/validate.js";
import { ABSENT, BUILDERS, build, plansFor, sampleOf } from "../support/random-schemas.js";
import { runs } from "../support/values.js";

function checkerOf(schema, isLayer = false) {
  const written = toJsonSchema(new Declaration([], schema).shape, { isLayer, isClosed: true, mayShow: () => true });
  const linked = linkReferences({ root: JSON.parse(JSON.stringify(written)) });
  return (value) => validateJson(value, linked).map(({ path, reason }) => `${path}: ${reason}`);
}

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const loads = (schema, value) => attempt(() => (loadAs(schema, JSON.stringify(value)), true));

/** As a config validates its merged settings. */
function configures(schema, value) {
  const declaration = new Declaration([], schema);
  const rules = { declarations: [declaration], shape: declaration.shape, unknownKeys: "error" };
  return attempt(() => validate(structuredClone(value), rules).failures.length === 0);
}

test.each(Object.entries(BUILDERS))("the JSON Schema of %s accepts all that the program does", (_, builder) => {
  const counts = { accepted: 0, refused: 0 };
  const options = runs(40);
  fc.assert(
    fc.property(plansFor(builder), fc.infiniteStream(fc.noBias(fc.nat(9999))), (plan, numbers) => {
      // ArkType refuses to build some, such as an empty intersection.
      const schema = attempt(() => build(builder, ["object", { key: plan }]));
      fc.pre(schema !== undefined);
      const draw = (count) => numbers.next().value % count;
      const stray = (values) => (draw(4) === 0 ? values[draw(values.length)] : undefined);
      const [checkFile, checkLayer] = [checkerOf(schema), checkerOf(schema, true)];
      for (const key of [ABSENT, "😀", ...Array.from({ length: 8 }, () => sampleOf(plan, stray))]) {
        const value = key === ABSENT ? {} : { key };
        const problems = checkFile(value);
        counts[problems.length > 0 ? "refused" : "accepted"]++;
        expect({ value, problems: loads(schema, value) ? problems : [] }).toEqual({ value, problems: [] });
        expect({ value, ofLayer: configures(schema, value) ? checkLayer(value) : [] }).toEqual({ value, ofLayer: [] });
      }
    }),
    options,
  );
  // Neither verdict is rare, so the law is not met by allowing everything.
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(options.numRuns);
});

const part = z.object({
  get inner() {
    return part.optional();
  },
});

test.each([
  ["a fallback", v.fallback(v.number(), 1), [undefined, "x"], []],
  ["a union with undefined", z3.union([z3.string(), z3.undefined()]), [undefined], [1]],
  ["a section or undefined", z3.union([z3.object({ a: z3.string() }), z3.undefined()]), [undefined], [{}]],
  ["a loose record", z.looseRecord(z.string().regex(/^x/), z.number()), [{ x: 1, y: "a" }], [1]],
  ["a loose record of any key", z.looseRecord(z.string(), z.number()), [{ x: 1 }], [{ y: "a" }]],
  ["a section's default", z.object({ a: z.string(), b: z.string() }).default({ a: "a" }), [{ b: "b" }], [{ a: "a" }]],
  ["a key that is required again", z.string().optional().nonoptional(), ["a"], [undefined]],
  [
    "a union of Zod",
    z.union([z.object({ a: z.string() }), z.object({ b: z.string() })]),
    [{ b: "" }],
    [{ a: "", b: "" }],
  ],
  ["a union of ArkType", type({ a: "string" }).or({ b: "string" }), [{ a: "", b: 1 }], [{ a: "", c: 1 }]],
  ["a date in words", type("string.date"), ["April 19, 2021"], [1]],
  ["an ISO date", z.iso.datetime(), ["2021-04-19T10:00:00Z"], ["April 19, 2021"]],
  ["a least length", z3.string().min(2), ["😀"], ["a"]],
  ["a part of an intersection in itself", part.and(z.object({ id: z.number() })), [{ id: 1, inner: {} }], [{}]],
])("the JSON Schema agrees with the program on %s", (_, inner, accepted, refused) => {
  const { vendor } = inner["~standard"];
  const object = { arktype: type, valibot: v.object }[vendor] ?? ("_zod" in inner ? z : z3).object;
  const schema = object({ key: inner });
  const verdicts = (keys) =>
    keys
      .map((key) => (key === undefined ? {} : { key }))
      .map((value) => [loads(schema, value) ?? false, checkerOf(schema)(value).length === 0]);
  expect(verdicts(accepted)).toEqual(accepted.map(() => [true, true]));
  expect(verdicts(refused)).toEqual(refused.map(() => [false, false]));
});
