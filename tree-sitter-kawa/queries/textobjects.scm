; With the capture names of nvim-treesitter-textobjects.

[
  (class_declaration)
  (interface_declaration)
  (enum_declaration)
] @class.outer

(class_body
  "{"
  _+ @class.inner
  "}")

[
  (method_declaration)
  (function_declaration)
  (main_declaration)
  (lambda_expression)
] @function.outer

(method_declaration
  body: (block "{" _+ @function.inner "}"))

(function_declaration
  body: (block "{" _+ @function.inner "}"))

(main_declaration
  body: (block "{" _+ @function.inner "}"))

(lambda_expression
  body: (_) @function.inner)

(parameter_list
  (parameter) @parameter.inner @parameter.outer
  .
  ","? @parameter.outer)

(argument_list
  (expression) @parameter.inner @parameter.outer
  .
  ","? @parameter.outer)

(call_expression) @call.outer

(if_statement
  consequence: (_) @conditional.inner) @conditional.outer

(if_statement
  alternative: (_) @conditional.inner)

(switch_statement) @conditional.outer

(switch_case
  body: (_) @conditional.inner)

[
  (do_statement
    body: (_) @loop.inner)
  (while_statement
    body: (_) @loop.inner)
  (for_statement
    body: (_) @loop.inner)
  (for_in_statement
    body: (_) @loop.inner)
] @loop.outer

(block) @block.outer

[
  (line_comment)
  (block_comment)
] @comment.outer
