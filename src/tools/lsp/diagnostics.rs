//! Errors and warnings, and the quick fixes that they carry.

use std::collections::BTreeMap;

use gen_lsp_types::{
    self as lsp, CodeAction, CodeActionKind, DiagnosticRelatedInformation, DiagnosticSeverity, PublishDiagnosticsParams,
};
use similar::{DiffTag, TextDiff};

use super::document::Document;
use super::workspace::Workspace;
use crate::Diagnostic;
use crate::ide::Edit;
use crate::message::editor::{FIX_ALL_TITLE, errors_in_import};
use crate::message::printable;
use crate::source::Span;

/// More help nobody, and slow the editor at each key.
const MOST_SHOWN: usize = 200;

pub fn of(workspace: &Workspace, document: &Document) -> PublishDiagnosticsParams {
    let analysis = document.analysis();
    let (mut all, imported): (Vec<_>, Vec<_>) =
        analysis.diagnostics().iter().partition(|it| analysis.is_own(it.primary.span));
    let omitted = all.len().saturating_sub(MOST_SHOWN);
    // Warnings are the first to go.
    all.sort_by_key(|diagnostic| !diagnostic.is_error());
    all.truncate(MOST_SHOWN);
    all.sort_by_key(|diagnostic| diagnostic.offset());
    let remainder = if omitted > 0 { format!(" ({omitted} more not shown)") } else { String::new() };
    let suffix = |index| if index + 1 == all.len() { remainder.as_str() } else { "" };
    let own = all.iter().enumerate().map(|(index, it)| converted(workspace, document, it, suffix(index)));
    let diagnostics = at_imports(workspace, document, imported).into_iter().chain(own).collect();
    PublishDiagnosticsParams { uri: document.uri.clone(), version: Some(document.version), diagnostics }
}

/// One error for each import that leads to any. A module shows its own once it is opened, but some arise only in a
/// whole program.
fn at_imports(workspace: &Workspace, document: &Document, imported: Vec<&Diagnostic>) -> Vec<lsp::Diagnostic> {
    const MOST_LINKED: usize = 10;
    let (sources, mut by_import) = (document.analysis().sources(), BTreeMap::<Span, Vec<&Diagnostic>>::new());
    for error in imported.into_iter().filter(|it| it.is_error()) {
        by_import
            .entry(sources.first_import_of(sources.id_at(error.start())).unwrap_or_default())
            .or_default()
            .push(error);
    }
    let summary = |(import, errors): (Span, Vec<&Diagnostic>)| {
        let links =
            errors.iter().take(MOST_LINKED).filter_map(|it| link(workspace, document, it.primary.span, &it.summary()));
        lsp::Diagnostic {
            related_information: Some(links.collect()),
            ..placed(document.range(import), errors[0], errors_in_import(errors[0], errors.len()))
        }
    };
    by_import.into_iter().take(MOST_SHOWN).map(summary).collect()
}

fn link(workspace: &Workspace, document: &Document, span: Span, text: &str) -> Option<DiagnosticRelatedInformation> {
    Some(DiagnosticRelatedInformation { location: workspace.location(document, span)?, message: printable(text) })
}

fn converted(workspace: &Workspace, document: &Document, diagnostic: &Diagnostic, suffix: &str) -> lsp::Diagnostic {
    let related: Vec<_> =
        diagnostic.related.iter().filter_map(|it| link(workspace, document, it.span, &it.text)).collect();
    let summary = diagnostic.summary();
    let lines: Vec<String> = std::iter::once(&summary).chain(&diagnostic.notes).map(|line| printable(line)).collect();
    lsp::Diagnostic {
        related_information: (!related.is_empty()).then_some(related),
        ..placed(document.range(diagnostic.primary.span), diagnostic, lines.join("\n") + suffix)
    }
}

fn placed(range: lsp::Range, diagnostic: &Diagnostic, message: String) -> lsp::Diagnostic {
    lsp::Diagnostic {
        range,
        severity: Some(if diagnostic.is_error() { DiagnosticSeverity::Error } else { DiagnosticSeverity::Warning }),
        code: Some(lsp::Code::String(diagnostic.code().into())),
        source: Some("kawa".into()),
        message: message.into(),
        ..Default::default()
    }
}

/// Those of the messages on the lines of `span`.
pub fn quick_fixes(workspace: &Workspace, document: &Document, span: Span) -> Vec<CodeAction> {
    let actions = document.analysis().fixes(span).take(MOST_SHOWN).map(|fix| CodeAction {
        title: fix.title,
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![converted(workspace, document, fix.diagnostic, "")]),
        edit: Some(document.workspace_edit(fix.edits)),
        is_preferred: Some(fix.diagnostic.has_certain_fix()),
        ..Default::default()
    });
    actions.collect()
}

/// The action that does what `kawa check --fix` does, if at least `fewest` messages have a certain fix.
pub fn fix_all(document: &Document, fewest: usize) -> Option<CodeAction> {
    let analysis = document.analysis();
    analysis.diagnostics().iter().filter(|diagnostic| diagnostic.has_certain_fix()).nth(fewest - 1)?;
    Some(CodeAction {
        title: FIX_ALL_TITLE.into(),
        kind: Some(CodeActionKind::SourceFixAll),
        edit: Some(document.workspace_edit(&changed_lines(analysis.source().text(), document.fixed_text()))),
        ..Default::default()
    })
}

/// An edit for each run of lines that differ, so that the cursor and marks elsewhere stay where they are.
fn changed_lines(old: &str, new: &str) -> Vec<Edit> {
    let diff = TextDiff::from_lines(old, new);
    let (mut edits, mut offset) = (Vec::<Edit>::new(), 0);
    for op in diff.ops() {
        let length: usize = op.old_range().filter_map(|line| diff.old_slice(line)).map(str::len).sum();
        let span = Span::new(offset, offset + length as u32);
        if op.tag() != DiffTag::Equal {
            edits.push(Edit::new(span, op.new_range().filter_map(|line| diff.new_slice(line)).collect::<String>()));
        }
        offset = span.end;
    }
    edits
}
