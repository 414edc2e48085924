[
  (class_declaration
    body: (_) @class.inside)
  (interface_declaration
    body: (_) @class.inside)
  (enum_declaration
    body: (_) @class.inside)
] @class.around

[
  (method_declaration
    body: (_) @function.inside)
  (function_declaration
    body: (_) @function.inside)
  (lambda_expression
    body: (_) @function.inside)
  (main_declaration
    body: (_) @function.inside)
] @function.around

(parameter_list
  ((parameter) @parameter.inside . ","? @parameter.around) @parameter.around)

(argument_list
  ((expression) @parameter.inside . ","? @parameter.around) @parameter.around)

(switch_case) @entry.around

(array_literal
  (expression) @entry.around)

[
  (line_comment)
  (block_comment)
] @comment.inside

(line_comment)+ @comment.around

(block_comment) @comment.around
