// Turns one change of the value into splices of the text.
import { writeBracketed } from "../../dump/brackets.js";
import { DumpNodeBuilder } from "../../dump/build-nodes.js";
import type { ContainerNode, DumpNode } from "../../dump/nodes.js";
import { dumps } from "../../dump/dumps.js";
import { CANONICAL } from "../../dump/layout.js";
import { ModCFGError, withHint, type Path } from "../../errors.js";
import { countWithNoun, quoteForMessage } from "../../text/characters.js";
import { Kind } from "../../syntax/generated/kind.js";
import { LineIndex, afterLineBreak, startsLine, textStart } from "../../text/lines.js";
import { formatPosition } from "../../syntax/problem.js";
import { enclosingBrackets, isContainerNode, isListNode, valueNodeOf, type SyntaxNode } from "../../syntax/tree.js";
import { toIndex, writePath, type Change } from "../../values/path.js";
import { writeName } from "../../values/string.js";
import { isCollection } from "../../values/value.js";
import { appendEntry, insertBeside } from "./insert.js";
import { spliceOutEntry, type CommentPolicy } from "./remove.js";
import { replaceValue } from "./replace.js";
import { draftReplacement, applyQuoteStyle, applyReferenceStyle } from "../style/spelling.js";
import type { Splice } from "../../text/splice.js";
import { afterBlankLines, lineMargin } from "../../text/margins.js";
import type { DocumentView } from "../view.js";

/** Throws a `bad-path` error with the position of `node`. */
export function refuseEdit(view: DocumentView, node: SyntaxNode, reason: string, hint?: string): never {
  const position = new LineIndex(view.text).positionOf(node.start);
  const { filename } = view.options;
  const place = formatPosition(position, filename);
  throw new ModCFGError("bad-path", withHint(`${place}: ${reason}`, hint), { ...position, filename, reason, hint });
}

/**
 * Returns the splices that replace the whole text below its header, or the chosen item, with `value`. The old comments
 * move above the new value, or under it in a module.
 */
function rewriteAll(view: DocumentView, value: unknown): Splice[] {
  const { text, item } = view;
  if (item && !isCollection(value)) dumps(value); // throws, since an item must be a map or a list
  if (item?.kind === Kind.Module) return replaceValue(view, item, new DumpNodeBuilder({}).value(value));
  const header = item ? undefined : view.owners.header.at(-1);
  const top = header ? afterBlankLines(text, afterLineBreak(text, header.end)) : textStart(text);
  const [start, end] = item ? [item.start, item.end] : [top, text.length];
  // In a text without entries, all comments are the header, and a blank line must keep them so.
  const gap =
    header && view.items.length === 0 ? "\n\n".slice(text.slice(header.end).replaceAll("\r\n", "\n").length) : "";
  const margin = item ? lineMargin(text, start) : "";
  const comments = view.commentsIn(start, end).map((comment) => `${text.slice(comment.start, comment.end)}\n${margin}`);
  // In brackets, an item cannot merge with its neighbours.
  const written = item
    ? writeBracketed(new DumpNodeBuilder({}).value(value), "", margin, CANONICAL)
    : dumps(value, { inline: true, width: view.options.width });
  return [{ start, end, text: gap + comments.join("") + written }];
}

/**
 * Throws if a path neither exists nor can be created, as when it leads through a scalar or skips an index of a list.
 */
export function checkSettablePath(view: DocumentView, path: Path): void {
  const { entries, value } = view.find(path);
  const depth = entries.length;
  const refuse = (reason: string, hint?: string): never =>
    refuseEdit(view, value, `${writePath(path)} cannot be set: ${reason}`, hint);
  const step = path[depth];
  if (step === undefined) return;
  const place = depth === 0 ? "the document" : writePath(path.slice(0, depth));
  if (value.kind !== Kind.Document && value.kind !== Kind.Null && !isContainerNode(value)) {
    refuse(`${place} is a single value`, "set that to {} or [] first");
  }
  if (isListNode(value)) {
    const { length } = value.children;
    if (toIndex(step) === undefined) refuse(`${place} is a list, and ${quoteForMessage(String(step))} is not an index`);
    if (toIndex(step) !== length) {
      refuse(`${place} has ${countWithNoun(length, "item")}`, `the index ${length} appends`);
    }
  }
  const created = path.slice(view.items.length === 0 || value.kind === Kind.Null ? depth : depth + 1);
  if (created.some((each) => typeof each === "number" && each > 0)) refuse("a new list starts at the index 0");
}

/** Nests a draft in a new map or list for each step of `path`: `["a", 0]` and `1` give the draft of `{ a: [1] }`. */
export function wrapInParents(path: Path, draft: DumpNode): DumpNode {
  return path.reduceRight<DumpNode>(
    (inner, step) => ({ keys: typeof step === "number" ? undefined : [writeName(step)], values: [inner] }),
    draft,
  );
}

/**
 * Returns the splices for one set, insert or delete, in the style of the text around it. `policy` says what becomes of
 * a deleted entry's comments.
 */
export function splicesForChange(
  view: DocumentView,
  { kind, path, value: plain }: Change,
  policy: CommentPolicy,
): Splice[] {
  if (path.length === 0) return rewriteAll(view, plain);
  const found = view.find(kind === "insert" ? path.slice(0, -1) : path);
  const depth = found.entries.length;
  if (kind === "delete") return spliceOutEntry(view, found.entries.at(-1)!, policy);
  if (depth === path.length) {
    const draft = draftReplacement(view, found.value, applyReferenceStyle(view, found.value, plain));
    return replaceValue(view, found.entries.at(-1)!, draft);
  }

  const isList = isListNode(found.value) || (view.items.length === 0 && typeof path[0] === "number");
  const step = isList ? toIndex(path[depth]!)! : String(path[depth]);
  const items = isList ? found.value.children : [];
  const neighbour = items[Math.max((step as number) - 1, 0)];
  const value = applyReferenceStyle(view, neighbour ? valueNodeOf(neighbour) : found.value, plain);
  const entry = wrapInParents([step, ...path.slice(depth + 1)], new DumpNodeBuilder({}).value(value));
  // Empty brackets on one line show no style, so they are replaced with what `dumps` would write.
  const { start, end } = found.value;
  const isBare =
    end - start <= 3 && /^(\{ ?\}|\[ ?\])$/.test(view.text.slice(start, end)) && !enclosingBrackets(found.value);
  if (isBare && depth > 0 && !startsLine(view.text, start)) {
    return replaceValue(view, found.entries.at(-1)!, applyQuoteStyle(view, found.value, entry));
  }
  if (neighbour) return insertBeside(view, neighbour, step === 0 ? "before" : "after", entry as ContainerNode);
  return appendEntry(view, found.value, entry as ContainerNode);
}
