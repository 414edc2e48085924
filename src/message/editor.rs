//! What an editor shows besides diagnostics.

use std::fmt;

use super::{Diagnostic, printable};

/// What a hover adds to a declaration. It shows as Markdown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    Documentation(Vec<&'static str>),
    NotNullHere { ty: String },
    Overrides { declaration: String },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RenameRefusal {
    NoNameHere,
    BuiltIn { name: String },
    FixedByLanguage { name: String },
    NotAName { new: String },
    KeywordForClass { new: String },
    HiddenByError { name: String, line: u32 },
    Clash { name: String, new: String, line: u32, clash: RenameClash },
}

/// What a rename would do to a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RenameClash {
    NewMessage(Box<Diagnostic>),
    OtherMeaning,
    NewOverride,
    NewConstructor,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Documentation(paragraphs) => f.write_str(&paragraphs.join("\n\n")),
            Self::NotNullHere { ty } => write!(f, "Not null here, so it counts as `{ty}`."),
            Self::Overrides { declaration } => write!(f, "Overrides `{declaration}`."),
        }
    }
}

impl fmt::Display for RenameRefusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&match self {
            Self::NoNameHere => "there is no name to rename here".into(),
            Self::BuiltIn { name } => format!("cannot rename `{name}`: it is built in"),
            Self::FixedByLanguage { name } => format!("cannot rename `{name}`: the language fixes its name"),
            Self::NotAName { new } => format!("`{new}` is not a name"),
            Self::KeywordForClass { new } => format!("`{new}` is a keyword, and cannot name a class"),
            Self::HiddenByError { name, line } => {
                format!("an error hides what `{name}` means on line {line}: mend it first")
            }
            Self::Clash { name, new, line, clash } => {
                let reason = match clash {
                    RenameClash::NewMessage(diagnostic) => format!("on line {line}, {}", diagnostic.message),
                    RenameClash::OtherMeaning => format!("a name on line {line} would mean something else"),
                    RenameClash::NewOverride => format!("the method on line {line} would override another"),
                    RenameClash::NewConstructor => format!("the method on line {line} would be a constructor"),
                };
                format!("cannot rename `{name}` to `{new}`: {reason}")
            }
        }))
    }
}

/// How a menu names the fix of a diagnostic.
pub fn fix_title(diagnostic: &Diagnostic) -> String {
    printable(&match &diagnostic.fix[..] {
        [edit] => match (diagnostic.sources.excerpt(edit.span).as_str(), edit.replacement.trim()) {
            ("", new) => format!("Insert `{new}`"),
            (old, "") => format!("Remove `{old}`"),
            (old, new) => format!("Replace `{old}` with `{new}`"),
        },
        _ => format!("Fix: {}", diagnostic.help.as_ref().unwrap_or(&diagnostic.message)),
    })
}
