import { readFileSync } from "node:fs";
import { EnumMember, Module, Temporal, defineEnum } from "../../src/index.js";

const read = (name) => JSON.parse(readFileSync(new URL(`../conformance/${name}.json`, import.meta.url), "utf8"));

export const validCases = read("valid");
export const invalidCases = read("invalid");
export const formatCases = read("format");

export const Color = defineEnum("Color", ["red", "green", "orange"]);
export const Fruit = defineEnum("Fruit", ["lime", "orange"]);
export const enums = [Color, Fruit];

/** A value as the cases write it. Temporal objects have no own keys, so `toEqual` takes any two for equal. */
export function tagged(value) {
  if (value instanceof Module) return { $module: value.name, contents: tagged(value.contents) };
  if (value instanceof EnumMember) return { $enum: `${value.enumName}.${value.name}` };
  if (value instanceof Temporal.PlainDate) return { $date: String(value) };
  if (value instanceof Temporal.PlainDateTime) return { $datetime: String(value) };
  if (value instanceof Temporal.ZonedDateTime) return { $zoned: value.toString({ timeZoneName: "never" }) };
  if (typeof value === "bigint") return { $bigint: String(value) };
  if (Object.is(value, -0)) return { $number: "-0" };
  if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
  if (Array.isArray(value)) return value.map(tagged);
  if (value === null || typeof value !== "object") return value;
  if (value.toJSON instanceof Function) return { $ref: value.toJSON() };
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, tagged(each)]));
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

/** A value with all that could differ in plain sight: the order of keys, a zone's name, and every type. */
export function exact(value) {
  if (value instanceof Module) return { module: value.name, contents: exact(value.contents) };
  if (Array.isArray(value)) return value.map(exact);
  if (value === null || typeof value !== "object") return value;
  if (Object.getPrototypeOf(value) !== Object.prototype) return { [value.constructor.name]: String(value) };
  return { pairs: Object.entries(value).map(([key, each]) => [key, exact(each)]) };
}
