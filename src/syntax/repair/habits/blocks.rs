//! Blocks as other languages start and end them.

use super::Rule;
use crate::message::syntax::{Foreign, StatementHabit};
use crate::syntax::repair::braces;
use crate::syntax::repair::context::Place;
use crate::syntax::repair::site::{Repair, Site};
use crate::syntax::repair::skip;

pub const RULES: &[Rule] =
    &[indented_block, colon_for_block, word_before_block, semicolon_before_block, semicolon_before_else];

/// `if a < b:` or `def f(x):`, then indented lines. What they hold is as likely to be Python, so all of it is left out.
fn indented_block<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let (first, keyword) = (site.token(site.start), site.text(site.after_modifiers()));
    let body = site.find(site.start + 1, |index| site.starts_line(index)).filter(|&body| body >= site.at)?;
    let has_colon = site.text(body - 1) == ":";
    let is_header = match keyword {
        "if" | "elif" | "else" | "while" | "for" | "def" => has_colon,
        "class" | "main" | "fun" | "method" => has_colon || (site.at == body && site.surplus == 0),
        _ => false,
    };
    if !is_header || site.token(body).indent <= first.indent || site.text(body) == "{" {
        return None;
    }
    let is_part = |index: usize| {
        let token = site.token(index);
        let goes_on = token.indent == first.indent && matches!(token.text, "elif" | "else");
        !site.starts_line(index) || token.indent > first.indent || goes_on
    };
    let end = (body..site.end()).find(|&index| !is_part(index)).unwrap_or(site.end());
    if braces::balance_of(&site.tokens[body..end]) != 0 {
        return None;
    }
    let header_end = body - usize::from(has_colon);
    let kawa_header = match keyword {
        "def" if site.text(site.start + 1) == "main" => "main".into(),
        "def" if site.frame.place == Place::Class => format!("method void {}(...)", site.text(site.start + 1)),
        "def" => format!("fun {}(...)", site.text(site.start + 1)),
        "if" | "elif" | "while" | "for" if site.start + 1 < header_end => {
            let is_enclosed = site.closer(site.start + 1) == Some(header_end - 1) && site.text(site.start + 1) == "(";
            let head = site.source.excerpt(site.span(site.start + 1..header_end));
            let keyword = if keyword == "elif" { "else if" } else { keyword };
            if is_enclosed { format!("{keyword} {head}") } else { format!("{keyword} ({head})") }
        }
        _ => site.source.excerpt(site.span(site.start..header_end)),
    };
    Some(skip::until(site, end, site.error_at(body - 1, StatementHabit::IndentedBlock { kawa_header })))
}

/// `if (a < b):`
fn colon_for_block<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let follows_head = site.head_ending_at(site.at).is_some() || site.text(site.back(1)) == "else";
    (site.text(site.at) == ":" && follows_head)
        .then(|| site.respell(site.at..site.at + 1, "", StatementHabit::ColonBeforeBlock))
}

/// `if (a) then`, and `while (a) do` unless a block follows
fn word_before_block<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let is_match = |&word: &usize| matches!(site.text(word), "then" | "do") && site.head_ending_at(word).is_some();
    let word = [site.back(1), site.back(2)].into_iter().find(is_match)?;
    Some(site.respell(word..word + 1, "", Foreign::Needless).sure())
}

/// `if (a); { } else`. By then the `;` is too far back to be edited.
fn semicolon_before_block<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let closer = site.at.checked_sub(1).filter(|&closer| site.text(site.at) == "else" && site.text(closer) == "}")?;
    let open = site.opener(closer).filter(|&open| open >= 2)?;
    let semicolon = site.token(open - 1);
    let first = (0..open - 1).rev().take_while(|&index| !matches!(site.text(index), ";" | "{" | "}")).last()?;
    let is_if = site.text(first + usize::from(site.text(first) == "else")) == "if" && site.text(open - 2) == ")";
    let error = site.error(semicolon.span, StatementHabit::SemicolonBeforeBlock);
    (is_if && semicolon.text == ";").then(|| site.replace(site.at..site.at + 1, "if ( _ )", error))
}

/// `if (a) { }; else`
fn semicolon_before_else<'a>(site: &Site<'_, 'a>) -> Option<Repair<'a>> {
    let semicolon = site.at.checked_sub(1).filter(|&index| index > site.base.at)?;
    let is_match =
        site.text(site.at) == "else" && site.text(semicolon) == ";" && matches!(site.text(semicolon - 1), "}" | ";");
    is_match.then(|| site.respell(semicolon..site.at, "", StatementHabit::SemicolonBeforeElse).sure())
}
