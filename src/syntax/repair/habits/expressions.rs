//! Expressions as other languages write them.

use super::{Rule, habit, quoted, respelled};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::codes;
use crate::syntax::repair::site::{Repair, Site};
use crate::syntax::token::Kind;

pub const RULES: &[Rule] = &[
    foreign_operator,
    operator_as_word,
    power,
    equals_in_condition,
    assignment_as_value,
    step_as_value,
    array_in_braces,
    array_without_size,
    conversion_as_call,
];

/// Two tokens that were meant as one operator, and that operator.
const SPLIT_OPERATORS: &[([&str; 2], &str)] = &[
    (["=", "<"], "<="),
    (["=", ">"], ">="),
    (["<", ">"], "!="),
    (["/", "="], "!="),
    (["!=", "="], "!="),
    ([":", "="], "="),
    ([":", ":"], "."),
    (["<", "="], "<="),
    ([">", "="], ">="),
    (["!", "="], "!="),
    (["+", "="], "+="),
    (["-", "="], "-="),
];

fn foreign_operator<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let split = |first: usize| {
        let (_, operator) =
            SPLIT_OPERATORS.iter().find(|(pair, _)| *pair == [site.text(first), site.text(first + 1)])?;
        Some((first..first + 2, *operator))
    };
    let is_member = site.token(site.at + 1).kind == Kind::Name && site.text(site.at + 2) != "{";
    let arrow = (site.text(site.at) == "->" && is_member).then_some((site.at..site.at + 1, "."));
    let (range, operator) = split(site.at).or_else(|| split(site.back(1))).or(arrow)?;
    Some(respelled(site, range.clone(), operator, format!("Kawa has no operator `{}`", quoted(site, range))))
}

/// `and`, `or`, `not` and `mod`
fn operator_as_word<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (index, operator) = match (site.text(site.back(1)), site.text(site.at)) {
        _ if site.starts_line(site.at) && site.open_groups(site.at).is_empty() => return None,
        ("not", _) => (site.at - 1, "!"),
        (_, "and") => (site.at, "&&"),
        (_, "or") => (site.at, "||"),
        (_, "mod") => (site.at, "%"),
        _ => return None,
    };
    Some(respelled(site, index..index + 1, operator, format!("Kawa has no operator `{}`", site.text(index))))
}

fn power<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (first, second) = (site.token(site.back(1)), site.token(site.at));
    (first.text == "*" && second.text == "*" && first.span.end == second.span.start).then(|| {
        let error =
            habit(site, site.at - 1..site.at + 1, "Kawa has no operator `**`").help("use `pow(base, exponent)`");
        site.replace(site.at..site.at + 1, "", error)
    })
}

/// `if (a = 1)`
fn equals_in_condition<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_in_condition = match site.head() {
        "if" | "while" | "assert" => true,
        "for" => (site.start..site.at).filter(|&index| site.text(index) == ";").count() == 1,
        _ => false,
    };
    // `while ((line = next()) != null)` does mean to assign.
    let open = *site.open_groups(site.at).last()?;
    let is_compared = site.closer(open).is_some_and(|closer| matches!(site.text(closer + 1), "!=" | "==" | "<" | ">"));
    let span = site.token(site.at).span;
    let error = Diagnostic::new(codes::MISPLACED, span, "`=` assigns, and cannot be part of a condition");
    let error = error.help("to compare, write `==`").edit(span, "==");
    (site.text(site.at) == "=" && is_in_condition && !is_compared)
        .then(|| site.replace(site.at..site.at + 1, "==", error))
}

/// `a = b = 0;` and `f(x = 1)`
fn assignment_as_value<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (target, sign) = (site.back(1), site.token(site.at));
    let is_on_one_line = site.token(site.start).line == sign.line;
    let is_match = matches!(sign.text, "=" | "+=" | "-=" | "*=" | "/=")
        && site.token(target).kind == Kind::Name
        && matches!(site.text(site.back(2)), "=" | "(" | "return" | "[");
    let error = Diagnostic::new(codes::MISPLACED, sign.span, "an assignment is a statement, so it has no value");
    let error = error.help("assign in a statement of its own");
    (is_match && is_on_one_line).then(|| site.replace(site.at..site.at + 1, "+", error))
}

/// `a[i++]`, `x = ++y` and `f(n--)`
fn step_as_value<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_cut_off = matches!(site.text(site.at), ")" | "]" | "," | ";" | "<" | ">" | "==" | "!=" | "*");
    let index = match (site.text(site.back(1)), site.text(site.at)) {
        ("++", "++") => return None,
        (_, "++") => site.at,
        ("++" | "--", _) if is_cut_off && site.head() != "for" => site.at - 1,
        _ => return None,
    };
    let step = site.token(index);
    let error =
        Diagnostic::new(codes::MISPLACED, step.span, format!("`{}` makes a statement, so it has no value", step.text));
    let is_one_line = site.token(site.start).line == step.line || !site.open_groups(index).is_empty();
    let is_glued = site.before(index).span.end == step.span.start || site.token(index + 1).span.start == step.span.end;
    (is_one_line && is_glued)
        .then(|| site.replace(index..index + 1, "", error.help("put it before or after this statement")))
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

/// `int(x)`
fn conversion_as_call<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let ty = [site.at, site.back(1)].into_iter().find(|&index| matches!(site.text(index), "int" | "bool"))?;
    let follows_sign = ty > site.start && (site.before(ty).kind == Kind::Sign || site.before(ty).text == "return");
    let closer = site.closer(ty + 1).filter(|_| follows_sign && site.text(ty + 1) == "(")?;
    let error = habit(site, ty..closer + 1, format!("`{}` is a type, not a function", site.text(ty)));
    let error = error.help(format!("to convert, write `({}) {}`", site.text(ty), quoted(site, ty + 1..closer + 1)));
    Some(site.replace(ty..ty + 1, "_", error.edit(site.token(ty).span, format!("({}) ", site.text(ty)))))
}
