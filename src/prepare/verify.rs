//! Checks what `prepare` promises, without sharing its reasoning: that no order which C may choose changes a result,
//! and that no reference is used after a collection which did not keep it.

use std::collections::{BTreeMap, BTreeSet};

use super::liveness::variable_of;
use crate::analysis::Summaries;
use crate::ir::{self, Effects, Expr, Form, Loop, Op, Program, Runtime, Stmt, StmtKind, VarId, for_each_stmt};
use crate::stack::recurse;

/// Describes the first fault, if there is one.
pub fn verify(program: &Program, form: Form) -> Result<(), String> {
    ir::verify(program, form)?;
    if form == Form::Tree {
        return Ok(());
    }
    let summaries = &Summaries::of(program);
    for (id, body) in program.bodies() {
        let mut checker = Checker { program, summaries, fault: None, loops: vec![], starts: BTreeMap::new() };
        for_each_stmt(body, &mut |stmt| stmt.expr().into_iter().for_each(|expr| _ = checker.order(expr)));
        if form == Form::Rooted {
            let start = State { valid: program.functions[id].parameters.iter().copied().collect(), slots: None };
            let end = checker.block(body, Some(start));
            checker.leave(&end);
        }
        if let Some(fault) = checker.fault {
            return Err(format!("in {}: {fault}", program.function_title(id)));
        }
    }
    Ok(())
}

#[derive(Clone, PartialEq)]
struct State {
    /// The variables whose objects cannot have been freed.
    valid: BTreeSet<VarId>,
    /// The variable whose present value each slot of the frame holds.
    slots: Option<Vec<Option<VarId>>>,
}

/// Nothing, where the code cannot be reached.
type Flow = Option<State>;

struct Checker<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    fault: Option<String>,
    /// At the `break`s and at the `continue`s of each enclosing loop.
    loops: Vec<[Flow; 2]>,
    /// At the start of each loop, so far.
    starts: BTreeMap<*const Loop, Flow>,
}

impl Checker<'_> {
    fn require(&mut self, holds: bool, fault: impl FnOnce(&Program) -> String) {
        if !holds && self.fault.is_none() {
            self.fault = Some(fault(self.program));
        }
    }

    fn order(&mut self, expr: &Expr) -> Effects {
        let mut all = Effects::default();
        for operand in &expr.operands {
            let effects = self.order(operand);
            let is_free = matches!(expr.op, Op::Choice | Op::Sequence) || !all.conflicts_with(&effects);
            self.require(is_free, |program| format!("the order matters in {}", program.expr_text(expr)));
            all |= effects;
        }
        all | self.summaries.of_operation(self.program, expr)
    }

    fn meet(&mut self, first: Flow, second: Flow) -> Flow {
        let (Some(first), Some(second)) = (&first, &second) else { return first.or(second) };
        self.require(first.slots.is_some() == second.slots.is_some(), |_| "a frame is open on one path only".into());
        let alike = |(own, other): (&Option<VarId>, &Option<VarId>)| own.filter(|_| own == other);
        let slots = first
            .slots
            .as_ref()
            .zip(second.slots.as_ref())
            .map(|(own, other)| own.iter().zip(other).map(alike).collect());
        Some(State { valid: &first.valid & &second.valid, slots })
    }

    fn leave(&mut self, flow: &Flow) {
        self.require(flow.as_ref().is_none_or(|state| state.slots.is_none()), |_| "a frame is left open".into());
    }

    fn block(&mut self, block: &[Stmt], flow: Flow) -> Flow {
        block.iter().fold(flow, |flow, stmt| recurse(|| self.stmt(stmt, flow?)))
    }

    fn stmt(&mut self, stmt: &Stmt, mut state: State) -> Flow {
        if let Some(expr) = stmt.expr().filter(|_| !stmt.is_loop()) {
            self.expr(expr, &mut state);
        }
        match &stmt.kind {
            StmtKind::Declare(local, _) => self.assign(*local, &mut state),
            StmtKind::Eval(_) => {}
            StmtKind::If { then, otherwise, .. } => {
                let (first, second) = (self.block(then, Some(state.clone())), self.block(otherwise, Some(state)));
                return self.meet(first, second);
            }
            StmtKind::Loop(it) => return self.repeat(it, state),
            StmtKind::Block(block) => return self.block(block, Some(state)),
            StmtKind::Break(outward) | StmtKind::Continue(outward) => {
                let (index, exit) =
                    (self.loops.len() - 1 - outward, usize::from(matches!(stmt.kind, StmtKind::Continue(_))));
                let earlier = self.loops[index][exit].take();
                self.loops[index][exit] = self.meet(earlier, Some(state.clone()));
            }
            StmtKind::Return(_) => self.leave(&Some(state.clone())),
        }
        (!stmt.jumps()).then_some(state)
    }

    fn repeat(&mut self, it: &Loop, entry: State) -> Flow {
        let earlier = self.starts.remove(&std::ptr::from_ref(it)).flatten();
        let mut start = self.meet(earlier, Some(entry));
        loop {
            let mut state = start.clone().expect("the loop is reached");
            it.condition.iter().for_each(|condition| self.expr(condition, &mut state));
            self.loops.push([it.condition.is_some().then(|| state.clone()), None]);
            let (end, at_continue) =
                (self.block(&it.body, Some(state)), self.loops.last_mut().and_then(|exits| exits[1].take()));
            let at_step = self.meet(end, at_continue);
            let again = self.block(&it.step, at_step);
            let ([after, _], next) = (self.loops.pop().expect("it was pushed above"), self.meet(start.clone(), again));
            if next == std::mem::replace(&mut start, next.clone()) {
                self.starts.insert(std::ptr::from_ref(it), start);
                return after;
            }
        }
    }

    fn assign(&self, variable: VarId, state: &mut State) {
        state.valid.extend(self.is_tracked(variable).then_some(variable));
        state.slots.iter_mut().flatten().for_each(|slot| _ = slot.take_if(|held| *held == variable));
    }

    fn is_tracked(&self, variable: VarId) -> bool {
        let variable = &self.program.variables[variable];
        variable.storage.is_local() && self.program.needs_root(variable.ty.kind)
    }

    fn expr(&mut self, expr: &Expr, state: &mut State) {
        if let (Op::Choice, [condition, then, otherwise]) = (expr.op, &*expr.operands) {
            self.expr(condition, state);
            let mut other = state.clone();
            self.expr(then, state);
            self.expr(otherwise, &mut other);
            return *state = self.meet(Some(state.clone()), Some(other)).expect("both are reached");
        }
        // C may evaluate the operand that collects first.
        let mut operands: Vec<&Expr> = expr.operands.iter().collect();
        if expr.op != Op::Sequence && operands.len() > 1 {
            operands.sort_by_cached_key(|operand| !self.summaries.of_expr(self.program, operand).may_collect);
        }
        operands.into_iter().for_each(|operand| self.expr(operand, state));
        if let Some(variable) = variable_of(expr).filter(|&it| self.is_tracked(it)) {
            self.require(state.valid.contains(&variable), |program| {
                format!("{} may have been freed", program.expr_text(expr))
            });
        }
        let named = || expr.operands.iter().map(variable_of);
        match (expr.op, &mut state.slots) {
            (Op::SetVariable(variable), _) => self.assign(variable, state),
            (Op::Runtime(Runtime::EnterRoots), slots @ None) => *slots = Some(named().collect()),
            (Op::Runtime(Runtime::SetRoot(slot)), Some(slots)) => slots[slot as usize] = variable_of(&expr.operands[0]),
            (Op::Runtime(Runtime::LeaveRoots), slots @ Some(_)) => *slots = None,
            (Op::Runtime(Runtime::EnterRoots | Runtime::SetRoot(_) | Runtime::LeaveRoots | Runtime::Keep), _) => {
                self.require(false, |program| format!("{} is out of place", program.expr_text(expr)));
            }
            (op, slots) if self.summaries.of_operation(self.program, expr).may_collect => {
                let also_kept = named().filter(|_| op == Op::Runtime(Runtime::Collect));
                let kept: BTreeSet<VarId> = slots.iter().flatten().copied().chain(also_kept).flatten().collect();
                state.valid = &state.valid & &kept;
            }
            _ => {}
        }
    }
}
