// Adds and removes modules, and turns top-level pairs into modules.
import { DumpNodeBuilder, dumpError } from "../../dump/build-nodes.js";
import type { ContainerNode } from "../../dump/nodes.js";
import { dumps } from "../../dump/dumps.js";
import type { Path } from "../../errors.js";
import { toObject } from "../../load/to-object.js";
import { quoteForMessage } from "../../text/characters.js";
import { Kind } from "../../syntax/generated/kind.js";
import { keywordOf, valueNodeOf } from "../../syntax/tree.js";
import { valuesEqual } from "../../values/equal.js";
import { Module, type Item } from "../../values/module.js";
import { valueAt, withChange } from "../../values/path.js";
import { applyEdit, refuseUnsafeEdit, applyLayoutOnly, tryEdit, type Edit } from "./apply.js";
import { assign } from "./assign.js";
import { wrapInParents } from "./change.js";
import { appendAtEndOfText, needsGapAtEnd } from "./insert.js";
import { requireEntry } from "./names.js";
import { spliceOutEntry } from "./remove.js";
import { applyReferenceStyle } from "../style/spelling.js";
import { applySplices, insertion, removal } from "../../text/splice.js";
import { DocumentView, moduleAsMap } from "../view.js";

/**
 * Returns a value with its top-level `Module`s replaced by plain data, and their names, or `undefined` if it has none.
 * A module may be the value of a path of one step, where it must have that name, or an item of the whole document.
 */
export function unwrapModules(value: unknown, path: Path): { value: unknown; names: string[] } | undefined {
  if (path.length === 1 && value instanceof Module) {
    dumps(value); // throws unless the module holds a map or a list
    if (value.name === String(path[0])) return { value: value.contents, names: [value.name] };
    throw dumpError(
      {
        code: "bad-value",
        reason: `this module is named ${quoteForMessage(value.name)}`,
        hint: "set it under its own name",
      },
      path,
    );
  }
  const items: unknown[] = path.length > 0 ? [] : Array.isArray(value) ? value : [value];
  const names = items.filter((item) => item instanceof Module).map(({ name }) => name);
  return names.length > 0 ? { value: toObject(items as Item[]), names } : undefined;
}

/**
 * Turns the top-level pair `name`, which holds a map or a list, into a module. The module moves to the end of the text
 * if it cannot stand in the pair's place.
 */
export function makeModule(view: DocumentView, name: string): DocumentView {
  const entry = view.entryAt([name])!;
  if (entry.kind === Kind.Module) return view;
  const model = view.syntax.root.children.findLast(({ kind }) => kind === Kind.Module);
  const keyword = insertion(entry.start, `${model ? keywordOf(view.text, model) : "module"} `);
  const inPlace = tryEdit(view, [keyword], view.object);
  if (inPlace) return inPlace;

  const written = view.load(valueNodeOf(entry), { ...view.options, enums: undefined });
  const value = valueAt(view.object, [name]);
  return addModule(applyEdit(view, { kind: "delete", path: [name] }, "keep-comments"), {
    kind: "set",
    path: [name],
    value,
    written,
  });
}

/** Adds the edit's value as a new module at the end of the text, or in place of a `{}` that is the only item. */
function addModule(view: DocumentView, { path, value, written }: Edit): DocumentView {
  const [first, second] = view.syntax.root.children;
  const replacesBraces = first && !second && view.text.slice(first.start, first.end) === "{}";
  if (replacesBraces) {
    view = applyLayoutOnly(
      view,
      [],
      [removal(first.start, view.text.slice(first.end).trim() ? first.end : view.text.length)],
    );
  }
  const entry = wrapInParents(
    path.map(String),
    new DumpNodeBuilder({}).value(applyReferenceStyle(view, view.syntax.root, written)),
  ) as ContainerNode;
  return (
    tryEdit(
      view,
      appendAtEndOfText(view, entry, true, !replacesBraces && needsGapAtEnd(view)),
      withChange(view.object, { kind: "set", path, value }),
    ) ?? refuseUnsafeEdit(view, path)
  );
}

/** Sets the whole document or one top-level name, and then turns the entries in `names` into modules. */
export function setModules(view: DocumentView, edit: Edit, names: string[]): DocumentView {
  if (edit.path.length === 1 && !view.entryAt(edit.path) && !Array.isArray(view.object)) return addModule(view, edit);
  return names.reduce(makeModule, assign(view, edit));
}

/**
 * Removes the chosen item with its comments. Throws unless it is a module, and if its neighbours would merge without
 * it.
 */
export function removeChosenModule(view: DocumentView): DocumentView {
  const splices = spliceOutEntry(view, requireEntry(view, []), "drop-comments");
  const edited = new DocumentView(applySplices(view.text, splices), { ...view.options, item: undefined });
  return valuesEqual(edited.items.map(moduleAsMap), view.contents.rest) ? edited : refuseUnsafeEdit(view, []);
}
