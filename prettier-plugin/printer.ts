import type { Doc, Printer } from "prettier";
import { builders, printer as docPrinter } from "prettier/doc";
import { dumps } from "../src/dump/dumps.js";
import { ModCFGError } from "../src/errors.js";
import { loadTree } from "../src/load/loads.js";
import { quoteForMessage } from "../src/text/characters.js";
import { gapBeforeTrailingComment, marginUnder } from "../src/comments/continuation.js";
import { afterLineBreak, lineStart } from "../src/text/lines.js";
import { buildSyntaxTree, parseTree, type FlatTree } from "../src/syntax/tree.js";
import type { CursorNode } from "./cursor.js";
import { SEPARATORS, type PrintOptions } from "./options.js";
import { parseDecoded, type ParsedDocument } from "./parser.js";
import { insertPragma } from "./pragma.js";
import { printBlock } from "./print/blocks.js";
import type { PrintContext } from "./print/context.js";
import { printEntry } from "./print/entry.js";

/** Throws if `tabWidth` is below 1, or if `modcfgSeparator` is not a known separator. */
function checkOptions({ tabWidth, modcfgSeparator }: PrintOptions): void {
  if (!(tabWidth >= 1)) throw new ModCFGError("bad-value", `tabWidth must be at least 1, not ${tabWidth}`);
  if (!SEPARATORS.includes(modcfgSeparator)) {
    throw new ModCFGError(
      "bad-value",
      `modcfgSeparator must be one of ${SEPARATORS.map(quoteForMessage).join(", ")}, not ${quoteForMessage(modcfgSeparator)}`,
    );
  }
}

/**
 * Renders `printed` once, and returns a function that gives each trailing comment its gap and the margin of its
 * continuation lines. The spacing is such that the comment neither loses such a line nor gains one.
 */
function measureCommentSpacing(tree: FlatTree, printed: Doc, options: PrintOptions): PrintContext["spacingOf"] {
  const { formatted } = docPrinter.printDocToString(printed, options);
  const moved = buildSyntaxTree(parseTree(formatted)).comments;
  const places = new Map(buildSyntaxTree(tree).comments.map(({ start }, index) => [start, moved[index]!]));
  return (comments) => {
    const { start } = places.get(comments[0]!.start)!;
    const code = formatted.slice(lineStart(formatted, start), start - 1);
    const rest = formatted.slice(afterLineBreak(formatted, places.get(comments.at(-1)!.start)!.end));
    const gap = gapBeforeTrailingComment(code, comments.length, rest);
    return { gap, margin: marginUnder(code + gap, options.useTabs ?? false) };
  };
}

/** Prints a whole file. It takes a second pass if a trailing comment is followed by another comment. */
function printDocument(
  { outline, tree }: ParsedDocument,
  options: PrintOptions,
  trackCursor: PrintContext["trackCursor"],
): Doc {
  checkOptions(options);
  if (outline.entries.length === 0 && outline.closing.length === 0) return "";
  const print = (own: Pick<PrintContext, "trackCursor" | "spacingOf">): Doc => [
    printBlock(outline, {
      text: options.originalText,
      options,
      indentation: "",
      inBrackets: false,
      printEntry,
      ...own,
    }),
    builders.hardline,
  ];
  let mayBeContinued = false;
  const printed = print({
    trackCursor,
    spacingOf([first]) {
      mayBeContinued ||= /^[\s,\]}]*#/.test(tree.text.slice(first!.end));
      return { gap: " ", margin: "" };
    },
  });
  // Prettier cannot align a line with a column that its own layout decides, so a first printing finds those columns.
  return mayBeContinued ? print({ trackCursor, spacingOf: measureCommentSpacing(tree, printed, options) }) : printed;
}

/** Returns what Prettier's `--debug-check` compares before and after formatting: the dumped value and the comments. */
function extractValueAndComments({ tree }: ParsedDocument): object {
  return {
    value: dumps(loadTree(tree, { keepEnumRefs: true }), { maxSize: Infinity }),
    comments: buildSyntaxTree(tree).comments.map(({ start, end }) => tree.text.slice(start, end).trimEnd()),
  };
}

export const printer: Printer<ParsedDocument | CursorNode> = {
  print(path, options, print, printed) {
    const root = path.node;
    if (!("cursorNodes" in root)) return printed as Doc;
    return printDocument(root, options as PrintOptions, (node, doc) => {
      const index = root.cursorNodes.findIndex((cursorNode) => cursorNode.printed === node);
      return index < 0 ? doc : (print as (selector: unknown, doc: Doc) => Doc)(["cursorNodes", index], doc);
    });
  },
  getVisitorKeys: (node) => ("cursorNodes" in node ? ["cursorNodes"] : []),
  massageAstNode: (node) => ("cursorNodes" in node ? extractValueAndComments(node) : null),
  insertPragma(text) {
    parseDecoded(text); // Prettier parses after this, and would report a mistake two lines too low
    return insertPragma(text);
  },
};
