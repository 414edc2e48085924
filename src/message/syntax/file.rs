//! Files that are not read, or not to their end.

use crate::message::{At, Diagnostic, codes};

pub enum FileMessage {
    Empty,
    Binary,
    Utf16WithoutMark,
    TooLarge { mebibytes: usize },
    TooManyTokens { limit: usize },
    NestedTooDeeply { limit: usize },
    ChainTooLong { limit: usize },
    TooManySyntaxErrors,
    TooManyErrors,
    RestUnreadable,
}

impl FileMessage {
    pub(in crate::message) fn word(self, at: At) -> Diagnostic {
        match self {
            Self::Empty => at.say(codes::REFUSED, "this file is empty").help("a program needs at least `main { }`"),
            Self::Binary => {
                at.say(codes::REFUSED, "this file is binary, not text").help("give the program's source, a `.kwa` file")
            }
            Self::Utf16WithoutMark => {
                at.say(codes::REFUSED, "this file looks like UTF-16 without a byte-order mark").help("save it as UTF-8")
            }
            Self::TooLarge { mebibytes } => at
                .say(codes::REFUSED, format!("this file is larger than the limit of {mebibytes} MiB"))
                .help("split the program, or read its data from standard input"),
            Self::TooManyTokens { limit } => at
                .say(codes::REFUSED, format!("this program is too long: it passes the limit of {limit} tokens here"))
                .help("split the program, or read its data from standard input"),
            Self::NestedTooDeeply { limit } => at
                .say(codes::REFUSED, format!("this is nested too deeply: the limit is {limit} levels"))
                .help("move the inner part to a variable or a function"),
            Self::ChainTooLong { limit } => at
                .say(codes::REFUSED, format!("this chain is too long: the limit is {limit} operations deep"))
                .help("split it into several statements"),
            Self::TooManyErrors => {
                at.say(codes::REFUSED, "there are too many errors, so those that follow are not counted")
            }
            Self::TooManySyntaxErrors => {
                at.say(codes::UNEXPECTED, "there are too many syntax errors, so the rest of the file is not read")
            }
            Self::RestUnreadable => at.say(codes::UNEXPECTED, "the text from here on cannot be read"),
        }
    }
}
