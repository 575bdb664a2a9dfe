import type { Parser, Plugin, Printer, SupportLanguage } from "prettier";
import { options } from "./options.js";
import { parser } from "./parser.js";
import { printer } from "./printer.js";

export { options };
export type { ModCFGOptions } from "./options.js";

export const languages: SupportLanguage[] = [
  {
    name: "ModCFG",
    parsers: ["modcfg"],
    extensions: [".mcfg", ".modcfg"],
    aliases: ["mcfg"],
    vscodeLanguageIds: ["modcfg"],
  },
];

export const parsers: { modcfg: Parser } = { modcfg: parser };

export const printers: { modcfg: Printer } = { modcfg: printer };

export const defaultOptions = { tabWidth: 4 };

const plugin: Plugin = { languages, parsers, printers, options, defaultOptions };

export default plugin;
