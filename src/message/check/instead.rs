//! How Kawa does what another language does with a name.

use crate::message::{Diagnostic, Edit};
use crate::source::Span;

pub enum Instead {
    Word(&'static str),
    Rewrite(Rewrite),
    ConvertTo(&'static str),
    EmptyBlock,
    LineEnd,
    Print,
    PrintValues,
    PrintJoined,
    PrintCharacter,
    Read,
    ReadLineOrInt,
    Scanner(Vec<Edit>),
    StringBuilder(Vec<Edit>),
    Random,
    Clock,
    Fail,
    NoPackages(Span),
    NoRootClass,
    Unsorted(&'static str),
    Range,
    InstanceOf,
    LengthAfterValue,
    CodeOfCharacter,
    CopyToGrow,
    CopyCells,
    RemoveByValue,
    VisitKeys,
    EqualObjects,
    JoinToString,
}

/// Other words for the same thing.
pub struct Rewrite {
    /// `$`, `#` and `*` stand for what stays.
    pub template: String,
    pub edits: Vec<Edit>,
    pub is_certain: bool,
    pub comes_last: bool,
}

impl Instead {
    pub(super) fn advise(self, error: Diagnostic) -> Diagnostic {
        match self {
            Self::Word(word) => error.write_instead(word),
            Self::Rewrite(rewrite) => rewrite.advise(error),
            Self::ConvertTo(ty) => error.help(format!("write `… as {ty}`")),
            Self::EmptyBlock => error.help("remove it: a block may be empty"),
            Self::LineEnd => error.help("write `\"\\n\"`, or let `print(…)` end the line"),
            Self::Print => error.help("write `print(…)`, or `write(…)` for no newline"),
            Self::PrintValues => error.help("write `print(a, b)`, or `write(a, b)` for no spaces and no newline"),
            Self::PrintJoined => error.help("write `print(format(…))`, or join the parts with `+`"),
            Self::PrintCharacter => error.help("write `write(chr(…))`"),
            Self::Read => error.help("read with `readInput()` or `readInt()`"),
            Self::ReadLineOrInt => error.help("write `readInput()` for a line, or `readInt()` for a number"),
            Self::Scanner(edits) => error.help("read with `readInput()`, `readInt()` or `readWord()`").edits(edits),
            Self::StringBuilder(edits) => {
                error.help("use a `string`, and append with `+=`, which is as fast").edits(edits)
            }
            Self::Random => error.help("make one `new Random()`, and call its `nextDouble()` or `nextInt(bound)`"),
            Self::Clock => error.help("to measure a duration, use `nanoTime()`"),
            Self::Fail => error.help("Kawa has no exceptions: to stop the program, write `fail(message)`"),
            Self::NoPackages(clause) => error.help("remove this: Kawa has no packages").edit(clause, ""),
            Self::NoRootClass => error.help("Kawa has no root class: name a class, an interface or a type parameter"),
            Self::Unsorted(class) => {
                error.help(format!("use a `{class}`, and `sort` a list of its keys where the order matters"))
            }
            Self::Range => error.help("count with `for (i in 0..<n)`"),
            Self::InstanceOf => error.help("write `… instanceof C`"),
            Self::LengthAfterValue => error.help("write `.length` after the array or string"),
            Self::CodeOfCharacter => error.help("write `….codeAt(0)`"),
            Self::CopyToGrow => error.help("an array has a fixed length: use a `List`, or copy it to a longer one"),
            Self::CopyCells => error.help("copy the cells in a loop, or with `copyOf(array, length)`"),
            Self::RemoveByValue => error.help("write `.removeAt(index)`, and find an element's index with `indexOf`"),
            Self::VisitKeys => error.help("a `for` over a map visits its keys, and `get` gives each value"),
            Self::EqualObjects => error.help("write `===` to compare contents, or `==` for identity"),
            Self::JoinToString => error.help("join it to a string, as in `\"\" + …`"),
        }
    }
}

impl Rewrite {
    fn advise(self, error: Diagnostic) -> Diagnostic {
        let help = match self.template.as_str() {
            "$" => "remove this call".into(),
            "$.length" => "write `.length`, without parentheses".into(),
            template if let Some(operator) = template.strip_prefix("$ ").and_then(|rest| rest.strip_suffix(" #")) => {
                format!("write `{operator}`")
            }
            template => {
                let words = template.replace("$.", ".").replace("$[", "[");
                format!("write `{}`", words.replace(['$', '#', '*'], "…"))
            }
        };
        let error = error.help(help).edits(self.edits);
        if self.comes_last { error.fixed_last() } else { error }.guess_unless(self.is_certain)
    }
}
