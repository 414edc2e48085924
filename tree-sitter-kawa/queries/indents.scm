; With the capture names of nvim-treesitter.

[
  (class_body)
  (enum_body)
  (switch_body)
  (block)
  (parameter_list)
  (argument_list)
  (array_literal)
  (parenthesized_expression)
  (variable_declaration)
  (attribute_declaration)
  (expression_statement)
  (return_statement)
] @indent.begin

; A body without braces.
([
  (if_statement
    consequence: (_) @_body)
  (while_statement
    body: (_) @_body)
  (for_statement
    body: (_) @_body)
  (for_in_statement
    body: (_) @_body)
] @indent.begin
  (#not-match? @_body "^[{]"))

[
  "}"
  ")"
  "]"
  "else"
] @indent.branch

"}" @indent.end

(block_comment) @indent.auto
