// Builds the small text that an edit runs on in place of a large one, and writes the result back.
import type { Path } from "../../errors.js";
import { isLineBreak } from "../../text/lines.js";
import { toIndex } from "../../values/path.js";
import {
  containerSignature,
  splitIntoParts,
  sectionText,
  topContainer,
  type SectionPart,
  type TextSection,
} from "./sections.js";
import { DocumentView } from "../view.js";

export interface ExcerptOptions {
  /** Whether a new top-level key goes after the last pair, and not after the last module. */
  insertBeforeModules?: boolean;
}

/** A comment that stands for the omitted text after an excerpt, so that its end is not taken for the file's. */
const MORE_TEXT_MARKER = "#\n";

/**
 * Returns a section's text with only its first (`0`) or last (`-1`) entry, at every depth. A large neighbour is in an
 * excerpt only to show the style, so one entry is enough.
 */
function abridge(content: string | TextSection, end: 0 | -1): string {
  return typeof content === "string"
    ? content
    : content.head + abridge(content.parts.at(end)!.content, end) + content.tail;
}

/**
 * Returns the index of the part that a path's step names or, if that does not exist, of the part that it would follow.
 */
function findPart(
  { parts, byName }: TextSection,
  step: string | number,
  { insertBeforeModules }: ExcerptOptions = {},
): { index: number; exists: boolean } {
  const part = byName?.get(String(step));
  const index = byName ? (part ? parts.indexOf(part) : parts.length) : (toIndex(step) ?? parts.length);
  if (index < parts.length) return { index, exists: true };
  const lastPair = insertBeforeModules ? parts.findLastIndex(({ isModule }) => !isModule) : -1;
  return { index: lastPair < 0 ? parts.length - 1 : lastPair, exists: false };
}

/**
 * A small valid text around one path: the entry, its two neighbours, and the lines that open and close the maps and
 * lists around them. An edit is made and checked there, and `commit` writes it back.
 */
export class EditExcerpt {
  readonly text: string;
  /** The path inside the excerpt. A list's indexes differ from the whole text's, since earlier items are left out. */
  readonly path: Path;
  /** The innermost section along the path, whose parts the edit replaces. */
  readonly #section: TextSection;
  /** The number of the path's steps that lead to `#section`. */
  readonly #depth: number;
  /** The index of the first part that the edit may change. `#count` parts may change in all. */
  readonly #first: number;
  readonly #count: number;
  /** The text before those parts, which the edit must leave as it is. The same holds for `#after`. */
  readonly #before: string;
  readonly #after: string;

  constructor(root: TextSection, path: Path, options?: ExcerptOptions) {
    let [section, depth, before, after, hasMore] = [root, 0, root.head, root.tail, false];
    let { index, exists } = findPart(section, path[0]!, options);
    const steps = [...path];
    for (let inner; exists && depth + 1 < path.length && typeof (inner = section.parts[index]!.content) !== "string";) {
      if (!section.byName) steps[depth] = 0;
      hasMore ||= index + 1 < section.parts.length;
      [section, before, after] = [inner, before + inner.head, inner.tail + after];
      ({ index, exists } = findPart(section, path[++depth]!));
    }

    // An edit inside the entry's value does not need the neighbours.
    const isInside = exists && depth + 1 < path.length;
    const [previous, next] = isInside ? [] : [section.parts[index - 1]?.content, section.parts[index + 1]?.content];
    hasMore ||= isInside && index + 1 < section.parts.length;
    this.#first = typeof previous === "string" ? index - 1 : index;
    this.#count = index - this.#first + (typeof next === "string" ? 2 : 1);
    this.#before = before + (typeof previous === "object" ? abridge(previous, -1) : "");
    this.#after = (typeof next === "object" ? abridge(next, 0) : "") + after + (hasMore ? MORE_TEXT_MARKER : "");
    const middle = section.parts
      .slice(this.#first, this.#first + this.#count)
      .map(({ content }) => sectionText(content));
    const item = section.byName ? undefined : toIndex(path[depth]!);
    if (item !== undefined) steps[depth] = item - index + (previous === undefined ? 0 : 1);
    [this.text, this.path, this.#section, this.#depth] = [
      this.#before + middle.join("") + this.#after,
      steps,
      section,
      depth,
    ];
  }

  /**
   * Replaces the excerpt's parts in the section with those of `edited`. Returns `false`, and changes nothing, if they
   * might not fit the text around them: for example, if their column changed or a new key exists elsewhere.
   */
  commit(edited: DocumentView): boolean {
    const section = this.#section;
    const [start, end] = [this.#before.length, edited.text.length - this.#after.length];
    if (start >= end || !edited.text.startsWith(this.#before) || !edited.text.endsWith(this.#after)) return false;
    const isLast = this.#first + this.#count === section.parts.length && this.#after === "";
    const container = this.#depth === 0 ? topContainer(edited) : edited.find(this.path.slice(0, this.#depth)).value;
    if (containerSignature(edited, container) !== section.signature || !(isLast || isLineBreak(edited.text[end - 1]))) {
      return false;
    }

    const entries = edited.entriesOf(container).filter((entry) => start <= entry.start && entry.start < end);
    const parts = splitIntoParts(edited, entries, start, end);
    const old = section.parts.slice(this.#first, this.#first + this.#count);
    const { byName } = section;
    // The edit saw only the neighbours, so a new name may exist elsewhere in the map.
    const clashes = ({ name }: SectionPart): boolean =>
      byName?.has(name!) === true && !old.includes(byName.get(name!)!);
    if (parts.length === 0 || parts.some(clashes)) return false;
    section.parts.splice(this.#first, this.#count, ...parts);
    for (const { name } of old) byName?.delete(name!);
    for (const part of parts) byName?.set(part.name!, part);
    return true;
  }
}
