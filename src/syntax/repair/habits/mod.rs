//! Mistakes that come from knowing Java, C or Python. Each rule recognizes one, and says how Kawa writes it.

mod arrays;
mod blocks;
mod declarations;
mod expressions;
mod functions;
mod statements;

use std::ops::Range;

pub use self::declarations::pointer_error;

use super::site::{Repair, Site};
use crate::message::Diagnostic;
use crate::syntax::codes;

type Rule = for<'a> fn(&Site<'_, 'a>) -> Option<Repair<'a>>;

/// The repairs of the rules that match here.
pub fn recognized<'a>(site: &Site<'_, 'a>) -> impl Iterator<Item = Repair<'a>> {
    let topics =
        [blocks::RULES, functions::RULES, arrays::RULES, declarations::RULES, statements::RULES, expressions::RULES];
    topics.into_iter().flatten().filter_map(|rule| rule(site))
}

fn habit(site: &Site, range: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::HABIT, site.span(range), message)
}

/// For tokens that Kawa spells as `words`.
fn respelled<'a>(
    site: &Site<'_, 'a>,
    range: Range<usize>,
    words: &'static str,
    message: impl Into<String>,
) -> Repair<'a> {
    let error = habit(site, range.clone(), message).help(format!("write `{words}`"));
    site.replace(range.clone(), words, error.edit(site.span(range), words))
}

/// The user's text for some tokens, to quote in a message.
fn quoted(site: &Site, range: Range<usize>) -> String {
    site.source.excerpt(site.span(range))
}

/// The user's text for some tokens, to move in a fix.
fn written<'a>(site: &Site<'_, 'a>, range: Range<usize>) -> &'a str {
    site.source.slice(site.span(range))
}
