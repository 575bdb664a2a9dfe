// Changes only the lines of a YAML text that a change concerns. The library would print the whole document anew.
import type { Document, Node } from "yaml";
import { isLineBreak } from "../../text/lines.js";
import { applySplices, insertion, type Splice } from "../../text/splice.js";
import { yamlLibrary } from "../../files/libraries.js";
import type { Change } from "../../values/path.js";
import type { Reordering } from "../../diff/plan-edits.js";
import { isCollection } from "../../values/value.js";
import { YamlEditor, isCollectionNode, type YamlCollection, type YamlEntry } from "./editor.js";
import { findUnterminatedBlockScalar, addStripIndicator } from "./last-block.js";
import { PARSE_OPTIONS, isEmptyDocument, replaceLoneCR } from "./read.js";

/**
 * Returns the splices that apply a change or a reordering to the document at `root`, which is `undefined` in an empty
 * file. Throws if the path leads into an alias.
 */
function splicesFor(editor: YamlEditor, root: Node | undefined, change: Change | Reordering): Splice[] {
  const { kind } = change;
  const [path, value] = change.kind === "reorder" ? [[...change.path, 0]] : [change.path, change.value];
  const step = path.at(-1)!;
  const added = typeof step === "number" ? [value] : { [step]: value };
  if (!root || path.length === 0) return editor.setRoot(root, path.length === 0 ? value : added);
  let [parent, owner]: [unknown, [YamlCollection, YamlEntry]?] = [root];
  const indexIn = (collection: YamlCollection, entries: YamlEntry[], at: string | number): number =>
    yamlLibrary().isSeq(collection) ? Number(at) : entries.findIndex(({ name }) => name === String(at));
  for (const at of path.slice(0, -1)) {
    const entries = isCollectionNode(parent) ? editor.entriesOf(parent) : [];
    const entry = entries[indexIn(parent as YamlCollection, entries, at)];
    [parent, owner] = [entry?.value, entry && [parent as YamlCollection, entry]];
  }
  if (!isCollectionNode(parent)) throw new Error("it is inside an alias");
  if (change.kind === "reorder") return editor.reorder(parent, change.order);

  const entries = editor.entriesOf(parent);
  const index = indexIn(parent, entries, step);
  const isList = yamlLibrary().isSeq(parent);
  const setParent = (whole: unknown): Splice[] => (owner ? editor.set(...owner, whole) : editor.setRoot(root, whole));
  if (kind === "delete") {
    if (!entries[index]) throw new Error("it comes from an alias");
    if (entries.length > 1) return editor.remove(parent, entries, index);
    const emptied = setParent(isList ? [] : {});
    return parent.flow ? emptied : emptied.map((splice) => editor.dropTrailingComment(splice));
  }
  if (kind === "set" && entries[index]) return editor.set(parent, entries[index], value);
  const entry = isList ? [value] : { [step]: value };
  if (entries.length > 0) return editor.insert(parent, entries, index < 0 ? entries.length : index, entry);
  // A scalar that is added to `[]` stays in the brackets. Any other empty collection is replaced whole.
  const [start, end] = parent.range!;
  return isList && !isCollection(value) ? [{ start, end, text: editor.writeFlow(entry) }] : setParent(entry);
}

/** Parses all documents of a text, and keeps the source tokens, which give the offsets of colons and dashes. */
const parseWithTokens = (source: string): Document.Parsed[] => [
  ...yamlLibrary().parseAllDocuments(replaceLoneCR(source), {
    ...PARSE_OPTIONS,
    uniqueKeys: false,
    keepSourceTokens: true,
  }),
];

/**
 * Returns a YAML text with one change or reordering applied. Of several documents, it edits the first that has the
 * path's first key, or else the last.
 */
export function editYaml(source: string, change: Change | Reordering): string {
  const text = replaceLoneCR(source);
  const documents = parseWithTokens(source);
  const editor = new YamlEditor(text);
  const roots = documents.filter((document) => !isEmptyDocument(document)).map(({ contents }) => contents as Node);
  const hasKey = (root: Node): boolean =>
    isCollectionNode(root) && editor.entriesOf(root).some(({ name }) => name === change.path[0]);
  const splices = splicesFor(editor, roots.find(hasKey) ?? roots.at(-1), change);
  const edited = applySplices(source, splices);

  const block = findUnterminatedBlockScalar(text, documents);
  if (block !== undefined) {
    return splices.every(({ end }) => end < block) ? edited : editYaml(addStripIndicator(source, block), change);
  }
  // A block scalar that now ends the text needs a final line break, since its value ends in one.
  const needsBreak =
    !isLineBreak(edited.at(-1)) &&
    findUnterminatedBlockScalar(replaceLoneCR(edited), parseWithTokens(edited)) !== undefined;
  return needsBreak ? applySplices(edited, [insertion(edited.length, "\n")]) : edited;
}
