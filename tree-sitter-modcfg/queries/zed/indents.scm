(map "}" @end) @indent

(list "]" @end) @indent

(module body: [(block_map) (block_list)]) @indent

(pair value: [(block_map) (block_list)]) @indent
