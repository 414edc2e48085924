//! Tree-sitter's own tree, which keeps every token and comment.

use std::cell::Cell;
use std::ops::{ControlFlow, Range};

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

use super::lexer::Lexer;
use super::limits;
use crate::source::Source;

/// A long text is parsed in pieces of about this many bytes, since tree-sitter's tree is 50 times the size of its text.
const PIECE_LENGTH: usize = 16 << 10;

/// Tree-sitter reports its progress every hundred steps. After this many reports, its log is read until the next one.
const REPORTS_BETWEEN_SAMPLES: usize = 256;

thread_local! {
    /// Whether the log has told of a recovery. A logger cannot borrow a local.
    static HAS_RECOVERED: Cell<bool> = const { Cell::new(false) };
}

pub enum Parsed {
    Whole(Tree),
    /// There is an error, and it is not before this offset.
    Broken {
        sound_until: u32,
    },
}

pub fn new_parser() -> Parser {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_kawa::LANGUAGE.into()).expect("the grammar is built for this tree-sitter");
    parser
}

/// The concrete tree of `source`, unless it does not parse or is past a limit.
pub fn concrete_tree(source: &Source) -> Option<Tree> {
    limits::check(source).ok()?;
    match parse(&mut new_parser(), source.text()) {
        Parsed::Whole(tree) => Some(tree),
        Parsed::Broken { .. } => None,
    }
}

/// Ranges that cover `text` and end between two top-level items, so that it parses if each of them does.
pub fn pieces(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut tokens = Lexer::new(text);
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let (mut depth, mut follows_item) = (0, false);
        let cut = tokens.find(|token| {
            // A lambda or a `switch` ends with `}` too, and a word can continue the expression.
            let starts_item = follows_item && token.is_word() && !matches!(token.text, "as" | "instanceof");
            let is_cut = starts_item && token.span.start as usize - start >= PIECE_LENGTH;
            depth += i32::from(token.text == "{") - i32::from(token.text == "}");
            follows_item = depth == 0 && matches!(token.text, "}" | ";");
            is_cut
        });
        next = cut.map(|token| token.span.start as usize);
        Some(start..next.unwrap_or(text.len()))
    })
}

pub fn parse(parser: &mut Parser, text: &str) -> Parsed {
    match parse_unless_riddled(parser, text) {
        Ok(tree) if tree.root_node().has_error() => Parsed::Broken { sound_until: start_of_first_error(&tree) },
        Ok(tree) => Parsed::Whole(tree),
        Err(_) => Parsed::Broken { sound_until: 0 },
    }
}

/// Gives up on a text with errors all over, and tells how far it had read.
///
/// On such a text tree-sitter takes more than linear time, and can overflow the stack. Its progress reports tell only of
/// the errors that it does not recover from at once, so its debug log is sampled for the others. No message depends on
/// that log, but it is why `Cargo.toml` pins the version.
pub fn parse_unless_riddled(parser: &mut Parser, text: &str) -> Result<Tree, usize> {
    parse_in_steps(parser, text, REPORTS_BETWEEN_SAMPLES)
}

fn parse_in_steps(parser: &mut Parser, text: &str, reports_between_samples: usize) -> Result<Tree, usize> {
    let (mut tree, mut read, mut is_sample) = (None, 0, false);
    HAS_RECOVERED.set(false);
    while tree.is_none() && !HAS_RECOVERED.get() {
        parser.set_logger(if is_sample { Some(Box::new(|_, line| note_recovery(line))) } else { None });
        let mut reports = if is_sample { 1 } else { reports_between_samples };
        let mut progress = |state: &ParseState| {
            HAS_RECOVERED.set(HAS_RECOVERED.get() || state.has_error());
            read = read.max(state.current_byte_offset());
            reports = reports.saturating_sub(1);
            if reports == 0 || state.has_error() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let mut rest = |offset: usize, _| &text.as_bytes()[offset.min(text.len())..];
        tree = parser.parse_with_options(&mut rest, None, Some(ParseOptions::new().progress_callback(&mut progress)));
        is_sample = !is_sample;
    }
    parser.set_logger(None);
    parser.reset();
    tree.ok_or(read)
}

fn note_recovery(log_line: &str) {
    if ["resume version", "recover_", "skip_token"].iter().any(|step| log_line.starts_with(step)) {
        HAS_RECOVERED.set(true);
    }
}

fn start_of_first_error(tree: &Tree) -> u32 {
    let mut cursor = tree.walk();
    while !cursor.node().is_error() && cursor.goto_first_child() {
        while !cursor.node().has_error() {
            if !cursor.goto_next_sibling() {
                cursor.goto_parent();
                return cursor.node().start_byte() as u32;
            }
        }
    }
    cursor.node().start_byte() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pausing_changes_no_tree() {
        let forks = "a as; a as b? c : d; cast (a) -b; cast(a); (a)!!; !!a; a--b; a--; final = 1; final a b; a? b;";
        for padding in 0..100 {
            let text = format!("main {{ {} {} }}", ";".repeat(padding), forks.repeat(3));
            let whole = new_parser().parse(&text, None).unwrap();
            let paused = parse_in_steps(&mut new_parser(), &text, 1).unwrap();
            assert!(!whole.root_node().has_error());
            assert_eq!(paused.root_node().to_sexp(), whole.root_node().to_sexp());
        }
    }

    #[test]
    fn a_text_riddled_with_errors_is_given_up() {
        for mistake in ["a ", "(;"] {
            let text = format!("main {{ {} }}", mistake.repeat(50_000));
            assert!(parse_unless_riddled(&mut new_parser(), &text).is_err());
        }
    }
}
