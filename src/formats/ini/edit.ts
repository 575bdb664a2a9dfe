// Changes an INI text in the forms that it already has, since each program reads only its own.
import type { Path } from "../../errors.js";
import { lineEnd, lineStart } from "../../text/lines.js";
import { lineMargin } from "../../text/margins.js";
import { applySplices, insertion } from "../../text/splice.js";
import { valuesEqual } from "../../values/equal.js";
import { leavesOf } from "../../values/leaves.js";
import { startsWith, type Change } from "../../values/path.js";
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
import { readIni, type IniPlace } from "./read.js";
import type { IniPair } from "./statement.js";
import { readFirstValue, writePair } from "./values.js";

/** Where a leaf is written. A list's scalars repeat their key. */
export function sectionAndKeyOf(path: Path): { section: Path; key: string; isItem: boolean } {
  const isItem = typeof path.at(-1) === "number" && typeof path.at(-2) === "string";
  const section = path.slice(0, isItem ? -2 : -1);
  return { section, key: String(path[section.length]), isItem };
}

/** Each method returns the new text. */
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

  #editorFor = (text: string): IniEditor => new IniEditor(text, this.#context);

  #placesIn = (path: Path): IniPlace[] => this.#places.filter((place) => startsWith(place.path.slice(1), path));

  #wantsList = (path: Path): boolean => this.#context.shape?.at(path).is("array") ?? false;

  #removePlaces = (places: IniPlace[]): string =>
    applySplices(
      this.#text,
      places.map((place) => removeLines(this.#text, place)),
    );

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

  /** A list that has maps or lists in it is a map with numbered keys. The entries that stay keep their lines and forms. */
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

  #delete(path: Path, places: IniPlace[]): string {
    const left =
      typeof path.at(-1) === "number"
        ? this.#placesIn(path.slice(0, -1)).filter((place) => !places.includes(place))
        : [];
    const last = left.length === 1 && !hasBrackets(left[0]!) ? left[0]!.pair : undefined;
    // What is left of a repeated key is a plain pair, which a schema splits at its commas.
    if (last && this.#wantsList(path.slice(0, -1))) {
      assertSplitsInto(String(last.value), [String(last.value)]);
    }
    return this.#removePlaces(places);
  }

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

  /** The pair's line up to its value. A key without a value gets a sign. */
  #headOf({ start, valueStart }: IniPair): string {
    const head = this.#text.slice(lineStart(this.#text, start), valueStart);
    return head + (!/[=:\s]$/.test(head) ? " = " : / [=:]$/.test(head) ? " " : "");
  }

  #write(pair: IniPair, leaf: unknown, tail: string): string {
    const head = this.#headOf(pair);
    // The rest of MySQL's `!include` line is its path.
    if (!/[=:]/.test(head)) return head + leafText(leaf);
    const quote = pair.isQuoted ? this.#text[pair.valueStart] : undefined;
    return writePair(leaf, { dialect: this.#dialect, head, tail, quote });
  }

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

  #insertBefore(pair: IniPair, leaf: unknown): string {
    const start = lineStart(this.#text, pair.start);
    return applySplices(this.#text, [insertion(start, `${this.#write(pair, leaf, `\n${this.#text.slice(start)}`)}\n`)]);
  }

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
      if (current.length === section.length && startsWith(current, section)) last = place;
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

export const editIni = (text: string, change: Change, context: ReadContext): string =>
  new IniEditor(text, context).edit(change);
