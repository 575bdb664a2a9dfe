// A shift-reduce loop over the tables that tree-sitter generates, for any grammar without conflicts.
//
// 1. `read_token` asks the external scanner for a token, and then the generated lexer.
// 2. `run_tables` shifts and reduces, and lists the named nodes in post-order: each after its descendants.
// 3. `write_pre_order` reorders them for JavaScript: each before its descendants.
//
// An extra is a token that may stand anywhere, such as a comment. The loop builds no forking stack and no subtrees, and
// saves no scanner states, so the grammar's scanner must change its state only when it returns a token.
#include "lexer.h"
#include "nodes.h"

#include "../generated/lexer-table.h"

#include <string.h>

// The scanner returns a few empty extras in a row at most. More of them would be an endless loop.
enum { SUPPORTED_ABI = 15, MAX_EMPTY_EXTRAS = 16 };

enum { NO_STATE = 0xFF, SKIPS = 0x80 };

// Runs the generated lexer from `state`, and returns whether it found a token. ASCII goes through a table, whose
// character 0 is the end of the text. At NUL or a character outside ASCII, the lexer's own code takes over.
static inline bool lex(const TSLanguage *language, Lexer *lexer, TSStateId state) {
  for (bool has_token = false;;) {
    int32_t c = lexer->base.lookahead;
    if (c > 0x7F || (c == 0 && !lexer_eof(&lexer->base))) return language->lex_fn(&lexer->base, state) || has_token;
    if (LEX_ACCEPTS[state]) {
      has_token = true;
      lexer->base.result_symbol = LEX_ACCEPTS[state] - 1;
      lexer->token_end = lexer->position;
    }
    uint8_t next = LEX_NEXT[LEX_CLASS[c]][state];
    if (next == NO_STATE) return has_token;
    state = next & ~SKIPS;
    lexer_advance(&lexer->base, next & SKIPS);
  }
}

// Reads the token at `position` into `result_symbol`, `token_start` and `token_end`. Returns false if there is none.
static inline bool read_token(const TSLanguage *language, void *scanner, Lexer *lexer, TSStateId state,
                              uint32_t position) {
  TSLexerMode mode = language->lex_modes[state];
  start_token(lexer, position);
  const bool *valid = language->external_scanner.states + mode.external_lex_state * language->external_token_count;
  if (mode.external_lex_state && language->external_scanner.scan(scanner, &lexer->base, valid)) {
    lexer->base.result_symbol = language->external_scanner.symbol_map[lexer->base.result_symbol];
  } else {
    start_token(lexer, position);
    if (mode.lex_state == UINT16_MAX || !lex(language, lexer, mode.lex_state)) return false;
  }
  if (lexer->token_end == UNMARKED) lexer->token_end = lexer->position;
  if (lexer->token_start > lexer->token_end) lexer->token_start = lexer->token_end;
  return true;
}

// Allocates and returns one dense parse table of all states by all symbols, in place of the generated sparse rows.
static uint16_t *expand_table(const TSLanguage *language) {
  uint32_t width = language->symbol_count;
  uint16_t *table = calloc(language->state_count * width, sizeof(uint16_t));
  if (!table) abort();
  memcpy(table, language->parse_table, language->large_state_count * width * sizeof(uint16_t));
  for (uint32_t state = language->large_state_count; state < language->state_count; state++) {
    const uint16_t *row = &language->small_parse_table[language->small_parse_table_map[state - language->large_state_count]];
    for (unsigned groups = *row++; groups > 0; groups--) {
      uint16_t value = *row++;
      for (unsigned symbols = *row++; symbols > 0; symbols--) table[state * width + *row++] = value;
    }
  }
  return table;
}

// Returns whether the loop can run a grammar: it has the right ABI, no keyword token, and no alias that depends on a
// rule.
static bool is_supported(const TSLanguage *language) {
  if (language->abi_version != SUPPORTED_ABI || language->keyword_capture_token) return false;
  // An alias that a symbol has everywhere is in `public_symbol_map`; one that depends on the rule is not.
  for (uint32_t i = 0; i < language->production_id_count * language->max_alias_sequence_length; i++) {
    if (language->alias_sequences && language->alias_sequences[i]) return false;
  }
  return true;
}

// A shifted token or a reduced rule. Extras never go on the stack.
typedef struct {
  uint32_t state;
  uint32_t start;
  uint32_t end;
  uint32_t first_node;
  uint32_t end_node;
} StackEntry;

// The buffers that outlive a parse, so that the next one allocates nothing.
static struct {
  const TSLanguage *language;
  uint16_t *table;
  StackEntry *stack;
  uint32_t stack_capacity;
  Nodes post_order;
} buffers;

static inline bool is_named_node(const TSLanguage *language, TSSymbol symbol) {
  return language->symbol_metadata[symbol].visible && language->symbol_metadata[symbol].named;
}

// Adds a rule's node after its descendants, but before the extras that were shifted since.
static inline void add_parent(Nodes *nodes, uint32_t kind, StackEntry *entry) {
  Node *last = add_node(nodes);
  Node *place = &nodes->items[entry->end_node];
  if (place < last) memmove(place + 1, place, (last - place) * sizeof(Node));
  *place = (Node){kind, entry->start, entry->end, entry->end_node - entry->first_node};
  entry->end_node++;
}

// Parses the text, and appends its named nodes in post-order. Returns the root's index, or -1 if the text has no token
// or the tables have no single action for one.
static int32_t run_tables(const TSLanguage *language, void *scanner, Lexer *lexer, Nodes *nodes) {
  uint32_t position = lexer->length > 0 && lexer->text[0] == BYTE_ORDER_MARK;
  uint32_t top = 0;
  buffers.stack[0] = (StackEntry){1, position, position, 0, 0};
  bool has_token = false;
  uint32_t empty_extras = 0;

  for (;;) {
    if (top + 1 == buffers.stack_capacity) {
      buffers.stack = resize_array(buffers.stack, buffers.stack_capacity *= 2, sizeof(StackEntry));
    }
    StackEntry *stack = buffers.stack;
    TSStateId state = stack[top].state;
    if (!has_token && !read_token(language, scanner, lexer, state, position)) return -1;
    has_token = true;
    TSSymbol token = lexer->base.result_symbol;

    const TSParseActionEntry *actions = &language->parse_actions[buffers.table[state * language->symbol_count + token]];
    // The second action of a repetition only serves incremental parsing. Any other is a conflict.
    bool is_repetition = actions->entry.count == 2 && actions[2].action.type == TSParseActionTypeShift &&
                         actions[2].action.shift.repetition;
    if (actions->entry.count != 1 && !is_repetition) return -1;
    const TSParseAction *action = &actions[1].action;

    if (action->type == TSParseActionTypeShift) {
      StackEntry entry = {action->shift.state, lexer->token_start, lexer->token_end, nodes->count, 0};
      if (is_named_node(language, token)) {
        *add_node(nodes) = (Node){language->public_symbol_map[token], entry.start, entry.end, 0};
      }
      entry.end_node = nodes->count;
      if (!action->shift.extra) stack[++top] = entry;
      empty_extras = action->shift.extra && entry.end == position ? empty_extras + 1 : 0;
      if (empty_extras > MAX_EMPTY_EXTRAS) return -1;
      position = entry.end;
      has_token = false;
    } else if (action->type == TSParseActionTypeReduce) {
      TSSymbol rule = action->reduce.symbol;
      StackEntry last = stack[top];
      top = top + 1 - action->reduce.child_count;
      StackEntry *entry = &stack[top];
      if (action->reduce.child_count == 0) {
        *entry = (StackEntry){0, position, position, nodes->count, nodes->count};
      } else {
        entry->end = last.end;
        entry->end_node = last.end_node;
      }
      entry->state = buffers.table[stack[top - 1].state * language->symbol_count + rule];
      if (is_named_node(language, rule)) add_parent(nodes, language->public_symbol_map[rule], entry);
    } else {
      return action->type == TSParseActionTypeAccept ? (int32_t)stack[top].end_node - 1 : -1;
    }
  }
}

// Copies nodes from post-order to pre-order. A node's new index is the number of its ancestors, plus the number of
// nodes that come before its subtree in post-order.
static void write_pre_order(const Nodes *post_order, Nodes *nodes) {
  if (nodes->capacity < post_order->count) {
    nodes->capacity = post_order->count;
    free(nodes->items);
    nodes->items = resize_array(NULL, nodes->capacity, sizeof(Node));
  }
  nodes->count = post_order->count;
  uint32_t depth = 0; // the parser's stack is free now, and holds the ancestors
  for (uint32_t index = post_order->count; index-- > 0;) {
    Node node = post_order->items[index];
    while (depth > 0 && buffers.stack[depth - 1].first_node > index) depth--;
    nodes->items[index - node.descendants + depth] = node;
    if (node.descendants == 0) continue;
    if (depth == buffers.stack_capacity) {
      buffers.stack = resize_array(buffers.stack, buffers.stack_capacity *= 2, sizeof(StackEntry));
    }
    buffers.stack[depth++].first_node = index - node.descendants;
  }
}

void parse_with_loop(const TSLanguage *language, const uint16_t *text, uint32_t length, Nodes *nodes) {
  if (buffers.language != language) {
    if (!is_supported(language)) abort();
    free(buffers.table);
    buffers.language = language;
    buffers.table = expand_table(language);
    buffers.stack = resize_array(buffers.stack, buffers.stack_capacity = 64, sizeof(StackEntry));
  }

  Lexer lexer = {
      .base = {0, 0, lexer_advance, lexer_mark_end, lexer_get_column, lexer_is_at_range_start, lexer_eof, lexer_log},
      .text = text,
      .length = length,
  };
  void *scanner = language->external_scanner.create ? language->external_scanner.create() : NULL;
  if (language->external_scanner.deserialize) language->external_scanner.deserialize(scanner, NULL, 0);
  Nodes *post_order = &buffers.post_order;
  post_order->count = 0;
  int32_t root = run_tables(language, scanner, &lexer, post_order);
  if (language->external_scanner.destroy) language->external_scanner.destroy(scanner);
  if (root < 0) {
    nodes->count = 0;
    *add_node(nodes) = (Node){ERROR_KIND, lexer.token_start, length, 0};
    return;
  }

  // Extend the root over the whole text, so that it holds the extras before and after it.
  Node *items = post_order->items;
  uint32_t last = post_order->count - 1;
  Node whole = {items[root].kind, 0, length, last};
  memmove(&items[root], &items[root + 1], (last - root) * sizeof(Node));
  items[last] = whole;
  write_pre_order(post_order, nodes);
}
