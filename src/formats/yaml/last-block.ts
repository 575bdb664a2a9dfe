// A block scalar on the last line of a text that has no final line break. Its value has none either, but the library adds one.
import type { Document, Scalar } from "yaml";
import { yamlLibrary } from "../../files/libraries.js";

/** Whether the library has given this scalar a line break that the text lacks. */
export function lacksLineBreak(text: string, { type, range, value }: Scalar): boolean {
  if (!type?.startsWith("BLOCK") || range![1] !== text.length || !String(value).endsWith("\n")) return false;
  return text.slice(text.lastIndexOf("\n") + 1).trim() !== "" && text.lastIndexOf("\n") > range![0];
}

/** Where that scalar starts, if the text has one. */
export function findUnterminatedBlockScalar(text: string, documents: Document[]): number | undefined {
  const { isCollection, isPair, isScalar } = yamlLibrary();
  let node: unknown = documents.at(-1)?.contents;
  while (isCollection(node) || isPair(node)) node = isPair(node) ? node.value : node.items.at(-1);
  return isScalar(node) && lacksLineBreak(text, node) ? node.range![0] : undefined;
}

/** With `|-` as the header at `start`, so that lines can follow and the value stays. */
export const addStripIndicator = (text: string, start: number): string =>
  text.slice(0, start) + text.slice(start).replace(/^([|>]\d?)\+?/, "$1-");
