//! A message once it is worded.

use super::{Code, Message};
use crate::source::{File, Position, Source, Sources, Span};

/// An error or a warning about a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The files that its spans lie in.
    pub(crate) sources: Sources,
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
    /// Edits that, applied together, carry out `help`.
    pub(crate) fix: Vec<Edit>,
    pub(crate) when_to_fix: WhenToFix,
}

/// When `kawa check --fix` applies a fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WhenToFix {
    AtOnce,
    /// When no other is left, since it removes what tells the checker that the file is Java.
    Last,
    /// The author may have meant something else, so it is only offered.
    Never,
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

impl Edit {
    pub fn new(span: Span, replacement: impl Into<String>) -> Self {
        Self { span, replacement: replacement.into() }
    }
}

impl Diagnostic {
    /// Words `message`, which is about `span`.
    pub(crate) fn new<'a>(sources: impl Into<Sources>, span: Span, message: impl Into<Message<'a>>) -> Self {
        message.into().word(super::At { source: &sources.into(), span })
    }

    pub(super) fn saying(sources: impl Into<Sources>, code: Code, span: Span, message: impl Into<String>) -> Self {
        let primary = Label { span, text: String::new() };
        let (sources, message) = (sources.into(), message.into());
        Self {
            sources,
            code,
            message,
            primary,
            related: vec![],
            help: None,
            notes: vec![],
            fix: vec![],
            when_to_fix: WhenToFix::AtOnce,
        }
    }

    /// Moves a message that was made for a text alone to where that text lies in its program.
    pub(crate) fn move_into(&mut self, file: &File) {
        let labels = std::iter::once(&mut self.primary).chain(&mut self.related).map(|label| &mut label.span);
        labels.chain(self.fix.iter_mut().map(|edit| &mut edit.span)).for_each(|span| *span = span.after(file.start));
        self.sources = file.into();
    }

    /// What a user can act on: neither the library's warnings, nor the labels and fixes that lead into it.
    pub(crate) fn for_users(mut self) -> Option<Self> {
        if self.sources.is_library(self.start()) {
            return self.is_error().then_some(self);
        }
        self.related.retain(|label| !self.sources.is_library(label.span.start));
        if self.fix.iter().any(|edit| self.sources.is_library(edit.span.start)) {
            self.fix.clear();
        }
        Some(self)
    }

    /// Where it is among the offsets of the whole program.
    pub(crate) fn start(&self) -> u32 {
        self.primary.span.start
    }

    pub(super) fn label(mut self, text: impl Into<String>) -> Self {
        self.primary.text = text.into();
        self
    }

    pub(super) fn related(mut self, span: Span, text: impl Into<String>) -> Self {
        self.related.push(Label { span, text: text.into() });
        self
    }

    pub(super) fn related_to_each(self, spans: impl IntoIterator<Item = Span>, text: &str) -> Self {
        spans.into_iter().fold(self, |diagnostic, span| diagnostic.related(span, text))
    }

    pub(super) fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    /// Advises a change `here`, or else one to the declaration, unless that is the library's.
    pub(super) fn help_here_or_at(self, here: &str, declared: Span, there: &str) -> Self {
        if self.sources.is_library(declared.start) { self.help(here) } else { self.help(format!("{here}, or {there}")) }
    }

    pub(super) fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub(super) fn edit(mut self, span: Span, replacement: impl Into<String>) -> Self {
        self.fix.push(Edit::new(span, replacement));
        self
    }

    pub(super) fn edits(mut self, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.fix.extend(edits);
        self
    }

    /// Marks the fix as a guess, unless it is certain.
    pub(crate) fn guess_unless(self, is_certain: bool) -> Self {
        if is_certain { self } else { self.into_guess() }
    }

    pub(super) fn into_guess(self) -> Self {
        Self { when_to_fix: WhenToFix::Never, ..self }
    }

    pub(super) fn fixed_last(self) -> Self {
        Self { when_to_fix: WhenToFix::Last, ..self }
    }

    pub(crate) fn has_certain_fix(&self) -> bool {
        !self.fix.is_empty() && self.when_to_fix != WhenToFix::Never
    }

    /// Tells the user to write `text` for what the message is about, and offers to do it.
    pub(super) fn write_instead(self, text: &str) -> Self {
        let span = self.primary.span;
        self.help(format!("write `{text}`")).edit(span, text)
    }

    /// Tells the user to remove what the message is about, and offers to do it.
    pub(super) fn remove_it(self) -> Self {
        let span = self.primary.span;
        self.help("remove it").edit(span, "")
    }

    /// Every label, the primary one first, with whether it is that one.
    pub(super) fn labels(&self) -> impl Iterator<Item = (&Label, bool)> {
        std::iter::once((&self.primary, true)).chain(self.related.iter().map(|label| (label, false)))
    }

    pub(super) fn severity(&self) -> &'static str {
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

    /// The file that the message is about: the one that was compiled, or one that it imports.
    pub fn source(&self) -> &Source {
        &self.sources.file_at(self.start()).source
    }

    /// The byte offset that the message is about, in [`Self::source`].
    pub fn offset(&self) -> u32 {
        self.start() - self.sources.file_at(self.start()).start
    }

    /// The line and column of [`Self::offset`].
    pub fn position(&self) -> Position {
        self.sources.position(self.start())
    }

    /// The message on one line, with its suggestion.
    pub fn summary(&self) -> String {
        match &self.help {
            Some(help) => format!("{}; {help}", self.message),
            None => self.message.clone(),
        }
    }
}
