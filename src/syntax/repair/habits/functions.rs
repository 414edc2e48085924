//! The headers of functions, methods and `main` as other languages write them.

use std::ops::Range;

use super::Rule;
use crate::message::Diagnostic;
use crate::message::syntax::{Foreign, FunctionHabit, Header};
use crate::source::Span;
use crate::syntax::repair::context::Place;
use crate::syntax::repair::site::{Repair, Site, tokens_of};
use crate::syntax::repair::skip;
use crate::syntax::token::Kind;

pub const RULES: &[Rule] = &[
    main_with_a_result,
    method_without_result,
    function_keyword,
    method_outside_class,
    function_in_class,
    result_before_name,
    type_parameters_first,
    result_after_other_sign,
    parameter_without_type,
];

/// `public static void main(String[] args)` and `int main()`
fn main_with_a_result<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let name = if site.text(site.at) == "method" { site.at + 2 } else { site.at };
    let is_prefix = |index| site.token(index).is_word() && site.token(index).line == site.token(name).line;
    let is_match = site.text(name) == "main" && site.start < name && (site.start..name).all(is_prefix);
    let brace = site.find(name, |index| site.text(index) == "{").filter(|_| is_match)?;
    if (site.start..name).any(|index| matches!(site.text(index), "class" | "var" | "strict")) {
        return None;
    }
    let takes_arguments = (site.at..brace).any(|index| site.text(index) == "[");
    if site.frame.place != Place::File {
        return Some(skip::whole(
            site,
            site.error_in(site.start..brace, FunctionHabit::MainAsMethod { takes_arguments }),
        ));
    }
    let header = site.span(site.start..brace);
    let error = site.error_in(site.start..name, FunctionHabit::WordsBeforeMain { takes_arguments, header });
    let keeps_parameters = takes_arguments && site.text(name + 1) == "(";
    Some(site.rewrite(site.start..brace, &[&site.tokens[name..if keeps_parameters { brace } else { name + 1 }]], error))
}

/// `point(int x) {` in the class `point`, or any other method without a result type.
fn method_without_result<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let name = site.back(1);
    let is_match = site.frame.place == Place::Class && site.text(site.at) == "(" && site.token(name).kind == Kind::Name;
    site.closer(site.at).filter(|&closer| is_match && site.text(closer + 1) == "{")?;
    let class = site.find(site.frame.header, |index| site.text(index) == "class")? + 1;
    if site.text(name) == site.text(class) {
        return Some(site.respell(name..site.at, "void constructor", FunctionHabit::ConstructorNamedAfterClass).sure());
    }
    let error = site.error_at(name, FunctionHabit::MissingResult { method: site.text(name) });
    Some(site.insert(name, if site.text(name) == "constructor" { "void" } else { "_" }, error))
}

/// `def f(`, `function f(` and their like.
fn function_keyword<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let keyword = site.back(2);
    let is_match = matches!(site.text(keyword), "def" | "function" | "func" | "fn") && site.text(site.at) == "(";
    is_match.then(|| site.respell(keyword..keyword + 1, "fun", Foreign::Respelled("fun")))
}

/// `int twice(int n) {` outside a class.
fn method_outside_class<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let first = site.after_modifiers();
    let result = first + usize::from(site.text(first) == "method");
    let open = site.find(site.at, |index| site.text(index) == "(")?;
    let is_match = site.frame.place != Place::Class
        && site.surplus <= 0
        && (site.at == open || site.at < result)
        && result + 1 < open
        && is_type(site, result..open - 1)
        && site.token(open - 1).kind == Kind::Name
        && !matches!(site.text(result), "fun" | "class" | "var" | "else" | "return" | "new");
    let brace = site.closer(open).filter(|&closer| is_match && site.text(closer + 1) == "{")? + 1;

    Some(as_function(site, first, result..open - 1, brace, |header| {
        site.error_in(first..open, FunctionHabit::MethodOutsideClass(header))
    }))
}

/// `fun size() -> int {` in a class.
fn function_in_class<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (keyword, arrow) = (site.after_modifiers(), site.at);
    let is_match = site.frame.place == Place::Class && site.text(keyword) == "fun" && site.text(arrow) == "->";
    let end =
        site.find(arrow, |index| matches!(site.text(index), "{" | ";")).filter(|&end| is_match && end > arrow + 1)?;
    let message = FunctionHabit::FunctionInClass {
        name: site.text(keyword + 1),
        name_and_parameters: site.span(keyword + 1..arrow),
        result: site.span(arrow + 1..end),
        header: site.span(keyword..end),
    };
    let error = site.error_at(keyword, message);
    Some(site.rewrite(keyword..end, &[&site.tokens[arrow + 1..end], &site.tokens[keyword + 1..arrow]], error))
}

/// `fun int twice(int n) {`
fn result_before_name<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let keyword = site.after_modifiers();
    let open = site.find(site.at, |index| site.text(index) == "(")?;
    let (result, name) = (keyword + 1, open.checked_sub(1)?);
    let is_match = site.text(keyword) == "fun" && site.frame.place != Place::Class && is_type(site, result..name);
    let brace = site.closer(open).filter(|&closer| is_match && site.text(closer + 1) == "{")? + 1;
    Some(as_function(site, keyword, result..name, brace, |header| {
        site.error_in(result..name, FunctionHabit::ResultBeforeName(header))
    }))
}

/// `<T> T first(T[] items) {` outside a class, and `fun <T> first(T[] items)`.
fn type_parameters_first<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let open = site.after_modifiers() + usize::from(site.text(site.after_modifiers()) == "fun");
    let is_match = site.text(open) == "<" && site.frame.place != Place::Class;
    let parameters = site.find(open, |index| site.text(index) == "(").filter(|_| is_match)?;
    let is_header = site.closer(parameters).is_some_and(|closer| matches!(site.text(closer + 1), "{" | "->"));
    let message = FunctionHabit::TypeParametersFirst { name: site.text(parameters - 1) };
    (is_header && site.surplus <= 0).then(|| skip::whole(site, site.error_at(open, message)))
}

/// `fun f(): int` and `fun f() => int`
fn result_after_other_sign<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let end = match (site.text(site.back(1)), site.text(site.at), site.text(site.at + 1)) {
        _ if site.text(site.after_modifiers()) != "fun" => return None,
        (")", "=", ">") => site.at + 2,
        (")", ":" | "returns", _) => site.at + 1,
        _ => return None,
    };
    let parameters_end = site.gap(site.at).start;
    Some(site.respell(site.at..end, "->", FunctionHabit::ResultWithoutArrow { parameters_end }))
}

fn is_type(site: &Site, range: Range<usize>) -> bool {
    let is_argument = |index| site.token(index).is_word() && matches!(site.text(index - 1), "<" | ",");
    let is_suffix =
        |index| matches!(site.text(index), "[" | "]" | "?" | "<" | "," | ">" | ">>" | ">>>") || is_argument(index);
    !range.is_empty() && site.token(range.start).is_word() && range.skip(1).all(is_suffix)
}

/// Rewrites the header from `first` to `brace`, whose name follows its `result`, as that of a function.
fn as_function<'a>(
    site: &Site<'_, 'a>,
    first: usize,
    result: Range<usize>,
    brace: usize,
    error: impl FnOnce(Header<'a>) -> Diagnostic,
) -> Repair<'a> {
    let (name, has_result) = (result.end, site.text(result.start) != "void");
    let error = error(Header {
        whole: site.span(first..brace),
        name: site.text(name),
        name_and_parameters: site.span(name..brace),
        result: has_result.then(|| site.span(result.clone())),
    });
    let keyword = tokens_of("fun", site.token(first), Span::at(site.token(first).span.start));
    let result = [&site.words(brace, "->"), &site.tokens[result]].concat();
    let parts = [&keyword[..], &site.tokens[name..brace], if has_result { &result } else { &[] }];
    site.rewrite(first..brace, &parts, error)
}

/// `fun f(a, b)` and `int f(void)`. One message covers the whole list.
fn parameter_without_type<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_alone = |index: usize| {
        matches!(site.text(index - 1), "(" | ",")
            && site.token(index).is_word()
            && matches!(site.text(index + 1), "," | ")")
    };
    let word = site.back(1);
    let open = *site.open_groups(site.at).last().filter(|_| is_alone(word))?;
    let closer = site.closer(open).filter(|&closer| matches!(site.text(closer + 1), "{" | "->" | ";" | ":"))?;
    let error = match site.text(word) {
        "void" => return Some(site.respell(word..site.at, "", FunctionHabit::VoidAsParameters)),
        "string" | "double" | "float" => return None,
        _ if site.token(word).kind != Kind::Name => return None,
        text => site.error_at(word, FunctionHabit::ParameterWithoutType(text)),
    };
    let typed = |index| [site.words(index, if is_alone(index) { "_" } else { "" }), vec![*site.token(index)]].concat();
    Some(site.rewrite(word..closer, &[&(word..closer).flat_map(typed).collect::<Vec<_>>()], error))
}
