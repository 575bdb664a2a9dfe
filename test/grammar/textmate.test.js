import { createHighlighter } from "shiki";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { expect, test } from "vitest";
import { Parser, Query } from "web-tree-sitter";
import grammar from "../../src/textmate.js";
import { loadLanguage, queries } from "../../src/tree-sitter.js";
import { validCases } from "../support/cases.js";

const CAPTURES = {
  comment: "comment",
  "keyword.control": "keyword",
  "keyword.operator": "operator",
  entity: "module",
  support: "property",
  string: "string",
  "constant.numeric.date": "string.special",
  "constant.numeric": "number",
  "constant.language.boolean": "boolean",
  "constant.language.null": "constant.builtin",
  variable: "constant",
  "punctuation.definition": "punctuation.special",
  "punctuation.separator": "punctuation.delimiter",
  "punctuation.section": "punctuation.bracket",
};

const language = await loadLanguage();
const [parser, query] = [new Parser().setLanguage(language), new Query(language, queries.highlights)];

function paintByQuery(text) {
  const paint = Array.from({ length: text.length });
  const captures = query.captures(parser.parse(text).rootNode).toSorted((a, b) => a.patternIndex - b.patternIndex);
  for (const { name, node } of captures) paint.fill(name, node.startIndex, node.endIndex);
  return paint;
}

function paintByGrammar(text, tokenizer) {
  const paint = Array.from({ length: text.length });
  let state = null;
  for (const { 0: line, index } of text.matchAll(/^.*$/gm)) {
    const { tokens, ruleStack } = tokenizer.tokenizeLine(line, state);
    for (const { scopes, startIndex, endIndex } of tokens) {
      const [, capture] = Object.entries(CAPTURES).find(([scope]) => scopes[1]?.startsWith(scope)) ?? [];
      paint.fill(capture, index + startIndex, index + Math.min(endIndex, line.length));
    }
    state = ruleStack;
  }
  return paint;
}

test.each([
  ["Oniguruma", {}],
  ["JavaScript", { engine: createJavaScriptRegexEngine() }],
])("Shiki's %s engine highlights the conformance cases as the highlights query does", async (_, options) => {
  const tokenizer = (await createHighlighter({ langs: [grammar], themes: [], ...options })).getLanguage("mcfg");
  // TextMate sees one line at a time, so it cannot know a key whose separator is on the next.
  const cases = validCases.filter(({ text }) => !/"\n:\n/.test(text));
  expect(validCases.length - cases.length).toBe(1);
  const differing = cases.flatMap(({ text }) => {
    const [ours, theirs] = [paintByQuery(text), paintByGrammar(text, tokenizer)];
    const at = ours.findIndex((name, index) => /\S/.test(text[index]) && name !== theirs[index]);
    return at < 0 ? [] : `${JSON.stringify(text)} at ${at}: ${theirs[at]}, not ${ours[at]}`;
  });
  expect(differing).toEqual([]);
});
