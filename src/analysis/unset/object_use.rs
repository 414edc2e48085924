//! What some statements do with an object that only one variable holds: the attributes that they read, and those
//! that they have assigned by the time that other code can see it. The facts are positions of attributes in the object.

use cranelift_entity::SecondaryMap;
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::call_graph::CallGraph;
use crate::analysis::flow::{self, Analysis, Facts, Path};
use crate::ir::{Callee, Expr, FunctionId, Op, Program, Stmt, StmtKind, Storage, VarId, for_each_expr};
use crate::source::Span;

/// Past this many early reads, the object counts as let out. This keeps summaries short.
const MOST_READS: usize = 64;

/// So it does where a call on it may run more versions of a method than this.
const MOST_VERSIONS: usize = 64;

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
    graph: &'a CallGraph,
    /// The place of each attribute among all those of its class, inherited ones first.
    pub positions: SecondaryMap<VarId, usize>,
    /// The globals that functions other than `main` read or assign.
    shared_globals: FxHashSet<VarId>,
    /// What each method does with `this`. A method that is not here yet is recursive.
    pub methods: FxHashMap<FunctionId, ObjectUse>,
}

impl<'a> Tracker<'a> {
    pub fn new(program: &'a Program, graph: &'a CallGraph) -> Self {
        let mut positions = SecondaryMap::<VarId, usize>::new();
        for class in program.classes_in_preorder().into_iter().map(|class| &program.classes[class]) {
            let last_inherited = class.inherited.and_then(|ancestor| program.classes[ancestor].attributes.last());
            let first = last_inherited.map_or(0, |&attribute| positions[attribute] + 1);
            class.attributes.iter().zip(first..).for_each(|(&attribute, position)| positions[attribute] = position);
        }
        let mut shared_globals = FxHashSet::default();
        for (_, body) in program.bodies().filter(|(id, _)| *id != program.entry) {
            for_each_expr(body, |expr| {
                if let Op::Variable(variable) | Op::SetVariable(variable) = expr.op {
                    shared_globals.extend(program.variables[variable].storage.is_global().then_some(variable));
                }
            });
        }
        Self { program, graph, positions, shared_globals, methods: FxHashMap::default() }
    }

    pub fn follow_this(&self, this: VarId, body: &[Stmt]) -> ObjectUse {
        self.follow(this, Role::This, body)
    }

    /// Follows the value of `origin`, which is part of the first statement.
    pub fn follow_new(&self, origin: &Expr, role: Role, statements: &[Stmt]) -> ObjectUse {
        let first = &statements[0];
        if let Some((holder, _)) = first.assignment().filter(|(_, value)| std::ptr::eq(*value, origin)) {
            return self.follow(holder, role, &statements[1..]);
        }
        // With no variable to hold it, the object is gone after this one expression.
        let (mut follower, mut facts) = (self.follower(Some(origin), None, role), Facts::default());
        let value = first.expr().expect("the origin is in it");
        if flow::walk_expr(value, &mut follower, &mut facts) == Path::GoesOn {
            match first.kind {
                StmtKind::Return(_) => follower.returns(Some(value), &facts),
                StmtKind::Declare(local, _) => _ = follower.assign(local, value, &mut facts),
                _ => {}
            }
        }
        follower.found
    }

    fn follow(&self, holder: VarId, role: Role, statements: &[Stmt]) -> ObjectUse {
        let mut follower = self.follower(None, Some(holder), role);
        flow::walk(statements, &mut follower, &mut Facts::default());
        follower.found
    }

    fn follower<'b>(&'b self, origin: Option<&'b Expr>, holder: Option<VarId>, role: Role) -> Follower<'b> {
        Follower {
            tracker: self,
            origin,
            is_global: holder.is_some_and(|holder| self.program.variables[holder].storage.is_global()),
            is_shared: holder.is_some_and(|holder| self.shared_globals.contains(&holder)),
            holders: holder.into_iter().collect(),
            role,
            // Every `new` is followed, so each only for a while.
            fuel: if role == Role::This { usize::MAX } else { 4000 },
            found: ObjectUse::default(),
        }
    }
}

struct Follower<'a> {
    tracker: &'a Tracker<'a>,
    /// The expression that makes the object, if that is all that holds it.
    origin: Option<&'a Expr>,
    /// The variable that holds it, and the temporaries that copy that.
    holders: Vec<VarId>,
    role: Role,
    is_global: bool,
    /// Whether any call could read the variable, or put another object in it.
    is_shared: bool,
    fuel: usize,
    found: ObjectUse,
}

impl Follower<'_> {
    fn holds(&self, expr: &Expr) -> bool {
        match (expr.op, &*expr.operands) {
            _ if self.origin.is_some_and(|origin| std::ptr::eq(origin, expr)) => true,
            (Op::Variable(variable), _) => self.holders.contains(&variable),
            (Op::Sequence, [unwrapped]) => self.holds(unwrapped),
            _ => false,
        }
    }

    fn let_out(&mut self, assigned: &FixedBitSet, at: Option<Span>) -> Path {
        if self.found.escapes.len() >= MOST_READS {
            self.found.escapes[0].0.intersect_with(assigned);
        } else if !self.found.escapes.iter().any(|(earlier, _)| earlier.is_subset(assigned)) {
            self.found.escapes.push((assigned.clone(), at));
        }
        Path::Ends
    }

    fn hand_back(&mut self, facts: &Facts) {
        self.found.at_return.get_or_insert_with(|| facts.all().clone()).intersect_with(facts.all());
    }

    fn read(&mut self, attribute: VarId, span: Span, facts: &Facts) -> Path {
        if facts.has(self.tracker.positions[attribute]) || self.found.reads.iter().any(|(it, _)| *it == attribute) {
            return Path::GoesOn;
        }
        self.found.reads.push((attribute, span));
        if self.found.reads.len() < MOST_READS { Path::GoesOn } else { self.let_out(facts.all(), None) }
    }

    /// Lets the object out if it is one of `operands`.
    fn give(&mut self, operands: &[Expr], facts: &Facts) -> Path {
        match operands.iter().find(|operand| self.holds(operand)) {
            Some(object) => self.let_out(facts.all(), written(object)),
            None => Path::GoesOn,
        }
    }

    /// A call on the object counts for all that any of its possible versions reads, and for what they all assign.
    fn call(&mut self, call: &Expr, callee: Callee, facts: &mut Facts) -> Path {
        let Tracker { program, graph, methods, .. } = self.tracker;
        let versions = graph.targets(program, callee, MOST_VERSIONS);
        let Some(uses) = versions.and_then(|all| all.iter().map(|it| methods.get(it)).collect::<Option<Vec<_>>>())
        else {
            return self.give(&call.operands, facts);
        };
        let mut assigned: Option<FixedBitSet> = None;
        for method in uses {
            for (assigned, at) in &method.escapes {
                self.let_out(&(assigned | facts.all()), *at);
            }
            let goes_on = method.reads.iter().all(|&(attribute, at)| self.read(attribute, at, facts) == Path::GoesOn);
            if let Some(at_return) = method.at_return.as_ref().filter(|_| goes_on) {
                assigned.get_or_insert_with(|| at_return.clone()).intersect_with(at_return);
            }
        }
        let Some(assigned) = assigned else { return Path::Ends };
        facts.add_all(&assigned);
        Path::GoesOn
    }
}

fn written(expr: &Expr) -> Option<Span> {
    expr.site.is_written().then_some(expr.site.span)
}

impl Analysis for Follower<'_> {
    fn operation(&mut self, expr: &Expr, facts: &mut Facts) -> Path {
        self.fuel = self.fuel.saturating_sub(1);
        let (operands, callee) = (&*expr.operands, self.tracker.program.callee(expr));
        let is_about_it = operands.first().is_some_and(|first| self.holds(first));
        match (expr.op, callee) {
            _ if self.fuel == 0 => self.let_out(facts.all(), None),
            (_, Some(_)) if self.is_shared => self.let_out(facts.all(), written(expr)),
            (Op::Attribute(attribute), _) if is_about_it => self.read(attribute, expr.site.span, facts),
            (Op::SetAttribute(attribute), _) if is_about_it => {
                // `this.next = this` lets the object out only as it sets the attribute.
                facts.add(self.tracker.positions[attribute]);
                self.give(&operands[1..], facts)
            }
            (Op::IsNull | Op::SetVariable(_), _) => Path::GoesOn,
            (Op::Sequence, _) if operands.len() == 1 => Path::GoesOn,
            (Op::Sequence | Op::Let(_), _) => self.give(expr.passed_on(), facts),
            (_, Some(callee)) if is_about_it && !operands[1..].iter().any(|it| self.holds(it)) => {
                self.call(expr, callee, facts)
            }
            _ => self.give(operands, facts),
        }
    }

    fn assign(&mut self, variable: VarId, value: &Expr, facts: &mut Facts) -> Path {
        match self.holds(value) {
            true if self.tracker.program.variables[variable].storage == Storage::Temporary => {
                self.holders.push(variable);
                Path::GoesOn
            }
            true => self.let_out(facts.all(), written(value)),
            // Nothing holds the object any more, so nothing will read it.
            false if self.holders.first() == Some(&variable) => Path::Ends,
            false => Path::GoesOn,
        }
    }

    fn returns(&mut self, value: Option<&Expr>, facts: &Facts) {
        let returned = value.filter(|value| self.holds(value));
        match (self.role, returned) {
            (Role::Made, Some(_)) if !self.is_global => self.hand_back(facts),
            (_, Some(object)) => _ = self.let_out(facts.all(), written(object)),
            (Role::This, None) => self.hand_back(facts),
            (_, None) if self.is_global => _ = self.let_out(facts.all(), None),
            (_, None) => {}
        }
    }

    fn leave(&mut self, facts: &Facts) {
        if self.role == Role::This { self.hand_back(facts) } else { _ = self.let_out(facts.all(), None) }
    }
}
