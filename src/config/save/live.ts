import { inspect } from "node:util";
import type { Path } from "../../errors.js";
import { valueAt } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import { throwIssue } from "../errors.js";
import { plainCopy, settingAt } from "../snapshot.js";

export interface LiveBackend {
  get(path: Path): unknown;
  set(path: Path, value: unknown): void;
  update(change: (draft: unknown) => unknown): void;
}

const LIST_MUTATORS: ReadonlySet<unknown> = new Set(
  "copyWithin fill pop push reverse shift sort splice unshift".split(" "),
);

const SET_AND_MAP_MUTATORS: ReadonlySet<unknown> = new Set(["add", "set", "delete", "clear"]);

/** Shared by the live items of one list. Invalid once the list is reordered. */
interface ListVersion {
  /** Set at that moment, so that old items still read as they did. */
  lastSettings?: unknown;
}

/** Makes objects that read the newest settings, and save what is assigned to them. */
export class LiveProxies {
  readonly #backend: LiveBackend;
  readonly #versions = new Map<string, ListVersion>();

  constructor(backend: LiveBackend) {
    this.#backend = backend;
  }

  /** `orders` are those of the lists that `path` leads through. */
  proxyAt(path: Path, versions: ListVersion[] = []): object {
    const backend = this.#backend;
    const staleSettings = (): unknown => versions.find((version) => version.lastSettings)?.lastSettings;
    const current = (): object => settingAt(staleSettings() ?? backend.get([]), path) ?? {};
    const isList = Array.isArray(current());
    const childPath = (key: string): Path => [...path, isList ? Number(key) : key];

    const change = (movesItems: boolean, save: () => void): void => {
      if (staleSettings()) throwIssue(path, "the list that holds this has changed since it was read; read it again");
      const before = backend.get([]);
      save();
      if (!movesItems) return;
      this.#versionOf(path).lastSettings = before;
      this.#versions.delete(JSON.stringify(path));
    };
    /** One save for all that a list's method does. */
    const changeList = (movesItems: boolean, apply: (list: unknown[]) => unknown): unknown => {
      let result: unknown;
      change(movesItems, () => backend.update((draft) => void (result = apply(valueAt(draft, path) as unknown[]))));
      return result;
    };
    const read = (key: string | symbol): unknown => {
      if (isList && LIST_MUTATORS.has(key)) {
        return (...args: unknown[]) =>
          changeList(key !== "push", (list) => Reflect.apply(Reflect.get(list, key), list, args.map(plainCopy)));
      }
      const value: unknown = Reflect.get(current(), key);
      if (typeof key === "string" && (value instanceof Set || value instanceof Map)) {
        return this.#collectionProxy(value, childPath(key));
      }
      const hasParts = isCollection(value) || isCollection(plainCopy(value));
      if (typeof key === "symbol" || !Object.hasOwn(current(), key) || !hasParts) return value;
      return this.proxyAt(childPath(key), isList ? [...versions, this.#versionOf(path)] : versions);
    };
    const assign = (key: string | symbol, value: unknown): boolean => {
      if (typeof key === "symbol") return false;
      if (isList && key === "length") changeList(true, (list) => (list.length = value as number));
      else change(isList, () => backend.set(childPath(key), value));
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

  /** A Set or a Map that the schema has made. Its changes go through `update`, which saves them or warns. */
  #collectionProxy(first: object, path: Path): object {
    return new Proxy(first, {
      get: (_, key, proxy) => {
        const current = (settingAt(this.#backend.get([]), path) ?? first) as object;
        const member: unknown = Reflect.get(current, key);
        if (typeof member !== "function" || key === "constructor") return member;
        if (!SET_AND_MAP_MUTATORS.has(key)) return member.bind(current);
        return (...args: unknown[]) => {
          let result: unknown;
          this.#backend.update((draft) => void (result = Reflect.apply(member, settingAt(draft, path), args)));
          return typeof result === "object" ? proxy : result;
        };
      },
    });
  }

  #versionOf(list: Path): ListVersion {
    const key = JSON.stringify(list);
    if (!this.#versions.has(key)) this.#versions.set(key, {});
    return this.#versions.get(key)!;
  }
}
