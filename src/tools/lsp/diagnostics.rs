//! Errors and warnings, and the quick fixes that they carry.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString,
    PublishDiagnosticsParams,
};

use super::document::Document;
use crate::Diagnostic;
use crate::message::printable;
use crate::source::{Source, Span};

/// More help nobody, and slow the editor at each key.
const MOST_SHOWN: usize = 200;

pub fn of(document: &Document) -> PublishDiagnosticsParams {
    let mut all: Vec<&Diagnostic> = document.analysis().diagnostics.iter().collect();
    let omitted = all.len().saturating_sub(MOST_SHOWN);
    // Warnings are the first to go.
    all.sort_by_key(|diagnostic| !diagnostic.is_error());
    all.truncate(MOST_SHOWN);
    all.sort_by_key(|diagnostic| diagnostic.offset());
    let mut shown: Vec<_> = all.into_iter().map(|diagnostic| converted(document, diagnostic)).collect();
    if let Some(last) = shown.last_mut().filter(|_| omitted > 0) {
        last.message += &format!(" ({omitted} more not shown)");
    }
    PublishDiagnosticsParams::new(document.uri.clone(), shown, Some(document.version))
}

fn converted(document: &Document, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let related = diagnostic.related.iter().map(|label| DiagnosticRelatedInformation {
        location: document.location(label.span),
        message: printable(&label.text),
    });
    let summary = diagnostic.summary();
    let lines: Vec<String> = std::iter::once(&summary).chain(&diagnostic.notes).map(|line| printable(line)).collect();
    lsp_types::Diagnostic {
        range: document.text.range(diagnostic.primary.span),
        severity: Some(if diagnostic.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        code: Some(NumberOrString::String(diagnostic.code().into())),
        source: Some("kawa".into()),
        message: lines.join("\n"),
        related_information: (related.len() > 0).then(|| related.collect()),
        ..Default::default()
    }
}

/// The fixes of the messages on the lines of `span`: a cursor is seldom just where a `;` is missing.
pub fn quick_fixes(document: &Document, span: Span, only: Option<Vec<CodeActionKind>>) -> Vec<CodeActionOrCommand> {
    if only.is_some_and(|kinds| !kinds.contains(&CodeActionKind::QUICKFIX) && !kinds.contains(&CodeActionKind::EMPTY)) {
        return vec![];
    }
    let line = |offset| document.text.source.position(offset).line;
    let is_here = |other: Span| line(other.start) <= line(span.end) && line(span.start) <= line(other.end);
    let fixable = document.analysis().diagnostics.iter().filter(|it| !it.fix.is_empty() && is_here(it.primary.span));
    let actions = fixable.take(MOST_SHOWN).map(|diagnostic| {
        let edits = diagnostic.fix.iter().map(|edit| document.text.edit(edit.span, &edit.replacement));
        CodeActionOrCommand::CodeAction(CodeAction {
            title: printable(&title(&document.text.source, diagnostic)),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![converted(document, diagnostic)]),
            edit: Some(document.edited_by(edits)),
            is_preferred: Some(true),
            ..Default::default()
        })
    });
    actions.collect()
}

fn title(source: &Source, diagnostic: &Diagnostic) -> String {
    let [edit] = &diagnostic.fix[..] else {
        return format!("Fix: {}", diagnostic.help.as_ref().unwrap_or(&diagnostic.message));
    };
    match (source.excerpt(edit.span).as_str(), edit.replacement.trim()) {
        ("", new) => format!("Insert `{new}`"),
        (old, "") => format!("Remove `{old}`"),
        (old, new) => format!("Replace `{old}` with `{new}`"),
    }
}
