// Decides what depends on columns and line breaks. It finds a token for any text, a mistake's
// among them, so that one bad line stays one bad node and tree-sitter has nothing to recover from.
//
// The state changes only in a scan that returns a token.
#include "scanner/head.h"
#include "tree_sitter/alloc.h"

#include <string.h>

typedef struct {
  TSLexer *lexer;
  State *state;
  const bool *valid;
  Place place; // of the next character; its column counts where it starts a line or follows a bullet
} Scan;

// Mistakes

static Token scan_mistake(Scan *scan, Token token) {
  if (!read_mistake(scan->lexer, scan->state)) scan->state->failed_searches++;
  return token;
}

static Token scan_too_deep(Scan *scan) {
  while (!at_end(scan->lexer)) consume(scan->lexer);
  end_token(scan->lexer);
  return TOO_DEEP;
}

// Levels

static inline Token scan_punctuation(Scan *scan, Token token) {
  consume(scan->lexer);
  end_token(scan->lexer);
  if (scan->place.starts_line) scan->state->line_column = scan->place.column;
  return token;
}

static Token close_blocks(Scan *scan, unsigned count) {
  pop_level(scan->state);
  scan->state->pending_dedents = count - 1;
  return DEDENT;
}

static inline Token accept_head(Scan *scan, Token head) {
  scan->state->line_column = scan->place.column;
  return head == MODULE_KEYWORD && !scan->valid[MODULE_KEYWORD] ? NESTED_MODULE_KEYWORD : head;
}

static Token open_block(Scan *scan, Token head, bool ends_at_other_kind) {
  if (is_at_max_depth(scan->state)) return scan_too_deep(scan);
  LevelKind kind = starts_pair(head) ? BLOCK_MAP : BLOCK_LIST;
  push_level(scan->state, (Level){scan->place.column, kind, ends_at_other_kind, false});
  return accept_head(scan, head);
}

static Token open_brackets(Scan *scan) {
  if (is_at_max_depth(scan->state)) return scan_too_deep(scan);
  bool is_brace = scan->lexer->lookahead == '{';
  Token token = scan_punctuation(scan, is_brace ? OPEN_BRACE : OPEN_BRACKET);
  push_level(scan->state, (Level){scan->state->line_column, is_brace ? BRACES : BRACKETS, false, false});
  return token;
}

// Values

static inline Token scan_value(Scan *scan) {
  return is_opener(scan->lexer->lookahead) ? open_brackets(scan) : read_string_value(scan->lexer);
}

// A line below a key that is no entry is the key's value, unless the key's block or brackets follow it.
static Token scan_lone_line(Scan *scan) {
  TSLexer *lexer = scan->lexer;
  if (!read_mistake(lexer, scan->state)) {
    scan->state->failed_searches++;
    return STRAY_TEXT;
  }
  for (unsigned line = 0; line < MAX_LONE_LINES; line++, consume_line(lexer)) {
    Place next = consume_blanks_and_comments(lexer);
    if (at_end(lexer) || next.column <= top_level(scan->state)->column) return NO_TOKEN;
    if (is_opener(lexer->lookahead) || starts_entry(read_head(lexer, LOOKS_ONLY))) break;
  }
  return STRAY_TEXT;
}

static Token scan_body_below(Scan *scan) {
  TSLexer *lexer = scan->lexer;
  LevelKind parent = top_level(scan->state)->kind;
  bool is_free = parent == BRACES; // a scalar or brackets may stand at any column
  bool in_brackets = is_inside_brackets(scan->state);
  uint32_t owner_column = is_free ? scan->state->line_column : top_level(scan->state)->column;
  bool is_deeper = scan->place.column > owner_column;
  bool is_flush_list =
      scan->place.column == owner_column && is_bullet(lexer->lookahead) && (is_free || parent == BLOCK_MAP);

  if (is_opener(lexer->lookahead)) return is_deeper || is_free ? open_brackets(scan) : MISSING_VALUE;

  bool may_be_block = is_deeper || is_flush_list;
  Token head = read_head(lexer, may_be_block ? MARKS_ALL : is_free ? MARKS_STRINGS : LOOKS_ONLY);
  if (starts_entry(head)) {
    if (!may_be_block) return MISSING_VALUE;
    return open_block(scan, head, is_flush_list || (is_free && !starts_pair(head)));
  }
  if (is_free || (is_deeper && (is_string(head) || in_brackets))) return head;
  if (is_deeper) return scan_lone_line(scan);
  return scan_mistake(scan, STRAY_TEXT);
}

// After a separator or a bullet.
static inline Token scan_body(Scan *scan) {
  int32_t c = scan->lexer->lookahead;
  if (ends_bracket_entry(c) && is_inside_brackets(scan->state)) return MISSING_VALUE;
  if (scan->place.starts_line) return scan_body_below(scan);
  if (top_level(scan->state)->kind != BLOCK_LIST || is_opener(c)) return scan_value(scan);
  Token head = read_head(scan->lexer, MARKS_ALL | AFTER_BULLET);
  return starts_entry(head) ? open_block(scan, head, false) : head;
}

// Brackets

// Indentation is free in brackets, so only the rest of the text tells whether they were left open.
static Token search_closers(Scan *scan, LevelKind kind) {
  State *state = scan->state;
  if (state->failed_searches < MAX_FAILED_SEARCHES) {
    state->is_closed_later[kind] = find_closers(scan->lexer, kind, state->open_count[kind]);
    if (state->is_closed_later[kind]) return LOOKED_AHEAD;
    state->failed_searches++;
  }
  pop_level(state);
  return MISSING_BRACKET;
}

static Token scan_in_brackets(Scan *scan) {
  Level level = *top_level(scan->state);
  int32_t c = scan->lexer->lookahead;
  if (scan->state->is_stray_next) {
    scan->state->is_stray_next = false;
    return scan_mistake(scan, STRAY_TEXT);
  }
  if (c == (level.kind == BRACES ? '}' : ']')) {
    pop_level(scan->state);
    return scan_punctuation(scan, level.kind == BRACES ? CLOSE_BRACE : CLOSE_BRACKET);
  }
  if (c == ',') return scan_punctuation(scan, scan->valid[COMMA] ? COMMA : STRAY_TEXT);

  bool looks_left_open = is_closer(c) || (scan->place.starts_line && scan->place.column <= level.column);
  if (looks_left_open && !scan->state->is_closed_later[level.kind]) return search_closers(scan, level.kind);
  if (is_closer(c)) return scan_punctuation(scan, STRAY_TEXT);
  if (!scan->place.starts_line && scan->valid[TRAILING_TEXT]) return scan_mistake(scan, TRAILING_TEXT);
  if (level.kind == BRACKETS) return scan_value(scan);

  Token head = read_head(scan->lexer, MARKS_ALL | IN_BRACES);
  scan->state->is_stray_next = head == LOOKED_AHEAD;
  if (head == STRAY_TEXT || head == LOOKED_AHEAD) return head;
  if (!starts_pair(head)) return scan_mistake(scan, STRAY_TEXT);
  if (!scan->place.starts_line) scan->place.column = scan->state->line_column;
  return accept_head(scan, head);
}

// Blocks

static inline void start_item(Scan *scan, LevelKind kind) {
  State *state = scan->state;
  if (!state->has_started) state->levels[0].column = scan->place.column;
  state->has_started = true;
  state->levels[0].kind = kind;
}

// A further entry of the innermost block, or an item of the document.
static inline Token scan_entry(Scan *scan) {
  bool is_item = scan->state->depth == 0;
  if (is_item && is_opener(scan->lexer->lookahead)) {
    start_item(scan, NO_BLOCK);
    return open_brackets(scan);
  }
  Token head = read_head(scan->lexer, MARKS_ALL);
  if (!starts_entry(head)) return scan_mistake(scan, STRAY_TEXT);
  if (is_item) start_item(scan, head == MODULE_KEYWORD ? NO_BLOCK : starts_pair(head) ? BLOCK_MAP : BLOCK_LIST);
  return accept_head(scan, head);
}

static inline Placement place_next_line(Scan *scan) {
  int32_t c = scan->lexer->lookahead;
  if (at_end(scan->lexer) || (ends_bracket_entry(c) && is_inside_brackets(scan->state))) {
    return (Placement){count_open_blocks(scan->state), false};
  }
  return place_line(scan->state, scan->place.column, is_bullet(c) ? BLOCK_LIST : BLOCK_MAP);
}

// Whether the next line is what its placement takes it for. Other lines leave all blocks as they are.
static bool confirms_placement(Scan *scan, Placement placement) {
  unsigned target = scan->state->depth - placement.blocks_to_close;
  int32_t c = scan->lexer->lookahead;
  if (at_end(scan->lexer)) return true;
  if (is_bracketed(&scan->state->levels[target])) {
    return ends_bracket_entry(c) || is_opener(c) || read_head(scan->lexer, LOOKS_ONLY | IN_BRACES) != NO_TOKEN;
  }
  if (is_opener(c)) return target == 0 && !placement.is_misplaced;
  return starts_entry(read_head(scan->lexer, LOOKS_ONLY));
}

static inline Token scan_line(Scan *scan) {
  if (!scan->state->has_started) return scan_entry(scan);
  LevelKind kind = is_bullet(scan->lexer->lookahead) ? BLOCK_LIST : BLOCK_MAP;
  Placement placement = place_next_line(scan);
  if (placement.blocks_to_close == 0 && !placement.is_misplaced) return scan_entry(scan);
  if (!confirms_placement(scan, placement)) return scan_mistake(scan, STRAY_TEXT);
  if (placement.blocks_to_close > 0) return close_blocks(scan, placement.blocks_to_close);
  if (is_at_max_depth(scan->state)) return scan_too_deep(scan);
  push_level(scan->state, (Level){scan->place.column, kind, true, true});
  return MISPLACED_BLOCK_START;
}

static Token scan_rest_of_line(Scan *scan) {
  State *state = scan->state;
  int32_t c = scan->lexer->lookahead;
  if (ends_bracket_entry(c) && is_inside_brackets(state)) return close_blocks(scan, count_open_blocks(state));
  bool follows_closer = state->last_token == CLOSE_BRACE || state->last_token == CLOSE_BRACKET;
  if (follows_closer && state->depth == 0 && state->levels[0].kind == NO_BLOCK) {
    // An item after a bracketed one. Only a bullet needs its true column, and asking for that is slow.
    scan->place.column = is_bullet(c) ? scan->lexer->get_column(scan->lexer) : state->levels[0].column;
    return scan_entry(scan);
  }
  return scan_mistake(scan, scan->valid[TRAILING_TEXT] ? TRAILING_TEXT : STRAY_TEXT);
}

// A comment left of its block may be about what comes next, so blocks that end here close before it.
static Token scan_comment(Scan *scan) {
  State *state = scan->state;
  bool is_outdented = scan->place.starts_line && scan->place.column < top_level(state)->column;
  if (is_outdented && scan->valid[DEDENT] && state->last_token != LOOKED_AHEAD) {
    scan->place = consume_blanks_and_comments(scan->lexer);
    Placement placement = place_next_line(scan);
    if (placement.blocks_to_close > 0 && confirms_placement(scan, placement)) {
      return close_blocks(scan, placement.blocks_to_close);
    }
    return LOOKED_AHEAD; // once for the whole run of comments
  }
  consume_line(scan->lexer);
  end_token(scan->lexer);
  return COMMENT;
}

static Token scan_end(Scan *scan) {
  if (scan->valid[MISSING_VALUE]) return MISSING_VALUE;
  if (scan->valid[DEDENT]) return close_blocks(scan, count_open_blocks(scan->state));
  if (!scan->valid[MISSING_BRACKET]) return NO_TOKEN;
  pop_level(scan->state);
  return MISSING_BRACKET;
}

static inline Token scan_token(Scan *scan) {
  TSLexer *lexer = scan->lexer;
  State *state = scan->state;
  const bool *valid = scan->valid;

  end_token(lexer); // where an empty token ends
  if (state->pending_dedents > 0) return close_blocks(scan, state->pending_dedents);

  // A bullet's column is the line's, so this counts on from the bullet.
  Place start = state->has_started ? (Place){state->line_column + 1, false} : (Place){0, true};
  scan->place = advance_over_blanks(lexer, start, true);
  if (lexer->lookahead == '#') return scan_comment(scan);
  if (at_end(lexer)) return scan_end(scan);
  if (valid[MISSING_VALUE]) return scan_body(scan);

  bool is_between_entries = valid[NESTED_MODULE_KEYWORD] || valid[DEDENT] || valid[CLOSE_BRACKET];
  if (!is_between_entries) return valid[WORD_KEY] ? read_name_head(lexer, MARKS_ALL | AFTER_KEYWORD) : NO_TOKEN;
  if (is_bracketed(top_level(state))) return scan_in_brackets(scan);
  return scan->place.starts_line ? scan_line(scan) : scan_rest_of_line(scan);
}

bool tree_sitter_modcfg_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  if (valid[ERROR_RECOVERY]) return false;
  Scan scan = {lexer, payload, valid, {0, false}};
  Token token = scan_token(&scan);
  if (token == NO_TOKEN) return false;
  if (token != COMMENT) scan.state->last_token = token;
  lexer->result_symbol = token;
  return true;
}

unsigned tree_sitter_modcfg_external_scanner_serialize(void *payload, char *buffer) {
  const State *state = payload;
  unsigned size = offsetof(State, levels) + (state->depth + 1) * sizeof(Level);
  memcpy(buffer, state, size);
  return size;
}

void tree_sitter_modcfg_external_scanner_deserialize(void *payload, const char *buffer, unsigned size) {
  State *state = payload;
  if (size > 0) {
    memcpy(state, buffer, size);
  } else {
    memset(state, 0, offsetof(State, levels));
    state->levels[0] = (Level){0, NO_BLOCK, false, false};
  }
}

void *tree_sitter_modcfg_external_scanner_create(void) { return ts_calloc(1, sizeof(State)); }

void tree_sitter_modcfg_external_scanner_destroy(void *payload) { ts_free(payload); }
