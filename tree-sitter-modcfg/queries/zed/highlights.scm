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

(null) @constant

(enum_reference) @variant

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
  ] @type)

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
] @punctuation.list_marker

"," @punctuation.delimiter

[
  "{"
  "}"
  "["
  "]"
] @punctuation.bracket
