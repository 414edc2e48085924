//! Leaving out a statement or a declaration that no small edit can mend.

use super::braces;
use super::choose::Trials;
use super::context::{self, Context, Place};
use super::site::{Repair, Site, Trust, tokens_of};
use crate::message::Diagnostic;
use crate::message::syntax::{Expected, GrammarMessage, PlacementMessage};
use crate::source::Span;
use crate::syntax::token::Kind;

/// Words to try before the refused token, and what each stands for.
const EXPECTATIONS: &[(&str, Expected)] = &[
    ("0", Expected::Value),
    ("_", Expected::Name),
    (";", Expected::Word(";")),
    (",", Expected::Word(",")),
    (")", Expected::Word(")")),
    ("]", Expected::Word("]")),
    ("{", Expected::Word("{")),
    ("+", Expected::Operator),
    ("(", Expected::Word("(")),
];

pub fn last_resort<'a>(trials: &mut Trials<'_, '_, 'a>) -> Repair<'a> {
    let site = trials.site;
    let token = site.token(site.at);
    if token.kind == Kind::End && site.start == site.at {
        let error = braces::unclosed(site.source, site.token(site.frame.brace), site.before(site.at));
        return site.insert(site.at, "}", error).sure();
    }
    let expected = match site.frame.place {
        _ if site.start < site.at => expectations(trials),
        _ if site.frame.awaits_while => vec![Expected::Word("while")],
        Place::File => vec![Expected::Variable, Expected::Class, Expected::Function, Expected::Word("main")],
        Place::Class => vec![Expected::Attribute, Expected::Method],
        Place::Enum => vec![Expected::Name],
        Place::Block => vec![Expected::Statement],
        Place::Switch => vec![Expected::Word("case"), Expected::Word("default")],
    };
    let message = GrammarMessage::Instead { any_of: &expected, found: token.seen() };
    let is_cut_off = site.start < site.at && site.starts_line(site.at);
    let error = site.error(if is_cut_off { site.gap(site.at) } else { token.span }, message);
    statement(site, error)
}

fn expectations(trials: &mut Trials) -> Vec<Expected> {
    let at = trials.site.at;
    let fitting = EXPECTATIONS.iter().filter(|(word, _)| trials.can_follow(at, word));
    let mut names: Vec<Expected> = fitting.map(|&(_, name)| name).collect();
    if let Some(operator) = names.iter().position(|&name| name == Expected::Operator) {
        names.truncate(operator + 1);
    }
    // A value can start in several of the other ways.
    names.truncate(if names.first() == Some(&Expected::Value) { 1 } else { 3 });
    names
}

/// A good statement outside any block.
pub fn misplaced_statement<'a>(trials: &mut Trials<'_, '_, 'a>) -> Option<Repair<'a>> {
    let site = trials.site;
    let message = match site.frame.place {
        Place::Block | Place::Enum => return None,
        Place::Switch => PlacementMessage::StatementBetweenCases,
        Place::Class => PlacementMessage::StatementInClass,
        Place::File => PlacementMessage::StatementAtTopLevel,
    };
    let end = statement_end(site);
    let statement = &site.tokens[site.start..end + usize::from(site.text(end) == "{")];
    let is_statement = end > site.at && trials.probe.reach(&Context::in_block(), statement) == statement.len();
    is_statement.then(|| whole(site, site.error_at(site.start, message)))
}

/// Leaves out the statement, with its blocks.
pub fn whole<'a>(site: &Site<'_, 'a>, error: Diagnostic) -> Repair<'a> {
    let mut end = statement_end(site);
    loop {
        if site.text(end) == "{" {
            end = site.closer(end).map_or(site.end(), |closer| closer + 1);
        }
        let goes_on = matches!(site.text(end), "else" | "catch" | "finally");
        match site.find(end, |index| matches!(site.text(index), "{" | ";")).filter(|_| goes_on) {
            Some(next) => end = next + usize::from(site.text(next) == ";"),
            None => break,
        }
    }
    until(site, end, error)
}

/// Leaves out the statement and all that follows it before `end`.
pub fn until<'a>(site: &Site<'_, 'a>, end: usize, error: Diagnostic) -> Repair<'a> {
    let stand_in = match site.frame.place {
        _ if site.frame.awaits_while => "while ( _ ) ;",
        Place::File | Place::Class => ";",
        Place::Enum => "_",
        Place::Block => "_ ;",
        Place::Switch => "case _ -> _ ;",
    };
    skipped(site, end, stand_in, error)
}

/// Leaves out the statement, but not the blocks that it controls.
pub fn statement<'a>(site: &Site<'_, 'a>, error: Diagnostic) -> Repair<'a> {
    let end = statement_end(site);
    if site.text(end) == "{" && end > site.start { header(site, end, error) } else { whole(site, error) }
}

/// Leaves out what precedes the block at `brace`, which is still read.
fn header<'a>(site: &Site<'_, 'a>, brace: usize, error: Diagnostic) -> Repair<'a> {
    let has = |word| (site.start..brace).any(|index| site.text(index) == word);
    let stand_in = match site.frame.place {
        _ if site.frame.awaits_while || has("switch") => return whole(site, error),
        Place::Block if has("while") || has("for") => "while ( _ )",
        Place::Block if has("if") || has("else") => "if ( _ )",
        Place::File if has("main") => "main",
        _ => return whole(site, error),
    };
    skipped(site, brace, stand_in, error)
}

fn skipped<'a>(site: &Site<'_, 'a>, end: usize, stand_in: &'static str, error: Diagnostic) -> Repair<'a> {
    let first = site.token(site.start);
    let span = if end > site.start { site.span(site.start..end) } else { Span::at(first.span.start) };
    let with = tokens_of(stand_in, site.before(end), span);
    Repair { range: site.start..end, with, error, trust: Trust::Skipped }
}

/// The index after the statement that holds the refused token, or that of the `{` of its block.
fn statement_end(site: &Site) -> usize {
    if site.frame.place == Place::Enum {
        return site.closer(site.frame.brace).unwrap_or(site.end());
    }
    let indent = site.token(site.start).indent;
    let mut is_in_for = site.head() == "for" || site.text(site.at) == "for";
    let mut index = site.at;
    while index < site.end() {
        let token = site.token(index);
        let is_new_statement = index > site.start && site.starts_line(index) && token.indent <= indent;
        match token.text {
            // Braces after these signs are no block, but a list from another language.
            "{" if matches!(site.before(index).text, "=" | "(" | "," | "]") && index > site.start => {
                index = site.closer(index).unwrap_or(index);
            }
            "{" if context::inner_place(site.frame.place, &site.tokens[site.start..index])
                .is_some_and(|place| place != Place::Enum) =>
            {
                index = site.closer(index).unwrap_or(site.end());
            }
            "{" => return index,
            "}" if index > site.start => return index,
            "}" => return index + 1,
            ")" if site.text(index + 1) != ";" => is_in_for = false,
            ";" if !is_in_for => return index + 1,
            _ if is_new_statement && token.is_word() => return index,
            _ => {}
        }
        index += 1;
    }
    site.end()
}
