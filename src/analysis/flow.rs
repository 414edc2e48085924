//! What holds on every path to each statement, found in one pass.
//!
//! An [`Analysis`] says what each operation adds to a set of facts or removes from it. Where paths meet, a fact holds
//! if it does on all of them. Each change is logged, so a branch costs what it changes and not what is known.

use fixedbitset::FixedBitSet;

use crate::ir::{Expr, Loop, Op, Stmt, StmtKind, VarId};
use crate::stack::recurse;

/// A set of small numbers, whose meaning is the analysis's.
#[derive(Default)]
pub struct Facts {
    known: FixedBitSet,
    /// Each fact that was added or removed, in order.
    log: Vec<usize>,
    /// How many marks may still be gone back to.
    open_marks: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Path {
    GoesOn,
    Ends,
}

pub trait Analysis {
    /// Takes in an operation, after its operands.
    fn operation(&mut self, expr: &Expr, facts: &mut Facts) -> Path;

    /// A local or a global gets a value, which has been evaluated.
    fn assign(&mut self, variable: VarId, value: &Expr, facts: &mut Facts) -> Path;

    /// The function returns, with a value that has been evaluated.
    fn returns(&mut self, value: Option<&Expr>, facts: &Facts);

    /// Must remove any fact that the loop may remove, since its body is looked at only once.
    fn enter_loop(&mut self, _loop: &Stmt, _facts: &mut Facts) {}

    /// Control leaves the statements that are being walked, other than by `return`.
    fn leave(&mut self, facts: &Facts);

    /// A fact that was added inside a statement does not hold after it.
    fn lose(&mut self, _fact: usize, _bypass: Bypass) {}
}

/// A way around the statements that add a fact.
#[derive(Clone, Copy)]
pub enum Bypass<'a> {
    Branch { condition: &'a Expr, holds: bool },
    Loop(&'a Stmt),
}

impl Facts {
    pub fn has(&self, fact: usize) -> bool {
        self.known.contains(fact)
    }

    pub fn all(&self) -> &FixedBitSet {
        &self.known
    }

    pub fn set(&mut self, fact: usize, holds: bool) {
        if self.has(fact) != holds {
            self.known.grow(fact + 1);
            self.known.toggle(fact);
            self.log.push(fact);
        }
    }

    pub fn add(&mut self, fact: usize) {
        self.set(fact, true);
    }

    pub fn add_all(&mut self, facts: &FixedBitSet) {
        if self.open_marks > 0 {
            facts.ones().for_each(|fact| self.add(fact));
        } else {
            self.known.union_with(facts);
        }
    }

    /// Runs `work` and forgets what it learnt, so that one set can serve many functions.
    pub fn forget_after(&mut self, work: impl FnOnce(&mut Self)) {
        let mark = self.mark();
        work(self);
        self.go_back(mark);
        self.open_marks -= 1;
    }

    fn mark(&mut self) -> usize {
        self.open_marks += 1;
        self.log.len()
    }

    /// Undoes all since `mark`, and gives the facts that this changes, in order.
    fn go_back(&mut self, mark: usize) -> Vec<usize> {
        let mut flipped = self.log.split_off(mark);
        flipped.sort_unstable();
        let changed: Vec<_> = flipped.chunk_by(usize::eq).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect();
        changed.iter().for_each(|&fact| self.known.toggle(fact));
        changed
    }

    /// Narrows `common` to the facts that were added since `mark` and hold here.
    fn meet(&self, mark: usize, common: &mut Option<Vec<usize>>) {
        common.get_or_insert_with(|| self.log[mark..].to_vec()).retain(|&fact| self.has(fact));
    }
}

pub fn walk(block: &[Stmt], analysis: &mut impl Analysis, facts: &mut Facts) {
    let mut walker = Walker { analysis, facts, loops: vec![] };
    if walker.block(block) == Path::GoesOn {
        walker.analysis.leave(walker.facts);
    }
}

pub fn walk_expr(expr: &Expr, analysis: &mut impl Analysis, facts: &mut Facts) -> Path {
    Walker { analysis, facts, loops: vec![] }.expr(expr)
}

struct Walker<'a, A> {
    analysis: &'a mut A,
    facts: &'a mut Facts,
    loops: Vec<Exits>,
}

/// What a loop has added at all its `break`s, and at all the ways to its step, once one has been seen.
struct Exits {
    mark: usize,
    at_break: Option<Vec<usize>>,
    at_step: Option<Vec<usize>>,
}

impl<A: Analysis> Walker<'_, A> {
    fn block(&mut self, block: &[Stmt]) -> Path {
        if block.iter().all(|stmt| self.stmt(stmt) == Path::GoesOn) { Path::GoesOn } else { Path::Ends }
    }

    fn stmt(&mut self, stmt: &Stmt) -> Path {
        if !stmt.is_loop() && stmt.expr().is_some_and(|expr| self.expr(expr) == Path::Ends) {
            return Path::Ends;
        }
        match &stmt.kind {
            StmtKind::Declare(local, Some(value)) => return self.analysis.assign(*local, value, self.facts),
            StmtKind::Declare(_, None) | StmtKind::Eval(_) => return Path::GoesOn,
            StmtKind::If { condition, then, otherwise } => {
                return self.branches(condition, [then, otherwise], |walker, block| walker.block(block));
            }
            StmtKind::Loop(it) => return recurse(|| self.repeat(stmt, it)),
            StmtKind::Block(block) => return recurse(|| self.block(block)),
            StmtKind::Break(outward) | StmtKind::Continue(outward) => match self.loops.iter_mut().nth_back(*outward) {
                Some(exits) if matches!(stmt.kind, StmtKind::Break(_)) => {
                    self.facts.meet(exits.mark, &mut exits.at_break)
                }
                Some(exits) => self.facts.meet(exits.mark, &mut exits.at_step),
                None => self.analysis.leave(self.facts),
            },
            StmtKind::Return(value) => self.analysis.returns(value.as_ref(), self.facts),
        }
        Path::Ends
    }

    fn expr(&mut self, expr: &Expr) -> Path {
        let goes_on = |path: Path| path == Path::GoesOn;
        let operands_go_on = recurse(|| match (expr.op, &*expr.operands) {
            (Op::Choice, [condition, then, otherwise]) => {
                goes_on(self.expr(condition)) && goes_on(self.branches(condition, [then, otherwise], Self::expr))
            }
            (Op::Let(variable) | Op::SetVariable(variable), [value, body @ ..]) => {
                goes_on(self.expr(value))
                    && goes_on(self.analysis.assign(variable, value, self.facts))
                    && body.iter().all(|body| goes_on(self.expr(body)))
            }
            (_, operands) => operands.iter().all(|operand| goes_on(self.expr(operand))),
        });
        let goes_on = operands_go_on && goes_on(self.analysis.operation(expr, self.facts)) && !expr.op.ends_program();
        if goes_on { Path::GoesOn } else { Path::Ends }
    }

    fn branches<T>(&mut self, condition: &Expr, sides: [&T; 2], walk: fn(&mut Self, &T) -> Path) -> Path {
        let mark = self.facts.mark();
        let first = recurse(|| walk(self, sides[0]));
        let changed_by_first = self.facts.go_back(mark);
        let second = recurse(|| walk(self, sides[1]));
        let changed_by_second = if first == Path::GoesOn { self.facts.go_back(mark) } else { vec![] };
        self.facts.open_marks -= 1;
        if first == Path::Ends {
            return second;
        }
        let mut changes = vec![];
        for (holds, own, other) in
            [(true, &changed_by_first, &changed_by_second), (false, &changed_by_second, &changed_by_first)]
        {
            for &fact in own.iter().filter(|_| holds || second == Path::GoesOn) {
                if self.facts.has(fact) || second == Path::Ends || other.binary_search(&fact).is_ok() {
                    changes.push((fact, !self.facts.has(fact)));
                } else {
                    self.analysis.lose(fact, Bypass::Branch { condition, holds: !holds });
                }
            }
        }
        changes.into_iter().for_each(|(fact, holds)| self.facts.set(fact, holds));
        Path::GoesOn
    }

    fn repeat(&mut self, stmt: &Stmt, Loop { condition, body, step }: &Loop) -> Path {
        self.analysis.enter_loop(stmt, self.facts);
        if condition.as_ref().is_some_and(|condition| self.expr(condition) == Path::Ends) {
            return Path::Ends;
        }
        // The condition may have added what the body removes, and a `break` or the step must not count on that.
        self.analysis.enter_loop(stmt, self.facts);
        let mark = self.facts.mark();
        self.loops.push(Exits { mark, at_break: condition.as_ref().map(|_| vec![]), at_step: None });
        let end_of_body = self.block(body);
        let exits = self.loops.last_mut().expect("it was pushed above");
        if end_of_body == Path::GoesOn {
            self.facts.meet(mark, &mut exits.at_step);
        }
        let added = self.facts.go_back(mark);
        if let Some(at_step) = exits.at_step.take() {
            at_step.into_iter().for_each(|fact| self.facts.add(fact));
            self.block(step);
            self.facts.go_back(mark);
        }
        self.facts.open_marks -= 1;
        let Some(at_break) = self.loops.pop().and_then(|exits| exits.at_break) else { return Path::Ends };
        at_break.into_iter().for_each(|fact| self.facts.add(fact));
        for fact in added.into_iter().filter(|&fact| !self.facts.has(fact)) {
            self.analysis.lose(fact, Bypass::Loop(stmt));
        }
        Path::GoesOn
    }
}
