// Applies splices, and accepts the result only if it loads to the expected value.
import { nameOf } from "../../load/tree-object.js";
import { ModCFGSyntaxError, type Path } from "../../errors.js";
import { continuationOf, gapBeforeContinued, marginUnder, wouldBeContinued } from "../../comments/continuation.js";
import { Kind } from "../../syntax/generated/kind.js";
import { lineEnd, lineStart, skipToToken, startsLine } from "../../text/lines.js";
import { isBracketed, valueOf, type SyntaxNode } from "../../syntax/tree.js";
import { valuesEqual } from "../../values/equal.js";
import { valueAt, withChange, writePath, type Change } from "../../values/path.js";
import { refuseEdit, splicesForChange } from "./change.js";
import { reformatSplices } from "./reformat.js";
import { spliceOutEntry, type CommentPolicy } from "./remove.js";
import { applySplices, insertion, type Splice } from "../../text/splice.js";
import { View } from "../view.js";

/** A change with its value in two forms: as the document will load it, and with its references unresolved. */
export interface Edit extends Change {
  written?: unknown;
}

/** Keeps the lines of a continued comment under its first, where the splices move that, and other comments apart from it. */
function realignComments(view: View, splices: Splice[]): Splice[] {
  const { text } = view;
  const trailingComments = new Set(splices.flatMap(({ end }) => view.commentsIn(end, lineEnd(text, end))));
  return [...trailingComments].flatMap(({ start }) => {
    if (startsLine(text, start)) return [];
    const lines = continuationOf(text, start);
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

/** The edited text, if its `contents` are as expected. */
export function tryEdit(view: View, splices: Splice[], expected: unknown): View | undefined {
  try {
    const edited = new View(applySplices(view.text, [...splices, ...realignComments(view, splices)]), view.options);
    return valuesEqual(edited.object, expected) && valuesEqual(edited.contents.rest, view.contents.rest)
      ? edited
      : undefined;
  } catch (error) {
    if (!(error instanceof ModCFGSyntaxError) || error.code.startsWith("too-")) throw error;
    return undefined;
  }
}

export function refuseUnsafeEdit(view: View, path: Path): never {
  const reason = `${writePath(path) || "this"} cannot be changed without disturbing its neighbours`;
  return refuseEdit(view, view.find(path).value, reason, "format the file first");
}

/** For splices that change only the layout or the comments. */
export function applyLayoutOnly(view: View, path: Path, splices: Splice[]): View {
  return splices.length === 0 ? view : (tryEdit(view, splices, view.object) ?? refuseUnsafeEdit(view, path));
}

/** The edited text, with the brackets along the path laid out anew where that is due. */
export function reformatAlongPath(old: View, path: Path, edited: View, newPath = path): View {
  const splices = edited === old ? [] : reformatSplices(old, path, edited, newPath);
  return (splices.length > 0 && tryEdit(edited, splices, edited.object)) || edited;
}

/** With `duplicateKeys: "last"`, deleting or renaming a key would expose its earlier uses, so those are removed first. */
export function removeEarlierDuplicates(view: View, path: Path, policy: CommentPolicy): View {
  const entry = view.find(path).entries.at(-1)!;
  const hasSameName = (other: SyntaxNode): boolean => nameOf(view.text, other) === nameOf(view.text, entry);
  const first = entry.kind === Kind.Pair ? entry.parent!.children.find(hasSameName)! : entry;
  const edited = first === entry ? undefined : tryEdit(view, spliceOutEntry(view, first, policy), view.object);
  return edited ? removeEarlierDuplicates(edited, path, policy) : view;
}

export function applyEdit(view: View, edit: Edit, policy: CommentPolicy): View {
  if (edit.kind === "delete") view = removeEarlierDuplicates(view, edit.path, policy);
  const expected = withChange(view.items.length === 0 ? undefined : view.object, edit);
  const change = { ...edit, value: edit.written };
  const edited = tryEdit(view, splicesForChange(view, change, policy), expected);
  // The path of a deleted or inserted item leads to another one in one of the two texts.
  if (edited) return reformatAlongPath(view, edit.kind === "set" ? edit.path : edit.path.slice(0, -1), edited);

  // Where indentation is free, a neighbour can come to stand in another's block. Then the brackets are written anew.
  const { entries } = view.find(edit.path);
  const path = edit.path.slice(
    0,
    entries.slice(0, edit.path.length - 1).findIndex((entry) => isBracketed(valueOf(entry))) + 1,
  );
  const unresolved = new View(view.text, { ...view.options, enums: undefined }).object;
  const whole: Change = { kind: "set", path, value: valueAt(withChange(unresolved, change), path) };
  const mayRewrite =
    path.length > 0 ||
    (view.item ? isBracketed(view.top) : view.items.length === 1 && isBracketed(view.syntax.root.children[0]!));
  const rewritten = mayRewrite ? tryEdit(view, splicesForChange(view, whole, "keep-comments"), expected) : undefined;
  return rewritten ?? refuseUnsafeEdit(view, edit.path);
}
