//! Mistakes that come from knowing Java, C or Python. Each rule recognizes one, and repairs it.

mod arrays;
mod blocks;
mod declarations;
mod expressions;
mod functions;
mod java;
mod statements;
mod switches;

use super::site::{Repair, Site};

type Rule = for<'a> fn(&Site<'_, 'a>) -> Option<Repair<'a>>;

/// The repairs of the rules that match here.
pub fn recognized<'a>(site: &Site<'_, 'a>) -> impl Iterator<Item = Repair<'a>> {
    let topics = [
        java::RULES,
        switches::RULES,
        blocks::RULES,
        functions::RULES,
        arrays::RULES,
        declarations::RULES,
        statements::RULES,
        expressions::RULES,
    ];
    topics.into_iter().flatten().filter_map(|rule| rule(site))
}
