//! Makes matrices cheaper to index.
//!
//! If every `T[][]` of a program comes from `new T[n][m]`, and no row is ever replaced, then no row is null and all the
//! rows of a matrix have one length. An index can then be checked against the first row, whose length the C compiler
//! reads once for a whole loop. A walk down a column would otherwise fetch the start of each row as well as the cell.

use crate::ir::{Block, Cell, Effect, Expr, Op, Primitive, Program, Scalar, StmtKind, Storage, Ty, VarId};
use crate::ir::{for_each_expr_mut, for_each_stmt, rewrite_blocks};

pub fn simplify(program: &mut Program) {
    let rectangular = rectangular_kinds(program);
    if rectangular.is_empty() {
        return;
    }
    let is_row = |expr: &Expr| kind_of_row(expr).is_some_and(|kind| rectangular.contains(&kind));
    program.rewrite_bodies_apart(|program, _, body, ()| {
        for_each_expr_mut(body, &mut |expr| expr.non_null.set_if(is_row(expr)));
        rewrite_blocks(body, &mut |block| check_against_first_rows(program, block, is_row));
    });
}

/// What the cells of `expr` hold, if it is a row of a matrix.
fn kind_of_row(expr: &Expr) -> Option<Scalar> {
    match (expr.op, &*expr.operands) {
        (Op::Cell, &[Expr { ty: Ty::Array(Cell::Row(kind)), .. }, _]) => Some(kind),
        _ => None,
    }
}

fn rectangular_kinds(program: &Program) -> Vec<Scalar> {
    let (mut made, mut ragged) = (vec![], vec![]);
    for (_, body) in program.bodies() {
        for_each_stmt(
            body,
            &mut |stmt| match (&stmt.kind, stmt.value().map(|value| (value.op, value.operands.len()))) {
                (_, Some((Op::NewArray(Cell::Plain(kind)), 2..))) => made.push(kind),
                (_, Some((Op::NewArray(Cell::Row(kind)) | Op::ArrayOf(Cell::Row(kind)), _))) => ragged.push(kind),
                (StmtKind::Assign(place, _), _) => ragged.extend(kind_of_row(place)),
                _ => {}
            },
        );
    }
    let all = [Scalar::Int, Scalar::Bool, Scalar::Double];
    all.into_iter().filter(|kind| made.contains(kind) && !ragged.contains(kind)).collect()
}

fn check_against_first_rows(program: &Program, block: &mut Block, is_row: impl Fn(&Expr) -> bool) {
    // The latest temporary that holds a row, and its matrix.
    let mut latest: Option<(VarId, Expr)> = None;
    for stmt in block {
        match &mut stmt.kind {
            StmtKind::Declare(row, Some(value))
                if is_row(value) && program.variables[*row].storage == Storage::Temporary =>
            {
                latest = Some((*row, value.operands[0].clone()));
            }
            StmtKind::Eval(check @ Expr { op: Op::Primitive(Primitive::CheckIndex), .. }) => {
                let sequence = &mut check.operands[1].operands[0];
                if let Some((_, matrix)) = latest.take_if(|(row, _)| sequence.op == Op::Variable(*row)) {
                    *sequence = Expr::new(Op::Cell, [matrix, Expr::int(0)], sequence.ty, sequence.span);
                    sequence.non_null.set();
                    check.walk_mut(&mut |_| {});
                }
            }
            // A call could give a global or an attribute another matrix.
            StmtKind::Declare(_, Some(value)) | StmtKind::Eval(value) if !value.op.is_call() => {}
            _ => latest = latest.filter(|(_, matrix)| matrix.effect == Effect::None),
        }
    }
}
