/** The kind of an error. Programs can rely on these codes, whereas messages may change. */
export type ErrorCode =
  | "ambiguous-enum"
  | "bad-date"
  | "bad-encoding"
  | "bad-escape"
  | "bad-file"
  | "bad-indentation"
  | "bad-name"
  | "bad-number"
  | "bad-path"
  | "bad-schema"
  | "bad-settings"
  | "bad-string-prefix"
  | "bad-value"
  | "duplicate-key"
  | "empty-body"
  | "missing-separator"
  | "missing-value"
  | "mixed-contents"
  | "needs-quotes"
  | "nested-module"
  | "not-portable"
  | "schema-mismatch"
  | "too-deep"
  | "too-large"
  | "unclosed-bracket"
  | "unclosed-string"
  | "unexpected-token"
  | "unknown-enum";

/** A place in a text, in UTF-16 units. Lines and columns count from 1, the offset from 0. */
export interface Position {
  line: number;
  column: number;
  offset: number;
}

/** Keys and list indexes, from the outside in. */
export type Path = readonly (string | number)[];

interface ErrorDetails extends Partial<Position> {
  filename?: string | undefined;
  hint?: string | undefined;
  reason?: string;
}

/** The base class of all errors of this package. An error about a text has its `line` and `column`. */
export class ModCFGError extends Error {
  override name = "ModCFGError";
  /** The kind of error, for programs to test. */
  readonly code: ErrorCode;
  /** The cause alone, without the position, excerpt and hint that `message` adds. */
  readonly reason: string;
  /** Advice on how to correct the error, if there is any. */
  readonly hint: string | undefined;
  readonly filename: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly offset: number | undefined;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message);
    this.code = code;
    this.reason = details.reason ?? message;
    this.hint = details.hint;
    this.filename = details.filename;
    this.line = details.line;
    this.column = details.column;
    this.offset = details.offset;
  }
}

/** A mistake in a text. The `message` shows the line, and often the fix. */
export class ModCFGSyntaxError extends ModCFGError {
  override name = "ModCFGSyntaxError";
  declare readonly line: number;
  declare readonly column: number;
  declare readonly offset: number;
}

/** A reference such as `:name` that no given enum has, or that several have. */
export class EnumResolveError extends ModCFGError {
  override name = "EnumResolveError";
  declare readonly line: number;
  declare readonly column: number;
  declare readonly offset: number;
}

/** A value that cannot be written as ModCFG. `path` says where it is. */
export class DumpError extends ModCFGError {
  override name = "DumpError";
  /** The path from the argument of `dumps` to the value. A module's step is its name. */
  readonly path: Path;

  constructor(code: ErrorCode, message: string, path: Path, details: ErrorDetails = {}) {
    super(code, message, details);
    this.path = path;
  }
}

/** One place where a text does not fit a schema. */
export interface SchemaIssue extends Position {
  /** The path of the value, such as `server.routes[0].path`. */
  path: string;
  /** The cause alone. */
  reason: string;
  /** The position, the path, the cause and an excerpt. */
  message: string;
}

/**
 * The error that `loadAs` throws for a valid text that does not fit the schema. Its own position is that of the first
 * issue.
 */
export class SchemaError extends ModCFGError {
  override name = "SchemaError";
  /** Every place that does not fit, in the order of the text. */
  declare readonly issues: readonly SchemaIssue[];
}

/** Appends the hint, if there is one, to a message as an indented line. */
export function withHint(message: string, hint: string | undefined): string {
  return hint === undefined ? message : `${message}\n  ${hint}`;
}
