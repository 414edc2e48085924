//! What the parser knows between two statements, in a form that a few tokens can bring back.
//!
//! That is the open braces, and at each of them the number of `if` that could still take an `else`.

use crate::syntax::token::Token;

/// What a pair of braces holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Place {
    #[default]
    File,
    Class,
    Block,
}

#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub place: Place,
    /// The index of the first token before the `{` that belongs to it.
    pub header: usize,
    /// The index of the `{`.
    pub brace: usize,
    open_ifs: usize,
}

/// A point just after a `;`, a `{` or a `}`, or an end of the file.
#[derive(Clone, Default)]
pub struct Context {
    /// The index of the next token.
    pub at: usize,
    pub frame: Frame,
    outer: Vec<Frame>,
}

impl Context {
    /// The start of a block, whatever the file holds.
    pub fn in_block() -> Self {
        Self { at: 0, frame: Frame { place: Place::Block, ..Frame::default() }, outer: vec![Frame::default()] }
    }

    /// Moves to the last such point that is not after `limit`.
    pub fn advance(&mut self, tokens: &[Token], limit: usize) {
        while let Some(end) = self.next_point(&tokens[..limit.max(self.at)]) {
            self.pass(tokens, end);
        }
    }

    /// Moves to the first such point that is not before `limit`.
    pub fn advance_past(&mut self, tokens: &[Token], limit: usize) {
        while self.at < limit.min(tokens.len()) {
            match self.next_point(tokens) {
                Some(end) => self.pass(tokens, end),
                None => self.at = tokens.len(),
            }
        }
    }

    fn next_point(&self, tokens: &[Token]) -> Option<usize> {
        let mut parentheses = 0;
        let ends = |token: &Token| {
            parentheses += i32::from(token.text == "(") - i32::from(token.text == ")");
            matches!(token.text, "{" | "}") || (token.text == ";" && parentheses <= 0)
        };
        tokens[self.at..].iter().position(ends).map(|last| self.at + last + 1)
    }

    fn pass(&mut self, tokens: &[Token], end: usize) {
        let passed = &tokens[self.at..end];
        let count = |word| passed.iter().filter(|token| token.text == word).count();
        let inherited = if count("else") > 0 { self.frame.open_ifs.saturating_sub(1) } else { 0 };
        self.frame.open_ifs = inherited + count("if");
        match tokens[end - 1].text {
            "{" => {
                let place = if count("class") > 0 { Place::Class } else { Place::Block };
                let inner = Frame { place, header: self.at, brace: end - 1, open_ifs: 0 };
                self.outer.push(std::mem::replace(&mut self.frame, inner));
            }
            "}" => self.frame = self.outer.pop().unwrap_or_default(),
            _ => {}
        }
        self.at = end;
    }

    /// Text that takes a new parser to this point.
    pub fn beginning(&self) -> String {
        let mut text = String::new();
        for (outer, inner) in self.outer.iter().zip(self.frames().skip(1)) {
            text += &"if(a)".repeat(outer.open_ifs);
            text += match (outer.place, inner.place) {
                (_, Place::Class) => "class a{",
                (Place::File, _) => "main{",
                (Place::Class, _) => "a a(){",
                (Place::Block, _) => "{",
            };
        }
        text + &"if(a)".repeat(self.frame.open_ifs) + ";"
    }

    /// What ends the file here, a brace at a time. Each block gets a statement that may have returned.
    pub fn ending(&self) -> impl Iterator<Item = &'static str> {
        self.frames().rev().map(|frame| match frame.place {
            Place::File => "",
            Place::Class => "}",
            Place::Block => "_ ; }",
        })
    }

    fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        self.outer.iter().chain([&self.frame])
    }
}
