//! Declarations as other languages write them, or where other languages allow them.

use super::{Rule, habit, quoted, respelled, written};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::codes;
use crate::syntax::repair::context::Place;
use crate::syntax::repair::site::{Repair, Site, made};
use crate::syntax::repair::skip;
use crate::syntax::token::Kind;

pub const RULES: &[Rule] = &[
    main_with_a_result,
    nested_class_or_main,
    wrong_variable_keyword,
    method_without_result,
    function_keyword,
    method_outside_class,
    function_in_class,
    brackets_after_name,
    type_after_name,
    parameter_without_type,
    generic_type,
];

/// `public static void main(String[] args)` and `int main()`
fn main_with_a_result<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_prefix = |index| site.token(index).is_word() && site.token(index).line == site.token(site.at).line;
    let is_match = site.text(site.at) == "main" && site.start < site.at && (site.start..site.at).all(is_prefix);
    let brace = site.find(site.at, |index| site.text(index) == "{").filter(|_| is_match)?;
    if (site.start..site.at).any(|index| matches!(site.text(index), "class" | "var" | "strict")) {
        return None;
    }
    let takes_arguments = (site.at..brace).any(|index| site.text(index) == "[");
    let header = if takes_arguments { "main(string[] args)" } else { "main" };
    if site.frame.place != Place::File {
        let error = habit(site, site.start..brace, "`main` is not a method");
        return Some(skip::whole(site, error.help(format!("write `{header} {{ ... }}` outside any class"))));
    }
    let error =
        habit(site, site.start..site.at, format!("`main` takes no `{}` before it", quoted(site, site.start..site.at)));
    let error = error.help(format!("write `{header} {{ ... }}`")).edit(site.span(site.start..brace), header);
    let keeps_parameters = takes_arguments && site.text(site.at + 1) == "(";
    Some(site.rewrite(
        site.start..brace,
        &[&site.tokens[site.at..if keeps_parameters { brace } else { site.at + 1 }]],
        error,
    ))
}

fn nested_class_or_main<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let what = match (site.text(site.at), site.text(site.at + 1)) {
        ("main", "{" | "(") => "`main`",
        ("class", _) if site.token(site.at + 1).kind == Kind::Name => "a class",
        _ => return None,
    };
    let is_nested = site.frame.place != Place::File && site.surplus <= 0 && site.after_modifiers() == site.at;
    site.find(site.at, |index| site.text(index) == "{").filter(|_| is_nested)?;
    let error = Diagnostic::new(codes::MISPLACED, site.token(site.at).span, format!("{what} cannot be inside braces"));
    let error = error.related(site.token(site.frame.brace).span, "it is inside these");
    Some(skip::whole(site, error.help("move it to the top level of the file")))
}

/// `var` in a class, or `attribute` outside one.
fn wrong_variable_keyword<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (keyword, message) = match (site.text(site.at), site.frame.place) {
        _ if site.after_modifiers() != site.at || site.surplus > 0 => return None,
        ("var", Place::Class) => ("attribute", "a class has attributes, not variables"),
        ("attribute", Place::File | Place::Block) => ("var", "an attribute must be directly inside a class"),
        _ => return None,
    };
    let mut repair = respelled(site, site.at..site.at + 1, keyword, message);
    repair.error.code = codes::MISPLACED;
    Some(repair.sure())
}

/// `point(int x) {` in the class `point`, or any other method without a result type.
fn method_without_result<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let name = site.back(1);
    let is_match = site.frame.place == Place::Class && site.text(site.at) == "(" && site.token(name).kind == Kind::Name;
    site.closer(site.at).filter(|&closer| is_match && site.text(closer + 1) == "{")?;
    let class = site.find(site.frame.header, |index| site.text(index) == "class")? + 1;
    let span = site.token(name).span;
    if site.text(name) == site.text(class) {
        let message = "a constructor is not named after its class";
        return Some(respelled(site, name..site.at, "void constructor", message).sure());
    }
    let error = Diagnostic::new(codes::MISSING, span, format!("missing a result type before `{}`", site.text(name)));
    Some(if site.text(name) == "constructor" {
        site.insert(name, "void", error.help("write `void constructor`").edit(Span::at(span.start), "void "))
    } else {
        site.insert(name, "_", error.help("write `void` if the method has no result"))
    })
}

/// `def f(`, `function f(` and their like.
fn function_keyword<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let keyword = site.back(2);
    let is_match = matches!(site.text(keyword), "def" | "function" | "func" | "fn") && site.text(site.at) == "(";
    is_match.then(|| respelled(site, keyword..keyword + 1, "fun", format!("Kawa has no `{}`", site.text(keyword))))
}

/// `int twice(int n) {` outside a class.
fn method_outside_class<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let first = site.after_modifiers();
    let result = first + usize::from(site.text(first) == "method");
    let open = site.find(site.at, |index| site.text(index) == "(")?;
    let is_type =
        |index| matches!(site.text(index), "[" | "]" | "?") || (index == result && site.token(index).is_word());
    let is_match = site.frame.place != Place::Class
        && site.surplus <= 0
        && (site.at == open || site.at < result)
        && result + 1 < open
        && (result..open - 1).all(is_type)
        && site.token(open - 1).kind == Kind::Name
        && !matches!(site.text(result), "fun" | "class" | "var" | "else" | "return" | "new");
    let brace = site.closer(open).filter(|&closer| is_match && site.text(closer + 1) == "{")? + 1;

    let (name, has_result) = (open - 1, site.text(result) != "void");
    let arrow = if has_result { format!(" -> {}", written(site, result..name)) } else { String::new() };
    let error = Diagnostic::new(codes::MISPLACED, site.span(first..open), "a method must be directly inside a class")
        .help(format!("for a function, write `fun {}(...){arrow}`", site.text(name)))
        .edit(site.span(first..brace), format!("fun {}{arrow}", written(site, name..brace)));
    let keyword = made("fun", site.token(first), Span::at(site.token(first).span.start));
    let result = [&site.words(brace, "->"), &site.tokens[result..name]].concat();
    let parts = [&keyword[..], &site.tokens[name..brace], if has_result { &result } else { &[] }];
    Some(site.rewrite(first..brace, &parts, error))
}

/// `fun size() -> int {` in a class.
fn function_in_class<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (keyword, arrow) = (site.after_modifiers(), site.at);
    let is_match = site.frame.place == Place::Class && site.text(keyword) == "fun" && site.text(arrow) == "->";
    let end =
        site.find(arrow, |index| matches!(site.text(index), "{" | ";")).filter(|&end| is_match && end > arrow + 1)?;
    let header = format!("method {} {}", written(site, arrow + 1..end), written(site, keyword + 1..arrow));
    let error = Diagnostic::new(codes::MISPLACED, site.token(keyword).span, "a class has methods, not functions")
        .help(format!("write `method {} {}(...)`", quoted(site, arrow + 1..end), site.text(keyword + 1)))
        .edit(site.span(keyword..end), header);
    Some(site.rewrite(keyword..end, &[&site.tokens[arrow + 1..end], &site.tokens[keyword + 1..arrow]], error))
}

/// `int a[]` and `int a[10]`
fn brackets_after_name<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (name, ty) = (site.back(1), site.token(site.back(2)));
    if site.text(site.at) != "[" || site.token(name).kind != Kind::Name || !(ty.is_word() || ty.text == "]") {
        return None;
    }
    let (mut end, mut brackets) = (site.at, vec![]);
    while site.text(end) == "[" {
        let closer = site.closer(end)?;
        brackets.extend([*site.token(end), *site.token(closer)]);
        end = closer + 1;
    }
    let pairs = "[]".repeat(brackets.len() / 2);
    let element = if ty.is_word() { ty.text } else { "..." };
    let declaration = format!("{element}{pairs} {}", site.text(name));
    let error = habit(site, site.at..end, "an array's brackets go after its type, not its name");
    let error = if brackets.len() == end - site.at {
        error.help(format!("write `{declaration}`")).edit(site.span(site.at..end), "").edit(site.gap(name), pairs)
    } else {
        error.help(format!("write `{declaration} = new {element}{}`", quoted(site, site.at..end)))
    };
    Some(site.rewrite(name..end, &[&brackets, &site.tokens[name..site.at]], error))
}

/// `var x: int` and `fun f(x: int)`
fn type_after_name<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (name, ty) = (site.back(1), site.at + 1);
    let is_match = site.text(site.at) == ":" && site.token(name).kind == Kind::Name && site.token(ty).is_word();
    let end = (ty + 1..).find(|&index| !matches!(site.text(index), "[" | "]" | "?")).filter(|_| is_match)?;
    let declaration = format!("{} {}", written(site, ty..end), site.text(name));
    let error = habit(site, name..end, "a type goes before the name").help(format!("write `{declaration}`"));
    let parts = [&site.tokens[ty..end], &site.tokens[name..site.at]];
    Some(site.rewrite(name..end, &parts, error.edit(site.span(name..end), declaration)))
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
        "void" => {
            let error = habit(site, word..site.at, "an empty list of parameters has no `void`").help("write `()`");
            return Some(site.replace(word..site.at, "", error.edit(site.token(word).span, "")));
        }
        "string" | "double" | "float" => return None,
        _ if site.token(word).kind != Kind::Name => return None,
        text => Diagnostic::new(codes::MISSING, site.token(word).span, "a parameter needs both a type and a name")
            .help(format!("write something like `int {text}`")),
    };
    let typed = |index| [site.words(index, if is_alone(index) { "_" } else { "" }), vec![*site.token(index)]].concat();
    Some(site.rewrite(word..closer, &[&(word..closer).flat_map(typed).collect::<Vec<_>>()], error))
}

/// `List<int> items` and `class Box<T>`
fn generic_type<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let open = [site.at, site.back(1)].into_iter().find(|&index| site.text(index) == "<")?;
    let is_argument = |index| site.token(index).is_word() || matches!(site.text(index), "," | "<" | "[" | "]");
    let closer =
        (open + 1..).find(|&index| !is_argument(index)).filter(|&index| matches!(site.text(index), ">" | ">>"))?;
    let error = habit(site, open..closer + 1, "Kawa has no generic types").help("use an array, such as `int[]`");
    (site.before(open).kind == Kind::Name).then(|| skip::whole(site, error))
}
