//! Declarations as other languages write them, or where other languages allow them.

use super::Rule;
use crate::message::syntax::{DeclarationHabit, Foreign, PlacementMessage};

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
    foreign_member_keyword,
    wrong_variable_keyword,
    integer_of_c,
    pointer,
    type_after_name,
    type_in_series,
    hyphen_in_name,
    wildcard,
    second_bound,
    interface_that_implements,
    nested_interface_or_enum,
];

fn nested_class_or_main<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let brace = site.token(site.frame.brace).span;
    let message = match (site.text(site.at), site.text(site.at + 1)) {
        ("main", "{" | "(") => PlacementMessage::NestedMain { brace },
        ("class", _) if site.token(site.at + 1).kind == Kind::Name => {
            PlacementMessage::NestedType { what: "a class", brace }
        }
        _ => return None,
    };
    let is_nested = site.frame.place != Place::File && site.surplus <= 0 && site.after_modifiers() == site.at;
    site.find(site.at, |index| site.text(index) == "{").filter(|_| is_nested)?;
    Some(skip::whole(site, site.error_at(site.at, message)))
}

/// `class a() {` and `class b(a) {`
fn parent_in_parentheses<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let end = site.closer(site.at).filter(|_| site.text(site.back(2)) == "class" && site.text(site.at) == "(")? + 1;
    Some(match &site.tokens[site.at + 1..end - 1] {
        [] => site.respell(site.at..end, "", DeclarationHabit::ClassWithEmptyParentheses),
        [parent] if parent.kind == Kind::Name => {
            let error = site.error_in(site.at..end, DeclarationHabit::ParentInParentheses(parent.text));
            site.rewrite(site.at..end, &[&site.words(site.at, "extends"), &[*parent]], error)
        }
        _ => skip::whole(site, site.error_in(site.at..end, DeclarationHabit::ClassWithParameters)),
    })
}

/// `class c extends a, b {`
fn second_parent<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = site.text(site.back(2)) == "extends" && site.text(site.at) == ",";
    let brace = site.find(site.at, |index| site.text(index) == "{").filter(|_| is_match)?;
    Some(site.replace(site.at - 1..brace, "_", site.error_in(site.at..brace, DeclarationHabit::SecondParent)))
}

/// `public:`
fn visibility_as_label<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let word = site.back(1);
    (word == site.start && site.token(word).is_modifier() && site.text(site.at) == ":")
        .then(|| site.respell(word..site.at + 1, "", DeclarationHabit::VisibilityAsLabel(site.text(word))))
}

/// `override` and `virtual`
fn foreign_modifier<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_foreign = |&index: &usize| {
        matches!(site.text(index), "override" | "virtual" | "synchronized" | "volatile" | "inline" | "extern")
    };
    let word = [site.at, site.back(1), site.back(2)].into_iter().find(is_foreign)?;
    let mut repair = site.respell(word..word + 1, "", Foreign::Needless);
    repair.with.extend(&site.tokens[word + 1..site.at.max(word + 1)]);
    repair.range.end = site.at.max(word + 1);
    Some(repair)
}

/// `attr int x;` and `meth void f() {`
fn foreign_member_keyword<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let word = site.after_modifiers();
    let keyword = match (site.text(word), site.frame.place) {
        ("attr" | "attrib" | "attribut" | "field" | "prop" | "property" | "let", Place::Class) => "attribute",
        ("meth" | "methode" | "méthode" | "def", Place::Class) => "method",
        ("let" | "variable", Place::File | Place::Block) => "var",
        _ => return None,
    };
    let name = (word + 2..).find(|&index| !matches!(site.text(index), "[" | "]" | "?"))?;
    (site.token(word + 1).is_word() && site.token(name).kind == Kind::Name && !site.starts_line(name))
        .then(|| site.respell(word..word + 1, keyword, Foreign::Respelled(keyword)).sure())
}

/// `var` in a class, or `attribute` outside one.
fn wrong_variable_keyword<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (keyword, message) = match (site.text(site.at), site.frame.place) {
        _ if site.after_modifiers() != site.at || site.surplus > 0 => return None,
        ("var", Place::Class) => ("attribute", PlacementMessage::VariableInClass),
        ("attribute", Place::File | Place::Block) => ("var", PlacementMessage::AttributeOutsideClass),
        _ => return None,
    };
    Some(site.respell(site.at..site.at + 1, keyword, message).sure())
}

/// `var x: int` and `fun f(x: int)`
fn type_after_name<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (name, ty) = (site.back(1), site.at + 1);
    let is_match = site.text(site.at) == ":" && site.token(name).kind == Kind::Name && site.token(ty).is_word();
    let end = (ty + 1..).find(|&index| !matches!(site.text(index), "[" | "]" | "?")).filter(|_| is_match)?;
    let message = DeclarationHabit::TypeAfterName { ty: site.span(ty..end), name: site.text(name) };
    let parts = [&site.tokens[ty..end], &site.tokens[name..site.at]];
    Some(site.rewrite(name..end, &parts, site.error_in(name..end, message)))
}

/// `unsigned int` and `long long`
fn integer_of_c<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_size = |index: usize| matches!(site.text(index), "unsigned" | "signed" | "long" | "short");
    let first = [site.back(2), site.back(1)].into_iter().find(|&index| is_size(index))?;
    let end = (first..).find(|&index| !is_size(index) && site.text(index) != "int")?;

    (end > first + 1 && end >= site.at).then(|| site.respell(first..end, "int", DeclarationHabit::IntegerOfC))
}

/// `int *p` and `node &n`, where no product can stand.
fn pointer<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (ty, sign) = (site.token(site.back(1)), site.token(site.at));
    let is_type = ty.kind == Kind::Name || matches!(ty.text, "int" | "bool" | "void");
    let starts_declaration = site.after_modifiers() + 1 == site.at
        || matches!(site.text(site.back(2)), "(" | "," | "var" | "attribute" | "method");
    (matches!(sign.text, "*" | "&") && is_type && starts_declaration && site.token(site.at + 1).kind == Kind::Name)
        .then(|| site.respell(site.at..site.at + 1, "", DeclarationHabit::Pointer))
}

/// `int a, bool b;`
fn type_in_series<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let comma = [site.back(1), site.back(2)].into_iter().find(|&index| site.text(index) == ",")?;
    let is_declaration = site.token(comma + 1).is_word() && site.token(comma + 2).kind == Kind::Name;
    (is_declaration && site.open_groups(site.at).is_empty() && !site.starts_line(comma + 2)).then(|| {
        let error = site.error_in(comma..comma + 2, DeclarationHabit::SecondType { comma: site.token(comma).span });
        site.rewrite(comma..site.at, &[&site.words(comma, ";"), &site.tokens[comma + 1..site.at]], error)
    })
}

/// `int my-count = 0;`
fn hyphen_in_name<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (before, hyphen, after) = (site.token(site.back(1)), site.token(site.at), site.token(site.at + 1));
    let is_glued = before.span.end == hyphen.span.start && hyphen.span.end == after.span.start;
    (hyphen.text == "-" && is_glued && before.kind == Kind::Name && after.is_word()).then(|| {
        let message = DeclarationHabit::HyphenInName { before: before.text, after: after.text };
        site.replace(site.at - 1..site.at + 2, "_", site.error(hyphen.span, message))
    })
}

/// `List<?>` and `List<? extends Shape>`
fn wildcard<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = matches!(site.text(site.back(1)), "<" | ",") && site.text(site.at) == "?";
    let end = match site.text(site.at + 1) {
        "extends" | "super" => site.at + 3,
        ">" | ">>" | "," => site.at + 1,
        _ => return None,
    };
    (is_match && end < site.end()).then(|| site.respell(site.at..end, "_", DeclarationHabit::Wildcard))
}

/// `<T extends A & B>`
fn second_bound<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let has = |word| (site.start..site.at).any(|index| site.text(index) == word);
    (site.text(site.at) == "&" && has("<") && has("extends"))
        .then(|| skip::whole(site, site.error_at(site.at, DeclarationHabit::SecondBound)))
}

/// `interface a implements b {`
fn interface_that_implements<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    (site.text(site.after_modifiers()) == "interface" && site.text(site.at) == "implements")
        .then(|| site.respell(site.at..site.at + 1, "extends", DeclarationHabit::InterfaceImplements).sure())
}

/// `interface a {` and `enum a {` inside braces, whose start reads as a variable.
fn nested_interface_or_enum<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let keyword = site.after_modifiers();
    let what = match site.text(keyword) {
        "interface" => "an interface",
        "enum" => "an enum",
        _ => return None,
    };
    let is_nested = site.frame.place != Place::File && site.surplus <= 0 && site.at == keyword + 2;
    site.find(site.at, |index| site.text(index) == "{").filter(|_| is_nested)?;
    let brace = site.token(site.frame.brace).span;
    Some(skip::whole(site, site.error_at(keyword, PlacementMessage::NestedType { what, brace })))
}
