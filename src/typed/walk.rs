//! Walks over the typed tree.

use super::{Expr, ExprKind, Program, Receiver, Stmt, StmtKind};

#[derive(Clone, Copy, Debug)]
pub enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
}

impl Expr {
    /// Visits the direct operands, in the order of their evaluation.
    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        use ExprKind::*;
        match &self.kind {
            Int(_) | Double(_) | Bool(_) | String(_) | Null | This | Local(_) | Subject | Lambda { .. } => {}
            Global { through, .. } => through.as_deref().into_iter().for_each(visit),
            Attribute { object: only, .. }
            | Unary { operand: only, .. }
            | InstanceOf { value: only, .. }
            | Length(only)
            | Unwrap(only)
            | Widen(only)
            | Convert(only)
            | Upcast(only)
            | Downcast(only) => visit(only),
            Cell { array: left, index: right }
            | Guarded { subject: left, access: right }
            | OrElse { value: left, fallback: right }
            | Arithmetic { left, right, .. }
            | Compare { left, right, .. }
            | Equal { left, right, .. }
            | And(left, right)
            | Or(left, right)
            | Join(left, right) => [&**left, right].into_iter().for_each(visit),
            Choice { condition, then, otherwise } => [&**condition, then, otherwise].into_iter().for_each(visit),
            Switch(switch) => {
                visit(&switch.subject);
                switch.cases.iter().flat_map(|case| case.pattern.values().iter().chain([&case.body])).for_each(visit);
            }
            Call { receiver, arguments, .. } => {
                if let Receiver::Object(object) | Receiver::Dropped(object) = receiver {
                    visit(object);
                }
                arguments.iter().for_each(visit);
            }
            Builtin { arguments: all, .. }
            | New { arguments: all, .. }
            | NewArray { sizes: all }
            | Array(all)
            | Error(all) => all.iter().for_each(visit),
        }
    }
}

impl Stmt {
    /// Visits the expressions and statements that are directly in this one, in source order.
    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(Node<'a>)) {
        let (exprs, blocks): ([Option<&Expr>; 2], [&[Stmt]; 2]) = match &self.kind {
            StmtKind::Declare { value, .. } | StmtKind::Return(value) => ([value.as_ref(), None], [&[], &[]]),
            StmtKind::Assign { place, value } | StmtKind::Update { place, value } => {
                ([Some(place), Some(value)], [&[], &[]])
            }
            StmtKind::Expr(expr) => ([Some(expr), None], [&[], &[]]),
            StmtKind::Block(body) => ([None, None], [body, &[]]),
            StmtKind::If { condition, then, otherwise } => ([Some(condition), None], [then, otherwise]),
            StmtKind::Loop { condition, step, body } => ([condition.as_ref(), None], [step, body]),
            StmtKind::DoWhile { body, condition } => {
                return body.iter().map(Node::Stmt).chain([Node::Expr(condition)]).for_each(visit);
            }
            StmtKind::Switch(switch) => {
                visit(Node::Expr(&switch.subject));
                for case in &switch.cases {
                    case.pattern
                        .values()
                        .iter()
                        .map(Node::Expr)
                        .chain(case.body.iter().map(Node::Stmt))
                        .for_each(&mut visit);
                }
                return;
            }
            StmtKind::ForRange { from, to, body, .. } => ([Some(from), Some(to)], [body, &[]]),
            StmtKind::ForEach { array, body, .. } => ([Some(array), None], [body, &[]]),
            StmtKind::Break | StmtKind::Continue => return,
        };
        let statements = blocks.into_iter().flatten().map(Node::Stmt);
        exprs.into_iter().flatten().map(Node::Expr).chain(statements).for_each(visit);
    }
}

impl StmtKind {
    /// The lists of statements that are directly in this one.
    pub fn blocks_mut(&mut self) -> Vec<&mut Vec<Stmt>> {
        use StmtKind::*;
        match self {
            Block(body) | DoWhile { body, .. } | ForRange { body, .. } | ForEach { body, .. } => vec![body],
            If { then: first, otherwise: second, .. } | Loop { step: first, body: second, .. } => vec![first, second],
            Switch(switch) => switch.cases.iter_mut().map(|case| &mut case.body).collect(),
            Declare { .. } | Assign { .. } | Update { .. } | Expr(_) | Return(_) | Break | Continue => vec![],
        }
    }
}

impl<'a> Node<'a> {
    /// This node and all below it, each before its children. It uses no stack, however deep the tree.
    pub fn descendants(self) -> impl Iterator<Item = Node<'a>> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let node = waiting.pop()?;
            let first_child = waiting.len();
            match node {
                Node::Stmt(stmt) => stmt.for_each_child(|child| waiting.push(child)),
                Node::Expr(expr) => expr.for_each_child(|child| waiting.push(Node::Expr(child))),
            }
            waiting[first_child..].reverse();
            Some(node)
        })
    }
}

impl Program {
    /// Every statement and expression: those of initial values, defaults and bodies.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let values = self.initial_values.values().chain(self.defaults.values());
        let statements = self.bodies.values().flatten();
        values.map(Node::Expr).chain(statements.map(Node::Stmt)).flat_map(Node::descendants)
    }

    /// The expressions that the text spells out, in source order and each before its parts. Implicit nodes are left
    /// out, so a widened `int` is listed as an `int`.
    pub fn written_expressions(&self) -> Vec<&Expr> {
        let is_written = |expr: &&Expr| {
            !matches!(expr.kind, ExprKind::Widen(_) | ExprKind::Subject) && expr.span.start < expr.span.end
        };
        let exprs = self.nodes().filter_map(|node| if let Node::Expr(expr) = node { Some(expr) } else { None });
        let mut exprs: Vec<&Expr> = exprs.filter(is_written).collect();
        exprs.sort_by_key(|expr| (expr.span.start, std::cmp::Reverse(expr.span.end)));
        // A `Guarded` shares its span with its access, and comes first.
        exprs.dedup_by_key(|expr| expr.span);
        exprs
    }
}
