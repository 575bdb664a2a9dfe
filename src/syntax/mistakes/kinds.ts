import { Kind } from "../generated/kind.js";

/** The kinds of node that the grammar has for text that is not ModCFG. */
export const MISTAKE_KINDS: ReadonlySet<Kind> = new Set([
  Kind.Error,
  Kind.InvalidName,
  Kind.InvalidString,
  Kind.InvalidValue,
  Kind.MisplacedBlock,
  Kind.MissingBracket,
  Kind.MissingValue,
  Kind.NestedModuleKeyword,
  Kind.StrayText,
  Kind.TooDeep,
  Kind.TrailingText,
]);
