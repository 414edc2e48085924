//! Replaces a call through a vtable by a direct one, or by a few class tests and direct calls, which the C compiler
//! can inline. It follows each class from its `new` to the variables that can hold its objects.

use cranelift_entity::SecondaryMap;

use crate::analysis::copies::{self, Incoming, Knowledge, Known};
use crate::ir::{ClassId, Expr, FunctionId, Kind, Op, Program, Remark, Ty, VarId, for_each_expr_mut};
use crate::stack::recurse;

/// Past this many tests, the jump through the vtable is the cheaper.
const MOST_TESTS: usize = 4;

/// More classes than this are not told apart.
const MOST_CLASSES: usize = 16;

/// The classes that an object may have been made from, as far as its static type allows.
#[derive(Clone, PartialEq)]
enum Classes {
    Among(Vec<ClassId>),
    Any,
}

impl Default for Classes {
    fn default() -> Self {
        Self::Among(vec![])
    }
}

impl Knowledge for Classes {
    fn include(&mut self, other: &Self, _: bool) -> bool {
        match (&mut *self, other) {
            (Self::Any, _) => return false,
            (Self::Among(own), Self::Among(other)) => {
                let count = own.len();
                own.extend(other);
                own.sort_unstable();
                own.dedup();
                if own.len() <= MOST_CLASSES {
                    return own.len() > count;
                }
            }
            (_, Self::Any) => {}
        }
        *self = Self::Any;
        true
    }
}

/// Says whether there was anything to do.
pub fn call_directly(program: &mut Program) -> bool {
    if !program.functions.values().any(|function| function.is_virtual) {
        return false;
    }
    let evaluate = |incoming: Incoming, _, known: &mut Known<Classes>| match incoming {
        Incoming::Value(value) => classes_of(program, value, &mut |variable| known.of(variable)),
        Incoming::Blank => Classes::default(),
        Incoming::Same(_) | Incoming::Row(_) | Incoming::Unknown => Classes::Any,
    };
    let held = copies::solve(program, |kind| matches!(kind, Kind::Object(_)), SecondaryMap::new(), evaluate);
    let mut made = program.classes_in_preorder();
    made.retain(|&class| program.classes[class].is_instantiated);

    program.rewrite_bodies(|program, _, body| {
        // Rewriting adds variables that `held` lacks, so all receivers are looked at first.
        let mut receivers = vec![];
        for_each_expr_mut(body, &mut |call| {
            if let Op::Dispatch(_) = call.op {
                receivers.push(classes_of(program, &call.operands[0], &mut |variable| held[variable].clone()));
            }
        });
        let mut receivers = receivers.into_iter();
        for_each_expr_mut(body, &mut |call| {
            if let Op::Dispatch(method) = call.op {
                let classes = receivers.next().expect("the calls come in the same order");
                let versions = versions(program, method, &call.operands[0], classes, &made);
                replace(program, call, method, versions);
            }
        });
    });
    true
}

fn classes_of(program: &Program, value: &Expr, held: &mut impl FnMut(VarId) -> Classes) -> Classes {
    match (value.op, program.origin(value)) {
        (_, Some(origin)) => held(origin),
        (Op::Allocate(class) | Op::EnumValue(class, _), _) => Classes::Among(vec![class]),
        (Op::Null | Op::Unreached, _) => Classes::default(),
        _ if value.passed_on().is_empty() => Classes::Any,
        _ => value.passed_on().iter().fold(Classes::default(), |mut all, value| {
            all.include(&recurse(|| classes_of(program, value, held)), false);
            all
        }),
    }
}

/// Each version that may run, with the classes that have it. There are none if they are too many to tell.
fn versions(
    program: &Program,
    method: FunctionId,
    receiver: &Expr,
    classes: Classes,
    made: &[ClassId],
) -> Vec<(FunctionId, Vec<ClassId>)> {
    let Kind::Object(declared) = receiver.ty.kind else { return vec![] };
    let classes = match &classes {
        Classes::Among(classes) => classes,
        Classes::Any if program.is_interface(declared) => &program.classes[declared].implementers[..],
        Classes::Any => {
            let first = made.partition_point(|&class| program.classes[class].number < program.classes[declared].number);
            &made[first..first + made[first..].partition_point(|&class| program.is_subclass(class, declared))]
        }
    };
    let mut versions: Vec<(FunctionId, Vec<ClassId>)> = vec![];
    let is_possible =
        |&&class: &&ClassId| program.classes[class].is_instantiated && program.is_subclass(class, declared);
    for &class in classes.iter().take(if classes.len() <= 256 { usize::MAX } else { 0 }).filter(is_possible) {
        let version = program.version_in(class, method);
        match versions.iter_mut().find(|(known, _)| *known == version) {
            Some((_, classes)) => classes.push(class),
            None => versions.push((version, vec![class])),
        }
    }
    versions
}

fn replace(program: &mut Program, call: &mut Expr, method: FunctionId, mut versions: Vec<(FunctionId, Vec<ClassId>)>) {
    // The version that most classes have needs no test.
    versions.sort_by_key(|(_, classes)| classes.len());
    let Some((last, _)) = versions.pop() else { return };
    if versions.iter().map(|(_, classes)| classes.len()).sum::<usize>() > MOST_TESTS {
        return;
    }
    if versions.is_empty() {
        call_version(program, call, last);
        call.remark = Some(Remark::OneVersion);
        return;
    }
    call.rewrite(|mut call| {
        let mut bindings = vec![];
        call.operands.iter_mut().for_each(|operand| program.bind(operand, &mut bindings));
        let checked_receiver = call.operands[0].clone();
        call.operands[0].rule_out_null();
        let direct = |version| {
            let mut direct = call.clone();
            call_version(program, &mut direct, version);
            direct
        };
        let test = |&class: &ClassId| Expr::implied(Op::IsExactly(class), [call.operands[0].clone()], Ty::BOOL);
        let either = |first, second| Expr::choice(first, Expr::bool(true), second, Kind::Bool);
        let tests = versions.iter().rev().fold(direct(last), |otherwise, (version, classes)| {
            let test = classes.iter().map(test).reduce(either).expect("some class has it");
            Expr::choice(test, direct(*version), otherwise, call.ty.kind)
        });
        let tests = tests.remarked(Remark::FewVersions(method));
        Expr::after([checked_receiver], tests).with_bindings(bindings)
    });
}

/// Makes a call of a method into one of this very version, which its receiver is known to have.
pub fn call_version(program: &Program, call: &mut Expr, version: FunctionId) {
    let (class, receiver) = (program.owner(version), &mut call.operands[0]);
    if !program.kind_fits(receiver.ty.kind, Kind::Object(class)) {
        // The check of the receiver must still come after the arguments.
        let (null_check, site, nullable) = (receiver.null_check.take(), receiver.site, receiver.ty.nullable);
        let ty = Ty { kind: Kind::Object(class), nullable };
        *receiver = Expr { null_check, ..Expr::new(Op::Cast { class, checked: false }, [receiver.take()], ty, site) };
    }
    (call.op, call.ty.kind) = (Op::Call(version), program.result_type(version).kind);
}
