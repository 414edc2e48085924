//! What goes between two neighbours in the tree, decided from their kinds and their parent's.
//!
//! Lines are never wrapped. Where a long line could well be broken, the author's choice stands.

/// The white space between two tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Nothing,
    Space,
    NothingOrKeptBreak,
    SpaceOrKeptBreak,
    Break,
}

/// Whether a node of this kind has one child a line.
pub fn is_list(kind: &str) -> bool {
    matches!(kind, "program" | "class_body" | "block" | "switch_body")
}

/// Whether a body comes after the parentheses of such a node.
pub fn has_heading(kind: &str) -> bool {
    matches!(kind, "if_statement" | "while_statement" | "for_statement" | "for_in_statement" | "parameter_list")
}

pub fn is_in_braces(kind: &str) -> bool {
    matches!(kind, "block" | "class_body" | "enum_body" | "switch_body")
}

/// Whether a block that holds just this may stay on one line.
pub fn is_simple(kind: &str) -> bool {
    matches!(
        kind,
        "variable_declaration"
            | "attribute_declaration"
            | "expression_statement"
            | "return_statement"
            | "break_statement"
            | "continue_statement"
    )
}

/// The gap between the children `left` and `right` of `parent`.
pub fn between(parent: &str, left: &str, right: &str) -> Gap {
    match (parent, left, right) {
        (_, "{", "}") | (_, "(", ")") | (_, "[", "]") => Gap::Nothing,
        (_, "{" | "shebang", _) | (_, _, "}") => Gap::Break,
        (_, _, ";" | "empty_statement") if is_list(parent) => Gap::NothingOrKeptBreak,
        _ if is_list(parent) => Gap::Break,

        _ if is_in_braces(right) => Gap::Space,
        (_, "else", "if_statement") => Gap::Space,
        (_, "else", _) | (_, _, "else") => Gap::SpaceOrKeptBreak,
        (_, _, "empty_statement") => Gap::NothingOrKeptBreak,
        (_, ")", _) if has_heading(parent) => Gap::SpaceOrKeptBreak,
        (_, "if" | "while" | "for" | "switch" | "cast", "(") => Gap::Space,

        (_, _, ";") | ("cast_expression", "(", _) | ("cast_expression", _, ")") => Gap::Nothing,
        (_, "(" | "[", _) | (_, _, ")" | "]" | "," | "." | "?.") => Gap::NothingOrKeptBreak,
        (_, "." | "?.", _) => Gap::NothingOrKeptBreak,
        (_, _, "[" | "argument_list" | "parameter_list" | "type_arguments" | "...") => Gap::Nothing,
        (_, _, "type_parameters") if parent != "method_declaration" => Gap::Nothing,
        ("type_arguments" | "type_parameters", "<", _) | ("type_arguments" | "type_parameters", _, ">") => Gap::Nothing,
        ("unary_expression" | "unwrap_expression" | "update" | "nullable_type" | "range", ..) => Gap::Nothing,

        (_, "," | ";" | "=", _) | (_, _, "->" | "extends" | "implements") => Gap::SpaceOrKeptBreak,
        ("switch_case" | "lambda_expression", "->", _) => Gap::SpaceOrKeptBreak,
        ("binary_expression" | "choice_expression" | "assignment", ..) => Gap::SpaceOrKeptBreak,
        _ => Gap::Space,
    }
}

/// Whether these two tokens, were they to touch, could be read as another: `--`, `!!` or `?.`.
pub fn would_fuse(left: &str, right: &str) -> bool {
    matches!(
        (left.bytes().last(), right.bytes().next()),
        (Some(b'-'), Some(b'-')) | (Some(b'!'), Some(b'!')) | (Some(b'?'), Some(b'.'))
    )
}
