// The editor behind `Document` changes a ModCFG text by path, and leaves the rest of the text as its author wrote it.
//
// Each edit takes these steps:
// 1. `incremental/` cuts an excerpt around the path out of a large text, so that little has to be parsed.
// 2. `operations/` turns the edit into splices. New text imitates its neighbours, whose style `style/` detects.
// 3. `operations/apply.ts` loads the spliced text, and accepts it only if it has the expected value.
//
// A view (view.ts) is one parsed text, and never changes: an operation takes a view and returns a new one.
// An entry's head is all before its value: `port:` in `port: 80`, or the bullet in `- 80`.
// The chosen item is the top-level item that paths lead into after `document.item(1)`.
//
// The text must be valid, and a document with a chosen item is always parsed whole. An edit that cannot be made without
// changing another value throws.
import { ModCFGError, type Path, type Position } from "../errors.js";
import { countWithNoun } from "../text/characters.js";
import { LineIndex } from "../text/lines.js";
import { refuseReviver, type TextOrBytes } from "../syntax/source.js";
import { pathStartsWith, toPath, valueAt, writePath } from "../values/path.js";
import { isCollection, isPlainObject, type Value } from "../values/value.js";
import { applyEdit, type Edit } from "./operations/apply.js";
import { assign, prepareValue } from "./operations/assign.js";
import { copyComments } from "./operations/copy-comments.js";
import { originalAt, originalOfWhole, type OriginalEntry } from "./operations/original.js";
import { readHeader, writeHeader } from "./operations/header.js";
import { shiftPathForInsertion, areSiblings, checkMove, moveAmongSiblings, type Anchor } from "./operations/move.js";
import { refuseEdit } from "./operations/change.js";
import { readComments, writeComments, type CommentChanges, type Comments } from "./operations/comments.js";
import { EditedText } from "./incremental/edited-text.js";
import type { ExcerptOptions } from "./incremental/excerpt.js";
import { makeModule, unwrapModules, removeChosenModule, setModules } from "./operations/modules.js";
import { mergeHeaders, moduleNamesOf, planMerge, withoutHeader } from "./operations/merge.js";
import { insertKey, renameEntry, requireEntry, requireAbsent } from "./operations/names.js";
import { reorder, sortedOrder } from "./operations/reorder.js";
import type { InsertOptions } from "./options.js";
import { createStyleLookup } from "./style/style.js";
import { DocumentView, type DocumentOptions } from "./view.js";

/**
 * Converts `{ after: "a" }` to `{ key: "a", side: "after" }`. Returns `undefined` if neither option is set, and throws
 * an error that names `method` if both are.
 */
function toAnchor(method: string, { before, after }: InsertOptions): Anchor | undefined {
  if (before !== undefined && after !== undefined) throw new TypeError(`${method} takes before or after, and not both`);
  return before !== undefined
    ? { key: before, side: "before" }
    : after !== undefined
      ? { key: after, side: "after" }
      : undefined;
}

/** An operation, which returns the edited view. `path` leads into the given view, which may be an excerpt. */
type ViewChange = (view: DocumentView, path: Path) => DocumentView;

/** The methods of a `Document` that its editor calls. */
type Owner = Pick<Editor, "get" | "has" | "set" | "insert" | "delete" | "toString">;

const EDITORS = new WeakMap<object, Editor>();

/** Returns the editor of a value that is a `Document`, and `undefined` for any other value. */
const editorOf = (value: unknown): Editor | undefined => EDITORS.get(value as object);

/** Does the work of one `Document`, which documents the methods. */
export class Editor {
  /** The document that this edits for. An edit that builds on another calls it there, where a subclass may override it. */
  readonly #owner: Owner;
  #text: EditedText;
  /** The index of the item that paths lead into, in a document that `item` returned. */
  #item: number | undefined;

  constructor(owner: Owner, source: TextOrBytes, options: DocumentOptions) {
    this.#owner = owner;
    EDITORS.set(owner, this);
    refuseReviver(options);
    const { width = 0 } = options;
    if (typeof width !== "number" || !(width >= 0)) {
      throw new RangeError(`width must be a number of columns, not ${String(width)}`);
    }
    const view = new DocumentView(source, {
      ...options,
      keepEnumRefs: true,
      item: undefined,
      fallbackStyle: undefined,
    });
    // The original text is the fallback for the style, since an edit may remove the last example of it.
    this.#text = new EditedText(new DocumentView(view, { ...view.options, fallbackStyle: createStyleLookup(view) }));
  }

  get(path: string | Path): Value | undefined {
    return this.#read(path, (view, at) => {
      const { entries, value } = view.find(at);
      return entries.length === at.length ? view.load(value) : undefined;
    });
  }

  has(path: string | Path): boolean {
    return this.#read(path, (view, at) => view.find(at).entries.length === at.length);
  }

  locate(path: string | Path): Position | undefined {
    const [view, steps] = [this.#wholeView(), toPath(path)];
    const { entries, value } = view.find(steps);
    return entries.length === steps.length ? new LineIndex(view.text).positionOf(value.start) : undefined;
  }

  set(path: string | Path, value: unknown): void {
    const steps = toPath(path);
    const other = editorOf(value);
    if (other) {
      const old = this.#read(steps, (view, at) =>
        view.find(at).entries.length === at.length ? valueAt(view.object, at) : undefined,
      );
      return this.#copyFromDocument(steps, other, old, (plain) => this.#owner.set(steps, plain));
    }
    const { edit, moduleNames } = this.#prepareEdit(value, steps);
    if (!moduleNames) {
      return this.#change(steps, (view, at) => assign(view, { kind: "set", path: at, ...edit }), {
        insertBeforeModules: !isCollection(edit.value),
      });
    }
    return this.#change([], (view) => setModules(view, { kind: "set", path: steps, ...edit }, moduleNames));
  }

  merge(data: object): void {
    const view = this.#wholeView();
    // With references unresolved, an enum's member whose value is an object does not count as a map.
    const old = new DocumentView(view.text, { ...view.options, enums: undefined }).object;
    const write = (value: unknown, moduleNames: string[] = []): void => {
      for (const step of planMerge(old, value, this.#item === undefined ? moduleNames : [])) this.#owner.set(...step);
    };
    const other = editorOf(data);
    if (!other) {
      const { edit, moduleNames } = this.#prepareEdit(data, []);
      return this.#atomically(() => write(edit.written, moduleNames));
    }
    const from = other.#wholeView();
    if (from.text === view.text && other.#item === this.#item) return;
    const areWholeFiles = this.#item === undefined && other.#item === undefined;
    return this.#atomically(() => {
      if (from.items.length > 0) write(from.load(from.top, { ...from.options, enums: undefined }), moduleNamesOf(from));
      if (areWholeFiles) this.#change([], (own) => mergeHeaders(own, from));
      this.#copyComments([], originalOfWhole(areWholeFiles ? withoutHeader(from) : from), old);
    });
  }

  insert(path: string | Path, value: unknown, place: InsertOptions): void {
    const steps = toPath(path);
    const other = editorOf(value);
    if (other) {
      return this.#copyFromDocument(steps, other, undefined, (plain) => this.#owner.insert(steps, plain, place));
    }
    const anchor = toAnchor("insert", place);
    if (steps.length === 0) throw new ModCFGError("bad-path", "the path is empty, so it names no place to insert at");
    const isItem = anchor === undefined && this.#owner.has(steps) && this.#countItems(steps.slice(0, -1)) !== undefined;
    if (!isItem && this.#owner.has(steps)) requireAbsent(this.#wholeView(), steps);
    if (!isItem && anchor === undefined) return this.#owner.set(steps, value);

    const { edit, moduleNames } = this.#prepareEdit(value, steps);
    if (anchor === undefined) {
      return this.#change(steps, (view, at) => applyEdit(view, { kind: "insert", path: at, ...edit }, "keep-comments"));
    }
    return this.#change(steps.with(-1, anchor.key), (view, at) => {
      const target = at.with(-1, steps.at(-1)!);
      const inserted = insertKey(view, { kind: "set", path: target, ...edit }, anchor.key, anchor.side);
      return moduleNames ? makeModule(inserted, moduleNames[0]!) : inserted;
    });
  }

  append(path: string | Path, value: unknown): void {
    const steps = toPath(path);
    const count = this.#countItems(steps);
    if (count === undefined && this.#owner.has(steps) && !this.#isNull(steps) && this.#wholeView().items.length > 0) {
      const view = this.#wholeView();
      refuseEdit(
        view,
        view.find(steps).value,
        `${writePath(steps) || "the document"} is not a list, so nothing can be appended`,
      );
    }
    return this.#owner.set([...steps, count ?? 0], value);
  }

  delete(path: string | Path): boolean {
    const steps = toPath(path);
    if (steps.length === 0 && this.#item !== undefined) {
      this.#change([], removeChosenModule);
      return true;
    }
    if (steps.length === 0) {
      throw new ModCFGError("bad-path", "the path is empty, and the whole document cannot be deleted");
    }
    if (!this.#owner.has(steps)) return false;
    this.#change(steps, (view, at) => applyEdit(view, { kind: "delete", path: at }, "drop-comments"));
    return true;
  }

  rename(path: string | Path, name: string): void {
    if (typeof name !== "string") throw new TypeError("the new name must be a string");
    return this.#change(toPath(path), (view, at) => renameEntry(view, at, name));
  }

  move(from: string | Path, to: string | Path, place: InsertOptions): void {
    const [source, target, anchor] = [toPath(from), toPath(to), toAnchor("move", place)];
    if (source.length === 0 || target.length === 0) {
      throw new ModCFGError("bad-path", "a path is empty, so it names no entry to move, or no place for it");
    }
    if (!this.#owner.has(source) || pathStartsWith(target, source)) checkMove(this.#wholeView(), source, target);
    if (areSiblings(source, target)) {
      return this.#change(source.slice(0, -1), (view, at) =>
        moveAmongSiblings(view, [...at, source.at(-1)!], [...at, target.at(-1)!], anchor),
      );
    }
    const original = this.#read(source, (view, at) => originalAt(view, view.entryAt(at)!));
    const value = original.view.load(original.entry.value, { ...this.#text.options, enums: undefined });
    const isItem = this.#countItems(target.slice(0, -1)) !== undefined;
    return this.#atomically(() => {
      this.#owner.insert(target, value, place);
      this.#copyComments(target, original, undefined, true);
      this.#owner.delete(isItem ? shiftPathForInsertion(source, target) : source);
    });
  }

  sort<Compared = string>(path: string | Path, compare?: (a: Compared, b: Compared) => number): void {
    return this.#change(toPath(path), (view, at) =>
      reorder(view, at, sortedOrder(view, at, compare as (a: unknown, b: unknown) => number)),
    );
  }

  getComment(path: string | Path): Comments | undefined {
    return this.#read(path, (view, at) => {
      if (at.length === 0 && this.#item === undefined) return readHeader(view);
      const entry = view.entryAt(at);
      return entry && readComments(view, entry);
    });
  }

  setComment(path: string | Path, comments: CommentChanges): void {
    const isValid = ([place, text]: [string, unknown]): boolean =>
      ["above", "inline"].includes(place) && typeof (text ?? "") === "string";
    if (!isPlainObject(comments) || !Object.entries(comments).every(isValid)) {
      throw new TypeError("setComment takes { above, inline }, each a string or null");
    }
    if (toPath(path).length === 0 && this.#item === undefined) {
      const { above, inline } = comments as CommentChanges;
      if (typeof inline === "string") {
        throw new ModCFGError("bad-path", "the empty path means the file's header, which has no inline comment");
      }
      return above === undefined ? undefined : this.#change([], (view) => writeHeader(view, above));
    }
    return this.#change(toPath(path), (view, at) => (requireEntry(view, at), writeComments(view, at, comments)));
  }

  /** Makes this editor share the text of `other`, with paths that lead into one item. Throws if there is no such item. */
  chooseItem(other: Editor, index: number): void {
    [this.#text, this.#item] = [other.#text, index];
    this.#wholeView();
  }

  toString(): string {
    return this.#text.toString();
  }

  /**
   * Checks a new value, and returns it in the two forms that an `Edit` needs. A `Module` in it is replaced with its
   * contents, and its name is listed in `moduleNames`.
   */
  #prepareEdit(
    value: unknown,
    steps: Path,
  ): { edit: Pick<Edit, "value" | "written">; moduleNames: string[] | undefined } {
    const modules = this.#item === undefined ? unwrapModules(value, steps) : undefined;
    const edit = prepareValue(modules ? modules.value : value, this.#text.options, steps);
    return { edit, moduleNames: modules?.names };
  }

  /**
   * Passes the value of `other` to `write`, which stores it at `path`, and then copies its comments and its numbers'
   * spelling there. `old` is the path's previous value. Nothing changes if a step throws.
   */
  #copyFromDocument(path: Path, other: Editor, old: unknown, write: (value: Value) => void): void {
    const view = other.#wholeView();
    return this.#atomically(() => {
      write(view.load(view.top, { ...view.options, enums: undefined }));
      this.#copyComments(path, originalOfWhole(view), old);
    });
  }

  /**
   * Copies the comments and the numbers' spelling of `original` to `path`, whose plain value was just written in place
   * of `old`. Given `force`, it reprints the entry even if the original has neither.
   */
  #copyComments(path: Path, original: OriginalEntry, old: unknown, force?: boolean): void {
    const text = this.#item === undefined ? this.#text : new EditedText(this.#wholeView());
    copyComments(text, path, original, old, force);
    if (text !== this.#text) this.#text.replace(new DocumentView(text.toString(), this.#text.options));
  }

  /** Runs `edits`, and restores the previous text if they throw. */
  #atomically(edits: () => void): void {
    const before = this.#owner.toString();
    try {
      edits();
    } catch (error) {
      this.#text.replace(new DocumentView(before, this.#text.options));
      throw error;
    }
  }

  /** Returns whether the value at a path is `null`. The whole document never counts as `null`. */
  #isNull(path: Path): boolean {
    return path.length > 0 && this.#owner.get(path) === null;
  }

  /**
   * Returns a view of the whole text, in which paths lead into the chosen item if there is one. Throws if that item
   * does not exist.
   */
  #wholeView(): DocumentView {
    const { whole } = this.#text;
    if (this.#item === undefined) return whole;
    if (whole.items[this.#item] === undefined) {
      throw new ModCFGError(
        "bad-path",
        `there is no item ${this.#item}: the document has ${countWithNoun(whole.items.length, "item")}`,
      );
    }
    return new DocumentView(whole.text, { ...whole.options, item: this.#item });
  }

  /** Returns the length of the list at a path, or `undefined` if there is no list. */
  #countItems(path: Path): number | undefined {
    return (this.#item === undefined ? this.#text : new EditedText(this.#wholeView())).countItems(path);
  }

  /** Calls `reader` with a view that contains the path, which may be an excerpt, and with the path inside that view. */
  #read<T>(path: string | Path, reader: (view: DocumentView, path: Path) => T): T {
    return this.#item === undefined ? this.#text.read(toPath(path), reader) : reader(this.#wholeView(), toPath(path));
  }

  /** Runs an operation at a path, on an excerpt where possible, and makes its result the document's text. */
  #change(path: Path, change: ViewChange, options?: ExcerptOptions): void {
    if (this.#item === undefined) this.#text.change(path, change, options);
    else this.#text.replace(new DocumentView(change(this.#wholeView(), path).text, this.#text.options));
  }
}
