//! The bounds that can be seen in a program's text.

use tree_sitter::Node as Syntax;

use super::super::tree::{Parsed, children, descendants, named_children};
use crate::source::Source;
use crate::typed::{ExprKind, Node, Program, StmtKind};
use crate::types::{Builtin, CONSTRUCTOR, Table, Type};

/// The words that an extension, ours or a student's, is likely to take.
const RESERVED: &str = "abstract as break builtin case cast char const continue default do double enum final float fun \
                        implements import in interface module null private protected public static strict string switch";

const COMPARISONS: &[&str] = &["<", "<=", ">", ">=", "==", "!="];

/// The offsets of all that is outside the bounds.
pub fn offences(source: &Source, program: &Program) -> Vec<u32> {
    let Some(parsed) = Parsed::new(source.text().into()) else { return vec![0] };
    let written = descendants(parsed.root()).into_iter().filter(|&node| node.is_named() && !is_base(&parsed, node));
    let typed = program.nodes().filter(|&node| !is_well_used(&program.table, node)).map(|node| match node {
        Node::Stmt(statement) => statement.span.start,
        Node::Expr(expression) => expression.span.start,
    });
    written.map(|node| node.start_byte() as u32).chain(typed).chain(unlike_namesakes(&program.table)).collect()
}

/// Whether the course's grammar has this form, and leaves no doubt about how it is read.
fn is_base(program: &Parsed, node: Syntax<'_>) -> bool {
    let parts = children(node);
    let (kinds, text) = (parts.iter().map(Syntax::kind).collect::<Vec<_>>(), program.text_of(node));
    let is_in_order = |kinds: &[&str], order: &[&str]| {
        let places = kinds.iter().map(|kind| order.iter().position(|it| it == kind));
        places.clone().all(|place| place.is_some()) && places.is_sorted()
    };
    let is_comparison = |it: &Syntax<'_>| it.child(1).is_some_and(|operator| COMPARISONS.contains(&operator.kind()));
    match (node.kind(), &kinds[..]) {
        ("program", _) => is_in_order(&kinds, &["variable_declaration", "class_declaration", "main_declaration"]),
        ("class_body", _) => is_in_order(&kinds, &["{", "attribute_declaration", "method_declaration", "}"]),
        ("block", _) => {
            let is_of_method = node.parent().is_some_and(|parent| parent.kind() == "method_declaration");
            let parts = named_children(node).into_iter().map(|part| part.kind());
            let mut statements = parts.skip_while(|&kind| is_of_method && kind == "variable_declaration");
            statements.all(|kind| kind.ends_with("_statement"))
        }
        ("identifier" | "type_identifier", _) => {
            text.starts_with(|first: char| first.is_ascii_lowercase())
                && text.chars().all(|it| it.is_ascii_lowercase() || it.is_ascii_digit() || it == '_')
                && !RESERVED.split(' ').any(|word| word == text)
        }
        ("integer_literal", _) => {
            text.parse::<u64>().is_ok_and(|number| number < 1 << 61 && number.to_string() == text)
        }
        // The course does not say that an endless loop can end a method.
        ("while_statement", ["while", "(", condition, ")", "block"]) => *condition != "true",
        ("unary_expression", ["-" | "!", _]) => !text.starts_with("--") && !text.starts_with("!!"),
        ("binary_expression", [_, "+" | "-" | "*" | "/" | "%" | "&&" | "||", _]) => true,
        ("binary_expression", _) => is_comparison(&node) && !parts.iter().any(is_comparison),
        (_, ["new_expression", ".", ..]) if !program.text_of(parts[0]).ends_with(')') => false,
        ("call_expression", ["identifier", "argument_list"]) => program.name_of(node) == Some("print"),
        ("call_expression", [_, ".", _, _]) => program.name_of(node) != Some(CONSTRUCTOR),
        ("return_statement", ["return", _, ";"]) => {
            std::iter::successors(node.parent(), Syntax::parent).any(|outer| outer.kind() == "method_declaration")
        }
        ("variable_declaration", ["var", _, "declarator", ";"])
        | ("attribute_declaration", ["attribute", _, "declarator", ";"])
        | ("declarator", [_])
        | ("class_declaration", ["class", ..])
        | ("method_declaration", ["method", _, _, "parameter_list", "block"])
        | ("parameter", [_, _])
        | ("main_declaration", ["main", "block"])
        | ("if_statement", ["if", "(", _, ")", "block", "else", "block"])
        | ("assignment", [_, "=", _])
        | ("member_expression", [_, ".", _])
        | ("expression_statement" | "parenthesized_expression" | "new_expression", _)
        | ("parameter_list" | "argument_list" | "primitive_type" | "true" | "false" | "this", _) => true,
        _ => false,
    }
}

fn is_well_used(table: &Table, node: Node<'_>) -> bool {
    match node {
        Node::Stmt(statement) => !matches!(&statement.kind, StmtKind::Expr(value) if value.ty != Type::Void),
        Node::Expr(expression) => match &expression.kind {
            ExprKind::Builtin { builtin: Builtin::Print, arguments } => {
                matches!(&arguments[..], [only] if only.ty == Type::Int)
            }
            ExprKind::New { class, constructor: Some(constructor), .. } => {
                table.functions[*constructor].class == Some(*class)
            }
            ExprKind::Equal { left, right, .. } => left.ty == right.ty,
            _ => true,
        },
    }
}

/// The course finds a method by its name alone, so a namesake must be an override with the same result.
fn unlike_namesakes(table: &Table) -> impl Iterator<Item = u32> {
    let unlike = table.functions.iter().filter(|&(id, method)| {
        let lineage = std::iter::successors(method.class, |&class| table.classes[class].parent);
        let others = lineage.flat_map(|class| &table.classes[class].methods).filter(|&&other| other != id);
        others.map(|&other| &table.functions[other]).filter(|other| other.name.text == method.name.text).any(|other| {
            let is_override = other.original == method.original && other.result == method.result;
            other.class == method.class || !is_override && method.name.text != CONSTRUCTOR
        })
    });
    unlike.map(|(_, method)| method.name.span.start)
}
