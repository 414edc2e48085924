//! Where the user is typing, in a statement that is most often unfinished.

use super::Analysis;
use crate::source::Span;
use crate::syntax::lexer::Lexer;
use crate::syntax::token::{Flaw, Kind, Token};
use crate::typed::Program;

pub struct Cursor<'a> {
    analysis: &'a Analysis,
    /// What has been typed of the word at the cursor, which may be nothing.
    pub word: Span,
    /// The tokens of the statement or declaration up to that word, without comments.
    pub before: Vec<Token<'a>>,
    pub within: Option<CommentOrLiteral>,
    /// How many `{` are open.
    pub depth: usize,
    /// Whether the innermost of them is that of a `switch`.
    pub is_among_cases: bool,
    /// How many `;` the head of a three-part `for` still needs.
    semicolons_due: usize,
}

/// What the cursor is in, where no name can be typed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CommentOrLiteral {
    Comment,
    String,
    Number,
}

/// A `(` or `[` that is not closed before the cursor.
pub struct Bracket {
    /// In [`Cursor::before`].
    pub index: usize,
    /// Those that stand directly in it.
    pub commas: usize,
}

/// How many of these tokens are a list of type arguments, if they start with a whole one.
pub fn type_arguments_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "<" => depth += 1,
            ">" | ">>" | ">>>" => depth -= token.text.len() as isize,
            "<>" if index == 0 => return 1,
            _ if index > 0 && (token.is_word() || matches!(token.text, "," | "[" | "]" | "?")) => {}
            _ => return 0,
        }
        if depth <= 0 {
            return if index > 0 { index + 1 } else { 0 };
        }
    }
    0
}

impl<'a> Cursor<'a> {
    pub fn new(analysis: &'a Analysis, offset: u32) -> Self {
        let line = analysis.line(offset);
        let mut cursor = Self {
            analysis,
            word: Span::at(offset),
            before: vec![],
            within: None,
            depth: 0,
            is_among_cases: false,
            semicolons_due: 0,
        };
        let mut outer = vec![];
        for token in Lexer::new(&analysis.source.text()[..offset as usize]).with_comments() {
            let is_at_cursor = token.span.end == offset;
            cursor.within = match token.kind {
                // Such a string goes on to the end of its line, whatever the lexer makes of its last signs.
                Kind::Flawed(Flaw::OpenString) if token.line == line => Some(CommentOrLiteral::String),
                Kind::Flawed(Flaw::OpenComment) => Some(CommentOrLiteral::Comment),
                Kind::Comment if is_at_cursor && !token.text.starts_with("/*") => Some(CommentOrLiteral::Comment),
                Kind::Number | Kind::Flawed(Flaw::Number) if is_at_cursor => Some(CommentOrLiteral::Number),
                _ => None,
            };
            match (token.kind, token.text) {
                _ if cursor.within.is_some() => break,
                _ if token.is_word() && is_at_cursor => cursor.word = token.span,
                (Kind::Comment, _) => {}
                (_, ";") if cursor.semicolons_due > 0 => {
                    cursor.semicolons_due -= 1;
                    cursor.before.push(token);
                }
                (_, sign @ (";" | "{" | "}")) => {
                    if sign == "{" {
                        outer.push(cursor.is_among_cases);
                        cursor.is_among_cases = cursor.follows_switch_head();
                    } else if sign == "}" {
                        cursor.is_among_cases = outer.pop().unwrap_or_default();
                    }
                    cursor.depth = outer.len();
                    cursor.before.clear();
                    cursor.semicolons_due = 0;
                }
                (_, text) => {
                    match text {
                        "for" => cursor.semicolons_due = 2,
                        "in" => cursor.semicolons_due = 0,
                        _ => {}
                    }
                    cursor.before.push(token);
                }
            }
        }
        cursor
    }

    /// Whether `before` ends with `switch (…)`, as opposed to the header of a method or function of that name.
    fn follows_switch_head(&self) -> bool {
        let mut depth = 0;
        let open = self.before.iter().rposition(|token| {
            depth += i32::from(token.text == ")") - i32::from(token.text == "(");
            depth == 0
        });
        match &self.before[..open.unwrap_or_default()] {
            [.., word, _] if word.is_word() && !matches!(word.text, "return" | "else" | "in") => false,
            before => before.last().is_some_and(|keyword| keyword.text == "switch"),
        }
    }

    /// The `<…>` of the method or function whose header is being typed.
    pub fn type_parameter_list(&self) -> &[Token<'a>] {
        let is_modifier = |it: &&Token| it.is_modifier() || matches!(it.text, "method" | "default");
        let rest = match &self.before[self.before.iter().take_while(is_modifier).count()..] {
            [keyword, _, rest @ ..] if keyword.text == "fun" => rest,
            rest => rest,
        };
        &rest[..type_arguments_length(rest)]
    }

    pub fn type_parameters(&self) -> Vec<&'a str> {
        let mut depth = 0;
        let names = self.type_parameter_list().windows(2).filter(|pair| {
            depth += pair[0].text.matches('<').count() as isize - pair[0].text.matches('>').count() as isize;
            depth == 1 && matches!(pair[0].text, "<" | ",")
        });
        names.map(|pair| pair[1].text).collect()
    }

    /// Those of the lambda whose body starts at the cursor.
    pub fn lambda_parameters(&self) -> Vec<&'a str> {
        match &self.before[..] {
            [head @ .., arrow] if arrow.text == "->" && !self.is_among_cases => match head {
                [.., name] if name.is_word() => vec![name.text],
                _ => {
                    let list = &head[head.iter().rposition(|it| it.text == "(").unwrap_or(head.len())..];
                    let names = list.windows(2).filter(|pair| pair[0].is_word() && matches!(pair[1].text, "," | ")"));
                    names.map(|pair| pair[0].text).collect()
                }
            },
            _ => vec![],
        }
    }

    /// The outermost first.
    pub fn open_brackets(&self) -> Vec<Bracket> {
        let mut open: Vec<Bracket> = vec![];
        let mut type_arguments = 0..0;
        for (index, token) in self.before.iter().enumerate() {
            match (token.text, open.last_mut()) {
                _ if type_arguments.contains(&index) => {}
                ("new", _) => {
                    let length = type_arguments_length(self.before.get(index + 2..).unwrap_or_default());
                    type_arguments = index + 2..index + 2 + length;
                }
                ("(" | "[", _) => open.push(Bracket { index, commas: 0 }),
                (")" | "]", _) => _ = open.pop(),
                (",", Some(innermost)) => innermost.commas += 1,
                _ => {}
            }
        }
        open
    }

    /// Asks about the program as it stands. If its repair lost this place, asks about one that is finished here.
    pub fn ask<T>(&self, question: impl Fn(&Program) -> Option<T>) -> Option<T> {
        question(&self.analysis.program).or_else(|| question(&self.finished().program))
    }

    pub fn finished(&self) -> Analysis {
        self.analysis.with_text(self.finished_text())
    }

    /// The text with the statement ended at the cursor, and only the braces left of the rest of that line.
    fn finished_text(&self) -> String {
        let (head, rest) = self.analysis.source.text().split_at(self.word.end as usize);
        let line_end = self.word.end + rest.find(['\r', '\n']).unwrap_or(rest.len()) as u32;
        let mut finished = head.to_owned() + if self.within == Some(CommentOrLiteral::String) { " \"" } else { "_" };
        for Bracket { index, .. } in self.open_brackets().into_iter().rev() {
            if self.before[..index].last().is_some_and(|token| token.text == "for") {
                finished += &";".repeat(self.semicolons_due);
            }
            finished.push(if self.before[index].text == "(" { ')' } else { ']' });
        }
        let is_in_label = self.is_among_cases && self.before.iter().all(|token| token.text != "->");
        finished += if is_in_label { "->_;" } else { ";" };

        let later = Lexer::new(self.analysis.source.text())
            .with_comments()
            .skip_while(|token| token.span.start < self.word.end);
        let on_line: Vec<Token> = later.take_while(|token| token.span.start < line_end).collect();
        finished.extend(on_line.iter().map(|token| token.text).filter(|text| matches!(*text, "{" | "}")));
        let resume = on_line.last().map_or(line_end, |last| last.span.end.max(line_end));
        finished + &self.analysis.source.text()[resume as usize..]
    }
}
