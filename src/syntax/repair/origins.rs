//! The mended tokens as a text, and the way back from that text to the user's.

use crate::source::Span;
use crate::syntax::token::{Kind, Token};

/// Where each token of a mended text comes from.
pub struct Origins(Vec<Origin>);

struct Origin {
    /// Its offset in the mended text.
    start: u32,
    span: Span,
    is_hole: bool,
}

pub fn spell(tokens: &[Token]) -> (String, Origins) {
    let mut text = String::new();
    let mut origins = vec![Origin { start: 0, span: Span::default(), is_hole: false }];
    for token in tokens.iter().filter(|token| !token.text.is_empty()) {
        text.push(' ');
        origins.push(Origin { start: text.len() as u32, span: token.span, is_hole: token.kind == Kind::Hole });
        text.push_str(token.text);
    }
    (text, Origins(origins))
}

impl Origins {
    /// The user's text for whole tokens of the mended one.
    pub fn span(&self, mended: Span) -> Span {
        self.at(mended.start).span.to(self.at(mended.end).span)
    }

    pub fn is_hole(&self, mended: Span) -> bool {
        self.at(mended.start).is_hole
    }

    fn at(&self, offset: u32) -> &Origin {
        &self.0[self.0.partition_point(|origin| origin.start <= offset) - 1]
    }
}
