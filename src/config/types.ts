import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Path } from "../errors.js";
import type { Enums } from "../values/enum.js";
import type { ConfigError, Origin } from "./errors.js";
import type { UnknownKeys } from "../schema/validate/validate.js";
import type { OwnFormat } from "./sources/read-file.js";
import type { Logger, Source } from "./sources/source.js";

export interface SchemaOptions {
  /** The JSON Schema of what the schema takes, for a library that cannot tell its keys and types itself. */
  jsonSchema?: object;
}

/** The options of `defineConfig`. */
export interface ConfigOptions<
  Schema extends StandardSchemaV1 | undefined = StandardSchemaV1 | undefined,
> extends SchemaOptions {
  /** Names the user's settings folder, and the files that `discover` looks for. */
  name?: string;
  /** A Zod, Valibot, ArkType or other synchronous Standard Schema, which validates and types the settings. */
  schema?: Schema;
  /** Where the settings come from, such as `[file("app.mcfg"), env("APP_")]`. Later ones win. */
  sources?: readonly Source[];
  /** What a key that the schema lacks does. By default it is an error. */
  unknownKeys?: UnknownKeys;
  /** The enums that `:name` references resolve to. */
  enums?: Enums;
  /** Sources for `${name}` placeholders. Later ones win. */
  params?: readonly Source[];
  /** Paths that are masked in errors, `explain`, `help` and `dump`. A step `*` stands for any key, and `**` for any number of keys. */
  secrets?: readonly (string | Path)[];
  /** File formats of your own. */
  formats?: readonly OwnFormat[];
  /** Lets JavaScript and TypeScript files and dangerous formats load. */
  allowCode?: boolean;
  /** Receives warnings. Without one, they go to `process.emitWarning`. */
  logger?: Logger;
}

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

export type DeepPartial<T> = T extends Leaf | readonly unknown[]
  ? T
  : T extends object
    ? { [Key in keyof T]?: DeepPartial<T[Key]> }
    : T;

/** The paths into a type, each with a `.` or `[` before it. Past six levels, any text will do. */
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

export type PathOf<T> = WithoutDot<PathSuffixes<T>>;

type Child<T, Key> = unknown extends T
  ? unknown
  : Key extends keyof T
    ? T[Key]
    : T extends readonly (infer Item)[]
      ? Item | undefined
      : undefined;

type ValueAtDottedPath<T, Text> = Text extends `${infer Key}.${infer Rest}`
  ? ValueAtDottedPath<ValueAtDottedPath<T, Key>, Rest>
  : Text extends ""
    ? T
    : T extends unknown
      ? Child<T, Text>
      : never;

type IndexesToDots<Text> = Text extends `${infer Before}[${infer Index}]${infer After}`
  ? IndexesToDots<`${Before}.${Index}${After}`>
  : Text;

export type ValueAt<T, Text> = ValueAtDottedPath<T, IndexesToDots<Text>>;

/** What `explain` returns: a setting's value and where it comes from. */
export interface Explanation {
  value: unknown;
  origin: Origin;
  /** What the other layers say, the highest first. */
  overridden: { value: unknown; origin: Origin }[];
}

// `get` and `set` have no overloads, since the error for those tells only of the last one.
/** The settings at a path. It follows reloads. */
export interface View<Output, Input = Output> {
  /** The deeply frozen settings. The first use loads them. */
  readonly value: Frozen<Output>;
  /** Returns the setting at a path, such as `"server.port"`. */
  get<const At extends PathOf<Output> | Path>(path: At): [At] extends [string] ? Frozen<ValueAt<Output, At>> : unknown;
  /** Returns a view of the settings below a path, to hand to one part of a program. */
  at<const At extends PathOf<Output>>(path: At): View<ValueAt<Output, At>, ValueAt<Input, At>>;
  at(path: Path): View<unknown>;
  /** Where a value comes from, and what it overrides. */
  explain(path?: string | Path): Explanation;
  /** Validates, and saves the value as it is given. `undefined` removes the key from the file. */
  set<const At extends PathOf<Input> | Path>(
    path: At,
    value: [At] extends [Path] ? unknown : Frozen<ValueAt<Input, At>> | undefined,
  ): void;
}

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;

/** What can be read as `Output`, and where a schema converts, be assigned as `Input`. */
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
  /** Gets each failure to reload. By default the logger does. */
  onError?(error: ConfigError): void;
  /** Milliseconds between looks at the files. By default 100. */
  interval?: number;
}

export type Listener<Output> = (changedPaths: string[], value: Frozen<Output>) => void;

/** An application's settings, as `defineConfig` returns them. */
export interface Config<Output = Record<string, unknown>, Input = Output> extends View<Output, Input> {
  /** Loads the settings, unless they are loaded. */
  load(): Frozen<Output>;
  /** Reads all sources again. After a failure, the last good value stays. */
  reload(): Frozen<Output>;
  /** Reads all providers side by side, and then reloads. After a failure, the last good value stays. */
  refresh(): Promise<Frozen<Output>>;
  /** Reloads if a file has changed, and tells whether it did. It looks at most once in `minInterval` milliseconds. */
  reloadIfChanged(options?: { minInterval?: number }): boolean;
  /** Calls the listener after each change of the value. Returns a function that stops it. */
  watch(listener: Listener<Output>, options?: WatchOptions): () => void;
  /** Declares one more key or section, before or after loading. */
  setting<Schema extends StandardSchemaV1>(
    path: string | Path,
    schema: Schema,
    options?: SchemaOptions,
  ): View<StandardSchemaV1.InferOutput<Schema>, StandardSchemaV1.InferInput<Schema>>;
  /** Saves what `change` changes in a copy of the newest settings, or the whole settings that it returns. No other process saves in between. */
  update(change: (draft: SettingsDraft<Output, Input>) => unknown): void;
  /** The settings as an object whose assignments are saved at once. */
  readonly live: SettingsDraft<Output, Input>;
  /** Whether loading wrote a file that has the option `create`. */
  readonly created: boolean;
  /** For tests: puts values above all sources, until the result is disposed. */
  override(values: DeepPartial<Input>): Disposable & { dispose(): void };
  /** The same, until `action` returns or its promise settles. */
  override<Result>(values: DeepPartial<Input>, action: () => Result): Result;
  /** Every key with its type, default, description, variable and flag. With `"dotenv"`, it is a `.env.example`. It loads nothing. */
  help(format?: "dotenv"): string;
  /** The settings as text, by default in ModCFG. */
  dump(format?: string): string;
}
