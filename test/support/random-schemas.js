// Random schemas of each library, each with values that it is likely to accept.
import { type } from "arktype";
import { type as type21 } from "arktype21";
import fc from "fast-check";
import * as v from "valibot";
import { ZODS } from "./schemas.js";

export const ABSENT = Symbol("absent");
const ANY = [ABSENT, null, true, 1, 1.5, "", "a", "12", "😀", ["a"], { a: 1 }];

const zod = (z) => ({
  leaves: {
    string: z.string(),
    number: z.number(),
    integer: z.number().int().min(1),
    choice: z.enum(["a", "b"]),
    long: z.string().min(2),
    pair: z.string().regex(/^..$/),
    any: z.any(),
    unknown: z.unknown(),
    custom: z.custom(() => true),
    coerced: z.coerce.number(),
    coercedText: z.coerce.string(),
    coercedDate: z.coerce.date(),
    nothing: z.literal(undefined),
    ...(z.looseRecord && {
      looseByPattern: z.looseRecord(z.string().regex(/^x/), z.string()),
      looseByChoice: z.looseRecord(z.enum(["x"]), z.string().optional()),
    }),
    preparedKeys: z.record(
      z.preprocess(() => "x", z.enum(["x"])),
      z.number(),
    ),
  },
  wrappers: {
    optional: (inner) => inner.optional(),
    nullable: (inner) => inner.nullable(),
    orUndefined: (inner) => z.union([inner, z.undefined()]),
    lazy: (inner) => z.lazy(() => inner),
    branded: (inner) => inner.brand("b"),
    converted: (inner) => inner.transform((value) => [value]),
    caught: (inner, sample) => inner.catch(sample),
    defaulted: (inner, sample) => inner.default(sample),
    prepared: (inner, sample) => z.preprocess(() => sample, inner),
  },
  object: (entries, isOpen) => (isOpen ? z.object(entries).passthrough() : z.object(entries)),
  record: (inner) => z.record(z.string(), inner),
  list: (inner) => z.array(inner),
  tuple: (...all) => z.tuple(all),
  union: (...all) => z.union(all),
  both: (a, b) => z.intersection(a, b),
});

const valibot = {
  leaves: {
    string: v.string(),
    number: v.number(),
    integer: v.pipe(v.number(), v.integer(), v.minValue(1)),
    choice: v.picklist(["a", "b"]),
    long: v.pipe(v.string(), v.minLength(2)),
    any: v.any(),
  },
  wrappers: {
    optional: (inner) => v.optional(inner),
    nullish: (inner) => v.nullish(inner),
    undefinedable: (inner) => v.undefinedable(inner),
    lazy: (inner) => v.lazy(() => inner),
    piped: (inner) => v.pipe(inner, v.description("d")),
    converted: (inner) => v.pipe(inner, v.transform(structuredClone)),
    caught: (inner, sample) => v.fallback(inner, sample),
    defaulted: (inner, sample) => v.optional(inner, sample),
  },
  object: (entries, isOpen) => (isOpen ? v.looseObject(entries) : v.object(entries)),
  record: (inner) => v.record(v.string(), inner),
  list: (inner) => v.array(inner),
  tuple: (...all) => v.tuple(all),
  union: (...all) => v.union(all),
  both: (a, b) => v.intersect([a, b]),
};

const ark = (type) => ({
  leaves: {
    string: type("string"),
    number: type("number"),
    integer: type("number.integer >= 1"),
    choice: type("'a' | 'b'"),
    long: type("string >= 2"),
    any: type("unknown"),
    looseByPattern: type({ "[/^x/]": "string" }),
  },
  wrappers: {
    optional: (inner) => inner.optional(),
    nullable: (inner) => inner.or("null"),
    converted: (inner) => inner.pipe((value) => [value]),
    defaulted: (inner, sample) => inner.default(() => sample),
  },
  object: (entries, isOpen) => type({ ...entries, ...(isOpen && { "[string]": "unknown" }) }),
  record: (inner) => type({ "[string]": inner }),
  list: (inner) => inner.array(),
  tuple: (...all) => type(all),
  union: (a, b) => a.or(b),
  both: (a, b) => a.and(b),
});

export const BUILDERS = {
  ...Object.fromEntries(Object.entries(ZODS).map(([name, z]) => [name, zod(z)])),
  Valibot: valibot,
  ArkType: ark(type),
  "ArkType 2.1": ark(type21),
};

/** Plain data such as `["list", ["leaf", "string"]]`, so that a failure can be read. */
export function plansFor({ leaves, wrappers }) {
  const nameIn = (table) => fc.constantFrom(...Object.keys(table));
  const { plan } = fc.letrec((tie) => {
    const inner = tie("plan");
    const keys = fc.dictionary(fc.constantFrom("a", "b", "c"), inner, { minKeys: 1, maxKeys: 2 });
    const object = fc.tuple(fc.constant("object"), keys, fc.boolean());
    const wrapped = fc.tuple(fc.constant("wrap"), nameIn(wrappers), inner);
    return {
      plan: fc.oneof(
        { maxDepth: 3 },
        { weight: 4, arbitrary: fc.tuple(fc.constant("leaf"), nameIn(leaves)) },
        { weight: 4, arbitrary: wrapped },
        object,
        fc.tuple(fc.constantFrom("record", "list"), inner),
        fc.tuple(fc.constantFrom("tuple", "union"), inner, inner),
        fc.tuple(fc.constantFrom("union", "both"), object, object),
      ),
    };
  });
  return plan;
}

const mapOf = (entries) => Object.fromEntries(entries.filter(([, value]) => value !== ABSENT));
const listOf = (items) => items.filter((item) => item !== ABSENT);
const SAMPLES = { string: "a", number: 1.5, choice: "a", long: "ab", pair: "ab", coercedText: "a" };

/** A value that mostly fits a plan. With `stray`, any part of it may be some other value. */
export function sampleOf([kind, first, second], stray = () => undefined) {
  const inner = (plan) => sampleOf(plan, stray);
  const other = stray(ANY);
  // A list is no map to us, though some libraries take it for one.
  if (other !== undefined && !(Array.isArray(other) && kind !== "list")) return other;
  if (kind === "leaf") return /loose|Keys/.test(first) ? { x: "a", y: 1 } : (SAMPLES[first] ?? 1);
  if (kind === "wrap") return inner(second);
  if (kind === "object") return mapOf(Object.entries(first).map(([key, plan]) => [key, inner(plan)]));
  if (kind === "record") return mapOf([["k", inner(first)]]);
  if (kind === "list" || kind === "tuple") return listOf([first, second].filter(Boolean).map(inner));
  const [a, b] = [inner(first), inner(second)];
  const areMaps = [a, b].every((each) => each?.constructor === Object);
  return areMaps && (kind === "both" || stray([true])) ? { ...a, ...b } : stray([true]) ? b : a;
}

export function build(builder, [kind, first, second]) {
  const inner = (plan) => build(builder, plan);
  if (kind === "leaf") return builder.leaves[first];
  if (kind === "wrap") return builder.wrappers[first](inner(second), sampleOf(second));
  if (kind !== "object") return builder[kind](...[first, second].filter(Boolean).map(inner));
  return builder.object(Object.fromEntries(Object.entries(first).map(([key, plan]) => [key, inner(plan)])), second);
}
