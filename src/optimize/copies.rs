//! Where values are copied from one variable, attribute, parameter or result to another.

use cranelift_entity::EntitySet;

use crate::ir::{Expr, Op, Program, StmtKind, VarId, for_each_expr, for_each_stmt};

/// Where the value of `expr` is copied from, if it is.
pub fn origin(program: &Program, expr: &Expr) -> Option<VarId> {
    match expr.op {
        Op::Variable(variable) | Op::Attribute(variable) => Some(variable),
        Op::Call(function) | Op::Dispatch(function) => program.functions[function].result,
        _ => None,
    }
}

/// The operands whose value `expr` may pass on, null or not.
pub fn passed_on(expr: &Expr) -> &[Expr] {
    match expr.op {
        Op::Widen => &expr.operands,
        Op::Choice => &expr.operands[1..],
        _ => &[],
    }
}

/// Visits each value that is assigned, passed or returned, with where it goes. Cells are left out.
pub fn for_each_copy(program: &Program, mut visit: impl FnMut(&Expr, VarId)) {
    for (id, body) in program.bodies() {
        for_each_stmt(body, &mut |stmt| {
            let target = match &stmt.kind {
                StmtKind::Declare(variable, _) => Some(*variable),
                StmtKind::Assign(place, _) => origin(program, place),
                StmtKind::Return(_) => program.functions[id].result,
                _ => None,
            };
            if let (Some(value), Some(target)) = (stmt.value(), target) {
                visit(value, target);
            }
        });
        for_each_expr(body, |expr| {
            if let Op::Call(callee) | Op::Dispatch(callee) = expr.op {
                let parameters = &program.functions[callee].parameters;
                expr.operands.iter().zip(parameters).for_each(|(argument, &parameter)| visit(argument, parameter));
            }
        });
    }
}

/// A property that passes from some variables to others.
pub struct Spread {
    /// From and to.
    pub edges: Vec<(VarId, VarId)>,
    pub sources: Vec<VarId>,
}

impl Spread {
    /// Methods that share a slot must have one type in C, so it passes between their parameters and results.
    pub fn new(program: &Program) -> Self {
        let mut edges = vec![];
        for method in program.functions.values().filter(|function| function.is_virtual) {
            let original = &program.functions[method.original];
            let parameters = method.parameters.iter().zip(&original.parameters);
            edges.extend(
                parameters.chain(method.result.iter().zip(&original.result)).flat_map(|(&a, &b)| [(a, b), (b, a)]),
            );
        }
        Self { edges, sources: vec![] }
    }

    /// All the variables that get the property.
    pub fn reached(self) -> EntitySet<VarId> {
        let Self { mut edges, sources: mut waiting } = self;
        edges.sort_unstable();
        let mut reached = EntitySet::new();
        while let Some(variable) = waiting.pop() {
            if reached.insert(variable) {
                let from_it = edges[edges.partition_point(|&(from, _)| from < variable)..].iter();
                waiting.extend(from_it.take_while(|&&(from, _)| from == variable).map(|&(_, to)| to));
            }
        }
        reached
    }
}
