//! What people write out of habit from Java and other languages, and how Kawa says it.

use crate::check::Checker;
use crate::check::lint::has_java_main;
use crate::message::check::{Instead, ScopeMessage};
use crate::source::{Name, Span};
use crate::syntax::ast::{self, BinaryOp};
use crate::types::{BuiltinRow, FunctionId, Type};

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
        "putchar" | "putc" | "print_char" => Instead::PrintCharacter,
        "ord" => Instead::CodeOfCharacter,
        "rand" | "random" | "randint" => Instead::Random,
        "range" => Instead::Range,
        "isinstance" => Instead::InstanceOf,
        _ => return None,
    })
}

/// For a member that the type `owner` lacks, and that cannot simply be written another way.
pub fn instead_of_member(owner: Type, name: &str) -> Option<Instead> {
    Some(match name {
        "add" | "push" | "append" if owner.is_array() => Instead::CopyToGrow,
        "equals" => Instead::EqualObjects,
        "toString" => Instead::JoinToString,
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
        // The library's `List` has no `of`.
        let is_own = |ty: Type| ty.class().is_none_or(|it| !self.source.is_library(self.table.classes[it].span.start));
        if self.is_variable(first)
            || self.find_type(first).is_some_and(is_own)
            || self.unknown.may_be_declared(&first.text)
        {
            return false;
        }
        let class = second.map_or(first.text.to_string(), |second| format!("{}.{second}", first.text));
        let Some(instead) = self.instead_of_static(&class, member, span) else { return false };
        self.report(Span::new(span.start, member.span.end), ScopeMessage::ForeignLibrary(instead));
        true
    }

    /// If `name(…)` would call a function of Kawa's own where a method of the class is meant, this says so. In a file that
    /// is no longer Java, that is only so if the function takes another number of arguments.
    pub fn is_call_of_method(&mut self, name: &Name, count: usize) -> bool {
        let Some(class) = self.context.class.filter(|_| !self.source.is_library(name.span.start)) else { return false };
        let takes_them = |&function: &FunctionId| {
            let it = &self.table.functions[function];
            it.is_variadic || (it.required..=it.parameters.len()).contains(&count)
        };
        if !self.table.methods_named(class, &name.text).any(|method| takes_them(&method)) {
            return false;
        }
        let is_meant = match self.functions_named(name) {
            Some(found) if found.all.iter().any(|&it| !self.source.is_library(self.table.functions[it].span.start)) => {
                return false;
            }
            Some(found) => found.all.iter().any(takes_them),
            None => BuiltinRow::functions()
                .any(|it| it.name == name.text && (it.is_variadic || it.parameters.len() == count)),
        };
        if is_meant && !self.is_java() {
            return false;
        }
        self.report_unknown_function(name);
        true
    }

    pub(super) fn is_java(&self) -> bool {
        *self.unknown.is_java.get_or_init(|| has_java_main(&self.table))
    }
}
