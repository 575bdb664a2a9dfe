// The scanner's tokens, and what it remembers from one to the next.
#ifndef MODCFG_SCANNER_STATE_H_
#define MODCFG_SCANNER_STATE_H_

#include "tree_sitter/parser.h"

#include <stddef.h>

// The order is that of `externals` in grammar.js.
typedef enum {
  WORD_KEY,
  STRING_KEY,
  INVALID_KEY,
  NON_ASCII_KEY_START,
  MODULE_KEYWORD,
  NESTED_MODULE_KEYWORD,
  DASH,
  STAR,
  PLUS,
  DEDENT,
  MISPLACED_BLOCK_START,
  OPEN_BRACE,
  CLOSE_BRACE,
  OPEN_BRACKET,
  CLOSE_BRACKET,
  COMMA,
  STRING,
  INVALID_STRING,
  COMMENT,
  MISSING_VALUE,
  MISSING_BRACKET,
  TRAILING_TEXT,
  STRAY_TEXT,
  TOO_DEEP,
  LOOKED_AHEAD,   // empty; it saves the result of a look ahead, since only a token saves state
  ERROR_RECOVERY, // no rule uses it, so it is valid only while tree-sitter recovers
  NO_TOKEN,       // the scanner declines: the grammar's lexer reads a value or a mistake
} Token;

enum {
  MAX_DEPTH = 200,
  MAX_COLUMN = (1 << 26) - 1,
  // A search for a closing bracket that is not there reads the rest of the text. This keeps the sum linear.
  MAX_FAILED_SEARCHES = 16,
  MAX_LONE_LINES = 4, // the most lines that `scan_lone_line` looks past, for the same reason
};

// The kind of a level. `BRACES` and `BRACKETS` are also the indexes of `open_count` and `is_closed_later`.
typedef enum { BRACES, BRACKETS, BLOCK_MAP, BLOCK_LIST, NO_BLOCK } LevelKind;

// An open block, or open brackets.
typedef struct {
  uint32_t column : 27; // the column of a block's entries, or of the line that brackets open on
  uint32_t kind : 3;
  uint32_t ends_at_other_kind : 1; // set for a list at its key's column, which the next key ends
  uint32_t is_misplaced : 1;
} Level;

// Everything that the scanner remembers between tokens. tree-sitter saves and restores it as bytes.
typedef struct {
  uint32_t line_column; // the column of the latest line's first token, or of the block that began on it
  uint8_t depth;        // the index of the innermost level
  uint8_t pending_dedents;
  uint8_t failed_searches;
  uint8_t open_count[2];
  bool is_closed_later[2]; // whether a search has found the closers of the open brackets
  bool has_started;        // whether the first item has begun
  bool is_stray_next;      // whether a look ahead found that the next token is stray text
  uint8_t last_token;      // the scanner's latest token other than a comment
  // The open levels. The first is the document: the column of its items, and the kind of the current one.
  Level levels[MAX_DEPTH + 1];
} State;

_Static_assert(sizeof(State) <= TREE_SITTER_SERIALIZATION_BUFFER_SIZE, "the deepest state must fit");

// Returns the innermost open level.
static inline Level *top_level(State *state) { return &state->levels[state->depth]; }

static inline bool is_bracketed(const Level *level) { return level->kind <= BRACKETS; }

static inline bool is_inside_brackets(const State *state) {
  return state->open_count[BRACES] || state->open_count[BRACKETS];
}

static inline bool is_at_max_depth(const State *state) {
  return state->depth + (state->levels[0].kind != NO_BLOCK) >= MAX_DEPTH;
}

static inline void push_level(State *state, Level level) {
  state->levels[++state->depth] = level;
  if (is_bracketed(&level)) state->open_count[level.kind]++;
}

// Closes the innermost level. Closing the last brackets of a kind forgets the search for their closers.
static inline void pop_level(State *state) {
  const Level *level = &state->levels[state->depth--];
  if (is_bracketed(level) && --state->open_count[level->kind] == 0) {
    state->is_closed_later[level->kind] = false;
  }
}

// Returns the number of open blocks inside the innermost brackets, or of all nested blocks if there are no brackets.
static inline unsigned count_open_blocks(const State *state) {
  unsigned index = state->depth;
  while (index > 0 && !is_bracketed(&state->levels[index])) index--;
  return state->depth - index;
}

// Where a line belongs: how many blocks end before it, and whether it then fits no open block.
typedef struct {
  unsigned blocks_to_close;
  bool is_misplaced;
} Placement;

// Returns the placement of a line that starts, at `column`, an entry of a block of this kind.
static inline Placement place_line(const State *state, uint32_t column, LevelKind kind) {
  unsigned past_misplaced = 0;
  for (unsigned index = state->depth;; index--) {
    const Level *level = &state->levels[index];
    unsigned above = state->depth - index;
    if (is_bracketed(level)) return (Placement){above, false};
    if (level->column == column) {
      if (index == 0 || level->kind == kind) return (Placement){above, false};
      if (!level->ends_at_other_kind) return (Placement){above, true};
    }
    if (level->is_misplaced) {
      past_misplaced = above + 1;
    } else if (index == 0 || level->column < column) {
      // The blocks that are in order stay open, for the lines after this one.
      return (Placement){past_misplaced, true};
    }
  }
}

#endif
