//! Finds, over the whole program, the few variables, attributes, parameters and results that null can reach. All
//! others lose their flag and their checks.
//!
//! Null starts at what may be read unset, the literal `null`, cells and input. It spreads wherever a value is copied.

use cranelift_entity::EntitySet;

use super::unset::Unset;
use crate::ir::{Expr, FunctionId, Op, Program, StmtKind, Ty, VarId};
use crate::ir::{for_each_expr, for_each_expr_mut, for_each_stmt, rewrite_blocks};

pub fn drop_needless_checks(program: &mut Program, unset: &Unset) {
    let nullable = spread(program, unset);
    for (id, variable) in &mut program.variables {
        variable.nullable = nullable.contains(id);
    }
    program.rewrite_bodies(|program, _, body| {
        for_each_expr_mut(body, &mut |expr| simplify(program, expr));
        let is_needless = |check: &Expr| matches!(check.op, Op::CheckNull(_)) && check.operands[0].non_null.get();
        rewrite_blocks(body, &mut |block| block.retain(|stmt| !stmt.value().is_some_and(is_needless)));
    });
}

/// Where the value of `expr` is copied from, if it is.
fn origin(program: &Program, expr: &Expr) -> Option<VarId> {
    match expr.op {
        Op::Variable(variable) | Op::Attribute(variable) => Some(variable),
        Op::Call(function) | Op::Dispatch(function) => program.functions[function].result,
        _ => None,
    }
}

/// The operands whose value `expr` may pass on, null or not.
fn passed_on(expr: &Expr) -> &[Expr] {
    match expr.op {
        Op::Widen => &expr.operands,
        Op::Choice => &expr.operands[1..],
        _ => &[],
    }
}

struct Copies<'a> {
    program: &'a Program,
    /// From and to.
    edges: Vec<(VarId, VarId)>,
    given_null: Vec<VarId>,
}

impl Copies<'_> {
    fn store(&mut self, value: &Expr, target: VarId) {
        match (origin(self.program, value), passed_on(value)) {
            _ if value.non_null.get() => {}
            (Some(origin), _) => self.edges.push((origin, target)),
            (None, []) => self.given_null.push(target),
            (None, values) => values.iter().for_each(|value| self.store(value, target)),
        }
    }

    /// Methods that share a slot must have one type in C.
    fn unite(&mut self, first: FunctionId, second: FunctionId) {
        let (first, second) = (&self.program.functions[first], &self.program.functions[second]);
        for (&a, &b) in first.parameters.iter().zip(&second.parameters).chain(first.result.iter().zip(&second.result)) {
            self.edges.extend([(a, b), (b, a)]);
        }
    }
}

fn spread(program: &Program, unset: &Unset) -> EntitySet<VarId> {
    let mut copies = Copies { program, edges: vec![], given_null: unset.keys().copied().collect() };
    for (id, function) in program.functions.iter().filter(|(_, function)| function.is_virtual) {
        copies.unite(id, function.original);
    }
    for (id, body) in program.bodies() {
        for_each_stmt(body, &mut |stmt| {
            let target = match &stmt.kind {
                StmtKind::Declare(variable, _) => Some(*variable),
                StmtKind::Assign(place, _) => origin(program, place),
                StmtKind::Return(_) => program.functions[id].result,
                _ => None,
            };
            if let (Some(value), Some(target)) = (stmt.value(), target) {
                copies.store(value, target);
            }
        });
        for_each_expr(body, |expr| {
            if let Op::Call(callee) | Op::Dispatch(callee) = expr.op {
                let callee = &program.functions[callee];
                // A receiver has been checked.
                let arguments = expr.operands.iter().zip(&callee.parameters).skip(callee.this().iter().len());
                arguments.for_each(|(argument, &parameter)| copies.store(argument, parameter));
            }
        });
    }
    let Copies { mut edges, given_null: mut waiting, .. } = copies;
    edges.sort_unstable();
    let mut nullable = EntitySet::new();
    while let Some(variable) = waiting.pop() {
        if nullable.insert(variable) {
            let from_it = edges[edges.partition_point(|&(from, _)| from < variable)..].iter();
            waiting.extend(from_it.take_while(|&&(from, _)| from == variable).map(|&(_, to)| to));
        }
    }
    nullable
}

/// Brings one expression up to date, after its operands.
fn simplify(program: &Program, expr: &mut Expr) {
    let is_known = match (origin(program, expr), passed_on(expr)) {
        (Some(origin), _) => !program.variables[origin].nullable,
        (None, values) => !values.is_empty() && values.iter().all(|value| value.non_null.get()),
    };
    expr.non_null.set(expr.non_null.get() || is_known);

    let span = expr.span;
    let simpler = match (expr.op, &*expr.operands) {
        (Op::IsNull, [value]) if value.non_null.get() || value.op == Op::Null => Expr::bool(value.op == Op::Null),
        (Op::Equal, [value, null] | [null, value]) if null.op == Op::Null => {
            let mut test = Expr::new(Op::IsNull, [value.clone()], Ty::BOOL, span);
            simplify(program, &mut test);
            test
        }
        (Op::Not, [Expr { op: Op::Bool(value), .. }]) => Expr::bool(!value),
        (Op::Choice, [Expr { op: Op::Bool(holds), .. }, then, otherwise]) => {
            let taken = if *holds { then } else { otherwise }.clone();
            taken.non_null.set(taken.non_null.get() || expr.non_null.get());
            Expr { ty: expr.ty, ..taken }
        }
        _ => return,
    };
    *expr = simpler;
}
