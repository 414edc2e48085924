//! What does not change during a loop, and how to evaluate it before the loop, where it must not fail.

use cranelift_entity::EntitySet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    ArithmeticOp, Expr, Kind, Op, Places, Primitive, Program, Stmt, StmtKind, Storage, Ty, VarId, for_each_expr,
    for_each_stmt,
};

/// A longer expression is left where it is.
const LARGEST: usize = 40;

pub struct Invariants {
    writes: Places,
    /// The locals that the loop declares or assigns.
    assigned: FxHashSet<VarId>,
    /// Those of them that only ever have their first value.
    definitions: FxHashMap<VarId, Expr>,
    /// The locals that hold null at first, whatever their type says.
    start_unset: FxHashSet<VarId>,
}

/// Tests, in an order in which none can go wrong if those before it hold.
#[derive(Default)]
pub struct Guards(Vec<Expr>);

impl Guards {
    pub fn add(&mut self, test: Expr) {
        if !self.0.iter().any(|known| known.is_like(&test)) {
            self.0.push(test);
        }
    }

    pub fn extend(&mut self, other: Self) {
        other.0.into_iter().for_each(|test| self.add(test));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn all(self) -> Option<Expr> {
        self.0.into_iter().reduce(Expr::and)
    }

    pub fn rule_out_null(&mut self, value: &mut Expr) {
        if value.ty.nullable {
            self.add(Expr::implied(Op::IsNull, [value.clone()], Ty::BOOL).negated());
            value.rule_out_null();
        }
    }

    pub fn require_small(&mut self, number: &Expr) {
        if !matches!(number.op, Op::Int(value) if value.unsigned_abs() < 1 << 30) {
            self.add(Expr::primitive(Primitive::IsSmall, [number.clone()], Ty::BOOL));
        }
    }
}

impl Invariants {
    pub fn of(program: &Program, whole: &[Stmt], writes: Places, start_unset: &EntitySet<VarId>) -> Self {
        let mut it = Self {
            writes,
            assigned: FxHashSet::default(),
            definitions: FxHashMap::default(),
            start_unset: FxHashSet::default(),
        };
        for stmt in whole {
            stmt.for_each_assigned(&mut |variable| {
                it.assigned.extend(program.variables[variable].storage.is_local().then_some(variable))
            });
        }
        let mut define = |local: VarId, value: &Expr| {
            it.definitions.extend((value.size() <= LARGEST).then(|| (local, value.clone())))
        };
        for_each_stmt(whole, &mut |stmt| {
            if let StmtKind::Declare(local, Some(value)) = &stmt.kind {
                define(*local, value);
            }
        });
        for_each_expr(whole, |expr| {
            if let Op::Let(temporary) = expr.op {
                define(temporary, &expr.operands[0]);
            }
        });
        for_each_expr(whole, |expr| match expr.op {
            Op::SetVariable(local) => _ = it.definitions.remove(&local),
            Op::Variable(local) if start_unset.contains(local) => _ = it.start_unset.insert(local),
            _ => {}
        });
        it
    }

    pub fn definition(&self, expr: &Expr) -> Option<&Expr> {
        self.definitions.get(&expr.as_variable()?)
    }

    /// The value of `expr` in every round, or in that where the counter has this value. It is right wherever the
    /// tests that this adds to `guards` hold, and it has no checks.
    pub fn early_value(
        &self,
        program: &Program,
        expr: &Expr,
        counter: Option<(VarId, &Expr)>,
        guards: &mut Guards,
    ) -> Option<Expr> {
        self.rebuild(program, expr, counter, guards, &mut { LARGEST })
    }

    /// The same for an `int` that must not be null.
    pub fn early_int(
        &self,
        program: &Program,
        expr: &Expr,
        counter: Option<(VarId, &Expr)>,
        guards: &mut Guards,
    ) -> Option<Expr> {
        let mut more = Guards::default();
        let mut value = self.early_value(program, expr, counter, &mut more)?;
        more.rule_out_null(&mut value);
        guards.extend(more);
        Some(value)
    }

    fn rebuild(
        &self,
        program: &Program,
        expr: &Expr,
        counter: Option<(VarId, &Expr)>,
        guards: &mut Guards,
        fuel: &mut usize,
    ) -> Option<Expr> {
        *fuel = fuel.checked_sub(1)?;
        if let Some((_, value)) = counter.filter(|&(counter, _)| expr.op == Op::Variable(counter)) {
            return Some(value.clone());
        }
        if let Some(definition) = self.definition(expr) {
            return self.rebuild(program, definition, counter, guards, fuel);
        }
        let op = match expr.op {
            Op::Variable(local) if self.assigned.contains(&local) => return None,
            // What an inlined call leaves: its bindings, the checks of its receiver, and its value.
            Op::Let(_) | Op::Sequence => {
                let (value, before) = expr.operands.split_last()?;
                for effect in before {
                    self.rebuild_checked(program, effect, counter, guards, fuel)?;
                }
                return self.rebuild_checked(program, value, counter, guards, fuel);
            }
            // It may be right only after a test inside the loop, so the object keeps the class that it had.
            Op::Cast { checked: false, .. } => {
                return self.rebuild_checked(program, &expr.operands[0], counter, guards, fuel);
            }
            Op::Arithmetic { op: ArithmeticOp::Divide | ArithmeticOp::Remainder, .. }
                if !matches!(expr.operands[1].op, Op::Int(1..)) =>
            {
                return None;
            }
            Op::Arithmetic { op, .. } => Op::arithmetic(op).unchecked(),
            Op::Cell { .. } | Op::Variable(_) | Op::Attribute(_) | Op::Int(_) | Op::String(_) => expr.op.unchecked(),
            Op::Primitive(Primitive::Length | Primitive::Negate | Primitive::Min | Primitive::Max) => expr.op,
            _ => return None,
        };
        let mut early = Expr::implied(op, [], expr.ty);
        let operands = expr.operands.iter().map(|operand| self.rebuild(program, operand, counter, guards, fuel));
        early.operands = operands.collect::<Option<_>>()?;
        let effects = program.own_effects(&early);
        if effects.acts() || effects.reads.meets(self.writes) || needs_cast(program, &early) {
            return None;
        }
        early.operands.iter_mut().for_each(|operand| self.make_safe_to_follow(program, operand, guards));
        if let (Op::Cell { .. }, [array, index]) = (op, &*early.operands) {
            guards.add(Expr::primitive(
                Primitive::InRange,
                [index.clone(), index.clone(), array.clone().length()],
                Ty::BOOL,
            ));
        }
        // What the loop knew of null, it may have learnt from a test inside it.
        early.ty = program.origin(&early).map_or(early.ty, |origin| program.variables[origin].ty);
        Some(early.folded())
    }

    fn rebuild_checked(
        &self,
        program: &Program,
        expr: &Expr,
        counter: Option<(VarId, &Expr)>,
        guards: &mut Guards,
        fuel: &mut usize,
    ) -> Option<Expr> {
        let mut early = self.rebuild(program, expr, counter, guards, fuel)?;
        if expr.null_check.is_some() {
            guards.rule_out_null(&mut early);
        }
        Some(early)
    }

    /// An attribute or a global that is not nullable may still be unset, until the source would read it.
    pub fn make_safe_to_follow(&self, program: &Program, value: &mut Expr, guards: &mut Guards) {
        let is_set =
            value.op.is_literal() || program.local(value).is_some_and(|local| !self.start_unset.contains(&local));
        if !value.ty.nullable && !is_set && matches!(value.ty.kind, Kind::Object(_) | Kind::Array(_) | Kind::String) {
            guards.add(Expr::primitive(Primitive::Exists, [value.clone()], Ty::BOOL));
        }
        guards.rule_out_null(value);
    }
}

/// Whether it reads an attribute that only a subclass of its object's class has.
fn needs_cast(program: &Program, expr: &Expr) -> bool {
    let (Op::Attribute(attribute), [object]) = (expr.op, &*expr.operands) else { return false };
    match (program.variables[attribute].storage, object.ty.kind) {
        (Storage::Attribute(owner), Kind::Object(class)) => !program.is_subclass(class, owner),
        _ => true,
    }
}
