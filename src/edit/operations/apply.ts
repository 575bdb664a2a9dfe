// Applies an edit to a view, and accepts the result only if it loads to the expected value.
//
// 1. change.ts turns the edit into splices, through insert.ts, remove.ts or replace.ts.
// 2. `tryEdit` applies them, loads the new text, and compares its value with the expected one. If that fails in
// brackets, the outermost brackets are written anew. If that fails too, the edit throws.
// 3. reformat.ts lays out the brackets along the path again where needed, which is checked in the same way.
//
// The other operations, such as sorting and setting comments, make their own splices and use the same check. In this
// folder, splices that a function returns are still unchecked, and a view that it returns has passed the check.
//
// A continued comment is a trailing comment that goes on below, at the same column:
//     port: 80 # the first line
//              # and its continuation
import { readEntryName } from "../../load/tree-object.js";
import { ModCFGSyntaxError, type Path } from "../../errors.js";
import {
  findContinuationLines,
  gapBeforeContinued,
  marginUnder,
  wouldBeContinued,
} from "../../comments/continuation.js";
import { Kind } from "../../syntax/generated/kind.js";
import { lineEnd, lineStart, skipToToken, startsLine } from "../../text/lines.js";
import { isBracketed, valueNodeOf, type SyntaxNode } from "../../syntax/tree.js";
import { valuesEqual } from "../../values/equal.js";
import { valueAt, withChange, writePath, type Change } from "../../values/path.js";
import { refuseEdit, splicesForChange } from "./change.js";
import { reformatSplices } from "./reformat.js";
import { spliceOutEntry, type CommentPolicy } from "./remove.js";
import { applySplices, insertion, type Splice } from "../../text/splice.js";
import { DocumentView } from "../view.js";

/** A change whose `value` is what the document will load, with enum references resolved. */
export interface Edit extends Change {
  /** The same value with its enum references unresolved, which is the form that is written into the text. */
  written?: unknown;
}

/**
 * Returns the extra splices needed where `splices` move a trailing comment sideways. The lines that continue the
 * comment move with it, and a space is added if it would line up with an unrelated comment below.
 */
function realignComments(view: DocumentView, splices: Splice[]): Splice[] {
  const { text } = view;
  const trailingComments = new Set(splices.flatMap(({ end }) => view.commentsIn(end, lineEnd(text, end))));
  return [...trailingComments].flatMap(({ start }) => {
    if (startsLine(text, start)) return [];
    const lines = findContinuationLines(text, start);
    const below = lineEnd(text, start);
    const last = lines.at(-1) ?? view.commentsIn(below, skipToToken(text, below))[0]?.start;
    if (last === undefined) return [];
    const isTouched = (splice: Splice): boolean =>
      splice.end > start && splice.start <= last && (splice.text !== "" || splice.start < splice.end);
    if (splices.some(isTouched)) return [];
    const above = applySplices(
      text.slice(0, start),
      splices.filter((splice) => splice.end <= start),
    );
    const code = above.slice(lineStart(above, above.length));
    if (lines.length === 0) return wouldBeContinued(text, code, start) ? [insertion(start, " ")] : [];
    const gap = gapBeforeContinued(text, code, start);
    return [
      insertion(start, gap),
      ...lines.map((line) => ({ start: lineStart(text, line), end: line, text: marginUnder(code + gap) })),
    ];
  });
}

/**
 * Applies splices, and returns the new view if it loads to `expected` and the data that no path reaches is unchanged.
 * Returns `undefined` otherwise, also for a syntax error. Throws if the text exceeds a limit, such as `maxSize`.
 */
export function tryEdit(view: DocumentView, splices: Splice[], expected: unknown): DocumentView | undefined {
  try {
    const edited = new DocumentView(
      applySplices(view.text, [...splices, ...realignComments(view, splices)]),
      view.options,
    );
    return valuesEqual(edited.object, expected) && valuesEqual(edited.contents.rest, view.contents.rest)
      ? edited
      : undefined;
  } catch (error) {
    if (!(error instanceof ModCFGSyntaxError) || error.code.startsWith("too-")) throw error;
    return undefined;
  }
}

/** Throws the error for an edit at `path` that cannot be written without changing other values. */
export function refuseUnsafeEdit(view: DocumentView, path: Path): never {
  const reason = `${writePath(path) || "this"} cannot be changed without disturbing its neighbours`;
  return refuseEdit(view, view.find(path).value, reason, "format the file first");
}

/**
 * Applies splices that change only the layout or the comments. Throws an error at `path` if they would change a value.
 */
export function applyLayoutOnly(view: DocumentView, path: Path, splices: Splice[]): DocumentView {
  return splices.length === 0 ? view : (tryEdit(view, splices, view.object) ?? refuseUnsafeEdit(view, path));
}

/**
 * Returns `edited` with the brackets and bullets along the path laid out again where the edit calls for that. `path`
 * leads to the edit in `old`, and `newPath` in `edited`. Returns `edited` as it is if the new layout would change a
 * value.
 */
export function reformatAlongPath(old: DocumentView, path: Path, edited: DocumentView, newPath = path): DocumentView {
  const splices = edited === old ? [] : reformatSplices(old, path, edited, newPath);
  return (splices.length > 0 && tryEdit(edited, splices, edited.object)) || edited;
}

/**
 * Removes the earlier pairs that have the same key as the entry at `path`. With `duplicateKeys: "last"`, deleting or
 * renaming that entry would otherwise expose them.
 */
export function removeEarlierDuplicates(view: DocumentView, path: Path, policy: CommentPolicy): DocumentView {
  const entry = view.find(path).entries.at(-1)!;
  const hasSameName = (other: SyntaxNode): boolean =>
    readEntryName(view.text, other) === readEntryName(view.text, entry);
  const first = entry.kind === Kind.Pair ? entry.parent!.children.find(hasSameName)! : entry;
  const edited = first === entry ? undefined : tryEdit(view, spliceOutEntry(view, first, policy), view.object);
  return edited ? removeEarlierDuplicates(edited, path, policy) : view;
}

/**
 * Makes one set, insert or delete, and returns the checked result. `policy` says what becomes of a deleted entry's
 * comments. Throws if the edit cannot be made without changing other values.
 */
export function applyEdit(view: DocumentView, edit: Edit, policy: CommentPolicy): DocumentView {
  if (edit.kind === "delete") view = removeEarlierDuplicates(view, edit.path, policy);
  const expected = withChange(view.items.length === 0 ? undefined : view.object, edit);
  const change = { ...edit, value: edit.written };
  const edited = tryEdit(view, splicesForChange(view, change, policy), expected);
  // An insert or a delete uses the parent's path, since its own leads to another entry in one of the two texts.
  if (edited) return reformatAlongPath(view, edit.kind === "set" ? edit.path : edit.path.slice(0, -1), edited);

  // In brackets, indentation is free, so the edit may have made a neighbour part of another entry's block. The fallback
  // writes the outermost brackets along the path anew.
  const { entries } = view.find(edit.path);
  const path = edit.path.slice(
    0,
    entries.slice(0, edit.path.length - 1).findIndex((entry) => isBracketed(valueNodeOf(entry))) + 1,
  );
  const unresolved = new DocumentView(view.text, { ...view.options, enums: undefined }).object;
  const whole: Change = { kind: "set", path, value: valueAt(withChange(unresolved, change), path) };
  const mayRewrite =
    path.length > 0 ||
    (view.item ? isBracketed(view.top) : view.items.length === 1 && isBracketed(view.syntax.root.children[0]!));
  const rewritten = mayRewrite ? tryEdit(view, splicesForChange(view, whole, "keep-comments"), expected) : undefined;
  return rewritten ?? refuseUnsafeEdit(view, edit.path);
}
