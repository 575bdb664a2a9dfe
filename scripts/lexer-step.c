// Takes one step of the generated lexer, for lexer-table.js.
#include "tree_sitter/parser.h"

static int32_t next;

// It expands after `lexer->`, where the lexer would move on.
#define advance(lexer, skip) lookahead = 0; return next = state | skip << 7, false
#include "parser.c"

static bool is_at_end(const TSLexer *lexer) { return lexer->lookahead == 0; }

static void ignore(TSLexer *lexer) { (void)lexer; }

// The low byte is the next state, or 0xFF. Above it is the symbol that this state accepts, plus one.
__attribute__((export_name("step"))) int32_t step(TSStateId state, int32_t character) {
  TSLexer lexer = {.lookahead = character, .result_symbol = UINT16_MAX, .mark_end = ignore, .eof = is_at_end};
  next = 0xFF;
  ts_lex(&lexer, state);
  return (TSSymbol)(lexer.result_symbol + 1) << 8 | next;
}
