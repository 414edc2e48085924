//! For each variable, attribute, parameter, result and kind of cell, an interval that holds wherever it is read: of
//! its value if it is an `int`, and of its length if it is an array or a string.

use cranelift_entity::SecondaryMap;

use super::interval::Interval;
use crate::analysis::copies::{self, Incoming, Known};
use crate::ir::{Expr, Kind, Op, Primitive, Program, VarId};
use crate::stack::recurse;

pub fn has_bounds(kind: Kind) -> bool {
    matches!(kind, Kind::Int | Kind::Array(_) | Kind::String)
}

pub fn find(program: &Program) -> SecondaryMap<VarId, Interval> {
    let mut constants = SecondaryMap::new();
    for (id, variable) in &program.variables {
        if let Some(Op::Int(value)) = variable.constant {
            constants[id] = Interval::exactly(value);
        }
    }
    copies::solve(program, has_bounds, constants, |incoming, target, known| match incoming {
        Incoming::Value(value) | Incoming::Row(value) => bounds_of(program, value, known),
        Incoming::Blank if program.variables[target].ty.kind == Kind::Int => Interval::exactly(0),
        Incoming::Blank => Interval::default(),
        Incoming::Same(_) | Incoming::Unknown => Interval::INT,
    })
}

fn bounds_of(program: &Program, value: &Expr, known: &mut Known<Interval>) -> Interval {
    if let Some(origin) = program.origin(value) {
        return known.of(origin);
    }
    let mut of = |operand: &Expr| {
        if has_bounds(operand.ty.kind) { recurse(|| bounds_of(program, operand, known)) } else { Interval::INT }
    };
    match (value.op, &*value.operands) {
        (Op::Null | Op::Unreached, _) => Interval::default(),
        (Op::Int(value), _) => Interval::exactly(value),
        (Op::String(id), _) => Interval::exactly(program.strings[id].chars().count() as u64),
        (Op::Primitive(Primitive::StringOf), _) => Interval::exactly(1),
        (Op::ArrayOf, cells) => Interval::exactly(cells.len() as u64),
        (Op::NewArray, [length, ..]) => of(length),
        (Op::Arithmetic { op, .. }, [left, right]) => Interval::apply(op, of(left), of(right)).wrapped(),
        (Op::Primitive(primitive), operands) if value.ty.kind == Kind::Int => {
            Interval::of_primitive(primitive, &operands.iter().map(of).collect::<Vec<_>>())
        }
        _ if value.passed_on().is_empty() => Interval::INT,
        _ => {
            let values = value.passed_on().iter().filter(|value| value.op != Op::Null);
            values.map(of).fold(Interval::default(), Interval::hull)
        }
    }
}
