import type { Path } from "../../errors.js";
import type { Format } from "../../formats/format.js";
import type { Parsed } from "../../formats/read.js";
import type { Shape } from "../../schema/shape/shape.js";
import type { Enums } from "../../values/enum.js";
import type { Origin } from "../errors.js";
import type { Layer } from "../layer.js";
import type { Disk } from "./disk.js";

/** Receives warnings and progress messages, but never a setting's value. `console` will do. */
export interface Logger {
  debug?(message: string): void;
  info?(message: string): void;
  warn?(message: string): void;
}

/** What reading a file needs. */
export interface FileContext {
  disk: Disk;
  formats: readonly Format[];
  allowCode?: boolean | undefined;
  enums?: Enums | undefined;
  /** Leaves unknown references for the schema's choices to resolve. */
  keepEnumRefs?: boolean;
  /** What the schema expects of the file. */
  shape?: Shape;
  logger?: Logger | undefined;
  warn(message: string): void;
}

export interface SourceContext extends FileContext {
  name?: string | undefined;
  shape: Shape;
  /** All earlier layers, merged. Without a schema, its keys tell how to read a variable's name. */
  below: unknown;
  /** Whether a missing file may yet be created. */
  isFirstLoad: boolean;
  /** Runs one part of the reading. Its problem is noted, and the other parts go on. */
  collecting(part: () => Layer[]): Layer[];
  noteWritable(file: WritableFile): void;
  /** For a required file or folder that does not exist. */
  noteAbsent(path: string, reason: string): void;
  /** Throws if the provider fails, or has yet to answer. */
  answerOf(provider: Provider): unknown;
  /** All sources of the same list. */
  sources: readonly Source[];
}

export interface Provider {
  origin: Origin;
  read(): unknown;
}

/** Where settings come from. It reads nothing until they load. */
export interface Source {
  /** @internal */
  read(context: SourceContext): Layer[];
  /** @internal Throws for what can never work. */
  check?(formats: readonly Format[]): void;
  /** @internal How `help` shows a key for this source. */
  spell?(path: Path): string[];
  /** @internal What its variables start with. */
  readonly prefix?: string;
  /** @internal What the variables of its dotenv file start with. */
  readonly filePrefix?: string | undefined;
  /** @internal The program's function that gives its data. */
  readonly provider?: Provider;
  /** @internal The variables that it reads by name, with their settings. */
  readonly bindings?: ReadonlyMap<string, Path>;
  /** @internal Whether the program should print its help and end. */
  asksForHelp?(): boolean;
  readonly kind: string;
}

export interface FileReadOptions {
  /** The name of a format. By default the extension decides, or else a `#type:` line. */
  format?: string | undefined;
  /** Of bytes without a byte-order mark. By default UTF-8. */
  encoding?: string | undefined;
}

export interface LoadedFile {
  parsed: Parsed;
  /** After `migrate`, if there is one. */
  value: unknown;
  /** Neither an option, the extension nor a type line named its format. */
  isGuessed: boolean;
  /** The byte-order mark and the type line. */
  head: string;
  encoding: string;
  originOf(path: Path): Origin;
}

/** The options of `file`. */
export interface FileOptions extends FileReadOptions {
  /** A missing file is no problem. */
  optional?: boolean;
  /** The path is in the system's settings folder for the config's `name`. */
  in?: "user";
  /** Changes are saved to the last such file. */
  writable?: boolean;
  /** A missing file is written, with the defaults, and the descriptions as comments. */
  create?: boolean;
  /** The path of a JSON Schema, relative to the file. `create` names it at the top, so that editors find it. */
  schemaComment?: string;
  /** Defaults that the file lacks are added to it. */
  fillDefaults?: boolean;
  /** For a dotenv file: what its variables start with. */
  prefix?: string;
  /**
   * Turns the data of an older file into today's. It may change `data` or return new data, and must leave today's
   * data as it is. A `writable` file is then saved, with its comments.
   */
  migrate?(data: Record<string, unknown>): unknown;
}

/** A file that is saved to, created or filled. A missing one is as if it were empty. */
export interface WritableFile {
  path: string;
  options: FileOptions;
  exists: boolean;
  loaded: LoadedFile;
  layers: Layer[];
}
