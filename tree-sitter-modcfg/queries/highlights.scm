; Where patterns overlap, the later one wins.

(comment) @comment

[
  (string)
  (word)
] @string

(number) @number

[
  (true)
  (false)
] @boolean

(null) @constant.builtin

(enum_reference) @constant

[
  (date)
  (datetime)
] @string.special

(pair
  key: [
    (word)
    (string)
  ] @property)

"module" @keyword

(module
  name: [
    (word)
    (string)
  ] @module)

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
