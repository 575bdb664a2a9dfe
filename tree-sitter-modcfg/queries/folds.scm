[
  (module)
  (pair)
  (list_item)
  (map)
  (list)
] @fold
