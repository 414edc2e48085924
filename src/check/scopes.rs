//! The locals and functions that are in reach.
//!
//! Each name has one entry, its innermost meaning. A block remembers what it hid and puts that back when it ends, so
//! neither a lookup nor a block costs more in a long or a deep body.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::source::Span;
use crate::syntax::ast;
use crate::types::{LocalId, Overloads};

struct Table<'a, T> {
    /// With the depth of the block that declares it.
    meanings: FxHashMap<&'a str, (T, usize)>,
    hidden: Vec<Hidden<'a, T>>,
}

struct Hidden<'a, T> {
    name: &'a str,
    by_depth: usize,
    meaning: Option<(T, usize)>,
}

impl<T> Default for Table<'_, T> {
    fn default() -> Self {
        Self { meanings: FxHashMap::default(), hidden: vec![] }
    }
}

impl<'a, T> Table<'a, T> {
    fn declare(&mut self, name: &'a str, meaning: T, depth: usize) {
        let meaning = self.meanings.insert(name, (meaning, depth));
        self.hidden.push(Hidden { name, by_depth: depth, meaning });
    }

    fn leave(&mut self, depth: usize) {
        while let Some(hidden) = self.hidden.pop_if(|hidden| hidden.by_depth == depth) {
            match hidden.meaning {
                Some(meaning) => self.meanings.insert(hidden.name, meaning),
                None => self.meanings.remove(hidden.name),
            };
        }
    }
}

#[derive(Default)]
pub struct Scopes<'a> {
    locals: Table<'a, LocalId>,
    functions: Table<'a, Rc<Overloads>>,
    blocks: Vec<(Span, &'a [ast::Stmt])>,
}

impl<'a> Scopes<'a> {
    pub fn enter(&mut self, span: Span, statements: &'a [ast::Stmt]) {
        self.blocks.push((span, statements));
    }

    pub fn leave(&mut self) {
        self.locals.leave(self.blocks.len());
        self.functions.leave(self.blocks.len());
        self.blocks.pop();
    }

    /// The innermost block. There is none at the top level.
    pub fn block(&self) -> Option<Span> {
        self.blocks.last().map(|&(span, _)| span)
    }

    /// Declares a local, and gives the one of the same name that this block already had.
    pub fn declare_local(&mut self, name: &'a str, local: LocalId) -> Option<LocalId> {
        let depth = self.blocks.len();
        let twin = self.locals.meanings.get(name).filter(|meaning| meaning.1 == depth).map(|meaning| meaning.0);
        self.locals.declare(name, local, depth);
        twin
    }

    pub fn declare_functions(&mut self, name: &'a str, overloads: Overloads) {
        self.functions.declare(name, Rc::new(overloads), self.blocks.len());
    }

    /// The innermost local of this name, which may belong to an enclosing function.
    pub fn local(&self, name: &str) -> Option<LocalId> {
        self.locals.meanings.get(name).map(|meaning| meaning.0)
    }

    pub fn functions(&self, name: &str) -> Option<&Rc<Overloads>> {
        self.functions.meanings.get(name).map(|meaning| &meaning.0)
    }

    pub fn locals(&self) -> impl Iterator<Item = LocalId> {
        self.locals.meanings.values().map(|meaning| meaning.0)
    }

    pub fn function_names(&self) -> impl Iterator<Item = &str> {
        self.functions.meanings.keys().copied()
    }

    /// Every local that the open blocks declare, reached yet or not, innermost block first.
    pub fn declarators(&self) -> impl Iterator<Item = &ast::Declarator> {
        let statements = self.blocks.iter().rev().flat_map(|&(_, statements)| statements);
        statements.flat_map(|statement| match &statement.kind {
            ast::StmtKind::Locals(variables) => &variables.declarators[..],
            _ => &[],
        })
    }
}
