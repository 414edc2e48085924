//! A literal pattern of `format` that does not suit its values.

use crate::message::phrases::counted;
use crate::message::{At, Diagnostic, codes, printable};
use crate::source::Span;

/// A `field` is as it is written, such as `%5d`.
pub enum FormatMessage<'a> {
    Unknown { field: &'a str },
    TooWide { field: &'a str },
    Count { fields: usize, given: usize },
    Value { field: &'a str, found: String, is_double: bool, pattern: Span },
}

impl FormatMessage<'_> {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        match self {
            Self::Unknown { field } => {
                let sentence = format!(
                    "`{}` is not a field of `format`, which has `%d`, `%x`, `%f`, `%s` and `%%`",
                    printable(field)
                );
                at.say(codes::BAD_PATTERN, sentence).help(match field.chars().last() {
                    Some('n') => "for a line end, write `\\n`",
                    Some('i' | 'l' | 'u') => "for an `int`, write `%d`",
                    Some('b' | 'c') => "`%s` takes a value of any type",
                    Some('e' | 'g') => "for a `double`, write `%f`, or `%s` to show it as `print` does",
                    _ => "for a percent sign, write `%%`",
                })
            }
            Self::TooWide { field } => {
                at.say(codes::BAD_PATTERN, format!("`{field}` asks for more than a million characters"))
            }
            Self::Count { fields, given } => {
                let sentence = format!("the pattern takes {}, but this call gives {given}", counted(fields, "value"));
                at.say(codes::PATTERN_VALUES, sentence).label(if given < fields {
                    "too few values follow"
                } else {
                    "there is no field for this"
                })
            }
            Self::Value { field, found, is_double, pattern } => {
                let wanted = if field.ends_with('f') { "a `double`" } else { "an `int`" };
                let sentence = format!("`{field}` needs {wanted}, but {} has the type `{found}`", at.subject());
                at.say(codes::PATTERN_VALUES, sentence)
                    .related(pattern, format!("`{field}` is in this pattern"))
                    .help(if is_double { "use `%f`, or `round` the number" } else { "`%s` takes a value of any type" })
            }
        }
    }
}
