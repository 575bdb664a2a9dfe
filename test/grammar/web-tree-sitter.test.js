import { Parser, Query } from "web-tree-sitter";
import { loadLanguage } from "../../src/tree-sitter.js";
import { testLiveTrees } from "../support/live-trees.js";

const language = await loadLanguage();

testLiveTrees(new Parser().setLanguage(language), (source) => new Query(language, source));
