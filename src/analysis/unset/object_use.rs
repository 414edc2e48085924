//! What some statements do with an object that only one variable holds: the attributes that they read, and those
//! that they have assigned by the time that other code can see it. The facts are positions of attributes in the object.

use cranelift_entity::SecondaryMap;
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::flow::{self, Analysis, Facts, Path};
use crate::ir::{Expr, FunctionId, Op, Program, Stmt, StmtKind, Storage, VarId, for_each_expr, for_each_stmt};
use crate::source::Span;

/// Past this many early reads, the object counts as let out. This keeps summaries short.
const MOST_READS: usize = 64;

#[derive(Default)]
pub struct ObjectUse {
    /// Attributes that are read without having been assigned here.
    pub reads: Vec<(VarId, Span)>,
    /// What is assigned where the object is let out, and that place if it is written.
    pub escapes: Vec<(FixedBitSet, Option<Span>)>,
    /// What is assigned whenever the function returns and has not let the object out.
    pub at_return: Option<FixedBitSet>,
}

/// Why an object is followed, which decides what the end of the statements means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It is `this`, through a whole method.
    This,
    /// It is new, and the function may hand it on as its result.
    Made,
    /// It is new, and to return it is to let it out.
    Kept,
}

pub struct Tracker<'a> {
    program: &'a Program,
    /// The place of each attribute among all those of its class, inherited ones first.
    pub positions: SecondaryMap<VarId, usize>,
    /// The globals that functions other than `main` read or assign.
    shared_globals: FxHashSet<VarId>,
    /// What each method does with `this`. A method that is not here yet is recursive.
    pub methods: FxHashMap<FunctionId, ObjectUse>,
}

impl<'a> Tracker<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut positions = SecondaryMap::<VarId, usize>::new();
        for class in program.classes_in_preorder().into_iter().map(|class| &program.classes[class]) {
            let last_inherited = class.inherited.and_then(|ancestor| program.classes[ancestor].attributes.last());
            let first = last_inherited.map_or(0, |&attribute| positions[attribute] + 1);
            class.attributes.iter().zip(first..).for_each(|(&attribute, position)| positions[attribute] = position);
        }
        let mut shared_globals = FxHashSet::default();
        for (_, body) in program.bodies().filter(|(id, _)| *id != program.entry) {
            let is_global = |variable: &VarId| program.variables[*variable].storage.is_global();
            for_each_expr(body, |expr| shared_globals.extend(expr.as_variable().filter(is_global)));
            for_each_stmt(body, &mut |stmt| shared_globals.extend(stmt.assignment().map(|it| it.0).filter(is_global)));
        }
        Self { program, positions, shared_globals, methods: FxHashMap::default() }
    }

    pub fn follow(&self, holder: VarId, role: Role, statements: &[Stmt]) -> ObjectUse {
        let mut follower = Follower {
            tracker: self,
            holders: vec![holder],
            role,
            is_shared: self.shared_globals.contains(&holder),
            // Every `new` is followed, so each only for a while.
            fuel: if role == Role::This { usize::MAX } else { 400 },
            found: ObjectUse::default(),
        };
        flow::walk(statements, &mut follower, &mut Facts::default());
        follower.found
    }
}

struct Follower<'a> {
    tracker: &'a Tracker<'a>,
    /// The variable, and the temporaries that copy it.
    holders: Vec<VarId>,
    role: Role,
    /// Whether any call could read the variable, or put another object in it.
    is_shared: bool,
    fuel: usize,
    found: ObjectUse,
}

impl Follower<'_> {
    fn holds(&self, expr: &Expr) -> bool {
        expr.as_variable().is_some_and(|variable| self.holders.contains(&variable))
    }

    fn let_out(&mut self, assigned: &FixedBitSet, at: Option<Span>) -> Path {
        if self.found.escapes.len() >= MOST_READS {
            self.found.escapes[0].0.intersect_with(assigned);
        } else if !self.found.escapes.iter().any(|(earlier, _)| earlier.is_subset(assigned)) {
            self.found.escapes.push((assigned.clone(), at));
        }
        Path::Ends
    }

    fn returns(&mut self, facts: &Facts) -> Path {
        self.found.at_return.get_or_insert_with(|| facts.all().clone()).intersect_with(facts.all());
        Path::Ends
    }

    fn read(&mut self, attribute: VarId, span: Span, facts: &Facts) -> Path {
        if facts.has(self.tracker.positions[attribute]) || self.found.reads.iter().any(|(it, _)| *it == attribute) {
            return Path::GoesOn;
        }
        self.found.reads.push((attribute, span));
        if self.found.reads.len() < MOST_READS { Path::GoesOn } else { self.let_out(facts.all(), None) }
    }

    fn scan_all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>, facts: &mut Facts) -> Path {
        if exprs.into_iter().all(|expr| self.scan(expr, facts) == Path::GoesOn) { Path::GoesOn } else { Path::Ends }
    }

    fn scan(&mut self, expr: &Expr, facts: &mut Facts) -> Path {
        let is_about_it = expr.operands.first().is_some_and(|first| self.holds(first));
        let written = Some(expr.span).filter(|&span| span != Span::default());
        match expr.op {
            _ if self.holds(expr) => self.let_out(facts.all(), written),
            op if op.is_call() && self.is_shared => self.let_out(facts.all(), written),
            Op::Attribute(attribute) if is_about_it => self.read(attribute, expr.span, facts),
            Op::CheckNull(_) | Op::IsNull if is_about_it => Path::GoesOn,
            Op::Call(method) if is_about_it && self.tracker.methods.contains_key(&method) => {
                match self.scan_all(&expr.operands[1..], facts) {
                    Path::GoesOn => self.call(&self.tracker.methods[&method], facts),
                    Path::Ends => Path::Ends,
                }
            }
            _ => self.scan_all(&expr.operands, facts),
        }
    }

    fn call(&mut self, method: &ObjectUse, facts: &mut Facts) -> Path {
        for (assigned, at) in &method.escapes {
            self.let_out(&(assigned | facts.all()), *at);
        }
        let goes_on = method.reads.iter().all(|&(attribute, at)| self.read(attribute, at, facts) == Path::GoesOn);
        let Some(assigned) = method.at_return.as_ref().filter(|_| goes_on) else { return Path::Ends };
        facts.add_all(assigned);
        Path::GoesOn
    }
}

impl Analysis for Follower<'_> {
    fn step(&mut self, stmt: &Stmt, facts: &mut Facts) -> Path {
        self.fuel = self.fuel.saturating_sub(1);
        let variables = &self.tracker.program.variables;
        let is_global = variables[self.holders[0]].storage.is_global();
        match &stmt.kind {
            _ if self.fuel == 0 => self.let_out(facts.all(), None),
            StmtKind::Declare(copy, Some(value))
                if variables[*copy].storage == Storage::Temporary && self.holds(value) =>
            {
                self.holders.push(*copy);
                Path::GoesOn
            }
            StmtKind::Assign(Expr { op: Op::Attribute(attribute), operands, .. }, value)
                if self.holds(&operands[0]) =>
            {
                let position = self.tracker.positions[*attribute];
                // `this.next = this` lets the object out only as it sets the attribute.
                if self.holds(value) {
                    facts.add(position);
                }
                let path = self.scan(value, facts);
                facts.add(position);
                path
            }
            StmtKind::Return(Some(value)) if self.role == Role::Made && !is_global && self.holds(value) => {
                self.returns(facts)
            }
            _ if self.scan_all(stmt.operands(), facts) == Path::Ends => Path::Ends,
            StmtKind::Return(_) if self.role == Role::This => self.returns(facts),
            StmtKind::Return(_) if is_global => self.let_out(facts.all(), None),
            // Nothing holds the object any more, so nothing will read it.
            StmtKind::Assign(place, _) if self.holds(place) => Path::Ends,
            _ => Path::GoesOn,
        }
    }

    fn leave(&mut self, facts: &Facts) {
        if self.role == Role::This {
            self.returns(facts)
        } else {
            self.let_out(facts.all(), None)
        };
    }
}
