// Highlights as the grammar's highlights query does, but from our own tree. A test compares the two.
import { SemanticTokensBuilder, type SemanticTokens } from "vscode-languageserver";
import { Kind } from "../../syntax/generated/kind.js";
import { separatorAfter } from "../../text/lines.js";
import { keywordOf, type SyntaxNode } from "../../syntax/tree.js";
import type { DocumentContext } from "./workspace.js";

export const TOKEN_TYPES = [
  "keyword",
  "comment",
  "enumMember",
  "namespace",
  "number",
  "operator",
  "property",
  "string",
];

const TYPE_OF: Partial<Record<Kind, string>> = {
  [Kind.String]: "string",
  [Kind.Word]: "string",
  [Kind.Number]: "number",
  [Kind.Date]: "number",
  [Kind.Datetime]: "number",
  [Kind.True]: "keyword",
  [Kind.False]: "keyword",
  [Kind.Null]: "keyword",
  [Kind.EnumReference]: "enumMember",
};

type Token = [start: number, end: number, type: string];

/** Adds the highlighting tokens of a node and its descendants to `tokens`, unsorted, and returns that list. */
function collectTokens(text: string, node: SyntaxNode, tokens: Token[]): Token[] {
  const isNamed = node.kind === Kind.Pair || node.kind === Kind.Module;
  const name = isNamed ? node.children.find(({ kind }) => kind !== Kind.NestedModuleKeyword) : undefined;
  if (node.kind === Kind.Module) tokens.push([node.start, node.start + keywordOf(text, node).length, "keyword"]);
  if (node.kind === Kind.ListItem) tokens.push([node.start, node.start + 1, "operator"]);
  if (node.kind in TYPE_OF) tokens.push([node.start, node.end, TYPE_OF[node.kind]!]);
  if (name) {
    const { start, end } = separatorAfter(text, name.end);
    if (name.kind in TYPE_OF) tokens.push([name.start, name.end, node.kind === Kind.Module ? "namespace" : "property"]);
    tokens.push([start, end, "operator"]);
  }
  for (const child of node.children) if (child !== name) collectTokens(text, child, tokens);
  return tokens;
}

/** Returns a document's highlighting tokens, split at line breaks, in the types that the client knows. */
export function semanticTokens({ document, analysis: { text, syntax }, client }: DocumentContext): SemanticTokens {
  const tokens = collectTokens(
    text,
    syntax.root,
    syntax.comments.map(({ start, end }) => [start, end, "comment"]),
  );
  const known = client.semanticTokens?.tokenTypes;
  const builder = new SemanticTokensBuilder();
  for (const [start, end, type] of tokens.toSorted(([a], [b]) => a - b)) {
    // Not all clients take a token of several lines.
    for (const part of known?.length && !known.includes(type) ? [] : text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = document.positionAt(start + part.index);
      builder.push(line, character, part[0].length, TOKEN_TYPES.indexOf(type), 0);
    }
  }
  return { data: builder.build().data };
}
