// libFuzzer's entry: the loop must survive any text, and give the sound tree that tree-sitter's runtime gives.
#include "nodes.h"

#include <stdio.h>
#include <string.h>

const struct TSLanguage *tree_sitter_modcfg(void);
void parse_with_runtime(const struct TSLanguage *language, const uint16_t *text, uint32_t length, Nodes *nodes);

#define REQUIRE(condition) \
  if (!(condition)) fprintf(stderr, "failed: %s\n", #condition), abort()

// Bytes outside ASCII stand for the units that the scanner or the grammar treats apart.
static const uint16_t SPECIAL[] = {0xA0, 0xE9, 0x301, 0x20AC, 0xFEFF, 0xD83D, 0xDE00, 0xD840};

static void check_nesting(const Node *node) {
  REQUIRE(node->kind != ERROR_KIND); // the grammar has a node for every mistake
  uint32_t position = node->start;
  for (const Node *child = node + 1; child <= node + node->descendants; child += child->descendants + 1) {
    REQUIRE(position <= child->start);
    check_nesting(child);
    position = child->end;
  }
  REQUIRE(position <= node->end);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  static Nodes from_loop, from_runtime;
  uint16_t *text = calloc(length + 1, sizeof(uint16_t));
  for (size_t i = 0; i < length; i++) text[i] = bytes[i] < 0x80 ? bytes[i] : SPECIAL[bytes[i] % 8];

  parse_with_runtime(tree_sitter_modcfg(), text, length, &from_runtime);
  check_nesting(from_runtime.items);
  parse_with_loop(tree_sitter_modcfg(), text, length, &from_loop);
  REQUIRE(from_loop.count == from_runtime.count);
  REQUIRE(memcmp(from_loop.items, from_runtime.items, from_loop.count * sizeof(Node)) == 0);
  free(text);
  return 0;
}
