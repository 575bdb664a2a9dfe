import { ModCFGError, type Path } from "../../errors.js";
import { DEFAULT_MAX_SIZE } from "../../syntax/source.js";
import { isListNode } from "../../syntax/tree.js";
import { toIndex } from "../../values/path.js";
import { EditExcerpt, type ExcerptOptions } from "./excerpt.js";
import { sectionText, toSection, topContainer, type TextSection } from "./sections.js";
import { createStyleLookup } from "../style/style.js";
import { View, type ViewOptions } from "../view.js";

/** A text under edit. Each edit reads only an excerpt where it can, and else the whole. */
export class EditedText {
  readonly #options: ViewOptions;
  /** Each of the two is up to date or `undefined`. The sections are `null` for a text that cannot be cut. */
  #view: View | undefined;
  #sections: TextSection | null | undefined;
  #excerptViewOptions: ViewOptions = {};
  /** Cached, since an edit usually follows a read of the same path. */
  #lastExcerpt: View | undefined;
  #length: number;
  /** The characters that edits have read so far. */
  charactersRead = 0;

  constructor(view: View) {
    [this.#view, this.#options, this.#length] = [view, view.options, view.text.length];
  }

  get options(): ViewOptions {
    return this.#options;
  }

  get whole(): View {
    return (this.#view ??= new View(this.toString(), this.#options));
  }

  toString(): string {
    return this.#view?.text ?? sectionText(this.#sections!);
  }

  /** The number of items of the list at a path, or nothing for any other value. */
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

  /** `look` gets a view that holds the path, and the path as it leads into that view. */
  read<T>(path: Path, reader: (view: View, path: Path) => T): T {
    const excerpt = this.#excerptAt(path);
    return excerpt ? reader(this.#viewOf(excerpt), excerpt.path) : reader(this.whole, path);
  }

  /** `edit` returns the edited view. If it throws, nothing has changed. */
  change(path: Path, edit: (view: View, path: Path) => View, options?: ExcerptOptions): void {
    const excerpt = this.#excerptAt(path, options);
    if (excerpt && this.#changeExcerpt(excerpt, edit)) return;
    this.replace(edit(this.whole, path));
  }

  replace(edited: View): void {
    if (edited === this.#view) return;
    [this.#view, this.#sections, this.#length] = [edited, undefined, edited.text.length];
    this.charactersRead += edited.text.length;
  }

  #changeExcerpt(excerpt: EditExcerpt, edit: (view: View, path: Path) => View): boolean {
    let edited: View;
    try {
      edited = edit(this.#viewOf(excerpt), excerpt.path);
    } catch (error) {
      if (error instanceof ModCFGError) return false; // the whole text gives the error its true place
      throw error;
    }
    if (edited.text === excerpt.text) return true;
    const length = this.#length + edited.text.length - excerpt.text.length;
    if (length > (this.#options.maxSize ?? DEFAULT_MAX_SIZE) || !excerpt.commit(edited)) return false;
    [this.#view, this.#length] = [undefined, length];
    this.charactersRead += edited.text.length;
    return true;
  }

  #viewOf({ text }: EditExcerpt): View {
    const last = this.#lastExcerpt;
    if (last?.text === text && last.options === this.#excerptViewOptions) return last;
    return (this.#lastExcerpt = new View(text, this.#excerptViewOptions));
  }

  #excerptAt(path: Path, options?: ExcerptOptions): EditExcerpt | undefined {
    const sections = path.length > 0 ? this.#getSections() : null;
    return sections ? new EditExcerpt(sections, path, options) : undefined;
  }

  #getSections(): TextSection | null {
    if (this.#sections !== undefined) return this.#sections;
    const view = this.whole;
    this.#excerptViewOptions = { ...this.#options, fallbackStyle: createStyleLookup(view) };
    const isWhole = this.#options.item === undefined;
    return (this.#sections = (isWhole && toSection(view, topContainer(view), 0, view.text.length)) || null);
  }
}
