; Where two patterns capture one node, the later one wins.

; Names

(identifier) @variable

((identifier) @constant.builtin
  (#eq? @constant.builtin "null"))

((identifier) @module.builtin
  (#eq? @module.builtin "builtin"))

(parameter
  name: (identifier) @variable.parameter)

(lambda_expression
  parameters: (identifier) @variable.parameter)

(lambda_parameters
  (identifier) @variable.parameter)

(enum_body
  value: (identifier) @constant)

(switch_case
  value: (identifier) @constant)

(attribute_declaration
  (declarator
    name: (identifier) @property))

(member_expression
  name: (identifier) @property)

[
  (this)
  (super)
] @variable.builtin

; Types

(type_identifier) @type

((type_identifier) @type.builtin
  (#any-of? @type.builtin "string" "double" "float"))

(primitive_type) @type.builtin

; Functions and methods

(function_declaration
  name: (identifier) @function)

(method_declaration
  name: (identifier) @function.method)

((method_declaration
  name: (identifier) @constructor)
  (#eq? @constructor "constructor"))

(call_expression
  !object
  name: (identifier) @function.call)

(call_expression
  object: (_)
  name: (identifier) @function.method.call)

((call_expression
  !object
  name: (identifier) @function.builtin)
  (#any-of? @function.builtin
    "print" "println" "write" "assert" "readInput" "readInt" "isNumber" "type" "abs" "min" "max" "sqrt" "pow" "exp"
    "log" "sin" "cos" "floor" "ceil" "chr" "nanoTime" "exit" "fail" "tan" "atan2" "format" "readWord" "readFile"
    "writeFile"))

; Literals and comments

(integer_literal) @number

(double_literal) @number.float

(string_literal) @string

(escape_sequence) @string.escape

[
  (true)
  (false)
] @boolean

[
  (line_comment)
  (block_comment)
] @comment

; Keywords

[
  "attribute"
  "extends"
  "implements"
  "var"
] @keyword

[
  "class"
  "enum"
  "interface"
] @keyword.type

"import" @keyword.import

[
  "fun"
  "main"
  "method"
] @keyword.function

(modifier) @keyword.modifier

[
  "if"
  "else"
  "switch"
  "case"
] @keyword.conditional

(switch_case
  "default" @keyword.conditional)

[
  "do"
  "for"
  "in"
  "while"
  "break"
  "continue"
] @keyword.repeat

"return" @keyword.return

[
  "as"
  "cast"
  "instanceof"
  "new"
] @keyword.operator

[
  "module"
  "strict"
  (shebang)
] @keyword.directive

; Operators and punctuation

[
  "+" "-" "*" "/" "%" "<<" ">>" ">>>" "&" "^" "|" "~" "!" "&&" "||"
  "<" "<=" ">" ">=" "==" "!=" "===" "=/="
  "=" "+=" "-=" "*=" "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" ">>>=" "++" "--"
  "?" ":" "?:" "!!" ".." "..<" "..." "->"
] @operator

[
  "(" ")" "[" "]" "{" "}"
] @punctuation.bracket

(type_arguments
  ["<" ">"] @punctuation.bracket)

(type_parameters
  ["<" ">"] @punctuation.bracket)

[
  ";" "," "." "?."
] @punctuation.delimiter
