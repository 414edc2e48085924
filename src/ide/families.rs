//! Which methods stand in for one another, and what implements a class, an interface or a method.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::source::Span;
use crate::typed::{Expr, ExprKind, Node, Program};
use crate::types::{FunctionId, Symbol};

/// All that can be reached from `start` along `links`, itself included.
fn reachable(start: FunctionId, links: impl Iterator<Item = (FunctionId, FunctionId)>) -> FxHashSet<FunctionId> {
    let mut next: FxHashMap<FunctionId, Vec<FunctionId>> = FxHashMap::default();
    links.for_each(|(from, to)| next.entry(from).or_default().push(to));
    let (mut found, mut waiting) = (FxHashSet::default(), vec![start]);
    while let Some(method) = waiting.pop() {
        found.insert(method);
        waiting.extend(next.remove(&method).unwrap_or_default());
    }
    found
}

impl Program {
    /// Each method with one that overrides or implements it.
    fn replacements(&self) -> impl Iterator<Item = (FunctionId, FunctionId)> {
        let overrides = self.table.functions.iter().filter_map(|(method, it)| Some((it.overrides?, method)));
        overrides.chain(self.table.implementations().filter(|(of, by)| of != by))
    }

    /// The symbols that must keep the same name as this one. A constructor stands alone.
    pub(super) fn family_of(&self, symbol: Symbol) -> FxHashSet<Symbol> {
        match symbol {
            Symbol::Function(method) if !self.is_constructor(method) => {
                let links = self.replacements().flat_map(|(old, new)| [(old, new), (new, old)]);
                reachable(method, links).into_iter().map(Symbol::Function).collect()
            }
            _ => FxHashSet::from_iter([symbol]),
        }
    }

    /// The first method of an interface that `method` implements.
    pub(super) fn implemented_by(&self, method: FunctionId) -> Option<FunctionId> {
        self.table.implementations().filter(|&(of, by)| by == method && of != by).map(|(of, _)| of).min()
    }

    /// How many methods of interfaces each method implements.
    pub(super) fn count_implemented(&self) -> FxHashMap<FunctionId, usize> {
        let mut counts = FxHashMap::default();
        for (_, method) in self.table.implementations().filter(|(of, by)| of != by).collect::<FxHashSet<_>>() {
            *counts.entry(method).or_default() += 1;
        }
        counts
    }

    /// The names of the subtypes of a class or of the bodies of a method, and the arrows of such lambdas.
    pub(super) fn implementations_of(&self, symbol: Symbol) -> Vec<Span> {
        let table = &self.table;
        let lambdas = self.nodes().filter_map(|node| match node {
            Node::Expr(&Expr { kind: ExprKind::Lambda { function, .. }, ty, .. }) => {
                Some((ty, table.functions[function].name.span))
            }
            _ => None,
        });
        match symbol {
            Symbol::Class(class) => {
                let below = table.classes.iter().filter(|&(it, _)| it != class && table.inherits(it, class));
                let lambdas = lambdas.filter(|&(ty, _)| table.arguments_as(ty, class).is_some());
                below.map(|(_, it)| it.name.span).chain(lambdas.map(|(_, arrow)| arrow)).collect()
            }
            Symbol::Function(method) => {
                let methods = reachable(method, self.replacements());
                let lambdas =
                    lambdas.filter(|&(ty, _)| table.lambda_method(ty).is_some_and(|it| methods.contains(&it.function)));
                let bodies = methods.iter().map(|&it| &table.functions[it]).filter(|it| !it.is_abstract);
                bodies.map(|it| it.name.span).chain(lambdas.map(|(_, arrow)| arrow)).collect()
            }
            _ => vec![],
        }
    }
}
