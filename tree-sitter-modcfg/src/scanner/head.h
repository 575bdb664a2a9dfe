// Reads the head of an entry: a bullet, a key, the module keyword, or else the start of a value.
//
// A scanner cannot step back, and an empty token ends where the scan began. So the caller decides
// beforehand whether the head becomes the token (`MARKS_*`), or is only looked at.
#ifndef MODCFG_SCANNER_HEAD_H_
#define MODCFG_SCANNER_HEAD_H_

#include "text.h"

// The options for reading a head: what may become the token, and where the head stands.
typedef enum {
  LOOKS_ONLY = 0,
  MARKS_KEYS = 1, // and bullets
  MARKS_STRINGS = 2,
  MARKS_ALL = MARKS_KEYS | MARKS_STRINGS,
  AFTER_BULLET = 4,
  AFTER_KEYWORD = 8,
  IN_BRACES = 16, // where a line break may stand before the separator
} HeadFlags;

// The last eight characters of a word, one in each byte, so that it compares as a number.
typedef uint64_t Letters;

#define LETTERS(a, b, c) ((Letters)(a) << 16 | (Letters)(b) << 8 | (Letters)(c))

// Consumes ASCII letters, digits and underscores, and returns the last eight. Returns 0 if there are none.
static inline Letters read_ascii_word(TSLexer *lexer) {
  Letters letters = 0;
  for (; is_ascii_word_part(lexer->lookahead); consume(lexer)) letters = letters << 8 | lexer->lookahead;
  return letters;
}

// Returns whether a word is `mod` or `module`, in any case.
static inline bool is_module_keyword(Letters letters) {
  return (letters | 0x202020) == LETTERS('m', 'o', 'd') ||
         (letters | 0x202020202020) == (LETTERS('m', 'o', 'd') << 24 | LETTERS('u', 'l', 'e'));
}

// Returns whether a letter may be meant as a string's prefix. Python's f, b and u count, so that such a string is one
// mistake however many lines it has.
static inline bool may_be_prefix_letter(int32_t c) {
  c |= 0x20;
  return c == 't' || c == 'l' || c == 'r' || c == 'f' || c == 'b' || c == 'u';
}

// Returns whether a word is empty or has only letters that may be meant as a string's prefix.
static bool may_be_prefix(Letters letters) {
  while (letters && may_be_prefix_letter(letters & 0xFF)) letters >>= 8;
  return letters == 0;
}

// Returns whether a prefix has only t, l and r, each at most once and in that order.
static inline bool is_valid_prefix(Letters letters) {
  if ((letters & 0xFF) == 'r') letters >>= 8;
  if ((letters & 0xFF) == 'l') letters >>= 8;
  return letters == 0 || letters == 't';
}

// Reads a string from its quote on. Returns `INVALID_STRING` if it is not closed or `prefix` is invalid.
static Token read_prefixed_string(TSLexer *lexer, Letters prefix, bool marks) {
  return read_string(lexer, marks) && is_valid_prefix(prefix) ? STRING : INVALID_STRING;
}

// Reads a string with its prefix where no key can stand. Returns `NO_TOKEN` if no string starts here.
static inline Token read_string_value(TSLexer *lexer) {
  Letters prefix = may_be_prefix_letter(lexer->lookahead) ? read_ascii_word(lexer) : 0;
  if (!is_quote(lexer->lookahead) || !may_be_prefix(prefix)) return NO_TOKEN;
  return read_prefixed_string(lexer, prefix, true);
}

static inline bool may_start_separator(int32_t c) { return c == ':' || c == '=' || c == '-'; }

// Consumes `:`, `=`, `=>` or `->`, and returns whether there was one. A lone `-` is consumed too.
static inline bool read_separator(TSLexer *lexer) {
  if (consume_if(lexer, ':')) return true;
  if (consume_if(lexer, '-')) return consume_if(lexer, '>');
  if (!consume_if(lexer, '=')) return false;
  consume_if(lexer, '>');
  return true;
}

static inline bool at_comment_or_line_end(TSLexer *lexer) { return lexer->lookahead == '#' || at_line_end(lexer); }

// Reads on to a separator with a blank after it, which no valid value holds, and returns `INVALID_KEY`. Returns
// `NO_TOKEN` if a quote, a bracket, a comma, a comment or the line's end comes first.
static Token read_invalid_key(TSLexer *lexer, HeadFlags flags) {
  for (;;) {
    int32_t c = lexer->lookahead;
    if (at_comment_or_line_end(lexer) || is_quote(c) || is_opener(c) || ends_bracket_entry(c)) return NO_TOKEN;
    if (!may_start_separator(c)) {
      consume(lexer);
    } else if (read_separator(lexer) && at_blank(lexer)) {
      return INVALID_KEY;
    }
    if ((flags & MARKS_KEYS) && !is_space(c)) end_token(lexer);
  }
}

// Returns whether what follows a separator continues one piece of text. After a bullet, `redis:7` and `https://…` are
// text, but `a:"x"` and `a:[1]` are pairs.
static bool is_glued_text(TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  if (at_blank(lexer) || c == '#' || c == ':' || is_quote(c) || is_opener(c)) return false;
  if (!read_ascii_word(lexer)) return true;
  if (is_quote(lexer->lookahead)) return false;
  consume_spaces(lexer);
  return lexer->lookahead != '(';
}

// Reads a string, and returns a key's token if a separator follows it, and else the string's. A string in braces that
// ends its line and has no separator is `STRAY_TEXT`.
static Token read_string_head(TSLexer *lexer, Letters prefix, HeadFlags flags) {
  Token string = read_prefixed_string(lexer, prefix, flags & MARKS_STRINGS);
  // The string is the token by now, so it cannot be a key that is only looked at.
  if ((flags & MARKS_ALL) == MARKS_STRINGS) return string;
  consume_spaces(lexer);
  bool crosses_line = string == STRING && (flags & IN_BRACES) && at_comment_or_line_end(lexer);
  if (crosses_line) consume_blanks_and_comments(lexer);
  if (read_separator(lexer)) return string == STRING ? STRING_KEY : INVALID_KEY;
  return crosses_line ? STRAY_TEXT : string;
}

static Token read_name_head(TSLexer *lexer, HeadFlags flags);

// Reads on after `letters`, the ASCII start of a word, and returns a key's token, `MODULE_KEYWORD` or `NO_TOKEN`. A
// word alone in braces is treated as `read_name_head` says.
static Token read_word_head(TSLexer *lexer, Letters letters, HeadFlags flags) {
  bool is_ascii = !may_be_word_part(lexer->lookahead);
  while (may_be_word_part(lexer->lookahead)) consume(lexer);
  if (is_ascii && (flags & MARKS_KEYS)) end_token(lexer);
  Token key = is_ascii ? WORD_KEY : NON_ASCII_KEY_START;

  bool is_spaced = consume_spaces(lexer);
  int32_t c = lexer->lookahead;
  if (may_start_separator(c)) {
    if (read_separator(lexer)) return (flags & AFTER_BULLET) && !is_spaced && is_glued_text(lexer) ? NO_TOKEN : key;
    if (flags & MARKS_KEYS) end_token(lexer);
  } else if ((flags & IN_BRACES) && at_comment_or_line_end(lexer)) {
    consume_blanks_and_comments(lexer);
    if (read_separator(lexer)) return key;
    return is_ascii ? STRAY_TEXT : LOOKED_AHEAD;
  } else if (is_ascii && is_module_keyword(letters) && !(flags & AFTER_KEYWORD) && (is_spaced || is_quote(c))) {
    return read_name_head(lexer, AFTER_KEYWORD) <= NON_ASCII_KEY_START ? MODULE_KEYWORD : NO_TOKEN;
  }
  return read_invalid_key(lexer, flags);
}

// Reads a head that is not a bullet, and returns a key, the module keyword, a string or `NO_TOKEN`. A name alone in
// braces is `STRAY_TEXT`, or `LOOKED_AHEAD` if the token could not be ended after it.
static Token read_name_head(TSLexer *lexer, HeadFlags flags) {
  int32_t c = lexer->lookahead;
  if (flags & MARKS_KEYS) end_token(lexer);
  if (is_quote(c)) return read_string_head(lexer, 0, flags);
  if (may_be_word_part(c) && !is_digit(c)) {
    Letters letters = read_ascii_word(lexer);
    if (is_quote(lexer->lookahead) && may_be_prefix(letters)) return read_string_head(lexer, letters, flags);
    return read_word_head(lexer, letters, flags);
  }
  // `/` and `;` start the comments of other languages, whose colons make no keys.
  if (may_start_separator(c) || c == '/' || c == ';') return NO_TOKEN;
  return read_invalid_key(lexer, flags);
}

// Reads a bullet, a key, the module keyword or a string, and returns its token. Returns `NO_TOKEN` for other text.
static inline Token read_head(TSLexer *lexer, HeadFlags flags) {
  int32_t c = lexer->lookahead;
  if (!is_bullet(c)) return read_name_head(lexer, flags);
  consume(lexer);
  if (c != '*' && is_digit(lexer->lookahead)) return NO_TOKEN;
  if ((flags & AFTER_BULLET) && !at_blank(lexer)) return NO_TOKEN;
  if (flags & MARKS_KEYS) end_token(lexer);
  // YAML's `---` is no bullet, so that it closes no block.
  if (c == '-' && consume_if(lexer, '-') && lexer->lookahead == '-') return NO_TOKEN;
  return c == '-' ? DASH : c == '*' ? STAR : PLUS;
}

// Returns whether a head is a key or the module keyword.
static inline bool starts_pair(Token head) { return head <= MODULE_KEYWORD; }

// Returns whether a head is a key, the module keyword or a bullet.
static inline bool starts_entry(Token head) { return head <= PLUS; }

static inline bool is_string(Token head) { return head == STRING || head == INVALID_STRING; }

#endif
