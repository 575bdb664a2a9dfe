import { writeOnOneLine } from "../dump/dumps.js";
import { ModCFGError, ModCFGSyntaxError, type Path, type Position } from "../errors.js";
import { loads, type ReadOptions } from "../load/loads.js";
import { Kind } from "../syntax/generated/kind.js";
import { LineIndex } from "../syntax/lines.js";
import type { Source } from "../syntax/source.js";
import { isBracketed, valueOf, type SyntaxNode } from "../syntax/tree.js";
import { changesBetween } from "../values/changes.js";
import { valuesEqual } from "../values/equal.js";
import { WrittenNumber } from "../values/number.js";
import { toPath, valueAt, withChange, writePath, type Change } from "../values/path.js";
import type { Value } from "../values/value.js";
import { checkPath, refuseEdit, splicesFor } from "./change.js";
import { removeEntry } from "./remove.js";
import { applySplices, type Splice } from "./splice.js";
import { View, nameOf } from "./view.js";

// Each change reads the text again. Past this many characters in all, a value is written anew as a whole.
const MAX_REREAD = 2e7;

/** A change with its value in two forms: as the document will load it, and with its references unresolved. */
interface Edit extends Change {
  written?: unknown;
}

/** The edited text, if it loads as expected. */
function tryEdit(view: View, splices: Splice[], expected: unknown): View | undefined {
  try {
    const edited = new View(applySplices(view.text, splices), view.options);
    return valuesEqual(edited.object, expected) ? edited : undefined;
  } catch (error) {
    if (!(error instanceof ModCFGSyntaxError) || error.code.startsWith("too-")) throw error;
    return undefined;
  }
}

/** With `duplicateKeys: "last"`, deleting a key would bring its earlier uses to light. */
function withoutEarlierUses(view: View, path: Path, keepsComments: boolean): View {
  const entry = view.find(path).entries.at(-1)!;
  const isNamesake = (other: SyntaxNode): boolean => nameOf(view.text, other) === nameOf(view.text, entry);
  const first = entry.kind === Kind.Pair ? entry.parent!.children.find(isNamesake)! : entry;
  const edited = first === entry ? undefined : tryEdit(view, removeEntry(view, first, keepsComments), view.object);
  return edited ? withoutEarlierUses(edited, path, keepsComments) : view;
}

function applyEdit(view: View, edit: Edit, keepsComments: boolean): View {
  if (edit.kind === "delete") view = withoutEarlierUses(view, edit.path, keepsComments);
  const expected = withChange(view.items.length === 0 ? undefined : view.object, edit);
  const change = { ...edit, value: edit.written };
  const edited = tryEdit(view, splicesFor(view, change, keepsComments), expected);
  if (edited) return edited;

  // Where indentation is free, a neighbour can come to stand in another's block. Then the brackets are written anew.
  const { entries, value } = view.find(edit.path);
  const path = edit.path.slice(
    0,
    entries.slice(0, edit.path.length - 1).findIndex((entry) => isBracketed(valueOf(entry))) + 1,
  );
  const unresolved = new View(view.text, { ...view.options, enums: undefined }).object;
  const whole: Change = { kind: "set", path, value: valueAt(withChange(unresolved, change), path) };
  const mayRewrite = path.length > 0 || view.syntax.root.children.every(isBracketed);
  const rewritten = mayRewrite ? tryEdit(view, splicesFor(view, whole, true), expected) : undefined;
  return (
    rewritten ??
    refuseEdit(
      view,
      value,
      `${writePath(edit.path)} cannot be changed without disturbing its neighbours`,
      "format the file first",
    )
  );
}

/** A text that can be changed by path. Paths lead into the `toObject` view of its items. */
export class Document {
  #view: View;

  constructor(source: Source, options: ReadOptions = {}) {
    this.#view = new View(source, { ...options, keepEnumRefs: true });
  }

  /** A copy of the value, or `undefined` if there is none. The empty path gives the whole. */
  get(path: string | Path = []): Value | undefined {
    const node = this.#nodeAt(path);
    return node && this.#view.load(node);
  }

  has(path: string | Path): boolean {
    return this.#nodeAt(path) !== undefined;
  }

  /** Where the value starts. */
  locate(path: string | Path): Position | undefined {
    const node = this.#nodeAt(path);
    return node && new LineIndex(this.#view.text).positionOf(node.start);
  }

  /** Creates missing parents. The index one past a list's end appends. No comment is lost. */
  set(path: string | Path, value: unknown): this {
    const steps = toPath(path);
    let view = this.#view;
    checkPath(view, steps);
    const text = `[${writeOnOneLine(value, view.options, steps)}]`;
    const read = (options: ReadOptions): unknown => valueAt(loads(text, { ...options, maxSize: Infinity }), [0, 0]);
    const [loaded, written] = [
      read({ ...view.options, filename: undefined }),
      value instanceof WrittenNumber ? value : read({ keepEnumRefs: true }),
    ];

    const changes = changesBetween(this.get(steps), loaded);
    const isPiecemeal = changes.length <= 20 || changes.length * (view.text.length + text.length) <= MAX_REREAD;
    for (const change of isPiecemeal ? changes : [{ kind: "set", path: [], value: loaded } as const]) {
      view = applyEdit(
        view,
        { ...change, path: [...steps, ...change.path], written: valueAt(written, change.path) },
        true,
      );
    }
    this.#view = view;
    return this;
  }

  /** Removes an entry with its own comments, and tells whether there was one. */
  delete(path: string | Path): boolean {
    const steps = toPath(path);
    if (steps.length === 0) {
      throw new ModCFGError("bad-path", "the path is empty, and the whole document cannot be deleted");
    }
    if (!this.has(steps)) return false;
    this.#view = applyEdit(this.#view, { kind: "delete", path: steps }, false);
    return true;
  }

  toString(): string {
    return this.#view.text;
  }

  #nodeAt(path: string | Path): SyntaxNode | undefined {
    const steps = toPath(path);
    const { entries, value } = this.#view.find(steps);
    return entries.length === steps.length ? value : undefined;
  }
}

/** Reads a document for editing. Unknown enum references are kept. */
export function parseDocument(source: Source, options: ReadOptions = {}): Document {
  return new Document(source, options);
}
