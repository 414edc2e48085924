//! The surroundings of a refused token, and the repairs that can be made there.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::context::{Context, Frame};
use crate::message::{Diagnostic, Message};
use crate::source::{Source, Span};
use crate::syntax::token::{Kind, Token, word_kind};

/// Tokens to put in the place of others, and what to tell the user.
pub struct Repair<'a> {
    pub range: Range<usize>,
    pub with: Vec<Token<'a>>,
    pub error: Diagnostic,
    pub trust: Trust,
}

/// How well the repaired statement stands for what was meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trust {
    /// Well enough for the checker to report its mistakes.
    Sure,
    Guessed,
    Skipped,
}

impl Repair<'_> {
    pub fn sure(self) -> Self {
        Self { trust: Trust::Sure, ..self }
    }
}

pub struct Site<'s, 'a> {
    pub source: &'a Source,
    pub tokens: &'s [Token<'a>],
    /// Where trials start. No repair edits a token before it.
    pub base: &'s Context,
    /// The index of the refused token.
    pub at: usize,
    /// The index after the last `;`, `{` or `}` that ended or opened something.
    pub start: usize,
    /// The innermost open braces.
    pub frame: Frame,
    /// How many more `{` than `}` the file has.
    pub surplus: isize,
    pub misused_words: &'s FxHashSet<&'a str>,
}

impl<'s, 'a> Site<'s, 'a> {
    pub fn new(
        source: &'a Source,
        tokens: &'s [Token<'a>],
        base: &'s Context,
        at: usize,
        surplus: isize,
        misused_words: &'s FxHashSet<&'a str>,
    ) -> Self {
        let (frame, start) = base.surroundings(tokens, at);
        let start = (start..at).find(|&index| !tokens[index].text.is_empty()).unwrap_or(at);
        Self { source, tokens, base, at, start, frame, surplus, misused_words }
    }

    /// The end of the file for any index out of range, so that a pattern can look around freely.
    pub fn token(&self, index: usize) -> &'s Token<'a> {
        &self.tokens[index.min(self.end())]
    }

    pub fn text(&self, index: usize) -> &'a str {
        self.token(index).text
    }

    /// The index `distance` tokens before the refused one, or one out of range if that is in an earlier statement.
    pub fn back(&self, distance: usize) -> usize {
        self.at.checked_sub(distance).filter(|&index| index >= self.start).unwrap_or(self.tokens.len())
    }

    /// The index of [`Kind::End`].
    pub fn end(&self) -> usize {
        self.tokens.len() - 1
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        self.token(range.start).span.to(self.token(range.end - 1).span)
    }

    /// The last token before `index` that has a text.
    pub fn before(&self, index: usize) -> &'s Token<'a> {
        self.tokens[..index].iter().rfind(|token| !token.text.is_empty()).unwrap_or(self.token(index))
    }

    /// Where a token that is missing before `index` belongs.
    pub fn gap(&self, index: usize) -> Span {
        Span::at(if index == 0 { self.tokens[0].span.start } else { self.before(index).span.end })
    }

    pub fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.token(index - 1).line < self.token(index).line
    }

    /// The index of the first token from `from` on that is wanted, unless a `;` or a brace comes first.
    pub fn find(&self, from: usize, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let stops = |index: usize| wanted(index) || matches!(self.text(index), ";" | "{" | "}");
        (from..self.tokens.len()).find(|&index| stops(index)).filter(|&index| wanted(index))
    }

    /// The index of the bracket that closes the one at `open`. Only braces are followed past a `;` or a brace.
    pub fn closer(&self, open: usize) -> Option<usize> {
        let opener = self.text(open);
        let closer = closer_of(opener)?;
        let mut depth = 0;
        let within = |&index: &usize| opener == "{" || !matches!(self.text(index), ";" | "{" | "}");
        (open..self.end()).take_while(within).find(|&index| {
            depth += i32::from(self.text(index) == opener) - i32::from(self.text(index) == closer);
            depth == 0
        })
    }

    /// The index of the `{` that the brace at `close` closes.
    pub fn opener(&self, close: usize) -> Option<usize> {
        let mut depth = 0;
        (0..=close).rfind(|&index| {
            depth += i32::from(self.text(index) == "}") - i32::from(self.text(index) == "{");
            depth == 0
        })
    }

    /// The indices of the statement's `(` and `[` that are still open before `index`, the outermost first.
    pub fn open_groups(&self, index: usize) -> Vec<usize> {
        let mut open = vec![];
        for earlier in self.start..index {
            match self.text(earlier) {
                "(" | "[" => open.push(earlier),
                ")" | "]" => drop(open.pop()),
                _ => {}
            }
        }
        open
    }

    /// The word before the outermost open parenthesis, such as `if`.
    pub fn head(&self) -> &'a str {
        self.open_groups(self.at).first().map_or("", |&open| self.before(open).text)
    }

    /// The index of the `if`, `while` or `for` whose parentheses close just before `index`.
    pub fn head_ending_at(&self, index: usize) -> Option<usize> {
        let open = *self.open_groups(index.checked_sub(1)?).last().filter(|_| self.text(index - 1) == ")")?;
        open.checked_sub(1).filter(|&keyword| matches!(self.text(keyword), "if" | "while" | "for"))
    }

    /// The index of the statement's first token that is not a modifier.
    pub fn after_modifiers(&self) -> usize {
        (self.start..self.at).find(|&index| !self.token(index).is_modifier()).unwrap_or(self.at)
    }

    /// New tokens for the gap before `index`.
    pub fn words(&self, index: usize, words: &'static str) -> Vec<Token<'a>> {
        tokens_of(words, self.before(index), self.gap(index))
    }

    pub fn error<'m>(&self, span: Span, message: impl Into<Message<'m>>) -> Diagnostic {
        Diagnostic::new(self.source, span, message)
    }

    /// A message about some tokens.
    pub fn error_in<'m>(&self, range: Range<usize>, message: impl Into<Message<'m>>) -> Diagnostic {
        self.error(self.span(range), message)
    }

    /// A message about one token.
    pub fn error_at<'m>(&self, index: usize, message: impl Into<Message<'m>>) -> Diagnostic {
        self.error(self.token(index).span, message)
    }

    pub fn rewrite(&self, range: Range<usize>, parts: &[&[Token<'a>]], error: Diagnostic) -> Repair<'a> {
        Repair { range, with: parts.concat(), error, trust: Trust::Guessed }
    }

    pub fn insert(&self, index: usize, words: &'static str, error: Diagnostic) -> Repair<'a> {
        self.rewrite(index..index, &[&self.words(index, words)], error)
    }

    /// Replaces the tokens that `message` is about.
    pub fn respell<'m>(&self, range: Range<usize>, words: &'static str, message: impl Into<Message<'m>>) -> Repair<'a> {
        self.replace(range.clone(), words, self.error_in(range, message))
    }

    pub fn replace(&self, range: Range<usize>, words: &'static str, error: Diagnostic) -> Repair<'a> {
        let with = tokens_of(words, self.token(range.start), self.span(range.clone()));
        self.rewrite(range, &[&with], error)
    }
}

pub fn closer_of(opener: &str) -> Option<&'static str> {
    match opener {
        "(" => Some(")"),
        "[" => Some("]"),
        "{" => Some("}"),
        _ => None,
    }
}

/// Tokens from words with spaces between them, on the line of `neighbour`. The word `_` is a hole.
pub fn tokens_of<'a>(words: &'a str, neighbour: &Token, span: Span) -> Vec<Token<'a>> {
    let token = |text: &'a str| {
        let kind = match text.as_bytes()[0] {
            b'_' => Kind::Hole,
            b'0' => Kind::Number,
            b'a'..=b'z' => word_kind(text),
            _ => Kind::Sign,
        };
        Token { text, span, kind, line: neighbour.line, indent: neighbour.indent }
    };
    words.split_whitespace().map(token).collect()
}
