//! What is known at one point of a function, and what follows from it.
//!
//! Facts are about values, which never change, so an assignment only gives a variable another value. Each change is
//! logged, so that a branch can be taken back.

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use super::interval::Interval;
use super::linear::{Linear, Unknown};
use crate::ir::{Places, VarId};

/// What is known of one value.
#[derive(Clone, Copy, PartialEq)]
pub struct Facts {
    /// If it is an `int` other than null.
    pub interval: Interval,
    pub is_not_null: bool,
    pub is_not_zero: bool,
}

#[derive(Clone, Copy)]
pub enum Change {
    Local(VarId, Option<Linear>),
    /// Of one member of [`Places`].
    Version(usize, u32),
    Facts(Unknown, Facts),
    /// This sum is zero or more.
    Inequality(Linear),
}

pub struct State {
    locals: FxHashMap<VarId, Linear>,
    /// A place gets a new version whenever it may have been written.
    versions: [u32; Places::COUNT],
    last_version: u32,
    facts: PrimaryMap<Unknown, Facts>,
    inequalities: Vec<Linear>,
    /// For each change, the one that takes it back.
    log: Vec<Change>,
}

impl State {
    pub fn new() -> Self {
        Self {
            locals: FxHashMap::default(),
            versions: [0; _],
            last_version: 0,
            facts: PrimaryMap::new(),
            inequalities: vec![],
            log: vec![],
        }
    }

    /// What is said of it here must hold on every path.
    pub fn unknown(&mut self, interval: Interval, is_not_null: bool) -> Unknown {
        self.facts.push(Facts { interval: Interval::INT.narrowed(interval), is_not_null, is_not_zero: false })
    }

    pub fn local(&self, local: VarId) -> Option<Linear> {
        self.locals.get(&local).copied()
    }

    pub fn version(&self, member: usize) -> u32 {
        self.versions[member]
    }

    pub fn forget(&mut self, places: Places) {
        places.members().for_each(|member| self.forget_member(member));
    }

    pub fn forget_member(&mut self, member: usize) {
        self.last_version += 1;
        self.make(Change::Version(member, self.last_version));
    }

    pub fn make(&mut self, change: Change) {
        if let Change::Inequality(sum) = change {
            self.inequalities.push(sum);
        }
        let undoing = self.swap(change);
        self.log.push(undoing);
    }

    fn swap(&mut self, change: Change) -> Change {
        match change {
            Change::Local(local, Some(value)) => Change::Local(local, self.locals.insert(local, value)),
            Change::Local(local, None) => Change::Local(local, self.locals.remove(&local)),
            Change::Version(member, version) => {
                Change::Version(member, std::mem::replace(&mut self.versions[member], version))
            }
            Change::Facts(unknown, facts) => Change::Facts(unknown, std::mem::replace(&mut self.facts[unknown], facts)),
            Change::Inequality(_) => change,
        }
    }

    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// Takes back all since `mark`, and gives the changes that would make it again.
    pub fn go_back(&mut self, mark: usize) -> Vec<Change> {
        let mut changes = self.log.split_off(mark);
        for change in changes.iter_mut().rev() {
            if let Change::Inequality(_) = change {
                self.inequalities.pop();
            }
            *change = self.swap(*change);
        }
        changes
    }

    pub fn changes_since(&self, mark: usize) -> &[Change] {
        &self.log[mark..]
    }

    /// Only `int`s that are not null are added up.
    pub fn is_not_null(&self, value: &Linear) -> bool {
        value.as_unknown().is_none_or(|unknown| self.facts[unknown].is_not_null)
    }

    pub fn is_not_zero(&self, value: &Linear) -> bool {
        value.as_unknown().is_some_and(|unknown| self.facts[unknown].is_not_zero)
            || !self.interval(value).has(0)
            || self.proves(&value.plus(-1))
    }

    pub fn learn(&mut self, value: &Linear, update: impl FnOnce(&mut Facts)) {
        if let Some(unknown) = value.as_unknown() {
            let mut facts = self.facts[unknown];
            update(&mut facts);
            if facts != self.facts[unknown] {
                self.make(Change::Facts(unknown, facts));
            }
        }
    }

    /// Of any sum, and so perhaps wider than an `int`.
    fn exact_interval(&self, sum: &Linear) -> Interval {
        sum.terms().fold(Interval::exactly(sum.constant), |total, (unknown, factor)| {
            let (interval, factor) = (self.facts[unknown].interval, i128::from(factor));
            let (least, most) =
                if factor > 0 { (interval.least, interval.most) } else { (interval.most, interval.least) };
            Interval::new(total.least + factor * least, total.most + factor * most)
        })
    }

    /// Of a sum that is the value of some `int`.
    pub fn interval(&self, value: &Linear) -> Interval {
        Interval::INT.narrowed(self.exact_interval(value))
    }

    pub fn fits_an_int(&self, sum: &Linear) -> bool {
        let interval = self.exact_interval(sum);
        (interval.least >= Interval::INT.least || self.proves(&sum.plus(-Interval::INT.least)))
            && (interval.most <= Interval::INT.most || self.proves_order(sum, &Linear::constant(i64::MAX)))
    }

    pub fn assume_order(&mut self, lesser: &Linear, greater: &Linear) {
        let Some(sum) = greater.minus(lesser) else { return };
        let whole = self.exact_interval(&sum);
        if whole.least >= 0 {
            return;
        }
        // No term can fall below its own most by more than the whole can.
        for (unknown, factor) in sum.terms() {
            let slack = whole.most.div_euclid(i128::from(factor).abs());
            self.learn(&unknown.into(), |facts| {
                let Interval { least, most } = facts.interval;
                let allowed =
                    if factor > 0 { Interval::new(most - slack, most) } else { Interval::new(least, least + slack) };
                facts.interval = facts.interval.narrowed(allowed);
            });
        }
        if sum.terms().count() > 1 {
            self.make(Change::Inequality(sum));
        }
    }

    /// Whether `lesser <= greater` follows from what is known.
    pub fn proves_order(&self, lesser: &Linear, greater: &Linear) -> bool {
        greater.minus(lesser).is_some_and(|sum| self.proves(&sum))
    }

    /// Whether a sum is zero or more.
    fn proves(&self, goal: &Linear) -> bool {
        let (depth, mut fuel) = (3, 24);
        self.search(goal, depth, &mut fuel)
    }

    /// The goal holds if it still does with a known inequality taken off it. Each step so cancels one unknown.
    fn search(&self, goal: &Linear, depth: u32, fuel: &mut u32) -> bool {
        const RECENT: usize = 24;
        let interval = self.exact_interval(goal);
        if interval.least >= 0 || interval.most < 0 || depth == 0 {
            return interval.least >= 0;
        }
        self.inequalities.iter().rev().take(RECENT).any(|known| {
            let mut factors = goal.terms().map(|(unknown, own)| (own, known.factor_of(unknown)));
            let Some((own, other)) = factors.find(|&(own, other)| own.signum() == other.signum()).filter(|_| *fuel > 0)
            else {
                return false;
            };
            *fuel -= 1;
            // A whole number that is above -1 is not negative, so a multiple of the goal has some room.
            let (own, other) = (own.abs(), i128::from(other.abs()));
            let rest = goal.times(other).and_then(|scaled| scaled.plus(other - 1).plus_times(known, -own));
            rest.is_some_and(|rest| self.search(&rest, depth - 1, fuel))
        })
    }
}
