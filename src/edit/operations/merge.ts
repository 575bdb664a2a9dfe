// Plans a merge as a series of sets, and joins two files' headers. copy-comments.ts brings the other comments.
import { isDirective } from "../../comments/header.js";
import { followsBlankLine } from "../../comments/owners.js";
import type { Path } from "../../errors.js";
import { readEntryName } from "../../load/tree-object.js";
import { Kind } from "../../syntax/generated/kind.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { afterLineBreak, textStart } from "../../text/lines.js";
import { afterBlankLines } from "../../text/margins.js";
import { Module } from "../../values/module.js";
import { valueAt } from "../../values/path.js";
import { isPlainObject } from "../../values/value.js";
import { DocumentView } from "../view.js";
import { dropIfPresent } from "./add-comments.js";
import { applyLayoutOnly } from "./apply.js";

/** The arguments of one call of `set`. */
type PlannedSet = [path: Path, value: unknown];

/**
 * Returns the sets that merge `next` into `old`: one for each place where the two are not both maps. Setting the whole
 * merged value at once could rewrite parts that `next` does not have.
 */
function planSets(old: unknown, next: unknown, path: Path): PlannedSet[] {
  if (!isPlainObject(old) || !isPlainObject(next)) return [[path, next]];
  return Object.entries(next).flatMap(([key, value]) => planSets(valueAt(old, [key]), value, [...path, key]));
}

/**
 * Returns the sets that merge `next` into a document's value `old`. A top-level name in `moduleNames` is set as a module
 * if it is new. A name that the document has already keeps its form.
 */
export function planMerge(old: unknown, next: unknown, moduleNames: string[]): PlannedSet[] {
  if (moduleNames.length === 0 || !isPlainObject(next)) return planSets(old, next, []);
  const modules = new Set(moduleNames);
  if (!isPlainObject(old)) {
    const items = Object.entries(next).map(([name, value]) =>
      modules.has(name) ? new Module(name, value as Module["contents"]) : { [name]: value },
    );
    return [[[], items]];
  }
  return planSets(old, next, []).map(([path, value]) => {
    const name = String(path[0]);
    const isNewModule = modules.has(name) && !Object.hasOwn(old, name);
    return [path, isNewModule ? new Module(name, value as Module["contents"]) : value];
  });
}

/** Returns the names of the modules that paths lead to. A chosen item has none. */
export function moduleNamesOf(view: DocumentView): string[] {
  const modules = view.entriesOf(view.top).filter(({ kind }) => kind === Kind.Module);
  return modules.map((node) => readEntryName(view.text, node));
}

/** Returns the offset of the first line that is neither the header's nor blank. */
function bodyStart({ text, owners }: DocumentView): number {
  const last = owners.header.at(-1);
  return afterBlankLines(text, last ? afterLineBreak(text, last.end) : textStart(text));
}

/** Returns a view of the same text without its header. */
export function withoutHeader(view: DocumentView): DocumentView {
  return new DocumentView(view.text.slice(bodyStart(view)), view.options);
}

/**
 * Adds the header of `from` below that of `view`. A paragraph or a line such as `#:schema` that both have, like a shared
 * licence, is not repeated.
 */
export function mergeHeaders(view: DocumentView, from: DocumentView): DocumentView {
  const { text, owners } = view;
  const sourceOf = ({ start, end }: SyntaxNode): string => from.text.slice(start, end).trimEnd();
  const missing = (comments: SyntaxNode[]): SyntaxNode[] => dropIfPresent(from, comments, view, owners.header);
  const paragraphs: SyntaxNode[][] = [[]];
  for (const comment of from.owners.header) {
    if (followsBlankLine(from.text, comment)) paragraphs.push([]);
    paragraphs.at(-1)!.push(comment);
  }
  const added = paragraphs
    .map((all) => missing(all).filter((each) => !isDirective(sourceOf(each)) || missing([each]).length > 0))
    .map((comments) => missing(comments).map(sourceOf).join("\n"))
    .filter(Boolean);
  if (added.length === 0) return view;
  const last = owners.header.at(-1);
  const end = view.items.length > 0 ? bodyStart(view) : text.length;
  const written = `${last ? "\n\n" : ""}${added.join("\n\n")}\n${view.items.length > 0 ? "\n" : ""}`;
  return applyLayoutOnly(view, [], [{ start: last?.end ?? textStart(text), end, text: written }]);
}
