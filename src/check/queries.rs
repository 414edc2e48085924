//! What an editor asks about a place in the text. The answers hold for a program with errors too.

use rustc_hash::{FxHashMap, FxHashSet};

use super::typed::{ClassId, Expr, FunctionId, LocalId, Node, Program, Symbol};
use crate::source::Span;

/// A cursor just after the last character is still in a span.
fn holds(span: Span, offset: u32) -> bool {
    (span.start..=span.end).contains(&offset)
}

impl Program {
    /// The name at `offset`, and what it means.
    pub fn mention_at(&self, offset: u32) -> Option<(Span, Symbol)> {
        self.mentions.iter().copied().filter(|&(span, _)| holds(span, offset)).max_by_key(|(span, _)| span.start)
    }

    /// The expressions around `offset`, the innermost first.
    pub fn expressions_at(&self, offset: u32) -> Vec<&Expr> {
        let exprs = self.nodes().filter_map(|node| if let Node::Expr(expr) = node { Some(expr) } else { None });
        let mut exprs: Vec<&Expr> = exprs.filter(|expr| holds(expr.span, offset)).collect();
        exprs.reverse();
        exprs
    }

    /// The class whose text holds `offset`, which is what [`accessible_members`](Self::accessible_members) takes.
    pub fn class_at(&self, offset: u32) -> Option<ClassId> {
        self.classes.iter().find(|(_, class)| class.span.range().contains(&(offset as usize))).map(|(class, _)| class)
    }

    /// The innermost method or function whose text holds `offset`.
    pub fn function_at(&self, offset: u32) -> Option<FunctionId> {
        let around = self.functions.iter().filter(|(_, function)| holds(function.span, offset));
        around.max_by_key(|(_, function)| function.span.start).map(|(function, _)| function)
    }

    /// The locals, globals, functions and classes that a bare name can mean at `offset`, in that order. The built-in
    /// [`functions`](super::typed::BuiltinRow::functions) come on top, but for those that a function here hides.
    pub fn names_in_scope(&self, offset: u32) -> Vec<Symbol> {
        let mut locals: Vec<LocalId> =
            self.locals.keys().filter(|&local| holds(self.locals[local].scope, offset)).collect();
        locals.sort_by_key(|&local| std::cmp::Reverse(self.locals[local].scope.start));
        let mut variables = FxHashSet::default();
        let function = self.function_at(offset);
        locals.retain(|&local| {
            variables.insert(&self.locals[local].name.text) && Some(self.locals[local].function) == function
        });
        let globals =
            self.globals.iter().filter(|(_, global)| global.class.is_none() && variables.insert(&global.name.text));

        let visible = self.functions.iter().filter(|&(id, function)| {
            function.class.is_none() && Some(id) != self.main && function.scope.is_none_or(|scope| holds(scope, offset))
        });
        let visible: Vec<_> = visible.collect();
        let mut innermost: FxHashMap<&str, Option<Span>> = FxHashMap::default();
        for (_, function) in &visible {
            let scope = innermost.entry(&function.name.text).or_default();
            *scope = function.scope.max(*scope);
        }
        let functions = visible.iter().filter(|(_, function)| innermost[function.name.text.as_str()] == function.scope);

        let symbols = (locals.into_iter().map(Symbol::Local))
            .chain(globals.map(|(global, _)| Symbol::Global(global)))
            .chain(functions.map(|&(function, _)| Symbol::Function(function)))
            .chain(self.classes.keys().map(Symbol::Class));
        symbols.filter(|&symbol| self.declared_name(symbol).is_some_and(|name| !name.text.is_empty())).collect()
    }
}
