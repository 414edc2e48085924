//! Renaming. The renamed program is checked too, and must mean what the old one did, so no rule of scope is repeated here.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::{PrepareRenameResponse, WorkspaceEdit};
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::document::{Analysis, Document};
use super::tokens::tokens;
use super::{Answer, error};
use crate::message::printable;
use crate::source::{Source, Span};
use crate::syntax::{self, ast};
use crate::typed::Program;
use crate::types::Symbol;

pub fn prepare(document: &Document, offset: u32) -> Answer<PrepareRenameResponse> {
    target(document, offset).map(|(span, _)| PrepareRenameResponse::Range(document.text.range(span)))
}

pub fn rename(document: &Document, offset: u32, new_name: &str) -> Answer<WorkspaceEdit> {
    let (span, symbol) = target(document, offset)?;
    let (source, old) = (&document.text.source, document.analysis());
    let old_name = source.slice(span);
    if !is_name(new_name, matches!(symbol, Symbol::Class(_))) {
        let what = if is_name(new_name, false) { "is a keyword, and cannot name a class" } else { "is not a name" };
        return Err(refusal(format!("`{new_name}` {what}")));
    }
    if let Some(unresolved) = unresolved_use(source, old, old_name) {
        let line = source.position(unresolved.start).line;
        return Err(refusal(format!("an error hides what `{old_name}` means on line {line}: mend it first")));
    }

    let spans: Vec<Span> = old.program.uses_of(symbol).into_iter().map(|(span, _)| span).collect();
    let renamed = Source::new("", replaced(source.text(), &spans, new_name));
    let new = Analysis::of(&renamed);
    if let Some(clash) =
        new_message(source, old, &renamed, &new).or_else(|| new_meaning(source, &old.program, &renamed, &new.program))
    {
        return Err(refusal(format!("cannot rename `{old_name}` to `{new_name}`: {clash}")));
    }
    Ok(document.edited_by(spans.into_iter().map(|span| document.text.edit(span, new_name))))
}

fn refusal(message: String) -> ResponseError {
    error(ErrorCode::RequestFailed, printable(&message))
}

fn target(document: &Document, offset: u32) -> Answer<(Span, Symbol)> {
    let program = document.program();
    let (span, symbol) = program.mention_at(offset).ok_or_else(|| refusal("there is no name to rename here".into()))?;
    let why_not = match symbol {
        Symbol::Builtin(_) => "it is built in",
        Symbol::Function(it) if program.table.main == Some(it) || program.is_constructor(it) => {
            "the language fixes its name"
        }
        _ => return Ok((span, symbol)),
    };
    Err(refusal(format!("cannot rename `{}`: {why_not}", document.text.source.slice(span))))
}

/// Whether the parser takes the whole of `text` as the name in a declaration.
fn is_name(text: &str, of_class: bool) -> bool {
    let declaration = if of_class { format!("class {text} {{ }}") } else { format!("var int {text};") };
    let (source, mut errors) = (Source::new("", declaration), vec![]);
    let tree = syntax::parse(&source, &mut errors);
    let name = match tree.items.first() {
        Some(ast::Item::Class(class)) => Some(&class.name),
        Some(ast::Item::Globals(globals)) => globals.declarators.first().map(|declarator| &declarator.name),
        _ => None,
    };
    errors.is_empty() && name.is_some_and(|name| source.slice(name.span) == text)
}

/// A place where `name` is written and an error kept the checker from resolving it, so that a rename might miss it.
fn unresolved_use(source: &Source, analysis: &Analysis, name: &str) -> Option<Span> {
    if !analysis.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        return None;
    }
    let resolved: FxHashSet<Span> = analysis.program.names.mentions.iter().map(|&(span, _)| span).collect();
    let unresolved =
        tokens(source.text()).find(|token| !resolved.contains(&token.span) && token.text.nfc().eq(name.nfc()));
    unresolved.map(|token| token.span)
}

fn replaced(text: &str, spans: &[Span], name: &str) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for span in spans {
        result.extend([&text[copied..span.start as usize], name]);
        copied = span.end as usize;
    }
    result + &text[copied..]
}

/// An error or a warning that only the renamed program has. A rename moves nothing to another line.
fn new_message(old_source: &Source, old: &Analysis, new_source: &Source, new: &Analysis) -> Option<String> {
    let mut known: FxHashMap<_, usize> = FxHashMap::default();
    for it in &old.diagnostics {
        *known.entry((old_source.position(it.offset()).line, it.code())).or_default() += 1;
    }
    new.diagnostics.iter().find_map(|it| {
        let line = new_source.position(it.offset()).line;
        match known.entry((line, it.code())).or_default() {
            0 => return Some(format!("on line {line}, {}", it.message)),
            count => *count -= 1,
        }
        None
    })
}

/// What would silently change. Both programs declare their symbols in the same order, so they number them alike.
fn new_meaning(old_source: &Source, old: &Program, new_source: &Source, new: &Program) -> Option<String> {
    let meanings = |source: &Source, program: &Program| -> Vec<(u32, Symbol)> {
        program.mentions_in_order().into_iter().map(|(span, it)| (source.position(span.start).line, it)).collect()
    };
    let (before, after) = (meanings(old_source, old), meanings(new_source, new));
    let same = before.iter().zip(&after).take_while(|(before, after)| before == after).count();
    if let Some(line) = [before.get(same), after.get(same)].into_iter().flatten().map(|&(line, _)| line).min() {
        return Some(format!("a name on line {line} would mean something else"));
    }
    old.table.functions.iter().zip(new.table.functions.values()).find_map(|((function, before), after)| {
        let change = if before.overrides != after.overrides {
            "override another"
        } else if new.is_constructor(function) != old.is_constructor(function) {
            "be a constructor"
        } else {
            return None;
        };
        Some(format!("the method on line {} would {change}", old_source.position(before.name.span.start).line))
    })
}
