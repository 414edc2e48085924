//! From a name to its declaration, and to its other uses.

use super::Analysis;
use crate::source::Span;
use crate::types::Symbol;

impl Analysis {
    pub fn definition(&self, offset: u32) -> Option<Span> {
        let symbol = self.symbol_at(offset).or_else(|| self.program.class_meant_at(offset).map(Symbol::Class))?;
        Some(self.program.table.declared_name(symbol)?.span)
    }

    /// In source order. A method counts as one with its overrides.
    pub fn references(&self, offset: u32, with_declarations: bool) -> Option<Vec<Span>> {
        let mut uses = self.program.uses_of(self.symbol_at(offset)?);
        uses.retain(|&(span, symbol)| with_declarations || !self.program.is_declaration(span, symbol));
        Some(uses.into_iter().map(|(span, _)| span).collect())
    }

    fn symbol_at(&self, offset: u32) -> Option<Symbol> {
        let named = self.program.mention_at(offset).map(|(_, symbol)| symbol);
        named.or_else(|| self.program.constructor_called_at(offset).map(Symbol::Function))
    }
}
