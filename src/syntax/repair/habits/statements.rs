//! Statements as other languages write them.

use std::ops::Range;

use super::Rule;
use crate::message::syntax::{Foreign, StatementHabit};

use crate::syntax::repair::context::Place;
use crate::syntax::repair::site::{Repair, Site};
use crate::syntax::repair::skip;
use crate::syntax::token::{Kind, Token};

pub const RULES: &[Rule] = &[
    foreign_construct,
    stream,
    do_without_braces,
    do_without_while,
    else_if,
    else_with_condition,
    head_without_parentheses,
    for_each,
    for_with_commas,
    for_with_to,
    for_with_two_parts,
    several_at_once,
    prefix_step,
    print_without_parentheses,
];

fn foreign_construct<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let word = site.after_modifiers();
    let message = match site.text(word) {
        "match" | "when" => Foreign::Match,
        "try" | "catch" | "throw" | "raise" => Foreign::Exceptions,
        "import" if site.token(word + 1).is_word() => Foreign::ImportOfName,
        "package" | "using" | "from" => Foreign::Package,
        "struct" | "record" | "typedef" => Foreign::Struct,
        "yield" if word < site.at && !site.starts_line(site.at) && site.token(word + 1).is_atom() => {
            return Some(skip::whole(site, site.error_at(word, Foreign::Yield)));
        }
        "foreach" => Foreign::ForEach,
        _ => return None,
    };
    // These words are good names too, in a statement with some other mistake.
    let has_block = site.find(word, |index| site.text(index) == "{").is_some_and(|brace| brace == site.at);
    let is_match = has_block || (site.token(word + 1).is_word() && !site.starts_line(site.at));
    (is_match && word < site.at).then(|| skip::whole(site, site.error_at(word, message)))
}

/// `std::cout << x;`
fn stream<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let word = site.at + 2;
    let message = match site.text(word) {
        _ if site.text(site.back(1)) != "std" => return None,
        "cout" | "cerr" => Foreign::OutputStream,
        "cin" => Foreign::InputStream,
        _ => return None,
    };
    Some(skip::whole(site, site.error_in(site.at - 1..word + 1, message)))
}

/// `do i++; while (i < n);`. What follows the body is a statement as it is.
fn do_without_braces<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = site.text(site.start) == "do" && site.token(site.start + 1).is_word() && site.start < site.at;
    let end =
        site.find(site.at, |index| site.text(index) == ";").filter(|&end| is_match && site.text(end + 1) == "while")?;
    Some(skip::until(site, end + 1, site.error_in(site.start + 1..end + 1, StatementHabit::DoWithoutBraces)))
}

/// `do { }`, then anything but a condition.
fn do_without_while<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = site.frame.awaits_while && site.start == site.at;
    if is_match && site.text(site.at) == "until" {
        return Some(site.respell(site.at..site.at + 1, "while", Foreign::Until));
    }
    let keyword = is_match.then(|| site.opener(site.at - 1)).flatten().and_then(|brace| brace.checked_sub(1));
    if let Some(keyword) = keyword.filter(|&keyword| site.text(keyword) == "do" && site.before(keyword).text == ")") {
        return Some(site.insert(site.at, "while ( _ ) ;", site.error_at(keyword, StatementHabit::DoAfterHead)));
    }
    (is_match && (site.starts_line(site.at) || matches!(site.text(site.at), "}" | ";")))
        .then(|| site.insert(site.at, "while ( _ ) ;", site.error(site.gap(site.at), StatementHabit::DoWithoutWhile)))
}

fn else_if<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let word = site.text(site.start);
    let is_match = matches!(word, "elif" | "elsif" | "elseif") && site.start < site.at;
    let mut repair =
        is_match.then(|| site.respell(site.start..site.start + 1, "else if", Foreign::Respelled("else if")))?;
    if site.text(site.start + 1) != "(" {
        repair.range.end = site.find(site.at, |index| site.text(index) == "{")?;
        repair.with.extend(site.words(repair.range.end, "( _ )"));
    }
    Some(repair)
}

/// `else (a < b) {`
fn else_with_condition<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let open = site.start + 1;
    let is_match = site.text(site.start) == "else" && site.text(open) == "(" && site.text(site.at) == "{";
    site.closer(open).filter(|&closer| is_match && closer + 1 == site.at)?;
    Some(site.insert(open, "if", site.error_in(open..site.at, StatementHabit::ElseWithCondition)))
}

/// `if a < b {` and `if (a) && (b) {`
fn head_without_parentheses<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_operator = site.token(site.at).kind == Kind::Sign && !matches!(site.text(site.at), ")" | "]" | ":" | "}");
    let keyword = match site.text(site.back(1)) {
        "if" | "while" | "for" => site.at - 1,
        _ => site.head_ending_at(site.at).filter(|_| is_operator)?,
    };
    let (first, is_for) = (keyword + 1, site.text(keyword) == "for");
    let starts_body = |index: usize| {
        let (previous, token) = (site.token(index - 1), site.token(index));
        let follows_value = previous.is_atom() || matches!(previous.text, ")" | "]");
        let is_operator = |word| matches!(word, "in" | "as" | "instanceof" | "and" | "or" | "not");
        matches!(token.text, "{" | "}" | "")
            || (token.text == ":" && site.starts_line(index + 1))
            || (token.text == ";" && !is_for)
            || (follows_value && token.is_word() && !is_operator(token.text) && !is_operator(previous.text))
    };
    let end = (site.at + 1..=site.end()).find(|&index| starts_body(index))?;
    let count = |sign| (first..end).filter(|&index| site.text(index) == sign).count();
    if count("(") != count(")") || matches!(site.text(end), ";" | "}" | "") || site.text(first) == "{" {
        return None;
    }
    let body = end + usize::from(matches!(site.text(end), ":" | "then" | "do"));
    // A body that starts in another language's way may need braces too.
    let message = StatementHabit::HeadWithoutParentheses { keyword: site.text(keyword), is_fixable: body == end };
    let error = site.error_in(first..end, message);
    let parts = [&site.words(first, "("), &site.tokens[first..end], &site.words(end, ")")];
    Some(site.rewrite(first..body, &parts, error))
}

/// `for (int x : a)`, `for (x : a)` and `for (int x in a)`
fn for_each<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    // The grammar takes `var x in` for the declaration of `in`.
    let separator = if site.text(site.back(1)) == "in" { site.at - 1 } else { site.at };
    let name = separator.checked_sub(1)?;
    let is_match = site.head() == "for" && matches!(site.text(separator), ":" | "in" | "of");
    let first = *site.open_groups(separator).first().filter(|_| is_match && site.token(name).kind == Kind::Name)? + 1;
    let message = StatementHabit::ForEach {
        variable: site.text(name),
        separator: site.text(separator),
        values_start: site.token(separator + 1).span.start,
    };
    let error = site.error_in(first..separator + 1, message).guess_unless(!widens_ints(site, first..name));
    let parts = [&site.tokens[name..separator], &site.words(separator, "in")];
    let is_declaration = (first < name || site.text(separator) != "in")
        && first <= name
        && (first..name).all(|index| !matches!(site.text(index), ";" | "="));
    is_declaration.then(|| site.rewrite(first..separator + 1, &parts, error).sure())
}

/// Whether the loop's variable, whose type is `ty`, may be a `double` that takes `int`s. Without its type it would not be.
fn widens_ints(site: &Site, ty: Range<usize>) -> bool {
    let is_double = ty.clone().last().is_some_and(|last| matches!(site.text(last), "double" | "float"));
    let values = (ty.end + 2..).take_while(|&index| site.token(index).is_word() || site.text(index) == ".").last();
    let declares_ints = |tokens: &[Token]| {
        let is_of_ints = tokens[..3].iter().any(|token| matches!(token.text, "int" | "long" | "Integer"));
        is_of_ints
            && matches!(tokens[2].text, "]" | ">" | "...")
            && values.is_some_and(|it| tokens[3].text == site.text(it))
    };
    is_double && site.tokens.windows(4).any(declares_ints)
}

/// `for (int i = 0, i < n, i++)`
fn for_with_commas<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let open = *site.open_groups(site.at).first().filter(|_| site.head() == "for")?;
    let closer = site.closer(open)?;
    let mut commas = (open..closer).filter(|&index| site.text(index) == ",").take(8);
    let mut next_outer = || commas.find(|&index| site.open_groups(index) == [open]);
    let (first, second) = (next_outer()?, next_outer()?);
    let error = site.error_at(first, StatementHabit::ForWithCommas { second: site.token(second).span });
    let parts = [
        &site.words(first, ";"),
        &site.tokens[first + 1..second],
        &site.words(second, ";"),
        &site.tokens[second + 1..closer],
    ];
    Some(site.rewrite(first..closer, &parts, error))
}

/// `for (i = 1 to n)` and `for (i in 1 to n)`
fn for_with_to<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    (site.head() == "for" && matches!(site.text(site.at), "to" | "until"))
        .then(|| skip::statement(site, site.error_at(site.at, Foreign::CountTo)))
}

/// `for (int i = 0; i < n) {`
fn for_with_two_parts<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_last = site.text(site.at) == ")" && site.head() == "for" && site.open_groups(site.at).len() == 1;
    let semicolons = (site.start..site.at).filter(|&index| site.text(index) == ";").count();
    let error = site.error(site.gap(site.at), StatementHabit::ForWithTwoParts);
    (is_last && semicolons == 1).then(|| site.insert(site.at, ";", error))
}

/// `a, b = b, a;` and `return a, b;`
fn several_at_once<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    if site.text(site.at) != "," || site.starts_line(site.at + 1) || !site.open_groups(site.at).is_empty() {
        return None;
    }
    let is_sign = |index| site.text(index) == "=";
    let message = match site.text(site.start) {
        "return" => StatementHabit::ReturnOfSeveral,
        _ if site.find(site.start, is_sign)? > site.at + 1 && site.frame.place == Place::Block => {
            StatementHabit::AssignmentOfSeveral
        }
        _ => return None,
    };
    Some(skip::whole(site, site.error_at(site.at, message)))
}

/// `++i;`
fn prefix_step<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (at, mut end) = (site.at, site.at + 1);
    if site.text(at) != "++" || !(at == site.start || site.head() == "for" || site.head_ending_at(at).is_some()) {
        return None;
    }
    while site.token(end).is_atom() || matches!(site.text(end), "." | "[") {
        end = site.closer(end).unwrap_or(end) + 1;
    }
    (end > at + 1 && site.frame.place == Place::Block).then(|| {
        let error = site.error_in(at..end, StatementHabit::PrefixStep { variable: site.span(at + 1..end) });
        site.rewrite(at..end, &[&site.tokens[at + 1..end], &site.tokens[at..at + 1]], error)
    })
}

/// `print "hello";`
fn print_without_parentheses<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_function = |&index: &usize| matches!(site.text(index), "print" | "println" | "write" | "assert");
    let first = [site.back(1), site.back(2)].into_iter().find(is_function)? + 1;
    let is_operator = |index| site.token(index).kind == Kind::Sign && site.text(index) != "}";
    let ends = |index| {
        site.text(index) == ";" || (site.starts_line(index) && site.before(index).is_atom() && !is_operator(index))
    };
    let end = site.find(first + 1, ends).filter(|_| site.token(first).is_atom() && !site.starts_line(first))?;
    let lacks_semicolon = site.text(end) != ";";
    let (function, function_end) = (site.text(first - 1), site.gap(first).start);
    let error =
        site.error_in(first..end, StatementHabit::CallWithoutParentheses { function, function_end, lacks_semicolon });
    let ending = if lacks_semicolon { ") ;" } else { ")" };
    Some(site.rewrite(
        first..end,
        &[&site.words(first, "("), &site.tokens[first..end], &site.words(end, ending)],
        error,
    ))
}
