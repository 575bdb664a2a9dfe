// Included before the generated parser and the scanner. They call the lexer through pointers
// for every character, which is slow in WebAssembly; these macros make the calls direct.
#include "lexer.h"

// Each expands after `lexer->`.
#define advance(lexer, skip) lookahead = lexer_step(lexer, skip)
#define eof(lexer) lookahead == 0 && lexer_eof(lexer)
#define mark_end(lexer) lookahead += (lexer_mark_end(lexer), 0)

// The scanner's loop over plain text, with its place in a register.
static inline void consume_plain_text_directly(TSLexer *base, int32_t stop) {
  Lexer *lexer = (Lexer *)base;
  const uint16_t *unit = &lexer->text[lexer->position];
  while (*unit > '\r' && *unit != stop && *unit != '\\') unit++;
  lexer->next = unit - lexer->text;
  lexer_advance(base, false);
}
#define CONSUME_PLAIN_TEXT consume_plain_text_directly

// Inlined at each use, this search would make the generated lexer much larger.
__attribute__((noinline, unused)) static bool is_in_set(const TSCharacterRange *ranges, uint32_t count, int32_t c) {
  return set_contains(ranges, count, c);
}
#define set_contains is_in_set
