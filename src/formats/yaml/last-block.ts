// Handles a block scalar at the end of a text that has no final line break. The scalar's value has none either, but the
// library adds one.
import type { Document, Scalar } from "yaml";
import { yamlLibrary } from "../../files/libraries.js";

/**
 * Returns whether this is a block scalar to whose value the library has added a final line break that the text lacks.
 */
export function lacksLineBreak(text: string, { type, range, value }: Scalar): boolean {
  if (!type?.startsWith("BLOCK") || range![1] !== text.length || !String(value).endsWith("\n")) return false;
  return text.slice(text.lastIndexOf("\n") + 1).trim() !== "" && text.lastIndexOf("\n") > range![0];
}

/** Returns the start of the block scalar that ends the text without a line break, or `undefined` if there is none. */
export function findUnterminatedBlockScalar(text: string, documents: Document[]): number | undefined {
  const { isCollection, isPair, isScalar } = yamlLibrary();
  let node: unknown = documents.at(-1)?.contents;
  while (isCollection(node) || isPair(node)) node = isPair(node) ? node.value : node.items.at(-1);
  return isScalar(node) && lacksLineBreak(text, node) ? node.range![0] : undefined;
}

/**
 * Returns the text with the block scalar's header at `start` changed from `|` or `|+` to `|-`, and likewise for `>`.
 * Lines can then follow the scalar without adding a line break to its value.
 */
export const addStripIndicator = (text: string, start: number): string =>
  text.slice(0, start) + text.slice(start).replace(/^([|>]\d?)\+?/, "$1-");
