//! The outline: classes with their members, globals, functions and `main`.

use std::cmp::Reverse;
use std::iter::Peekable;

use super::colours::classify;
use super::{Analysis, NameKind, Traits};
use crate::source::{Name, Span};
use crate::types::Symbol;

#[derive(Debug)]
pub struct OutlineEntry {
    pub name: Name,
    pub kind: NameKind,
    pub traits: Traits,
    pub declaration: String,
    pub span: Span,
    pub children: Vec<OutlineEntry>,
}

impl Analysis {
    pub fn outline(&self) -> Vec<OutlineEntry> {
        let table = &self.program.table;
        let written = table.functions.iter().filter(|&(id, it)| !table.is_enum_method(id) && !it.is_lambda);
        let symbols = (table.classes.iter().map(|(id, class)| (Symbol::Class(id), class.span)))
            .chain(table.attributes.iter().map(|(id, attribute)| (Symbol::Attribute(id), attribute.name.span)))
            .chain(table.globals.iter().map(|(id, global)| (Symbol::Global(id), global.name.span)))
            .chain(written.map(|(id, function)| (Symbol::Function(id), function.span)));
        let symbols = symbols.filter(|&(_, span)| self.is_own(span));
        let mut entries: Vec<OutlineEntry> = symbols.filter_map(|(symbol, span)| self.entry(symbol, span)).collect();
        entries.sort_by_key(|entry| (entry.span.start, Reverse(entry.span.end)));
        nested(&mut entries.into_iter().peekable(), u32::MAX)
    }

    fn entry(&self, symbol: Symbol, span: Span) -> Option<OutlineEntry> {
        let table = &self.program.table;
        let name =
            table.declared_name(symbol).filter(|name| !name.text.is_empty() && name.span.start < name.span.end)?;
        let ((kind, traits), declaration) = (classify(&self.program, symbol), table.declaration_text(symbol));
        Some(OutlineEntry { name: name.clone(), kind, traits, declaration, span: span.to(name.span), children: vec![] })
    }
}

/// Takes the entries that end by `end`.
fn nested(entries: &mut Peekable<impl Iterator<Item = OutlineEntry>>, end: u32) -> Vec<OutlineEntry> {
    let mut taken = vec![];
    while let Some(entry) = entries.next_if(|entry| entry.span.end <= end) {
        taken.push(OutlineEntry { children: nested(entries, entry.span.end), ..entry });
    }
    taken
}
