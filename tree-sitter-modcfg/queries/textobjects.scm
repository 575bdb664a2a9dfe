; For nvim-treesitter-textobjects.

(module
  body: (_) @class.inner) @class.outer

(pair
  key: (_) @assignment.lhs
  value: (_) @assignment.rhs @assignment.inner) @assignment.outer

(list_item
  value: (_) @parameter.inner) @parameter.outer

(list
  (_value) @parameter.inner @parameter.outer)

(number) @number.inner

(comment) @comment.outer
