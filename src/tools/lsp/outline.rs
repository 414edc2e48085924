//! Document symbols: classes with their members, globals, functions and `main`.

use std::cmp::Reverse;
use std::iter::Peekable;

use lsp_types::{DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind};

use super::capabilities::Client;
use super::document::Document;
use crate::source::{Name, Span};
use crate::typed::Program;
use crate::types::Symbol;

struct Entry<'a> {
    name: &'a Name,
    symbol: Symbol,
    kind: SymbolKind,
    span: Span,
}

pub fn symbols(document: &Document, client: Client) -> DocumentSymbolResponse {
    let tree = nested(document, &mut entries(document.program()).into_iter().peekable(), u32::MAX);
    if client.nests_symbols {
        return tree.into();
    }
    let mut list = vec![];
    flatten(document, tree, None, &mut list);
    list.into()
}

/// In source order, each before those that it holds.
fn entries(program: &Program) -> Vec<Entry<'_>> {
    let classes = program.table.classes.iter().map(|(id, it)| (Symbol::Class(id), SymbolKind::CLASS, Some(it.span)));
    let attributes = program.table.attributes.keys().map(|id| (Symbol::Attribute(id), SymbolKind::FIELD, None));
    let globals = program.table.globals.iter().map(|(id, it)| {
        let kind = match it.class {
            _ if it.is_final => SymbolKind::CONSTANT,
            Some(_) => SymbolKind::FIELD,
            None => SymbolKind::VARIABLE,
        };
        (Symbol::Global(id), kind, None)
    });
    let functions = program.table.functions.iter().map(|(id, it)| {
        let kind = match it.class {
            _ if program.is_constructor(id) => SymbolKind::CONSTRUCTOR,
            Some(_) => SymbolKind::METHOD,
            None => SymbolKind::FUNCTION,
        };
        (Symbol::Function(id), kind, Some(it.span))
    });
    let entries = classes.chain(attributes).chain(globals).chain(functions).filter_map(|(symbol, kind, span)| {
        let name = program
            .table
            .declared_name(symbol)
            .filter(|name| !name.text.is_empty() && name.span.start < name.span.end)?;
        Some(Entry { name, symbol, kind, span: span.map_or(name.span, |span| span.to(name.span)) })
    });
    let mut entries: Vec<Entry> = entries.collect();
    entries.sort_by_key(|entry| (entry.span.start, Reverse(entry.span.end)));
    entries
}

/// Takes the entries that end by `end`.
#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn nested<'a>(
    document: &Document,
    entries: &mut Peekable<impl Iterator<Item = Entry<'a>>>,
    end: u32,
) -> Vec<DocumentSymbol> {
    let mut symbols = vec![];
    while let Some(Entry { name, symbol, kind, span }) = entries.next_if(|entry| entry.span.end <= end) {
        let children = nested(document, entries, span.end);
        symbols.push(DocumentSymbol {
            name: name.text.to_string(),
            detail: Some(document.program().table.declaration_text(symbol)),
            kind,
            tags: None,
            deprecated: None,
            range: document.text.range(span),
            selection_range: document.text.range(name.span),
            children: (!children.is_empty()).then_some(children),
        });
    }
    symbols
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
fn flatten(
    document: &Document,
    symbols: Vec<DocumentSymbol>,
    container: Option<&str>,
    list: &mut Vec<SymbolInformation>,
) {
    for DocumentSymbol { name, kind, range, children, .. } in symbols {
        let (location, container_name) = (Location::new(document.uri.clone(), range), container.map(String::from));
        list.push(SymbolInformation {
            name: name.clone(),
            kind,
            tags: None,
            deprecated: None,
            location,
            container_name,
        });
        flatten(document, children.unwrap_or_default(), Some(&name), list);
    }
}
