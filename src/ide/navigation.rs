//! From a name to its declaration, and to its other uses, in any program that shares a file with this one.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::Analysis;
use crate::source::{File, Span};
use crate::types::Symbol;

/// Places in several files, by the files' paths.
pub type Places = BTreeMap<PathBuf, InFile>;

pub struct InFile {
    pub file: File,
    /// As offsets into the file's own text.
    pub spans: BTreeSet<Span>,
}

impl Analysis {
    /// That of the path of an import is the start of its file.
    pub fn definition(&self, offset: u32) -> Option<Span> {
        if let Some(import) = self.imports().iter().find(|it| (it.span.start..it.span.end).contains(&offset)) {
            return Some(Span::at(self.sources()[import.file?].start));
        }
        let symbol = self.symbol_at(offset).or_else(|| self.program.class_meant_at(offset).map(Symbol::Class))?;
        Some(self.program.table.declared_name(symbol)?.span)
    }

    /// What extends or implements the class, interface or method at `offset` in this program, lambdas included.
    pub fn implementations(&self, offset: u32) -> Option<Places> {
        let (mut places, spans) = (Places::new(), self.program.implementations_of(self.symbol_at(offset)?));
        for span in spans.into_iter().filter(|&span| self.is_own(span) || !self.sources().is_library(span.start)) {
            self.add_place(&mut places, span);
        }
        Some(places)
    }

    /// The uses in this text alone, in order.
    pub fn highlights(&self, offset: u32) -> Option<Vec<Span>> {
        let uses = self.program.uses_of(self.symbol_at(offset)?);
        Some(uses.into_iter().map(|(span, _)| span).filter(|&span| self.is_own(span)).collect())
    }

    /// Whether other programs may use what is named at `offset`, so that they are worth looking for.
    pub fn may_be_shared(&self, offset: u32) -> bool {
        let is_local = |symbol| matches!(symbol, Symbol::Local(_) | Symbol::TypeParameter(_) | Symbol::Builtin(_));
        self.symbol_at(offset).is_some_and(|symbol| !is_local(symbol))
    }

    /// The uses in this program and in `others`, and not those in the library. A method counts as one with its
    /// overrides and implementations.
    pub fn references(&self, offset: u32, with_declarations: bool, others: &[Analysis]) -> Option<Places> {
        let mut places = Places::new();
        for (program, span, is_declaration) in self.uses_everywhere(self.symbol_at(offset)?, others) {
            let is_wanted = program.is_own(span) || !program.sources().is_library(span.start);
            if is_declaration && with_declarations || !is_declaration && is_wanted {
                program.add_place(&mut places, span);
            }
        }
        Some(places)
    }

    /// Each use with its program, and whether it is a declaration. Programs know a symbol by the place that declares
    /// it, and one of them may show that two methods belong together.
    pub(super) fn uses_everywhere<'a>(&'a self, symbol: Symbol, others: &'a [Self]) -> Vec<(&'a Self, Span, bool)> {
        let programs: Vec<&Self> = std::iter::once(self).chain(others).collect();
        let (mut uses, mut done, mut waiting) = (vec![], BTreeSet::new(), vec![(0, symbol)]);
        while let Some((index, symbol)) = waiting.pop() {
            let program = programs[index];
            if program.program.table.declared_name(symbol).is_some_and(|name| done.contains(&(index, name.span))) {
                continue;
            }
            for (span, symbol) in program.program.uses_of(symbol) {
                let is_declaration = program.program.is_declaration(span, symbol);
                uses.push((program, span, is_declaration));
                if is_declaration && done.insert((index, span)) {
                    let file = program.sources().file_at(span.start);
                    let there = programs.iter().enumerate().filter(|&(other, _)| other != index);
                    waiting.extend(
                        there.filter_map(|(other, it)| Some((other, it.declared_at(&file.path, file.local(span))?))),
                    );
                }
            }
        }
        uses
    }

    fn declared_at(&self, path: &Path, span: Span) -> Option<Symbol> {
        let (_, file) = self.sources().files().find(|(_, file)| file.path == path)?;
        let (span, symbol) = self.program.mention_at(file.start + span.start)?;
        self.program.is_declaration(span, symbol).then_some(symbol)
    }

    pub(super) fn add_place(&self, places: &mut Places, span: Span) {
        let file = self.sources().file_at(span.start);
        let new = || InFile { file: file.clone(), spans: BTreeSet::new() };
        places.entry(file.path.clone()).or_insert_with(new).spans.insert(file.local(span));
    }

    fn symbol_at(&self, offset: u32) -> Option<Symbol> {
        let named = self.program.mention_at(offset).map(|(_, symbol)| symbol);
        named.or_else(|| self.program.constructor_called_at(offset).map(Symbol::Function))
    }
}
