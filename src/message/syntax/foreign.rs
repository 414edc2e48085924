//! Words of other languages, and what Kawa has instead.

use crate::message::{At, Diagnostic, codes};
use crate::source::Span;

/// The message is about the word, unless the variant says where that is.
#[derive(Clone, Copy)]
pub enum Foreign {
    Respelled(&'static str),
    Needless,
    Switch,
    Exceptions,
    Import,
    Interface,
    Enum,
    Struct,
    ForEach,
    CountTo,
    Delete,
    Goto,
    OutputStream,
    InputStream,
    Implements { word: Span },
    Throws { word: Span },
}

impl Foreign {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let word = if let Self::Implements { word } | Self::Throws { word } = self { word } else { at.span };
        let error = at.say(codes::HABIT, format!("Kawa has no `{}`", at.source.excerpt(word)));
        match self {
            Self::Respelled(words) => error.write_instead(words),
            Self::Needless => error.remove_it(),
            Self::Switch => error.help("use `if` and `else if`"),
            Self::Exceptions => error.help("to stop the program, use `assert` or `exit`"),
            Self::Import => error.help("a program is one file, and the built-in functions are always there"),
            Self::Interface => error.help("use an `abstract class`"),
            Self::Enum => error.help("use constants, such as `const RED = 0;`"),
            Self::Struct => error.help("use a `class`"),
            Self::ForEach => error.help("write `for (x in array)`"),
            Self::CountTo => error.help("write `for (i in 1..n)`, or `0..<n` to leave `n` out"),
            Self::Delete => error.help("remove this statement: memory is reclaimed automatically"),
            Self::Goto => error.help("use a loop, with `break` or `continue`"),
            Self::OutputStream => error.help("write `print(...)`, or `write(...)` for no newline"),
            Self::InputStream => error.help("read with `readInput()` or `readInt()`"),
            Self::Implements { .. } => error.help("extend an `abstract class` with `extends`"),
            Self::Throws { .. } => error.help("remove this clause"),
        }
    }
}
