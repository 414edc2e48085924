//! From a name to its declaration, and to its other uses.

use lsp_types::{DocumentHighlight, Location};

use super::document::Document;
use crate::source::Span;
use crate::types::Symbol;

pub fn definition(document: &Document, offset: u32) -> Option<Location> {
    let program = document.program();
    let symbol = symbol_at(document, offset).or_else(|| program.class_meant_at(offset).map(Symbol::Class))?;
    Some(document.location(program.table.declared_name(symbol)?.span))
}

pub fn references(document: &Document, offset: u32, with_declarations: bool) -> Option<Vec<Location>> {
    let program = document.program();
    let mut uses = program.uses_of(symbol_at(document, offset)?);
    uses.retain(|&(span, symbol)| with_declarations || !program.is_declaration(span, symbol));
    Some(uses.into_iter().map(|(span, _)| document.location(span)).collect())
}

pub fn highlights(document: &Document, offset: u32) -> Option<Vec<DocumentHighlight>> {
    let highlight = |(span, _): (Span, _)| DocumentHighlight { range: document.text.range(span), kind: None };
    Some(document.program().uses_of(symbol_at(document, offset)?).into_iter().map(highlight).collect())
}

fn symbol_at(document: &Document, offset: u32) -> Option<Symbol> {
    let program = document.program();
    let named = program.mention_at(offset).map(|(_, symbol)| symbol);
    named.or_else(|| program.constructor_called_at(offset).map(Symbol::Function))
}
