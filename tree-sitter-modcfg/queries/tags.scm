(module
  name: (_) @name) @definition.module

(pair
  key: (_) @name) @definition.field

(enum_reference) @name @reference.constant
