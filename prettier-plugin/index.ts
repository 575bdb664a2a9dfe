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

/** ModCFG is indented by four spaces, unless a configuration says otherwise. */
export const defaultOptions = { tabWidth: 4 };

/** The Prettier plugin: `format(text, { parser: "modcfg", plugins: [plugin] })`. */
const plugin: Plugin = { languages, parsers, printers, options, defaultOptions };

export default plugin;
