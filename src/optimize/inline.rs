//! Puts the bodies of small functions, such as `get(x, y)`, into the loops that call them. The C compiler would do
//! so too, but only after the checks have been written. So this is done only where it may remove some: in an
//! innermost loop that is then left with an index check and no call.

use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use super::loops::LARGEST_COPY;
use crate::analysis::Summaries;
use crate::ir::{
    Expr, FunctionId, FunctionKind, Inlining, InliningId, Kind, Op, Program, Remark, Site, Stmt, StmtKind, Storage,
    VarId, Variable,
};
use crate::ir::{for_each_expr, for_each_expr_mut, for_each_stmt, rewrite_blocks};

/// In operations. A function that is no larger than `SMALL` is inlined however large that makes its loop.
const SMALL: usize = 60;
const LARGEST: usize = 300;

/// Each function that can be inlined, as one expression that calls nothing.
type Bodies = FxHashMap<FunctionId, Expr>;

pub fn small_functions_into_loops(program: &mut Program, summaries: &Summaries, repeated: &EntitySet<FunctionId>) {
    let mut bodies = Bodies::default();
    for function in summaries.graph.callees_first().filter(|&it| repeated.contains(it)) {
        let effects = summaries.of_function(function);
        if effects.allocates == 0
            && !effects.may_collect
            && let Some(mut body) = as_expression(program, function, &bodies)
        {
            body.walk_mut(&mut |expr| inline(program, expr, &bodies));
            bodies.extend((body.size() <= LARGEST).then_some((function, body)));
        }
    }
    program.rewrite_bodies(|program, function, body| {
        // It serves many places, so all that fails in it is placed at its call.
        if program.functions[function].kind == FunctionKind::Show {
            return;
        }
        rewrite_blocks(body, &mut |block| {
            for stmt in block.chunks_mut(1) {
                if gains(program, &stmt[0], &bodies) {
                    for_each_expr_mut(stmt, &mut |expr| inline(program, expr, &bodies));
                }
            }
        });
    });
}

fn gains(program: &Program, stmt: &Stmt, bodies: &Bodies) -> bool {
    if !stmt.is_loop() || stmt.blocks().flatten().any(|inner| inner.any(&Stmt::is_loop)) {
        return false;
    }
    let (mut has_check, mut keeps_a_call, mut size, mut largest) = (false, false, 0, 0);
    for_each_expr(std::slice::from_ref(stmt), |expr| match inlined_body(expr, bodies) {
        Some(body) => {
            has_check |= body.any(|expr| expr.op.checks_index());
            size += body.size();
            largest = largest.max(body.size());
        }
        None => {
            has_check |= expr.op.checks_index();
            keeps_a_call |= program.own_effects(expr).calls;
            size += 1;
        }
    });
    has_check && !keeps_a_call && (largest <= SMALL || size <= LARGEST_COPY)
}

fn inlined_body<'a>(call: &Expr, bodies: &'a Bodies) -> Option<&'a Expr> {
    if let Op::Call(function) = call.op { bodies.get(&function) } else { None }
}

fn as_expression(program: &Program, function: FunctionId, bodies: &Bodies) -> Option<Expr> {
    let body = program.functions[function].body.as_ref()?;
    let (mut size, mut fits) = (0, true);
    for_each_stmt(body, &mut |stmt| {
        size += 1;
        fits &= size <= LARGEST && !stmt.is_loop();
    });
    for_each_expr(if fits { body } else { return None }, |expr| {
        let effects = program.own_effects(expr);
        size += 1;
        fits &= !effects.assigns_local && (!effects.calls || inlined_body(expr, bodies).is_some());
    });
    (fits && size <= LARGEST).then(|| value_of(body, program.result_type(function).kind))?
}

/// What running `block` to the end of its function gives.
fn value_of(block: &[Stmt], result: Kind) -> Option<Expr> {
    let Some((first, rest)) = block.split_first() else { return (result == Kind::Void).then(Expr::nothing) };
    let returns = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Return(_));
    let before_rest = |effect: Expr| {
        Some(if rest.is_empty() && effect.ty.kind == result {
            effect
        } else {
            Expr::after([effect], value_of(rest, result)?)
        })
    };
    match &first.kind {
        // The literal `null` would not say what kind of value the call has.
        StmtKind::Return(Some(null)) if null.ty.kind == Kind::Null => {
            Some(Expr { ty: result.or_null(), ..null.clone() })
        }
        StmtKind::Return(value) => Some(value.clone().unwrap_or_else(Expr::nothing)),
        StmtKind::Declare(local, Some(value)) => {
            Some(value_of(rest, result)?.with_bindings(vec![(*local, value.clone())]))
        }
        StmtKind::Eval(effect) => before_rest(effect.clone()),
        StmtKind::If { condition, then, otherwise } if !first.any(&returns) => before_rest(Expr::choice(
            condition.clone(),
            value_of(then, Kind::Void)?,
            value_of(otherwise, Kind::Void)?,
            Kind::Void,
        )),
        StmtKind::If { condition, then, otherwise } if then.last().is_some_and(returns) => {
            let otherwise = value_of(&[otherwise, rest].concat(), result)?;
            Some(Expr::choice(condition.clone(), value_of(then, result)?, otherwise, result))
        }
        _ => None,
    }
}

fn inline(program: &mut Program, call: &mut Expr, bodies: &Bodies) {
    let (Op::Call(function), Some(body)) = (call.op, inlined_body(call, bodies)) else { return };
    call.rewrite(|mut call| {
        let (mut bindings, mut checks) = (vec![], vec![]);
        for argument in &mut call.operands {
            program.bind(argument, &mut bindings);
        }
        for argument in call.operands.iter_mut().filter(|argument| argument.null_check.is_some()) {
            checks.push(argument.clone());
            argument.rule_out_null();
        }
        let mut copy = Copy {
            values: program.functions[function].parameters.iter().copied().zip(call.operands).collect(),
            inlinings: FxHashMap::from_iter([(None, program.inlinings.push(Inlining { function, call: call.site }))]),
            program,
        };
        let value = Expr::after(checks, copy.of(body)).remarked(Remark::Inlined(function));
        value.with_bindings(bindings)
    });
}

/// Copies a body for one call.
struct Copy<'a> {
    program: &'a mut Program,
    /// What stands for each parameter and local.
    values: FxHashMap<VarId, Expr>,
    inlinings: FxHashMap<Option<InliningId>, InliningId>,
}

impl Copy<'_> {
    fn of(&mut self, original: &Expr) -> Expr {
        let site = self.site(original.site);
        if let Some(value) = original.as_variable().and_then(|variable| self.values.get(&variable)) {
            let mut value = value.clone();
            // Null has no kind of its own, and only code that is never reached can know it not to be null.
            match (value.op, original.ty.nullable) {
                (Op::Null, true) => value.ty = original.ty,
                (Op::Null, false) => value = Expr::implied(Op::Unreached, [], original.ty),
                _ => value.ty.nullable &= original.ty.nullable,
            }
            return Expr { null_check: original.null_check.filter(|_| value.ty.nullable), site, ..value };
        }
        let mut op = original.op;
        if let Op::Let(local) = &mut op {
            let copy = Variable { storage: Storage::Temporary, ..self.program.variables[*local].clone() };
            let copy = self.program.variables.push(copy);
            self.values.insert(std::mem::replace(local, copy), self.program.read(copy));
        }
        Expr {
            op,
            operands: original.operands.iter().map(|operand| self.of(operand)).collect(),
            site,
            remark: None,
            ..*original
        }
    }

    fn site(&mut self, site: Site) -> Site {
        let inlining = self.inlinings.get(&site.inlining).copied().unwrap_or_else(|| {
            let Inlining { function, call } = self.program.inlinings[site.inlining.expect("the outermost is known")];
            let call = self.site(call);
            let copy = self.program.inlinings.push(Inlining { function, call });
            self.inlinings.insert(site.inlining, copy);
            copy
        });
        Site { inlining: Some(inlining), ..site }
    }
}
