//! The fixes that messages carry.

use super::{Analysis, Edit, Fixed, fix_all};
use crate::message::Diagnostic;
use crate::message::editor::fix_title;
use crate::pipeline;
use crate::source::Span;

#[derive(Debug)]
pub struct Fix<'a> {
    pub title: String,
    pub diagnostic: &'a Diagnostic,
    pub edits: &'a [Edit],
}

impl Analysis {
    fn can_fix(&self, diagnostic: &Diagnostic) -> bool {
        let mut spans = diagnostic.fix.iter().map(|edit| edit.span).chain([diagnostic.primary.span]);
        !diagnostic.fix.is_empty() && spans.all(|span| self.is_own(span))
    }

    /// The fixes of the messages on the lines of `span`: a cursor is seldom just where a `;` is missing.
    pub fn fixes(&self, span: Span) -> impl Iterator<Item = Fix<'_>> {
        let (first, last) = (self.line(span.start), self.line(span.end));
        let is_here = move |other: Span| self.line(other.start) <= last && first <= self.line(other.end);
        let fixable = self.diagnostics.iter().filter(move |it| self.can_fix(it) && is_here(it.primary.span));
        fixable.map(|diagnostic| Fix { title: fix_title(diagnostic), diagnostic, edits: &diagnostic.fix })
    }

    /// What `kawa check --fix` makes of the text.
    pub fn fix_all(&self) -> Fixed {
        fix_all(self.source.clone(), |source| pipeline::check(source, &self.options))
    }
}
