/**
 * @file ModCFG grammar for tree-sitter
 * @license MIT
 */

/// <reference types="tree-sitter-cli/dsl" />

// tree-sitter reads these patterns as Rust does, where a `[` in a class needs its escape.
/* oxlint-disable no-useless-escape, no-control-regex */

const WORD = /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/;
const SPACES = /[ \t\u00a0]*/;

// Which dates exist is for a loader to check, and so is their spelling: here it would double the lexer's size.
const call = (name) => token(seq(name, SPACES, "(", SPACES, /\d[\w:.+\/\[\] -]*/, SPACES, ")"));

export default grammar({
  name: "modcfg",

  // The order is that of `Token` in src/scanner/state.h.
  externals: ($) => [
    $._word_key,
    $._string_key,
    $._invalid_key,
    $._non_ascii_key_start,
    $._module_keyword,
    $.nested_module_keyword,
    $._dash,
    $._star,
    $._plus,
    $._dedent,
    $._misplaced_block_start,
    "{",
    "}",
    "[",
    "]",
    ",",
    $.string,
    $.invalid_string,
    $.comment,
    $.missing_value,
    $.missing_bracket,
    $.trailing_text,
    $.stray_text,
    $.too_deep,
    $._looked_ahead,
    $._error_recovery,
  ],

  // The lexer skips a line break only where the scanner has seen it and declined.
  // Stray text is an extra so that a bad line, like a comment, never changes the structure.
  extras: ($) => [/[ \t\u00a0\r\n]/, $.comment, $.stray_text, $.too_deep, $._looked_ahead],

  supertypes: ($) => [$._value],

  inline: ($) => [$._name, $._bullet, $._separator, $._block],

  rules: {
    document: ($) => repeat(choice($.module, $._block, $.map, $.list, $.misplaced_block)),

    module: ($) => seq(alias($._module_keyword, "module"), field("name", $._name), $._separator, body($, "body")),

    // No token opens a block: the scanner does so as it returns the first key or bullet.
    _block: ($) => choice($.block_map, $.block_list),

    block_map: ($) => prec.right(seq($.pair, repeat(choice($.pair, $.misplaced_block)))),

    block_list: ($) => prec.right(seq($.list_item, repeat(choice($.list_item, $.misplaced_block)))),

    pair: ($) => seq(optional($.nested_module_keyword), field("key", $._name), $._separator, body($, "value")),

    list_item: ($) => seq($._bullet, body($, "value")),

    // Two entries on one line need their comma: without it, the second is `trailing_text`.
    map: ($) => seq("{", repeat(seq($.pair, optional(","))), choice("}", $.missing_bracket)),

    list: ($) =>
      seq("[", repeat(seq($._value, optional($.trailing_text), optional(","))), choice("]", $.missing_bracket)),

    _name: ($) =>
      choice(
        alias($._word_key, $.word),
        alias($._string_key, $.string),
        alias($._invalid_key, $.invalid_name),
        // The scanner cannot tell letters outside ASCII from symbols, so it leaves those to us.
        seq($._non_ascii_key_start, choice($.word, alias($._symbols, $.invalid_name))),
      ),

    // Aliases, since the lexer would also match a plain "-" where the scanner sees no bullet.
    _bullet: ($) => choice(alias($._dash, "-"), alias($._star, "*"), alias($._plus, "+")),

    _separator: () => choice(":", "=", "=>", "->"),

    _value: ($) =>
      choice(
        $.map,
        $.list,
        $.string,
        $.word,
        $.number,
        $.true,
        $.false,
        $.null,
        $.enum_reference,
        $.date,
        $.datetime,
        $.invalid_string,
        $.invalid_value,
      ),

    // The longest token wins, and of equally long ones the first.
    true: () => "true",
    false: () => "false",
    null: () => "null",
    word: () => WORD,
    number: () => /[+-]?(0+|[1-9]\d*|\d+\.\d+|\d+(\.\d+)?[eE][+-]?\d+)/,
    enum_reference: () => token(seq(":", WORD, optional(seq(".", WORD)))),
    date: () => call("date"),
    datetime: () => call("datetime"),

    // A `#` after a number or a date starts a comment, but one that touches a word does not.
    invalid_value: () =>
      token(choice(/[^ \t\u00a0\r\n][^ \t\u00a0\r\n,\[\]{}#]*/, seq(WORD, /[^ \t\u00a0\r\n,\[\]{}(]*/), /\x00/)),

    _symbols: () => /[^\x00-\x2f:-@\[-^`{-\x7f\u00a0]+/,

    // Entries at a column, or of a kind, that no open block has.
    misplaced_block: ($) => seq($._misplaced_block_start, $._block, $._dedent),
  },
});

/** What follows a key, a bullet or a module's name. */
function body($, name) {
  return choice(
    seq(field(name, $._value), optional($.trailing_text)),
    seq(field(name, $._block), $._dedent),
    field(name, $.missing_value),
  );
}
