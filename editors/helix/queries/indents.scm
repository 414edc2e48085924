[
  (class_body)
  (enum_body)
  (switch_body)
  (block)
  (parameter_list)
  (argument_list)
  (array_literal)
  (parenthesized_expression)
] @indent

[
  "}"
  ")"
  "]"
] @outdent
