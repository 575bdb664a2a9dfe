import { createRequire } from "node:module";
import { testLiveTrees } from "../support/live-trees.js";

const require = createRequire(new URL("../../tree-sitter-modcfg/", import.meta.url));
const Parser = require("tree-sitter");
const language = require("./bindings/node/index.js");
const parser = new Parser();
parser.setLanguage(language);

testLiveTrees(parser, (source) => new Parser.Query(language, source));
