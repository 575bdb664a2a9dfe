// A small document of its own around one path: the entry, its two neighbours, and the lines that open and close
// the maps and lists around them. An edit is made and checked there, and its parts then replace the old ones.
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
import { View } from "../view.js";

export interface ExcerptOptions {
  /** A new top-level key goes after the last pair, and not after the last module. */
  insertBeforeModules?: boolean;
}

// Stands for the text that follows, so that the excerpt's end is not taken for the file's.
const MORE_TEXT_MARKER = "#\n";

/** A large neighbour is there only to show the style, so one of its entries will do. */
function abridge(content: string | TextSection, end: 0 | -1): string {
  return typeof content === "string"
    ? content
    : content.head + abridge(content.parts.at(end)!.content, end) + content.tail;
}

/** The index of the part that a step names. For a new key or item, the one that it will follow. */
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

export class EditExcerpt {
  readonly text: string;
  /** The path as it leads into the excerpt. */
  readonly path: Path;
  readonly #section: TextSection;
  /** How many steps lead to that section. */
  readonly #depth: number;
  /** The parts that may change, and the text around them that may not. */
  readonly #first: number;
  readonly #count: number;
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

    // An edit inside the entry concerns no neighbour.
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

  /** Takes the edited parts into the section. Returns false, and changes nothing, if they might not fit the parts around them. */
  commit(edited: View): boolean {
    const section = this.#section;
    const [start, end] = [this.#before.length, edited.text.length - this.#after.length];
    if (start >= end || !edited.text.startsWith(this.#before) || !edited.text.endsWith(this.#after)) return false;
    const isLast = this.#first + this.#count === section.parts.length && this.#after === "";
    const container = this.#depth === 0 ? topContainer(edited) : edited.find(this.path.slice(0, this.#depth)).value;
    if (containerSignature(edited, container) !== section.signature || !(isLast || isLineBreak(edited.text[end - 1])))
      return false;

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
