//! Braces that do not pair up, told apart by indentation.
//!
//! The parser notices such a mistake late, often at the end of the file, so these are mended before it runs. Most of
//! these repairs are tentative: one is withdrawn if the parser finds a better place for the same brace.

use std::collections::BTreeMap;

use crate::message::Diagnostic;
use crate::message::syntax::GrammarMessage;
use crate::source::{Source, Span};
use crate::syntax::token::{Kind, Token};

/// More unpaired braces than this are left to the parser, whose repairs have a budget.
const MOST_REPAIRS: usize = 10_000;

#[derive(Default)]
pub struct Braces {
    /// How many more `{` than `}` there are, tentative repairs aside.
    surplus: isize,
    /// By the offset of the brace that was added or removed.
    errors: BTreeMap<u32, Vec<Diagnostic>>,
}

struct Open {
    index: usize,
    /// That of the line on which its statement or declaration starts.
    indent: u16,
}

impl Braces {
    pub fn balance(source: &Source, tokens: &mut Vec<Token>) -> Self {
        let mut braces = Self { surplus: balance_of(tokens), errors: BTreeMap::new() };
        let mut additions = match braces.surplus {
            surplus if surplus == 0 || surplus.unsigned_abs() > MOST_REPAIRS => return braces,
            1.. => braces.close_unclosed(source, tokens),
            _ => braces.open_unopened(source, tokens),
        };
        additions.sort_by_key(|&(index, _)| index);
        let mut additions = additions.into_iter().peekable();
        let mut merged = Vec::with_capacity(tokens.len() + additions.len());
        for (index, &token) in tokens.iter().enumerate() {
            merged.extend(std::iter::from_fn(|| additions.next_if(|&(before, _)| before == index)).map(|(_, new)| new));
            merged.push(token);
        }
        *tokens = merged;
        braces
    }

    pub fn surplus(&self) -> isize {
        self.surplus
    }

    pub fn first_change(&self) -> u32 {
        self.errors.keys().next().copied().unwrap_or(u32::MAX)
    }

    pub fn into_errors(self) -> impl Iterator<Item = Diagnostic> {
        self.errors.into_values().flatten()
    }

    /// Takes note that a repair changed the number of open braces, before the tokens `later`.
    pub fn note_change(&mut self, change: isize, later: &mut [Token]) {
        self.surplus += change;
        for offset in withdraw_guesses(change, later) {
            self.errors.get_mut(&offset).and_then(Vec::pop);
        }
    }

    /// Drops the messages of the tentative repairs that are among `removed` and not among `kept`.
    pub fn forget(&mut self, removed: &[Token], kept: &[Token]) {
        let is_tentative = |token: &&Token| matches!(token.kind, Kind::GuessedBrace | Kind::DoubtedBrace);
        for token in removed.iter().filter(is_tentative) {
            if !kept.iter().filter(is_tentative).any(|same| same.span == token.span) {
                self.errors.remove(&token.span.start);
            }
        }
    }

    /// A block ends where the text goes back to the indentation of its first line.
    fn close_unclosed<'a>(&mut self, source: &Source, tokens: &[Token<'a>]) -> Vec<(usize, Token<'a>)> {
        let closer_indents = closer_indents(tokens);
        let mut additions = vec![];
        let mut open: Vec<Open> = vec![];
        for (index, indent) in statement_indents(tokens).enumerate() {
            let token = &tokens[index];
            let leaves = |block: &mut Open, next: &Token| {
                if next.text == "}" { next.indent < block.indent } else { next.indent <= block.indent }
            };
            let is_unclosed = |block: &mut Open| {
                let first = &tokens[block.index + 1];
                let is_indented = first.line == tokens[block.index].line || first.indent > block.indent;
                let looks_closed = closer_indents.get(&block.index).is_some_and(|&closer| closer >= block.indent);
                leaves(block, token) && (is_indented || first.text == "}") && !looks_closed
            };
            while starts_line(tokens, index)
                && (additions.len() as isize) < self.surplus
                && let Some(block) = open.pop_if(is_unclosed)
            {
                let last = &tokens[index - 1];
                let span = Span::at(last.span.end);
                additions.push((index, Token { text: "}", span, kind: Kind::GuessedBrace, ..*last }));
                self.errors.entry(span.start).or_default().push(unclosed(source, &tokens[block.index], last));
            }
            match token.text {
                "{" => open.push(Open { index, indent }),
                "}" => drop(open.pop()),
                _ => {}
            }
        }
        additions
    }

    /// A `}` has no partner if the block that it would close goes on after it.
    fn open_unopened<'a>(&mut self, source: &Source, tokens: &mut [Token<'a>]) -> Vec<(usize, Token<'a>)> {
        let mut additions = vec![];
        let mut open: Vec<Open> = vec![];
        let mut excess = -self.surplus;
        let mut next_line = 0;
        for (index, indent) in statement_indents(tokens).collect::<Vec<_>>().into_iter().enumerate() {
            let token = tokens[index];
            if token.text == "{" {
                open.push(Open { index, indent });
            }
            if token.text != "}" {
                continue;
            }
            while tokens[next_line].line <= token.line {
                next_line += 1;
            }
            let next = &tokens[next_line];
            let goes_on = |block: &Open| {
                tokens[block.index].line < token.line
                    && token.indent > block.indent
                    && (next.indent > block.indent || (next.indent == block.indent && next.text == "}"))
            };
            if excess == 0 || open.last().is_some_and(|block| !goes_on(block)) {
                open.pop();
                continue;
            }
            excess -= 1;
            let (span, message) = if let Some(last) = header_without_brace(tokens, index) {
                let span = Span::at(tokens[last].span.end);
                additions.push((last + 1, Token { text: "{", span, kind: Kind::Sign, ..tokens[last] }));
                self.surplus += 1;
                (span, GrammarMessage::MissingOpeningBrace { closer: token.span })
            } else {
                tokens[index] = Token { text: "", kind: Kind::DoubtedBrace, ..token };
                (token.span, GrammarMessage::UnmatchedBrace)
            };
            self.errors.entry(span.start).or_default().push(Diagnostic::new(source, span, message));
        }
        additions
    }
}

/// The message for a `{` whose `}` belongs after `last`.
pub fn unclosed(source: &Source, brace: &Token, last: &Token) -> Diagnostic {
    let line = (last.line != brace.line).then_some(last.line);
    Diagnostic::new(source, brace.span, GrammarMessage::UnclosedBrace { last_token: last.span, line })
        .guess_unless(last.indent > brace.indent)
}

/// How many more `{` than `}` there are, as if no tentative repair had been made.
pub fn balance_of(tokens: &[Token]) -> isize {
    let weight = |token: &Token| match (token.kind, token.text) {
        (Kind::Sign, "{") => 1,
        (Kind::Sign, "}") | (Kind::DoubtedBrace, _) => -1,
        _ => 0,
    };
    tokens.iter().map(weight).sum()
}

/// Undoes the first tentative repairs that `change` more open braces make needless, and gives their offsets.
pub fn withdraw_guesses(change: isize, later: &mut [Token]) -> Vec<u32> {
    let (tentative, kind, text) =
        if change < 0 { (Kind::GuessedBrace, Kind::Withdrawn, "") } else { (Kind::DoubtedBrace, Kind::Sign, "}") };
    let undo = |token: &mut Token| {
        *token = Token { kind, text, ..*token };
        token.span.start
    };
    later.iter_mut().filter(|token| token.kind == tentative).take(change.unsigned_abs()).map(undo).collect()
}

fn starts_line(tokens: &[Token], index: usize) -> bool {
    index == 0 || tokens[index - 1].line < tokens[index].line
}

/// For each token, the indentation of the last line that started outside parentheses.
fn statement_indents(tokens: &[Token]) -> impl Iterator<Item = u16> {
    let (mut parentheses, mut indent) = (0_usize, 0);
    tokens.iter().enumerate().map(move |(index, token)| {
        if parentheses == 0 && starts_line(tokens, index) {
            indent = token.indent;
        }
        parentheses = match token.text {
            "(" => parentheses + 1,
            ")" => parentheses.saturating_sub(1),
            "{" | "}" => 0,
            _ => parentheses,
        };
        indent
    })
}

/// By the index of a `{`, the indentation of the `}` that plain counting gives it.
fn closer_indents(tokens: &[Token]) -> BTreeMap<usize, u16> {
    let mut open = vec![];
    let pair = |(index, token): (usize, &Token)| {
        open.extend((token.text == "{").then_some(index));
        open.pop_if(|_| token.text == "}").map(|brace| (brace, token.indent))
    };
    tokens.iter().enumerate().filter_map(pair).collect()
}

/// The last token of the line that a `}` is aligned with, if that line reads like the head of a block.
fn header_without_brace(tokens: &[Token], closer: usize) -> Option<usize> {
    let indent = tokens[closer].indent;
    let header =
        (0..closer).rev().find(|&index| tokens[index].indent <= indent).filter(|_| starts_line(tokens, closer))?;
    let first = (0..=header).rev().find(|&index| starts_line(tokens, index))?;
    let mut parentheses = 0;
    let last = (first..closer).find(|&index| {
        parentheses += i32::from(tokens[index].text == "(") - i32::from(tokens[index].text == ")");
        parentheses <= 0 && starts_line(tokens, index + 1)
    })?;
    (tokens[header].indent == indent && !matches!(tokens[last].text, ";" | "{" | "}" | "")).then_some(last)
}
