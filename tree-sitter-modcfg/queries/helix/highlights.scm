; Where patterns overlap, the later one wins.

(comment) @comment

[
  (string)
  (word)
] @string

(number) @constant.numeric

[
  (true)
  (false)
] @constant.builtin.boolean

(null) @constant.builtin

(enum_reference) @type.enum.variant

[
  (date)
  (datetime)
] @string.special

(pair
  key: [
    (word)
    (string)
  ] @variable.other.member)

"module" @keyword

(module
  name: [
    (word)
    (string)
  ] @namespace)

[
  ":"
  "="
  "=>"
  "->"
] @operator

[
  "-"
  "*"
  "+"
] @punctuation.special

"," @punctuation.delimiter

[
  "{"
  "}"
  "["
  "]"
] @punctuation.bracket
