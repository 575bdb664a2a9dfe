import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../errors.js";
import { formatNamed } from "../formats/table.js";
import { mapScalars, writeAs } from "../formats/write.js";
import { mention } from "../syntax/characters.js";
import { toPath, valueAt } from "../values/path.js";
import { DEFAULT_ORIGIN, refuse } from "./errors.js";
import { layersAt, shownValue } from "./resolve/resolve.js";
import { writeHelp } from "./help.js";
import { layerOf } from "./layer.js";
import { Live } from "./save/live.js";
import { plainCopy, settingAt } from "./snapshot.js";
import { Store } from "./store.js";
import type { Config, ConfigOptions, Explanation, WatchOptions } from "./types.js";
import { watch } from "./watch.js";

class Section {
  readonly #store: Store;
  readonly #prefix: Path;

  constructor(store: Store, prefix: Path) {
    this.#store = store;
    this.#prefix = prefix;
  }

  get value(): unknown {
    return this.get([]);
  }

  get(path: string | Path): unknown {
    return settingAt(this.#store.current.value, this.#pathOf(path));
  }

  at(path: string | Path): Section {
    return new Section(this.#store, this.#pathOf(path));
  }

  explain(relative: string | Path = []): Explanation {
    const { current, setup } = this.#store;
    const path = this.#pathOf(relative);
    const said = layersAt(current, path).map((layer) => ({
      value: setup.secrets.mask(shownValue(layer, path), path, current.merged),
      origin: layer.originOf(path),
    }));
    // A later list may have replaced all that was said about one of its items.
    const winner = valueAt(current.merged, path) === undefined ? undefined : said.shift();
    return {
      value: setup.secrets.mask(this.get(relative), path, current.merged),
      origin: winner?.origin ?? DEFAULT_ORIGIN,
      overridden: said,
    };
  }

  set(path: string | Path, value: unknown): void {
    const target = this.#pathOf(path);
    this.#store.save(() => [target, plainCopy(value)]);
  }

  #pathOf(path: string | Path): Path {
    return [...this.#prefix, ...toPath(path)];
  }
}

/** The command line finds a config by this, also one from another copy of the package. */
export const SETUP = Symbol.for("modcfg.plan");

class RootConfig extends Section {
  readonly #store: Store;
  readonly #live = new Live(this);
  #lastLook = -Infinity;

  constructor(store: Store) {
    super(store, []);
    this.#store = store;
  }

  get [SETUP](): Store["setup"] {
    return this.#store.setup;
  }

  get created(): boolean {
    this.load();
    return this.#store.created;
  }

  get live(): object {
    return this.#live.at([]);
  }

  load(): unknown {
    return this.value;
  }

  reload(): unknown {
    return this.#store.reload().value;
  }

  reloadIfChanged({ minInterval = 0 } = {}): boolean {
    if (performance.now() - this.#lastLook < minInterval) return false;
    this.#lastLook = performance.now();
    if (this.#store.changesOnDisk() === "") return false;
    this.#store.reload(true);
    return true;
  }

  watch(listener: (paths: string[], value: unknown) => void, options: WatchOptions = {}): () => void {
    return watch(this.#store, listener, options);
  }

  setting(path: string | Path, schema: StandardSchemaV1): Section {
    this.#store.declare(toPath(path), schema);
    return this.at(path);
  }

  update(change: (draft: unknown) => unknown): void {
    this.#store.save((draft) => {
      if (change(draft) instanceof Promise) {
        throw new TypeError("update holds a lock, so its function cannot be asynchronous");
      }
      return [[], draft];
    });
  }

  override(values: object, action?: () => unknown): unknown {
    const dispose = this.#store.override(layerOf({ kind: "override", name: "override" }, [], values));
    if (!action) return { dispose, [Symbol.dispose]: dispose };
    let result: unknown;
    try {
      result = action();
      return result instanceof Promise ? result.finally(dispose) : result;
    } finally {
      if (!(result instanceof Promise)) dispose();
    }
  }

  help(): string {
    return writeHelp(this.#store.setup);
  }

  dump(name = "modcfg"): string {
    const { formats, secrets } = this.#store.setup;
    const format = formatNamed(name, formats) ?? refuse([], `there is no format named ${mention(name)}`);
    return writeAs(
      format,
      mapScalars(secrets.mask(this.value, [], this.#store.current.merged), (scalar) => scalar),
    );
  }
}

/** Declares an application's settings. Nothing is read before their first use. */
export function defineConfig<Schema extends StandardSchemaV1>(
  options: ConfigOptions<Schema> & { schema: Schema },
): Config<StandardSchemaV1.InferOutput<Schema>, StandardSchemaV1.InferInput<Schema>>;
export function defineConfig(options?: ConfigOptions): Config;
export function defineConfig(options: ConfigOptions = {}): unknown {
  return new RootConfig(new Store(options));
}
