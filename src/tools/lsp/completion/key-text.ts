// Writes the text of a completed key, in the file's own style.
import { writeBlock } from "../../../dump/blocks.js";
import { DumpNodeBuilder } from "../../../dump/build-nodes.js";
import { isContainer, type DumpNode } from "../../../dump/nodes.js";
import { writeModule } from "../../../dump/dumps.js";
import { CANONICAL, writeFlat } from "../../../dump/layout.js";
import { marginOf } from "../../../edit/style/surroundings.js";
import type { DetectedStyle } from "../../../edit/view.js";
import { Shape } from "../../../schema/shape/shape.js";
import { Kind } from "../../../syntax/generated/kind.js";
import { startsLine } from "../../../text/lines.js";
import { enclosingBrackets, keywordOf } from "../../../syntax/tree.js";
import { writeName } from "../../../values/string.js";
import { isPlainObject } from "../../../values/value.js";
import type { CompletionSite } from "./sites.js";
import { BLANK, isBlank, hasOnlyType } from "./initial-values.js";

/** Prepares a value for the writer. `BLANK` becomes empty text, also as a list's only item. */
function draftOf(value: unknown): DumpNode {
  if (!isBlank(value)) return new DumpNodeBuilder({}).value(value);
  return value === BLANK ? "" : { keys: undefined, values: [""] };
}

/**
 * Returns the text that completes a key: its name, and its separator and initial `value` where the site lacks them. A
 * top-level map is written as a module if the file has modules.
 */
export function writeKeyCompletion(
  site: CompletionSite,
  key: string,
  shape: Shape,
  value: unknown,
  style: DetectedStyle,
): string {
  const { analysis, entry, needs } = site;
  const { text } = analysis;
  const layout = { ...CANONICAL, ...style };
  // Right after a bullet, `a=1` would be one piece of text.
  if (!layout.separator.endsWith(" ") && (isCollectionShape(shape) || !startsLine(text, entry.node.start))) {
    layout.separator += " ";
  }
  const name = writeName(key);
  if (needs === "name") return name;
  if (needs === "head") return name + (entry.node.kind === Kind.Module ? ":" : layout.separator.trimEnd());

  const draft = draftOf(value);
  if (enclosingBrackets(entry.node)) return name + layout.separator + writeFlat(draft, layout.separator);
  const margin = marginOf(text, entry.node);
  const isMap = isPlainObject(value) || (value === BLANK && hasOnlyType(shape, "object"));
  const isModule = entry.node.kind === Kind.Module;
  const other = analysis.syntax.root.children.find(({ kind }) => kind === Kind.Module);
  const asModule = isModule || (other !== undefined && entry.path.length === 1 && isMap);
  const keyword = asModule && !isModule ? `${keywordOf(text, other!)} ` : "";
  if (isBlank(value) && (isMap || asModule || Array.isArray(value))) {
    const head = keyword + name + (asModule ? ":" : layout.separator.trimEnd());
    const inner = margin + (Array.isArray(value) && layout.flushLists && !asModule ? "" : layout.step);
    return `${head}\n${inner}${isContainer(draft) ? writeBlock(draft, inner, layout) : ""}`;
  }
  return asModule && isContainer(draft)
    ? writeModule(name, draft, margin, layout).replace("module ", keyword)
    : writeBlock({ keys: [name], values: [draft] }, margin, layout);
}

/** Returns whether a shape allows a map or a list. */
export const isCollectionShape = (shape: Shape): boolean => shape.is("object") || shape.is("array");
