import type { ParserOptions, SupportOptions } from "prettier";

/** The plugin's own options, for a Prettier configuration. */
export interface ModCFGOptions {
  /** The separator between a key and its value. By default `":"`. */
  modcfgSeparator?: ":" | "=" | "=>" | "->" | "preserve";
  /** The keyword that starts a module. By default `"module"`. */
  modcfgKeyword?: "module" | "mod" | "preserve";
}

export type PrintOptions = ParserOptions & Required<ModCFGOptions>;

export const SEPARATORS = [":", "=", "=>", "->", "preserve"];

/** The declarations of the plugin's own options, for Prettier. */
export const options: SupportOptions = {
  modcfgSeparator: {
    category: "ModCFG",
    // Prettier's experimental command line fails on a choice that holds ">".
    type: "string",
    default: ":",
    description:
      'The separator between a key and its value: ":", "=", "=>", "->", or "preserve" to keep each as it is written.',
  },
  modcfgKeyword: {
    category: "ModCFG",
    type: "choice",
    default: "module",
    description: "The keyword that starts a module.",
    choices: [
      { value: "module", description: "module name:" },
      { value: "mod", description: "mod name:" },
      { value: "preserve", description: "Keep each as it is written." },
    ],
  },
};
