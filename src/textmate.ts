// A TextMate grammar, for VS Code and for Shiki. It only colours text. A test compares it with the highlights query.

/** One rule of a TextMate grammar. */
export interface Rule {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  include?: string;
  captures?: Record<string, Rule>;
  patterns?: Rule[];
}

/** A TextMate grammar, in the form that Shiki and VS Code take. */
export interface Grammar {
  name: string;
  displayName: string;
  scopeName: string;
  aliases: string[];
  fileTypes: string[];
  patterns: Rule[];
  repository: Record<string, Rule>;
}

const SPACE = String.raw`[ \t\x{a0}]`;
const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*`;
const WORD_END = String.raw`(?![\p{L}\p{M}\p{Nd}_])`;
const QUOTED = String.raw`t?l?r?(?:"""[^"]*"""|'''[^']*'''|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')`;
const HEAD = String.raw`(${QUOTED}|${WORD})${SPACE}*(=>|->|:|=)`;

/** Returns a rule that only assigns the scope `<name>.modcfg`. */
const scopeRule = (name: string): Rule => ({ name: `${name}.modcfg` });
/** Returns a rule that assigns the scope `<name>.modcfg` to text that matches the pattern `match`. */
const matchRule = (name: string, match: string): Rule => ({ ...scopeRule(name), match });
const separator = scopeRule("keyword.operator.assignment");

/** Returns the rule for a string, with its prefix and escapes, between the patterns `opening` and `closing`. */
const stringRule = (opening: string, closing: string): Rule => ({
  ...scopeRule("string.quoted"),
  begin: `t?l?r?${opening}`,
  end: closing,
  patterns: [matchRule("constant.character.escape", String.raw`\\(?:["'\\/bfnrt]|x\h{2}|U\h{8}|[uU]\h{4})`)],
});

/** The TextMate grammar of ModCFG. Shiki takes it as one of its `langs`. */
const grammar: Grammar = {
  name: "modcfg",
  displayName: "ModCFG",
  scopeName: "source.modcfg",
  aliases: ["mcfg"],
  fileTypes: ["mcfg", "modcfg"],
  repository: {},
  patterns: [
    matchRule("comment.line.number-sign", "#.*"),
    {
      match: String.raw`((?i:module|mod))(?:${SPACE}+|(?=["']))${HEAD}`,
      captures: { 1: scopeRule("keyword.control.module"), 2: scopeRule("entity.name.namespace"), 3: separator },
    },
    { match: HEAD, captures: { 1: scopeRule("support.type.property-name"), 2: separator } },
    ...['"', "'"].flatMap((quote) => [
      stringRule(quote.repeat(3), quote.repeat(3)),
      stringRule(String.raw`${quote.repeat(2)}(?=[\p{L}\p{Nd}_])`, quote.repeat(2)),
      stringRule(quote, `${quote}|$`),
    ]),
    matchRule("constant.numeric.date", String.raw`date(?:time)?${SPACE}*\([^()]*\)`),
    matchRule("variable.other.enummember", String.raw`:${WORD}(?:\.${WORD})?`),
    matchRule("constant.numeric", String.raw`[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?`),
    matchRule("constant.language.boolean", `(?:true|false)${WORD_END}`),
    matchRule("constant.language.null", `null${WORD_END}`),
    matchRule("string.unquoted", WORD),
    // In braces, a separator may stand on a later line than its key.
    { ...separator, match: "=>|->|:|=" },
    matchRule("punctuation.definition.list.begin", "[-*+]"),
    matchRule("punctuation.separator.comma", ","),
    matchRule("punctuation.section.brackets", String.raw`[\[\]{}]`),
  ],
};

export default grammar;
