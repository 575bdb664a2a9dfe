// The state behind a config: what the sources last said, and the value that comes of it.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../errors.js";
import { Declaration, shapeOf } from "../schema/declaration.js";
import { ConfigError, refuse } from "./errors.js";
import type { Layer } from "./layer.js";
import { readSources, type SourceData } from "./resolve/read-sources.js";
import { resolveLayers, type Resolved } from "./resolve/resolve.js";
import { Secrets } from "./resolve/secrets.js";
import type { Setup } from "./resolve/setup.js";
import { writeDefaults } from "./save/defaults.js";
import { save } from "./save/save.js";
import { changedPaths } from "./snapshot.js";
import { Disk } from "./sources/disk.js";
import { allFormats } from "./sources/read-file.js";
import type { ConfigOptions } from "./types.js";

export class Store {
  readonly listeners = new Set<(paths: string[], value: unknown) => void>();
  created = false;
  readonly #base: Omit<Setup, "shape">;
  readonly #declarations: Declaration[];
  #setup: Setup | undefined;
  #overrides: Layer[] = [];
  /** Of the last good load. */
  #data: SourceData | undefined;
  #resolved: Resolved | undefined;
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

  get setup(): Setup {
    return (this.#setup ??= {
      ...this.#base,
      shape: shapeOf(this.#declarations, this.#base.options.unknownKeys !== undefined),
    });
  }

  get current(): Resolved {
    return this.#resolved && !this.#isStale ? this.#resolved : this.reload();
  }

  /** Empty while the files are as the last load found them. */
  changesOnDisk(): string {
    return this.#disk?.changes() ?? "never read";
  }

  declare(path: Path, schema: StandardSchemaV1): void {
    this.#declarations.push(new Declaration(path, schema));
    this.#setup = undefined;
    this.#isStale = true;
  }

  /** With `distrustsEmpty`, a file that has lost all its text is taken for one that is being written. */
  reload(distrustsEmpty = false): Resolved {
    const isFirstLoad = this.#data === undefined;
    const read = (): SourceData => readSources(this.setup, (this.#disk = new Disk()), isFirstLoad);
    let data = read();
    for (const file of isFirstLoad ? data.writable : []) {
      if (!writeDefaults(this.setup, data, file)) continue;
      this.created ||= !file.exists;
      data = read();
    }
    const emptied = distrustsEmpty && this.#data ? data.disk.emptiedSince(this.#data.disk) : undefined;
    if (emptied !== undefined) {
      refuse([], "this has become empty, as if it were half written; for no settings, leave a comment in it", {
        kind: "file",
        name: emptied,
      });
    }
    return this.#commit(data, resolveLayers(this.setup, data, this.#overrides));
  }

  save(change: (draft: unknown) => [Path, unknown]): void {
    void this.current;
    const [data, resolved] = save(this.setup, this.#data!.writable, this.#overrides, change);
    this.#disk = data.disk;
    this.#commit(data, resolved);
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
        [this.#overrides, this.#resolved] = [others, undefined];
      }
    };
  }

  #setOverrides(overrides: Layer[]): void {
    const isLoaded = this.#resolved !== undefined && !this.#isStale;
    const data = isLoaded ? this.#data! : readSources(this.setup, (this.#disk = new Disk()), true);
    const resolved = resolveLayers(this.setup, data, overrides);
    this.#overrides = overrides;
    this.#commit(data, resolved);
  }

  #commit(data: SourceData, resolved: Resolved): Resolved {
    const paths = this.#resolved && this.listeners.size > 0 ? changedPaths(this.#resolved.value, resolved.value) : [];
    [this.#data, this.#resolved, this.#isStale] = [data, resolved, false];
    if (paths.length > 0) for (const listener of this.listeners) listener([...paths], resolved.value);
    return resolved;
  }
}
