//! Repairs that know nothing of the language: add, remove, replace or swap a token, or finish a line.

use std::iter::once;

use super::braces;
use super::choose::Trials;
use super::context::Place;
use super::site::{Repair, Site, closer_of, tokens_of};
use crate::message::Diagnostic;
use crate::message::syntax::{Beside, Expected, GrammarMessage};
use crate::source::Span;
use crate::syntax::token::{Kind, Token};

/// What may be missing, the likeliest first. `_` is a name, a type or a value, and `+` is any operator.
const INSERTIONS: &[&str] =
    &[",", "=", "_", "+", "(", ")", "]", "{", "[", ":", ": _", "->", "extends", "main", "( )", ">", "<"];

/// What another token may have been typed for.
const REPLACEMENTS: &[&str] = &[";", ",", ")", "]", "(", "=", ".", "{", "}", ":", "->", "extends"];

/// Keywords that start something, and so may be missing several tokens before the refused one.
const OPENING_WORDS: &[&str] = &["for", "fun", "class", "case", "switch", "while", "interface", "enum", "do"];

const KEYWORDS: &[&str] = &[
    "abstract",
    "attribute",
    "case",
    "class",
    "const",
    "default",
    "else",
    "enum",
    "extends",
    "final",
    "for",
    "fun",
    "if",
    "implements",
    "import",
    "instanceof",
    "interface",
    "main",
    "method",
    "module",
    "new",
    "private",
    "protected",
    "public",
    "return",
    "static",
    "strict",
    "switch",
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
pub fn with_hole_named<'a>(mut repair: Repair<'a>, trials: &mut Trials<'_, '_, 'a>) -> Repair<'a> {
    let (site, index) = (trials.site, repair.range.start);
    if repair.range.is_empty() && repair.with[0].kind == Kind::Hole {
        let precedes_name = repair.with.len() == 1 && site.token(index).kind == Kind::Name;
        let what = match site.before(index).text {
            _ if precedes_name => Expected::Type,
            _ if lacks_body(site, index) => Expected::Statement,
            _ if trials.can_follow(index, "0") => Expected::Value,
            "new" | "extends" | "implements" => Expected::ClassName,
            "as" | "instanceof" | "->" => Expected::Type,
            "(" | "," if trials.can_follow(index, "int") => Expected::Type,
            _ => Expected::Name,
        };
        repair.error = missing_hole(site, index, repair.error.primary.span, what);
    }
    repair
}

/// The last few places in the statement, up to the refused token, where a line or the block ends.
fn line_ends(site: &Site) -> impl Iterator<Item = usize> {
    let ends = |&index: &usize| site.starts_line(index) || site.text(index) == "}";
    (site.start + 1..=site.at).rev().take(8).filter(ends)
}

fn lacks_body(site: &Site, index: usize) -> bool {
    site.before(index).text == "else" || (site.head_ending_at(index).is_some() && !site.frame.awaits_while)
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

fn beside<'a>(site: &Site<'_, 'a>, index: usize, looks_back: bool) -> Beside<'a> {
    if index > site.start && (looks_back || site.starts_line(index)) {
        Beside::After(site.before(index).seen())
    } else {
        Beside::Before(site.token(index).seen())
    }
}

fn missing<'a>(site: &Site<'_, 'a>, index: usize, word: &'static str) -> Repair<'a> {
    let span = if index == site.start { Span::at(site.token(index).span.start) } else { site.gap(index) };
    let any_of = |any_of| site.error(span, GrammarMessage::Missing { any_of, beside: beside(site, index, false) });
    let error = match word {
        "_" => missing_hole(site, index, span, Expected::Value),
        ": _" => site.error(span, GrammarMessage::MissingSecondChoice),
        "+" => any_of(&[Expected::Operator]),
        "," if site.frame.place == Place::Block && !site.open_groups(index).is_empty() => {
            any_of(&[Expected::Word(","), Expected::Operator])
        }
        "( )" => site.error(span, GrammarMessage::MissingWord { word: "()", beside: beside(site, index, true) }),
        ";" | ")" | "]" => missing_closers(site, index, word),
        _ => site.error(span, GrammarMessage::MissingWord { word, beside: beside(site, index, false) }),
    };
    site.insert(index, word, error)
}

fn missing_hole(site: &Site, index: usize, span: Span, what: Expected) -> Diagnostic {
    site.error(span, GrammarMessage::Missing { any_of: &[what], beside: beside(site, index, true) })
}

fn missing_closers(site: &Site, index: usize, closers: &str) -> Diagnostic {
    let beside = if site.starts_line(index) { Beside::EndOfLine } else { beside(site, index, false) };
    let opener = site.open_groups(index).last().filter(|_| closers != ";").map(|&open| site.token(open));
    let opener = opener.map(|opener| (opener.span, opener.text));
    let is_certain = if closers == ";" { must_end_here(site, index) } else { must_close_here(site, index) };
    site.error(site.gap(index), GrammarMessage::MissingClosers { closers, beside, opener }).guess_unless(is_certain)
}

/// Whether a `;` is what is missing before `index`, and not an operator or a comma.
fn must_end_here(site: &Site, index: usize) -> bool {
    let next = site.token(index);
    let is_level = site.starts_line(index) && next.indent <= site.token(site.start).indent;
    let is_no_operand = matches!(
        next.text,
        "" | "}" | "if" | "else" | "while" | "return" | "var" | "attribute" | "method" | "class" | "main" | "print"
    ) || matches!(next.text, "for" | "System" | "write" | "println")
        || (next.is_word()
            && next.text != "new"
            && site.token(index + 1).kind == Kind::Name
            && site.text(index + 1) != "as");
    let is_assigned = |sign| matches!(site.text(sign), "=" | "+=" | "-=" | "*=" | "/=" | "++");
    let assigns = site.before(index).kind != Kind::Name && site.find(index, is_assigned).is_some();
    // A name alone is no statement, so it may be a keyword of another language.
    let (last, first) = (site.before(index), index.saturating_sub(1));
    let is_first = first == site.start || site.head_ending_at(first).is_some() || site.before(first).text == "else";
    let is_lone_name =
        is_first && last.kind == Kind::Name && !matches!(last.text, "break" | "continue" | "strict" | "module");
    !is_lone_name && (is_level || is_no_operand || assigns || site.head() == "for")
}

/// Whether the one open bracket closes just before `index`: that of `f(a + b;` does, but that of `(a + b * c;` may not.
fn must_close_here(site: &Site, index: usize) -> bool {
    let [open] = site.open_groups(index)[..] else { return false };
    let holds_all = (site.start..open).all(|before| site.token(before).is_word() || site.text(before) == ".");
    let is_short = |inner: usize| site.closer(inner).is_none_or(|closer| closer <= inner + 2);
    (holds_all && site.text(site.start) != "return" || index <= open + 2)
        && (open + 1..index).filter(|&inner| site.text(inner) == site.text(open)).all(is_short)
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
        let mut with = tokens_of(if has_hole { "_" } else { "" }, site.before(index), Span::new(gap.start, end));
        with.extend(closers.iter().flat_map(|closer| tokens_of(closer, site.before(index), Span::at(end))));
        let error = if has_hole {
            missing_hole(site, index, gap, Expected::Value)
        } else {
            missing_closers(site, index, &closers.concat())
        };
        Some(site.rewrite(index..index, &[&with], error))
    })
}

fn closing_braces<'a>(site: &Site<'_, 'a>) -> impl Iterator<Item = Repair<'a>> {
    let is_open = site.frame.place != Place::File;
    once(site.start).filter(move |_| is_open).map(|index| {
        site.insert(index, "}", braces::unclosed(site.source, site.token(site.frame.brace), site.before(index))).sure()
    })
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
            site.respell(index..index + 1, keyword, GrammarMessage::Misspelt { word: token.text, keyword })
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
        let error = site.error_at(index, GrammarMessage::ReservedName(token.text));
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
    let is_unmatched = token.text == "}" || site.open_groups(index).is_empty();
    let message = match token.text {
        ")" | "]" | "}" if is_unmatched => GrammarMessage::ClosesNothing(token.text),
        "(" | "[" | "{" if index < site.at => GrammarMessage::Unclosed(token.text),
        "else" if site.before(index).text != "else" => GrammarMessage::ElseWithoutIf,
        text if index > 0 && site.before(index).text == text && !token.is_atom() => GrammarMessage::Repeated(text),
        ";" => GrammarMessage::StraySemicolon,
        _ => GrammarMessage::Stray(token.seen()),
    };
    Some(site.respell(index..index + 1, "", message))
}

fn replaced<'a>(site: &Site<'_, 'a>, index: usize, word: &'static str) -> Option<Repair<'a>> {
    let token = Some(site.token(index)).filter(|token| is_editable(site, index) && token.text != word)?;
    // A `;` would cut almost any statement into two that parse.
    let ends_part = site.starts_line(index + 1) || site.text(index + 1) == "}" || matches!(token.text, "," | ":");
    if word == ";" && !ends_part {
        return None;
    }
    let message = GrammarMessage::Instead { any_of: &[Expected::Word(word)], found: token.seen() };
    Some(site.respell(index..index + 1, word, message))
}

fn swapped<'a>(site: &Site<'_, 'a>, index: usize) -> Option<Repair<'a>> {
    let (first, second) = (*site.token(index), *site.token(index + 1));
    let error = site.error_in(index..index + 2, GrammarMessage::Swapped(first.seen(), second.seen()));
    let is_possible = is_editable(site, index) && is_editable(site, index + 1);
    is_possible.then(|| site.rewrite(index..index + 2, &[&[second, first]], error))
}
