//! Files that are refused whole: empty, binary, or past a limit of `docs/limits.md`.
//!
//! The limits are checked on tokens, before the parser has spent time and memory on such a file.

use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::message::Diagnostic;
use crate::message::modules::SizeLimit;
use crate::message::syntax::FileMessage;
use crate::source::{Source, Span};

/// The largest file, in bytes. Whoever reads one can stop after one byte more.
pub const MAX_FILE_SIZE: usize = 16 << 20;

/// The memory of every stage grows with the tokens. This many keep the whole compiler under 2 GB.
const MAX_TOKENS: usize = 1_500_000;

/// A string counts as one more token for each escape, and for this many bytes.
const STRING_BYTES_PER_TOKEN: usize = 16;

/// How deep brackets, bodies without braces, prefix operators and array dimensions can each go.
const MAX_NESTING: usize = 1000;

/// How deep the syntax tree can be. A chain such as `a + b + c` is as deep as it is long.
pub const MAX_DEPTH: usize = 100_000;

pub fn check(source: &Source) -> Result<(), Box<Diagnostic>> {
    let text = source.text();
    // Decoding can make a text longer than its file, but never gives it more characters.
    if text.len() > MAX_FILE_SIZE && text.chars().count() > MAX_FILE_SIZE {
        return Err(refusal(source, Span::default(), FileMessage::TooLarge { mebibytes: MAX_FILE_SIZE >> 20 }));
    }
    if text.trim().is_empty() {
        return Err(refusal(source, Span::default(), FileMessage::Empty));
    }
    let (mut nesting, mut tokens) = (Nesting::default(), 0);
    Lexer::new(text).with_comments().try_for_each(|token| {
        tokens += weight(&token);
        let verdict = match token.kind {
            _ if tokens > MAX_TOKENS => Err(FileMessage::TooManyTokens { limit: MAX_TOKENS }),
            Kind::Comment => Ok(()),
            _ => nesting.pass(&token),
        };
        verdict.map_err(|excess| refusal(source, token.span, excess))
    })
}

/// What counts against the limits that hold for all the files of a program together.
#[derive(Clone, Copy, Default)]
pub struct Size {
    characters: usize,
    tokens: usize,
}

impl Size {
    pub fn of(source: &Source) -> Self {
        let tokens = Lexer::new(source.text()).with_comments().map(|token| weight(&token)).sum();
        Self { characters: source.text().chars().count(), tokens }
    }

    pub fn excess(self) -> Option<SizeLimit> {
        let too_large = (self.characters > MAX_FILE_SIZE).then_some(SizeLimit::Mebibytes(MAX_FILE_SIZE >> 20));
        too_large.or((self.tokens > MAX_TOKENS).then_some(SizeLimit::Tokens(MAX_TOKENS)))
    }
}

impl std::ops::Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { characters: self.characters + other.characters, tokens: self.tokens + other.tokens }
    }
}

/// As how many tokens this one counts.
fn weight(token: &Token) -> usize {
    match token.kind {
        Kind::String => 1 + token.text.matches('\\').count() + token.text.len() / STRING_BYTES_PER_TOKEN,
        _ => 1,
    }
}

/// Call it only on a file that is already known to be wrong, since a string can hold any character.
pub fn check_is_text(source: &Source) -> Result<(), Box<Diagnostic>> {
    let text = source.text();
    let sample = &text.as_bytes()[..text.len().min(1 << 16)];
    let controls = sample.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    if controls * 32 <= sample.len() || (controls == 1 && sample.len() > 4) {
        return Ok(());
    }
    let zeros_from = |start| sample.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let is_utf16 = zeros_from(0).abs_diff(zeros_from(1)) * 3 > sample.len();
    Err(refusal(source, Span::default(), if is_utf16 { FileMessage::Utf16WithoutMark } else { FileMessage::Binary }))
}

pub fn too_deep(source: &Source, span: Span) -> Box<Diagnostic> {
    refusal(source, Span::at(span.start), FileMessage::ChainTooLong { limit: MAX_DEPTH })
}

fn refusal(source: &Source, span: Span, message: FileMessage) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(source, span, message))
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
    fn pass(&mut self, token: &Token) -> Result<(), FileMessage> {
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
                    self.check()?;
                    self.open(true);
                }
            }
            (_, word) => (level.run, level.chain) = (0, level.chain + usize::from(matches!(word, "as" | "instanceof"))),
        }
        self.check()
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

    fn check(&self) -> Result<(), FileMessage> {
        if self.outer.len().max(self.current.heads).max(self.current.run) > MAX_NESTING {
            return Err(FileMessage::NestedTooDeeply { limit: MAX_NESTING });
        }
        if self.current.chain > MAX_DEPTH { Err(FileMessage::ChainTooLong { limit: MAX_DEPTH }) } else { Ok(()) }
    }
}
