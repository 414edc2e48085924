//! The fixes that messages carry.

use super::{Analysis, Edit, Fixed, fix_all};
use crate::message::Diagnostic;
use crate::message::editor::fix_title;
use crate::pipeline;
use crate::source::{Source, Span};

#[derive(Debug)]
pub struct Fix<'a> {
    pub title: String,
    pub diagnostic: &'a Diagnostic,
    pub edits: &'a [Edit],
}

impl<'a> Fix<'a> {
    /// That of a message, if it has one and both lie in `source`, the first file.
    pub fn of(diagnostic: &'a Diagnostic, source: &Source) -> Option<Self> {
        let mut spans = diagnostic.fix.iter().map(|edit| edit.span).chain([diagnostic.primary.span]);
        let is_own = !diagnostic.fix.is_empty() && spans.all(|span| source.has_offset(span.start));
        is_own.then(|| Self { title: fix_title(diagnostic), diagnostic, edits: &diagnostic.fix })
    }
}

/// What an editor underlines for a message. The playground cannot see the field.
pub fn span_of(diagnostic: &Diagnostic) -> Span {
    diagnostic.primary.span
}

impl Analysis {
    /// The fixes of the messages on the lines of `span`: a cursor is seldom just where a `;` is missing.
    pub fn fixes(&self, span: Span) -> impl Iterator<Item = Fix<'_>> {
        let (first, last) = (self.line(span.start), self.line(span.end));
        let is_here = move |other: Span| self.line(other.start) <= last && first <= self.line(other.end);
        let here = self.diagnostics.iter().filter(move |it| is_here(it.primary.span));
        here.filter_map(|it| Fix::of(it, &self.source))
    }

    /// What `kawa check --fix` makes of the text.
    pub fn fix_all(&self) -> Fixed {
        fix_all(self.source.clone(), |source| pipeline::check(source, &self.options))
    }
}
