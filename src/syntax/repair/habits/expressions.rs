//! Expressions as other languages write them.

use std::ops::Range;

use super::Rule;
use crate::message::syntax::{Beside, ExpressionHabit, GrammarMessage, PlacementMessage};
use crate::source::Span;
use crate::syntax::repair::context::Place;
use crate::syntax::repair::site::{Repair, Site};
use crate::syntax::repair::skip;
use crate::syntax::steps::step_as_statement;
use crate::syntax::token::Kind;

pub const RULES: &[Rule] = &[
    python_lambda,
    double_arrow,
    foreign_inequality,
    foreign_fallback,
    method_reference,
    foreign_operator,
    operator_as_word,
    power,
    equals_in_condition,
    assignment_as_value,
    step_as_value,
    foreign_test,
    foreign_choice,
    decimal_comma,
    formatted_string,
    quotes_in_string,
    member_without_dot,
    conversion_as_call,
];

/// Two tokens that were meant as one operator, and that operator.
const SPLIT_OPERATORS: &[([&str; 2], &str)] = &[
    (["=", "<"], "<="),
    (["=", ">"], ">="),
    (["<", ">"], "!="),
    (["/", "="], "!="),
    ([":", "="], "="),
    ([":", ":"], "."),
    (["<", "="], "<="),
    ([">", "="], ">="),
    (["!", "="], "!="),
    (["+", "="], "+="),
    (["-", "="], "-="),
];

/// The same, for tokens that have another reading if there is a space between them.
const GLUED_OPERATORS: &[([&str; 2], &str)] = &[(["=", "!"], "!="), (["=", "+"], "+="), (["=", "*"], "*=")];

/// `lambda x: x`
fn python_lambda<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_value = site.text(site.back(2)) == "=" || site.head() != "";
    (is_value && site.text(site.back(1)) == "lambda")
        .then(|| skip::statement(site, site.error_at(site.at - 1, ExpressionHabit::PythonLambda)))
}

/// `x => x + 1`, `(a, b) => a` and `case 1 => a`, as opposed to `a => b` for `>=`.
fn double_arrow<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_arrow = |&first: &usize| site.text(first) == "=" && site.text(first + 1) == ">" && first > site.start;
    let first = [site.at, site.back(1)].into_iter().find(is_arrow)?;
    let parameter = site.text(first - 1);
    let is_used = site.find(first + 2, |index| site.text(index) == parameter).is_some();
    let is_list =
        parameter == ")" && site.open_groups(first - 1).last().is_some_and(|&open| !site.before(open).is_word());
    let is_case = site.frame.place == Place::Switch && (site.start..first).all(|index| site.text(index) != "->");
    let is_lambda =
        (is_used && site.token(first - 1).kind == Kind::Name || is_list) && !matches!(site.head(), "if" | "while");
    (is_case || is_lambda || site.text(first + 2) == "{")
        .then(|| site.respell(first..first + 2, "->", ExpressionHabit::Operator { ours: "->" }))
}

fn foreign_operator<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let split = |first: usize| {
        let is_glued = site.token(first).span.end == site.token(first + 1).span.start;
        let mut known = SPLIT_OPERATORS.iter().chain(GLUED_OPERATORS.iter().filter(|_| is_glued));
        let (_, operator) = known.find(|(pair, _)| *pair == [site.text(first), site.text(first + 1)])?;
        Some((first..first + 2, *operator))
    };
    let is_member = site.token(site.at + 1).kind == Kind::Name && site.text(site.at + 2) != "{";
    let arrow = (site.text(site.at) == "->" && is_member).then_some((site.at..site.at + 1, "."));
    let dots = (site.text(site.at) == "...").then_some((site.at..site.at + 1, ".."));
    let (range, operator) = split(site.at).or_else(|| split(site.back(1))).or(arrow).or(dots)?;
    // `=>` starts a lambda elsewhere, and the signs of `/ =` and `=+` could each be the slip.
    let is_certain = match (site.text(range.start), operator) {
        ("=", ">=") => site.open_groups(site.at).len() == 1 && matches!(site.head(), "if" | "while" | "for"),
        ("/" | "...", _) | ("=", "+=" | "*=") => false,
        _ => true,
    };
    let error = site.error_in(range.clone(), ExpressionHabit::Operator { ours: operator });
    Some(site.replace(range, operator, error.guess_unless(is_certain)))
}

/// The tokens around the refused one that spell one of `operators` with nothing between them.
fn glued(site: &Site, operators: &[&str]) -> Option<Range<usize>> {
    let pairs = [site.back(1), site.at].into_iter().filter(|&first| first < site.end());
    pairs.map(|first| first..first + 2).find(|pair| operators.contains(&site.source.slice(site.span(pair.clone()))))
}

/// `a !== b` and `a =!= b`
fn foreign_inequality<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    Some(site.respell(glued(site, &["!==", "=!=", "!===", "/=="])?, "!=", ExpressionHabit::Inequality))
}

/// `a ?? b`
fn foreign_fallback<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    Some(site.respell(glued(site, &["??"])?, "?:", ExpressionHabit::Operator { ours: "?:" }))
}

/// `Shape::area`
fn method_reference<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let name = glued(site, &["::"])?.end;
    (site.token(name).is_word() && matches!(site.text(name + 1), ")" | "," | ";"))
        .then(|| skip::statement(site, site.error_in(name - 2..name + 1, ExpressionHabit::MethodReference)))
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
    Some(site.respell(index..index + 1, operator, ExpressionHabit::Operator { ours: operator }))
}

fn power<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (first, second) = (site.token(site.back(1)), site.token(site.at));
    (first.text == "*" && second.text == "*" && first.span.end == second.span.start).then(|| {
        let error = site.error_in(site.at - 1..site.at + 1, ExpressionHabit::Power);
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

    (site.text(site.at) == "=" && is_in_condition && !is_compared)
        .then(|| site.respell(site.at..site.at + 1, "==", PlacementMessage::AssignmentInCondition))
}

/// `a = b = 0;` and `f(x = 1)`
fn assignment_as_value<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (target, sign) = (site.back(1), site.token(site.at));
    let is_on_one_line = site.token(site.start).line == sign.line;
    let is_match = matches!(sign.text, "=" | "+=" | "-=" | "*=" | "/=")
        && site.token(target).kind == Kind::Name
        && matches!(site.text(site.back(2)), "=" | "(" | "return" | "[")
        && site.open_groups(site.at).last().is_none_or(|&open| site.closer(open).is_some());

    (is_match && is_on_one_line).then(|| site.respell(site.at..site.at + 1, "+", PlacementMessage::AssignmentAsValue))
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

    let is_one_line = site.token(site.start).line == step.line || !site.open_groups(index).is_empty();
    let is_glued = site.before(index).span.end == step.span.start || site.token(index + 1).span.start == step.span.end;
    (is_one_line && is_glued).then(|| {
        let end = site.find(index, |end| site.text(end) == ";").filter(|_| site.frame.place == Place::Block);
        let indent = site.source.indent_at(site.token(site.start).span.start);
        let edits = end.and_then(|end| step_as_statement(&site.tokens[site.start..=end], index - site.start, indent));
        site.respell(index..index + 1, "", PlacementMessage::StepAsValue(edits.unwrap_or_default()))
    })
}

/// `a is b`, `a is not b` and `a in b`
fn foreign_test<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let message = match (site.text(site.at), site.text(site.at + 1)) {
        _ if site.starts_line(site.at) || site.head() == "for" || site.token(site.start).text == "for" => return None,
        ("is", "not") => ExpressionHabit::IsNot,
        ("is", _) => ExpressionHabit::Is,
        ("in", _) | ("not", "in") => ExpressionHabit::In,
        _ => return None,
    };
    let range = site.at..site.at + 1 + usize::from(matches!(site.text(site.at + 1), "not" | "in"));
    Some(site.respell(range, "==", message))
}

/// `a if c else b` and `x = if (c) a else b`
fn foreign_choice<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = site.text(site.at) == "if" && site.start < site.at && !site.starts_line(site.at);
    site.find(site.at, |index| site.text(index) == "else").filter(|_| is_match)?;
    Some(skip::statement(site, site.error_at(site.at, ExpressionHabit::IfAsValue)))
}

/// `x = 3,5;`
fn decimal_comma<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let comma = [site.at, site.back(1)].into_iter().find(|&index| site.text(index) == "," && index > site.start)?;
    let number = site.source.slice(site.span(comma - 1..comma + 2));
    let is_match =
        number.split(',').all(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()));
    is_match.then(|| site.respell(comma - 1..comma + 2, "_", ExpressionHabit::DecimalComma))
}

/// `f"{x}"`
fn formatted_string<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (prefix, string) = (site.token(site.back(1)), site.token(site.at));
    (prefix.text == "f" && string.kind == Kind::String && prefix.span.end == string.span.start)
        .then(|| site.respell(site.at - 1..site.at + 1, "_", ExpressionHabit::FormattedString))
}

/// `"say "hello" to me"`
fn quotes_in_string<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_glued = |index: usize| site.token(index - 1).span.end == site.token(index).span.start;
    let second = (site.at..).find(|&index| !site.token(index).is_word())?;
    let is_match = site.token(site.back(1)).kind == Kind::String && site.token(second).kind == Kind::String;
    (is_match && site.at < second && is_glued(site.at) && is_glued(second)).then(|| {
        let end = site.gap(site.at).start;
        let error = site.error(Span::new(end - 1, end), ExpressionHabit::QuoteInString);
        site.replace(site.at - 1..second + 1, "_", error)
    })
}

/// `this x`
fn member_without_dot<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = matches!(site.text(site.back(1)), "this" | "super") && site.token(site.at).kind == Kind::Name;
    (is_match && !site.starts_line(site.at) && site.text(site.at + 1) != ".").then(|| {
        let message = GrammarMessage::MissingWord { word: ".", beside: Beside::After(site.token(site.at - 1).seen()) };
        site.insert(site.at, ".", site.error(site.gap(site.at), message))
    })
}

/// `int(x)`
fn conversion_as_call<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let ty = [site.at, site.back(1)].into_iter().find(|&index| matches!(site.text(index), "int" | "bool"))?;
    let follows_sign = ty > site.start && (site.before(ty).kind == Kind::Sign || site.before(ty).text == "return");
    let closer = site.closer(ty + 1).filter(|_| follows_sign && site.text(ty + 1) == "(")?;
    let message = ExpressionHabit::ConversionAsCall {
        ty: site.text(ty),
        type_span: site.token(ty).span,
        arguments: site.span(ty + 1..closer + 1),
    };
    Some(site.replace(ty..ty + 1, "_", site.error_in(ty..closer + 1, message)))
}
