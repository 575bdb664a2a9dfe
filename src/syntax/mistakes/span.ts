import type { Range } from "../../text/splice.js";
import type { SyntaxNode } from "../tree.js";

/** The range of a mistake, with the context that is needed to describe it. */
export interface Span extends Range {
  /** The whole document. */
  text: string;
  /** The text from `start` to `end`. */
  found: string;
  /** The innermost brackets around the mistake. */
  brackets: SyntaxNode | undefined;
}
