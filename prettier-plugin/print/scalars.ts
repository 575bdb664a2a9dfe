import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { hasQuotesOnOwnLines } from "../../src/comments/layout-rules.js";
import { Kind } from "../../src/syntax/generated/kind.js";
import type { SyntaxNode } from "../../src/syntax/tree.js";
import { chooseQuote, dedent, isBareName, splitLiteral } from "../../src/values/string.js";
import type { PrintContext } from "./context.js";

const { hardline, indent, join, literalline, markAsRoot } = builders;

/**
 * Puts a string's source text in the preferred quotes, or in the others if those need fewer escapes, and adjusts the
 * escapes of its quotes: `it\'s` becomes `"it's"`.
 */
function requote(content: string, preferred: '"' | "'"): string {
  if (!/["']/.test(content)) return preferred + content + preferred;
  const quote = chooseQuote(content, preferred);
  const escaped = content.replace(/\\?(["'])|\\[^]/g, (all, found?: string) =>
    found === quote ? `\\${quote}` : (found ?? all),
  );
  return quote + escaped + quote;
}

/**
 * Prints the line break after a line of a string, so that white space at the end of that line survives.
 * `hardline` would trim it. `literalline` does not, and indents to the nearest root.
 */
function printLineBreakAfter(previous: string | undefined): Doc {
  return previous?.endsWith(" ") || previous?.endsWith("\t") ? markAsRoot(literalline) : hardline;
}

/**
 * Prints a string literal in the preferred quotes, where its content allows that.
 * If `mayReindent` is set, a `t` string whose quotes have their own lines is indented one level under its entry.
 */
function printString(written: string, mayReindent: boolean, { options }: PrintContext): Doc {
  const literal = splitLiteral(written);
  const { prefix, quotes, content } = literal;
  const preferred = options.singleQuote ? "'" : '"';
  if (quotes.length === 1) return prefix + requote(content, preferred);

  const wouldClose = content.includes(preferred.repeat(3)) || content.endsWith(preferred);
  const triple = (wouldClose ? quotes[0]! : preferred).repeat(3);
  if (!mayReindent || !hasQuotesOnOwnLines(literal)) {
    return [prefix, triple, join(literalline, content.split("\n")), triple];
  }
  const lines = dedent(content).split("\n").slice(1, -1);
  const body = lines.map((line, index) => [printLineBreakAfter(lines[index - 1]), line]);
  return [prefix, triple, indent(body), printLineBreakAfter(lines.at(-1)), triple];
}

/**
 * Prints a scalar as it is written, except that a string gets the preferred quotes and a date loses its padding: `date
 * ( 2021-04-19 )` becomes `date(2021-04-19)`.
 */
export function printScalar({ kind, start, end }: SyntaxNode, context: PrintContext): Doc {
  const written = context.text.slice(start, end);
  if (kind === Kind.String) return printString(written, true, context);
  if (kind !== Kind.Date && kind !== Kind.Datetime) return written;
  const [name, inside] = written.slice(0, -1).split("(");
  return `${name!.trimEnd()}(${inside!.trim()})`;
}

/** Returns whether a key is in quotes and cannot be written without them. */
function needsQuotes(name: SyntaxNode, text: string): boolean {
  return name.kind === Kind.String && !isBareName(text.slice(name.start + 1, name.end - 1));
}

/** The result of `someSiblingNeedsQuotes` for each map, so that a map's keys are scanned once. */
const mapsWithQuotes = new WeakMap<SyntaxNode, boolean>();

/** Returns whether any key in the same map as `name` needs quotes. Returns `false` for a module's name. */
function someSiblingNeedsQuotes(name: SyntaxNode, text: string): boolean {
  const map = name.parent!.parent!;
  if (name.parent!.kind !== Kind.Pair) return false;
  if (!mapsWithQuotes.has(map)) {
    mapsWithQuotes.set(
      map,
      map.children.some((pair) => needsQuotes(pair.children[0]!, text)),
    );
  }
  return mapsWithQuotes.get(map)!;
}

/** Prints a key or a module's name. Needless quotes are removed, unless the `quoteProps` option keeps them. */
export function printName(name: SyntaxNode, context: PrintContext): Doc {
  const { text, options } = context;
  const written = text.slice(name.start, name.end);
  if (name.kind !== Kind.String) return written;
  const keepsQuotes =
    needsQuotes(name, text) ||
    options.quoteProps === "preserve" ||
    (options.quoteProps === "consistent" && someSiblingNeedsQuotes(name, text));
  return keepsQuotes ? printString(written, false, context) : written.slice(1, -1);
}
