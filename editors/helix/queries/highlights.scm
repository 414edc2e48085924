; What Helix's themes know by another name. This follows the grammar's own highlights, and so overrides them.

(integer_literal) @constant.numeric.integer

(double_literal) @constant.numeric.float

(escape_sequence) @constant.character.escape

[
  (true)
  (false)
] @constant.builtin.boolean

(attribute_declaration
  (declarator
    name: (identifier) @variable.other.member))

(member_expression
  name: (identifier) @variable.other.member)

(enum_body
  value: (identifier) @type.enum.variant)

(switch_case
  value: (identifier) @type.enum.variant)
