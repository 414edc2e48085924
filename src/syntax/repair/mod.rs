//! Syntax errors, found one at a time and mended, so that each gets one message and the rest can still be checked.
//!
//! Tree-sitter recovers well but explains badly, so it is only asked how far a list of tokens parses. At the first token
//! that it refuses, small edits are tried, the likeliest first. The one that lets it go on is reported and kept. If none
//! does, the statement is skipped. Each trial parses one statement and a few tokens more, whatever the size of the file.

mod braces;
mod choose;
mod context;
mod flaws;
mod guesses;
mod habits;
mod origins;
mod probe;
mod site;
mod skip;

use rustc_hash::FxHashSet;

pub use self::origins::Origins;

use self::braces::Braces;
use self::context::Context;
use self::flaws::Flaws;
use self::probe::Probe;
use self::site::{Repair, Site, Trust};
use super::token::{Kind, Token};
use crate::message::syntax::FileMessage;
use crate::message::{Diagnostic, codes};
use crate::source::{Source, Span};

/// How many tokens all trials together may parse, which is about a second's work.
const BUDGET: usize = 500_000;

/// How many tokens before the refused one a repair may edit, even if they end an earlier statement.
const LOOK_BACK: usize = 3;

/// The search for the next error parses stretches that grow from the first length to the second.
const STRIDES: (usize, usize) = (32, 2048);

/// A text that parses, made from one that does not.
pub struct Mended {
    pub text: String,
    pub origins: Origins,
    /// The parts of the user's text that were left out or guessed at.
    pub skipped: Vec<Span>,
}

/// Reports the syntax errors of `source`, none of which is before the offset `sound_until`.
pub fn mend(source: &Source, sound_until: u32, diagnostics: &mut Vec<Diagnostic>) -> Mended {
    let mut probe = Probe::new();
    let (mut tokens, flaws) = flaws::tokens(source, &mut probe, diagnostics);
    let braces = if flaws.is_cut_short { Braces::default() } else { Braces::balance(source, &mut tokens) };
    let sound_until = sound_until.min(flaws.first).min(braces.first_change());
    let mut mender = Mender {
        source,
        tokens,
        probe,
        braces,
        flaws,
        base: Context::default(),
        last_skip: None,
        misused_words: FxHashSet::default(),
        diagnostics,
    };
    mender.run(sound_until);

    let Mender { tokens, braces, flaws, .. } = mender;
    diagnostics.extend(braces.into_errors());
    let (text, origins) = origins::spell(&tokens);
    Mended { text, origins, skipped: merged(flaws.skipped) }
}

fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort();
    spans.dedup_by(|next, kept| {
        let overlaps = next.start <= kept.end;
        if overlaps {
            *kept = kept.to(*next);
        }
        overlaps
    });
    spans
}

struct Mender<'a, 'd> {
    source: &'a Source,
    /// The last one is [`Kind::End`].
    tokens: Vec<Token<'a>>,
    probe: Probe,
    braces: Braces,
    flaws: Flaws,
    /// Everything before it is settled.
    base: Context,
    /// The index after the last skipped statement, and its message.
    last_skip: Option<(usize, String)>,
    /// Reserved words that were already reported as names.
    misused_words: FxHashSet<&'a str>,
    diagnostics: &'d mut Vec<Diagnostic>,
}

impl<'a> Mender<'a, '_> {
    fn run(&mut self, sound_until: u32) {
        let mut parsed = self.tokens.partition_point(|token| token.span.end < sound_until).saturating_sub(LOOK_BACK);
        while let Some(at) = self.next_error(parsed) {
            self.base.advance(&self.tokens, at.saturating_sub(LOOK_BACK));
            if self.flaws.is_cut_short && self.tokens[at].kind == Kind::End {
                return self.give_up(at);
            }
            if self.probe.cost() > BUDGET {
                self.diagnostics.push(Diagnostic::new(
                    self.source,
                    self.tokens[at].span,
                    FileMessage::TooManySyntaxErrors,
                ));
                return self.give_up(at);
            }
            let site = Site::new(self.source, &self.tokens, &self.base, at, self.braces.surplus(), &self.misused_words);
            let repair = choose::best(&site, &mut self.probe);
            let statement = site.start;
            parsed = repair.range.start.min(at);
            self.apply(repair, statement, at);
        }
    }

    /// The index of the first token that the grammar refuses, given that it takes the first `parsed`.
    fn next_error(&mut self, mut parsed: usize) -> Option<usize> {
        let mut stride = STRIDES.0;
        loop {
            self.base.advance(&self.tokens, parsed.saturating_sub(LOOK_BACK));
            if let Some(at) = self.error_in_long_statement(parsed, stride) {
                return Some(at);
            }
            let mut end = self.base.clone();
            end.advance_past(&self.tokens, parsed + stride);
            if !self.probe.parses_between(&self.base, &end, &self.tokens) {
                self.probe.add_cost((end.at - self.base.at) / 8);
                if let Some(at) = self.refused_before(end.at) {
                    return Some(at);
                }
            }
            if end.at == self.tokens.len() {
                return None;
            }
            (parsed, stride) = (end.at, STRIDES.1.min(stride * 2));
        }
    }

    /// A stretch runs to the end of a statement, which in a file without `;` is far past the next error.
    fn error_in_long_statement(&mut self, parsed: usize, mut stride: usize) -> Option<usize> {
        let ends_statement = |token: &Token| matches!(token.text, ";" | "{" | "}");
        while stride < STRIDES.1 && !self.tokens.get(parsed + stride..parsed + 4 * stride)?.iter().any(ends_statement) {
            if let Some(at) = self.refused_before(parsed + stride) {
                return Some(at);
            }
            stride *= 4;
        }
        None
    }

    fn refused_before(&mut self, end: usize) -> Option<usize> {
        Some(self.base.at + self.probe.reach(&self.base, &self.tokens[self.base.at..end])).filter(|&at| at < end)
    }

    fn apply(&mut self, repair: Repair<'a>, statement: usize, at: usize) {
        let Repair { range, with, error, trust } = repair;
        let is_follow_on = self.is_follow_on(&error, statement, at);
        if trust != Trust::Sure || is_follow_on {
            self.mark_unreliable(statement.min(range.start), range.end.max(at + 1), trust);
        }
        let after = range.start + with.len();
        if trust == Trust::Skipped {
            self.last_skip = Some((after, error.message.clone()));
        }
        if !is_follow_on {
            self.diagnostics.push(error);
        }
        let change = braces::balance_of(&with) - braces::balance_of(&self.tokens[range.clone()]);
        self.braces.forget(&self.tokens[range.clone()], &with);
        self.tokens.splice(range, with);
        self.braces.note_change(change, &mut self.tokens[after..]);
        // Moving the later tokens costs something too.
        self.probe.add_cost(self.tokens.len() / 1024);
    }

    /// Whether this error most likely comes from a mistake that already has its message.
    fn is_follow_on(&mut self, error: &Diagnostic, statement: usize, at: usize) -> bool {
        let line = self.source.position(error.offset()).line;
        let repeats_skip = self.last_skip.as_ref().is_some_and(|(after, message)| {
            let is_more_of_the_same = *message == error.message && error.code != codes::UNEXPECTED;
            *after == statement && (is_more_of_the_same || self.tokens[after - 1].line == self.tokens[at].line)
        });
        let repeats_word =
            error.code == codes::RESERVED_WORD && !self.misused_words.insert(self.source.slice(error.primary.span));
        repeats_skip || repeats_word || self.flaws.garbled_lines.contains(&line)
    }

    /// Marks the tokens from `start` to `end` as unreliable, and the rest of their statement unless it was skipped.
    fn mark_unreliable(&mut self, start: usize, end: usize, trust: Trust) {
        let mut last = end - 1;
        let goes_on = |last: usize| {
            let token = &self.tokens[last];
            !matches!(token.text, ";" | "{" | "}")
                && self.tokens.get(last + 1).is_some_and(|next| next.line == token.line)
        };
        while trust != Trust::Skipped && goes_on(last) {
            last += 1;
        }
        self.flaws.skipped.push(self.tokens[start].span.to(self.tokens[last].span));
    }

    /// Drops the statement that holds the token `at`, and everything after it.
    fn give_up(&mut self, at: usize) {
        self.base.advance(&self.tokens, at);
        let first = self.tokens[self.base.at];
        self.flaws.skipped.push(Span::new(first.span.start, self.source.text().len() as u32));
        self.braces.forget(&self.tokens[self.base.at..], &[]);
        self.tokens.truncate(self.base.at);
        self.tokens
            .extend(self.base.ending().flat_map(|words| site::tokens_of(words, &first, Span::at(first.span.start))));
    }
}
