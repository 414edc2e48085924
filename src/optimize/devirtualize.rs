//! Calls a method directly where all the objects that the receiver could be share one version of it.

use rustc_hash::FxHashMap;

use crate::ir::{Class, ClassId, FunctionId, Op, Program, Ty, for_each_expr_mut};

pub fn call_directly(program: &mut Program) {
    let mut instantiated: Vec<u32> =
        program.classes.values().filter(|it| it.is_instantiated).map(|it| it.number).collect();
    instantiated.sort_unstable();
    let has_body: Vec<FunctionId> = program.bodies().map(|(id, _)| id).collect();
    program.rewrite_bodies_apart(|program, _, body, targets: &mut FxHashMap<_, _>| {
        for_each_expr_mut(body, &mut |expr| {
            if let Op::Dispatch(method) = expr.op
                && let Ty::Object(receiver) = expr.operands[0].ty
                && let Some(target) = *targets
                    .entry((method, receiver))
                    .or_insert_with(|| only_target(program, &instantiated, method, receiver))
                && has_body.binary_search(&target).is_ok()
            {
                expr.op = Op::Call(target);
            }
        });
    });
}

/// `instantiated` has the numbers of the classes that have objects, in order.
fn only_target(program: &Program, instantiated: &[u32], method: FunctionId, receiver: ClassId) -> Option<FunctionId> {
    let kinds_of_object = |class: &Class| {
        instantiated.partition_point(|&it| it <= class.last_descendant)
            - instantiated.partition_point(|&it| it < class.number)
    };
    let all = kinds_of_object(&program.classes[receiver]);
    // Overriders come ancestors first, so the last one that covers all the objects is the one that they have.
    let mut target = method;
    for &overrider in program.overriders_below(method, receiver) {
        match kinds_of_object(program.class_of(overrider)) {
            0 => {}
            some if some == all => target = overrider,
            _ => return None,
        }
    }
    Some(target)
}
