//! Files that are refused whole: empty, binary, or past a limit of `docs/limits.md`.
//!
//! The limits are checked on tokens, before the parser has spent time and memory on such a file.

use super::codes;
use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::message::Diagnostic;
use crate::source::Span;

/// The largest file, in bytes. Whoever reads one can stop after one byte more.
pub const MAX_FILE_SIZE: usize = 64 << 20;

/// How deep brackets, bodies without braces, prefix operators and array dimensions can each go.
const MAX_NESTING: usize = 1000;

/// How deep the syntax tree can be. A chain such as `a + b + c` is as deep as it is long.
pub const MAX_DEPTH: usize = 100_000;

pub fn check(text: &str) -> Result<(), Box<Diagnostic>> {
    // Decoding can make a text longer than its file, but never gives it more characters.
    if text.len() > MAX_FILE_SIZE && text.chars().count() > MAX_FILE_SIZE {
        let message = format!("this file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
        return Err(refusal(Span::default(), message, "split the program, or read its data from standard input"));
    }
    if text.trim().is_empty() {
        return Err(refusal(Span::default(), "this file is empty", "a program needs at least `main { }`"));
    }
    let mut nesting = Nesting::default();
    Lexer::new(text).try_for_each(|token| nesting.pass(&token))
}

/// Call it only on a file that is already known to be wrong, since a string can hold any character.
pub fn check_is_text(text: &str) -> Result<(), Box<Diagnostic>> {
    let sample = &text.as_bytes()[..text.len().min(1 << 16)];
    let controls = sample.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    if controls * 32 <= sample.len() || (controls == 1 && sample.len() > 4) {
        return Ok(());
    }
    let zeros_from = |start| sample.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    Err(if zeros_from(0).abs_diff(zeros_from(1)) * 3 > sample.len() {
        refusal(Span::default(), "this file looks like UTF-16 without a byte-order mark", "save it as UTF-8")
    } else {
        refusal(Span::default(), "this file is binary, not text", "give the program's source, a `.kwa` file")
    })
}

pub fn too_deep(span: Span) -> Box<Diagnostic> {
    let message = format!("this chain is too long: the limit is {MAX_DEPTH} operations deep");
    refusal(Span::at(span.start), message, "split it into several statements")
}

fn refusal(span: Span, message: impl Into<String>, help: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(codes::REFUSED, span, message).help(help))
}

#[derive(Default)]
struct Nesting {
    current: Level,
    outer: Vec<Level>,
}

/// What has piled up directly inside one pair of brackets.
#[derive(Default)]
struct Level {
    /// Inside `(` or `[`, as opposed to a block or the file.
    is_group: bool,
    /// Each `if`, `while` and `for` of the current statement.
    heads: usize,
    /// Prefix operators, or pairs of square brackets, in a row.
    run: usize,
    /// The operators of the current expression.
    chain: usize,
}

impl Nesting {
    fn pass(&mut self, token: &Token) -> Result<(), Box<Diagnostic>> {
        let level = &mut self.current;
        match (token.kind, token.text) {
            (Kind::Reserved, "if" | "while" | "for") => level.heads += 1,
            (Kind::Sign, ";" | "{" | "}") => self.end_statement(token.text),
            (Kind::Sign, ",") => (level.run, level.chain) = (0, 0),
            (Kind::Sign, ")" | "]") if level.is_group => self.close(),
            (Kind::Sign, ")" | "]" | ":") => {}
            (Kind::Sign, sign) => {
                level.chain += 1;
                level.run = match sign {
                    "-" | "!" | "~" | "--" | "!!" => level.run + sign.len(),
                    "[" => level.run + 1,
                    "?" => level.run,
                    _ => 0,
                };
                if matches!(sign, "(" | "[") {
                    self.check(token.span)?;
                    self.open(true);
                }
            }
            (_, word) => (level.run, level.chain) = (0, level.chain + usize::from(matches!(word, "as" | "instanceof"))),
        }
        self.check(token.span)
    }

    fn end_statement(&mut self, sign: &str) {
        // The head of a `for` has its own `;`. Any other group that is still open is a mistake, and must not add up.
        if sign == ";" && self.current.is_group && self.outer.last().is_some_and(|outer| outer.heads > 0) {
            self.current.chain = 0;
            return;
        }
        while self.current.is_group {
            self.close();
        }
        if sign == "}" {
            self.close();
        }
        self.current = Level::default();
        if sign == "{" {
            self.open(false);
        }
    }

    fn open(&mut self, is_group: bool) {
        self.outer.push(std::mem::replace(&mut self.current, Level { is_group, ..Level::default() }));
    }

    fn close(&mut self) {
        self.current = self.outer.pop().unwrap_or_default();
    }

    fn check(&self, span: Span) -> Result<(), Box<Diagnostic>> {
        if self.outer.len().max(self.current.heads).max(self.current.run) > MAX_NESTING {
            let message = format!("this is nested too deeply: the limit is {MAX_NESTING} levels");
            return Err(refusal(span, message, "move the inner part to a variable or a function"));
        }
        if self.current.chain > MAX_DEPTH { Err(too_deep(span)) } else { Ok(()) }
    }
}
