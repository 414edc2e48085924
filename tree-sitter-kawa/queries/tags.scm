(class_declaration
  name: (type_identifier) @name) @definition.class

(interface_declaration
  name: (type_identifier) @name) @definition.interface

(enum_declaration
  name: (type_identifier) @name) @definition.class

(enum_body
  value: (identifier) @name @definition.constant)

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

(class_declaration
  interface: (type_identifier) @name) @reference.implementation

(generic_type
  name: (type_identifier) @name) @reference.class

(new_expression
  type: (type_identifier) @name) @reference.class
