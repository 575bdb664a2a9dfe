// The public face of editing. editor.ts does the work, and loads when the first document is created.
import type { Path, Position } from "../errors.js";
import type { TextOrBytes } from "../syntax/source.js";
import type { Value } from "../values/value.js";
import { loadEditor } from "./editor.deferred.js";
import type { Editor } from "./editor.js";
import type { CommentChanges, Comments } from "./operations/comments.js";
import type { InsertOptions } from "./options.js";
import type { DocumentOptions } from "./view.js";

/**
 * A text that can be changed by path, and that keeps its comments and layout. Paths lead into the `toObject` view of
 * its items. Each change is checked by loading its result, and one that throws leaves the document as it was.
 *
 * New text imitates the file's style, so a setting that the file does not show, such as `singleQuote` in a file without
 * quotes, cannot be followed. In rare layouts inside brackets, an edit would change which block a neighbour belongs to.
 * Then those brackets are rewritten, or the edit throws and asks for the file to be formatted.
 */
export class Document {
  readonly #editor: Editor;

  constructor(source: TextOrBytes, options: DocumentOptions = {}) {
    const { Editor } = loadEditor();
    this.#editor = new Editor(this, source, options);
  }

  /** Returns a copy of the value, or `undefined` if there is none. Without a path, it returns the whole. `T` is not checked. */
  get<T = Value>(path?: string | Path): NoInfer<T> | undefined;
  get(path?: string | Path): Value | undefined;
  get(path: string | Path = []): Value | undefined {
    return this.#editor.get(path);
  }

  /** Returns `true` if the path exists. */
  has(path: string | Path): boolean {
    return this.#editor.has(path);
  }

  /** Returns where the value starts, or `undefined` if there is none. */
  locate(path: string | Path): Position | undefined {
    return this.#editor.locate(path);
  }

  /**
   * Sets a value, and creates missing parents. The index one past a list's end appends. Given a map or a list, it
   * changes only the parts that differ, and a surviving item keeps its text and comments. No comment is lost. A `null`
   * on the way counts as missing. A `Document` as the value brings its comments and its numbers' spelling. Its
   * header becomes plain comments, and its modules become keys. Inside an object or an array, it gives only its data.
   *
   * A list's record that has changed is recognised by a field that no other item has. A `Module` at the top level is
   * written as a module. If very many parts differ in a text whose entries share lines, the value is written anew, and
   * its comments are kept but moved.
   */
  set(path: string | Path, value: unknown): this {
    this.#editor.set(path, value);
    return this;
  }

  /**
   * Merges a `Document` or plain data into this document: maps merge key by key, and anything else is replaced. Both
   * documents keep their comments and their numbers' spelling. `other` is not changed, and an empty one replaces nothing.
   * Its header goes below this one's. A new module stays a module, and a name that exists keeps its form.
   */
  merge(other: object): this {
    this.#editor.merge(other);
    return this;
  }

  /** Inserts an item at a list's index, or adds a key to a map: at its end, or beside a named key. It throws if the key exists. */
  insert(path: string | Path, value: unknown, place: InsertOptions = {}): this {
    this.#editor.insert(path, value, place);
    return this;
  }

  /** Adds an item at the end of a list, and creates the list if it is missing or `null`. */
  append(path: string | Path, value: unknown): this {
    this.#editor.append(path, value);
    return this;
  }

  /** Removes an entry with its own comments. Returns `true` if there was one. The last entry leaves `{}` or `[]`. */
  delete(path: string | Path): boolean {
    return this.#editor.delete(path);
  }

  /** Renames a key or a module in its place. It throws if the new name exists. */
  rename(path: string | Path, name: string): this {
    this.#editor.rename(path, name);
    return this;
  }

  /**
   * Moves an entry with its comments and its numbers' spelling. `to` ends in its new key, or in the index that it will
   * have. Throws if that key exists. The rest of `to` is read before the move. Without `before` or `after`, a key goes
   * to the end of another map, and keeps its place in its own.
   */
  move(from: string | Path, to: string | Path, place: InsertOptions = {}): this {
    this.#editor.move(from, to, place);
    return this;
  }

  /**
   * Sorts a map by its keys, or a list by its values. Each entry takes its comments along. All entries are sorted
   * together, across headings and blank lines. A list of maps or lists needs `compare`.
   */
  sort<Compared = string>(path: string | Path = [], compare?: (a: Compared, b: Compared) => number): this {
    this.#editor.sort(path, compare);
    return this;
  }

  /** Returns an entry's comments as text without `#`, or `undefined` if there is no such entry. The empty path gives the file's header. */
  getComment(path: string | Path): Comments | undefined {
    return this.#editor.getComment(path);
  }

  /**
   * Sets the comment above an entry, the one at the end of its line, or both. `null` removes one. Every line gets a
   * `#`, so the text can never become data. The empty path sets the file's header, but keeps the lines that programs
   * read, such as a shebang or `#:schema`. `getComment` leaves those out.
   */
  setComment(path: string | Path, comments: CommentChanges): this {
    this.#editor.setComment(path, comments);
    return this;
  }

  /**
   * Returns the same document, with paths that lead into one of its items. That reaches a module whose name is repeated.
   * With the empty path, `rename`, `delete` and the comment methods act on that module itself. Each edit through the
   * result reads the whole text, and so is slower in a large file.
   */
  item(index: number): Document {
    const item = new Document("");
    item.#editor.chooseItem(this.#editor, index);
    return item;
  }

  /** Returns the whole text, with its byte-order mark and line ends. */
  toString(): string {
    return this.#editor.toString();
  }

  /** Returns the document's whole value, so that `dumps` and `JSON.stringify` accept a document. */
  toJSON(): Value {
    return this.get()!;
  }
}

/** Reads a document for editing. Unknown enum references are kept. It throws what `loads` throws. */
export function parseDocument(source: TextOrBytes, options: DocumentOptions = {}): Document {
  return new Document(source, options);
}
