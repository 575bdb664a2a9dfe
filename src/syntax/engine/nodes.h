// The result of a parse, as JavaScript gets it: the tree's named nodes in one array, each before its descendants.
#ifndef ENGINE_NODES_H_
#define ENGINE_NODES_H_

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

typedef struct {
  uint32_t kind;  // the grammar's symbol, or ERROR_KIND
  uint32_t start; // in UTF-16 units
  uint32_t end;
  uint32_t descendants;
} Node;

enum { ERROR_KIND = 0xFFFF };

typedef struct {
  Node *items;
  uint32_t count;
  uint32_t capacity;
} Nodes;

struct TSLanguage;

// Parses UTF-16 text into `nodes`. `text[length]` must be 0: after a lead surrogate, the lexer reads one unit more.
// There is no recovery, since the grammar has a node for every mistake. If parsing fails, the root is an error.
void parse_with_loop(const struct TSLanguage *language, const uint16_t *text, uint32_t length, Nodes *nodes);

// Reallocates an array for `count` items, or aborts. In WebAssembly, `abort` is a trap that JavaScript catches.
static inline void *resize_array(void *items, uint32_t count, size_t item_size) {
  if (count > SIZE_MAX / item_size) abort();
  items = realloc(items, count * item_size);
  if (!items) abort();
  return items;
}

// Appends an uninitialised node, and returns it. The array may move.
static inline Node *add_node(Nodes *nodes) {
  if (nodes->count == nodes->capacity) {
    nodes->capacity = nodes->capacity ? nodes->capacity * 2 : 256;
    nodes->items = resize_array(nodes->items, nodes->capacity, sizeof(Node));
  }
  return &nodes->items[nodes->count++];
}

#endif
