//! Repairs that know nothing of the language: add, remove, replace or swap a token, or finish a line.

use std::iter::once;

use super::braces;
use super::choose::Trials;
use super::context::Place;
use super::site::{Repair, Site, closer_of, made};
use crate::message::Diagnostic;
use crate::source::Span;
use crate::syntax::codes;
use crate::syntax::token::{Kind, Token};

/// What may be missing, the likeliest first. `_` is a name, a type or a value, and `+` is any operator.
const INSERTIONS: &[&str] = &[",", "=", "_", "+", "(", ")", "]", "{", "[", ":", ": _", "->", "extends", "main", "( )"];

/// What another token may have been typed for.
const REPLACEMENTS: &[&str] = &[";", ",", ")", "]", "(", "=", ".", "{", "}", ":", "->", "extends"];

/// Keywords that start something, and so may be missing several tokens before the refused one.
const OPENING_WORDS: &[&str] = &["for", "fun", "class"];

const KEYWORDS: &[&str] = &[
    "abstract",
    "attribute",
    "class",
    "const",
    "else",
    "extends",
    "final",
    "for",
    "fun",
    "if",
    "instanceof",
    "main",
    "method",
    "new",
    "private",
    "protected",
    "public",
    "return",
    "static",
    "strict",
    "var",
    "while",
];

/// The commonest mistake of all. The parser may have read on into the next line before it noticed.
pub fn semicolons_at_line_ends<'a>(site: &Site<'_, 'a>) -> impl Iterator<Item = Repair<'a>> {
    let fits = |&index: &usize| site.text(index) != "{" && !lacks_body(site, index);
    line_ends(site).filter(fits).map(|index| missing(site, index, ";").sure())
}

/// Every other guess, the likeliest first.
pub fn all<'a>(site: &Site<'_, 'a>) -> impl Iterator<Item = Repair<'a>> {
    let at = site.at;
    let nearby = move |distance| at.checked_sub(distance).filter(|&index| index >= site.base.at);
    let doubled = (0..3).filter_map(nearby).filter(|&index| index > 0 && site.text(index) == site.text(index - 1));
    let unfinished = once(at).filter(|&at| matches!(site.text(at), ";" | "{" | "}")).chain(line_ends(site));
    let edits_at = move |index: usize| {
        let inserted = INSERTIONS.iter().map(move |word| missing(site, index, word));
        let is_stutter = move |word: &&&str| site.text(index) == word.repeat(2);
        let halved = REPLACEMENTS.iter().filter(is_stutter).filter_map(move |word| replaced(site, index, word));
        let replaced = REPLACEMENTS.iter().filter_map(move |word| replaced(site, index, word));
        halved.chain(inserted).chain(removed(site, index)).chain(swapped(site, index)).chain(replaced)
    };
    let opening = site.after_modifiers() + usize::from(site.text(site.start) == "else");
    let may_be_doubled = site.token(at).kind != Kind::Name && site.before(at).text == site.text(at);
    closing_braces(site)
        .chain(misspelled_keywords(site))
        .chain(unfinished.flat_map(|index| endings(site, index)))
        .chain((site.text(opening) == "(").then(|| missing(site, opening, "if")))
        .chain((starts_statement(site, at) && !site.starts_line(at) && !may_be_doubled).then(|| missing(site, at, ";")))
        .chain(doubled.filter_map(|index| removed(site, index)))
        .chain(reserved_words(site))
        .chain(edits_at(at))
        .chain((1..3).filter_map(nearby).flat_map(edits_at))
        .chain(OPENING_WORDS.iter().map(move |word| missing(site, opening, word)))
        .chain((0..3).filter_map(nearby).map(|index| missing(site, index, ";")))
}

/// Names what the repair's hole stands for, now that it is worth a few more trials.
pub fn explained<'a>(mut repair: Repair<'a>, trials: &mut Trials<'_, '_, 'a>) -> Repair<'a> {
    let (site, index) = (trials.site, repair.range.start);
    if repair.range.is_empty() && repair.with[0].kind == Kind::Hole {
        let precedes_name = repair.with.len() == 1 && site.token(index).kind == Kind::Name;
        let what = match site.before(index).text {
            _ if precedes_name => "a type",
            _ if lacks_body(site, index) => "a statement",
            _ if trials.can_follow(index, "0") => "a value",
            "new" | "extends" => "a class name",
            "as" | "instanceof" | "->" => "a type",
            "(" | "," if trials.can_follow(index, "int") => "a type",
            _ => "a name",
        };
        repair.error.message = format!("missing {what} {}", whereabouts(site, index, true));
    }
    repair
}

/// The last few places in the statement, up to the refused token, where a line or the block ends.
fn line_ends(site: &Site) -> impl Iterator<Item = usize> {
    let ends = |&index: &usize| site.starts_line(index) || site.text(index) == "}";
    (site.start + 1..=site.at).rev().take(8).filter(ends)
}

fn lacks_body(site: &Site, index: usize) -> bool {
    site.before(index).text == "else" || site.head_ending_at(index).is_some()
}

/// Whether what starts at `index` does something, as `b` in `x = a b;` does not.
fn starts_statement(site: &Site, index: usize) -> bool {
    let acts = |index: usize| {
        let (token, next) = (site.token(index), site.token(index + 1));
        matches!(token.text, "=" | "+=" | "-=" | "*=" | "/=" | "++" | "--" | "return" | "break" | "continue" | "main")
            || (token.is_word() && (next.is_word() || next.text == "("))
    };
    index > site.start && site.token(index).is_word() && (site.head() == "for" || site.find(index, acts).is_some())
}

fn whereabouts(site: &Site, index: usize, looks_back: bool) -> String {
    if index > site.start && (looks_back || site.starts_line(index)) {
        format!("after {}", site.before(index).described())
    } else {
        format!("before {}", site.token(index).described())
    }
}

fn missing<'a>(site: &Site<'_, 'a>, index: usize, word: &'static str) -> Repair<'a> {
    let span = if index == site.start { Span::at(site.token(index).span.start) } else { site.gap(index) };
    let error = |message: String| Diagnostic::new(codes::MISSING, span, message);
    let error = match word {
        "_" => error(String::new()),
        ": _" => error("missing `:` and the second value of this choice".into()),
        "+" => error(format!("missing an operator {}", whereabouts(site, index, false))),
        "," if site.frame.place == Place::Block && !site.open_groups(index).is_empty() => {
            error(format!("missing `,` or an operator {}", whereabouts(site, index, false)))
        }
        "( )" => error(format!("missing `()` {}", whereabouts(site, index, true))).label("add `()` here"),
        ";" | ")" | "]" => missing_closers(site, index, &[word]),
        _ => error(format!("missing `{word}` {}", whereabouts(site, index, false))).label(format!("add `{word}` here")),
    };
    site.insert(index, word, error)
}

fn missing_closers(site: &Site, index: usize, closers: &[&str]) -> Diagnostic {
    let (span, text) = (site.gap(index), closers.concat());
    let place = if site.starts_line(index) { "at the end of the line".into() } else { whereabouts(site, index, false) };
    let error = Diagnostic::new(codes::MISSING, span, format!("missing `{text}` {place}"));
    let error = error.label(format!("add `{text}` here")).edit(span, &text);
    match site.open_groups(index).last() {
        Some(&open) if text != ";" => {
            error.related(site.token(open).span, format!("to close this `{}`", site.text(open)))
        }
        _ => error,
    }
}

/// The ways to finish a statement that stops before `index`, as one does while it is being typed.
fn endings<'a>(site: &Site<'_, 'a>, index: usize) -> impl Iterator<Item = Repair<'a>> {
    let open = site.open_groups(index);
    let closers: Vec<&str> = open.iter().rev().filter_map(|&open| closer_of(site.text(open))).collect();
    let variants = [(false, false), (true, false), (false, true), (true, true)];
    variants.into_iter().filter_map(move |(has_hole, has_semicolon)| {
        let closers: Vec<&str> = closers.iter().copied().chain(has_semicolon.then_some(";")).collect();
        let is_useless = has_semicolon && (matches!(site.text(index), ";" | "{") || lacks_body(site, index));
        if !has_hole && (closers.is_empty() || is_useless) {
            return None;
        }
        // An editor's cursor can be anywhere in the blanks after the last token.
        let gap = site.gap(index);
        let after = &site.source.text()[gap.end as usize..];
        let blanks = if has_hole { after.len() - after.trim_start_matches([' ', '\t']).len() } else { 0 };
        let end = gap.end + blanks as u32;
        let mut with = made(if has_hole { "_" } else { "" }, site.before(index), Span::new(gap.start, end));
        with.extend(closers.iter().flat_map(|closer| made(closer, site.before(index), Span::at(end))));
        let error =
            if has_hole { Diagnostic::new(codes::MISSING, gap, "") } else { missing_closers(site, index, &closers) };
        Some(site.rewrite(index..index, &[&with], error))
    })
}

fn closing_braces<'a>(site: &Site<'_, 'a>) -> impl Iterator<Item = Repair<'a>> {
    let is_open = site.frame.place != Place::File;
    once(site.start)
        .filter(move |_| is_open)
        .map(|index| site.insert(index, "}", braces::unclosed(site.token(site.frame.brace), site.before(index))).sure())
}

fn misspelled_keywords<'a>(site: &Site<'_, 'a>) -> impl Iterator<Item = Repair<'a>> {
    let near = (site.start..=site.at).filter(|&index| index < site.start + 2 || index + 3 > site.at);
    near.filter(|&index| site.token(index).kind == Kind::Name && site.text(index).len() < 16).flat_map(move |index| {
        let token = site.token(index);
        let word = token.text.to_lowercase();
        let is_close = move |keyword: &&&str| {
            let allowed = if word.len() < 3 { 0 } else { 1 + keyword.len() / 8 };
            token.text != **keyword && strsim::osa_distance(&word, keyword) <= allowed
        };
        KEYWORDS.iter().filter(is_close).map(move |keyword| {
            let error = Diagnostic::new(codes::UNEXPECTED, token.span, format!("`{}` is not a keyword", token.text));
            site.replace(
                index..index + 1,
                keyword,
                error.help(format!("did you mean `{keyword}`?")).edit(token.span, *keyword),
            )
        })
    })
}

fn reserved_words<'a>(site: &Site<'_, 'a>) -> impl Iterator<Item = Repair<'a>> {
    let is_misused = |&index: &usize| {
        let token = site.token(index);
        let is_in_statement = index == site.at && !site.starts_line(index) && index > site.start;
        token.kind == Kind::Reserved && (is_in_statement || site.misused_words.contains(token.text))
    };
    [site.at, site.back(1)].into_iter().filter(is_misused).flat_map(|index| {
        let token = site.token(index);
        let message = format!("`{}` is a reserved word, so it cannot be a name", token.text);
        let error = Diagnostic::new(codes::RESERVED_WORD, token.span, message).help("choose another name");
        // Later uses of the word in this statement would keep the repair from proving itself.
        let end = site.find(index, |later| matches!(site.text(later), ";" | "{" | "}" | "")).unwrap_or(index + 1);
        let renamed = |&later: &Token<'a>| {
            if later.text == token.text { Token { text: "_", kind: Kind::Hole, ..later } } else { later }
        };
        let mut every_use = site.replace(index..end, "", error.clone());
        every_use.with = site.tokens[index..end].iter().map(renamed).collect();
        [site.replace(index..index + 1, "_", error), every_use]
    })
}

fn is_editable(site: &Site, index: usize) -> bool {
    let token = site.token(index);
    !token.text.is_empty() && token.span.start < token.span.end
}

fn removed<'a>(site: &Site<'_, 'a>, index: usize) -> Option<Repair<'a>> {
    let token = Some(site.token(index)).filter(|_| is_editable(site, index))?;
    let error = |message: String| Diagnostic::new(codes::UNEXPECTED, token.span, message);
    let removal = |message| error(message).help("remove it").edit(token.span, "");
    let is_unmatched = token.text == "}" || site.open_groups(index).is_empty();
    let error = match token.text {
        ")" | "]" | "}" if is_unmatched => removal(format!("this `{}` closes nothing", token.text)),
        "(" | "[" | "{" if index < site.at => error(format!("this `{}` is never closed", token.text)),
        "else" if site.before(index).text != "else" => {
            error("this `else` follows no `if`".into()).help("if the `if` runs several statements, put them in braces")
        }
        text if index > 0 && site.before(index).text == text && !token.is_atom() => {
            removal(format!("`{text}` is repeated"))
        }
        ";" => removal("unexpected `;`".into()),
        _ if matches!(token.kind, Kind::String | Kind::Hole) => error("unexpected value".into()),
        _ => error(format!("unexpected {}", token.described())),
    };
    Some(site.replace(index..index + 1, "", error))
}

fn replaced<'a>(site: &Site<'_, 'a>, index: usize, word: &'static str) -> Option<Repair<'a>> {
    let token = Some(site.token(index)).filter(|token| is_editable(site, index) && token.text != word)?;
    // A `;` would cut almost any statement into two that parse.
    let ends_part = site.starts_line(index + 1) || site.text(index + 1) == "}" || matches!(token.text, "," | ":");
    if word == ";" && !ends_part {
        return None;
    }
    let error =
        Diagnostic::new(codes::UNEXPECTED, token.span, format!("expected `{word}`, found {}", token.described()));
    Some(site.replace(index..index + 1, word, error))
}

fn swapped<'a>(site: &Site<'_, 'a>, index: usize) -> Option<Repair<'a>> {
    let (first, second) = (*site.token(index), *site.token(index + 1));
    let message = format!("{} and {} seem to be in the wrong order", first.described(), second.described());
    let error = Diagnostic::new(codes::UNEXPECTED, first.span.to(second.span), message);
    let is_possible = is_editable(site, index) && is_editable(site, index + 1);
    is_possible.then(|| site.rewrite(index..index + 2, &[&[second, first]], error))
}
