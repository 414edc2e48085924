//! Arrays as other languages declare, make and index them.

use super::Rule;
use crate::message::syntax::ArrayHabit;
use crate::source::Span;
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
    let message = ArrayHabit::BracketsAfterName {
        cell: ty.is_word().then_some(ty.text),
        name: site.text(name),
        dimensions: brackets.len() / 2,
        has_size: brackets.len() < end - site.at,
        type_end: site.gap(name),
    };
    let error = site.error_in(site.at..end, message);
    Some(site.rewrite(name..end, &[&brackets, &site.tokens[name..site.at]], error))
}

/// `int[10] a`
fn size_in_type<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let ty = site.after_modifiers() + usize::from(matches!(site.text(site.after_modifiers()), "var" | "attribute"));
    let (mut name, mut brackets) = (ty + 1, vec![]);
    while site.text(name) == "[" && site.token(ty).is_word() {
        let closer = site.closer(name)?;
        brackets.extend([*site.token(name), *site.token(closer)]);
        name = closer + 1;
    }
    let is_declaration = site.token(name).kind == Kind::Name && !site.starts_line(name);
    (is_declaration && brackets.len() < name - ty - 1 && (ty + 2..=name).contains(&site.at)).then(|| {
        let message = ArrayHabit::SizeInType {
            cell: site.text(ty),
            name: site.text(name),
            dimensions: brackets.len() / 2,
            sized_type: site.span(ty..name),
        };
        site.rewrite(ty + 1..name, &[&brackets], site.error_in(ty + 2..name - 1, message))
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
    let mut braces = vec![];
    for token in with.iter_mut().filter(|token| matches!(token.text, "{" | "}")) {
        braces.push((token.span, token.text));
        token.text = if token.text == "{" { "[" } else { "]" };
    }
    let creation = (first < site.at).then(|| Span::new(site.token(first).span.start, site.token(site.at).span.start));
    let error = site.error_in(first..site.at + 1, ArrayHabit::ValuesInBraces { creation, braces });
    Some(site.rewrite(first..end, &[&with], error))
}

/// `new int[]`
fn array_without_size<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = [4, 2, 1].map(|distance| site.text(site.back(distance))) == ["new", "[", "]"];
    is_match.then(|| {
        let message = ArrayHabit::MissingSize { cell: site.text(site.at - 3) };
        site.insert(site.at - 1, "_", site.error_in(site.at - 2..site.at, message))
    })
}

/// `a = int[10];`
fn array_without_new<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = site.text(site.back(1)) == "=" && matches!(site.text(site.at), "int" | "bool");
    (is_match && site.text(site.at + 1) == "[").then(|| {
        let span = Span::at(site.token(site.at).span.start);
        site.insert(site.at, "new", site.error(span, ArrayHabit::MissingNew { cell: site.text(site.at) }))
    })
}

/// `new int(10)`
fn size_in_parentheses<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = matches!([2, 1, 0].map(|distance| site.text(site.back(distance))), ["new", "int" | "bool", "("]);
    let closer = site.closer(site.at).filter(|_| is_match)?;
    let size = (closer > site.at + 1).then(|| site.span(site.at + 1..closer));
    let error =
        site.error_in(site.at..closer + 1, ArrayHabit::SizeInParentheses { cell: site.text(site.at - 1), size });
    Some(site.replace(site.at - 2..closer + 1, "_", error))
}

/// `a[1:2]` and `a[i, j]`
fn foreign_index<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let open = *site.open_groups(site.at).last().filter(|&&open| site.text(open) == "[" && open > site.start)?;
    let is_index = site.before(open).is_atom() || matches!(site.before(open).text, ")" | "]" | "int" | "bool");
    let closer = site.closer(open).filter(|_| is_index && site.before(site.at).text != ",")?;
    let message = match site.text(site.at) {
        ":" | ".." => ArrayHabit::Slice,
        "," if open + 1 < site.at && site.at + 1 < closer => ArrayHabit::SeveralIndices,
        _ => return None,
    };
    Some(skip::statement(site, site.error_in(open..closer + 1, message)))
}
