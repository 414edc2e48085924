//! Keeps small, immutable objects off the heap.
//!
//! If the objects of a class never change once they are shared, and are never compared by identity, no program can
//! tell an object from a copy of it. They are then held, passed and returned as C structs. One goes to the heap only
//! if it is headed for a place that needs a pointer, and then where it is made, so it is never put there twice.

mod immutability;
mod pointers;

use cranelift_entity::EntitySet;

use super::copies::{origin, passed_on};
use crate::analysis::call_graph::CallGraph;
use crate::ir::{Block, ClassId, Expr, FunctionKind, Op, Program, Stmt, StmtKind, Storage, Ty, VarId, Variable};
use crate::ir::{for_each_expr_mut, for_each_stmt, rewrite_blocks};

pub fn keep_off_heap(program: &mut Program, graph: &CallGraph) {
    let immutable = immutability::find(program, graph);
    if immutable.classes.is_empty() {
        return;
    }
    let pointers = pointers::find(program, &immutable);
    let worthwhile = classes_that_gain(program, &immutable.classes, &pointers);
    for (id, variable) in &mut program.variables {
        if let Ty::Object(class) = variable.ty
            && worthwhile.contains(class)
            && !pointers.contains(id)
        {
            variable.ty = Ty::Value(class);
        }
    }
    program.rewrite_bodies(|program, _, body| {
        for_each_expr_mut(body, &mut |expr| retype(program, &worthwhile, expr));
        for_each_stmt(body, &mut |stmt| stmt.assigned_object().into_iter().for_each(|it| keep_in_place(program, it)));
        rewrite_blocks(body, &mut |block| move_to_heap_where_needed(program, block));
    });
}

/// Those with a `new` whose object is not headed for the heap anyway.
fn classes_that_gain(
    program: &Program,
    immutable: &EntitySet<ClassId>,
    pointers: &EntitySet<VarId>,
) -> EntitySet<ClassId> {
    let mut classes = EntitySet::new();
    for (_, body) in program.bodies() {
        for_each_stmt(body, &mut |stmt| {
            if let Some((holder, &Expr { op: Op::Call(maker), ty: Ty::Object(class), .. })) = stmt.assignment()
                && program.functions[maker].kind == FunctionKind::New
                && immutable.contains(class)
                && !pointers.contains(holder)
            {
                classes.insert(class);
            }
        });
    }
    classes
}

/// Brings the type of one expression up to date, after its operands.
fn retype(program: &mut Program, classes: &EntitySet<ClassId>, expr: &mut Expr) {
    let types = origin(program, expr).map(|origin| program.variables[origin].ty).into_iter();
    let value = types.chain(passed_on(expr).iter().map(|value| value.ty)).find(|ty| matches!(ty, Ty::Value(_)));
    expr.ty = match expr.op {
        Op::Allocate(class) if classes.contains(class) => Ty::Value(class),
        _ => value.unwrap_or(expr.ty),
    };
    if let Op::Call(callee) = expr.op
        && let Some(this) = program.functions[callee].this()
        && program.variables[this].ty.is_reference()
    {
        keep_in_place(program, &expr.operands[0]);
    }
}

/// Makes sure that `object`, which is about to be changed, stays in a variable.
fn keep_in_place(program: &mut Program, object: &Expr) {
    if let Expr { op: Op::Variable(holder), ty: ty @ Ty::Value(_), .. } = *object
        && program.variables[holder].storage == Storage::Temporary
    {
        program.variables[holder] = addressable(ty);
    }
}

/// A temporary may be replaced by its value, of which C cannot take the address.
fn addressable(ty: Ty) -> Variable {
    Variable { name: "object".into(), ..Variable::unnamed(Storage::Local, ty, false) }
}

fn move_to_heap_where_needed(program: &mut Program, block: &mut Block) {
    let needs_moving = |program: &Program, stmt: &Stmt| match stmt.assignment() {
        Some((holder, &Expr { ty: Ty::Value(class), .. })) if program.variables[holder].ty.is_reference() => {
            Some(class)
        }
        _ => None,
    };
    if block.iter().all(|stmt| needs_moving(program, stmt).is_none()) {
        return;
    }
    for mut stmt in std::mem::take(block) {
        if let Some(class) = needs_moving(program, &stmt)
            && let StmtKind::Declare(_, Some(value)) | StmtKind::Assign(_, value) = &mut stmt.kind
        {
            let object = program.variables.push(addressable(value.ty));
            let copy =
                Expr::new(Op::Allocate(class), [program.read(object, value.span)], Ty::Object(class), value.span);
            block.push(Stmt { kind: StmtKind::Declare(object, Some(std::mem::replace(value, copy))), span: stmt.span });
        }
        block.push(stmt);
    }
}
