// The text of a completion, in the file's own style.
import { writeBlock } from "../../dump/blocks.js";
import { Drafter, isContainer, type Draft } from "../../dump/draft.js";
import { writeModule } from "../../dump/dumps.js";
import { CANONICAL, writeFlat } from "../../dump/layout.js";
import { marginOf } from "../../edit/surroundings.js";
import type { Habits } from "../../edit/view.js";
import { Shape } from "../../schema/shape.js";
import { Kind } from "../../syntax/generated/kind.js";
import { startsLine } from "../../syntax/lines.js";
import { enclosingBrackets, keywordOf } from "../../syntax/tree.js";
import { writeName } from "../../values/string.js";
import { sampleOf } from "../samples.js";
import type { Site } from "./sites.js";

/** `selected` is the part that the user will want to change. */
export interface Written {
  text: string;
  selected?: string | undefined;
}

function lastScalar(draft: Draft): string | undefined {
  if (!isContainer(draft)) return typeof draft === "string" ? draft : undefined;
  return draft.values.length > 0 ? lastScalar(draft.values.at(-1)!) : draft.keys ? "{}" : "[]";
}

/** A key, with as much of its separator and of a first value as the site lacks. */
export function writeKey(site: Site, key: string, shape: Shape, habits: Habits, hasModules: boolean): Written {
  const { analysis, entry, needs } = site;
  const { text } = analysis;
  const layout = { ...CANONICAL, ...habits };
  // Right after a bullet, `a=1` would be one piece of text.
  if (!layout.separator.endsWith(" ") && (isCollectionShape(shape) || !startsLine(text, entry.node.start))) {
    layout.separator += " ";
  }
  const name = writeName(key);
  if (needs === "name") return { text: name };
  if (needs === "head") return { text: name + (entry.node.kind === Kind.Module ? ":" : layout.separator.trimEnd()) };

  const isInBrackets = enclosingBrackets(entry.node) !== undefined;
  const draft = new Drafter({}).value(sampleOf(shape, !isInBrackets));
  const margin = marginOf(text, entry.node);
  const selected = lastScalar(draft);
  if (isInBrackets) return { text: name + layout.separator + writeFlat(draft, layout.separator), selected };
  const isModule = entry.node.kind === Kind.Module;
  if (isContainer(draft) && (isModule || (hasModules && entry.path.length === 1 && shape.is("object")))) {
    const keyword = analysis.syntax.root.children.find(({ kind }) => kind === Kind.Module)!;
    return {
      text: writeModule(name, draft, margin, layout).replace("module ", isModule ? "" : `${keywordOf(text, keyword)} `),
      selected,
    };
  }
  return { text: writeBlock({ keys: [name], values: [draft] }, margin, layout), selected };
}

export const isCollectionShape = (shape: Shape): boolean => shape.is("object") || shape.is("array");

const escapeSnippet = (text: string): string => text.replace(/[$}\\]/g, "\\$&");

/** With the selected part as a field. Inside quotes or empty brackets, the field is between them. */
export function toSnippet({ text, selected }: Written): string {
  const at = selected === undefined ? -1 : text.lastIndexOf(selected);
  if (at < 0) return escapeSnippet(text);
  const edge = /^["'[{]/.test(selected!) ? 1 : 0;
  const [start, end] = [at + edge, at + selected!.length - edge];
  return `${escapeSnippet(text.slice(0, start))}\${1:${escapeSnippet(text.slice(start, end))}}${escapeSnippet(text.slice(end))}`;
}
