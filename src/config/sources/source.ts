import type { Format } from "../../formats/format.js";
import type { Enums } from "../../values/enum.js";
import type { Disk } from "./disk.js";
import type { Layer } from "../layer.js";
import type { Shape } from "../../schema/shape.js";
import type { WritableFile } from "./file.js";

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
  logger?: Logger | undefined;
}

export interface SourceContext extends FileContext {
  name?: string | undefined;
  shape: Shape;
  /** All earlier layers, merged. Without a schema, its keys tell how to read a variable's name. */
  below: unknown;
  /** Whether a missing file may yet be created. */
  isFirstLoad: boolean;
  /** Runs one part of the reading. Its problem is noted, and the other parts go on. */
  attempt(part: () => Layer[]): Layer[];
  noteWritable(file: WritableFile): void;
}

/** Where settings come from. It reads nothing until they load. */
export interface Source {
  /** @internal */
  read(context: SourceContext): Layer[];
  /** @internal Throws for what can never work. */
  check?(formats: readonly Format[]): void;
  /** @internal How `help` shows a key for this source. */
  spell?(path: readonly (string | number)[]): string;
  readonly kind: string;
}
