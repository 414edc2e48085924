//! Finds the variables that must hold a pointer even to an immutable object: those that outlive a call or may be null,
//! those whose value the runtime sees, and so on back to where the object is made.

use cranelift_entity::EntitySet;

use super::immutability::Immutable;
use crate::ir::{Expr, Op, Program, StmtKind, Storage, Ty, VarId, for_each_expr, for_each_stmt};
use crate::optimize::copies::{Spread, for_each_copy, origin, passed_on};

pub fn find(program: &Program, immutable: &Immutable) -> EntitySet<VarId> {
    let mut needs = Needs { program, immutable, spread: Spread::new(program) };
    for (id, variable) in &program.variables {
        if variable.nullable || matches!(variable.storage, Storage::Global(_) | Storage::Attribute(_)) {
            needs.spread.sources.push(id);
        }
    }
    for_each_copy(program, |value, target| needs.pass_back(value, Some(target)));
    for (_, body) in program.bodies() {
        for_each_stmt(body, &mut |stmt| {
            if let StmtKind::Assign(Expr { op: Op::Cell, .. }, value) = &stmt.kind {
                needs.pass_back(value, None);
            }
        });
        for_each_expr(body, |expr| {
            if !matches!(expr.op, Op::Attribute(_) | Op::Choice | Op::Call(_) | Op::Dispatch(_)) {
                expr.operands.iter().for_each(|operand| needs.pass_back(operand, None));
            }
        });
    }
    let mut pointers = needs.spread.reached();
    // A builder works in place, on or off the heap, so this asks nothing of its callers.
    pointers.extend(immutable.builders.iter().filter_map(|builder| program.functions[builder].this()));
    pointers
}

struct Needs<'a> {
    program: &'a Program,
    immutable: &'a Immutable,
    spread: Spread,
}

impl Needs<'_> {
    /// Notes that `value` must be a pointer if `target` is, or in any case if there is no target.
    fn pass_back(&mut self, value: &Expr, target: Option<VarId>) {
        if !matches!(value.ty, Ty::Object(class) if self.immutable.classes.contains(class)) {
            return;
        }
        passed_on(value).iter().for_each(|value| self.pass_back(value, target));
        // A fresh result is put on the heap by the callers that need it there.
        match (origin(self.program, value).filter(|&it| !self.immutable.fresh_results.contains(it)), target) {
            (Some(origin), Some(target)) => self.spread.edges.push((target, origin)),
            (Some(origin), None) => self.spread.sources.push(origin),
            (None, _) => {}
        }
    }
}
