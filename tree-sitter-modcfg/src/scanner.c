// The external scanner, which reads the tokens that depend on columns and line breaks. It finds a token for any text,
// mistakes included, so that one bad line stays one bad node and tree-sitter never has to recover.
//
// `scan_token` skips white space, and picks a `scan_` function by what the parser expects. Its terms are:
// - A head starts an entry: the key of `port: 80`, the bullet of `- a`, or the keyword of `module m:`.
// - A body follows a separator or a bullet: a value, or a block on the lines below.
// - A level is an open block or open brackets. `a:` with an indented `- [1]` below it opens two.
// - A placement says which level a line belongs to. A line that fits none opens a misplaced block.
//
// The state changes only in a scan that returns a token, which the engine's loop relies on. Depth and searches ahead
// are limited in scanner/state.h.
#include "scanner/head.h"
#include "tree_sitter/alloc.h"

#include <string.h>

// The context of one call of the scanner. `valid` tells for each token whether the parser accepts it here.
typedef struct {
  TSLexer *lexer;
  State *state;
  const bool *valid;
  Place place; // the next character's place; its column holds only if it starts a line or follows a bullet
} Scan;

// Mistakes

// Consumes a mistake's text, and returns `token` for it. Counts a failed search for a closing bracket.
static Token scan_mistake(Scan *scan, Token token) {
  if (!read_mistake(scan->lexer, scan->state)) scan->state->failed_searches++;
  return token;
}

// Consumes the rest of the text as one `TOO_DEEP` token.
static Token scan_too_deep(Scan *scan) {
  while (!at_end(scan->lexer)) consume(scan->lexer);
  end_token(scan->lexer);
  return TOO_DEEP;
}

// Levels

// Consumes one character as `token`, and records its column if it starts a line.
static inline Token scan_punctuation(Scan *scan, Token token) {
  consume(scan->lexer);
  end_token(scan->lexer);
  if (scan->place.starts_line) scan->state->line_column = scan->place.column;
  return token;
}

// Closes the innermost block and returns `DEDENT`. The next scans close the other `count - 1` blocks.
static Token close_blocks(Scan *scan, unsigned count) {
  pop_level(scan->state);
  scan->state->pending_dedents = count - 1;
  return DEDENT;
}

// Records the column of an entry, and returns the token for its head. A module keyword where no module can stand
// becomes `NESTED_MODULE_KEYWORD`.
static inline Token accept_head(Scan *scan, Token head) {
  scan->state->line_column = scan->place.column;
  return head == MODULE_KEYWORD && !scan->valid[MODULE_KEYWORD] ? NESTED_MODULE_KEYWORD : head;
}

// Opens a block map or a block list at the current column, and returns the token for its first head.
static Token open_block(Scan *scan, Token head, bool ends_at_other_kind) {
  if (is_at_max_depth(scan->state)) return scan_too_deep(scan);
  LevelKind kind = starts_pair(head) ? BLOCK_MAP : BLOCK_LIST;
  push_level(scan->state, (Level){scan->place.column, kind, ends_at_other_kind, false});
  return accept_head(scan, head);
}

// Consumes `{` or `[`, and opens a level for it.
static Token open_brackets(Scan *scan) {
  if (is_at_max_depth(scan->state)) return scan_too_deep(scan);
  bool is_brace = scan->lexer->lookahead == '{';
  Token token = scan_punctuation(scan, is_brace ? OPEN_BRACE : OPEN_BRACKET);
  push_level(scan->state, (Level){scan->state->line_column, is_brace ? BRACES : BRACKETS, false, false});
  return token;
}

// Values

// Scans an opening bracket or a string. Returns `NO_TOKEN` for other values, which the grammar's lexer reads.
static inline Token scan_value(Scan *scan) {
  return is_opener(scan->lexer->lookahead) ? open_brackets(scan) : read_string_value(scan->lexer);
}

// Scans an indented line below a key that starts no entry. Returns `NO_TOKEN` if the line is the key's value, and
// `STRAY_TEXT` if the key's block or brackets follow it.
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

// Scans a body that starts on a later line than its key or bullet: a block, brackets, a scalar, or a missing value.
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

// Scans the first token after a separator or a bullet.
static inline Token scan_body(Scan *scan) {
  int32_t c = scan->lexer->lookahead;
  if (ends_bracket_entry(c) && is_inside_brackets(scan->state)) return MISSING_VALUE;
  if (scan->place.starts_line) return scan_body_below(scan);
  if (top_level(scan->state)->kind != BLOCK_LIST || is_opener(c)) return scan_value(scan);
  Token head = read_head(scan->lexer, MARKS_ALL | AFTER_BULLET);
  return starts_entry(head) ? open_block(scan, head, false) : head;
}

// Brackets

// Searches the rest of the text for the closers of the open brackets of this kind, since indentation in brackets tells
// nothing. Returns `LOOKED_AHEAD` if they are there. Otherwise closes the level with `MISSING_BRACKET`.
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

// Scans the next token between the entries of brackets: a closer, a comma, the start of an entry, or a mistake.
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

// Records the kind of a top-level item. The first item also sets the document's column.
static inline void start_item(Scan *scan, LevelKind kind) {
  State *state = scan->state;
  if (!state->has_started) state->levels[0].column = scan->place.column;
  state->has_started = true;
  state->levels[0].kind = kind;
}

// Scans the start of a further entry of the innermost block, or of a top-level item.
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

// Returns the placement of the line at the lookahead. The end of the text, or of an entry in brackets, closes all
// blocks up to the innermost brackets.
static inline Placement place_next_line(Scan *scan) {
  int32_t c = scan->lexer->lookahead;
  if (at_end(scan->lexer) || (ends_bracket_entry(c) && is_inside_brackets(scan->state))) {
    return (Placement){count_open_blocks(scan->state), false};
  }
  return place_line(scan->state, scan->place.column, is_bullet(c) ? BLOCK_LIST : BLOCK_MAP);
}

// Looks ahead, and returns whether the next line starts something that can stand at its placement. Other lines are
// stray text, which opens and closes no block.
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

// Scans the first token of a line between a block's entries: a head, a dedent, a misplaced block's start or stray text.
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

// Scans what follows a complete value on its line: the end of blocks in brackets, a further top-level item after a
// bracketed one, or a mistake.
static Token scan_rest_of_line(Scan *scan) {
  State *state = scan->state;
  int32_t c = scan->lexer->lookahead;
  if (ends_bracket_entry(c) && is_inside_brackets(state)) return close_blocks(scan, count_open_blocks(state));
  bool follows_closer = state->last_token == CLOSE_BRACE || state->last_token == CLOSE_BRACKET;
  if (follows_closer && state->depth == 0 && state->levels[0].kind == NO_BLOCK) {
    // This item follows a bracketed one. Only a bullet needs its true column, and asking for that is slow.
    scan->place.column = is_bullet(c) ? scan->lexer->get_column(scan->lexer) : state->levels[0].column;
    return scan_entry(scan);
  }
  return scan_mistake(scan, scan->valid[TRAILING_TEXT] ? TRAILING_TEXT : STRAY_TEXT);
}

// Scans a comment. One that is indented less than its block may belong to the next entry, so the blocks that end here
// are closed before it.
static Token scan_comment(Scan *scan) {
  State *state = scan->state;
  bool is_outdented = scan->place.starts_line && scan->place.column < top_level(state)->column;
  if (is_outdented && scan->valid[DEDENT] && state->last_token != LOOKED_AHEAD) {
    scan->place = consume_blanks_and_comments(scan->lexer);
    Placement placement = place_next_line(scan);
    if (placement.blocks_to_close > 0 && confirms_placement(scan, placement)) {
      return close_blocks(scan, placement.blocks_to_close);
    }
    return LOOKED_AHEAD; // so that a run of comments is looked past only once
  }
  consume_line(scan->lexer);
  end_token(scan->lexer);
  return COMMENT;
}

// Returns the empty token that the end of the text calls for: a missing value, a dedent or a missing bracket. Returns
// `NO_TOKEN` once all levels are closed.
static Token scan_end(Scan *scan) {
  if (scan->valid[MISSING_VALUE]) return MISSING_VALUE;
  if (scan->valid[DEDENT]) return close_blocks(scan, count_open_blocks(scan->state));
  if (!scan->valid[MISSING_BRACKET]) return NO_TOKEN;
  pop_level(scan->state);
  return MISSING_BRACKET;
}

// Returns the next token, or `NO_TOKEN` to leave it to the grammar's lexer.
static inline Token scan_token(Scan *scan) {
  TSLexer *lexer = scan->lexer;
  State *state = scan->state;
  const bool *valid = scan->valid;

  end_token(lexer); // where an empty token ends
  if (state->pending_dedents > 0) return close_blocks(scan, state->pending_dedents);

  // After a bullet, `line_column` is the bullet's column, so counting continues right after it.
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
