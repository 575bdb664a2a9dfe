import type { ErrorCode, Path } from "../errors.js";
import type { Shape } from "../schema/shape/shape.js";
import type { Range } from "../text/splice.js";
import type { Enums } from "../values/enum.js";
import type { Change } from "../values/path.js";
import type { Reordering } from "../diff/plan-edits.js";

/** Where an entry stands in a text, from its key or bullet to the end of its value. */
export interface Place extends Range {
  /** Starts with the index of its item. */
  path: Path;
  /** In a format without types: its value is in quotes, and so is meant as text. */
  isQuoted?: boolean;
}

export interface Comment extends Range {
  /** Without the signs that mark it. */
  text: string;
}

export interface Reading {
  items: unknown[];
  places?: Place[];
  comments?: Comment[];
}

export interface ReadContext {
  filename: string;
  /** From a `#type:` line. */
  options: Readonly<Record<string, string>>;
  enums?: Enums | undefined;
  /** Whether a reference may be one that `enums` lacks. */
  keepEnumRefs?: boolean | undefined;
  /** In a file of settings: what the schema expects of it, for text that can mean two things. */
  shape?: Shape | undefined;
  /** For a format with aliases: numbers are read as `WrittenNumber`s, since an alias has no text of its own to take them from. */
  keepsSpelling?: boolean;
  /** Notes what loads, but is likely a slip. */
  warn(offset: number, reason: string): void;
  /** Throws an error about a place in the text. */
  fail(offset: number, reason: string, code?: ErrorCode): never;
}

export interface Format {
  name: string;
  aliases?: readonly string[];
  /** With their dots. */
  extensions?: readonly string[];
  /** All its scalars are text, until a schema gives their types. */
  isUntyped?: boolean;
  /** Its keys are the names of environment variables. */
  holdsVariables?: boolean;
  dangerous?: boolean;
  /** What it writes is for reading by people: lists and keys need not come back as they were. */
  isLossy?: boolean;
  /** What starts a comment, if not `#`. */
  commentSign?: string;
  /** It reads comments, but a converted file gets none, since most of its readers refuse them. */
  dropsComments?: boolean;
  /** One written value can stand at several paths. */
  hasAliases?: boolean;
  /** What stands between two documents, if a file can hold several. */
  documentSeparator?: string;
  /** The key for a list of items, if a file cannot be a list. */
  itemsKey?: string;
  /** What a new file starts as, if it cannot be empty. */
  emptyText?: string;
  /** How its tools expect a file to name its JSON Schema: by a top-level key, or by a line that starts so. */
  schemaMark?: { key: string } | { line: string };
  /** The encoding that a file names in its first bytes. */
  declaredEncoding?(bytes: Buffer): string | undefined;
  /** Why a number that is written so may not be the one that its author meant. */
  doubtAbout?(writtenNumber: string): string | undefined;
  read(text: string, context: ReadContext): Reading;
  /** Converts a scalar that the format lacks, such as a date in JSON, or refuses it. */
  convertScalar?(scalar: unknown, refuse: (reason: string) => never): unknown;
  /** Gets a value whose scalars are spelled. */
  write?(value: unknown): string;
  /** Changes one entry and keeps the comments. The parents of `change.path` exist, and its value is spelled. */
  edit?(text: string, change: Change, context: ReadContext): string;
  /** Puts a list's items into another order, each with its comments. */
  reorder?(text: string, reordering: Reordering, context: ReadContext): string;
}
