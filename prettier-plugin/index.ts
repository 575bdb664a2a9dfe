// The Prettier plugin, which is also the formatter behind `modcfg fmt` and the language server.
//
// 1. `parser.ts` parses and loads the text, so that a broken file is refused, and attaches its comments. The result is
// an outline: the entries of each map or list, with the comments that they own (see `src/comments/attach.ts`).
// 2. `printer.ts` and `print/` turn the outline into a `Doc`, Prettier's description of a layout. Prettier then decides
// which brackets fit on one line.
//
// An entry has a head (`port:`, `-` or `module db:`) and a body (its value, with the comments before that).
// Prettier's own traversal and comment handling are not used: it sees only the root and the nodes at the cursor.
// Edits cannot use Prettier, so `src/edit/style/reprint.ts` must write the same layout as this plugin.
//
// A bullet that is alone on its line stays alone, and a module's brackets stay below its name, because Python's modcfg
// reads only those forms. `# prettier-ignore` is overruled where keeping the text could change its value, as for a block
// inside brackets. A range cannot be formatted, since Prettier does not offer that to plugins.
import type { Parser, Plugin, Printer, SupportLanguage } from "prettier";
import { options } from "./options.js";
import { parser } from "./parser.js";
import { printer } from "./printer.js";

export { options };
export type { ModCFGOptions } from "./options.js";

/** The file names and Markdown fences that the plugin formats. */
export const languages: SupportLanguage[] = [
  {
    name: "ModCFG",
    parsers: ["modcfg"],
    extensions: [".mcfg", ".modcfg"],
    aliases: ["mcfg"],
    vscodeLanguageIds: ["modcfg"],
  },
];

/** The parser `modcfg`, for Prettier. */
export const parsers: { modcfg: Parser } = { modcfg: parser };

/** The printer `modcfg`, for Prettier. */
export const printers: { modcfg: Printer } = { modcfg: printer };

/** The defaults that differ from Prettier's: ModCFG is indented by four spaces. */
export const defaultOptions = { tabWidth: 4 };

/** The Prettier plugin: `format(text, { parser: "modcfg", plugins: [plugin] })`. */
const plugin: Plugin = { languages, parsers, printers, options, defaultOptions };

export default plugin;
