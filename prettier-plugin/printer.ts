import type { Doc, Printer } from "prettier";
import { builders } from "prettier/doc";
import { ModCFGError } from "../src/errors.js";
import { printBlock } from "./print/blocks.js";
import type { Outline } from "./comments.js";
import type { PrintOptions } from "./options.js";
import { parseDecoded } from "./parser.js";
import { insertPragma } from "./pragma.js";

function printDocument(document: Outline, options: PrintOptions): Doc {
  if (!(options.tabWidth >= 1)) {
    throw new ModCFGError("bad-value", `tabWidth must be at least 1, not ${options.tabWidth}`);
  }
  if (document.entries.length === 0 && document.closing.length === 0) return "";
  const context = { text: options.originalText, options, indentation: "", inBrackets: false };
  return [printBlock(document, context), builders.hardline];
}

// The document is the only node that Prettier sees: its walk and its cache would double the time.
export const printer: Printer<Outline> = {
  print: (path, options) => printDocument(path.node, options as PrintOptions),
  getVisitorKeys: () => [],
  insertPragma(text) {
    parseDecoded(text); // Prettier parses after this, and would report a mistake two lines too low
    return insertPragma(text);
  },
};
