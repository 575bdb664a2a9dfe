(module
  "module" @context
  name: (_) @name) @item

(pair
  key: (_) @name) @item
