// Usage: binding_test FILE QUERY. Prints the name of each capture.
#include <stdio.h>
#include <tree_sitter/api.h>
#include <tree_sitter/tree-sitter-modcfg.h>

static char text[1 << 16], source[1 << 16];

static uint32_t read_file(const char *path, char *buffer) {
  FILE *file = fopen(path, "rb");
  return file ? fread(buffer, 1, sizeof text, file) : 0;
}

int main(int count, char **args) {
  TSParser *parser = ts_parser_new();
  if (count != 3 || !ts_parser_set_language(parser, tree_sitter_modcfg())) return 1;
  TSTree *tree = ts_parser_parse_string(parser, NULL, text, read_file(args[1], text));
  uint32_t index, length;
  TSQueryError error;
  TSQuery *query = ts_query_new(tree_sitter_modcfg(), source, read_file(args[2], source), &index, &error);
  if (!query) return 1;
  TSQueryCursor *cursor = ts_query_cursor_new();
  ts_query_cursor_exec(cursor, query, ts_tree_root_node(tree));
  for (TSQueryMatch match; ts_query_cursor_next_capture(cursor, &match, &index);) {
    const char *name = ts_query_capture_name_for_id(query, match.captures[index].index, &length);
    printf("%.*s\n", (int)length, name);
  }
}
