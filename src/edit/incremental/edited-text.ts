// Makes a series of edits to a large text without parsing all of it for each one.
//
// 1. sections.ts cuts the text into sections and parts. A section is a large map or list, such as a `servers:` block of
// 500 keys. A part is the lines of one of its entries, with their comments.
// 2. excerpt.ts joins the few parts around a path into an excerpt, which is a small valid text.
// 3. The edit runs on the excerpt, and the edited parts replace the old ones.
//
// The edit runs on the whole text instead if the text is short, if its entries do not start lines at one column, if the
// edit throws a `ModCFGError`, or if the result might not fit back. So an edit must be safe to run twice.
import { ModCFGError, type Path } from "../../errors.js";
import { DEFAULT_MAX_SIZE } from "../../syntax/source.js";
import { isListNode } from "../../syntax/tree.js";
import { toIndex } from "../../values/path.js";
import { EditExcerpt, type ExcerptOptions } from "./excerpt.js";
import { sectionText, toSection, topContainer, type TextSection } from "./sections.js";
import { createStyleLookup } from "../style/style.js";
import { DocumentView, type ViewOptions } from "../view.js";

/** The current text of a document. Reads and edits parse only an excerpt where they can, and otherwise the whole. */
export class EditedText {
  readonly #options: ViewOptions;
  /** The parsed whole text, or `undefined` after an excerpt was edited. This or `#sections` is always set. */
  #view: DocumentView | undefined;
  /** The text cut into sections: `undefined` until they are needed, and `null` if the text cannot be cut. */
  #sections: TextSection | null | undefined;
  #excerptViewOptions: ViewOptions = {};
  /** The excerpt that was parsed last, kept because an edit usually follows a read of the same path. */
  #lastExcerpt: DocumentView | undefined;
  #length: number;
  /** The total length of the edited texts and excerpts so far, as a measure of the parsing that edits have cost. */
  charactersRead = 0;

  constructor(view: DocumentView) {
    [this.#view, this.#options, this.#length] = [view, view.options, view.text.length];
  }

  get options(): ViewOptions {
    return this.#options;
  }

  /** The view of the whole text, which is parsed again if an excerpt was edited since. */
  get whole(): DocumentView {
    return (this.#view ??= new DocumentView(this.toString(), this.#options));
  }

  toString(): string {
    return this.#view?.text ?? sectionText(this.#sections!);
  }

  /** Returns the length of the list at a path, or `undefined` if there is no list. */
  countItems(path: Path): number | undefined {
    let content: string | TextSection | undefined = this.#getSections() ?? undefined;
    for (const step of path) {
      const section: TextSection | undefined = typeof content === "object" ? content : undefined;
      content = (section?.byName ? section.byName.get(String(step)) : section?.parts[toIndex(step) ?? -1])?.content;
    }
    if (typeof content === "object") return content.byName ? undefined : content.parts.length;
    return this.read([...path, 0], (view, inner) => {
      const at = inner.slice(0, -1);
      const { entries, value } = view.find(at);
      return entries.length === at.length && isListNode(value) ? value.children.length : undefined;
    });
  }

  /** Calls `reader` with a view that contains the path, which may be an excerpt, and with the path inside that view. */
  read<T>(path: Path, reader: (view: DocumentView, path: Path) => T): T {
    const excerpt = this.#excerptAt(path);
    return excerpt ? reader(this.#viewOf(excerpt), excerpt.path) : reader(this.whole, path);
  }

  /**
   * Runs `edit` on the excerpt around a path, or else on the whole text, and keeps the view that it returns. If `edit`
   * throws, nothing has changed.
   */
  change(path: Path, edit: (view: DocumentView, path: Path) => DocumentView, options?: ExcerptOptions): void {
    const excerpt = this.#excerptAt(path, options);
    if (excerpt && this.#changeExcerpt(excerpt, edit)) return;
    this.replace(edit(this.whole, path));
  }

  /** Makes `edited` the whole text, and discards the sections of the old one. */
  replace(edited: DocumentView): void {
    if (edited === this.#view) return;
    [this.#view, this.#sections, this.#length] = [edited, undefined, edited.text.length];
    this.charactersRead += edited.text.length;
  }

  /**
   * Runs `edit` on an excerpt, and writes the result back into the sections. Returns `false`, and changes nothing, if
   * the edit must run on the whole text instead.
   */
  #changeExcerpt(excerpt: EditExcerpt, edit: (view: DocumentView, path: Path) => DocumentView): boolean {
    let edited: DocumentView;
    try {
      edited = edit(this.#viewOf(excerpt), excerpt.path);
    } catch (error) {
      if (error instanceof ModCFGError) return false; // the retry on the whole text reports the right position
      throw error;
    }
    if (edited.text === excerpt.text) return true;
    const length = this.#length + edited.text.length - excerpt.text.length;
    if (length > (this.#options.maxSize ?? DEFAULT_MAX_SIZE) || !excerpt.commit(edited)) return false;
    [this.#view, this.#length] = [undefined, length];
    this.charactersRead += edited.text.length;
    return true;
  }

  /** Parses an excerpt, or reuses the last view if the excerpt is the same. */
  #viewOf({ text }: EditExcerpt): DocumentView {
    const last = this.#lastExcerpt;
    if (last?.text === text && last.options === this.#excerptViewOptions) return last;
    return (this.#lastExcerpt = new DocumentView(text, this.#excerptViewOptions));
  }

  /** Returns the excerpt around a path, or `undefined` if the path is empty or the text cannot be cut. */
  #excerptAt(path: Path, options?: ExcerptOptions): EditExcerpt | undefined {
    const sections = path.length > 0 ? this.#getSections() : null;
    return sections ? new EditExcerpt(sections, path, options) : undefined;
  }

  /** Returns the top-level section, cutting the text on first use, or `null` if the text cannot be cut. */
  #getSections(): TextSection | null {
    if (this.#sections !== undefined) return this.#sections;
    const view = this.whole;
    this.#excerptViewOptions = { ...this.#options, fallbackStyle: createStyleLookup(view) };
    const isWhole = this.#options.item === undefined;
    return (this.#sections = (isWhole && toSection(view, topContainer(view), 0, view.text.length)) || null);
  }
}
