// The state behind a config: what the sources last said, and the value that comes of it.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../errors.js";
import { Disk } from "./sources/disk.js";
import { ConfigError, refuse } from "./errors.js";
import { evaluate, gather, type Evaluated, type Gathered, type Plan } from "./resolve/resolve.js";
import type { Layer } from "./layer.js";
import { save, writeDefaults } from "./save/save.js";
import { Declaration, shapeOf } from "../schema/declaration.js";
import { Secrets } from "./resolve/secrets.js";
import { changedPaths } from "./snapshot.js";
import { allFormats } from "./sources/read-file.js";
import type { ConfigOptions } from "./types.js";

export class Store {
  readonly listeners = new Set<(paths: string[], value: unknown) => void>();
  created = false;
  readonly #base: Omit<Plan, "shape">;
  readonly #declarations: Declaration[];
  #plan: Plan | undefined;
  #overrides: Layer[] = [];
  /** Of the last good load. */
  #gathered: Gathered | undefined;
  #evaluated: Evaluated | undefined;
  /** A new declaration may change how the sources read. */
  #isStale = false;
  /** Of the last load, good or not. */
  #disk: Disk | undefined;

  constructor(options: ConfigOptions) {
    const { schema, sources = [], enums, unknownKeys = "error" } = options;
    this.#declarations = schema === undefined ? [] : [new Declaration([], schema)];
    const formats = allFormats(options.formats);
    this.#base = {
      options,
      formats,
      enums,
      unknownKeys,
      secrets: new Secrets(options.secrets),
      declarations: this.#declarations,
    };
    for (const source of sources) source.check?.(formats);
  }

  get plan(): Plan {
    return (this.#plan ??= {
      ...this.#base,
      shape: shapeOf(this.#declarations, this.#base.options.unknownKeys !== undefined),
    });
  }

  get current(): Evaluated {
    return this.#evaluated && !this.#isStale ? this.#evaluated : this.reload();
  }

  /** Empty while the files are as the last load found them. */
  changesOnDisk(): string {
    return this.#disk?.changes() ?? "never read";
  }

  declare(path: Path, schema: StandardSchemaV1): void {
    this.#declarations.push(new Declaration(path, schema));
    this.#plan = undefined;
    this.#isStale = true;
  }

  /** With `distrustsEmpty`, a file that has lost all its text is taken for one that is being written. */
  reload(distrustsEmpty = false): Evaluated {
    const isFirstLoad = this.#gathered === undefined;
    const read = (): Gathered => gather(this.plan, (this.#disk = new Disk()), isFirstLoad);
    let gathered = read();
    for (const file of isFirstLoad ? gathered.writable : []) {
      if (!writeDefaults(this.plan, gathered, file)) continue;
      this.created ||= !file.exists;
      gathered = read();
    }
    const emptied = distrustsEmpty && this.#gathered ? gathered.disk.emptiedSince(this.#gathered.disk) : undefined;
    if (emptied !== undefined) {
      refuse([], "this has become empty, as if it were half written; for no settings, leave a comment in it", {
        kind: "file",
        name: emptied,
      });
    }
    return this.#commit(gathered, evaluate(this.plan, gathered, this.#overrides));
  }

  save(change: (draft: unknown) => [Path, unknown]): void {
    void this.current;
    const [gathered, evaluated] = save(this.plan, this.#gathered!.writable, this.#overrides, change);
    this.#disk = gathered.disk;
    this.#commit(gathered, evaluated);
  }

  /** Returns a function that takes the layer away again. */
  override(layer: Layer): () => void {
    this.#setOverrides([...this.#overrides, layer]);
    return () => {
      const others = this.#overrides.filter((each) => each !== layer);
      try {
        this.#setOverrides(others);
      } catch (error) {
        // The settings were good only with it. The next use reports that.
        if (!(error instanceof ConfigError)) throw error;
        [this.#overrides, this.#evaluated] = [others, undefined];
      }
    };
  }

  #setOverrides(overrides: Layer[]): void {
    const isLoaded = this.#evaluated !== undefined && !this.#isStale;
    const gathered = isLoaded ? this.#gathered! : gather(this.plan, (this.#disk = new Disk()), true);
    const evaluated = evaluate(this.plan, gathered, overrides);
    this.#overrides = overrides;
    this.#commit(gathered, evaluated);
  }

  #commit(gathered: Gathered, evaluated: Evaluated): Evaluated {
    const paths =
      this.#evaluated && this.listeners.size > 0 ? changedPaths(this.#evaluated.value, evaluated.value) : [];
    [this.#gathered, this.#evaluated, this.#isStale] = [gathered, evaluated, false];
    if (paths.length > 0) for (const listener of this.listeners) listener([...paths], evaluated.value);
    return evaluated;
  }
}
