//! Declarations as other languages write them, or where other languages allow them.

use super::{Rule, habit, quoted, respelled, written};
use crate::message::Diagnostic;
use crate::source::Span;
use crate::syntax::codes;
use crate::syntax::repair::context::Place;
use crate::syntax::repair::site::{Repair, Site};
use crate::syntax::repair::skip;
use crate::syntax::token::Kind;

pub const RULES: &[Rule] = &[
    nested_class_or_main,
    parent_in_parentheses,
    second_parent,
    visibility_as_label,
    foreign_modifier,
    wrong_variable_keyword,
    integer_of_c,
    pointer,
    type_after_name,
    type_in_series,
    hyphen_in_name,
    generic_type,
];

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

/// `class a() {` and `class b(a) {`
fn parent_in_parentheses<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let end = site.closer(site.at).filter(|_| site.text(site.back(2)) == "class" && site.text(site.at) == "(")? + 1;
    let error = habit(site, site.at..end, "a class takes no parentheses");
    Some(match &site.tokens[site.at + 1..end - 1] {
        [] => site.replace(site.at..end, "", error.help("remove them").edit(site.span(site.at..end), "")),
        [parent] if parent.kind == Kind::Name => {
            let clause = format!("extends {}", parent.text);
            let error = error.help(format!("write `{clause}`")).edit(site.span(site.at..end), format!(" {clause}"));
            site.rewrite(site.at..end, &[&site.words(site.at, "extends"), &[*parent]], error)
        }
        _ => skip::whole(site, error.help("give the parameters to a method, `void constructor(...)`")),
    })
}

/// `class c extends a, b {`
fn second_parent<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = site.text(site.back(2)) == "extends" && site.text(site.at) == ",";
    let brace = site.find(site.at, |index| site.text(index) == "{").filter(|_| is_match)?;
    let error = habit(site, site.at..brace, "a class can extend only one class");
    Some(site.replace(site.at - 1..brace, "_", error.help("keep one, and hold the other in an attribute")))
}

/// `public:`
fn visibility_as_label<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let word = site.back(1);
    (word == site.start && site.token(word).is_modifier() && site.text(site.at) == ":").then(|| {
        let error = habit(site, word..site.at + 1, format!("`{}:` does not start a section", site.text(word)));
        site.replace(word..site.at + 1, "", error.help(format!("write `{}` before each member", site.text(word))))
    })
}

/// `override` and `virtual`
fn foreign_modifier<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_foreign = |&index: &usize| {
        matches!(site.text(index), "override" | "virtual" | "synchronized" | "volatile" | "inline" | "extern")
    };
    let word = [site.at, site.back(1), site.back(2)].into_iter().find(is_foreign)?;
    let error = habit(site, word..word + 1, format!("Kawa has no `{}`", site.text(word)));
    let mut repair = site.replace(word..word + 1, "", error.help("remove it").edit(site.token(word).span, ""));
    repair.with.extend(&site.tokens[word + 1..site.at.max(word + 1)]);
    repair.range.end = site.at.max(word + 1);
    Some(repair)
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

/// `unsigned int` and `long long`
fn integer_of_c<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_size = |index: usize| matches!(site.text(index), "unsigned" | "signed" | "long" | "short");
    let first = [site.back(2), site.back(1)].into_iter().find(|&index| is_size(index))?;
    let end = (first..).find(|&index| !is_size(index) && site.text(index) != "int")?;
    let message = format!("Kawa has no type `{}`", quoted(site, first..end));
    (end > first + 1 && end >= site.at).then(|| respelled(site, first..end, "int", message))
}

/// `int *p` and `node &n`, where no product can stand.
fn pointer<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (ty, sign) = (site.token(site.back(1)), site.token(site.at));
    let is_type = ty.kind == Kind::Name || matches!(ty.text, "int" | "bool" | "void");
    let starts_declaration = site.after_modifiers() + 1 == site.at
        || matches!(site.text(site.back(2)), "(" | "," | "var" | "attribute" | "method");
    (matches!(sign.text, "*" | "&") && is_type && starts_declaration && site.token(site.at + 1).kind == Kind::Name)
        .then(|| site.replace(site.at..site.at + 1, "", pointer_error(sign.span, sign.text)))
}

/// The message for the `*` or the `&` between a type and a name.
pub fn pointer_error(span: Span, sign: &str) -> Diagnostic {
    Diagnostic::new(codes::HABIT, span, "Kawa has no pointers")
        .help(format!("remove the `{sign}`: objects and arrays are shared without it"))
        .edit(span, " ")
}

/// `int a, bool b;`
fn type_in_series<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let comma = [site.back(1), site.back(2)].into_iter().find(|&index| site.text(index) == ",")?;
    let is_declaration = site.token(comma + 1).is_word() && site.token(comma + 2).kind == Kind::Name;
    (is_declaration && site.open_groups(site.at).is_empty() && !site.starts_line(comma + 2)).then(|| {
        let error = habit(site, comma..comma + 2, "a declaration has one type, before its first name");
        let error = error.help("write `;` for this `,`").edit(site.token(comma).span, ";");
        site.rewrite(comma..site.at, &[&site.words(comma, ";"), &site.tokens[comma + 1..site.at]], error)
    })
}

/// `int my-count = 0;`
fn hyphen_in_name<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (before, hyphen, after) = (site.token(site.back(1)), site.token(site.at), site.token(site.at + 1));
    let is_glued = before.span.end == hyphen.span.start && hyphen.span.end == after.span.start;
    (hyphen.text == "-" && is_glued && before.kind == Kind::Name && after.is_word()).then(|| {
        let error = Diagnostic::new(codes::UNEXPECTED, hyphen.span, "a name cannot hold `-`");
        site.replace(site.at - 1..site.at + 2, "_", error.help(format!("write `{}_{}`", before.text, after.text)))
    })
}

/// `List<int> items`, `new Map<a, b>()` and `class Box<T>`, whose start can read as a comparison.
fn generic_type<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_argument = |index| site.token(index).is_word() || matches!(site.text(index), "," | "<" | "[" | "]");
    let arguments = |open: usize| {
        let names_type = site.before(open).kind == Kind::Name
            && (open + 1 >= site.at || open == site.after_modifiers() + 1 || site.text(open.wrapping_sub(2)) == "new");
        let closer = Some(open + 1).filter(|_| site.text(open) == "<" && names_type)?;
        let closer = (closer..).find(|&index| !is_argument(index))?;
        matches!(site.text(closer), ">" | ">>").then_some(open..closer + 1)
    };
    let range = (site.start..=site.at).take(32).find_map(arguments)?;
    let error = habit(site, range, "Kawa has no generic types").help("use an array, such as `int[]`");
    Some(skip::whole(site, error))
}
