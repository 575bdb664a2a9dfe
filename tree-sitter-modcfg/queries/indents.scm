; For nvim-treesitter.

([
  (module body: [(block_map) (block_list) (missing_value)])
  (pair value: [(block_map) (block_list) (missing_value)])
] @indent.begin
  (#set! indent.immediate 1))

[
  (map)
  (list)
] @indent.begin

[
  "}"
  "]"
] @indent.branch @indent.end

; What follows a bullet lines up with its first key, which no number of levels expresses.
[
  (list_item)
  (string)
  (comment)
] @indent.auto
