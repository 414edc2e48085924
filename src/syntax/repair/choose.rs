//! Which repair to make: the likeliest of those that let the parser go on.

use super::probe::Probe;
use super::site::{Repair, Site, Trust};
use super::{braces, guesses, habits, skip};
use crate::syntax::token::Token;

/// A guess is right if the parser then takes the rest of the line, within these numbers of tokens.
const LOOK_AHEAD: (usize, usize) = (5, 16);

/// Failing that, the best guess is kept if the parser takes this many tokens and ends the statement.
const LEAST_PROGRESS: usize = 3;

/// How many tokens the trials at one error may parse, since a statement can be of any length.
const BUDGET: usize = 40_000;

pub fn best<'a>(site: &Site<'_, 'a>, probe: &mut Probe) -> Repair<'a> {
    let mut trials = Trials { site, limit: probe.cost() + BUDGET, probe };
    trials
        .habit()
        .or_else(|| trials.line_end())
        .or_else(|| trials.guess())
        .unwrap_or_else(|| skip::last_resort(&mut trials))
}

pub struct Trials<'t, 's, 'a> {
    pub site: &'t Site<'s, 'a>,
    pub probe: &'t mut Probe,
    limit: usize,
}

impl<'a> Trials<'_, '_, 'a> {
    /// A known pattern needs little more proof than that it is past the error.
    fn habit(&mut self) -> Option<Repair<'a>> {
        let site = self.site;
        let found = habits::recognized(site).find(|repair| {
            repair.trust == Trust::Skipped || self.parses_up_to(repair, repair.range.end.max(site.at) + 1)
        });
        found.or_else(|| skip::misplaced_statement(self))
    }

    fn line_end(&mut self) -> Option<Repair<'a>> {
        let goal = self.next_line().min(self.site.at + LEAST_PROGRESS);
        guesses::semicolons_at_line_ends(self.site).find(|repair| self.parses_up_to(repair, goal))
    }

    fn guess(&mut self) -> Option<Repair<'a>> {
        let site = self.site;
        let goal = self.next_line().max(site.at + LOOK_AHEAD.0).min(site.tokens.len());
        let mut best = None;
        let mut furthest = site.at + LEAST_PROGRESS - 1;
        for repair in guesses::all(site) {
            let reach = self.reach(&repair, goal);
            if reach >= goal {
                return Some(guesses::with_hole_named(repair, self));
            }
            let ends_statement = |token: &Token| matches!(token.text, ";" | "{" | "}");
            let inserted = if repair.range.is_empty() { repair.with.as_slice() } else { &[] };
            if reach > furthest && site.tokens[site.at..reach].iter().chain(inserted).any(ends_statement) {
                (best, furthest) = (Some(repair), reach);
            }
        }
        best.map(|repair| guesses::with_hole_named(repair, self))
    }

    fn next_line(&self) -> usize {
        let at = self.site.at;
        (at + 1..at + LOOK_AHEAD.1).find(|&index| self.site.starts_line(index)).unwrap_or(at + LOOK_AHEAD.1)
    }

    fn parses_up_to(&mut self, repair: &Repair<'a>, goal: usize) -> bool {
        let goal = goal.min(self.site.tokens.len());
        self.reach(repair, goal) >= goal
    }

    /// The index of the first token refused after `repair`, looking no further than `goal`.
    fn reach(&mut self, repair: &Repair<'a>, goal: usize) -> usize {
        let Site { tokens, base, surplus, .. } = *self.site;
        let Repair { range, with, .. } = repair;
        let change = braces::balance_of(with) - braces::balance_of(&tokens[range.clone()]);
        let unbalances = change != 0 && change.signum() != -surplus.signum() && range.start < self.site.end();
        if unbalances || self.probe.cost() > self.limit {
            return 0;
        }
        let mut trial = [&tokens[base.at..range.start], with, &tokens[range.end..goal.max(range.end)]].concat();
        let edited = range.start - base.at + with.len();
        braces::withdraw_guesses(change, &mut trial[edited..]);
        self.probe.reach(base, &trial).checked_sub(edited).map_or(0, |further| range.end + further)
    }

    /// Whether `words` can stand before the token at `index`, whatever follows.
    pub fn can_follow(&mut self, index: usize, words: &'static str) -> bool {
        let site = self.site;
        let trial = [&site.tokens[site.base.at..index], &site.words(index, words)].concat();
        self.probe.cost() <= self.limit + BUDGET && self.probe.reach(site.base, &trial) == trial.len()
    }
}
