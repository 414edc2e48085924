/**
 * @file Kawa grammar for tree-sitter
 * @license MIT
 *
 * The grammar is more lenient than the language: any modifier can stand on any declaration, and any expression can be
 * assigned to. The compiler explains such mistakes better than a parser can.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

const RESERVED_WORDS = [
  'attribute', 'bool', 'class', 'else', 'extends', 'false', 'for', 'if', 'instanceof', 'int', 'main', 'method', 'new',
  'return', 'super', 'this', 'true', 'var', 'void', 'while',
];

const MODIFIERS = ['final', 'const', 'static', 'abstract', 'private', 'protected', 'public'];

/** Keywords that can also name a variable, an attribute or a method. */
const CONTEXTUAL_WORDS = [...MODIFIERS, 'fun', 'in', 'as', 'cast', 'break', 'continue', 'strict'];

/** Keywords that can name anything, a class too. `case` and `implements` never stand where a name could. */
const SOFT_WORDS = ['interface', 'enum', 'import', 'module', 'default', 'switch', 'do'];

/** The operators that group to the left, by their level in `precedences`. */
const BINARY_OPERATORS = {
  product: ['*', '/', '%'],
  sum: ['+', '-'],
  shift: ['<<', '>>', '>>>'],
  ordering: ['<', '<=', '>', '>='],
  equality: ['==', '!=', '===', '=/='],
  bit_and: ['&'],
  bit_xor: ['^'],
  bit_or: ['|'],
  and: ['&&'],
  or: ['||'],
};

const ASSIGNMENT_OPERATORS = ['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=', '>>>='];

const DIGITS = '[0-9](_*[0-9])*';

const EXPONENT = `[eE][+-]?${DIGITS}`;

export default grammar({
  name: 'kawa',

  word: $ => $.identifier,

  reserved: {
    global: _ => RESERVED_WORDS,
  },

  // White space includes the no-break spaces that word processors and French keyboards type.
  extras: $ => [/[ \t\r\n\f\v\u00A0\u2007\u202F\uFEFF]/, $.line_comment, $.block_comment],

  supertypes: $ => [$.statement, $.expression],

  // Inlining lets the parser read past a name before it decides between a type and a value, as in `a[] b` and `a[i]`,
  // so ordinary code does not fork it.
  inline: $ => [
    $._identifier, $._name, $._type, $._type_identifier, $._class_type, $._primary, $._item, $._member, $._effect,
  ],

  precedences: $ => [
    [
      'parenthesized_name', 'prefix', 'as', 'product', 'sum', 'shift', 'or_else', 'ordering', 'equality', 'bit_and',
      'bit_xor', 'bit_or', 'and', 'or', 'choice', 'lambda',
    ],
    ['parenthesized_name', $.expression],
    ['prefix', $.expression],
    ['keyword', $._contextual_name],
    [$.array_type, $.new_expression],
    [$.new_array_expression, $.new_expression],
    [$.switch_statement, $.switch_expression],
  ],

  conflicts: $ => [
    // A `?` ends a type or starts a choice.
    [$.nullable_type, $.expression],
    [$.nullable_type, $.as_expression],
    [$.nullable_type, $.instanceof_expression],
    [$.nullable_type, $.new_expression],
    // `as` is an operator or the name being declared: `a as b;` and `a as;`.
    [$.variable_declaration, $.expression],
    [$._for_variables, $.expression],
    [$.modifier, $._contextual_name],
    [$.function_declaration, $._contextual_name],
    // `cast (a)` starts a cast or calls a function.
    [$.cast_expression, $._contextual_name],
    // A `<` opens type arguments or compares.
    [$.generic_type, $.expression],
    [$.generic_type, $.as_expression],
    [$.generic_type, $.instanceof_expression],
    [$.generic_type, $.new_expression],
    // A `(` opens the parameters of a lambda or a value.
    [$.lambda_parameters, $.expression],
    [$._lambda_parameter, $.expression],
    // `enum Color {` and `enum color;`, or `switch (a) {` and `switch(a);`.
    [$.interface_declaration, $._soft_word],
    [$.enum_declaration, $._soft_word],
    [$._default_modifier, $._soft_word],
    [$._switch, $._soft_word],
  ],

  rules: {
    program: $ => seq(optional($.shebang), repeat($._item)),

    shebang: _ => token.immediate(/#![^\r\n]*/),

    // Declarations

    _item: $ => choice(
      $.strict_directive,
      $.module_directive,
      $.import_directive,
      $.variable_declaration,
      $.class_declaration,
      $.interface_declaration,
      $.enum_declaration,
      $.function_declaration,
      $.main_declaration,
      ';',
    ),

    strict_directive: _ => seq('strict', ';'),

    module_directive: $ => seq(soft($, 'module'), ';'),

    import_directive: $ => seq(soft($, 'import'), field('path', $.string_literal), ';'),

    class_declaration: $ => seq(
      repeat($.modifier),
      'class',
      field('name', $._type_identifier),
      optional(field('type_parameters', $.type_parameters)),
      optional(seq('extends', field('parent', $._class_type))),
      optional(seq('implements', commaList(field('interface', $._class_type)))),
      field('body', $.class_body),
    ),

    interface_declaration: $ => seq(
      repeat($.modifier),
      soft($, 'interface'),
      field('name', $._type_identifier),
      optional(field('type_parameters', $.type_parameters)),
      optional(seq('extends', commaList(field('interface', $._class_type)))),
      field('body', $.class_body),
    ),

    enum_declaration: $ => seq(
      repeat($.modifier),
      soft($, 'enum'),
      field('name', $._type_identifier),
      field('body', $.enum_body),
    ),

    enum_body: $ => seq('{', optional(seq(commaList(field('value', $.identifier)), optional(','))), optional(';'), '}'),

    type_parameters: $ => seq('<', commaList($.type_parameter), '>'),

    type_parameter: $ => seq(field('name', $._type_identifier), optional(seq('extends', field('bound', $._type)))),

    class_body: $ => seq('{', repeat($._member), '}'),

    _member: $ => choice($.attribute_declaration, $.method_declaration, ';'),

    variable_declaration: $ => seq(variables($, 'var'), ';'),

    attribute_declaration: $ => seq(variables($, 'attribute'), ';'),

    declarator: $ => seq(field('name', $._name), optional(seq('=', field('value', $.expression)))),

    method_declaration: $ => seq(
      repeat($.modifier),
      optional(choice(
        seq('method', repeat($.modifier), optional(defaultModifier($))),
        seq(defaultModifier($), optional(seq('method', repeat($.modifier)))),
      )),
      optional(field('type_parameters', $.type_parameters)),
      field('result', $._type),
      field('name', $._name),
      field('parameters', $.parameter_list),
      choice(field('body', $.block), ';'),
    ),

    function_declaration: $ => seq(
      repeat($.modifier),
      'fun',
      field('name', $._name),
      optional(field('type_parameters', $.type_parameters)),
      field('parameters', $.parameter_list),
      optional(seq('->', field('result', $._type))),
      field('body', $.block),
    ),

    main_declaration: $ => seq('main', optional(field('parameters', $.parameter_list)), field('body', $.block)),

    parameter_list: $ => seq('(', optional(commaList($.parameter)), ')'),

    parameter: $ => seq(
      repeat($.modifier),
      field('type', $._type),
      optional('...'),
      field('name', $._name),
      optional(seq('=', field('default', $.expression))),
    ),

    modifier: _ => choice(...MODIFIERS),

    _default_modifier: $ => soft($, 'default'),

    // Types

    _type: $ => choice($.primitive_type, $._class_type, $.array_type, $.nullable_type),

    primitive_type: _ => choice('int', 'bool', 'void'),

    _class_type: $ => choice($._type_identifier, $.generic_type),

    _type_identifier: $ => aliases([$.identifier, $._soft_word, $._scalar_word], $.type_identifier),

    // Where both readings parse, as in `a<b> c;`, this one wins.
    generic_type: $ => prec.dynamic(1, seq(
      field('name', aliases([$.identifier, $._soft_word], $.type_identifier)),
      field('arguments', $.type_arguments),
    )),

    type_arguments: $ => seq('<', optional(commaList($._type)), '>'),

    array_type: $ => seq(field('element', $._type), '[', ']'),

    nullable_type: $ => seq(field('type', choice($.primitive_type, $._class_type, $.array_type)), '?'),

    // Statements

    statement: $ => choice(
      $.variable_declaration,
      $.function_declaration,
      $.block,
      $.expression_statement,
      $.if_statement,
      $.switch_statement,
      $.while_statement,
      $.do_statement,
      $.for_statement,
      $.for_in_statement,
      $.return_statement,
      $.break_statement,
      $.continue_statement,
      $.empty_statement,
    ),

    block: $ => seq('{', repeat($.statement), '}'),

    expression_statement: $ => seq($._effect, ';'),

    _effect: $ => choice($.expression, $.assignment, $.update),

    assignment: $ => prec.right('lambda', seq(
      field('left', $.expression),
      field('operator', choice(...ASSIGNMENT_OPERATORS)),
      field('right', $.expression),
    )),

    update: $ => seq(field('operand', $.expression), field('operator', choice('++', alias($._decrement, '--')))),

    // Two tokens, because `a--b` subtracts `-b`.
    _decrement: _ => prec.right('lambda', seq('-', '-')),

    if_statement: $ => prec.right(seq(
      'if', '(', field('condition', $.expression), ')',
      field('consequence', $.statement),
      optional(seq('else', field('alternative', $.statement))),
    )),

    while_statement: $ => seq('while', '(', field('condition', $.expression), ')', field('body', $.statement)),

    do_statement: $ => seq(
      soft($, 'do'), field('body', $.block), 'while', '(', field('condition', $.expression), ')', ';',
    ),

    switch_statement: $ => $._switch,

    _switch: $ => seq(soft($, 'switch'), '(', field('subject', $.expression), ')', field('body', $.switch_body)),

    switch_body: $ => seq('{', repeat(choice($.switch_case, ';')), '}'),

    // Only the first two bodies are valid.
    switch_case: $ => seq(
      choice(
        seq('case', choice(commaList(field('value', $._case_value)), field('pattern', $.type_pattern))),
        soft($, 'default'),
      ),
      '->',
      field('body', choice(
        $.block, $.expression_statement, $.return_statement, $.break_statement, $.continue_statement, $.if_statement,
        $.while_statement, $.for_statement, $.for_in_statement,
      )),
    ),

    // Not any expression, which would make a lambda of `RED -> 1`.
    _case_value: $ => choice(
      $._name, $.integer_literal, $.double_literal, $.string_literal, $.true, $.false,
      alias($._negative_number, $.unary_expression),
      alias($._qualified_name, $.member_expression),
    ),

    _negative_number: $ => seq(field('operator', '-'), field('operand', choice($.integer_literal, $.double_literal))),

    _qualified_name: $ => seq(field('object', $._name), field('operator', '.'), field('name', $.identifier)),

    type_pattern: $ => seq(field('type', $._type), field('name', $._name)),

    for_statement: $ => seq(
      'for', '(',
      optional(choice(
        field('init', alias($._for_variables, $.variable_declaration)),
        commaList(field('init', $._effect)),
      )),
      ';',
      optional(field('condition', $.expression)),
      ';',
      optional(commaList(field('step', $._effect))),
      ')',
      field('body', $.statement),
    ),

    _for_variables: $ => variables($, 'var', aliases([$._bare_declarator, $._initialized_declarator], $.declarator)),

    // `for (a < b, c > d; …` compares twice.
    _bare_declarator: $ => prec.dynamic(-1000, field('name', $._name)),

    _initialized_declarator: $ => seq(field('name', $._name), '=', field('value', $.expression)),

    for_in_statement: $ => seq(
      'for', '(', field('variable', $._name), 'in', field('values', choice($.range, $.expression)), ')',
      field('body', $.statement),
    ),

    range: $ => seq(field('from', $.expression), field('operator', choice('..', '..<')), field('to', $.expression)),

    return_statement: $ => seq('return', optional(field('value', $.expression)), ';'),

    break_statement: _ => prec('keyword', seq('break', ';')),

    continue_statement: _ => prec('keyword', seq('continue', ';')),

    empty_statement: _ => ';',

    // Expressions

    expression: $ => choice(
      $._primary,
      $.unary_expression,
      $.cast_expression,
      $.as_expression,
      $.binary_expression,
      $.instanceof_expression,
      $.choice_expression,
      $.switch_expression,
      $.lambda_expression,
    ),

    // What a postfix operator can follow.
    _primary: $ => choice(
      $._name,
      $.integer_literal,
      $.double_literal,
      $.string_literal,
      $.true,
      $.false,
      $.this,
      $.super,
      $.parenthesized_expression,
      $.array_literal,
      $.member_expression,
      $.index_expression,
      $.call_expression,
      $.unwrap_expression,
      $.new_expression,
      $.new_array_expression,
    ),

    // `(name)` is a parenthesis, not a cast, before anything that can continue an expression: `(a) - b`.
    parenthesized_expression: $ => choice(
      seq('(', $.expression, ')'),
      prec('parenthesized_name', seq('(', $._identifier, ')')),
    ),

    array_literal: $ => seq('[', optional(seq(commaList($.expression), optional(','))), ']'),

    member_expression: $ => seq(
      field('object', $._primary),
      field('operator', choice('.', '?.')),
      field('name', $.identifier),
    ),

    index_expression: $ => seq(field('object', $._primary), '[', field('index', $.expression), ']'),

    call_expression: $ => seq(
      choice(
        field('name', choice($._name, $.super)),
        seq(field('object', $._primary), field('operator', choice('.', '?.')), field('name', $.identifier)),
      ),
      field('arguments', $.argument_list),
    ),

    argument_list: $ => seq('(', optional(commaList($.expression)), ')'),

    unwrap_expression: $ => seq(field('operand', $._primary), '!!'),

    new_expression: $ => seq('new', field('type', $._class_type), optional(field('arguments', $.argument_list))),

    new_array_expression: $ => prec.right(seq(
      'new',
      field('type', $._type),
      '[', field('size', $.expression), ']',
      repeat(seq('[', optional(field('size', $.expression)), ']')),
    )),

    unary_expression: $ => prec('prefix', seq(field('operator', choice('-', '!', '~')), field('operand', $.expression))),

    cast_expression: $ => {
      const cast = seq('(', field('type', $._type), ')', field('value', $.expression));
      return prec('prefix', choice(cast, prec.dynamic(1, seq('cast', cast))));
    },

    as_expression: $ => prec('as', seq(field('value', $.expression), 'as', field('type', $._type))),

    binary_expression: $ => {
      /** @param {string} operator */
      const joinedBy = operator =>
        seq(field('left', $.expression), field('operator', operator), field('right', $.expression));
      return choice(
        ...Object.entries(BINARY_OPERATORS).flatMap(([level, operators]) =>
          operators.map(operator => prec.left(level, joinedBy(operator)))),
        prec.right('or_else', joinedBy('?:')),
      );
    },

    instanceof_expression: $ => prec('ordering', seq(field('value', $.expression), 'instanceof', field('type', $._type))),

    choice_expression: $ => prec.right('choice', seq(
      field('condition', $.expression), '?', field('consequence', $.expression), ':', field('alternative', $.expression),
    )),

    switch_expression: $ => $._switch,

    lambda_expression: $ => prec.right('lambda', seq(
      field('parameters', choice($._name, $.lambda_parameters)),
      '->',
      field('body', choice($.block, $._effect)),
    )),

    lambda_parameters: $ => seq(
      '(', optional(choice(commaList($._name), commaList(alias($._lambda_parameter, $.parameter)))), ')',
    ),

    _lambda_parameter: $ => seq(repeat($.modifier), field('type', $._type), field('name', $._name)),

    // Tokens

    _name: $ => choice($._identifier, $._contextual_name),

    _identifier: $ => choice($.identifier, aliases([$._soft_word, $._scalar_word], $.identifier)),

    _soft_word: $ => choice(...SOFT_WORDS.map(word => $[`_${word}_word`])),

    // Patterns, since a string would show in the tree as a keyword inside the name.
    ...Object.fromEntries(SOFT_WORDS.map(word => [`_${word}_word`, () => new RegExp(word)])),

    // Names like any other, but for taking no type arguments: `a as double < b`.
    _scalar_word: _ => /double|float|string/,

    _contextual_name: $ => choice(...CONTEXTUAL_WORDS.map(word => alias(word, $.identifier))),

    identifier: _ => /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{M}\p{Nd}_]*/u,

    integer_literal: _ => new RegExp(`${DIGITS}|0[xX][0-9a-fA-F](_*[0-9a-fA-F])*`),

    double_literal: _ => new RegExp(`${DIGITS}(\\.${DIGITS}(${EXPONENT})?|${EXPONENT})`),

    string_literal: $ => seq('"', repeat(choice($.string_content, $.escape_sequence)), token.immediate('"')),

    // The precedence keeps `"//"` from starting a comment.
    string_content: _ => token.immediate(prec(1, /[^"\\\r\n]+/)),

    escape_sequence: _ => token.immediate(/\\(u\{[0-9a-fA-F]*\}|[^\r\n])/),

    true: _ => 'true',

    false: _ => 'false',

    this: _ => 'this',

    super: _ => 'super',

    line_comment: _ => /\/\/[^\r\n]*/,

    block_comment: _ => /\/\*[^*]*\*+([^/*][^*]*\*+)*\//,
  },
});

/**
 * One or more of `rule`, with commas between them.
 *
 * @param {RuleOrLiteral} rule
 * @returns {SeqRule}
 */
function commaList(rule) {
  return seq(rule, repeat(seq(',', rule)));
}

/**
 * Any of `rules`, shown in the tree as `shown`.
 *
 * @param {Rule[]} rules
 * @param {SymbolRule<string>} shown
 * @returns {ChoiceRule}
 */
function aliases(rules, shown) {
  return choice(...rules.map(rule => alias(rule, shown)));
}

/**
 * One of `SOFT_WORDS`, as a keyword.
 *
 * @param {GrammarSymbols<string>} $
 * @param {string} word
 * @returns {AliasRule}
 */
function soft($, word) {
  return alias($[`_${word}_word`], word);
}

/**
 * `default`, and the modifiers after it.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {SeqRule}
 */
function defaultModifier($) {
  return seq(alias($._default_modifier, $.modifier), repeat($.modifier));
}

/**
 * Variables or attributes, without their `;`. After the keyword or a modifier, the type may be left out.
 *
 * @param {GrammarSymbols<string>} $
 * @param {string} keyword
 * @param {Rule} first The first declarator.
 * @returns {SeqRule}
 */
function variables($, keyword, first = $.declarator) {
  const type = field('type', $._type);
  const opening = choice(repeat1($.modifier), seq(repeat($.modifier), keyword, repeat($.modifier)));
  const others = repeat(seq(',', field('declarator', $.declarator)));
  return seq(choice(type, seq(opening, optional(type))), field('declarator', first), others);
}
