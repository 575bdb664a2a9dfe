// Reads characters: white space, comments, strings and mistakes.
#ifndef MODCFG_SCANNER_TEXT_H_
#define MODCFG_SCANNER_TEXT_H_

#include "state.h"

static inline void consume(TSLexer *lexer) { lexer->advance(lexer, false); }

// Marks the current offset as the token's end. Text that is consumed later is only looked at, unless marked again.
static inline void end_token(TSLexer *lexer) { lexer->mark_end(lexer); }

// Returns whether the text has ended. A lookahead of 0 may also be a NUL character.
static inline bool at_end(TSLexer *lexer) { return lexer->lookahead == 0 && lexer->eof(lexer); }

static inline bool is_space(int32_t c) { return c == ' ' || c == '\t' || c == 0xA0; }

static inline bool is_line_break(int32_t c) { return c == '\n' || c == '\r'; }

static inline bool at_line_end(TSLexer *lexer) { return is_line_break(lexer->lookahead) || at_end(lexer); }

// Returns whether the lookahead is a space, a line break or the end of the text.
static inline bool at_blank(TSLexer *lexer) { return is_space(lexer->lookahead) || at_line_end(lexer); }

static inline bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

static inline bool is_quote(int32_t c) { return c == '"' || c == '\''; }

static inline bool is_bullet(int32_t c) { return c == '-' || c == '*' || c == '+'; }

static inline bool is_opener(int32_t c) { return c == '{' || c == '['; }

static inline bool is_closer(int32_t c) { return c == '}' || c == ']'; }

static inline bool ends_bracket_entry(int32_t c) { return c == ',' || is_closer(c); }

static inline bool is_ascii_word_part(int32_t c) {
  return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || is_digit(c) || c == '_';
}

// Returns whether a character may be part of a word. All outside ASCII count, since the scanner has no Unicode tables.
static inline bool may_be_word_part(int32_t c) { return is_ascii_word_part(c) || (c > 0x7F && c != 0xA0); }

static inline bool consume_if(TSLexer *lexer, int32_t c) {
  if (lexer->lookahead != c) return false;
  consume(lexer);
  return true;
}

// Consumes spaces, and returns whether there were any.
static inline bool consume_spaces(TSLexer *lexer) {
  if (!is_space(lexer->lookahead)) return false;
  while (is_space(lexer->lookahead)) consume(lexer);
  return true;
}

// Consumes text up to `stop`, a backslash, or a control character from NUL to CR.
// A host that has the whole text may define a faster `CONSUME_PLAIN_TEXT`.
#ifndef CONSUME_PLAIN_TEXT
static inline void consume_plain_text(TSLexer *lexer, int32_t stop) {
  while (lexer->lookahead > '\r' && lexer->lookahead != stop && lexer->lookahead != '\\') consume(lexer);
}
#define CONSUME_PLAIN_TEXT consume_plain_text
#endif

// Consumes the rest of the line, without its line break.
static inline void consume_line(TSLexer *lexer) {
  for (; !at_line_end(lexer); CONSUME_PLAIN_TEXT(lexer, 0)) consume(lexer);
}

// A character's column, and whether only spaces stand before it on its line.
typedef struct {
  uint32_t column;
  bool starts_line;
} Place;

// Advances over spaces and line breaks from `place`, and returns the place after them. `skip` leaves them out of the
// token.
static inline Place advance_over_blanks(TSLexer *lexer, Place place, bool skip) {
  for (;; lexer->advance(lexer, skip)) {
    int32_t c = lexer->lookahead;
    if (is_line_break(c)) {
      place = (Place){0, true};
    } else if (!is_space(c)) {
      return place;
    } else if (place.column < MAX_COLUMN) {
      place.column = c == '\t' ? (place.column / 4 + 1) * 4 : place.column + 1;
    }
  }
}

// Consumes white space and comments, and returns the next character's place. Its column holds only if it starts a line.
static Place consume_blanks_and_comments(TSLexer *lexer) {
  for (;;) {
    Place place = advance_over_blanks(lexer, (Place){0, false}, false);
    if (lexer->lookahead != '#') return place;
    consume_line(lexer);
  }
}

// Consumes a string from its opening quote, and returns whether it is closed. With `marks`, the token ends after the
// string or, if that never closes, with its first line.
static bool read_string(TSLexer *lexer, bool marks) {
  int32_t quote = lexer->lookahead;
  unsigned closing_quotes = 1;
  consume(lexer);
  if (consume_if(lexer, quote)) {
    closing_quotes = consume_if(lexer, quote) ? 3 : may_be_word_part(lexer->lookahead) ? 2 : 0;
  }
  bool is_first_line = true;
  for (unsigned run = 0; run < closing_quotes;) {
    int32_t c = lexer->lookahead;
    if (at_line_end(lexer)) {
      if (marks && is_first_line) end_token(lexer);
      if (closing_quotes == 1 || at_end(lexer)) return false;
      is_first_line = false;
    }
    consume(lexer);
    run = c == quote ? run + 1 : 0;
    if (c == '\\' && !at_line_end(lexer)) consume(lexer);
    if (run == 0) CONSUME_PLAIN_TEXT(lexer, quote);
  }
  if (marks) end_token(lexer);
  return true;
}

// Consumes text until `count` open brackets of this kind have closed, and returns whether they did. Brackets in strings
// and comments do not count.
static bool find_closers(TSLexer *lexer, LevelKind kind, uint32_t count) {
  int32_t opener = kind == BRACES ? '{' : '[';
  int32_t closer = kind == BRACES ? '}' : ']';
  while (count > 0 && !at_end(lexer)) {
    int32_t c = lexer->lookahead;
    if (is_quote(c)) {
      read_string(lexer, false);
    } else if (c == '#') {
      consume_line(lexer);
    } else {
      count += (c == opener) - (c == closer);
      consume(lexer);
    }
  }
  return count == 0;
}

// Consumes a mistake as the token: up to the end of its line or of its entry in brackets, and past any strings and
// brackets that it opens. Returns false if it searched in vain for a closing bracket.
static bool read_mistake(TSLexer *lexer, const State *state) {
  uint32_t open[2] = {0, 0};
  int32_t previous = ' ';
  end_token(lexer);
  for (;;) {
    int32_t c = lexer->lookahead;
    bool is_balanced = !open[BRACES] && !open[BRACKETS];
    if (at_line_end(lexer) || (c == '#' && (is_space(previous) || previous == ')'))) {
      if (is_balanced || state->failed_searches >= MAX_FAILED_SEARCHES) return true;
      LevelKind kind = open[BRACES] ? BRACES : BRACKETS;
      if (!find_closers(lexer, kind, open[kind])) return false;
      open[BRACES] = open[BRACKETS] = 0;
      c = 0;
    } else if (is_balanced && ends_bracket_entry(c) && is_inside_brackets(state)) {
      return true;
    } else if (is_quote(c) && !may_be_word_part(previous) && previous != '\\') {
      if (!read_string(lexer, true)) return true;
    } else {
      uint32_t *count = &open[c == '{' || c == '}' ? BRACES : BRACKETS];
      if (is_opener(c)) ++*count;
      if (is_closer(c) && *count > 0) --*count;
      consume(lexer);
    }
    if (!is_space(c)) end_token(lexer);
    previous = c;
  }
}

#endif
