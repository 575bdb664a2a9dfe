// The interface of a file format, for settings and for `convert`. table.ts lists the formats.
//
// read.ts parses a text into its items, places and comments. write.ts writes a new text or changes one entry, and then
// reads the result back. It refuses a text that does not give the expected value.
//
// - An item is a top-level value. A JSON text has one, and a YAML text has one for each document.
// - A place is an entry's path and range: `port` in `{"port": 80}` has the path `[0, "port"]`.
// - An untyped format holds only text. In INI, `port = 80` gives "80" until a schema asks for a number.
//
// Only ModCFG, JSON, YAML, TOML and INI can be edited. XML, dotenv and properties files are read, or written whole.
import type { ErrorCode, Path } from "../errors.js";
import type { Shape } from "../schema/shape/shape.js";
import type { Range } from "../text/splice.js";
import type { Enums } from "../values/enum.js";
import type { Change } from "../values/path.js";
import type { PlannedEdit, Reordering } from "../diff/plan-edits.js";

/** An entry's path, and its range in a text, from its key or bullet to the end of its value. */
export interface Place extends Range {
  /** The entry's path, which starts with the index of its top-level item. */
  path: Path;
  /** Whether the value is in quotes, and so is meant as text. Only untyped formats set this. */
  isQuoted?: boolean;
}

/** A comment in a text. Its range includes markers such as `#`. */
export interface Comment extends Range {
  /** The comment's text, without its markers. */
  text: string;
}

/** What a format reads from a text: the top-level items, and the ranges of the entries and comments. */
export interface ReadResult {
  items: unknown[];
  places?: Place[];
  comments?: Comment[];
}

/** The options with which a format reads a text, and the functions through which it reports problems. */
export interface ReadContext {
  filename: string;
  /** The options from the file's `#type:` line. */
  options: Readonly<Record<string, string>>;
  enums?: Enums | undefined;
  /** Whether an enum reference that `enums` lacks is kept, rather than refused. */
  keepEnumRefs?: boolean | undefined;
  /** The shape that the schema expects of a settings file. INI uses it to decide text that can mean two things. */
  shape?: Shape | undefined;
  /** Whether the text may hold secrets, so that a warning must not quote a value. */
  hasSecrets?: boolean | undefined;
  /**
   * Whether numbers are read as `WrittenNumber`s, which keep their notation. Formats with aliases support this, since
   * an alias has no text of its own to take the notation from.
   */
  keepsSpelling?: boolean;
  /** Records a warning about text that loads, but is probably not what its author meant. */
  warn(offset: number, reason: string): void;
  /** Throws a `ModCFGError` that points at `offset` in the text. */
  fail(offset: number, reason: string, code?: ErrorCode): never;
}

/** A planned edit. `written`, if given, is its value with scalars in the notation that they had elsewhere in the file. */
export type FormatEdit = PlannedEdit & { written?: unknown };

/** A file format: what is known about it, and the functions that read, write and edit it. */
export interface Format extends FormatTraits, Codec {}

/** What is known about a format without loading its code. */
export interface FormatTraits {
  name: string;
  aliases?: readonly string[];
  /** The file extensions, each with its dot. */
  extensions?: readonly string[];
  /** Whether all scalars are text, until a schema gives their types. */
  isUntyped?: boolean;
  /** Whether the keys are the names of environment variables. */
  holdsVariables?: boolean;
  /** Whether reading a file runs code, so that the application has to allow it. */
  dangerous?: boolean;
  /** Whether lists and keys may read back differently. Such output is for people, and is not verified. */
  isLossy?: boolean;
  /** The marker that starts a comment. The default is `#`. */
  commentSign?: string;
  /** Whether a file that is converted to this format gets no comments, since most of its readers refuse them. */
  dropsComments?: boolean;
  /** Whether one written value can appear at several paths, as with YAML's anchors. */
  hasAliases?: boolean;
  /** The text between two documents, if a file can hold several. */
  documentSeparator?: string;
  /** The key under which `convert` puts a list of items, if a file's top level cannot be a list. */
  itemsKey?: string;
  /** The initial text of a new file, if an empty text is not valid. */
  emptyText?: string;
  /** The way in which a file names its JSON Schema: a top-level key, or a line with this prefix. */
  schemaMark?: { key: string } | { line: string };
}

/** The functions that read, write and edit a format. */
export interface Codec {
  /** Returns the encoding that a file declares in its first bytes, or `undefined` to use the default. */
  declaredEncoding?(bytes: Buffer): string | undefined;
  /** Parses a text. Bad input is reported through `context.fail`. */
  read(text: string, context: ReadContext): ReadResult;
  /** Converts a scalar to one that the format can write, such as a date to a string in JSON, or calls `refuse`. */
  convertScalar?(scalar: unknown, refuse: (reason: string) => never): unknown;
  /** Returns the text of a new file for a value whose scalars have passed through `convertScalar`. */
  write?(value: unknown): string;
  /**
   * Returns the text with one entry set, inserted or deleted. The parents of `change.path` exist, and the value's
   * scalars have passed through `convertScalar`. The caller restores any comments that the edit removes.
   */
  edit?(text: string, change: Change, context: ReadContext): string;
  /** Returns the edits of a text, with the old notation of each value that they move, where that tells its type. */
  keepNotations?(text: string, edits: PlannedEdit[], context: ReadContext): FormatEdit[];
  /** Returns a warning if other programs that read the text `old` may refuse its edited form, or else `undefined`. */
  explainRiskyEdit?(old: string, edited: string, context: ReadContext): string | undefined;
  /** Returns the text with a list's items in another order, each with its comments. */
  reorder?(text: string, reordering: Reordering, context: ReadContext): string;
}
