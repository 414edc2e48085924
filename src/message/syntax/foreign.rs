//! Words of other languages, and what Kawa has instead.

use crate::message::{At, Diagnostic, codes};

/// The message is about the word.
#[derive(Clone, Copy)]
pub enum Foreign {
    Respelled(&'static str),
    Needless,
    Match,
    Until,
    Yield,
    Exceptions,
    ImportOfName,
    Package,
    Struct,
    ForEach,
    CountTo,
    Delete,
    Goto,
    OutputStream,
    InputStream,
}

impl Foreign {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        let error = at.say(codes::HABIT, format!("Kawa has no `{}`", at.text()));
        let imports = "the library needs no import; for a file of your own, write `import \"shapes.kwa\";`";
        match self {
            Self::Respelled(words) => error.write_instead(words),
            Self::Needless => error.remove_it(),
            Self::Match => error.help("write `switch (value) { case 1 -> ...; default -> ...; }`"),
            Self::Yield => {
                error.help("in a `switch` that gives a value, each case is one expression: `case 1 -> value;`")
            }
            Self::Until => error.help("write `while`, with the opposite condition"),
            Self::Exceptions => error.help("to stop the program, write `fail(message)`"),
            Self::ImportOfName => at.say(codes::HABIT, "`import` takes the path of a file, in quotes").help(imports),
            Self::Package => error.help(imports),
            Self::Struct => error.help("use a `class`"),
            Self::ForEach => error.help("write `for (x in array)`"),
            Self::CountTo => error.help("write `for (i in 1..n)`, or `0..<n` to leave `n` out"),
            Self::Delete => error.help("remove this statement: memory is reclaimed automatically"),
            Self::Goto => error.help("use a loop, with `break` or `continue`"),
            Self::OutputStream => error.help("write `print(...)`, or `write(...)` for no newline"),
            Self::InputStream => error.help("read with `readInput()` or `readInt()`"),
        }
    }
}
