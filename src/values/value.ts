import type { DateValue } from "./date.js";
import type { EnumMember, EnumRef } from "./enum.js";

/** Any value that is not a map or a list. */
export type Scalar = null | boolean | number | bigint | string | DateValue | EnumMember | EnumRef;
/** Any value that a text can hold. */
export type Value = Scalar | Value[] | ValueMap;

/** A map, which loads as a plain object. */
export interface ValueMap {
  [key: string]: Value;
}

/** Sets an own property, even where assignment would not: for `__proto__`, or a name that a frozen prototype has. */
export function setKey<T>(map: Record<string, T>, key: string, value: T): void {
  Object.defineProperty(map, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Returns whether a value is an array or a plain object. */
export function isCollection(value: unknown): value is unknown[] | Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

/**
 * Returns whether a value is like an object literal, from any realm or without a prototype, and no class's instance.
 */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
