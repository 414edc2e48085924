//! Statements, and walks over them.

use super::{Expr, Op, Ty, VarId};
use crate::source::Span;
use crate::stack::recurse;

pub type Block = Vec<Stmt>;

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    /// Of the statement in the source that it is part of.
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    Declare(VarId, Option<Expr>),
    /// A variable, attribute or cell, and its new value.
    Assign(Expr, Expr),
    Eval(Expr),
    If {
        condition: Expr,
        then: Block,
        otherwise: Block,
    },
    /// Runs until a `Break`. The end of `body`, and `Continue`, lead to `step`.
    Loop {
        body: Block,
        step: Block,
    },
    Block(Block),
    Break,
    Continue,
    Return(Option<Expr>),
}

impl Stmt {
    /// An operation that has no result.
    pub fn act(op: Op, operands: impl Into<Box<[Expr]>>, span: Span) -> Self {
        Self { kind: StmtKind::Eval(Expr::new(op, operands, Ty::Void, span)), span }
    }

    /// What it stores, tests, returns or merely evaluates.
    pub fn value(&self) -> Option<&Expr> {
        match &self.kind {
            StmtKind::Declare(_, value) | StmtKind::Return(value) => value.as_ref(),
            StmtKind::Assign(_, value) | StmtKind::Eval(value) | StmtKind::If { condition: value, .. } => Some(value),
            StmtKind::Loop { .. } | StmtKind::Block(_) | StmtKind::Break | StmtKind::Continue => None,
        }
    }

    /// The expressions that it evaluates itself: the parts of a place, which is not read, and then its value.
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let parts = if let StmtKind::Assign(place, _) = &self.kind { &*place.operands } else { &[] };
        parts.iter().chain(self.value())
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let (parts, value): (&mut [Expr], _) = match &mut self.kind {
            StmtKind::Declare(_, value) | StmtKind::Return(value) => (&mut [], value.as_mut()),
            StmtKind::Assign(place, value) => (&mut place.operands, Some(value)),
            StmtKind::Eval(value) | StmtKind::If { condition: value, .. } => (&mut [], Some(value)),
            StmtKind::Loop { .. } | StmtKind::Block(_) | StmtKind::Break | StmtKind::Continue => (&mut [], None),
        };
        parts.iter_mut().chain(value)
    }

    /// The local or global that it gives a value, and that value.
    pub fn assignment(&self) -> Option<(VarId, &Expr)> {
        match &self.kind {
            StmtKind::Declare(variable, Some(value)) => Some((*variable, value)),
            StmtKind::Assign(place, value) => Some((place.as_variable()?, value)),
            _ => None,
        }
    }

    /// The object of which it assigns an attribute.
    pub fn assigned_object(&self) -> Option<&Expr> {
        let StmtKind::Assign(Expr { op: Op::Attribute(_), operands, .. }, _) = &self.kind else { return None };
        operands.first()
    }

    /// Whether it plainly never leads to the next statement.
    pub fn jumps(&self) -> bool {
        match &self.kind {
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) => true,
            StmtKind::Eval(value) => value.op.ends_program(),
            _ => false,
        }
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        let blocks = match &self.kind {
            StmtKind::If { then: first, otherwise: second, .. } | StmtKind::Loop { body: first, step: second } => {
                [Some(first), Some(second)]
            }
            StmtKind::Block(only) => [Some(only), None],
            _ => [None, None],
        };
        blocks.into_iter().flatten()
    }

    pub fn blocks_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        let blocks = match &mut self.kind {
            StmtKind::If { then: first, otherwise: second, .. } | StmtKind::Loop { body: first, step: second } => {
                [Some(first), Some(second)]
            }
            StmtKind::Block(only) => [Some(only), None],
            _ => [None, None],
        };
        blocks.into_iter().flatten()
    }
}

/// Visits each statement, before those inside it.
pub fn for_each_stmt<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a Stmt)) {
    for stmt in block {
        visit(stmt);
        stmt.blocks().for_each(|inner| recurse(|| for_each_stmt(inner, visit)));
    }
}

/// Visits each expression that is evaluated, after its operands.
pub fn for_each_expr<'a>(block: &'a [Stmt], mut visit: impl FnMut(&'a Expr)) {
    for_each_stmt(block, &mut |stmt| stmt.operands().for_each(|operand| operand.walk(&mut visit)));
}

pub fn for_each_expr_mut(block: &mut [Stmt], visit: &mut impl FnMut(&mut Expr)) {
    for stmt in block {
        stmt.operands_mut().for_each(|operand| operand.walk_mut(visit));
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
