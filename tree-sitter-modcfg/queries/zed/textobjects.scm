(module
  body: (_) @class.inside) @class.around

(pair
  value: (_) @function.inside) @function.around

(comment)+ @comment.around
