(module
  body: (_) @class.inside) @class.around

(pair
  value: (_) @entry.inside) @entry.around

(list_item
  value: (_) @entry.inside) @entry.around

(list
  (_value) @entry.inside @entry.around)

(comment) @comment.inside

(comment)+ @comment.around
