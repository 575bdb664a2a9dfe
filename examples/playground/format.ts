import { format } from "prettier/standalone";
import plugin from "../../prettier-plugin/index.js";

/** Formats a valid text as `modcfg fmt` does by default. */
export const formatText = (text: string): Promise<string> => format(text, { parser: "modcfg", plugins: [plugin] });
