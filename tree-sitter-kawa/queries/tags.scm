(class_declaration
  name: (type_identifier) @name) @definition.class

(method_declaration
  name: (identifier) @name) @definition.method

(function_declaration
  name: (identifier) @name) @definition.function

(main_declaration
  "main" @name) @definition.function

(attribute_declaration
  (declarator
    name: (identifier) @name) @definition.field)

(program
  (variable_declaration
    (declarator
      name: (identifier) @name) @definition.variable))

(call_expression
  name: (identifier) @name) @reference.call

(class_declaration
  parent: (type_identifier) @name) @reference.class

(new_expression
  type: (type_identifier) @name) @reference.class
