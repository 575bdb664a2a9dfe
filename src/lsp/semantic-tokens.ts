import { SemanticTokensBuilder, type SemanticTokens } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Parser, Query } from "web-tree-sitter";
import { loadLanguage, queries } from "../tree-sitter.js";

/** The protocol's type for each capture of the highlights query. Punctuation has none. */
const TYPE_OF: Record<string, string> = {
  boolean: "keyword",
  comment: "comment",
  constant: "enumMember",
  "constant.builtin": "keyword",
  keyword: "keyword",
  module: "namespace",
  number: "number",
  operator: "operator",
  property: "property",
  "punctuation.special": "operator",
  string: "string",
  "string.special": "number",
};

export const TOKEN_TYPES: string[] = [...new Set(Object.values(TYPE_OF))];

let highlighter: Promise<[Parser, Query]> | undefined;

export async function tokensOf(document: TextDocument): Promise<SemanticTokens> {
  highlighter ??= loadLanguage().then((language) => [
    new Parser().setLanguage(language),
    new Query(language, queries.highlights),
  ]);
  const [parser, query] = await highlighter;
  const text = document.getText();
  const tree = parser.parse(text)!;
  try {
    // Of the captures of one node, the last pattern's counts.
    const captures = query
      .captures(tree.rootNode)
      .toSorted((a, b) => a.node.startIndex - b.node.startIndex || a.patternIndex - b.patternIndex);
    const builder = new SemanticTokensBuilder();
    for (const [start, { name, node }] of new Map(captures.map((capture) => [capture.node.startIndex, capture]))) {
      // Not all clients take a token of several lines.
      for (const part of name in TYPE_OF ? text.slice(start, node.endIndex).matchAll(/[^\r\n]+/g) : []) {
        const { line, character } = document.positionAt(start + part.index);
        builder.push(line, character, part[0].length, TOKEN_TYPES.indexOf(TYPE_OF[name]!), 0);
      }
    }
    return { data: builder.build().data };
  } finally {
    tree.delete();
  }
}
