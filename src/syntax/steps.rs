//! `a[n++] = x;` as two statements, where that is sure to do the same.

use super::token::{Kind, Token};
use crate::message::Edit;
use crate::source::Span;

/// The edits that give the `++` or `--` at `step` a statement of its own. `statement` stands directly in a block and
/// ends with its `;`. `indent` starts its line, if it is first there.
pub fn step_as_statement(statement: &[Token], step: usize, indent: Option<&str>) -> Option<Vec<Edit>> {
    let is_of_path = |token: &&Token| token.kind == Kind::Name || matches!(token.text, "." | "this");
    let (before, after) = (&statement[..step], &statement[step + 1..]);
    let is_postfix = before.last().is_some_and(|last| last.kind == Kind::Name);
    let (place, neighbour) = if is_postfix {
        let start = before.len() - before.iter().rev().take_while(is_of_path).count();
        (&before[start..], None)
    } else {
        let end = after.iter().take_while(is_of_path).count();
        (&after[..end], after.get(end))
    };
    let (first, last) = (place.first()?, place.last()?);
    let is_whole_place = first.text != "." && neighbour.is_none_or(|next| !matches!(next.text, "[" | "("));
    let is_once = statement.iter().filter(|token| token.text == last.text).count() == 1;
    let leaves_first = is_postfix && statement[0].text == "return";
    if !is_whole_place || !is_once || leaves_first || !is_plain(statement) {
        return None;
    }
    let own: String = place.iter().map(|token| token.text).chain([statement[step].text, ";"]).collect();
    let gap = indent.map_or(" ".into(), |indent| format!("\n{indent}"));
    let insertion = match is_postfix {
        true => Edit::new(Span::at(statement.last()?.span.end), gap + &own),
        false => Edit::new(Span::at(statement[0].span.start), own + &gap),
    };
    Some(vec![Edit::new(statement[step].span, ""), insertion])
}

/// Whether all of the statement runs exactly once, and it calls nothing that could see the variable.
fn is_plain(statement: &[Token]) -> bool {
    let branches = |token: &Token| {
        matches!(
            token.text,
            "if" | "else" | "while" | "for" | "do" | "&&" | "||" | "?" | "?:" | "?." | "->" | ":" | "{"
        )
    };
    let calls = |pair: &[Token]| {
        let is_callee = pair[0].is_word() || pair[0].text == ">";
        pair[1].text == "(" && is_callee && !matches!(pair[0].text, "print" | "println" | "write" | "return")
    };
    // Over several lines, it may be two statements with a `;` missing between them.
    let is_on_one_line = statement.iter().all(|token| token.line == statement[0].line);
    is_on_one_line && !statement.iter().any(branches) && !statement.windows(2).any(calls)
}
