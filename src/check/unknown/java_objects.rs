//! A `Scanner` or a `StringBuilder` written away, if every use of its variable is one that Kawa has.

use super::rewrite::{depth_change, is_primary};
use crate::message::Edit;
use crate::source::{File, Span};
use crate::syntax::lexer::Lexer;
use crate::syntax::token::Token;

struct Tokens<'a>(Vec<Token<'a>>);

impl<'a> Tokens<'a> {
    fn of(file: &'a File) -> Self {
        Self(
            Lexer::new(file.source.text()).map(|token| Token { span: token.span.after(file.start), ..token }).collect(),
        )
    }

    fn text(&self, index: usize) -> &'a str {
        self.0.get(index).map_or("", |token| token.text)
    }

    /// Whether these words start at `index`. `_` stands for any token.
    fn spell(&self, index: usize, words: &str) -> bool {
        words
            .split(' ')
            .zip(index..)
            .all(|(word, index)| index < self.0.len() && (word == "_" || word == self.text(index)))
    }

    fn span(&self, first: usize, last: usize) -> Span {
        self.0[first].span.to(self.0[last].span)
    }

    fn starts_statement(&self, index: usize) -> bool {
        matches!(self.text(index.wrapping_sub(1)), ";" | "{" | "}" | "")
    }

    /// The first index from `from` on where more brackets have closed than opened.
    fn end_of_group(&self, from: usize) -> Option<usize> {
        let mut depth = 0;
        (from..self.0.len()).find(|&index| {
            depth += depth_change(&self.0[index]);
            depth < 0
        })
    }

    /// Where the variable named at `declared` is used, up to the end of its block.
    fn uses(&self, declared: usize) -> impl Iterator<Item = usize> {
        let end = self.end_of_group(declared).unwrap_or(self.0.len());
        (declared + 1..end).filter(move |&index| self.text(index) == self.text(declared))
    }
}

/// The edits for `Scanner in = new Scanner(System.in);`, whose first word is at `ty`.
pub fn without_scanner(file: &File, ty: Span) -> Option<Vec<Edit>> {
    let tokens = Tokens::of(file);
    let at = tokens.0.iter().position(|token| token.span == ty)?;
    let first = at - tokens.0[..at].iter().rev().take_while(|token| token.is_modifier()).count();
    if !tokens.spell(at, "Scanner _ = new Scanner ( System . in ) ;") || !tokens.starts_statement(first) {
        return None;
    }
    let mut edits = vec![Edit::new(tokens.span(first, at + 10), "")];
    // An attribute can be used above its declaration, and from other classes.
    let is_attribute = first < at;
    let is_named = |&index: &usize| tokens.text(index) == tokens.text(at + 1);
    let uses: Vec<usize> =
        if is_attribute { (0..tokens.0.len()).filter(is_named).collect() } else { tokens.uses(at + 1).collect() };
    for name in uses
        .into_iter()
        .filter(|index| !(at..at + 10).contains(index) && tokens.text(index.wrapping_sub(2)) != "System")
    {
        let start = if tokens.text(name.wrapping_sub(1)) == "." { name - 2 } else { name };
        let (reading, last) = match tokens.text(name + 2) {
            _ if !tokens.spell(name + 1, ". _ ( )") => return None,
            "nextInt" | "nextLong" => ("readInt()!!", name + 4),
            "nextLine" => ("readInput()!!", name + 4),
            "next" => ("readWord()!!", name + 4),
            "nextDouble" => ("(readWord()!! as double)", name + 4),
            "close" if tokens.starts_statement(start) && tokens.text(name + 5) == ";" => ("", name + 5),
            _ => return None,
        };
        edits.push(Edit::new(tokens.span(start, last), reading));
    }
    Some(edits)
}

/// The edits for the local `StringBuilder text = new StringBuilder();`, whose first word is at `ty`.
pub fn as_string(file: &File, ty: Span) -> Option<Vec<Edit>> {
    let tokens = Tokens::of(file);
    let at = tokens.0.iter().position(|token| token.span == ty).filter(|&at| tokens.starts_statement(at))?;
    let (first_text, last) = match tokens.text(at + 6) {
        _ if !tokens.spell(at + 1, "_ = new _ (") => return None,
        ")" => ("\"\"", at + 6),
        literal if literal.starts_with('"') && tokens.text(at + 7) == ")" => (literal, at + 7),
        _ => return None,
    };
    let mut edits = vec![Edit::new(ty, "string"), Edit::new(tokens.span(at + 3, last), first_text)];
    for name in tokens.uses(at + 1) {
        let (before, after) = (tokens.text(name - 1), tokens.text(name + 1));
        let is_printed = matches!(tokens.text(name - 2), "print" | "println" | "write") && after == ")";
        match tokens.text(name + 2) {
            "append" if matches!(before, ";" | "{" | "}" | ")" | "else") => edits.extend(appends(&tokens, name)?),
            "toString" | "length" | "isEmpty" | "charAt" if after == "." => {}
            _ if after != "." && (is_printed || before == "+" || after == "+") => {}
            _ => return None,
        }
    }
    (tokens.text(last + 1) == ";").then_some(edits)
}

/// `text.append(a).append(b);` as `text = text + a + b;`
fn appends(tokens: &Tokens, name: usize) -> Option<Vec<Edit>> {
    let mut arguments = vec![];
    let mut last = name;
    while tokens.spell(last + 1, ". append (") {
        let closer = tokens.end_of_group(last + 4).filter(|&closer| closer > last + 4)?;
        arguments.push(&tokens.0[last + 4..closer]);
        last = closer;
    }
    let is_single = arguments.len() == 1;
    let mut pending = if is_single { " += ".into() } else { format!(" = {} + ", tokens.text(name)) };
    let (mut edits, mut start, mut closer) = (vec![], tokens.0[name].span.end, "");
    for argument in arguments {
        let (opener, next_closer) = if is_single || is_primary(argument) { ("", "") } else { ("(", ")") };
        edits.push(Edit::new(Span::new(start, argument[0].span.start), pending + opener));
        (start, closer, pending) = (argument.last()?.span.end, next_closer, format!("{next_closer} + "));
    }
    edits.push(Edit::new(Span::new(start, tokens.0[last].span.end), closer));
    (tokens.text(last + 1) == ";").then_some(edits)
}
