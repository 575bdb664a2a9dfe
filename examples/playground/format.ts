import type { Plugin } from "prettier";
import { format } from "prettier/standalone";
import plugin from "../../prettier-plugin/index.js";

/** Declares `bracketSpacing`. Prettier takes it from its own languages, which the standalone build does not have. */
const sharedOptions: Plugin = {
  options: {
    bracketSpacing: { category: "Common", type: "boolean", default: true, description: "Write spaces inside braces." },
  },
};

/** Formats a valid text as `modcfg fmt` does by default. */
export const formatText = (text: string): Promise<string> =>
  format(text, { parser: "modcfg", plugins: [plugin, sharedOptions] });
