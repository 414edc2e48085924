//! `switch` as C and older Java write it, and enums as Java does.

use super::Rule;
use crate::message::syntax::{DeclarationHabit, PlacementMessage, StatementHabit};
use crate::source::Span;
use crate::syntax::repair::context::Place;
use crate::syntax::repair::site::{Repair, Site};
use crate::syntax::repair::skip;
use crate::syntax::token::Kind;

pub const RULES: &[Rule] = &[
    case_with_colon,
    case_with_guard,
    computed_case,
    case_outside_switch,
    subject_without_parentheses,
    enum_with_members,
];

fn is_label(site: &Site, index: usize) -> bool {
    matches!(site.text(index), "case" | "default")
}

fn is_in_label(site: &Site) -> bool {
    site.frame.place == Place::Switch
        && is_label(site, site.start)
        && (site.start..site.at).all(|index| site.text(index) != "->")
}

/// `case 1:`. One message covers the rest of the `switch`.
fn case_with_colon<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let end = site.closer(site.frame.brace).filter(|_| is_in_label(site) && site.text(site.at) == ":")?;
    let message = StatementHabit::CaseWithColon { label: site.span(site.start..site.at), edits: arrows(site, end) };
    Some(skip::until(site, end, site.error_at(site.at, message)))
}

/// The edits that give each case before `end` an arrow, unless one falls through into the code of the next.
fn arrows(site: &Site, end: usize) -> Option<Vec<(Span, &'static str)>> {
    let mut edits = vec![];
    let mut label = site.start;
    while label < end {
        let colon = site.find(label, |index| matches!(site.text(index), ":" | "->"))?;
        let starts = statement_starts(site, colon + 1, end)?;
        let (&next, statements) = starts.split_last()?;
        let (sign, after_last) = (site.token(colon).span, site.gap(next));
        match *statements {
            _ if site.text(colon) == "->" => {}
            [] if site.text(label) == "case" && site.text(next) == "case" => {
                edits.push((site.span(colon..next + 1), ","))
            }
            [] if next == end => edits.push((sign, " -> {}")),
            [only] if site.text(only) == "{" && (next == end || ends_with_jump(site, only, next - 1)) => {
                edits.push((sign, " ->"));
            }
            [.., _, last] if site.text(last) == "break" => {
                let jump = Span::new(site.gap(last).start, after_last.end);
                let is_one_call = statements.len() == 2 && is_effect(site, statements[0]);
                edits.extend(if is_one_call { [(sign, " ->"), (jump, "")] } else { [(sign, " -> {"), (jump, " }")] });
            }
            [only] if next == end && is_effect(site, only) => edits.push((sign, " ->")),
            [.., last] if next == end || is_jump(site, last) => edits.extend([(sign, " -> {"), (after_last, " }")]),
            _ => return None,
        }
        label = next;
    }
    Some(edits)
}

/// Where each statement starts, from `first` up to the next label or to `end`, and then that index.
fn statement_starts(site: &Site, first: usize, end: usize) -> Option<Vec<usize>> {
    let mut starts = vec![first];
    let mut index = first;
    while index < end && !(starts.last() == Some(&index) && is_label(site, index)) {
        if site.text(index) == "{" {
            index = site.closer(index)?;
        }
        index += 1;
        if matches!(site.text(index - 1), ";" | "}") && site.text(index) != "else" {
            starts.push(index);
        }
    }
    (starts.last() == Some(&index)).then_some(starts)
}

fn is_jump(site: &Site, index: usize) -> bool {
    matches!(site.text(index), "break" | "continue" | "return")
}

fn ends_with_jump(site: &Site, open: usize, close: usize) -> bool {
    statement_starts(site, open + 1, close)
        .is_some_and(|starts| matches!(starts[..], [.., last, _] if is_jump(site, last)))
}

/// Whether the statement at `index` is plainly a call or an assignment.
fn is_effect(site: &Site, index: usize) -> bool {
    (site.token(index).kind == Kind::Name || site.text(index) == "this")
        && !matches!(site.text(index), "switch" | "do")
        && matches!(site.text(index + 1), "(" | "." | "=" | "+=" | "-=" | "++" | "--")
}

/// `case Circle c when c.radius > 0 ->`
fn case_with_guard<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    (is_in_label(site) && matches!(site.text(site.at), "when" | "if") && site.at == site.start + 3)
        .then(|| skip::whole(site, site.error_at(site.at, StatementHabit::CaseWithGuard)))
}

/// `case n > 0 ->` and `case 1..9 ->`
fn computed_case<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let arrow = site.find(site.at, |index| site.text(index) == "->").filter(|_| is_in_label(site))?;
    let is_operator =
        |index| matches!(site.text(index), ".." | "..<" | "+" | "*" | "|" | "||" | "==" | "<=" | ">=" | "<" | ">");
    // In `case a < b ->` the sign was taken to open type arguments.
    let is_comparison = site.text(site.start + 2) == "<" && arrow == site.start + 4;
    let is_match = site.text(site.start) == "case" && (is_operator(site.at) || is_comparison);
    is_match.then(|| skip::whole(site, site.error_in(site.start + 1..arrow, StatementHabit::ComputedCase)))
}

fn case_outside_switch<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = site.frame.place == Place::Block && site.text(site.start) == "case" && site.surplus == 0;
    site.find(site.at, |index| matches!(site.text(index), ":" | "->")).filter(|_| is_match)?;
    Some(skip::whole(site, site.error_at(site.start, PlacementMessage::CaseOutsideSwitch)))
}

/// `switch n {`, whose start reads as a declaration.
fn subject_without_parentheses<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_keyword = |&index: &usize| site.text(index) == "switch" && site.token(index + 1).is_atom();
    let first = [site.back(1), site.back(2)].into_iter().find(is_keyword)? + 1;
    let brace = site.find(site.at, |index| site.text(index) == "{").filter(|&brace| is_label(site, brace + 1))?;
    let error =
        site.error_in(first..brace, StatementHabit::HeadWithoutParentheses { keyword: "switch", is_fixable: true });
    Some(site.rewrite(
        first..brace,
        &[&site.words(first, "("), &site.tokens[first..brace], &site.words(brace, ")")],
        error,
    ))
}

/// `enum Coin { PENNY(1); int value; }` and `enum Coin { PENNY = 1 }`
fn enum_with_members<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let has_semicolon = (site.frame.brace..site.at).any(|index| site.text(index) == ";");
    let is_member =
        has_semicolon && site.token(site.at).is_word() && !matches!(site.text(site.at + 1), "," | ";" | "}");
    let is_match = site.frame.place == Place::Enum && site.surplus == 0;
    (is_match && (is_member || matches!(site.text(site.at), "(" | "=")))
        .then(|| skip::whole(site, site.error_at(site.at, DeclarationHabit::EnumWithMembers)))
}
