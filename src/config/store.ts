// The state behind a config: what the sources last said, and the value that comes of it.
import type { Path } from "../errors.js";
import { Declaration, nodesOf } from "../schema/declaration.js";
import { Shape } from "../schema/shape/shape.js";
import { ConfigError, throwIssue } from "./errors.js";
import { writeHelp } from "./help.js";
import type { Layer } from "./layer.js";
import { ProviderAnswers } from "./resolve/provider-answers.js";
import { readSources, type SourceData } from "./resolve/read-sources.js";
import { requireValid, resolveLayers, type Resolved } from "./resolve/resolve.js";
import { Secrets } from "../schema/secrets/secrets.js";
import type { Setup } from "./resolve/setup.js";
import { writeDefaults } from "./save/defaults.js";
import { writeMigrated } from "./save/migrate.js";
import { save } from "./save/save.js";
import { SettingsCache } from "./settings-cache.js";
import { changedPaths } from "./snapshot.js";
import { Disk } from "./sources/disk.js";
import { allFormats } from "./sources/read-file.js";
import type { Provider, WritableFile } from "./sources/source.js";
import type { ConfigOptions } from "./types.js";
import { createWarn, warnOfUnmatchedSecrets, warnOfUndescribedSchemas } from "./warnings.js";

export const providersOf = ({ params = [], sources = [] }: ConfigOptions): Provider[] =>
  [...params, ...sources].flatMap((source) => source.provider ?? []);

export class Store {
  readonly listeners = new Set<(paths: string[], value: unknown) => void>();
  created = false;
  readonly #base: Omit<Setup, "shape">;
  readonly #declarations: Declaration[];
  #setup: Setup | undefined;
  #overrides: Layer[] = [];
  readonly #cache = new SettingsCache();
  /** Whether no load or save has succeeded yet. Until one does, loading may create, migrate and fill files. */
  #isFirstLoad = true;
  /** The files as the last load saw them, even if it failed, so that a broken file is retried only when it changes. */
  #watchedDisk: Disk | undefined;

  constructor(options: ConfigOptions) {
    const { schema, sources = [], enums, unknownKeys = "error" } = options;
    this.#declarations = schema === undefined ? [] : [new Declaration([], schema, options.jsonSchema)];
    const formats = allFormats(options.formats);
    const secrets = new Secrets(options.secrets);
    this.#base = {
      options,
      formats,
      enums,
      unknownKeys,
      secrets,
      answers: new ProviderAnswers(secrets, (text) => this.#cache.lastResolved?.masker.maskText(text) ?? text),
      declarations: this.#declarations,
      warn: createWarn(options.logger),
    };
    for (const source of sources) source.check?.(formats);
  }

  get setup(): Setup {
    if (!this.#setup) {
      warnOfUndescribedSchemas(this.#declarations, this.#base.warn);
      const nodes = nodesOf(this.#declarations, this.#base.options.unknownKeys !== undefined);
      this.#setup = { ...this.#base, shape: Shape.of(...nodes) };
    }
    return this.#setup;
  }

  get current(): Resolved {
    return this.#cache.freshResolved ?? this.reload();
  }

  /** Empty while the files are as the last load found them. */
  changesOnDisk(): string {
    return this.#watchedDisk?.changes() ?? "never read";
  }

  declare(declaration: Declaration): void {
    this.#declarations.push(declaration);
    this.#setup = undefined;
    this.#cache.isStale = true;
  }

  reload(options?: { rejectEmptiedFiles: boolean }): Resolved {
    return this.#commit(...this.#load(options));
  }

  async refresh(): Promise<Resolved> {
    const { answers, options } = this.#base;
    if (this.#isFirstLoad) this.#exitWithHelpIfAsked();
    const newAnswers = await answers.askAll(providersOf(options));
    return this.#commit(...answers.adopt(newAnswers, () => this.#load(), { rollBackOnError: !this.#isFirstLoad }));
  }

  /** With `rejectEmptiedFiles`, a file that has lost all its text is taken for one that is being written. */
  #load({ rejectEmptiedFiles = false } = {}): [SourceData, Resolved] {
    const data = this.#prepareAndReadSources();
    const { lastData } = this.#cache;
    const emptied = rejectEmptiedFiles && lastData ? data.disk.emptiedSince(lastData.disk) : undefined;
    if (emptied !== undefined) {
      throwIssue([], "this has become empty, as if it were half written; for no settings, leave a comment in it", {
        kind: "file",
        name: emptied,
      });
    }
    const resolved = resolveLayers(this.setup, data, this.#overrides);
    for (const { message } of resolved.warnings) this.setup.warn(message);
    requireValid(resolved);
    this.#isFirstLoad = false;
    return [data, resolved];
  }

  #exitWithHelpIfAsked(): void {
    if (!this.#base.options.sources?.some((source) => source.asksForHelp?.())) return;
    process.stdout.write(writeHelp(this.setup));
    process.exit(0);
  }

  #readSources(isFirstLoad: boolean): SourceData {
    return readSources(this.setup, (this.#watchedDisk = new Disk()), isFirstLoad);
  }

  #prepareAndReadSources(): SourceData {
    const { setup } = this;
    const read = (): SourceData => this.#readSources(this.#isFirstLoad);
    if (!this.#isFirstLoad) return read();
    this.#exitWithHelpIfAsked();
    let data = read();
    // A default that is written now could hide what a provider has yet to say.
    if (!setup.answers.hasAll(providersOf(setup.options))) return data;
    warnOfUnmatchedSecrets(setup, data.params);
    for (const { path } of data.writable) {
      const current = (): WritableFile | undefined => data.writable.find((file) => file.path === path);
      if (current() && writeMigrated(setup, current()!)) data = read();
      const file = current();
      if (!file || !writeDefaults(setup, data, file)) continue;
      this.created ||= !file.exists;
      data = read();
    }
    return data;
  }

  save(change: (draft: unknown) => [Path, unknown]): void {
    const known = (this.#isFirstLoad ? undefined : this.#cache.freshData) ?? this.#prepareAndReadSources();
    const [data, resolved] = save(this.setup, known, this.#overrides, change);
    if (resolved.issues.length === 0) {
      this.#watchedDisk = data.disk;
      this.#isFirstLoad = false;
      this.#commit(data, resolved);
    } else if (this.#cache.freshResolved) {
      this.setup.warn(`the change is saved, but the last good settings stay in use: ${resolved.issues[0]!.message}`);
    }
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
        this.#overrides = others;
        this.#cache.discardResolved();
      }
    };
  }

  #setOverrides(overrides: Layer[]): void {
    const data = this.#cache.freshResolved ? this.#cache.freshData! : this.#readSources(true);
    const resolved = requireValid(resolveLayers(this.setup, data, overrides));
    this.#overrides = overrides;
    this.#commit(data, resolved);
    // An override writes no files, so the first load is still due once the last override is gone.
    this.#cache.isStale = overrides.length === 0 && this.#isFirstLoad;
  }

  #commit(data: SourceData, resolved: Resolved): Resolved {
    const previous = this.#cache.lastResolved;
    const paths = previous && this.listeners.size > 0 ? changedPaths(previous.value, resolved.value) : [];
    this.#cache.set(data, resolved);
    if (paths.length > 0) for (const listener of this.listeners) listener([...paths], resolved.value);
    return resolved;
  }
}
