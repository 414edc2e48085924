//! Finds, over the whole program, the few variables, attributes, parameters and results that null can reach. All
//! others lose their flag and their checks.
//!
//! Null starts at what may be read unset, the literal `null`, cells and input. It spreads wherever a value is copied.

use cranelift_entity::EntitySet;

use super::copies::{Spread, for_each_copy, origin, passed_on};
use crate::analysis::unset::Unset;
use crate::ir::{Expr, Function, Op, Program, Ty, VarId, for_each_expr_mut, rewrite_blocks};

pub fn drop_needless_checks(program: &mut Program, unset: &Unset) {
    let nullable = nullable_variables(program, unset);
    for (id, variable) in &mut program.variables {
        variable.nullable = nullable.contains(id);
    }
    program.rewrite_bodies_apart(|program, _, body, ()| {
        for_each_expr_mut(body, &mut |expr| simplify(program, expr));
        let is_needless = |check: &Expr| matches!(check.op, Op::CheckNull(_)) && check.operands[0].non_null.get();
        rewrite_blocks(body, &mut |block| block.retain(|stmt| !stmt.value().is_some_and(is_needless)));
    });
}

fn nullable_variables(program: &Program, unset: &Unset) -> EntitySet<VarId> {
    let mut spread = Spread::new(program);
    spread.sources.extend(unset.keys());
    // A receiver has been checked.
    let mut receivers = EntitySet::new();
    receivers.extend(program.functions.values().filter_map(Function::this));
    for_each_copy(program, |value, target| {
        if !receivers.contains(target) {
            note_copy(program, &mut spread, value, target);
        }
    });
    spread.reached()
}

fn note_copy(program: &Program, spread: &mut Spread, value: &Expr, target: VarId) {
    match (origin(program, value), passed_on(value)) {
        _ if value.non_null.get() => {}
        (Some(origin), _) => spread.edges.push((origin, target)),
        (None, []) => spread.sources.push(target),
        (None, values) => values.iter().for_each(|value| note_copy(program, spread, value, target)),
    }
}

/// Brings one expression up to date, after its operands.
fn simplify(program: &Program, expr: &mut Expr) {
    let is_known = match (origin(program, expr), passed_on(expr)) {
        (Some(origin), _) => !program.variables[origin].nullable,
        (None, values) => !values.is_empty() && values.iter().all(|value| value.non_null.get()),
    };
    expr.non_null.set_if(is_known);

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
            taken.non_null.set_if(expr.non_null.get());
            Expr { ty: expr.ty, ..taken }
        }
        _ => return,
    };
    *expr = simpler;
}
