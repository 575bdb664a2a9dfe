// tree-sitter's lexer interface, over one array of UTF-16 units with a 0 after it.
#ifndef ENGINE_LEXER_H_
#define ENGINE_LEXER_H_

#include "tree_sitter/parser.h"

enum { UNMARKED = UINT32_MAX, BYTE_ORDER_MARK = 0xFEFF };

typedef struct {
  TSLexer base;
  const uint16_t *text;
  uint32_t length;
  uint32_t position; // the offset of the lookahead
  uint32_t next;     // the offset after the lookahead
  uint32_t token_start;
  uint32_t token_end;
  uint32_t counted_to; // the offset whose column was last asked for
  uint32_t column;     // the column of `counted_to`
} Lexer;

static inline bool is_surrogate_pair(const uint16_t *units) {
  return (units[0] & 0xFC00) == 0xD800 && (units[1] & 0xFC00) == 0xDC00;
}

// Advances by one character, and returns the new lookahead, or 0 at the end. `skip` moves the token's start along.
static inline int32_t lexer_step(TSLexer *base, bool skip) {
  Lexer *lexer = (Lexer *)base;
  uint32_t at = lexer->position = lexer->next++;
  if (skip) lexer->token_start = at;
  int32_t unit = lexer->text[at];
  if (__builtin_expect(unit > 0 && unit < 0xD800, 1)) return unit;
  if (at == lexer->length) lexer->next = at;
  if (!is_surrogate_pair(&lexer->text[at])) return unit;
  return 0x10000 + ((unit & 0x3FF) << 10) + (lexer->text[lexer->next++] & 0x3FF);
}

static inline void lexer_advance(TSLexer *base, bool skip) { base->lookahead = lexer_step(base, skip); }

static inline void lexer_mark_end(TSLexer *base) { ((Lexer *)base)->token_end = ((Lexer *)base)->position; }

static inline bool lexer_eof(const TSLexer *base) { return ((Lexer *)base)->position == ((Lexer *)base)->length; }

// Returns the number of characters since the last LF, as tree-sitter counts columns. Counting continues from the last
// call, so that a long line takes linear time.
static inline uint32_t lexer_get_column(TSLexer *base) {
  Lexer *lexer = (Lexer *)base;
  if (lexer->counted_to > lexer->position) lexer->counted_to = lexer->column = 0;
  for (; lexer->counted_to < lexer->position; lexer->counted_to++) {
    const uint16_t *unit = &lexer->text[lexer->counted_to];
    bool is_counted = lexer->counted_to == 0 ? *unit != BYTE_ORDER_MARK : !is_surrogate_pair(unit - 1);
    lexer->column = *unit == '\n' ? 0 : lexer->column + is_counted;
  }
  return lexer->column;
}

static inline bool lexer_is_at_range_start(const TSLexer *base) { return ((Lexer *)base)->position == 0; }

static inline void lexer_log(const TSLexer *base, const char *format, ...) { (void)base, (void)format; }

// Moves the lexer to `position`, and begins a token there.
static inline void start_token(Lexer *lexer, uint32_t position) {
  lexer->next = position;
  lexer->token_end = UNMARKED;
  lexer_advance(&lexer->base, true);
}

#endif
