// Parses with tree-sitter's runtime, which recovers from errors, and walks the tree once.
#include "nodes.h"
#include "tree_sitter/api.h"

// Recovery can be very slow on garbage. The runtime reports progress every hundred steps or so.
enum { MAX_REPORTS_IN_ERROR = 1000 };

typedef struct {
  const uint16_t *text;
  uint32_t byte_count;
  uint32_t reports_in_error;
  uint32_t first_error;
} Input;

static const char *read_input(void *payload, uint32_t byte, TSPoint point, uint32_t *bytes_read) {
  (void)point;
  const Input *input = payload;
  *bytes_read = byte < input->byte_count ? input->byte_count - byte : 0;
  return (const char *)input->text + (*bytes_read ? byte : 0);
}

static bool should_give_up(TSParseState *state) {
  Input *input = state->payload;
  if (!state->has_error) return false;
  if (input->reports_in_error++ == 0) input->first_error = state->current_byte_offset / 2;
  return input->reports_in_error > MAX_REPORTS_IN_ERROR;
}

static bool is_listed(TSNode node) { return ts_node_is_named(node) || ts_node_is_missing(node); }

// While a node is open, its `descendants` holds the index of its parent.
static void walk(TSNode root, Nodes *nodes) {
  TSTreeCursor cursor = ts_tree_cursor_new(root);
  uint32_t open = 0;
  for (;;) {
    TSNode node = ts_tree_cursor_current_node(&cursor);
    if (is_listed(node)) {
      uint32_t kind = ts_node_is_missing(node) ? ERROR_KIND : ts_node_symbol(node);
      *add_node(nodes) = (Node){kind, ts_node_start_byte(node) / 2, ts_node_end_byte(node) / 2, open};
      open = nodes->count - 1;
    }
    if (ts_tree_cursor_goto_first_child(&cursor)) continue;
    for (;;) {
      if (is_listed(ts_tree_cursor_current_node(&cursor))) {
        uint32_t parent = nodes->items[open].descendants;
        nodes->items[open].descendants = nodes->count - open - 1;
        open = parent;
      }
      if (ts_tree_cursor_goto_next_sibling(&cursor)) break;
      if (!ts_tree_cursor_goto_parent(&cursor)) {
        ts_tree_cursor_delete(&cursor);
        return;
      }
    }
  }
}

bool parse_with_runtime(const TSLanguage *language, const uint16_t *text, uint32_t length, Nodes *nodes) {
  TSParser *parser = ts_parser_new();
  if (!ts_parser_set_language(parser, language)) abort();
  Input input = {text, length * 2, 0, 0};
  TSTree *tree = ts_parser_parse_with_options(parser, NULL, (TSInput){&input, read_input, TSInputEncodingUTF16LE, NULL},
                                              (TSParseOptions){&input, should_give_up});
  ts_parser_delete(parser);

  nodes->count = 0;
  if (tree) {
    walk(ts_tree_root_node(tree), nodes);
    ts_tree_delete(tree);
    nodes->items[0].start = 0;
    nodes->items[0].end = length;
  } else {
    *add_node(nodes) = (Node){ERROR_KIND, input.first_error, length, 0};
  }
  return true;
}
