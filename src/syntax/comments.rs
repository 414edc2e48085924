//! The comments that belong to a declaration.

use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::source::Source;

pub struct Comments<'a> {
    source: &'a Source,
    /// Those of the lines that have a comment, or follow one.
    tokens: Vec<Token<'a>>,
}

impl<'a> Comments<'a> {
    pub fn of(source: &'a Source) -> Self {
        let mut tokens = Vec::<Token>::new();
        if !source.text().contains("//") && !source.text().contains("/*") {
            return Self { source, tokens };
        }
        let (mut settled, mut last_wanted_line) = (0, 0);
        for token in Lexer::new(source.text()).with_comments() {
            if tokens.last().is_some_and(|last| last.line != token.line) {
                tokens.truncate(settled);
            }
            if token.kind == Kind::Comment {
                last_wanted_line = source.position(token.span.end).line + 1;
            }
            tokens.push(token);
            if token.line <= last_wanted_line {
                settled = tokens.len();
            }
        }
        Self { source, tokens }
    }

    /// Those that have the lines just above a declaration to themselves, if it is the first on its own line.
    pub fn above(&self, offset: u32) -> Vec<&'a str> {
        let (mut before, mut line) = (&self.tokens[..self.index_at(offset)], self.line(offset));
        while let [rest @ .., token] = before
            && token.line == line
            && !matches!(token.text, "{" | ";")
        {
            before = rest;
        }
        let mut comments = vec![];
        while let [rest @ .., comment] = before
            && is_comment(comment)
            && self.line(comment.span.end) + 1 == line
            && rest.last().is_none_or(|token| self.line(token.span.end) < comment.line)
        {
            (before, line) = (rest, comment.line);
            comments.push(comment.text);
        }
        comments.reverse();
        comments
    }

    /// The one that follows, on its line, the `;` of the declaration at `offset`.
    pub fn after(&self, offset: u32) -> Option<&'a str> {
        const MOST_TOKENS: usize = 64;
        let rest = self.tokens[self.index_at(offset)..].iter().take(MOST_TOKENS);
        let mut rest = rest.take_while(|token| token.line == self.line(offset)).skip_while(|token| token.text != ";");
        rest.nth(1).filter(|token| is_comment(token)).map(|token| token.text)
    }

    fn index_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }

    fn line(&self, offset: u32) -> u32 {
        self.source.position(offset).line
    }
}

/// A `#!` line is none.
fn is_comment(token: &Token) -> bool {
    token.kind == Kind::Comment && token.text.starts_with('/')
}
