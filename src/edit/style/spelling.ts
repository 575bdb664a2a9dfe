// Gives a new value the quotes and the form of enum references that its neighbours have.
import { DumpNodeBuilder } from "../../dump/build-nodes.js";
import { isContainer, type DumpNode } from "../../dump/nodes.js";
import { Kind } from "../../syntax/generated/kind.js";
import type { SyntaxNode } from "../../syntax/tree.js";
import { EnumRef, listMembers, type EnumEntry } from "../../values/enum.js";
import { mapLeaves } from "../../values/leaves.js";
import { isBareName, readString, writeQuoted } from "../../values/string.js";
import { detectStyle, searchOutward } from "./style.js";
import { DocumentView } from "../view.js";

/** Returns whether a node is a pair's key or a module's name. */
const isName = ({ parent, previous }: SyntaxNode): boolean =>
  !previous && (parent!.kind === Kind.Pair || parent!.kind === Kind.Module);

/** A function from the text of a key or a scalar to another spelling of it. */
type Respell = (written: string) => string;

/** Returns the quote character that the text prefers near a node, or `"` if it shows no preference. */
export const quoteNear = (view: DocumentView, node: SyntaxNode): '"' | "'" =>
  detectStyle(view, node, ["quote"]).quote ?? '"';

/**
 * Returns a copy of a draft with `key` applied to each key and `scalar` to each scalar. Multi-line strings get the
 * result of `quote` as their preferred quote.
 */
function respellDraft(draft: DumpNode, key: Respell, scalar: Respell, quote: () => '"' | "'"): DumpNode {
  if (typeof draft === "string") return scalar(draft);
  if (!isContainer(draft)) return { ...draft, quote: quote() };
  return { keys: draft.keys?.map(key), values: draft.values.map((value) => respellDraft(value, key, scalar, quote)) };
}

/**
 * Returns a draft quoted as `model` and its siblings are: with their quote character, and with quotes even around
 * single words if they have those. Beside `"a": "x"`, the draft `b: y` becomes `"b": "y"`.
 */
export function quoteLikeSiblings(view: DocumentView, model: SyntaxNode, draft: DumpNode): DumpNode {
  const { text } = view;
  const search = <T>(detect: (node: SyntaxNode, written: string) => T | undefined): T | undefined =>
    searchOutward(
      model,
      (node) =>
        node.kind === Kind.String || node.kind === Kind.Word
          ? detect(node, text.slice(node.start, node.end))
          : undefined,
      model.parent,
    );
  const hasNeedlessQuotes = (ofNames: boolean): boolean | undefined =>
    search((node, written) => {
      if (isName(node) !== ofNames) return undefined;
      return node.kind === Kind.Word ? false : isBareName(written.slice(1, -1)) || undefined;
    });
  const quotesNames = hasNeedlessQuotes(true) ?? false;
  const quotesValues = hasNeedlessQuotes(false) ?? quotesNames;
  let found: '"' | "'" | undefined;
  const quote = (): '"' | "'" => (found ??= quoteNear(view, model));
  const respell = (quotesAll: boolean) => (written: string) => {
    if (/^["']/.test(written)) return writeQuoted(readString(written) as string, quote());
    return quotesAll && isBareName(written) ? quote() + written + quote() : written;
  };
  return respellDraft(draft, respell(quotesNames), respell(quotesValues), quote);
}

/** Returns a draft whose quoted strings use the quote character that is preferred near `node`. Bare words stay bare. */
export function applyQuoteStyle(view: DocumentView, node: SyntaxNode, draft: DumpNode): DumpNode {
  const quote = (): '"' | "'" => quoteNear(view, node);
  const respell: Respell = (written) =>
    /^["']/.test(written) ? writeQuoted(readString(written) as string, quote()) : written;
  return respellDraft(draft, respell, respell, quote);
}

/**
 * Returns the draft of a value that replaces the node `old`, quoted like the text around it. A string that replaces a
 * quoted one stays quoted, with the same quote character unless the old content forced that.
 */
export function draftReplacement(view: DocumentView, old: SyntaxNode, value: unknown): DumpNode {
  const draft = new DumpNodeBuilder({}).value(value);
  if (isContainer(draft)) return quoteLikeSiblings(view, old.parent!.kind === Kind.List ? old : old.parent!, draft);
  if (typeof value !== "string" || typeof draft !== "string" || old.kind !== Kind.String) {
    return applyQuoteStyle(view, old, draft);
  }
  return writeQuoted(value, detectStyle(view, old, ["quote"]).quote ?? (view.text[old.end - 1] as '"' | "'"));
}

/**
 * Returns `value` with its enum references in the form used near `model`, the node that it replaces or stands beside.
 * Near `:red`, `:Color.green` becomes `:green`, and near `:low`, the number of the member `high` becomes `:high`.
 * Nothing changes without the `enums` option, since only that can tell whether a short reference is ambiguous.
 */
export function applyReferenceStyle(view: DocumentView, model: SyntaxNode, value: unknown): unknown {
  const { enums } = view.options;
  if (!enums) return value;
  const members = listMembers(enums);
  const membersNamed = (name: string, enumName?: string): EnumEntry[] =>
    members.filter((member) => member.name === name && (enumName ?? member.enumName) === member.enumName);

  // A numeric enum's member is a plain number, and only the reference beside it tells its enum.
  if (typeof value === "number" && model.kind === Kind.EnumReference) {
    const old = view.load(model, { keepEnumRefs: true }) as EnumRef;
    const enumName = membersNamed(old.name, old.enumName)[0]?.enumName;
    const member = members.find((each) => each.enumName === enumName && each.value === value);
    if (member) value = new EnumRef(member.name, member.enumName);
  }
  return mapLeaves(value, (leaf) => {
    const mayBeShort =
      leaf instanceof EnumRef &&
      membersNamed(leaf.name).length === 1 &&
      membersNamed(leaf.name, leaf.enumName).length === 1;
    return mayBeShort && detectStyle(view, model, ["hasShortReferences"]).hasShortReferences
      ? new EnumRef(leaf.name)
      : leaf;
  });
}
