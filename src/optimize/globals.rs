//! Makes globals cheaper. One that only ever gets one value, which can be worked out now, is a constant. One that only
//! `main` uses is a local of `main`, which the C compiler can keep in a register.

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::analysis::Unset;
use crate::ir::{Block, Expr, Op, Program, Stmt, StmtKind, Storage, VarId, for_each_expr};

#[derive(Clone, Copy, Default)]
struct Usage {
    outside_main: bool,
    assignments: usize,
}

fn mentioned(expr: &Expr) -> Option<VarId> {
    if let Op::Variable(variable) | Op::SetVariable(variable) = expr.op { Some(variable) } else { None }
}

pub fn simplify(program: &mut Program, unset: &Unset) {
    let mut usage = SecondaryMap::<VarId, Usage>::new();
    for (function, body) in program.bodies() {
        for_each_expr(body, |expr| {
            if let Some(global) = mentioned(expr).filter(|&it| program.variables[it].storage.is_global()) {
                usage[global].outside_main |= function != program.entry;
                usage[global].assignments += usize::from(expr.op == Op::SetVariable(global));
            }
        });
    }
    program.rewrite_body(program.entry, |program, body| {
        body.retain(|stmt| {
            let is_set_once = |global: VarId| usage[global].assignments == 1 && !unset.contains_key(&global);
            let Some((global, value)) = stmt.assignment().filter(|&(global, _)| is_set_once(global)) else {
                return true;
            };
            let Some(constant) = constant_value(program, value) else { return true };
            program.variables[global].constant = Some(constant);
            false
        });
        let mut locals = EntitySet::new();
        for (id, global) in &mut program.variables {
            if global.storage.is_global() && global.constant.is_none() && !usage[id].outside_main {
                global.storage = Storage::Local;
                locals.insert(id);
            }
        }
        declare_locals(body, locals);
    });
}

fn constant_value(program: &Program, value: &Expr) -> Option<Op> {
    let mut value = (value.ty.kind.is_scalar() && value.size() < 100).then(|| value.clone())?;
    value.walk_mut(&mut |expr| match expr.as_variable().and_then(|it| program.variables[it].constant) {
        Some(constant) => *expr = Expr::implied(constant, [], expr.ty.kind.plain()),
        None => expr.fold(),
    });
    matches!(value.op, Op::Int(_) | Op::Bool(_) | Op::Double(_)).then_some(value.op)
}

/// Declares each where `main` first assigns it, if that is at its top level and comes before any other use.
fn declare_locals(body: &mut Block, mut undeclared: EntitySet<VarId>) {
    for stmt in std::mem::take(body) {
        let (mut first_uses, span) = (vec![], stmt.span);
        let mut note = |expr: &Expr| first_uses.extend(mentioned(expr).filter(|&it| undeclared.remove(it)));
        match stmt.assignment() {
            Some((_, value)) => value.walk(&mut note),
            None => for_each_expr(std::slice::from_ref(&stmt), note),
        }
        first_uses.sort_unstable();
        body.extend(first_uses.into_iter().map(|local| Stmt { kind: StmtKind::Declare(local, None), span }));
        body.push(match stmt.kind {
            StmtKind::Eval(store @ Expr { op: Op::SetVariable(local), .. }) if undeclared.remove(local) => {
                let [value] = store.into_operands();
                Stmt::declare(local, value, span)
            }
            _ => stmt,
        });
    }
}
