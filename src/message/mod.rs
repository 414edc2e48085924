//! One type for every message, and its renderings.

mod code;
mod full;
mod json;
mod render;
#[cfg(test)]
mod tests;

pub use code::Code;
pub(crate) use code::codes;
pub use render::{Format, printable, render, render_styled};

use crate::source::Span;

/// An error or a warning about a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) code: Code,
    /// What is wrong, on one line, with source text in backticks.
    pub(crate) message: String,
    /// Where it is wrong. The label's text may be empty.
    pub(crate) primary: Label,
    /// Other places that explain it, such as the declaration concerned.
    pub(crate) related: Vec<Label>,
    /// What to change. The one-line forms append it to the message.
    pub(crate) help: Option<String>,
    /// Background, such as a list of candidates. Only the full form shows it.
    pub(crate) notes: Vec<String>,
    /// Edits that, applied together, carry out `help`. Empty unless they are safe to apply unread.
    pub(crate) fix: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub replacement: String,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let primary = Label { span, text: String::new() };
        Self { code, message: message.into(), primary, related: vec![], help: None, notes: vec![], fix: vec![] }
    }

    pub(crate) fn label(mut self, text: impl Into<String>) -> Self {
        self.primary.text = text.into();
        self
    }

    pub(crate) fn related(mut self, span: Span, text: impl Into<String>) -> Self {
        self.related.push(Label { span, text: text.into() });
        self
    }

    pub(crate) fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    pub(crate) fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub(crate) fn edit(mut self, span: Span, replacement: impl Into<String>) -> Self {
        self.fix.push(Edit { span, replacement: replacement.into() });
        self
    }

    /// Every label, the primary one first, with whether it is that one.
    fn labels(&self) -> impl Iterator<Item = (&Label, bool)> {
        std::iter::once((&self.primary, true)).chain(self.related.iter().map(|label| (label, false)))
    }

    fn severity(&self) -> &'static str {
        if self.is_error() { "error" } else { "warning" }
    }

    /// Whether this stops the program from compiling, as a warning does not.
    pub fn is_error(&self) -> bool {
        self.code.id.starts_with('E')
    }

    /// The code that `kawa explain` takes.
    pub fn code(&self) -> &'static str {
        self.code.id
    }

    /// The byte offset that the message is about; [`Source::position`](crate::Source::position) gives its line.
    pub fn offset(&self) -> u32 {
        self.primary.span.start
    }

    /// The message on one line, with its suggestion.
    pub fn summary(&self) -> String {
        match &self.help {
            Some(help) => format!("{}; {help}", self.message),
            None => self.message.clone(),
        }
    }
}
