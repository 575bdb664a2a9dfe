import type { TextEdit } from "vscode-languageserver";
import { lineBreakNear, type Splice } from "../../text/splice.js";
import { lineEnd, lineStart } from "../../text/lines.js";
import { toLspRange, type DocumentContext } from "./workspace.js";

/** Converts a splice into the protocol's edit, with the line breaks that the document uses there. */
export function toEdit({ document, analysis }: DocumentContext, splice: Splice): TextEdit {
  const newText = splice.text.replaceAll("\n", () => lineBreakNear(analysis.text, splice.start));
  return { range: toLspRange(document, splice), newText };
}

/** Returns one edit that turns a document's text into `edited`. It spans the first to the last changed line. */
export function diffToEdit({ document, analysis: { text } }: DocumentContext, edited: string): TextEdit {
  const shortest = Math.min(text.length, edited.length);
  let [start, tail] = [0, 0];
  while (start < shortest && text[start] === edited[start]) start++;
  start = lineStart(text, text[start] === "\n" && text[start - 1] === "\r" ? start - 1 : start);
  while (start + tail < shortest && text.at(-1 - tail) === edited.at(-1 - tail)) tail++;
  const end = lineEnd(text, text.length - tail - Number(text.startsWith("\r\n", text.length - tail - 1)));
  return {
    range: toLspRange(document, { start, end }),
    newText: edited.slice(start, edited.length - (text.length - end)),
  };
}
