//! The one question that repairs ask of tree-sitter: how many of these tokens does the grammar take?
//!
//! A tree does not tell, because an error node can start long before the token that was refused. The parser's log does.
//! Tokens are written one to a line, so that the row in the log is the token's index.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use tree_sitter::{LogType, Parser};

use super::context::Context;
use crate::syntax::concrete::{self, Parsed};
use crate::syntax::token::{CONTEXTUAL_WORDS, Kind, Token};

/// What a trial costs besides its tokens, in tokens.
const OVERHEAD: usize = 16;

pub struct Probe {
    silent: Parser,
    logging: Parser,
    failure: Arc<Failure>,
    spent: usize,
}

#[derive(Default)]
struct Failure {
    /// The end of the furthest token that any reading took before it failed: the row, then 16 bits for the column.
    furthest: AtomicUsize,
    /// Every reading has failed.
    is_final: AtomicBool,
}

impl Probe {
    pub fn new() -> Self {
        let failure = Arc::new(Failure::default());
        let mut logging = concrete::new_parser();
        logging.set_logger(Some(Box::new(listener(Arc::clone(&failure)))));
        Self { silent: concrete::new_parser(), logging, failure, spent: 0 }
    }

    /// How many tokens [`Self::reach`] has parsed.
    pub fn spent(&self) -> usize {
        self.spent
    }

    pub fn charge(&mut self, tokens: usize) {
        self.spent += tokens;
    }

    pub fn is_name(&mut self, word: &str) -> bool {
        self.parses(&format!("int {word};"))
    }

    /// Whether the tokens between two points parse. It is several times faster than [`Self::reach`].
    pub fn parses_between(&mut self, start: &Context, end: &Context, tokens: &[Token]) -> bool {
        let ending = if end.at == tokens.len() { String::new() } else { end.ending().collect() };
        self.parses(&(spell(start, &tokens[start.at..end.at]) + &ending))
    }

    fn parses(&mut self, text: &str) -> bool {
        matches!(concrete::parse(&mut self.silent, text), Parsed::Whole(_))
    }

    /// How many of `tokens` can follow `context` in some program.
    pub fn reach(&mut self, context: &Context, tokens: &[Token]) -> usize {
        const CHUNK: usize = 16;
        let text = spell(context, tokens);
        let failure = &self.failure;
        failure.furthest.store(0, Relaxed);
        failure.is_final.store(false, Relaxed);
        let mut read = 0;
        let mut chunk_at = |offset: usize, _| {
            // Ending the text spares the parser a recovery that nobody reads.
            let rest = if failure.is_final.load(Relaxed) { &[] } else { &text.as_bytes()[offset.min(text.len())..] };
            read = read.max(offset);
            &rest[..rest.len().min(CHUNK)]
        };
        self.logging.parse_with_options(&mut chunk_at, None, None);
        self.spent += OVERHEAD + read / 2;
        if !failure.is_final.load(Relaxed) {
            return tokens.len();
        }

        let furthest = failure.furthest.load(Relaxed);
        let (row, column) = (furthest >> 16, furthest & 0xFFFF);
        // The grammar can read one of our tokens as two, such as `==` where only `=` fits.
        if row > 0 && column < spelling(&tokens[row - 1]).len() {
            return row - 1;
        }
        row + tokens[row..].iter().take_while(|token| token.text.is_empty() && token.kind != Kind::End).count()
    }
}

fn listener(failure: Arc<Failure>) -> impl FnMut(LogType, &str) + Send {
    let mut last_step = String::new();
    move |kind, message| {
        if kind == LogType::Lex || failure.is_final.load(Relaxed) {
            return;
        }
        if message.starts_with("process version") {
            message.clone_into(&mut last_step);
        } else if message.starts_with("detect_error") {
            let (row, column) = last_step
                .split_once("row:")
                .and_then(|(_, position)| position.split_once(", col:"))
                .and_then(|(row, column)| Some((row.parse::<usize>().ok()?, column.parse::<usize>().ok()?)))
                .unwrap_or_default();
            failure.furthest.fetch_max(row << 16 | column.min(0xFFFF), Relaxed);
        } else if message.starts_with(concrete::RECOVERY_STARTS) {
            failure.is_final.store(true, Relaxed);
        }
    }
}

fn spell(context: &Context, tokens: &[Token]) -> String {
    let mut text = context.beginning();
    for token in tokens {
        text.push('\n');
        text.push_str(spelling(token));
    }
    text + "\n"
}

/// The shortest text that the grammar treats like this token.
fn spelling<'a>(token: &Token<'a>) -> &'a str {
    match token.kind {
        Kind::Name if !CONTEXTUAL_WORDS.contains(&token.text) => "a",
        Kind::Number | Kind::String => "0",
        _ => token.text,
    }
}
