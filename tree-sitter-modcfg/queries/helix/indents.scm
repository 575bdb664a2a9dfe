[
  (module body: [(block_map) (block_list) (missing_value)])
  (pair value: [(block_map) (block_list) (missing_value)])
] @indent @extend

(list_item
  value: [(block_map) (block_list)] @anchor) @align @extend

[
  (map)
  (list)
] @indent

[
  "}"
  "]"
] @outdent
