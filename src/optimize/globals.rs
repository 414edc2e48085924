//! Makes globals cheaper. One that nothing assigns is `null`, one that only ever gets one literal is a constant, and
//! one that only `main` uses is a local of `main`, which the C compiler can keep in a register.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use crate::analysis::unset::Unset;
use crate::ir::{Block, Effect, Expr, Op, Program, Stmt, StmtKind, Storage, VarId};
use crate::ir::{for_each_expr, for_each_expr_mut, for_each_stmt, rewrite_blocks};

#[derive(Clone, Copy, Default)]
struct Usage {
    in_main: bool,
    elsewhere: bool,
    assignments: usize,
    last_value: Option<Op>,
}

pub fn simplify(program: &mut Program, unset: &Unset) {
    let usage = usage(program);
    let mut localized = vec![];
    for (id, (usage, global)) in usage.iter().zip(program.variables.values_mut()).enumerate() {
        let is_set_once = usage.assignments == 1 && !unset.contains_key(&VarId::new(id));
        if usage.assignments == 0 {
            global.constant = Some(Op::Null);
        } else if usage.in_main && !usage.elsewhere {
            global.storage = Storage::Local;
            localized.push(VarId::new(id));
        } else if is_set_once && matches!(usage.last_value, Some(Op::Int(_) | Op::Bool(_) | Op::Double(_))) {
            (global.constant, global.nullable) = (usage.last_value, false);
        }
    }
    program.rewrite_bodies_apart(|program, id, body, ()| {
        update_uses(program, body);
        if id == program.entry {
            declare_locals(program, body, &localized);
        }
    });
}

fn usage(program: &Program) -> Vec<Usage> {
    let mut globals = vec![Usage::default(); program.global_count];
    for (function, body) in program.bodies() {
        let mut note = |variable: VarId, value: Option<&Expr>| {
            let Some(usage) = globals.get_mut(variable.index()) else { return };
            *(if function == program.entry { &mut usage.in_main } else { &mut usage.elsewhere }) = true;
            if let Some(value) = value {
                (usage.assignments, usage.last_value) = (usage.assignments + 1, Some(value.op));
            }
        };
        for_each_expr(body, |expr| expr.as_variable().into_iter().for_each(|variable| note(variable, None)));
        for_each_stmt(body, &mut |stmt| stmt.assignment().into_iter().for_each(|(it, value)| note(it, Some(value))));
    }
    globals
}

fn update_uses(program: &Program, body: &mut Block) {
    // A global was copied before each call that might have changed it. These no longer can be changed.
    let mut copies = FxHashMap::default();
    let is_stable = |global: VarId| {
        let variable = &program.variables[global];
        global.index() < program.global_count && (variable.storage.is_local() || variable.constant.is_some())
    };
    rewrite_blocks(body, &mut |block| {
        block.retain(|stmt| match stmt.assignment() {
            Some((global, _)) if program.variables[global].constant.is_some() => false,
            Some((copy, Expr { op: Op::Variable(global), .. }))
                if matches!(stmt.kind, StmtKind::Declare(..))
                    && program.variables[copy].storage == Storage::Temporary
                    && is_stable(*global) =>
            {
                copies.insert(copy, *global);
                false
            }
            _ => true,
        });
    });
    for_each_expr_mut(body, &mut |expr| {
        let Some(variable) = expr.as_variable() else { return };
        let variable = copies.get(&variable).copied().unwrap_or(variable);
        if program.variables[variable].constant == Some(Op::Null) {
            *expr = Expr::new(Op::Null, [], expr.ty, expr.span);
        } else if is_stable(variable) {
            (expr.op, expr.effect) = (Op::Variable(variable), Effect::None);
        }
    });
}

/// Declares each where `main` first assigns it, if that is at its top level and comes before any other use.
fn declare_locals(program: &Program, body: &mut Block, locals: &[VarId]) {
    let mut is_undeclared = vec![false; program.global_count];
    locals.iter().for_each(|local| is_undeclared[local.index()] = true);
    let mut take = |variable: VarId| is_undeclared.get_mut(variable.index()).is_some_and(std::mem::take);
    for stmt in std::mem::take(body) {
        let (mut first_uses, span) = (vec![], stmt.span);
        for_each_expr(std::slice::from_ref(&stmt), |expr| first_uses.extend(expr.as_variable().filter(|&it| take(it))));
        for block in stmt.blocks() {
            for_each_stmt(block, &mut |inner| {
                first_uses.extend(inner.assignment().map(|(it, _)| it).filter(|&it| take(it)))
            });
        }
        first_uses.sort_unstable();
        body.extend(first_uses.into_iter().map(|local| Stmt { kind: StmtKind::Declare(local, None), span }));
        body.push(match stmt.kind {
            StmtKind::Assign(Expr { op: Op::Variable(local), .. }, value) if take(local) => {
                Stmt { kind: StmtKind::Declare(local, Some(value)), span }
            }
            _ => stmt,
        });
    }
}
