export { dumps, dumps as stringify, type DumpOptions } from "./dump/dumps.js";
export type { CommentChanges, Comments } from "./edit/operations/comments.js";
export { Document, parseDocument } from "./edit/document.js";
export type { InsertOptions } from "./edit/options.js";
export type { DocumentOptions } from "./edit/view.js";
export * from "./error-classes.js";
export * as errors from "./error-classes.js";
export type { ErrorCode, Path, Position, SchemaIssue } from "./errors.js";
export {
  diagnose,
  loads,
  loads as parse,
  type DiagnoseOptions,
  type Diagnostic,
  type LoadOptions,
  type ReadOptions,
} from "./load/loads.js";
export { loadObject } from "./load/load-object.js";
export { toObject } from "./load/to-object.js";
export { loadAs } from "./schema/load-as.js";
export type { LoadAsOptions } from "./schema/load-as-options.js";
export type { DateValue } from "./values/date.js";
export { EnumMember, EnumRef, defineEnum, type Enum, type Enums } from "./values/enum.js";
export { Module, type Item } from "./values/module.js";
export { Temporal } from "./values/temporal.js";
export type { Scalar, Value, ValueMap } from "./values/value.js";
