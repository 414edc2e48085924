//! `? :`, `&&` and `||`, whose sides cannot put their statements before the whole.

use super::{DEEPEST, Orderer, Rest, Sink};
use crate::ir::{Block, Effects, Expr, Kind, Op, Stmt, StmtKind};

/// More statements than this read better as such than between commas.
const MOST_COMMAS: usize = 12;

impl Orderer<'_> {
    pub(super) fn choice(&mut self, mut choice: Expr, sink: Sink) -> Option<Rest> {
        let [condition, then, otherwise] =
            std::mem::take(&mut choice.operands).into_vec().try_into().expect("three operands");
        let mut condition = self.checked(condition);
        let wants_expression = self.wants_expression || choice.ty.kind == Kind::Bool;
        let outer = std::mem::replace(&mut self.wants_expression, wants_expression);
        let sides = [then, otherwise].map(|side| self.nested(|orderer| orderer.toward(side, sink)));
        self.wants_expression = outer;

        let effects_of = |(_, before, rest): &(Block, Effects, Option<Rest>)| {
            rest.as_ref().map_or(*before, |it| *before | it.effects)
        };
        let can_stay = |side: &(Block, Effects, Option<Rest>)| {
            // A chance to collect needs a statement of its own.
            let starves_collector =
                (condition.effects | effects_of(side)).may_collect && effects_of(side).allocates > 0;
            side.2.as_ref().is_some_and(|rest| rest.depth < DEEPEST)
                && (side.0.is_empty() || (wants_expression && self.fits_in_commas(&side.0, effects_of(side))))
                && (self.is_in_header || !starves_collector)
        };
        // As statements, the cases make a C `switch`.
        let is_switch = !wants_expression && condition.expr.as_case().is_some();
        if sink != Sink::Nowhere && choice.ty.kind != Kind::Void && !is_switch && sides.iter().all(can_stay) {
            let [then, otherwise] =
                sides.map(|(before, effects, rest)| self.with_commas(before, effects, rest.expect("it can stay")));
            let effects = condition.effects | then.effects | otherwise.effects;
            let depth = condition.depth.max(then.depth).max(otherwise.depth) + 1;
            choice.operands = [condition.expr, then.expr, otherwise.expr].into();
            return Some(self.within_depth(Rest { expr: choice, effects, depth }));
        }
        self.done |= condition.effects;
        let [then, otherwise] = sides.map(|(before, effects, rest)| {
            let (block, effects, ()) = self.nested(|orderer| {
                (orderer.out, orderer.done) = (before, effects);
                rest.into_iter().for_each(|rest| orderer.finish(rest, sink));
            });
            self.done |= effects;
            block
        });
        condition.expr.remark = choice.remark.or(condition.expr.remark);
        self.push(StmtKind::If { condition: condition.expr, then, otherwise });
        None
    }

    /// Roots are set between statements, so a reference must not be stored and then outlive a collection within one.
    pub(super) fn fits_in_commas(&self, before: &[Stmt], effects: Effects) -> bool {
        let holds_reference = |(local, _): (_, &Expr)| self.program.needs_root(self.program.variables[local].ty.kind);
        let fits = |stmt: &Stmt| {
            matches!(stmt.kind, StmtKind::Eval(_) | StmtKind::Declare(..))
                && !(effects.may_collect && stmt.assignment().is_some_and(holds_reference))
        };
        before.len() <= MOST_COMMAS && before.iter().all(fits)
    }

    /// Some statements and a value as one expression. The variables that they declare are declared before it.
    pub(super) fn with_commas(&mut self, before: Block, effects: Effects, rest: Rest) -> Rest {
        let mut items = vec![];
        for stmt in before {
            match stmt.kind {
                StmtKind::Declare(local, value) => {
                    self.push(StmtKind::Declare(local, None));
                    items.extend(value.map(|value| Expr::assignment(local, value)));
                }
                StmtKind::Eval(effect) => items.push(effect),
                _ => unreachable!("only simple statements fit between commas"),
            }
        }
        if items.is_empty() {
            return rest;
        }
        let depth = items.iter().map(depth_of).fold(rest.depth, usize::max) + 1;
        Rest { expr: Expr::after(items, rest.expr), effects: effects | rest.effects, depth }
    }
}

fn depth_of(expr: &Expr) -> usize {
    if expr.op == Op::ArrayOf && expr.table_levels().is_some() {
        1
    } else {
        1 + expr.operands.iter().map(depth_of).max().unwrap_or(0)
    }
}
