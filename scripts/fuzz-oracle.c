// What the fuzzer compares the loop with: tree-sitter's own runtime, and a walk over its tree.
#include "nodes.h"
#include "tree_sitter/api.h"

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

void parse_with_runtime(const TSLanguage *language, const uint16_t *text, uint32_t length, Nodes *nodes) {
  TSParser *parser = ts_parser_new();
  if (!ts_parser_set_language(parser, language)) abort();
  TSTree *tree = ts_parser_parse_string_encoding(parser, NULL, (const char *)text, length * 2, TSInputEncodingUTF16LE);
  ts_parser_delete(parser);

  nodes->count = 0;
  walk(ts_tree_root_node(tree), nodes);
  ts_tree_delete(tree);
  nodes->items[0].start = 0;
  nodes->items[0].end = length;
}
