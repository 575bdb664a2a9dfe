import type { Temporal } from "temporal-polyfill";
import type { EnumMember, EnumRef } from "./enum.js";
import type { Module } from "./module.js";

/** What `date(…)` and `datetime(…)` load as. */
export type DateValue = Temporal.PlainDate | Temporal.PlainDateTime | Temporal.ZonedDateTime;
/** Any value that is not a map or a list. */
export type Scalar = null | boolean | number | bigint | string | DateValue | EnumMember | EnumRef;
/** Any value that a text can hold. */
export type Value = Scalar | Value[] | ValueMap;

/** A map, which loads as a plain object. */
export interface ValueMap {
  [key: string]: Value;
}

/** What a document is a sequence of. */
export type Item = Module | ValueMap | Value[];

/** Assigns as a key, also where the name is `__proto__` or one that a frozen prototype has. */
export function setKey<T>(map: Record<string, T>, key: string, value: T): void {
  Object.defineProperty(map, key, { value, writable: true, enumerable: true, configurable: true });
}

export function isCollection(value: unknown): value is unknown[] | Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
