//! Holds a string as a code point wherever it has at most one character. `s[i]`, `chr(n)` and such literals start
//! that, and it holds for each variable, attribute, parameter and result that gets nothing else.

use cranelift_entity::SecondaryMap;

use crate::analysis::copies::{self, Incoming, Known};
use crate::ir::{Expr, Kind, Op, Primitive, Program, StmtKind, Storage, Ty, VarId, for_each_expr_mut, rewrite_blocks};
use crate::stack::recurse;

pub fn hold_as_code_points(program: &mut Program) {
    let mut sources = SecondaryMap::new();
    for (id, variable) in &program.variables {
        sources[id] = variable.ty.nullable || variable.storage == Storage::Cells;
    }
    let evaluate = |incoming: Incoming, _, known: &mut Known<bool>| match incoming {
        Incoming::Value(value) => may_be_longer(program, value, &mut |it| known.of(it)),
        _ => true,
    };
    let needs_string = copies::solve(program, |kind| kind == Kind::String, sources, evaluate);
    for (id, variable) in &mut program.variables {
        if variable.ty.kind == Kind::String && !needs_string[id] {
            variable.ty = Ty::CHARACTER;
        }
    }
    program.rewrite_bodies(|program, function, body| {
        for_each_expr_mut(body, &mut |expr| convert(program, expr));
        rewrite_blocks(body, &mut |block| {
            for stmt in block {
                match (&mut stmt.kind, program.functions[function].result) {
                    (StmtKind::Declare(target, Some(value)), _) => store(program, *target, value),
                    (StmtKind::Return(Some(value)), Some(target)) => {
                        store(program, target, value);
                    }
                    _ => {}
                }
            }
        });
    });
}

/// The one character of a literal, if it has at most one.
fn short_literal(program: &Program, value: &Expr) -> Option<Option<char>> {
    let Op::String(id) = value.op else { return None };
    let mut characters = program.strings[id].chars();
    let first = characters.next();
    characters.next().is_none().then_some(first)
}

fn is_string_of(value: &Expr) -> bool {
    value.op == Op::Primitive(Primitive::StringOf)
}

fn may_be_longer(program: &Program, value: &Expr, needs_string: &mut impl FnMut(VarId) -> bool) -> bool {
    match (program.origin(value), value.passed_on()) {
        _ if is_string_of(value) || short_literal(program, value).is_some() => false,
        _ if value.ty.nullable => true,
        (Some(origin), _) => needs_string(origin),
        (None, []) => true,
        (None, values) => {
            values.iter().fold(false, |any, it| any | recurse(|| may_be_longer(program, it, needs_string)))
        }
    }
}

/// Turns a string into its character, if that is plainly there, and says whether it did.
fn unwrap(program: &Program, value: &mut Expr) -> bool {
    if let Some(character) = short_literal(program, value) {
        (value.op, value.ty) = (Op::Character(character), Ty::CHARACTER);
    } else if is_string_of(value) {
        [*value] = value.take().into_operands();
    }
    value.ty.kind == Kind::Character
}

fn store(program: &Program, target: VarId, value: &mut Expr) {
    if program.variables[target].ty.kind == Kind::Character {
        unwrap(program, value);
    }
}

/// Brings one expression up to date, after its operands. A character that stands for a string is wrapped as one, and
/// each operation that can do without the string unwraps it.
fn convert(program: &Program, expr: &mut Expr) {
    match expr.op {
        Op::Call(callee) | Op::Dispatch(callee) => {
            let arguments = program.functions[callee].parameters.iter().zip(&mut expr.operands);
            arguments.for_each(|(&parameter, argument)| store(program, parameter, argument));
        }
        Op::SetVariable(target) | Op::Let(target) => store(program, target, &mut expr.operands[0]),
        Op::SetAttribute(target) => store(program, target, &mut expr.operands[1]),
        Op::Equal | Op::Compare(_) | Op::Primitive(Primitive::Length) => {
            expr.operands.iter_mut().for_each(|operand| _ = unwrap(program, operand));
        }
        Op::Join | Op::Print { .. } => {
            expr.operands.iter_mut().filter(|piece| is_string_of(piece)).for_each(|piece| _ = unwrap(program, piece));
        }
        Op::CharacterAt { checked } if is_string_of(&expr.operands[0]) => {
            // The only index that can be in range is 0.
            if !checked && program.is_idle(&expr.operands[1]) {
                [*expr, _] = expr.take().into_operands();
                unwrap(program, expr);
            } else if expr.operands[1].op == Op::Int(0) {
                unwrap(program, &mut expr.operands[0]);
            }
        }
        _ => {}
    }
    if expr.ty != Ty::STRING || is_string_of(expr) {
        return;
    }
    let passed_on = expr.operands.len() - expr.passed_on().len();
    let is_short = |value: &Expr| is_string_of(value) || short_literal(program, value).is_some();
    let is_character = match program.origin(expr) {
        Some(origin) => program.variables[origin].ty.kind == Kind::Character,
        None => !expr.passed_on().is_empty() && expr.passed_on().iter().all(is_short),
    };
    if is_character {
        expr.operands[passed_on..].iter_mut().for_each(|value| _ = unwrap(program, value));
        *expr = Expr::primitive(Primitive::StringOf, [Expr { ty: Ty::CHARACTER, ..expr.take() }], Ty::STRING);
    }
}
