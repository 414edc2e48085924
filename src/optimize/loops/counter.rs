//! A variable that goes by a fixed step toward a fixed bound, and the indexes that move in a straight line with it.

use super::invariants::{Guards, Invariants};
use crate::ir::{ArithmeticOp, CompareOp, Expr, Kind, Loop, Op, Primitive, Program, Stmt, StmtKind, Ty, VarId};

pub struct Counter {
    variable: VarId,
    /// Its value before the loop.
    first: Expr,
    /// These three are as the loop has them.
    step: Expr,
    bound: Expr,
    comparison: CompareOp,
}

impl Counter {
    /// `whole` is a loop, perhaps after a declaration.
    pub fn of(program: &Program, whole: &[Stmt], invariants: &Invariants) -> Option<Self> {
        use {ArithmeticOp::*, CompareOp::*};
        let (stmt, before) = whole.split_last()?;
        let StmtKind::Loop(Loop { condition: Some(condition), body, step }) = &stmt.kind else { return None };
        let (variable, next) = step.last().or(body.last())?.assignment()?;
        let (Op::Arithmetic { op: op @ (Add | Subtract), .. }, [read, step]) = (next.op, &*next.operands) else {
            return None;
        };
        let mut assignments = 0;
        stmt.for_each_assigned(&mut |assigned| assignments += usize::from(assigned == variable));

        // All the rest of a condition can only end the loop sooner.
        let test = condition.as_and().filter(|(_, rest)| !rest.site.is_written()).map_or(condition, |(first, _)| first);
        let (Op::Compare(comparison), [left, right]) = (test.op, &*test.operands) else { return None };
        let (comparison, bound) = match comparison {
            _ if left.op == read.op => (comparison, right),
            _ if right.op != read.op => return None,
            Less => (Greater, left),
            LessOrEqual => (GreaterOrEqual, left),
            Greater => (Less, left),
            GreaterOrEqual => (LessOrEqual, left),
        };
        let is_counter = program.local(read) == Some(variable) && assignments == 1 && read.ty.kind == Kind::Int;
        let goes_toward_bound = (op == Add) == matches!(comparison, Less | LessOrEqual);
        let is_fixed = |it: &Expr| invariants.early_int(program, it, None, &mut Guards::default()).is_some();
        let start = before.first().and_then(Stmt::assignment).filter(|&(local, _)| local == variable);
        let first = start.map_or_else(|| program.read(variable), |(_, value)| value.clone());
        (is_counter && goes_toward_bound && is_fixed(step) && is_fixed(bound)).then(|| Self {
            variable,
            first,
            step: step.clone(),
            bound: bound.clone(),
            comparison,
        })
    }

    /// Whether the loop plainly has only a few rounds, which a C compiler will unroll.
    pub fn is_brief(&self) -> bool {
        matches!((self.first.op, self.bound.op), (Op::Int(first), Op::Int(last)) if first.abs_diff(last) <= 4)
    }

    /// Whether `expr` moves in a straight line with the counter.
    pub fn moves(&self, program: &Program, invariants: &Invariants, expr: &Expr) -> bool {
        self.follow(program, invariants, expr, true, &mut Guards::default(), 8).is_some()
    }

    /// Succeeds if the counter comes once in `expr`, and is only added to, negated and multiplied once.
    fn follow(
        &self,
        program: &Program,
        invariants: &Invariants,
        expr: &Expr,
        may_multiply: bool,
        guards: &mut Guards,
        depth: u32,
    ) -> Option<()> {
        let (depth, mut unused) = (depth.checked_sub(1)?, Guards::default());
        match (expr.op, &*expr.operands) {
            (Op::Variable(variable), _) if variable == self.variable => Some(()),
            (Op::Variable(_), _) => {
                self.follow(program, invariants, invariants.definition(expr)?, may_multiply, guards, depth)
            }
            (Op::Let(_) | Op::Sequence | Op::Primitive(Primitive::Negate), [.., value]) => {
                self.follow(program, invariants, value, may_multiply, guards, depth)
            }
            (
                Op::Arithmetic {
                    op: op @ (ArithmeticOp::Add | ArithmeticOp::Subtract | ArithmeticOp::Multiply), ..
                },
                [left, right],
            ) => {
                let left_is_fixed = invariants.early_int(program, left, None, &mut unused).is_some();
                let (fixed, moving) = if left_is_fixed { (left, right) } else { (right, left) };
                let (fixed, multiplies) =
                    (invariants.early_int(program, fixed, None, guards)?, op == ArithmeticOp::Multiply);
                if multiplies {
                    may_multiply.then(|| guards.require_small(&fixed))?;
                }
                self.follow(program, invariants, moving, may_multiply && !multiplies, guards, depth)
            }
            _ => None,
        }
    }

    /// The values of an index in the first round and in the last that there can be. Where the tests that this adds
    /// hold, nothing wraps in between, so all its other values lie between those.
    pub fn ends_of(
        &self,
        program: &Program,
        invariants: &Invariants,
        index: &Expr,
        guards: &mut Guards,
    ) -> Option<[Expr; 2]> {
        use ArithmeticOp::{Add, Remainder, Subtract};
        self.follow(program, invariants, index, true, guards, 8)?;
        let mut first = self.first.clone();
        guards.rule_out_null(&mut first);
        let step = invariants.early_int(program, &self.step, None, guards)?;
        let bound = invariants.early_int(program, &self.bound, None, guards)?;
        [&first, &step, &bound].into_iter().for_each(|number| guards.require_small(number));
        if !matches!(step.op, Op::Int(1..)) {
            guards.add(Expr::implied(Op::Compare(CompareOp::Greater), [step.clone(), Expr::int(0)], Ty::BOOL));
        }
        let mut last = match self.comparison {
            CompareOp::Less => Expr::arithmetic(Subtract, bound, Expr::int(1)),
            CompareOp::Greater => Expr::arithmetic(Add, bound, Expr::int(1)),
            CompareOp::LessOrEqual | CompareOp::GreaterOrEqual => bound,
        };
        if let Op::Int(2..) = step.op {
            let beyond = [Expr::arithmetic(Subtract, last.clone(), first.clone()), step];
            last =
                Expr::arithmetic(Subtract, last, Expr::implied(Op::arithmetic(Remainder).unchecked(), beyond, Ty::INT));
        }
        let [first, last] =
            [first, last].map(|count| invariants.early_int(program, index, Some((self.variable, &count)), guards));
        Some([first?, last?])
    }
}
