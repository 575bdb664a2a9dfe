// `config.live`: proxies that read the newest settings, and save each assignment at once.
import { inspect } from "node:util";
import type { Path } from "../../errors.js";
import { valueAt } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import { throwIssue } from "../errors.js";
import { plainCopy, settingAt } from "../snapshot.js";

/** The methods of a config through which the proxies read and save. */
export interface LiveBackend {
  get(path: Path): unknown;
  set(path: Path, value: unknown): void;
  update(change: (draft: unknown) => unknown): void;
}

const LIST_MUTATORS: ReadonlySet<unknown> = new Set(
  "copyWithin fill pop push reverse shift sort splice unshift".split(" "),
);

const SET_AND_MAP_MUTATORS: ReadonlySet<unknown> = new Set(["add", "set", "delete", "clear"]);

/**
 * A token that the proxies for one list's items share. It expires when the items may have moved, since their indexes
 * are then wrong.
 */
interface ListVersion {
  /** The settings just before it expired, so that old items still read as they did. Unset while it is valid. */
  lastSettings?: unknown;
}

/** Makes proxies that read the newest settings, and save what is assigned to them. */
export class LiveProxies {
  readonly #backend: LiveBackend;
  readonly #versions = new Map<string, ListVersion>();

  constructor(backend: LiveBackend) {
    this.#backend = backend;
  }

  /**
   * Returns a proxy for the map or list at `path`. `versions` are those of the lists that the path leads through. Once
   * one of them expires, the proxy refuses changes.
   */
  proxyAt(path: Path, versions: ListVersion[] = []): object {
    const backend = this.#backend;
    const staleSettings = (): unknown => versions.find((version) => version.lastSettings)?.lastSettings;
    const current = (): object => settingAt(staleSettings() ?? backend.get([]), path) ?? {};
    const isList = Array.isArray(current());
    const childPath = (key: string): Path => [...path, isList ? Number(key) : key];

    /** Runs `save` unless this proxy has expired. With `movesItems`, the proxies for the list's items then expire. */
    const change = (movesItems: boolean, save: () => void): void => {
      if (staleSettings()) throwIssue(path, "the list that holds this has changed since it was read; read it again");
      const before = backend.get([]);
      save();
      if (!movesItems) return;
      this.#versionOf(path).lastSettings = before;
      this.#versions.delete(JSON.stringify(path));
    };
    /** Runs `apply` on a draft of the list, saves all its changes at once, and returns its result. */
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

    // The target is an empty object, since a proxy could not report new values for a frozen one.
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

  /**
   * Returns a proxy for a Set or a Map that the schema has made. Its changes go through `update`, which saves them or
   * warns.
   */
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

  /** Returns the current version token of the list at a path, and creates one if there is none. */
  #versionOf(list: Path): ListVersion {
    const key = JSON.stringify(list);
    if (!this.#versions.has(key)) this.#versions.set(key, {});
    return this.#versions.get(key)!;
  }
}
