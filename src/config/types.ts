// The public types of `defineConfig`, and the type-level helpers that check paths such as `"server.port"`.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../errors.js";
import type { Enums } from "../values/enum.js";
import type { ConfigError, Origin } from "./errors.js";
import type { UnknownKeys } from "../schema/validate/validate.js";
import type { OwnFormat } from "./sources/read-file.js";
import type { Logger, Source } from "./sources/source.js";

/** The options that go with a schema. */
export interface SchemaOptions {
  /** The JSON Schema of the schema's input, for a library that cannot list its own keys and types. */
  jsonSchema?: object;
}

/** The options of `defineConfig`. */
export interface ConfigOptions<
  Schema extends StandardSchemaV1 | undefined = StandardSchemaV1 | undefined,
> extends SchemaOptions {
  /**
   * The program's name, such as `"shop"`. It names the user's settings folder, and the files that `discover` looks for.
   */
  name?: string;
  /**
   * A Zod, Valibot, ArkType or other synchronous Standard Schema, which validates and types the settings.
   *
   * - A section's default applies to each of its keys separately. Zod 4's `default` is a converted value, which cannot
   *   be the input of a transform, so a section that contains a transform needs `prefault`.
   * - When a later source changes the key that tells a union's branches apart, the keys that only the old branch has
   *   are dropped.
   * - A date satisfies a key that wants a `Date`. A day is then midnight in UTC, and a time without a zone is local.
   * - A transform may run more than once in a load. If it throws, that is reported like any other problem.
   * - A preprocessor is tried with a variable's text and with its converted value. `z.string().transform(…)` always
   *   gets the text.
   */
  schema?: Schema;
  /** Where the settings come from, such as `[file("app.mcfg"), env("APP_")]`. Later ones win. */
  sources?: readonly Source[];
  /**
   * What happens to a key that the schema lacks: `"error"` (the default), `"ignore"` or `"keep"`. Unrelated variables
   * and flags are never an error. Without `schema`, keys that no `setting` declares are accepted unless this option is
   * set, since a later import may declare them.
   */
  unknownKeys?: UnknownKeys;
  /** The enums that `:name` references resolve to. A member satisfies a key that wants its value or its name. */
  enums?: Enums;
  /**
   * The sources of the parameters that fill in `${name}` placeholders, such as `[env()]`. Later ones win. Placeholders
   * are not filled in within variables, flags, dotenv files, providers' answers, files that hold a single value, or the
   * paths of `$include`.
   */
  params?: readonly Source[];
  /**
   * The paths whose values are masked in errors, `explain`, `help` and `dump`, such as `"db.password"`. A step `*`
   * stands for any key, and `**` for any number of keys. A path matches however its words are spelled, so `db.apiKey`
   * also hides `db_api_key`.
   *
   * These are masked too, each as a whole, since the rest of a value could betray the secret:
   * - A value that uses a secret parameter. A parameter that fills in a secret is a secret too.
   * - A value that contains the text of a secret of four characters or more.
   * - What a transform computes from an input that holds a secret. Booleans, `null`, and values that equal an input or
   *   a default that is not secret are still shown.
   * - The keys of a secret record. To show them, name `tokens.*` in place of `tokens`.
   *
   * Limits:
   * - An origin shows a variable's whole name, even if that holds a key of a secret record.
   * - A text that your code computes only for a message, as with `context.addIssue` in a transform, is not recognized.
   * - In libraries other than Zod, Valibot and ArkType, a section's transform is noticed only if it adds a key or
   *   returns another type.
   */
  secrets?: readonly (string | Path)[];
  /** File formats of your own. They take precedence over the built-in ones. */
  formats?: readonly OwnFormat[];
  /**
   * Whether files that run code may load: JavaScript, TypeScript, and formats marked `dangerous`. Off by default. Node
   * runs an ES module only once, so a reload does not see its changes.
   */
  allowCode?: boolean;
  /** The receiver of warnings and progress messages. Without one, warnings go to `process.emitWarning`. */
  logger?: Logger;
}

/** The types that a path cannot lead into. */
type Leaf =
  | string
  | number
  | boolean
  | bigint
  | null
  | undefined
  | Date
  | Uint8Array
  | RegExp
  | { toJSON(): unknown }
  | ((...args: never[]) => unknown);

/** `T`, deeply read-only. */
export type Frozen<T> = T extends Leaf
  ? T
  : T extends readonly (infer Item)[]
    ? number extends T["length"]
      ? FrozenList<Item>
      : FrozenParts<T>
    : T extends object
      ? FrozenParts<T>
      : T;

type FrozenParts<T> = { readonly [Key in keyof T]: Frozen<T[Key]> };

// As an interface it is expanded only on demand, which a recursive type needs.
interface FrozenList<Item> extends ReadonlyArray<Frozen<Item>> {}

/** `T` with every key optional, at any depth. A list stays whole. */
export type DeepPartial<T> = T extends Leaf | readonly unknown[]
  ? T
  : T extends object
    ? { [Key in keyof T]?: DeepPartial<T[Key]> }
    : T;

/**
 * The paths into a type, each starting with `.` or `[`, such as `".pets[0].name"`. Past six levels, any text will do.
 */
type PathSuffixes<T, Depth extends unknown[] = []> = unknown extends T
  ? string
  : T extends Leaf
    ? never
    : Depth["length"] extends 6
      ? string
      : T extends readonly (infer Item)[]
        ? `[${number}]${"" | PathSuffixes<Item, [...Depth, 0]>}`
        : { [Key in keyof T & string]-?: `.${Key}${"" | PathSuffixes<T[Key], [...Depth, 0]>}` }[keyof T & string];

type WithoutDot<Text> = Text extends `.${infer Rest}` ? Rest : Text;

/** The paths into a type, such as `"server" | "server.port"`. */
export type PathOf<T> = WithoutDot<PathSuffixes<T>>;

/** The type of one key or item of `T`. */
type Child<T, Key> = unknown extends T
  ? unknown
  : Key extends keyof T
    ? T[Key]
    : T extends readonly (infer Item)[]
      ? Item | undefined
      : undefined;

/** The type at a path that has only dots, such as `"pets.0.name"`. */
type ValueAtDottedPath<T, Text> = Text extends `${infer Key}.${infer Rest}`
  ? ValueAtDottedPath<ValueAtDottedPath<T, Key>, Rest>
  : Text extends ""
    ? T
    : T extends unknown
      ? Child<T, Text>
      : never;

/** A path with dots in place of brackets: `"pets[0].name"` becomes `"pets.0.name"`. */
type IndexesToDots<Text> = Text extends `${infer Before}[${infer Index}]${infer After}`
  ? IndexesToDots<`${Before}.${Index}${After}`>
  : Text;

/** The type at a path such as `"pets[0].name"`. */
export type ValueAt<T, Text> = ValueAtDottedPath<T, IndexesToDots<Text>>;

/** What `explain` returns: a setting's value and where it comes from. */
export interface Explanation {
  /** The setting's value, with secrets masked. */
  value: unknown;
  /** Where the value comes from. */
  origin: Origin;
  /** The values of other sources that it overrides, from the latest source to the earliest. */
  overridden: { value: unknown; origin: Origin }[];
}

// `get` and `set` have no overloads, since the error for those tells only of the last one.
/** The settings at a path. A view always shows the newest settings, also after a reload. */
export interface View<Output, Input = Output> {
  /** The deeply frozen settings. The first use loads them. */
  readonly value: Frozen<Output>;
  /** Returns the setting at a path, such as `"server.port"`. */
  get<const At extends PathOf<Output> | Path>(path: At): [At] extends [string] ? Frozen<ValueAt<Output, At>> : unknown;
  /** Returns a view of the settings below a path, to hand to one part of a program. */
  at<const At extends PathOf<Output>>(path: At): View<ValueAt<Output, At>, ValueAt<Input, At>>;
  /** Returns an untyped view of the settings below a path that is given as steps, such as `["pets", 0]`. */
  at(path: Path): View<unknown>;
  /** Returns a setting's value, where it comes from, and what it overrides. Secrets are masked. */
  explain(path?: string | Path): Explanation;
  /**
   * Saves one setting to the writable file, as it is given. `undefined` removes the key from the file. Throws a
   * `ConfigError`, and saves nothing, if the value is invalid or no file is writable.
   *
   * If the schema transforms the key, give the transform's input. Inside a map or a list, a value that equals a
   * variable's counts as a copy of it and is not written, so set such a value by its own path.
   */
  set<const At extends PathOf<Input> | Path>(
    path: At,
    value: [At] extends [Path] ? unknown : Frozen<ValueAt<Input, At>> | undefined,
  ): void;
}

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;

/** The settings as a changeable object. A value reads as the schema's output, and may also be assigned as its input. */
export type SettingsDraft<Output, Input> = [Output] extends [Leaf]
  ? [Exclude<Input, undefined>] extends [Output]
    ? Output
    : Output | Exclude<Input, undefined>
  : Output extends (infer Item)[]
    ? SettingsDraft<Item, ItemOf<Input>>[] & Record<"push" | "unshift", (...items: ItemOf<Input>[]) => number>
    : {
        -readonly [Key in keyof Output]: SettingsDraft<
          Output[Key],
          Key extends keyof NonNullable<Input> ? NonNullable<Input>[Key] : Output[Key]
        >;
      };

/** The options of `watch`. */
export interface WatchOptions {
  /** Receives the error of each failed reload. By default, it becomes a warning. */
  onError?(error: ConfigError): void;
  /** The milliseconds between two checks of the files. The default is 100. */
  interval?: number;
}

/** A function that `watch` calls with the paths that changed, such as `["server.port"]`, and the new settings. */
export type Listener<Output> = (changedPaths: string[], value: Frozen<Output>) => void;

/** An application's settings, as `defineConfig` returns them. */
export interface Config<Output = Record<string, unknown>, Input = Output> extends View<Output, Input> {
  /** Returns the settings, and loads them first if necessary. Throws a `ConfigError` if they are invalid. */
  load(): Frozen<Output>;
  /** Reads all sources again, and returns the new settings. If that throws, the last valid settings stay in use. */
  reload(): Frozen<Output>;
  /**
   * Asks all providers concurrently, reloads with their answers, and resolves to the new settings. If that fails, the
   * last valid settings stay in use. There is no time limit, so give each request its own. If calls overlap, the answer
   * to an earlier one never replaces the answer to a later one.
   */
  refresh(): Promise<Frozen<Output>>;
  /**
   * Reloads if a file has changed, and returns whether it did. It checks the files at most once in `minInterval`
   * milliseconds, and throws the errors that the `onError` of `watch` would receive.
   */
  reloadIfChanged(options?: { minInterval?: number }): boolean;
  /**
   * Reloads whenever a file changes, and calls the listener after each change of the value. Returns a function that
   * stops watching. If a listener throws, the others still run, and then the call that made the change throws.
   *
   * A file is reloaded once it has stayed the same for two checks. If it is broken, missing or emptied, the last valid
   * settings stay in use. A file that is left half written but valid cannot be told from a whole one.
   */
  watch(listener: Listener<Output>, options?: WatchOptions): () => void;
  /** Declares one more key or section with its own schema, before or after loading, and returns a view of it. */
  setting<Schema extends StandardSchemaV1>(
    path: string | Path,
    schema: Schema,
    options?: SchemaOptions,
  ): View<StandardSchemaV1.InferOutput<Schema>, StandardSchemaV1.InferInput<Schema>>;
  /**
   * Saves several changes in one write. `change` gets a copy of the newest settings, and either changes it or returns
   * the whole new settings. It runs under the file's lock, must be synchronous, and may run more than once.
   *
   * Assigning a key the value that it has already is no change. A `Set` that the schema made from a list is saved as
   * that list, but a change inside another of the schema's objects is not saved. While the settings have problems, the
   * copy holds what the sources and the defaults give, before any transform has run.
   *
   * @example
   * config.update((draft) => draft.port++);
   */
  update(change: (draft: SettingsDraft<Output, Input>) => unknown): void;
  /**
   * The settings as an object on which each assignment, and each call such as `push`, is saved at once. `live.count++`
   * reads before it takes the file's lock, so use `update` if another process may change the value too.
   */
  readonly live: SettingsDraft<Output, Input>;
  /** Whether loading created a file that has the option `create`. Reading this loads the settings. */
  readonly created: boolean;
  /** Overrides settings above all sources, until the result is disposed. This is meant for tests, and saves nothing. */
  override(values: DeepPartial<Input>): Disposable & { dispose(): void };
  /** Overrides settings above all sources until `action` returns or its promise settles, and returns its result. */
  override<Result>(values: DeepPartial<Input>, action: () => Result): Result;
  /**
   * Returns a text that lists every key with its type, default, description, variable and flag. With `"dotenv"`,
   * returns the text of a `.env.example`. The settings are not loaded.
   */
  help(format?: "dotenv"): string;
  /**
   * Returns the settings as text with secrets masked, in ModCFG or in the named format, such as `"yaml"`. A function
   * appears as `"[function]"`.
   */
  dump(format?: string): string;
}
