// Puts a map's or a list's entries into another order. Each takes its comments along, and blank lines stay.
import { readEntryName } from "../../load/tree-object.js";
import type { Path } from "../../errors.js";
import { Kind } from "../../syntax/generated/kind.js";
import { afterLineBreak, lineStart, startsLine } from "../../text/lines.js";
import {
  enclosingBrackets,
  isBlock,
  isBracketed,
  isContainerNode,
  isListNode,
  valueNodeOf,
  type SyntaxNode,
} from "../../syntax/tree.js";
import { temporalType } from "../../values/date.js";
import { EnumMember, EnumRef } from "../../values/enum.js";
import { valueAt, withChange, writePath } from "../../values/path.js";
import { Temporal } from "../../values/temporal.js";
import { isCollection } from "../../values/value.js";
import { refuseUnsafeEdit, applyLayoutOnly, tryEdit, reformatAlongPath } from "./apply.js";
import { refuseEdit } from "./change.js";
import { moveBlockBelowBullet, expandBrackets } from "./own-lines.js";
import { commentsAbove, ownedLinesEnd, gapUnderLicence, ownedLinesStart } from "../style/ownership.js";
import { mayFollowBullet } from "./remove.js";
import type { Splice } from "../../text/splice.js";
import { afterBlankLines, afterComma, endsLine } from "../../text/margins.js";
import { DocumentView } from "../view.js";

/**
 * An entry's range with its comments, and its text in pieces. In a reordering, `margin` and `comma` stay in their
 * place, and the other pieces move.
 */
interface EntryText {
  start: number;
  end: number;
  /** The white space before the entry, which is empty if the entry does not start its line. */
  margin: string;
  /** The comments directly above the entry. */
  above: string[];
  /** The entry itself, from its key or bullet to the end of its value. */
  body: string;
  comma: string;
  /** The text from after the comma to the end of the entry's last comment. */
  trailing: string;
}

/** Splits an entry's text into its leading comments, margin, body, comma and trailing comments. */
function splitEntryText(view: DocumentView, entry: SyntaxNode): EntryText {
  const { text } = view;
  const start = startsLine(text, entry.start) ? ownedLinesStart(view, entry) : entry.start;
  const margin = text.slice(Math.max(start, lineStart(text, entry.start)), entry.start);
  const comma = afterComma(text, entry.end);
  const end = endsLine(text, comma) ? ownedLinesEnd(view, entry) : comma;
  const slice = (from: number, to: number): string => text.slice(from, to).replace(/\r\n?/g, "\n");
  return {
    start,
    end,
    margin,
    above: commentsAbove(view, entry).map((comment) => slice(comment.start, comment.end)),
    body: slice(entry.start, entry.end),
    comma: slice(entry.end, comma),
    trailing: slice(comma, end),
  };
}

/**
 * Returns `trailing` with the lines that continue its comment moved right by `columns`, or left by one if that is
 * negative, so that they stay aligned when the entry gains or loses a comma. A `#` at the start gets a space before it.
 */
function shiftContinuedComment(trailing: string, columns: number): string {
  const isContinued = /^[^\n#]*#/.test(trailing) && columns !== 0;
  const spaced = isContinued
    ? trailing.replace(/(?<=\n[ \t]*?) ?#/g, (found) => (columns > 0 ? " ".repeat(columns) + found : "#"))
    : trailing;
  return spaced.replace(/^#/, " #");
}

/**
 * Returns the splices that must be applied before entries can swap their text. They expand brackets that hold comments
 * or blocks, or move a block below its bullet if its new first entry cannot follow a bullet.
 */
function prepareLayout(view: DocumentView, container: SyntaxNode, entries: SyntaxNode[], order: number[]): Splice[] {
  const { text } = view;
  const first = entries[0]!;
  if (isBracketed(first.parent!)) {
    const needsLines =
      view.commentsIn(container.start, container.end).length > 0 ||
      entries.some((entry) => isBlock(valueNodeOf(entry)));
    return needsLines ? expandBrackets(view, first.parent!) : [];
  }
  const incoming = entries[order[0]!]!;
  const fitsBullet = commentsAbove(view, incoming).length === 0 && mayFollowBullet(text, incoming);
  const last = entries.at(-1)!;
  const brackets = endsLine(text, afterComma(text, last.end)) ? undefined : enclosingBrackets(last);
  return brackets
    ? expandBrackets(view, brackets)
    : fitsBullet || !isBlock(first.parent!)
      ? []
      : moveBlockBelowBullet(text, first.parent!);
}

/**
 * Reorders the entries of the map or list at `path`, each with its comments. `order` has the old index for each new
 * place: `[2, 0, 1]` moves the last of three entries to the front.
 */
export function reorder(original: DocumentView, path: Path, order: number[]): DocumentView {
  let view = original;
  if (order.every((source, index) => source === index)) return view;
  const find = (): [SyntaxNode, SyntaxNode[]] => {
    const { value } = view.find(path);
    return [value, view.entriesOf(value)];
  };
  // Two rounds are needed, since expanding the brackets around a block may leave that block beside its bullet.
  for (let round = 0; round < 2; round++) view = applyLayoutOnly(view, path, prepareLayout(view, ...find(), order));

  const [container, entries] = find();
  const entryTexts = entries.map((entry) => splitEntryText(view, entry));
  // A module keeps a blank line on either side.
  const gapAfter = (index: number): string => {
    const touchesModule = (at: (place: number) => number | undefined): boolean =>
      [index, index + 1].some((place) => entries[at(place) ?? -1]?.kind === Kind.Module);
    const below = afterLineBreak(view.text, entryTexts[index]!.end);
    const touchesNext = below < view.text.length && afterBlankLines(view.text, below) === below;
    return touchesNext && touchesModule((place) => order[place]) && !touchesModule((place) => place) ? "\n" : "";
  };
  const splices = entryTexts.map(({ start, end, margin, comma }, index): Splice => {
    const { above, body, trailing, comma: oldComma } = entryTexts[order[index]!]!;
    const lines = [...above, body].map((line) => margin + line).join("\n");
    const gap = above.length > 0 ? gapUnderLicence(view, entries[index]!) : "";
    return {
      start,
      end,
      text: gap + lines + comma + shiftContinuedComment(trailing, comma.length - oldComma.length) + gapAfter(index),
    };
  });
  const old = valueAt(view.object, path);
  const value = isListNode(container) ? order.map((source) => (old as unknown[])[source]) : old;
  const edited = tryEdit(view, splices, withChange(view.object, { kind: "set", path, value }));
  return reformatAlongPath(original, path, edited ?? refuseUnsafeEdit(view, path));
}

/**
 * Returns the rank of a scalar's type, and the key that orders scalars of that rank. The order is `null`, booleans,
 * numbers, strings and enum members, other dates and times, and zoned ones. Throws for a map or a list.
 */
function sortKeyOf(value: unknown): [kind: number, key: number | bigint | string] {
  if (value === null || typeof value === "boolean") return [value === null ? 0 : 1, Number(value)];
  if (typeof value === "number" || typeof value === "bigint") return [2, value];
  if (temporalType(value) === "ZonedDateTime") return [5, (value as Temporal.ZonedDateTime).epochNanoseconds];
  if (value instanceof EnumRef || value instanceof EnumMember) return [3, value.name];
  if (isCollection(value)) throw new TypeError("sort needs a function that compares, for a list of maps or lists");
  return [typeof value === "string" ? 3 : 4, String(value)];
}

/**
 * Compares two scalars for the default sort: by type, and then numbers by size, strings by their UTF-16 units, and
 * dates by time.
 */
function compareScalars(a: unknown, b: unknown): number {
  const [[aKind, aKey], [bKind, bKey]] = [sortKeyOf(a), sortKeyOf(b)];
  return aKind - bKind || (aKey < bKey ? -1 : aKey > bKey ? 1 : 0);
}

/**
 * Returns the indexes of the entries at `path` in sorted order, for `reorder`: a map's by key, and a list's by value.
 * Throws if there is no map or list.
 */
export function sortedOrder(view: DocumentView, path: Path, compare = compareScalars): number[] {
  const { entries, value } = view.find(path);
  if (entries.length < path.length) refuseEdit(view, value, `there is nothing at ${writePath(path)}`);
  if (!isContainerNode(value) && value.kind !== Kind.Document) {
    refuseEdit(view, value, `${writePath(path)} is a single value, so it cannot be sorted`);
  }
  const keys = isListNode(value)
    ? (view.load(value) as unknown[])
    : view.entriesOf(value).map((entry) => readEntryName(view.text, entry));
  return keys.map((_, index) => index).toSorted((a, b) => compare(keys[a], keys[b]));
}
