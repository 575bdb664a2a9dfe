import type { Plugin } from "prettier";
import plugin from "./index.js";
import { parseDecoded, parser } from "./parser.js";

/** For the command and the language server, which decode a file themselves. */
export const pluginForDecodedText: Plugin = { ...plugin, parsers: { modcfg: { ...parser, parse: parseDecoded } } };
