// The functions that JavaScript calls.
#include "nodes.h"

#define EXPORT(name) __attribute__((export_name(#name))) name

const struct TSLanguage *tree_sitter_modcfg(void);

static uint16_t *text;
static uint32_t text_capacity;
static Nodes nodes;

// Makes room for a text of this length, and returns where to write it.
uint16_t *EXPORT(reserve)(uint32_t length) {
  if (length >= text_capacity) {
    free(text);
    text = resize_array(NULL, text_capacity = length + 1, sizeof(uint16_t));
  }
  text[length] = 0;
  return text;
}

// Parses the text in the reserved buffer, and returns the address of the root node.
Node *EXPORT(parse)(uint32_t length) {
  parse_with_loop(tree_sitter_modcfg(), text, length, &nodes);
  return nodes.items;
}
