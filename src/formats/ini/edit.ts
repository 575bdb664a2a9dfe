// Changes an INI text in the forms that it already has, since each program reads only its own.
import type { Path } from "../../errors.js";
import { lineEnd, lineStart } from "../../text/lines.js";
import { lineMargin } from "../../text/margins.js";
import { applySplices, insertion } from "../../text/splice.js";
import { valuesEqual } from "../../values/equal.js";
import { leavesOf } from "../../values/leaves.js";
import { pathStartsWith, type Change } from "../../values/path.js";
import { isCollection } from "../../values/value.js";
import type { ReadContext } from "../format.js";
import { splitListText, leafText } from "../shared.js";
import { editContinuedValue, removeLines } from "./continued.js";
import { detectDialect, GIT_SUBSECTION, type Dialect } from "./dialect.js";
import {
  assertSplitsInto,
  fitOnLines,
  chooseListForm,
  hasBrackets,
  isItemPlace,
  joinListItems,
  type ListForm,
} from "./lists.js";
import { readIni } from "./read.js";
import type { IniPlace, IniPair } from "./statement.js";
import { readFirstValue, writePair } from "./values.js";

/**
 * Returns the section and the key under which the leaf at `path` is written, and whether it is a list's item: `["a",
 * "b", 0]` is an item of the key `b` in the section `a`.
 */
export function sectionAndKeyOf(path: Path): { section: Path; key: string; isItem: boolean } {
  const isItem = typeof path.at(-1) === "number" && typeof path.at(-2) === "string";
  const section = path.slice(0, isItem ? -2 : -1);
  return { section, key: String(path[section.length]), isItem };
}

/**
 * An editor for one INI text. It never changes that text: an edit returns a new one, and a further step needs a new
 * editor.
 */
class IniEditor {
  readonly #text: string;
  readonly #context: ReadContext;
  readonly #dialect: Dialect;
  readonly #places: IniPlace[];

  constructor(text: string, context: ReadContext) {
    this.#text = text;
    this.#context = context;
    this.#places = readIni(text, context).places;
    this.#dialect = detectDialect(text, context.filename);
  }

  /** Returns an editor for another text, with the same context. */
  #editorFor = (text: string): IniEditor => new IniEditor(text, this.#context);

  /** Returns the places at and under `path`. */
  #placesIn = (path: Path): IniPlace[] => this.#places.filter((place) => pathStartsWith(place.path.slice(1), path));

  /** Returns whether the schema expects a list at `path`. */
  #wantsList = (path: Path): boolean => this.#context.shape?.at(path).is("array") ?? false;

  /** Returns the text without the lines of these places. */
  #removePlaces = (places: IniPlace[]): string =>
    applySplices(
      this.#text,
      places.map((place) => removeLines(this.#text, place)),
    );

  /** Returns the text with one entry set, inserted or deleted. Throws if the file's dialect cannot hold the result. */
  edit({ kind, path, value }: Change): string {
    const places = this.#placesIn(path);
    const [first] = places;
    const pair = first?.path.length === path.length + 1 ? first.pair : undefined;
    if (kind === "delete") return this.#delete(path, places);
    if (pair && !isCollection(value)) {
      return kind === "insert" ? this.#insertBefore(pair, value) : this.#set(pair, value);
    }
    if (Array.isArray(value) && !value.some(isCollection) && typeof path.at(-1) === "string") {
      const form = chooseListForm(pair, places, this.#places, this.#dialect, this.#wantsList(path));
      const items = value.map(leafText);
      // A new list has no form of its own to keep, so it takes `[]` where lines cannot hold its items.
      const needsBrackets = form === "brackets" || (form === "lines" && !pair && !fitOnLines(items));
      if (!needsBrackets) return this.#setList(path, items, form);
    }
    if (!isCollection(value) || Object.keys(value).length === 0) {
      return this.#editorFor(this.#removePlaces(places)).#add(path, value);
    }
    if (Array.isArray(value) && !value.some(isCollection)) {
      return leavesOf(value, path).reduce(
        (text, leaf) => this.#editorFor(text).#add(...leaf),
        this.#removePlaces(places),
      );
    }
    return this.#setMap(path, value, places);
  }

  /**
   * Returns the text with a map at `path`, whose old value is at `places`. Entries that stay keep their lines and
   * forms. A list that holds maps or lists is written as a map with numbered keys.
   */
  #setMap(path: Path, value: object, places: IniPlace[]): string {
    const gone = places.filter(({ path: own, pair }) => {
      const key = own[path.length + 1];
      return key === undefined ? pair !== undefined : typeof key === "number" || !Object.hasOwn(value, key);
    });
    return Object.entries(value).reduce((text, [key, each]) => {
      const step = Array.isArray(value) && Array.isArray(each) ? Number(key) : key;
      return this.#editorFor(text).edit({ kind: "set", path: [...path, step], value: each });
    }, this.#removePlaces(gone));
  }

  /**
   * Returns the text without the entry at `path`, which is at `places`. Throws if that leaves one item of a list which
   * a schema would split further.
   */
  #delete(path: Path, places: IniPlace[]): string {
    const left =
      typeof path.at(-1) === "number"
        ? this.#placesIn(path.slice(0, -1)).filter((place) => !places.includes(place))
        : [];
    const last = left.length === 1 && !hasBrackets(left[0]!) ? left[0]!.pair : undefined;
    // A repeated key with one item left is a plain pair, which a schema splits at its commas.
    if (last && this.#wantsList(path.slice(0, -1))) {
      assertSplitsInto(String(last.value), [String(last.value)]);
    }
    return this.#removePlaces(places);
  }

  /** Returns the text with the entry at `path` replaced by a list in the given form, or with that list added. */
  #setList(path: Path, items: string[], form: ListForm): string {
    const [first, ...others] = this.#placesIn(path);
    const pair = first?.path.length === path.length + 1 || (first && isItemPlace(first)) ? first.pair : undefined;
    const gone = pair ? others : this.#placesIn(path);
    if (!pair || gone.length > 0) {
      const cleared = this.#removePlaces(gone);
      return this.#editorFor(pair ? cleared : this.#editorFor(cleared).#add(path, "")).#setList(path, items, form);
    }
    if (form === "repeated" && items.length > 1) {
      return items
        .slice(1)
        .reduce(
          (text, item, index) => this.#editorFor(text).#add([...path, index + 1], item),
          this.#set(pair, items[0]),
        );
    }
    return this.#set(pair, joinListItems(items, String(pair.value), form), form === "lines");
  }

  /** Returns the pair's line up to its value. For a key without a value, it adds ` = `. */
  #headOf({ start, valueStart }: IniPair): string {
    const head = this.#text.slice(lineStart(this.#text, start), valueStart);
    return head + (!/[=:\s]$/.test(head) ? " = " : / [=:]$/.test(head) ? " " : "");
  }

  /**
   * Returns the pair's line with a new value, in the old quotes if possible. `tail` is the text that will follow it.
   */
  #write(pair: IniPair, leaf: unknown, tail: string): string {
    const head = this.#headOf(pair);
    // The rest of MySQL's `!include` line is its path.
    if (!/[=:]/.test(head)) return head + leafText(leaf);
    const quote = pair.isQuoted ? this.#text[pair.valueStart] : undefined;
    return writePair(leaf, { dialect: this.#dialect, head, tail, quote });
  }

  /**
   * Returns the text with a pair's value replaced by `leaf`. `isList` says that the leaf is a list with an item on each
   * line.
   */
  #set(pair: IniPair, leaf: unknown, isList = false): string {
    const [text, value] = [this.#text, leafText(leaf)];
    if (value === pair.value) return text;
    const start = lineStart(text, pair.start);
    // In a list, blank lines mean nothing, so they may stay.
    if (pair.lines && value && (isList || value.includes("\n"))) {
      const edited = applySplices(text, editContinuedValue(text, pair, value.split("\n")));
      const read = String(readFirstValue(edited.slice(start)).value);
      if (isList ? valuesEqual(splitListText(read), splitListText(value)) : read === value) return edited;
    }
    const gap = /[;#]/.test(text[pair.end] ?? "") ? " " : "";
    const written = this.#write(pair, leaf, gap + text.slice(pair.end));
    if (isList && written.endsWith('"') && !value.endsWith('"')) {
      throw new Error("an item of this list cannot stand on a line of its own");
    }
    return applySplices(text, [{ start, end: pair.end, text: written + gap }]);
  }

  /** Returns the text with a new item above `pair`, under the same key. */
  #insertBefore(pair: IniPair, leaf: unknown): string {
    const start = lineStart(this.#text, pair.start);
    return applySplices(this.#text, [insertion(start, `${this.#write(pair, leaf, `\n${this.#text.slice(start)}`)}\n`)]);
  }

  /**
   * Returns the text with a new pair for `path`, after the last item of its list or the last pair of its section. The
   * pair imitates its neighbours, and a missing section is added at the end.
   */
  #add(path: Path, leaf: unknown): string {
    const [text, dialect] = [this.#text, this.#dialect];
    const { section, key, isItem } = sectionAndKeyOf(path);
    const header = section.join(".");
    if (dialect !== "plain" && section.length === 0) throw new Error("in this file, a key needs a section");
    if (
      dialect === "git" &&
      !(/^[a-z][a-z\d-]*$/i.test(key) && (/^[a-z\d.-]+$/i.test(header) || GIT_SUBSECTION.test(header)))
    ) {
      throw new Error("git allows only letters, digits and - in a name");
    }
    const sibling = isItem ? this.#placesIn([...section, key]).findLast(({ pair }) => pair) : undefined;
    let current: Path = [];
    let last: IniPlace | undefined;
    for (const place of this.#places) {
      if (!place.pair) current = place.path.slice(1);
      if (current.length === section.length && pathStartsWith(current, section)) last = place;
    }
    last = sibling ?? last;
    const model = last?.pair ?? this.#places.find(({ pair }) => pair)?.pair;
    const margin =
      model && (last?.pair || dialect === "git")
        ? lineMargin(text, model.start)
        : last
          ? lineMargin(text, last.start)
          : "";
    const name = sibling?.pair!.key ?? (isItem ? `${key}[]` : key);
    const head = margin + name + (model && /\S=$/.test(this.#headOf(model)) ? "=" : " = ");
    const at = last ? lineEnd(text, last.end) : section.length === 0 ? 0 : text.length;
    const line = writePair(leaf, { dialect, head, tail: `${last ? "" : "\n"}${text.slice(at)}` });
    const opening = `${/[^\r\n]$/.test(text) ? "\n" : ""}${text ? "\n" : ""}[${header}]\n`;
    return applySplices(text, [insertion(at, last ? `\n${line}` : `${section.length === 0 ? "" : opening}${line}\n`)]);
  }
}

/** Returns an INI text with one change applied, in the forms that the text already uses. */
export const editIni = (text: string, change: Change, context: ReadContext): string =>
  new IniEditor(text, context).edit(change);
