//! Finds, over the whole program, the few variables, attributes, parameters, results and cells that null can reach. All
//! others lose their flag and their checks.
//!
//! Null starts at what may be read unset, the literal `null`, new cells and input. It spreads wherever a value is copied.

use cranelift_entity::SecondaryMap;

use crate::analysis::Unset;
use crate::analysis::copies::{self, Incoming, Known};
use crate::ir::{Expr, Op, Program, Stmt, StmtKind, Storage, VarId, for_each_expr_mut, rewrite_blocks};
use crate::stack::recurse;

pub fn drop_needless_checks(program: &mut Program, unset: &Unset) {
    // The runtime has classes for arrays of numbers, with flags and without, so their type decides.
    let is_fixed = |program: &Program, it: VarId| {
        program.variables[it].storage == Storage::Cells && program.variables[it].ty.kind.is_scalar()
    };
    let mut sources = SecondaryMap::new();
    for (id, variable) in &program.variables {
        sources[id] = variable.ty.nullable && (unset.contains_key(&id) || is_fixed(program, id));
    }
    let evaluate = |incoming: Incoming, target: VarId, known: &mut Known<bool>| match incoming {
        _ if !program.variables[target].ty.nullable => false,
        Incoming::Value(value) => value.may_be_null() && may_give_null(program, value, &mut |it| known.of(it)),
        Incoming::Blank => true,
        Incoming::Same(_) | Incoming::Row(_) | Incoming::Unknown => false,
    };
    let nullable = copies::solve(program, |_| true, sources, evaluate);
    for (id, variable) in &mut program.variables {
        variable.ty.nullable &= nullable[id];
    }
    program.rewrite_bodies(|program, _, body| {
        for_each_expr_mut(body, &mut |expr| simplify(program, expr));
        rewrite_blocks(body, &mut |block| block.iter_mut().for_each(drop_dead_branch));
    });
}

/// The operands whose null `expr` hands on.
fn null_carriers(expr: &Expr) -> &[Expr] {
    if expr.op == Op::Widen { &expr.operands } else { expr.passed_on() }
}

fn may_give_null(program: &Program, value: &Expr, is_nullable: &mut impl FnMut(VarId) -> bool) -> bool {
    match (program.origin(value), null_carriers(value)) {
        (Some(origin), _) => is_nullable(origin),
        (None, []) => true,
        (None, values) => {
            let nullable = values.iter().filter(|value| value.may_be_null());
            nullable.fold(false, |any, value| any | recurse(|| may_give_null(program, value, is_nullable)))
        }
    }
}

/// Brings one expression up to date, after its operands.
fn simplify(program: &Program, expr: &mut Expr) {
    let may_be_null = match (program.origin(expr), null_carriers(expr)) {
        _ if !expr.ty.nullable => false,
        (Some(origin), _) => program.variables[origin].ty.nullable,
        (None, values) => values.is_empty() || values.iter().any(Expr::may_be_null),
    };
    if !may_be_null {
        expr.rule_out_null();
    }
    match (expr.op, &*expr.operands) {
        (Op::IsNull, [value]) if !value.may_be_null() => {
            let [value] = expr.take().into_operands();
            *expr = if program.is_idle(&value) { Expr::bool(false) } else { Expr::after([value], Expr::bool(false)) };
        }
        (Op::Choice | Op::Primitive(_), _) => expr.fold(),
        _ => {}
    }
}

fn drop_dead_branch(stmt: &mut Stmt) {
    if let StmtKind::If { condition: Expr { op: Op::Bool(holds), .. }, then, otherwise } = &mut stmt.kind {
        stmt.kind = StmtKind::Block(std::mem::take(if *holds { then } else { otherwise }));
    }
}
