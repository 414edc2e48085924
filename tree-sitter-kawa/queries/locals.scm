; Variables only: classes, attributes and functions each have a name space of their own.

[
  (function_declaration)
  (method_declaration)
  (main_declaration)
  (lambda_expression)
  (switch_case)
  (block)
  (for_statement)
  (for_in_statement)
] @local.scope

(parameter
  name: (identifier) @local.definition)

(variable_declaration
  (declarator
    name: (identifier) @local.definition))

(for_in_statement
  variable: (identifier) @local.definition)

(lambda_expression
  parameters: (identifier) @local.definition)

(lambda_parameters
  (identifier) @local.definition)

(type_pattern
  name: (identifier) @local.definition)

(expression/identifier) @local.reference

(parenthesized_expression
  (identifier) @local.reference)

(unwrap_expression
  operand: (identifier) @local.reference)

(_
  object: (identifier) @local.reference)
