//! Arrays as other languages declare, make and index them.

use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

pub enum ArrayHabit<'a> {
    BracketsAfterName { cell: Option<&'a str>, name: &'a str, dimensions: usize, has_size: bool, type_end: Span },
    SizeInType { cell: &'a str, name: &'a str, dimensions: usize, sized_type: Span },
    ValuesInBraces { creation: Option<Span>, braces: Vec<(Span, &'a str)> },
    MissingSize { cell: &'a str },
    SizeInParentheses { cell: &'a str, size: Option<Span> },
    MissingNew { cell: &'a str },
    Slice,
    SeveralIndices,
}

impl ArrayHabit<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        match self {
            Self::BracketsAfterName { cell, name, dimensions, has_size, type_end } => {
                let (cell, pairs) = (cell.unwrap_or("..."), "[]".repeat(dimensions));
                let error = at.say(codes::HABIT, "an array's brackets go after its type, not its name");
                match has_size {
                    true => error.help(format!("write `{cell}{pairs} {name} = new {cell}{}`", at.text())),
                    false => {
                        error.help(format!("write `{cell}{pairs} {name}`")).edit(at.span, "").edit(type_end, pairs)
                    }
                }
            }
            Self::SizeInType { cell, name, dimensions, sized_type } => {
                at.say(codes::HABIT, "an array's size is not part of its type").help(format!(
                    "write `{cell}{} {name} = new {}`",
                    "[]".repeat(dimensions),
                    at.source.excerpt(sized_type)
                ))
            }
            Self::ValuesInBraces { creation, braces } => {
                let error = at.say(codes::HABIT, "an array's values go in square brackets").help("write `[1, 2, 3]`");
                let brackets = braces.into_iter().map(|(span, brace)| (span, if brace == "{" { "[" } else { "]" }));
                let edits = creation.map(|span| (span, "")).into_iter().chain(brackets);
                edits.fold(error, |error, (span, text)| error.edit(span, text))
            }
            Self::MissingSize { cell } => at
                .say(codes::MISSING, "missing the size of the array")
                .help(format!("write `new {cell}[10]` for ten cells")),
            Self::SizeInParentheses { cell, size } => {
                let size = size.map_or("10".into(), |size| at.source.excerpt(size));
                at.say(codes::HABIT, format!("`{cell}` is not a class"))
                    .help(format!("for an array, write `new {cell}[{size}]`"))
            }
            Self::MissingNew { cell } => at
                .say(codes::MISSING, format!("missing `new` before `{cell}`"))
                .label("add `new` here")
                .edit(at.span, "new "),
            Self::Slice => at
                .say(codes::HABIT, "Kawa has no slices")
                .help("copy the cells in a loop, or for a string use `s.substring(from, to)`"),
            Self::SeveralIndices => at.say(codes::HABIT, "each index has its own brackets").help("write `a[i][j]`"),
        }
    }
}
