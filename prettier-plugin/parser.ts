import type { Parser } from "prettier";
import { ModCFGSyntaxError, withHint } from "../src/errors.js";
import { loadTree } from "../src/load/loads.js";
import { describeOutdatedPeer } from "../src/peers.js";
import { toError } from "../src/syntax/problem.js";
import { parseSource } from "../src/syntax/source.js";
import type { SyntaxNode, FlatTree } from "../src/syntax/tree.js";
import { attachComments, type Outline } from "../src/comments/attach.js";
import { findCursorNodes, type CursorNode } from "./cursor.js";
import { hasIgnorePragma, hasPragma } from "./pragma.js";

/** The root of the tree that Prettier passes from the parser to the printer. */
export interface ParsedDocument {
  node: SyntaxNode;
  outline: Outline;
  tree: FlatTree;
  /** The nodes at the cursor. Empty if Prettier tracks no cursor. */
  cursorNodes: CursorNode[];
}

type CursorOptions = Readonly<Record<string, unknown>>;

/**
 * Returns a syntax error with a short message and a `loc`, from which Prettier adds the file's name and its own code
 * frame. Any other error is returned unchanged.
 */
function toPrettierError(error: unknown): unknown {
  if (!(error instanceof ModCFGSyntaxError)) return error;
  const { code, reason, hint, line, column } = error;
  const brief = new ModCFGSyntaxError(code, withHint(`${reason} (${line}:${column})`, hint), error);
  return Object.assign(brief, { loc: { start: { line, column } } });
}

/**
 * Parses a text and attaches its comments, or throws if it does not load.
 * Unlike `parse`, this accepts U+FFFD, so it suits callers that have decoded the text themselves.
 */
export function parseDecoded(text: string, { cursorOffset = -1 }: CursorOptions = {}): ParsedDocument {
  try {
    // Prettier has taken off the byte-order trackCursor, so this is a second one.
    const tree = parseSource(text.startsWith("\ufeff") ? `\ufeff${text}` : text, {});
    loadTree(tree, { keepEnumRefs: true });
    const outline = attachComments(tree);
    const cursorNodes = Number(cursorOffset) >= 0 ? findCursorNodes(text, outline, Number(cursorOffset)) : [];
    return { node: outline.node, outline, tree, cursorNodes };
  } catch (error) {
    throw toPrettierError(error);
  }
}

/**
 * Parses a text for Prettier. Throws under Prettier 2, and for a text with U+FFFD, which suggests that Prettier decoded
 * the file wrongly and would corrupt it.
 */
export function parse(text: string, options?: CursorOptions): ParsedDocument {
  // Prettier 2 passes its parsers here.
  if (options && "modcfg" in options) throw new Error(describeOutdatedPeer("modcfg/prettier", "prettier", "3"));
  const start = text.indexOf("\ufffd");
  if (start < 0) return parseDecoded(text, options);
  const reason = "this file's encoding seems not to be UTF-8, and Prettier would write it back destroyed";
  const hint = 'save it as UTF-8, or use "modcfg fmt"; if you mean the character U+FFFD, write \\ufffd';
  throw toPrettierError(toError({ code: "bad-encoding", start, end: start + 1, reason, hint }, text));
}

export const parser: Parser<ParsedDocument | CursorNode> = {
  astFormat: "modcfg",
  parse,
  hasPragma,
  hasIgnorePragma,
  locStart: ({ node }) => node.start,
  locEnd: ({ node }) => node.end,
};
