//! A string that `Extend` may change must have one holder, which is the place that it is read from and stored back to.

use cranelift_entity::EntitySet;

use super::{Verdict, require};
use crate::ir::{Expr, Op, Primitive, Program, VarId, for_each_expr, for_each_stmt};
use crate::stack::recurse;

const EXTEND: Op = Op::Primitive(Primitive::Extend);

pub(super) fn verify(program: &Program) -> Verdict {
    let mut places = EntitySet::new();
    for (_, body) in program.bodies() {
        for_each_expr(body, |expr| places.extend((expr.op == EXTEND).then(|| expr.operands[0].as_place()).flatten()));
    }
    for (id, body) in program.bodies() {
        let mut verdict = Ok(());
        for_each_stmt(body, &mut |stmt| {
            if let (Ok(()), Some(expr)) = (&verdict, stmt.expr()) {
                verdict = has_one_holder(&places, expr, None);
            }
        });
        verdict.map_err(|fault| format!("in {}: {fault}", program.function_title(id)))?;
    }
    Ok(())
}

fn has_one_holder(places: &EntitySet<VarId>, expr: &Expr, user: Option<&Expr>) -> Verdict {
    if expr.op == EXTEND {
        let target = user.and_then(Expr::as_store).map(|(place, _)| place);
        require(target.is_some() && target == expr.operands[0].as_place(), "a draft does not go back to its place")?;
    }
    if expr.as_place().is_some_and(|place| places.contains(place)) {
        let is_safe = |it: &Expr| it.op == Op::Primitive(Primitive::Finish) || it.op.only_looks_at_strings();
        require(user.is_some_and(is_safe), "a draft is handed on")?;
    }
    expr.operands.iter().try_for_each(|operand| recurse(|| has_one_holder(places, operand, Some(expr))))
}
