//! What holds on every path to each statement, found in one pass.
//!
//! An [`Analysis`] says what each statement adds to a set of facts or removes from it. Where paths meet, a fact holds
//! if it does on all of them. Each change is logged, so a branch costs what it changes and not what is known.

use fixedbitset::FixedBitSet;

use crate::ir::{Expr, Stmt, StmtKind};
use crate::stack::recurse;

/// A set of small numbers, whose meaning is the analysis's.
#[derive(Default)]
pub struct Facts {
    known: FixedBitSet,
    count: usize,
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
    /// Takes in what `stmt` itself does, apart from the statements in it. A jump ends the path by itself.
    fn step(&mut self, stmt: &Stmt, facts: &mut Facts) -> Path;

    fn assume(&mut self, _condition: &Expr, _holds: bool, _facts: &mut Facts) {}

    /// Must remove any fact that the loop may remove, since its body is looked at only once.
    fn enter_loop(&mut self, _loop: &Stmt, _facts: &mut Facts) {}

    /// Control leaves the statements that are being walked, other than by `return`.
    fn leave(&mut self, _facts: &Facts) {}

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
            self.flip(fact);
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
            self.count = self.known.count_ones(..);
        }
    }

    /// Not for use with [`Self::add_all`], which may log nothing.
    pub fn clear(&mut self) {
        for index in (0..self.log.len()).rev() {
            if self.count == 0 {
                break;
            }
            self.set(self.log[index], false);
        }
    }

    /// Runs `work` and forgets what it learnt, so that one set can serve many functions.
    pub fn briefly(&mut self, work: impl FnOnce(&mut Self)) {
        let mark = self.mark();
        work(self);
        self.go_back(mark);
        self.open_marks -= 1;
    }

    fn flip(&mut self, fact: usize) {
        self.count = if self.has(fact) { self.count - 1 } else { self.count + 1 };
        self.known.toggle(fact);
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
        changed.iter().for_each(|&fact| self.flip(fact));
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
        if self.analysis.step(stmt, self.facts) == Path::Ends {
            return Path::Ends;
        }
        match (&stmt.kind, self.loops.last_mut()) {
            (StmtKind::If { condition, then, otherwise }, _) => {
                return recurse(|| self.branches(condition, then, otherwise));
            }
            (StmtKind::Loop { body, step }, _) => return recurse(|| self.repeat(stmt, body, step)),
            (StmtKind::Block(block), _) => return recurse(|| self.block(block)),
            (StmtKind::Break, Some(exits)) => self.facts.meet(exits.mark, &mut exits.at_break),
            (StmtKind::Continue, Some(exits)) => self.facts.meet(exits.mark, &mut exits.at_step),
            (StmtKind::Break | StmtKind::Continue, None) => self.analysis.leave(self.facts),
            _ => {}
        }
        if stmt.jumps() { Path::Ends } else { Path::GoesOn }
    }

    fn branch(&mut self, condition: &Expr, holds: bool, block: &[Stmt]) -> Path {
        self.analysis.assume(condition, holds, self.facts);
        self.block(block)
    }

    fn branches(&mut self, condition: &Expr, then: &[Stmt], otherwise: &[Stmt]) -> Path {
        let mark = self.facts.mark();
        let first = self.branch(condition, true, then);
        let changed_by_first = self.facts.go_back(mark);
        let second = self.branch(condition, false, otherwise);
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

    fn repeat(&mut self, stmt: &Stmt, body: &[Stmt], step: &[Stmt]) -> Path {
        self.analysis.enter_loop(stmt, self.facts);
        let mark = self.facts.mark();
        self.loops.push(Exits { mark, at_break: None, at_step: None });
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
