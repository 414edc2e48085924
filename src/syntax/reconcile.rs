//! The checker's messages that are really about syntax.

use super::ast::Program;
use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::message::Diagnostic;
use crate::message::syntax::{Beside, GrammarMessage};
use crate::source::{File, Sources, Span};

/// Drops those about text that a repair guessed at, and replaces those that a missing `;` explains better.
pub fn reconcile(sources: &Sources, program: &Program, mut checked: Vec<Diagnostic>) -> Vec<Diagnostic> {
    checked.retain(|diagnostic| !program.is_skipped(diagnostic.start()));
    if !checked.iter().any(Diagnostic::is_error) {
        return checked;
    }
    let own_files = sources.files().filter(|(_, file)| !file.is_library);
    let joined: Vec<JoinedLines> = own_files.flat_map(|(_, file)| all_joined_lines(file)).collect();
    let mut explained = vec![];
    checked.retain(|diagnostic| {
        let next = joined.partition_point(|lines| lines.statement.end <= diagnostic.start());
        let lines =
            joined.get(next).filter(|lines| lines.statement.start <= diagnostic.start() && diagnostic.is_error());
        explained.extend(lines.map(|lines| lines.gap));
        lines.is_none()
    });
    explained.sort();
    explained.dedup();
    let missing = || GrammarMessage::MissingClosers { closers: ";", beside: Beside::EndOfLine, opener: None };
    checked.extend(explained.into_iter().map(|gap| Diagnostic::new(sources, gap, missing())));
    checked
}

/// Two lines that parse as one statement but are laid out as two, such as `i--` and `print(i);`. It takes an error in
/// them to show that the `;` is missing.
struct JoinedLines {
    statement: Span,
    gap: Span,
}

fn all_joined_lines(file: &File) -> Vec<JoinedLines> {
    let mut found = vec![];
    let mut statement: Vec<Token> = vec![];
    for token in Lexer::new(file.source.text()) {
        let token = Token { span: token.span.after(file.start), ..token };
        if !matches!(token.text, ";" | "{" | "}") {
            statement.push(token);
            continue;
        }
        if token.text == ";" {
            found.extend(joined_lines(&statement, token.span));
        }
        statement.clear();
    }
    found
}

fn joined_lines(tokens: &[Token], semicolon: Span) -> Option<JoinedLines> {
    let mut depth = 0;
    let second_line = (1..tokens.len()).find(|&index| {
        let (last, next) = (&tokens[index - 1], &tokens[index]);
        depth += i32::from(matches!(last.text, "(" | "[")) - i32::from(matches!(last.text, ")" | "]"));
        let could_end = match &tokens[..index] {
            [.., before, open, name, _] if last.text == ")" => {
                before.kind == Kind::Sign && open.text == "(" && name.kind == Kind::Name
            }
            _ => matches!(last.text, "--" | "return") || (last.kind == Kind::Name && next.text == "("),
        };
        could_end
            && depth == 0
            && next.line > last.line
            && next.indent <= last.indent
            && (next.is_word() || next.text == "(")
    })?;
    let last = &tokens[second_line - 1];
    let first = tokens.iter().find(|token| token.line == last.line)?;
    Some(JoinedLines { statement: first.span.to(semicolon), gap: Span::at(last.span.end) })
}
