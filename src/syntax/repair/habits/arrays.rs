//! Arrays as other languages declare, make and index them.

use super::{Rule, habit, quoted};
use crate::message::Diagnostic;
use crate::source::Span;
use crate::syntax::codes;
use crate::syntax::repair::site::{Repair, Site};
use crate::syntax::repair::skip;
use crate::syntax::token::Kind;

pub const RULES: &[Rule] = &[
    brackets_after_name,
    size_in_type,
    array_in_braces,
    array_without_size,
    array_without_new,
    size_in_parentheses,
    foreign_index,
];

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

/// `int[10] a`
fn size_in_type<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let ty = site.after_modifiers() + usize::from(matches!(site.text(site.after_modifiers()), "var" | "attribute"));
    let closer = site.closer(ty + 1).filter(|_| site.token(ty).is_word() && site.text(ty + 1) == "[")?;
    let (size, name) = (ty + 2..closer, closer + 1);
    let is_declaration = site.token(name).kind == Kind::Name && !site.starts_line(name);
    (is_declaration && !size.is_empty() && (size.start..=name).contains(&site.at)).then(|| {
        let help = format!("write `{}[] {} = new {}`", site.text(ty), site.text(name), quoted(site, ty..name));
        let error = habit(site, size.clone(), "an array's size is not part of its type").help(help);
        let mut repair = site.replace(size, "", error);
        repair.range.end = name;
        repair.with.push(*site.token(closer));
        repair
    })
}

/// `= {1, 2}` and `new int[] {1, 2}`
fn array_in_braces<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let first = match site.text(site.back(1)) {
        _ if site.text(site.at) != "{" => return None,
        "=" | "(" | "," | "return" => site.at,
        "]" => (site.start..site.at).rfind(|&index| site.text(index) == "new")?,
        _ => return None,
    };
    let end = site.closer(site.at)? + 1;
    let mut with = site.tokens[site.at..end].to_vec();
    let mut error =
        habit(site, first..site.at + 1, "an array's values go in square brackets").help("write `[1, 2, 3]`");
    if first < site.at {
        error = error.edit(Span::new(site.token(first).span.start, site.token(site.at).span.start), "");
    }
    for token in with.iter_mut().filter(|token| matches!(token.text, "{" | "}")) {
        token.text = if token.text == "{" { "[" } else { "]" };
        error = error.edit(token.span, token.text);
    }
    Some(site.rewrite(first..end, &[&with], error))
}

/// `new int[]`
fn array_without_size<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = [4, 2, 1].map(|distance| site.text(site.back(distance))) == ["new", "[", "]"];
    is_match.then(|| {
        let error = Diagnostic::new(codes::MISSING, site.span(site.at - 2..site.at), "missing the size of the array");
        site.insert(site.at - 1, "_", error.help(format!("write `new {}[10]` for ten cells", site.text(site.at - 3))))
    })
}

/// `a = int[10];`
fn array_without_new<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = site.text(site.back(1)) == "=" && matches!(site.text(site.at), "int" | "bool");
    (is_match && site.text(site.at + 1) == "[").then(|| {
        let span = Span::at(site.token(site.at).span.start);
        let error = Diagnostic::new(codes::MISSING, span, format!("missing `new` before `{}`", site.text(site.at)));
        site.insert(site.at, "new", error.label("add `new` here").edit(span, "new "))
    })
}

/// `new int(10)`
fn size_in_parentheses<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = matches!([2, 1, 0].map(|distance| site.text(site.back(distance))), ["new", "int" | "bool", "("]);
    let closer = site.closer(site.at).filter(|_| is_match)?;
    let size = if closer > site.at + 1 { quoted(site, site.at + 1..closer) } else { "10".into() };
    let error = habit(site, site.at..closer + 1, format!("`{}` is not a class", site.text(site.at - 1)));
    let error = error.help(format!("for an array, write `new {}[{size}]`", site.text(site.at - 1)));
    Some(site.replace(site.at - 2..closer + 1, "_", error))
}

/// `a[1:2]` and `a[i, j]`
fn foreign_index<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let open = *site.open_groups(site.at).last().filter(|&&open| site.text(open) == "[" && open > site.start)?;
    let is_index = site.before(open).is_atom() || matches!(site.before(open).text, ")" | "]" | "int" | "bool");
    let closer = site.closer(open).filter(|_| is_index && site.before(site.at).text != ",")?;
    let (message, help) = match site.text(site.at) {
        ":" | ".." => ("Kawa has no slices", "copy the cells in a loop, or for a string use `s.substring(from, to)`"),
        "," if open + 1 < site.at && site.at + 1 < closer => ("each index has its own brackets", "write `a[i][j]`"),
        _ => return None,
    };
    Some(skip::statement(site, habit(site, open..closer + 1, message).help(help)))
}
