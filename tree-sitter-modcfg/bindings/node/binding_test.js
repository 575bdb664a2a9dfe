import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import Parser from "tree-sitter";
import ModCFG from "./index.js";

test("parses with named fields", () => {
  const parser = new Parser();
  parser.setLanguage(ModCFG);
  const pair = parser.parse("port: 8080").rootNode.firstChild.firstChild;
  assert.deepEqual([pair.keyNode.text, pair.valueNode.type], ["port", "number"]);
});

test("require gives the same language", () => {
  assert.equal(createRequire(import.meta.url)("./index.js"), ModCFG);
});
