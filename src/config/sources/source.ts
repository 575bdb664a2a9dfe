// What all sources share. A source is a place that settings are read from, and most have a file in this folder.
//
// Creating a source reads no settings. Each load calls its `read`, which returns layers: `APP_SERVER_PORT=80` gives one
// layer with the text "80" at `server.port`. A source neither merges nor validates, and it leaves text untyped for the
// schema to decide.
//
// A name is matched against the schema's keys and those of the earlier layers, which the code calls `below`. A section
// is a map whose keys the schema lists, and a record, or open map, takes any key. Packed text holds a whole map in one
// variable or flag, as in `host:a;port:80`.
//
// Settings files are read through `Disk`, which records them so that `watch` can tell when they change.
import type { Path } from "../../errors.js";
import type { Format } from "../../formats/format.js";
import type { ParsedText } from "../../formats/read.js";
import type { Shape } from "../../schema/shape/shape.js";
import type { Enums } from "../../values/enum.js";
import type { Origin } from "../errors.js";
import type { Layer } from "../layer.js";
import type { Disk } from "./disk.js";

/** The receiver of warnings and progress messages, such as `console`. It never gets a setting's value. */
export interface Logger {
  /** Receives details, such as each file that is read. */
  debug?(message: string): void;
  /** Receives a message for each save, and for each file that is created or migrated. */
  info?(message: string): void;
  /** Receives warnings. */
  warn?(message: string): void;
}

/** What reading a file needs. */
export interface FileContext {
  disk: Disk;
  formats: readonly Format[];
  allowCode?: boolean | undefined;
  enums?: Enums | undefined;
  /** Whether a reference that no enum resolves is kept, for the schema's choices to resolve. */
  keepEnumRefs?: boolean;
  /** What the schema expects of the file. */
  shape?: Shape;
  /** Whether the config has secrets, so that a warning must not quote a value. */
  hasSecrets?: boolean;
  logger?: Logger | undefined;
  warn(message: string): void;
}

/** What a source gets for one reading. */
export interface SourceContext extends FileContext {
  /** The config's option `name`. */
  name?: string | undefined;
  shape: Shape;
  /** All earlier layers, merged. Without a schema, its keys tell how to read a variable's name. */
  below: unknown;
  /** Whether this is the first load, in which a missing file may still be created. */
  isFirstLoad: boolean;
  /** Returns whether the value at a path may be a secret, which no message may quote. */
  isSecret(path: Path): boolean;
  /** Whether the source has `placeholders: false`. */
  isLiteral?: boolean;
  /**
   * Runs `part` and returns its layers. If it fails, records the issue and returns no layers, so that reading goes on.
   */
  collecting(part: () => Layer[]): Layer[];
  /** Records a file that may be saved to, created or filled. */
  noteWritable(file: WritableFile): void;
  /** Records that a required file or folder does not exist. */
  noteAbsent(path: string, reason: string): void;
  /** Returns a provider's map of settings, or its source. Throws if the provider fails, or has not answered yet. */
  answerOf(provider: Provider): unknown;
  /** The list that this source is in: the config's `sources`, or its `params`. */
  sources: readonly Source[];
}

/** A program's function that returns settings or a source, or a promise of either. */
export interface Provider {
  origin: Origin;
  read(): unknown;
  /** Whether the user's function is `async`, and so is known to return a promise without a call. */
  isAsync?: boolean;
}

/**
 * A place that settings are read from, as `file`, `env`, `argv` and the like return it. It is read when the settings
 * load.
 */
export interface Source {
  /** @internal Reads the source, and returns its layers from the lowest to the highest. */
  read(context: SourceContext): Layer[];
  /** @internal Throws if the options can never work with these formats. `defineConfig` calls it. */
  check?(formats: readonly Format[]): void;
  /** @internal Returns the variables or flags that set a key in this source, for help and hints. */
  spell?(path: Path): string[];
  /** @internal Its option `placeholders`. */
  readonly placeholders?: boolean | undefined;
  /** @internal The prefix of its environment variables. */
  readonly prefix?: string;
  /** @internal The prefix of the variables in its dotenv file. */
  readonly filePrefix?: string | undefined;
  /** @internal The program's function that gives its data. */
  readonly provider?: Provider;
  /** @internal The variables that it reads by name, with their settings. */
  readonly bindings?: ReadonlyMap<string, Path>;
  /** @internal Returns the same source with a copy of its data, for a provider that may go on to change that data. */
  snapshot?(): Source;
  /** @internal Returns whether the program should print its help and end. */
  asksForHelp?(): boolean;
  /** The kind of source, such as `"file"` or `"env"`. */
  readonly kind: string;
}

/** Returns whether a value is a source, and not a map of settings. */
export function isSource(value: unknown): value is Source {
  const { kind, read } = (value ?? {}) as Partial<Source>;
  return typeof kind === "string" && typeof read === "function";
}

/** The options for reading a file. */
export interface FileReadOptions {
  /** The name of the format, such as `"yaml"`. By default the extension decides, or else a `#type:` line. */
  format?: string | undefined;
  /** The encoding of a file that has no byte-order mark. The default is UTF-8. */
  encoding?: string | undefined;
}

/** A file that has been read and parsed. */
export interface LoadedFile {
  parsed: ParsedText;
  /** The file's data, after `migrate` if it has that option. */
  value: unknown;
  /** Whether the format is only the fallback, since no option, extension or `#type:` line named one. */
  isGuessed: boolean;
  /** The byte-order mark and the `#type:` line, which come before the parsed text. */
  head: string;
  encoding: string;
  /** Returns the file's name and the line of the value at a path inside the file. */
  originOf(path: Path): Origin;
}

/** The option of the sources whose text may have placeholders. */
export interface PlaceholderOptions {
  /** Whether `${name}` in this source is a placeholder. With `false` it is plain text, and gets no warning. */
  placeholders?: boolean | undefined;
}

/** The options of `file`. */
export interface FileOptions extends FileReadOptions, PlaceholderOptions {
  /** Whether the file may be missing. */
  optional?: boolean;
  /** The folder that the path is relative to: `"user"` is the user's settings folder for the config's `name`. */
  in?: "user";
  /**
   * Whether `set`, `update` and `live` save to this file. If several files are writable, the last one is used.
   *
   * A save renames a new file over the old one, which is atomic. It overwrites the file in place, which is not, if the
   * file is bind-mounted, is in a read-only folder, belongs to another user, has a hard link or an access control list
   * (ACL), or has a mode that cannot be copied.
   *
   * Limits:
   * - ACLs are found with `/bin/ls`. Where that is missing or does not show them, as on Windows and in BusyBox, a
   *   rename drops the file's own ACL. Other extended attributes are not kept.
   * - Under Node's `--permission`, the file is not flushed where Node forbids that, and ACLs are seen only with
   *   `--allow-child-process`.
   * - Writers that cannot share the lock, such as containers that each mount only the file, are kept apart only by a
   *   comparison just before the write. Two saves in the same instant can then lose one.
   */
  writable?: boolean;
  /**
   * Whether the first load creates the file if it is missing, with the defaults, and their descriptions as comments.
   * A key that an earlier source sets is left out, since its default would override that source.
   */
  create?: boolean;
  /** The path of a JSON Schema, relative to the file. `create` names it at the top, so that editors find it. */
  schemaComment?: string;
  /** Whether the first load adds the defaults that the file lacks, except for keys that an earlier source sets. */
  fillDefaults?: boolean;
  /**
   * The prefix of the variables to read from a dotenv file, such as `"APP_"`. Other variables are left out. Without
   * this option, the file may use the prefix of an `env` source, the names of `bindEnv`, and plain names, which win in
   * that order.
   */
  prefix?: string;
  /**
   * Turns the data of an older file into today's. It may change `data` or return new data, and must leave today's
   * data as it is. A `writable` file is then saved, with its comments.
   */
  migrate?(data: Record<string, unknown>): unknown;
}

/** A file that may be saved to, created or filled. A missing one is loaded as an empty file. */
export interface WritableFile {
  path: string;
  options: FileOptions;
  exists: boolean;
  loaded: LoadedFile;
  layers: Layer[];
}
