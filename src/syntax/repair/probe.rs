//! The one question that repairs ask of tree-sitter: how many of these tokens does the grammar take?
//!
//! A tree does not tell at once, because an error node can start long before the token that was refused. But each way in
//! which the parser recovers leaves a trace at the token that made it. The earliest trace can be lost in a later
//! recovery, so the tokens before it are parsed again, until they leave none.

use tree_sitter::{Node, Parser, Point, Tree};

use super::context::Context;
use crate::syntax::concrete::{self, Parsed};
use crate::syntax::token::{CONTEXTUAL_WORDS, Kind, SOFT_WORDS, Token};

/// What a parse costs besides its tokens, in tokens.
const OVERHEAD: usize = 8;

/// How many times longer a token takes in a text that is riddled with errors.
const RECOVERY_COST: usize = 16;

/// The state of the parser while it skips tokens.
const ERROR_STATE: u16 = 0;

pub struct Probe {
    parser: Parser,
    cost: usize,
}

impl Probe {
    pub fn new() -> Self {
        Self { parser: concrete::new_parser(), cost: 0 }
    }

    /// How many tokens [`Self::reach`] has parsed.
    pub fn cost(&self) -> usize {
        self.cost
    }

    pub fn add_cost(&mut self, tokens: usize) {
        self.cost += tokens;
    }

    pub fn is_name(&mut self, word: &str) -> bool {
        self.parses(&format!("int {word};"))
    }

    /// Whether the tokens between two points parse. It is several times faster than [`Self::reach`].
    pub fn parses_between(&mut self, start: &Context, end: &Context, tokens: &[Token]) -> bool {
        let ending = if end.at == tokens.len() { String::new() } else { end.ending().collect() };
        self.parses(&(spell(start, &tokens[start.at..end.at], "\n") + &ending))
    }

    fn parses(&mut self, text: &str) -> bool {
        matches!(concrete::parse(&mut self.parser, text), Parsed::Whole(_))
    }

    /// How many of `tokens` can follow `context` in some program.
    pub fn reach(&mut self, context: &Context, tokens: &[Token]) -> usize {
        let mut taken = tokens.len();
        while let Some(refused) = self.some_refused(context, &tokens[..taken]) {
            taken = refused;
        }
        taken + tokens[taken..].iter().take_while(|token| token.text.is_empty() && token.kind != Kind::End).count()
    }

    /// The index of a token that is not before the first refused one, if any is refused.
    fn some_refused(&mut self, context: &Context, tokens: &[Token]) -> Option<usize> {
        // The comments show the parser's state after each token, and keep one error node from merging with the next.
        let text = spell(context, tokens, " //\n");
        let (refused, read) = match concrete::parse_unless_riddled(&mut self.parser, &text) {
            Ok(tree) => (first_trace(&tree, tokens), tokens.len()),
            Err(offset) => {
                let read = text[..offset].matches('\n').count().min(tokens.len());
                let tree = self.parser.parse(spell(context, &tokens[..read], " //\n"), None)?;
                (first_trace(&tree, &tokens[..read]).or(Some(read)), RECOVERY_COST * read)
            }
        };
        self.cost += OVERHEAD + read / 2 + tokens.len() / 64;
        refused.filter(|&index| index < tokens.len())
    }
}

/// The index of the first token at which `tree` shows a recovery, which may be past the last one.
fn first_trace(tree: &Tree, tokens: &[Token]) -> Option<usize> {
    // The grammar can read one of our tokens as two, such as `==` where only `=` fits.
    let next_token = |Point { row, column }| match row.checked_sub(1).and_then(|index| tokens.get(index)) {
        Some(token) if column < spelling(token).len() => row - 1,
        _ => row,
    };
    let trace = |node: Node| match node {
        // A token was made up. One that the grammar hides shows only as an empty node around it.
        _ if node.has_error() && node.byte_range().is_empty() => Some(next_token(node.start_position())),
        // Some tokens were given up, so that the next one fits.
        _ if node.is_error() => Some(next_token(node.end_position())),
        // What stands before it on its line was skipped.
        _ if node.child_count() == 0 && node.parse_state() == ERROR_STATE => node.start_position().row.checked_sub(1),
        _ => None,
    };
    let mut first =
        tree.root_node().has_error().then(|| tokens.iter().take_while(|it| it.kind != Kind::End).count())?;
    let mut waiting = vec![tree.root_node()];
    let mut cursor = tree.walk();
    while let Some(parent) = waiting.pop() {
        for node in parent.children(&mut cursor) {
            first = first.min(trace(node).unwrap_or(first));
            waiting.push(node);
        }
    }
    Some(first)
}

/// The context on the first line, and then a token on each.
fn spell(context: &Context, tokens: &[Token], line_end: &str) -> String {
    let lines = tokens.iter().flat_map(|token| [spelling(token), line_end]);
    context.beginning() + line_end + &lines.collect::<String>()
}

/// The shortest text that the grammar treats like this token.
fn spelling<'a>(token: &Token<'a>) -> &'a str {
    match token.kind {
        Kind::Name if !CONTEXTUAL_WORDS.contains(&token.text) && !SOFT_WORDS.contains(&token.text) => "a",
        Kind::Number => "0",
        Kind::String => "\"\"",
        _ => token.text,
    }
}
