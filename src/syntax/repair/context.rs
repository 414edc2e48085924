//! What the parser knows between two statements, in a form that a few tokens can bring back.
//!
//! That is the open braces, and at each of them the number of `if` that could still take an `else`. Some braces are
//! [part of a statement](inner_place), such as a lambda's. No few tokens stand for what is open there, so a trial starts
//! before that statement.

use crate::syntax::token::{Kind, Token};

/// What a pair of braces holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Place {
    #[default]
    File,
    /// An interface too.
    Class,
    Enum,
    Block,
    Switch,
}

#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub place: Place,
    /// The index of the first token before the `{` that belongs to it.
    pub header: usize,
    /// The index of the `{`.
    pub brace: usize,
    /// Its last statement is a `do` whose `while` is still to come.
    pub awaits_while: bool,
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

enum Ahead {
    Point(usize),
    /// The tokens end inside these braces, which are part of a statement.
    InnerBraces(usize, Place),
    Nothing,
}

impl Context {
    /// The start of a block, whatever the file holds.
    pub fn in_block() -> Self {
        Self { at: 0, frame: Frame { place: Place::Block, ..Frame::default() }, outer: vec![Frame::default()] }
    }

    /// Moves to the last such point that is not after `limit`.
    pub fn advance(&mut self, tokens: &[Token], limit: usize) {
        while let Ahead::Point(end) = self.ahead(&tokens[..limit.max(self.at)]) {
            self.pass(tokens, end);
        }
    }

    /// Moves to the first such point that is not before `limit`.
    pub fn advance_past(&mut self, tokens: &[Token], limit: usize) {
        while self.at < limit.min(tokens.len()) {
            match self.ahead(tokens) {
                Ahead::Point(end) => self.pass(tokens, end),
                _ => self.at = tokens.len(),
            }
        }
    }

    /// The innermost braces of any kind around the token `index`, and where its statement starts in them.
    pub fn surroundings(&self, tokens: &[Token], index: usize) -> (Frame, usize) {
        let mut here = self.clone();
        loop {
            match here.ahead(&tokens[..index.max(here.at)]) {
                Ahead::Point(end) => here.pass(tokens, end),
                Ahead::InnerBraces(brace, place) => here.open(brace, place),
                Ahead::Nothing => return (here.frame, here.at),
            }
        }
    }

    fn ahead(&self, tokens: &[Token]) -> Ahead {
        let (mut parentheses, mut index) = (0, self.at);
        while let Some(token) = tokens.get(index) {
            match token.text {
                "{" if let Some(place) = inner_place(self.frame.place, &tokens[self.at..index]) => {
                    match closing_brace(&tokens[index..]) {
                        Some(length) if place == Place::Enum => return Ahead::Point(index + length + 1),
                        Some(length) => index += length,
                        None => return Ahead::InnerBraces(index, place),
                    }
                }
                "(" => parentheses += 1,
                ")" => parentheses -= 1,
                ";" if parentheses > 0 || self.frame.place == Place::Enum => {}
                "{" | "}" | ";" => return Ahead::Point(index + 1),
                _ => {}
            }
            index += 1;
        }
        Ahead::Nothing
    }

    fn pass(&mut self, tokens: &[Token], end: usize) {
        let (last, passed) = tokens[self.at..end].split_last().expect("a point follows a token");
        let mut depth = 0;
        let is_outside_braces = |token: &&Token| {
            depth += i32::from(token.text == "{") - i32::from(token.text == "}");
            depth == 0
        };
        let words: Vec<&str> = passed.iter().filter(is_outside_braces).map(|token| token.text).collect();
        let inherited = match self.frame.open_ifs {
            ifs if self.frame.awaits_while => ifs,
            ifs if words.contains(&"else") => ifs.saturating_sub(1),
            _ => 0,
        };
        self.frame.open_ifs = inherited + words.iter().filter(|&&word| word == "if").count();
        self.frame.awaits_while = false;
        match (last.text, self.frame.place) {
            ("{", _) if words.contains(&"class") => self.open(end - 1, Place::Class),
            ("{", Place::File) if declares("interface", passed) => self.open(end - 1, Place::Class),
            ("{", Place::Block) if switch_keyword(passed).is_some() => self.open(end - 1, Place::Switch),
            ("{", place) => {
                let is_in_body = matches!(place, Place::Block | Place::Switch);
                self.frame.awaits_while = is_in_body && words.last() == Some(&"do") && !words.contains(&"fun");
                self.open(end - 1, Place::Block);
            }
            ("}", _) if depth == 0 => self.frame = self.outer.pop().unwrap_or_default(),
            _ => {}
        }
        self.at = end;
    }

    fn open(&mut self, brace: usize, place: Place) {
        let inner = Frame { place, header: self.at, brace, ..Frame::default() };
        self.outer.push(std::mem::replace(&mut self.frame, inner));
        self.at = brace + 1;
    }

    /// Text that takes a new parser to this point.
    pub fn beginning(&self) -> String {
        let mut text = String::new();
        for (outer, inner) in self.outer.iter().zip(self.frames().skip(1)) {
            text += &outer.heads();
            text += match (outer.place, inner.place) {
                (_, Place::Class) => "class a{",
                (_, Place::Switch) => "switch(a){",
                (Place::File, _) => "main{",
                (Place::Class, _) => "a a(){",
                _ => "{",
            };
        }
        match self.frame {
            Frame { awaits_while: true, .. } => text + &self.frame.heads() + "{}",
            Frame { open_ifs: 0, .. } => text + ";",
            _ => text + &self.frame.heads() + ";",
        }
    }

    /// What ends the file here, a few words at a time. Each block gets a statement that may have returned.
    pub fn ending(&self) -> impl Iterator<Item = &'static str> {
        self.frames().rev().flat_map(|frame| {
            let closer = match frame.place {
                Place::File => "",
                Place::Class | Place::Enum => "}",
                Place::Block => "_ ; }",
                Place::Switch => "default -> _ ; }",
            };
            [if frame.awaits_while { "while ( _ ) ;" } else { "" }, closer]
        })
    }

    fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        self.outer.iter().chain([&self.frame])
    }
}

impl Frame {
    /// What starts its unfinished statement.
    fn heads(&self) -> String {
        let label = if self.place == Place::Switch { "default->" } else { "" };
        [label, &"if(a)".repeat(self.open_ifs), if self.awaits_while { "do" } else { "" }].concat()
    }
}

/// What the braces after `header` hold, if they are those of a lambda, a `switch` expression or an enum.
pub fn inner_place(outer: Place, header: &[Token]) -> Option<Place> {
    let (last, before) = header.split_last()?;
    if last.text == "->" {
        let is_of_case = outer == Place::Switch && before.iter().all(|token| token.text != "->");
        return (!is_of_case).then_some(Place::Block);
    }
    if outer == Place::File && declares("enum", header) {
        return Some(Place::Enum);
    }
    let before = &header[..switch_keyword(header)?];
    let is_value = match outer {
        Place::Block => !are_heads(before),
        Place::Switch => true,
        // It may be the name of a method.
        Place::File | Place::Class | Place::Enum => before.iter().any(|token| token.text == "="),
    };
    is_value.then_some(Place::Switch)
}

/// Whether `header` is that of an interface or an enum, as opposed to a variable of a class with that name.
fn declares(keyword: &str, header: &[Token]) -> bool {
    let mut words = header.iter().filter(|token| !token.is_modifier() && !token.text.is_empty());
    words.next().is_some_and(|first| first.text == keyword)
        && words.next().is_some_and(|name| matches!(name.kind, Kind::Name | Kind::Hole))
        && words.all(|token| token.text != "=")
}

/// The index of the keyword, if `header` ends with `switch (…)`.
fn switch_keyword(header: &[Token]) -> Option<usize> {
    let keyword = opening_parenthesis(header)?.checked_sub(1)?;
    (header[keyword].text == "switch" && (keyword == 0 || header[keyword - 1].text != "fun")).then_some(keyword)
}

/// Whether a statement comes next: there is only `else`, `if (…)`, `while (…)` and `for (…)`.
fn are_heads(mut tokens: &[Token]) -> bool {
    while let Some((last, before)) = tokens.split_last() {
        tokens = match opening_parenthesis(tokens).and_then(|open| tokens[..open].split_last()) {
            Some((keyword, before)) if matches!(keyword.text, "if" | "while" | "for") => before,
            _ if matches!(last.text, "else" | "") => before,
            _ => return false,
        };
    }
    true
}

/// The index of the partner of the last token, if that is a `)`.
fn opening_parenthesis(tokens: &[Token]) -> Option<usize> {
    tokens.last().filter(|last| last.text == ")")?;
    let mut depth = 0;
    tokens.iter().rposition(|token| {
        depth += i32::from(token.text == ")") - i32::from(token.text == "(");
        depth == 0
    })
}

/// The index of the partner of the first token, which is a `{`.
fn closing_brace(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth += i32::from(token.text == "{") - i32::from(token.text == "}");
        depth == 0
    })
}
