import type { Plugin } from "prettier";
import plugin from "./index.js";
import { parseDecoded, parser } from "./parser.js";

/** The plugin without its check for U+FFFD, for the command and the language server, which decode files themselves. */
export const pluginForDecodedText: Plugin = { ...plugin, parsers: { modcfg: { ...parser, parse: parseDecoded } } };
