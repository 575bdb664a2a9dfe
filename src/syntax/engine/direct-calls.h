// Included before the generated parser and the scanner. They call the lexer through pointers
// for every character, which is slow in WebAssembly; these macros make the calls direct.
#include "lexer.h"

// Each expands after `lexer->`.
#define advance(lexer, skip) lookahead = lexer_step(lexer, skip)
#define eof(lexer) lookahead == 0 && lexer_eof(lexer)
#define mark_end(lexer) lookahead += (lexer_mark_end(lexer), 0)

// Inlined at each use, the search makes the generated lexer so large that a short process waits at its
// exit for V8 to optimise it. The ranges are sorted, so ASCII is among the first few.
__attribute__((noinline, unused)) static bool is_in_set(const TSCharacterRange *ranges, uint32_t count, int32_t c) {
  if (c > 0x7F) return set_contains(ranges, count, c);
  while (count > 1 && ranges->end < c) ranges++, count--;
  return ranges->start <= c && c <= ranges->end;
}
#define set_contains is_in_set
