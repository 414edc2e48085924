//! Statements, and walks over them.

use super::{Expr, Op, VarId};
use crate::source::Span;
use crate::stack::recurse;

pub type Block = Vec<Stmt>;

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    /// Of the statement in the source that it is part of.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    /// Without a value, the local is null.
    Declare(VarId, Option<Expr>),
    Eval(Expr),
    If {
        condition: Expr,
        then: Block,
        otherwise: Block,
    },
    Loop(Loop),
    Block(Block),
    /// Each with the number of loops that it passes over: 0 for the innermost.
    Break(usize),
    Continue(usize),
    Return(Option<Expr>),
}

/// The end of `body`, and `Continue`, lead to `step`, and that back to `condition`.
#[derive(Clone, Debug)]
pub struct Loop {
    pub condition: Option<Expr>,
    pub body: Block,
    pub step: Block,
}

impl Loop {
    /// What ends a `do` loop, whose step does nothing but leave if that holds.
    pub fn as_do_while(&self) -> Option<&Expr> {
        match (&self.condition, &self.step[..]) {
            (None, [Stmt { kind: StmtKind::If { condition, then, otherwise }, .. }]) if otherwise.is_empty() => {
                matches!(then[..], [Stmt { kind: StmtKind::Break(0), .. }]).then_some(condition)
            }
            _ => None,
        }
    }
}

impl Stmt {
    pub fn eval(effect: Expr, span: Span) -> Self {
        Self { kind: StmtKind::Eval(effect), span }
    }

    pub fn declare(local: VarId, value: Expr, span: Span) -> Self {
        Self { kind: StmtKind::Declare(local, Some(value)), span }
    }

    pub fn break_unless(condition: Expr, span: Span) -> Self {
        let then = vec![Self { kind: StmtKind::Break(0), span }];
        Self { kind: StmtKind::If { condition: condition.negated(), then, otherwise: vec![] }, span }
    }

    /// The one expression that it evaluates itself.
    pub fn expr(&self) -> Option<&Expr> {
        match &self.kind {
            StmtKind::Declare(_, value) | StmtKind::Return(value) => value.as_ref(),
            StmtKind::Loop(it) => it.condition.as_ref(),
            StmtKind::Eval(value) | StmtKind::If { condition: value, .. } => Some(value),
            StmtKind::Block(_) | StmtKind::Break(_) | StmtKind::Continue(_) => None,
        }
    }

    pub fn expr_mut(&mut self) -> Option<&mut Expr> {
        match &mut self.kind {
            StmtKind::Declare(_, value) | StmtKind::Return(value) => value.as_mut(),
            StmtKind::Loop(it) => it.condition.as_mut(),
            StmtKind::Eval(value) | StmtKind::If { condition: value, .. } => Some(value),
            StmtKind::Block(_) | StmtKind::Break(_) | StmtKind::Continue(_) => None,
        }
    }

    /// The local or global that it gives a value, and that value.
    pub fn assignment(&self) -> Option<(VarId, &Expr)> {
        match &self.kind {
            StmtKind::Declare(variable, Some(value)) => Some((*variable, value)),
            StmtKind::Eval(Expr { op: Op::SetVariable(variable), operands, .. }) => Some((*variable, &operands[0])),
            _ => None,
        }
    }

    /// Whether it plainly never leads to the next statement.
    pub fn jumps(&self) -> bool {
        match &self.kind {
            StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Return(_) => true,
            StmtKind::Eval(value) => value.op.ends_program(),
            _ => false,
        }
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        let blocks = match &self.kind {
            StmtKind::If { then: first, otherwise: second, .. }
            | StmtKind::Loop(Loop { body: first, step: second, .. }) => [Some(first), Some(second)],
            StmtKind::Block(only) => [Some(only), None],
            _ => [None, None],
        };
        blocks.into_iter().flatten()
    }

    pub fn blocks_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        let blocks = match &mut self.kind {
            StmtKind::If { then: first, otherwise: second, .. }
            | StmtKind::Loop(Loop { body: first, step: second, .. }) => [Some(first), Some(second)],
            StmtKind::Block(only) => [Some(only), None],
            _ => [None, None],
        };
        blocks.into_iter().flatten()
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.kind, StmtKind::Loop(_))
    }

    /// Whether it, or a statement inside it, passes the test.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.blocks().flatten().any(|inner| recurse(|| inner.any(test)))
    }

    /// Visits each variable that it, or a statement inside it, declares or assigns.
    pub fn for_each_assigned(&self, visit: &mut impl FnMut(VarId)) {
        for_each_stmt(std::slice::from_ref(self), &mut |stmt| {
            if let StmtKind::Declare(local, _) = stmt.kind {
                visit(local);
            }
            stmt.expr().into_iter().for_each(|expr| {
                expr.walk(&mut |expr| {
                    if let Op::SetVariable(variable) | Op::Let(variable) = expr.op {
                        visit(variable);
                    }
                });
            });
        });
    }
}

/// Visits each statement, before those inside it.
pub fn for_each_stmt<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a Stmt)) {
    for stmt in block {
        visit(stmt);
        stmt.blocks().for_each(|inner| recurse(|| for_each_stmt(inner, visit)));
    }
}

/// Visits each expression, after its operands.
pub fn for_each_expr<'a>(block: &'a [Stmt], mut visit: impl FnMut(&'a Expr)) {
    for_each_stmt(block, &mut |stmt| stmt.expr().into_iter().for_each(|expr| expr.walk(&mut visit)));
}

pub fn for_each_expr_mut(block: &mut [Stmt], visit: &mut impl FnMut(&mut Expr)) {
    for stmt in block {
        stmt.expr_mut().into_iter().for_each(|expr| expr.walk_mut(visit));
        stmt.blocks_mut().for_each(|inner| recurse(|| for_each_expr_mut(inner, visit)));
    }
}

/// Visits each block, after those inside it.
pub fn rewrite_blocks(block: &mut Block, rewrite: &mut impl FnMut(&mut Block)) {
    for stmt in block.iter_mut() {
        stmt.blocks_mut().for_each(|inner| recurse(|| rewrite_blocks(inner, rewrite)));
    }
    rewrite(block);
}
