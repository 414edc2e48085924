//! What people write out of habit from Java and other languages, and how Kawa says it.

use crate::check::Checker;
use crate::check::body::access::Owner;
use crate::message::check::{Instead, ScopeMessage};
use crate::source::{Name, Span};
use crate::syntax::ast::{self, BinaryOp};
use crate::types::{BuiltinRow, Type};

pub fn instead_of_type(name: &str) -> Option<Instead> {
    Some(Instead::Word(match name {
        "boolean" | "Boolean" | "Bool" => "bool",
        "String" | "str" | "char" | "Character" => "string",
        "Integer" | "integer" | "Int" | "long" | "Long" | "short" | "byte" => "int",
        "Double" | "Float" => "double",
        "unit" => "void",
        "let" | "auto" => "var",
        "val" => "const",
        _ => return None,
    }))
}

pub fn instead_of_variable(name: &str) -> Option<Instead> {
    Some(match name {
        "True" => Instead::Word("true"),
        "False" => Instead::Word("false"),
        "None" | "nil" | "NULL" | "nullptr" => Instead::Word("null"),
        "self" => Instead::Word("this"),
        "pass" => Instead::EmptyBlock,
        "endl" => Instead::LineEnd,
        _ => return None,
    })
}

pub fn instead_of_function(name: &str) -> Option<Instead> {
    Some(match name {
        "len" | "length" | "strlen" | "size" => Instead::LengthAfterValue,
        "printf" => Instead::PrintJoined,
        "puts" | "print_int" | "print_string" | "print_endline" => Instead::Print,
        "input" | "readLine" | "readline" | "scanf" => Instead::ReadLineOrInt,
        "str" | "string" | "toString" => Instead::ConvertTo("string"),
        "double" | "float" => Instead::ConvertTo("double"),
        "parseInt" | "atoi" => Instead::ConvertTo("int"),
        "range" => Instead::Range,
        "isinstance" => Instead::InstanceOf,
        _ => return None,
    })
}

/// For a member that `owner` lacks. `empty_call` is the whole call, if it is one without arguments.
pub fn instead_of_member(owner: &Owner, name: &str, empty_call: Option<Span>) -> Option<Instead> {
    let Owner::Value(value) = owner else { return None };
    let is_sequence = matches!(value.ty, Type::Array(_) | Type::String);
    Some(match (name, empty_call) {
        ("length" | "size" | "len" | "count", Some(call)) if is_sequence => Instead::LengthForCall { end: call.end },
        ("size" | "len" | "count", None) if is_sequence => Instead::Length,
        ("isEmpty", _) if is_sequence => Instead::LengthIsZero,
        ("charAt" | "get", _) if is_sequence => Instead::Index,
        ("add" | "push" | "append", _) if value.ty.is_array() => Instead::CopyToGrow,
        ("equals", _) if value.ty.is_basic() => Instead::EqualValues,
        ("equals", _) => Instead::EqualObjects,
        ("compareTo", _) if value.ty.is_basic() => Instead::Compare,
        ("toString", _) => Instead::JoinToString,
        _ => return None,
    })
}

/// For `first.member` or `first.second.member`.
fn instead_of_path(first: &str, second: Option<&str>, member: &str) -> Option<Instead> {
    Some(match (first, second, member) {
        ("System", Some("out" | "err"), "println") | ("console", None, "log") => Instead::Builtin("print"),
        ("System", Some("out" | "err"), "print") => Instead::Write,
        ("System", Some("out" | "err"), _) => Instead::PrintJoined,
        ("System", None, "in") => Instead::Read,
        ("Math", None, "PI") => Instead::Word("PI"),
        ("System" | "Math", None, _) => Instead::Builtin(BuiltinRow::functions().find(|row| row.name == member)?.name),
        ("Integer" | "Long", None, "parseInt" | "parseLong" | "valueOf") => Instead::ConvertTo("int"),
        ("Double", None, "parseDouble" | "valueOf") => Instead::ConvertTo("double"),
        ("String", None, "valueOf") | ("Integer", None, "toString") => Instead::ConvertTo("string"),
        _ => return None,
    })
}

/// The names of `a` or `a.b`, and the first of them.
fn dotted(expr: &ast::Expr) -> Option<(&Name, Option<&str>)> {
    match &expr.kind {
        ast::ExprKind::Name(name) => Some((name, None)),
        ast::ExprKind::Member { object, name, .. } => match &object.kind {
            ast::ExprKind::Name(first) => Some((first, Some(&name.text))),
            _ => None,
        },
        _ => None,
    }
}

impl Checker<'_> {
    /// If `left << …` or `left >> …` starts with a stream of C++, this says how Kawa does it.
    pub fn is_stream(&mut self, left: &ast::Expr) -> bool {
        // Each link of a chain asks, so a search to its very start would take quadratic time.
        const MOST_LINKS: usize = 32;
        let links = std::iter::successors(Some(left), |link| match &link.kind {
            ast::ExprKind::Binary { op: BinaryOp::ShiftLeft | BinaryOp::ShiftRight, left, .. } => Some(left),
            _ => None,
        });
        let Some(ast::ExprKind::Name(name)) = links.take(MOST_LINKS).last().map(|it| &it.kind) else { return false };
        let instead = match name.text.as_str() {
            "cout" | "cerr" => Instead::PrintValues,
            "cin" => Instead::Read,
            _ => return false,
        };
        if self.is_variable(name) || self.unknown.may_be_declared(&name.text) {
            return false;
        }
        self.report(name.span, ScopeMessage::ForeignLibrary(instead));
        true
    }

    /// If `owner.member` is a well-known part of another language's library, this says how Kawa does it.
    pub fn is_from_java_library(&mut self, owner: &ast::Expr, member: &Name, span: Span) -> bool {
        let Some((first, second)) = dotted(owner) else { return false };
        let Some(instead) = instead_of_path(&first.text, second, &member.text) else { return false };
        if self.is_variable(first) || self.find_type(first).is_some() || self.unknown.may_be_declared(&first.text) {
            return false;
        }
        self.report(Span::new(span.start, member.span.end), ScopeMessage::ForeignLibrary(instead));
        true
    }
}
