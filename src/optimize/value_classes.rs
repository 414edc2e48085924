//! Holds the objects of small, immutable classes by value, as a C programmer would: in variables, in other objects and
//! in arrays. If objects never change once they are made and are never compared by identity, no program can tell one
//! from its copy. A null one has a null header.

use cranelift_entity::EntitySet;

use crate::analysis::Inspected;
use crate::ir::{ClassId, Expr, FunctionId, FunctionKind, Kind, Op, Primitive, Program, Stmt, Storage, VarId};
use crate::ir::{for_each_expr, for_each_expr_mut, for_each_stmt};

/// A larger object, in words, would cost more to copy than to allocate once.
const LARGEST: usize = 10;
/// An array may be sparse, or be sorted.
const LARGEST_IN_ARRAY: usize = 5;

pub fn hold_by_value(program: &mut Program, repeated: &EntitySet<FunctionId>) {
    let (mut classes, in_use) = (EntitySet::new(), interfaces_in_use(program));
    for (id, maker) in program.functions.iter().filter(|(_, it)| it.kind == FunctionKind::New && it.body.is_some()) {
        let Kind::Object(class) = program.variables[maker.result.expect("it makes an object")].ty.kind else {
            continue;
        };
        let it = &program.classes[class];
        let is_alone = it.parent.is_none() && it.number == it.last_descendant;
        let may_be_disguised = it.interfaces.iter().any(|&interface| in_use.contains(interface));
        if repeated.contains(id) && is_alone && !may_be_disguised && !it.attributes.is_empty() {
            classes.insert(class);
        }
    }
    if classes.is_empty() {
        return;
    }
    let builders = builders(program);
    rule_out_by_use(program, &builders, &mut classes);
    let classes = small_enough(program, &classes);
    if !classes.is_empty() {
        convert(program, &builders, &classes);
    }
}

/// Those that are the type of a value or have a table. One that is only the bound of a type parameter is neither.
fn interfaces_in_use(program: &Program) -> EntitySet<ClassId> {
    let (mut in_use, mut never_set) = (EntitySet::new(), EntitySet::new());
    if !program.classes.keys().any(|class| program.is_interface(class)) {
        return in_use;
    }
    let mut note = |kind: Kind| match kind {
        Kind::Object(class) if program.is_interface(class) => _ = in_use.insert(class),
        _ => {}
    };
    for function in program.functions.values() {
        match &function.body {
            Some(body) => for_each_expr(body, |expr| note(expr.ty.kind)),
            None => never_set.extend(function.parameters.iter().copied().chain(function.result)),
        }
        function.class.filter(|_| function.is_virtual).into_iter().for_each(|class| note(Kind::Object(class)));
    }
    program.variables.iter().filter(|(id, _)| !never_set.contains(*id)).for_each(|(_, it)| note(it.ty.kind));
    in_use
}

/// The `this` of each function that is there to fill in a new object.
fn builders(program: &Program) -> EntitySet<VarId> {
    let is_builder =
        |kind, name: &str| kind == FunctionKind::Init || (kind == FunctionKind::Method && name == "constructor");
    let mut builders = EntitySet::new();
    builders.extend(program.functions.values().filter(|it| is_builder(it.kind, &it.name)).filter_map(|it| it.this()));
    builders
}

fn calls_builder(program: &Program, builders: &EntitySet<VarId>, expr: &Expr) -> bool {
    matches!(expr.op, Op::Call(callee) if program.functions[callee].this().is_some_and(|this| builders.contains(this)))
}

fn rule_out_by_use(program: &Program, builders: &EntitySet<VarId>, classes: &mut EntitySet<ClassId>) {
    let mut rule_out = |kind: Kind| {
        if let Kind::Object(class) = kind {
            classes.remove(class);
        }
    };
    let is_being_built = |expr: &Expr| expr.as_variable().is_some_and(|it| builders.contains(it));
    for (function, body) in program.bodies() {
        let is_maker = program.functions[function].kind == FunctionKind::New;
        for_each_stmt(body, &mut |stmt: &Stmt| {
            stmt.expr().filter(|it| is_being_built(it)).into_iter().for_each(|it| rule_out(it.ty.kind))
        });
        for_each_expr(body, |expr| {
            if let Op::Cast { class, .. } = expr.op {
                rule_out(Kind::Object(class));
            }
            for (index, operand) in expr.operands.iter().enumerate() {
                let is_allowed = match expr.op {
                    Op::Attribute(_) => true,
                    Op::SetAttribute(_) if index == 0 => is_being_built(operand),
                    _ if index == 0 && calls_builder(program, builders, expr) => is_maker,
                    Op::Equal | Op::IsA(_) | Op::IsExactly(_) | Op::Cast { .. } | Op::Dispatch(_) => false,
                    Op::Primitive(Primitive::Show | Primitive::StructurallyEqual) => {
                        !operand.ty.nullable && !is_being_built(operand)
                    }
                    Op::Primitive(Primitive::Hash | Primitive::ClassName) => false,
                    _ => !is_being_built(operand),
                };
                if !is_allowed {
                    rule_out(operand.ty.kind);
                }
            }
        });
    }
}

/// Those that hold only numbers, and objects of other such classes.
fn small_enough(program: &Program, candidates: &EntitySet<ClassId>) -> EntitySet<ClassId> {
    let (compared, mut in_arrays) = (Inspected::of(program).compared, EntitySet::new());
    for cells in program.variables.values().filter(|variable| variable.storage == Storage::Cells) {
        if let Kind::Object(class) = cells.ty.kind {
            in_arrays.insert(class);
        }
    }
    let mut words = rustc_hash::FxHashMap::<ClassId, usize>::default();
    // Each level of embedding takes at least two words.
    for _ in 0..LARGEST / 2 {
        for class in candidates.iter() {
            let words_of = |attribute: VarId| match program.variables[attribute].ty {
                // An object is `===` to itself even if it holds nan, and to its copy it is not.
                ty if ty.kind == Kind::Double && compared.contains(class) => None,
                ty if ty.kind.is_scalar() || ty.kind == Kind::Character => Some(program.words(ty)),
                ty => {
                    if let Kind::Object(inner) = ty.kind {
                        words.get(&inner).copied()
                    } else {
                        None
                    }
                }
            };
            let size = program.attributes_of(class).map(words_of).sum::<Option<usize>>().map(|size| size + 1);
            let largest = if in_arrays.contains(class) { LARGEST_IN_ARRAY } else { LARGEST };
            words.extend(size.filter(|&size| size <= largest).map(|size| (class, size)));
        }
    }
    let mut classes = EntitySet::new();
    classes.extend(words.into_keys());
    classes
}

fn convert(program: &mut Program, builders: &EntitySet<VarId>, classes: &EntitySet<ClassId>) {
    let by_value = |kind: &mut Kind| match *kind {
        Kind::Object(class) if classes.contains(class) => *kind = Kind::Value(class),
        _ => {}
    };
    program
        .variables
        .iter_mut()
        .filter(|(id, _)| !builders.contains(*id))
        .for_each(|(_, it)| by_value(&mut it.ty.kind));
    program.rewrite_bodies(|program, _, body| {
        for_each_expr_mut(body, &mut |expr| {
            if !expr.as_variable().is_some_and(|variable| builders.contains(variable)) {
                by_value(&mut expr.ty.kind);
            }
            let is_built = calls_builder(program, builders, expr);
            let is_inspected = matches!(expr.op, Op::Primitive(Primitive::Show | Primitive::StructurallyEqual));
            for (index, operand) in expr.operands.iter_mut().enumerate() {
                let Kind::Value(class) = operand.ty.kind else { continue };
                let pointer = Kind::Object(class).plain();
                if is_inspected {
                    *operand = Expr::implied(Op::MoveToHeap, [operand.take()], pointer);
                } else if let Some(object) = operand.as_variable().filter(|_| is_built && index == 0) {
                    *operand = Expr::implied(Op::Address(object), [], pointer);
                }
            }
        });
    });
}
