// The state behind a config: its declarations, its overrides and its last valid settings.
import type { Path } from "../errors.js";
import { Declaration, toRootSchemas } from "../schema/declaration.js";
import { Shape } from "../schema/shape/shape.js";
import { throwIssue, type Issue } from "./errors.js";
import type { Layer } from "./layer.js";
import { KnownSecrets } from "./resolve/known-secrets.js";
import { ProviderAnswers } from "./resolve/provider-answers.js";
import { readSources } from "./resolve/read-sources.js";
import type { SourceData } from "./resolve/source-data.js";
import { maskerOf, requireValid, resolveLayers, type Resolved } from "./resolve/resolve.js";
import { Secrets } from "../schema/secrets/secrets.js";
import type { Setup } from "./resolve/setup.js";
import { findProvidedValues } from "./save/derived-values.js";
import { ProvidedValues } from "./save/provided-values.js";
import { SettingsCache } from "./settings-cache.js";
import { changedPaths } from "./snapshot.js";
import { Disk } from "./sources/disk.js";
import { allFormats } from "./sources/read-file.js";
import type { Provider, WritableFile } from "./sources/source.js";
import type { ConfigOptions } from "./types.js";
import { createWarn, warnOfUnmatchedSecrets, warnOfUndescribedSchemas } from "./warnings.js";
import { loadWriters } from "./writers.deferred.js";

/** Returns the providers among a config's parameters and sources. */
export const providersOf = ({ params = [], sources = [] }: ConfigOptions): Provider[] =>
  [...params, ...sources].flatMap((source) => source.provider ?? []);

/** Loads, caches and saves the settings of one config, and tells listeners when they change. */
export class Store {
  /** The functions to call after each change of the value, with the paths that changed. */
  readonly listeners = new Set<(paths: string[], value: unknown) => void>();
  /** Whether loading has created a file that has the option `create`. */
  created = false;
  /** The part of the setup that declarations do not change. */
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
      answers: new ProviderAnswers(secrets, (issues) => this.#maskProviderIssues(issues)),
      knownSecrets: new KnownSecrets(),
      providedValues: new ProvidedValues(),
      declarations: this.#declarations,
      warn: createWarn(options.logger),
    };
    for (const source of sources) source.check?.(formats);
  }

  /** The options and the shape of all declared schemas. The shape is built again after each new declaration. */
  get setup(): Setup {
    if (!this.#setup) {
      warnOfUndescribedSchemas(this.#declarations, this.#base.warn);
      const nodes = toRootSchemas(this.#declarations, this.#base.options.unknownKeys !== undefined);
      this.#setup = { ...this.#base, shape: Shape.of(...nodes) };
    }
    return this.#setup;
  }

  /** The resolved settings, which are loaded first if they are missing or stale. Throws if they are invalid. */
  get current(): Resolved {
    return this.#cache.freshResolved ?? this.reload();
  }

  /** Returns a text that identifies the files changed since the last load, or "" if none has changed. */
  changesOnDisk(): string {
    return this.#watchedDisk?.changes() ?? "never read";
  }

  /** Adds a schema for a key or a section. The next use reloads, since the schema may change how sources are read. */
  declare(declaration: Declaration): void {
    this.#declarations.push(declaration);
    this.#setup = undefined;
    this.#cache.isStale = true;
  }

  /** Reads all sources again, and caches the result. Throws and keeps the old settings if the new ones are invalid. */
  reload(options?: { rejectEmptiedFiles: boolean }): Resolved {
    return this.#commit(...this.#load(options));
  }

  /** Waits for the answers of all providers, and then reloads with them. */
  async refresh(): Promise<Resolved> {
    const { answers, options } = this.#base;
    if (this.#isFirstLoad) this.#exitWithHelpIfAsked();
    const newAnswers = await answers.askAll(providersOf(options));
    return this.#commit(
      ...answers.applyAnswers(newAnswers, () => this.#load(), { rollBackOnError: !this.#isFirstLoad }),
    );
  }

  /**
   * Returns the issues of failed providers without secrets. A message may quote a secret that no load has seen yet, so
   * the sources are first read for theirs, without warnings.
   */
  #maskProviderIssues(issues: Issue[]): Issue[] {
    const { setup } = this;
    const quiet: Setup = { ...setup, options: { ...setup.options, logger: {} }, warn() {} };
    const data = readSources(quiet, new Disk(), true);
    setup.knownSecrets.add(maskerOf(quiet, data).secretTexts);
    return issues.map((issue) => setup.knownSecrets.maskIssue(issue));
  }

  /**
   * Reads and resolves the settings without caching them, and throws if they are invalid. With `rejectEmptiedFiles`, it
   * also throws for a file that has become empty, since that is probably still being written.
   */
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
    // Under an override, a load succeeds without a provider's answer, but has written no files.
    if (data.unanswered.length === 0) this.#isFirstLoad = false;
    return [data, resolved];
  }

  /** Prints the help and ends the process, if an `argv` source with the option `help` has got `--help`. */
  #exitWithHelpIfAsked(): void {
    if (!this.#base.options.sources?.some((source) => source.asksForHelp?.())) return;
    process.stdout.write(loadWriters().writeHelp(this.setup));
    process.exit(0);
  }

  /** Reads all sources, and records the files that it saw for `changesOnDisk`. Writes no file. */
  #readSources(isFirstLoad: boolean): SourceData {
    return readSources(this.setup, (this.#watchedDisk = new Disk()), isFirstLoad);
  }

  /**
   * Reads all sources. The first load also handles `--help`, warns of secrets that match no key, and writes the files
   * that `migrate`, `create` and `fillDefaults` ask for.
   */
  #prepareAndReadSources(): SourceData {
    const { setup } = this;
    const read = (): SourceData => this.#readSources(this.#isFirstLoad);
    if (!this.#isFirstLoad) return read();
    this.#exitWithHelpIfAsked();
    let data = read();
    // Write no file before all providers have answered, since a written default could hide a provider's value.
    if (!setup.answers.hasAll(providersOf(setup.options))) return data;
    warnOfUnmatchedSecrets(setup, data.params);
    for (const { path, exists, options } of data.writable) {
      if (!options.migrate && !(exists ? options.fillDefaults : options.create)) continue;
      const { writeDefaults, writeMigrated } = loadWriters();
      const current = (): WritableFile | undefined => data.writable.find((file) => file.path === path);
      if (current() && writeMigrated(setup, current()!)) data = read();
      const file = current();
      if (!file || !writeDefaults(setup, data, file)) continue;
      this.created ||= !file.exists;
      data = read();
    }
    return data;
  }

  /**
   * Saves a change to the writable file, and caches the new settings if they are valid. `change` gets a draft of the
   * settings, and returns a path and its new value.
   */
  save(change: (draft: unknown) => [Path, unknown]): void {
    const known = (this.#isFirstLoad ? undefined : this.#cache.freshData) ?? this.#prepareAndReadSources();
    const [data, resolved] = loadWriters().save(this.setup, known, this.#overrides, change);
    if (resolved.issues.length === 0) {
      this.#watchedDisk = data.disk;
      this.#isFirstLoad = false;
      this.#commit(data, resolved);
    } else if (this.#cache.freshResolved) {
      this.setup.warn(`the change is saved, but the last good settings stay in use: ${resolved.issues[0]!.message}`);
    }
  }

  /**
   * Puts a layer above all sources, and returns a function that removes it. Throws if the result is invalid or a
   * listener throws, and the layer is then not in effect.
   */
  override(layer: Layer): () => void {
    // A test's override stands in for a secret manager, which must not be contacted.
    this.#base.answers.skipAsyncFunctions(providersOf(this.#base.options));
    const remove = (): void => {
      const others = this.#overrides.filter((each) => each !== layer);
      const [data, resolved] = this.#resolveWith(others);
      if (resolved.issues.length === 0) return this.#setOverrides(others, data, resolved);
      // The settings were valid only with this override. Remove it anyway, and let the next use report the error.
      this.#overrides = others;
      this.#cache.discardResolved();
    };
    const overrides = [...this.#overrides, layer];
    const [data, resolved] = this.#resolveWith(overrides);
    requireValid(resolved);
    try {
      this.#setOverrides(overrides, data, resolved);
    } catch (error) {
      // The caller gets no function to remove the layer with.
      try {
        remove();
      } catch (later) {
        this.#warnOfListenerError(later);
      }
      throw error;
    }
    return remove;
  }

  /** Resolves the settings with other overrides, from the cached source data if that is fresh. */
  #resolveWith(overrides: Layer[]): [SourceData, Resolved] {
    const data = this.#cache.freshResolved ? this.#cache.freshData! : this.#readSources(true);
    return [data, resolveLayers(this.setup, data, overrides)];
  }

  /** Replaces the overrides, and caches the settings that were resolved with them. */
  #setOverrides(overrides: Layer[], data: SourceData, resolved: Resolved): void {
    this.#overrides = overrides;
    try {
      this.#commit(data, resolved);
    } finally {
      // An override writes no files, so the first load is still due once the last override is gone. The settings may be
      // stale already, if a listener has declared one.
      this.#cache.isStale ||= this.#overrides.length === 0 && this.#isFirstLoad;
    }
  }

  /** Caches new settings, calls the listeners if any value has changed, and returns `resolved`. */
  #commit(data: SourceData, resolved: Resolved): Resolved {
    const previous = this.#cache.lastResolved;
    const paths = previous && this.listeners.size > 0 ? changedPaths(previous.value, resolved.value) : [];
    this.#cache.set(data, resolved);
    this.#base.providedValues.add(findProvidedValues(data, resolved));
    this.#base.knownSecrets.add(resolved.masker.secretTexts);
    if (paths.length > 0) this.#notify(paths, resolved);
    return resolved;
  }

  /** Calls every listener, even if some throw. Then throws the first error, after a warning for each later one. */
  #notify(paths: string[], { value }: Resolved): void {
    const errors: unknown[] = [];
    for (const listener of this.listeners) {
      try {
        listener([...paths], value);
      } catch (error) {
        errors.push(error);
      }
    }
    for (const error of errors.slice(1)) this.#warnOfListenerError(error);
    if (errors.length > 0) throw errors[0];
  }

  #warnOfListenerError(error: unknown): void {
    const words = error instanceof Error ? error.message : String(error);
    this.#base.warn(`a listener has failed: ${this.#base.knownSecrets.maskText(words)}`);
  }
}
