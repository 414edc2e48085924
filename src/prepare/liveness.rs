//! Which references a function still needs at each place where the collector may run.
//!
//! It lists them in each `Collect`, and in a `Keep` before each statement that calls something which may collect.

use std::collections::BTreeSet;

use crate::analysis::Summaries;
use crate::ir::{Block, Expr, Kind, Loop, Op, Program, Runtime, Stmt, StmtKind, Ty, VarId};
use crate::stack::recurse;

type Live = BTreeSet<VarId>;

/// A `Collect` that would name more than this leaves them to the frame of roots, which need not repeat them.
const MOST_NAMED: usize = 8;

pub fn annotate(program: &Program, summaries: &Summaries, body: &mut Block) {
    Liveness { program, summaries, loops: vec![], is_final: true }.block(body, &mut Live::new());
    forget_dead_code(body, true, &mut vec![]);
}

/// Roots are set before a loop for the code inside it, and what only dead code needs may have been freed by then.
/// Says whether the end of the block is reached. `exits` has the same for the `break`s and `continue`s of each loop.
fn forget_dead_code(block: &mut Block, mut is_reached: bool, exits: &mut Vec<[bool; 2]>) -> bool {
    let names_roots = |expr: &Expr| matches!(expr.op, Op::Runtime(Runtime::Keep | Runtime::Collect));
    for mut stmt in std::mem::take(block) {
        match stmt.expr_mut().filter(|_| !is_reached) {
            Some(expr) if names_roots(expr) => continue,
            Some(condition) if condition.operands.first().is_some_and(names_roots) => {
                [_, *condition] = condition.take().into_operands();
            }
            _ => {}
        }
        let inside = |block, is_reached, exits: &mut _| recurse(|| forget_dead_code(block, is_reached, exits));
        let (depth, jumps) = (exits.len(), stmt.jumps());
        match &mut stmt.kind {
            StmtKind::If { then, otherwise, .. } => {
                is_reached = inside(then, is_reached, exits) | inside(otherwise, is_reached, exits);
            }
            StmtKind::Block(inner) => is_reached = inside(inner, is_reached, exits),
            StmtKind::Loop(Loop { condition, body, step }) => {
                exits.push([is_reached && condition.is_some(), false]);
                let is_repeated = inside(body, is_reached, exits) | exits[depth][1];
                inside(step, is_repeated, exits);
                [is_reached, _] = exits.pop().expect("it was pushed above");
            }
            StmtKind::Break(outward) => exits[depth - 1 - *outward][0] |= is_reached,
            StmtKind::Continue(outward) => exits[depth - 1 - *outward][1] |= is_reached,
            StmtKind::Declare(..) | StmtKind::Eval(_) | StmtKind::Return(_) => {}
        }
        is_reached &= !jumps;
        block.push(stmt);
    }
    is_reached
}

/// What shows a variable to the collector.
pub fn root_for(program: &Program, variable: VarId) -> Expr {
    match program.variables[variable].ty.kind {
        Kind::Value(class) => Expr::implied(Op::Address(variable), [], Kind::Object(class).plain()),
        _ => program.read(variable),
    }
}

/// The variable that an expression reads, or gives the address of.
pub fn variable_of(expr: &Expr) -> Option<VarId> {
    if let Op::Variable(variable) | Op::Address(variable) = expr.op { Some(variable) } else { None }
}

struct Liveness<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    /// What is live after each enclosing loop, and at its step.
    loops: Vec<[Live; 2]>,
    /// A loop is walked once to learn what is live at its start, and only then to write that down.
    is_final: bool,
}

impl Liveness<'_> {
    /// Turns what is live after the block into what is live before it.
    fn block(&mut self, block: &mut Block, live: &mut Live) {
        let mut keeps = vec![];
        for (index, stmt) in block.iter_mut().enumerate().rev() {
            keeps.extend(recurse(|| self.stmt(stmt, live)).map(|keep| (index, Stmt::eval(keep, stmt.span))));
        }
        if !keeps.is_empty() {
            for (index, stmt) in std::mem::take(block).into_iter().enumerate() {
                block.extend(keeps.pop_if(|(at, _)| *at == index).map(|(_, keep)| keep));
                block.push(stmt);
            }
        }
    }

    /// Gives the `Keep` that must come before it.
    fn stmt(&mut self, stmt: &mut Stmt, live: &mut Live) -> Option<Expr> {
        if stmt.jumps() {
            live.clear();
        }
        if let Some((assigned, _)) = stmt.assignment() {
            live.remove(&assigned);
        }
        match &mut stmt.kind {
            StmtKind::Declare(local, _) => _ = live.remove(local),
            StmtKind::If { then, otherwise, .. } => {
                let mut other = live.clone();
                self.block(then, live);
                self.block(otherwise, &mut other);
                live.extend(other);
            }
            StmtKind::Loop(it) => {
                self.repeat(it, live);
                return None;
            }
            StmtKind::Block(block) => self.block(block, live),
            StmtKind::Break(outward) => live.clone_from(&self.loops[self.loops.len() - 1 - *outward][0]),
            StmtKind::Continue(outward) => live.clone_from(&self.loops[self.loops.len() - 1 - *outward][1]),
            StmtKind::Eval(collect @ Expr { op: Op::Runtime(Runtime::Collect), .. }) if self.is_final => {
                let mut keep = self.keep(live);
                if live.len() > MOST_NAMED {
                    collect.operands = keep.operands.clone();
                    return Some(keep);
                }
                collect.operands = std::mem::take(&mut keep.operands);
                return None;
            }
            StmtKind::Eval(_) | StmtKind::Return(_) => {}
        }
        self.expr(stmt.expr()?, live)
    }

    fn repeat(&mut self, it: &mut Loop, live: &mut Live) {
        let (after, is_final) = (std::mem::take(live), std::mem::replace(&mut self.is_final, false));
        self.round(it, &after, live);
        self.is_final = is_final;
        if is_final {
            self.round(it, &after, live);
        }
    }

    /// Turns what is live at the start of the next round into what is live at the start of this one.
    fn round(&mut self, Loop { condition, body, step }: &mut Loop, after: &Live, live: &mut Live) {
        self.loops.push([after.clone(), Live::new()]);
        self.block(step, live);
        self.loops.last_mut().expect("it was pushed above")[1].clone_from(live);
        self.block(body, live);
        self.loops.pop();
        if let Some(condition) = condition {
            live.extend(after);
            if let Some(keep) = self.expr(condition, live) {
                *condition = Expr::after([keep], condition.take());
            }
        }
    }

    fn expr(&self, expr: &Expr, live: &mut Live) -> Option<Expr> {
        let mut assigned = vec![];
        expr.walk(&mut |inner| match inner.op {
            Op::SetVariable(temporary) if !std::ptr::eq(inner, expr) => assigned.push(temporary),
            _ => {}
        });
        let keep = (self.is_final && self.add_reads_after_calls(expr, &assigned, live)).then(|| self.keep(live));
        self.add_reads(expr, &assigned, live);
        keep
    }

    /// Says whether `expr` may collect, and adds what C may read after that. A call looks after its own arguments.
    fn add_reads_after_calls(&self, expr: &Expr, assigned: &[VarId], live: &mut Live) -> bool {
        let operands = expr.operands.iter().enumerate();
        let collecting: Vec<usize> =
            operands.filter(|(_, it)| self.add_reads_after_calls(it, assigned, live)).map(|it| it.0).collect();
        for (index, operand) in expr.operands.iter().enumerate() {
            let may_come_first = |&other: &usize| other != index && (expr.op != Op::Choice || other == 0);
            if collecting.iter().any(may_come_first) {
                self.add_reads(operand, assigned, live);
            }
        }
        !collecting.is_empty() || self.summaries.of_operation(self.program, expr).may_collect
    }

    fn add_reads(&self, expr: &Expr, assigned: &[VarId], live: &mut Live) {
        let variables = &self.program.variables;
        let is_tracked =
            |it: &VarId| variables[*it].storage.is_local() && self.program.needs_root(variables[*it].ty.kind);
        expr.walk(&mut |expr| live.extend(variable_of(expr).filter(is_tracked).filter(|it| !assigned.contains(it))));
    }

    fn keep(&self, live: &Live) -> Expr {
        let roots: Vec<Expr> = live.iter().map(|&variable| root_for(self.program, variable)).collect();
        Expr::implied(Op::Runtime(Runtime::Keep), roots, Ty::VOID)
    }
}
