// `defineConfig`, and the object that it returns: an application's settings, read from several sources.
//
// The first use of a value loads the settings, and `store.ts` keeps them:
// 1. `sources/` reads each source, such as `file("app.mcfg")` or `env("APP_")`, into layers.
// 2. `resolve/` fills in placeholders, types text, merges the layers and runs the schema.
// 3. `save/` writes the changes of `set`, `update` and `live` to the writable file.
//
// A layer is one value that a source sets at one path: `APP_PORT=80` sets "80" at `port`, and its origin is that
// variable. A source value is a setting as it is written, such as `"${port}"`. Its resolved value is what the program
// gets, such as 80. An issue is one problem of the settings, with its path and origin.
//
// Loading and saving are synchronous. Only `refresh` waits, for asynchronous providers.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../errors.js";
import { formatNamed } from "../formats/table.js";
import { Declaration } from "../schema/declaration.js";
import { nestDottedKeys } from "../schema/shape/names.js";
import { quoteForMessage } from "../text/characters.js";
import { toPath } from "../values/path.js";
import { throwIssue } from "./errors.js";
import { explainSetting, maskedSetting, toPrintable } from "./explain.js";
import { createLayer } from "./layer.js";
import { LiveProxies } from "./save/live.js";
import { applyUpdate } from "./save/update.js";
import { plainCopy, settingAt } from "./snapshot.js";
import { Store } from "./store.js";
import type { Config, ConfigOptions, Explanation, SchemaOptions, WatchOptions } from "./types.js";
import { watch } from "./watch.js";
import { loadWriters } from "./writers.deferred.js";

/** The implementation of `View`: the settings below one path. The methods are documented there. */
class ConfigView {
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
    return settingAt(this.#store.current.value, this.#absolutePath(path));
  }

  at(path: string | Path): ConfigView {
    return new ConfigView(this.#store, this.#absolutePath(path));
  }

  explain(relative: string | Path = []): Explanation {
    return explainSetting(this.#store.setup, this.#store.current, this.#absolutePath(relative));
  }

  set(path: string | Path, value: unknown): void {
    const target = this.#absolutePath(path);
    this.#store.save(() => [target, plainCopy(value)]);
  }

  #absolutePath(path: string | Path): Path {
    return [...this.#prefix, ...toPath(path)];
  }
}

/**
 * The key of a config's `Setup`. The command line recognizes a config by it, also one from another copy of the package.
 */
export const SETUP = Symbol.for("modcfg.plan");

/** The implementation of `Config`. The methods are documented there. */
class RootConfig extends ConfigView {
  readonly #store: Store;
  readonly #live = new LiveProxies(this);
  #lastCheckTime = -Infinity;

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
    return this.#live.proxyAt([]);
  }

  load(): unknown {
    return this.value;
  }

  reload(): unknown {
    return this.#store.reload().value;
  }

  async refresh(): Promise<unknown> {
    return (await this.#store.refresh()).value;
  }

  reloadIfChanged({ minInterval = 0 } = {}): boolean {
    if (performance.now() - this.#lastCheckTime < minInterval) return false;
    this.#lastCheckTime = performance.now();
    if (this.#store.changesOnDisk() === "") return false;
    this.#store.reload({ rejectEmptiedFiles: true });
    return true;
  }

  watch(listener: (paths: string[], value: unknown) => void, options: WatchOptions = {}): () => void {
    return watch(this.#store, listener, options);
  }

  setting(path: string | Path, schema: StandardSchemaV1, { jsonSchema }: SchemaOptions = {}): ConfigView {
    this.#store.declare(new Declaration(toPath(path), schema, jsonSchema));
    return this.at(path);
  }

  update(change: (draft: unknown) => unknown): void {
    this.#store.save((draft) => [[], applyUpdate(draft, change, this.#store.setup.warn)]);
  }

  override(values: object, action?: () => unknown): unknown {
    const nested = nestDottedKeys(values, this.#store.setup.shape);
    const dispose = this.#store.override(createLayer({ kind: "override", name: "override" }, [], nested));
    if (!action) return { dispose, [Symbol.dispose]: dispose };
    let result: unknown;
    try {
      result = action();
      return result instanceof Promise ? result.finally(dispose) : result;
    } finally {
      if (!(result instanceof Promise)) dispose();
    }
  }

  help(format?: string): string {
    // A program may pass this method as a callback, so an argument that is not a string is ignored.
    if (typeof format !== "string") return loadWriters().writeHelp(this.#store.setup);
    if (format !== "dotenv") {
      throwIssue([], `help has no format named ${quoteForMessage(format)}; it has only "dotenv"`);
    }
    return loadWriters().writeEnvExample(this.#store.setup);
  }

  dump(name = "modcfg"): string {
    const { formats } = this.#store.setup;
    const format = formatNamed(name, formats) ?? throwIssue([], `there is no format named ${quoteForMessage(name)}`);
    const { mapScalars, writeAs } = loadWriters();
    return writeAs(
      format,
      mapScalars(toPrintable(maskedSetting(this.#store.setup, this.#store.current, [])), (scalar) => scalar),
    );
  }
}

/**
 * Declares an application's settings: their schema, and the sources that they are read from. The sources are read at
 * the first use of a value, which throws a `ConfigError` if the settings are invalid.
 *
 * @example
 * const config = defineConfig({ schema, sources: [file("app.mcfg"), env("APP_"), argv()] });
 * config.get("server.port");
 */
export function defineConfig<Schema extends StandardSchemaV1>(
  options: ConfigOptions<Schema> & { schema: Schema },
): Config<StandardSchemaV1.InferOutput<Schema>, StandardSchemaV1.InferInput<Schema>>;
/** Declares an application's settings without a schema. The sources are read at the first use of a value. */
export function defineConfig(options?: ConfigOptions): Config;
export function defineConfig(options: ConfigOptions = {}): unknown {
  return new RootConfig(new Store(options));
}
