//! What an editor shows besides diagnostics.

use std::fmt;
use std::path::Path;

use super::phrases::counted;
use super::{Diagnostic, printable};

/// What a hover adds to a declaration. It shows as Markdown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    Documentation(Vec<&'static str>),
    NotNullHere { ty: String },
    Overrides { declaration: String },
    Implements { declaration: String },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RenameRefusal {
    NoNameHere,
    BuiltIn { name: String },
    InLibrary { name: String },
    FixedByLanguage { name: String },
    NotAName { new: String },
    KeywordForClass { new: String },
    HiddenByError { name: String, line: Line },
    Clash { name: String, new: String, line: Line, clash: RenameClash },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub number: u32,
    /// Unless it is the file that the user asks in.
    pub file: Option<String>,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.number)?;
        self.file.iter().try_for_each(|file| write!(f, " of `{file}`"))
    }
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
            Self::Implements { declaration } => write!(f, "Implements `{declaration}`."),
            Self::Overrides { declaration } => write!(f, "Overrides `{declaration}`."),
        }
    }
}

impl fmt::Display for RenameRefusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&match self {
            Self::NoNameHere => "there is no name to rename here".into(),
            Self::BuiltIn { name } => format!("cannot rename `{name}`: it is built in"),
            Self::InLibrary { name } => format!("cannot rename `{name}`: the library declares it"),
            Self::FixedByLanguage { name } => format!("cannot rename `{name}`: the language fixes its name"),
            Self::NotAName { new } => format!("`{new}` is not a name"),
            Self::KeywordForClass { new } => format!("`{new}` is a keyword, and cannot name a class"),
            Self::HiddenByError { name, line } => {
                format!("an error hides what `{name}` means on {line}: mend it first")
            }
            Self::Clash { name, new, line, clash } => {
                let reason = match clash {
                    RenameClash::NewMessage(diagnostic) => format!("on {line}, {}", diagnostic.message),
                    RenameClash::OtherMeaning => format!("a name on {line} would mean something else"),
                    RenameClash::NewOverride => format!("the method on {line} would override another"),
                    RenameClash::NewConstructor => format!("the method on {line} would be a constructor"),
                };
                format!("cannot rename `{name}` to `{new}`: {reason}")
            }
        }))
    }
}

/// What an editor shows at an import whose file, or one that it imports in turn, has `first` among its errors.
#[cfg_attr(not(feature = "tools"), expect(dead_code))]
pub fn errors_in_import(first: &Diagnostic, count: usize) -> String {
    let others = if count > 1 { format!(" (and {})", counted(count - 1, "more error")) } else { String::new() };
    let name = Path::new(first.source().name()).file_name().unwrap_or_default().display();
    printable(&format!("on line {} of `{name}`: {}{others}", first.position().line, first.summary()))
}

#[cfg_attr(not(feature = "tools"), expect(dead_code))]
pub const FIX_ALL_TITLE: &str = "Fix all that is certain";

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
