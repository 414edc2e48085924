//! Errors and warnings, and the quick fixes that they carry.

use gen_lsp_types::{
    self as lsp, CodeAction, CodeActionKind, DiagnosticRelatedInformation, DiagnosticSeverity, PublishDiagnosticsParams,
};

use super::document::Document;
use crate::Diagnostic;
use crate::message::printable;
use crate::source::Span;

/// More help nobody, and slow the editor at each key.
const MOST_SHOWN: usize = 200;

pub fn of(document: &Document) -> PublishDiagnosticsParams {
    let mut all: Vec<&Diagnostic> = document.analysis().diagnostics().iter().collect();
    let omitted = all.len().saturating_sub(MOST_SHOWN);
    // Warnings are the first to go.
    all.sort_by_key(|diagnostic| !diagnostic.is_error());
    all.truncate(MOST_SHOWN);
    all.sort_by_key(|diagnostic| diagnostic.offset());
    let remainder = if omitted > 0 { format!(" ({omitted} more not shown)") } else { String::new() };
    let suffix = |index| if index + 1 == all.len() { remainder.as_str() } else { "" };
    let diagnostics = all.iter().enumerate().map(|(index, it)| converted(document, it, suffix(index))).collect();
    PublishDiagnosticsParams { uri: document.uri.clone(), version: Some(document.version), diagnostics }
}

fn converted(document: &Document, diagnostic: &Diagnostic, suffix: &str) -> lsp::Diagnostic {
    let related = diagnostic.related.iter().map(|label| DiagnosticRelatedInformation {
        location: document.location(label.span),
        message: printable(&label.text),
    });
    let summary = diagnostic.summary();
    let lines: Vec<String> = std::iter::once(&summary).chain(&diagnostic.notes).map(|line| printable(line)).collect();
    lsp::Diagnostic {
        range: document.range(diagnostic.primary.span),
        severity: Some(if diagnostic.is_error() { DiagnosticSeverity::Error } else { DiagnosticSeverity::Warning }),
        code: Some(lsp::Code::String(diagnostic.code().into())),
        source: Some("kawa".into()),
        message: (lines.join("\n") + suffix).into(),
        related_information: (related.len() > 0).then(|| related.collect()),
        ..Default::default()
    }
}

/// Those of the messages on the lines of `span`.
pub fn quick_fixes(document: &Document, span: Span) -> Vec<CodeAction> {
    let actions = document.analysis().fixes(span).take(MOST_SHOWN).map(|fix| CodeAction {
        title: fix.title,
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![converted(document, fix.diagnostic, "")]),
        edit: Some(document.workspace_edit(fix.edits)),
        is_preferred: Some(true),
        ..Default::default()
    });
    actions.collect()
}
