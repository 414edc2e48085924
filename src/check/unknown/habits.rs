//! What people write out of habit from Java and other languages, and how Kawa says it.

use crate::check::body::access::Owner;
use crate::check::{Checker, codes};
use crate::message::Diagnostic;
use crate::source::{Name, Span};
use crate::syntax::ast::{self, BinaryOp};
use crate::types::{BuiltinRow, Type};

/// What to change, with the edit if it is certain.
pub struct Advice {
    help: String,
    edit: Option<(Span, String)>,
}

impl Advice {
    pub fn words(help: impl Into<String>) -> Self {
        Self { help: help.into(), edit: None }
    }

    fn edit(help: impl Into<String>, span: Span, replacement: &str) -> Self {
        Self { help: help.into(), edit: Some((span, replacement.into())) }
    }

    pub fn added_to(self, diagnostic: Diagnostic) -> Diagnostic {
        self.edit.into_iter().fold(diagnostic.help(self.help), |diagnostic, (span, text)| diagnostic.edit(span, text))
    }
}

pub fn type_for(name: &str) -> Option<&'static str> {
    Some(match name {
        "boolean" | "Boolean" | "Bool" => "bool",
        "String" | "str" | "char" | "Character" => "string",
        "Integer" | "integer" | "Int" | "long" | "Long" | "short" | "byte" => "int",
        "Double" | "Float" => "double",
        "unit" => "void",
        "let" | "auto" => "var",
        "val" => "const",
        _ => return None,
    })
}

pub fn value_for(name: &str) -> Option<&'static str> {
    Some(match name {
        "True" => "true",
        "False" => "false",
        "None" | "nil" | "NULL" | "nullptr" => "null",
        "self" => "this",
        _ => return None,
    })
}

pub fn instead_of_variable(name: &str) -> Option<&'static str> {
    Some(match name {
        "pass" => "remove it: a block may be empty",
        "endl" => "write `\"\\n\"`, or let `print(…)` end the line",
        _ => return None,
    })
}

pub fn instead_of_function(name: &str) -> Option<&'static str> {
    Some(match name {
        "len" | "length" | "strlen" | "size" => "write `.length` after the array or string",
        "printf" | "puts" | "print_int" | "print_string" | "print_endline" => {
            "write `print(…)`, or `write(…)` for no newline"
        }
        "input" | "readLine" | "readline" | "scanf" => "write `readInput()` for a line, or `readInt()` for a number",
        "str" | "string" | "toString" => "write `… as string`",
        "double" | "float" => "write `… as double`",
        "range" => "count with `for (i in 0..<n)`",
        "isinstance" => "write `… instanceof C`",
        "parseInt" | "atoi" => "write `… as int`",
        _ => return None,
    })
}

/// For a member that `owner` lacks. `empty_call` is the whole call, if it is one without arguments.
pub fn instead_of_member(owner: &Owner, name: &Name, empty_call: Option<Span>) -> Option<Advice> {
    let Owner::Value(value) = owner else { return None };
    let is_sequence = matches!(value.ty, Type::Array(_) | Type::String);
    Some(match (name.text.as_str(), empty_call) {
        ("length" | "size" | "len" | "count", Some(call)) if is_sequence => {
            Advice::edit("write `.length`, without parentheses", name.span.to(Span::at(call.end)), "length")
        }
        ("size" | "len" | "count", None) if is_sequence => Advice::words("write `.length`"),
        ("isEmpty", _) if is_sequence => Advice::words("write `.length == 0`"),
        ("charAt" | "get", _) if is_sequence => Advice::words("index it with `[…]`"),
        ("add" | "push" | "append", _) if value.ty.is_array() => {
            Advice::words("an array has a fixed length: copy it to a longer one")
        }
        ("equals", _) if value.ty.is_basic() => Advice::words("write `==`, which compares contents"),
        ("equals", _) => Advice::words("write `===` to compare contents, or `==` for identity"),
        ("compareTo", _) if value.ty.is_basic() => Advice::words("compare with `<`, `==` and `>`"),
        ("contains", _) if value.ty == Type::String => Advice::words("write `.indexOf(…) >= 0`"),
        ("toString", _) => Advice::words("join it to a string, as in `\"\" + …`"),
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
        let help = match name.text.as_str() {
            "cout" | "cerr" => "write `print(a, b)`, or `write(a, b)` for no spaces and no newline",
            "cin" => "read with `readInput()` or `readInt()`",
            _ => return false,
        };
        if self.is_variable(&name.text) || self.unknown.may_be_declared(&name.text) {
            return false;
        }
        let message = format!("Kawa has no `{}`", name.text);
        self.report(Diagnostic::new(codes::UNKNOWN_VARIABLE, name.span, message).help(help));
        true
    }

    /// If `owner.member` is a well-known part of another language's library, this says how Kawa does it.
    pub fn is_from_java_library(&mut self, owner: &ast::Expr, member: &Name, span: Span) -> bool {
        let Some((first, second)) = dotted(owner) else { return false };
        let path = Span::new(span.start, member.span.end);
        let builtin = |name: &str| Advice::edit(format!("write `{name}(…)`"), path, name);
        let advice = match (first.text.as_str(), second, member.text.as_str()) {
            ("System", Some("out" | "err"), "println") | ("console", None, "log") => builtin("print"),
            ("System", Some("out" | "err"), "print") => {
                Advice::edit("write `write(…)`, or `print(…)` to end the line", path, "write")
            }
            ("System", Some("out" | "err"), _) => Advice::words("write `print(…)`, and join the parts with `+`"),
            ("System", None, "in") => Advice::words("read with `readInput()` or `readInt()`"),
            ("System" | "Math", None, name) if BuiltinRow::functions().any(|row| row.name == name) => builtin(name),
            ("Math", None, "PI") => Advice::edit("write `3.141592653589793`", path, "3.141592653589793"),
            ("Integer" | "Long", None, "parseInt" | "parseLong" | "valueOf") => Advice::words("write `… as int`"),
            ("Double", None, "parseDouble" | "valueOf") => Advice::words("write `… as double`"),
            ("String", None, "valueOf") | ("Integer", None, "toString") => Advice::words("write `… as string`"),
            _ => return false,
        };
        if self.is_variable(&first.text)
            || self.find_type(&first.text).is_some()
            || self.unknown.may_be_declared(&first.text)
        {
            return false;
        }
        let message = format!("Kawa has no `{}`", self.source.excerpt(path));
        self.report(advice.added_to(Diagnostic::new(codes::UNKNOWN_VARIABLE, path, message)));
        true
    }
}
