import { inspect } from "node:util";
import type { Path } from "../errors.js";
import { valueAt } from "../values/path.js";
import { isContainer } from "./layer.js";
import { plainCopy } from "./snapshot.js";

export interface Backing {
  get(path: Path): unknown;
  set(path: Path, value: unknown): void;
  update(change: (draft: unknown) => unknown): void;
}

const LIST_CHANGERS: ReadonlySet<unknown> = new Set([
  "copyWithin",
  "fill",
  "pop",
  "push",
  "reverse",
  "shift",
  "sort",
  "splice",
  "unshift",
]);

/** An object that reads the newest settings at `path`, and saves what is assigned to it. */
export function liveAt(backing: Backing, path: Path): object {
  const current = (): object => backing.get(path) ?? {};
  const isList = Array.isArray(current());
  const pathOf = (key: string): Path => [...path, isList ? Number(key) : key];
  /** One save for all that a list's method does. */
  const changeList = (change: (list: unknown[]) => unknown): unknown => {
    let result: unknown;
    backing.update((draft) => (result = change(valueAt(draft, path) as unknown[])));
    return result;
  };
  const read = (key: string | symbol): unknown => {
    if (isList && LIST_CHANGERS.has(key)) {
      return (...args: unknown[]) =>
        changeList((list) => Reflect.apply(Reflect.get(list, key), list, args.map(plainCopy)));
    }
    const value: unknown = Reflect.get(current(), key);
    return typeof key === "string" && Object.hasOwn(current(), key) && isContainer(value)
      ? liveAt(backing, pathOf(key))
      : value;
  };
  const assign = (key: string | symbol, value: unknown): boolean => {
    if (typeof key === "symbol") return false;
    if (isList && key === "length") changeList((list) => (list.length = value as number));
    else backing.set(pathOf(key), value);
    return true;
  };

  // A proxy must agree with a frozen target, so this one has a stand-in.
  const target = Object.defineProperty(isList ? [] : {}, inspect.custom, { value: current, configurable: true });
  return new Proxy(target, {
    get: (_, key) => read(key),
    set: (_, key, value) => assign(key, value),
    deleteProperty: (_, key) => assign(key, undefined),
    defineProperty: () => false,
    has: (_, key) => key in current(),
    ownKeys: () => Reflect.ownKeys(current()),
    getOwnPropertyDescriptor(_, key) {
      const isLength = isList && key === "length";
      return Object.hasOwn(current(), key)
        ? { value: read(key), writable: true, enumerable: !isLength, configurable: !isLength }
        : undefined;
    },
  });
}
