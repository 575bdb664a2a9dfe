import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../errors.js";
import { formatNamed } from "../formats/table.js";
import { mapScalars, writeAs } from "../formats/write.js";
import { Declaration } from "../schema/declaration.js";
import { withNestedKeys } from "../schema/shape/names.js";
import { mention } from "../text/characters.js";
import { toPath } from "../values/path.js";
import { throwIssue } from "./errors.js";
import { writeEnvExample } from "./env-example.js";
import { explainSetting, maskedSetting, toPrintable } from "./explain.js";
import { writeHelp } from "./help.js";
import { createLayer } from "./layer.js";
import { LiveProxies } from "./save/live.js";
import { applyUpdate } from "./save/update.js";
import { plainCopy, settingAt } from "./snapshot.js";
import { Store } from "./store.js";
import type { Config, ConfigOptions, Explanation, SchemaOptions, WatchOptions } from "./types.js";
import { watch } from "./watch.js";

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

/** The command line finds a config by this, also one from another copy of the package. */
export const SETUP = Symbol.for("modcfg.plan");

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
    const nested = withNestedKeys(values, this.#store.setup.shape);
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
    // A program may pass this method on as a callback, which then gets other arguments.
    if (typeof format !== "string") return writeHelp(this.#store.setup);
    if (format !== "dotenv") throwIssue([], `help has no format named ${mention(format)}; it has only "dotenv"`);
    return writeEnvExample(this.#store.setup);
  }

  dump(name = "modcfg"): string {
    const { formats } = this.#store.setup;
    const format = formatNamed(name, formats) ?? throwIssue([], `there is no format named ${mention(name)}`);
    return writeAs(
      format,
      mapScalars(toPrintable(maskedSetting(this.#store.setup, this.#store.current, [])), (scalar) => scalar),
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
