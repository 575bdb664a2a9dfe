// Makes the calls of the lexer direct. The generated parser and the scanner call it through pointers for every
// character, which is slow in WebAssembly. This file is included before them.
#include "lexer.h"

// Each macro expands after `lexer->`.
#define advance(lexer, skip) lookahead = lexer_step(lexer, skip)
#define eof(lexer) lookahead == 0 && lexer_eof(lexer)
#define mark_end(lexer) lookahead += (lexer_mark_end(lexer), 0)

// Does what the scanner's `consume_plain_text` does, but reads the text directly, which keeps the offset in a register.
static inline void consume_plain_text_directly(TSLexer *base, int32_t stop) {
  Lexer *lexer = (Lexer *)base;
  const uint16_t *unit = &lexer->text[lexer->position];
  while (*unit > '\r' && *unit != stop && *unit != '\\') unit++;
  lexer->next = unit - lexer->text;
  lexer_advance(base, false);
}
#define CONSUME_PLAIN_TEXT consume_plain_text_directly

// Calls `set_contains` without inlining it, which would make the generated lexer much larger.
__attribute__((noinline, unused)) static bool is_in_set(const TSCharacterRange *ranges, uint32_t count, int32_t c) {
  return set_contains(ranges, count, c);
}
#define set_contains is_in_set
