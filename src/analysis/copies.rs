//! What can get into each variable, attribute, parameter, result and kind of cell, over the whole program and in any
//! order. Each analysis of this kind says what a value can be, given what the variables in it can be.

use std::collections::VecDeque;

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::ir::{Expr, Kind, Op, Primitive, Program, StmtKind, VarId, for_each_stmt};

/// One way in which a variable gets a value.
#[derive(Clone, Copy)]
pub enum Incoming<'a> {
    Value(&'a Expr),
    /// Whatever this one gets, since both belong to one slot of a vtable.
    Same(VarId),
    /// What a new cell holds: zero, false or null.
    Blank,
    /// A new array of this length.
    Row(&'a Expr),
    /// Anything but null.
    Unknown,
}

/// What is known of some values. The default is that there are none.
pub trait Knowledge: Clone + Default {
    /// Takes in more values, and says whether that changed anything. If it keeps happening, `is_growing` asks for a
    /// leap that will end it.
    fn include(&mut self, other: &Self, is_growing: bool) -> bool;
}

impl Knowledge for bool {
    fn include(&mut self, other: &Self, _: bool) -> bool {
        !std::mem::replace(self, *self | other) && *other
    }
}

/// What is known so far. It notes what is asked of it, so that a value is looked at again when that changes.
pub struct Known<'a, K: Knowledge> {
    values: &'a SecondaryMap<VarId, K>,
    asked: &'a mut Vec<VarId>,
}

impl<K: Knowledge> Known<'_, K> {
    pub fn of(&mut self, variable: VarId) -> K {
        self.asked.push(variable);
        self.values[variable].clone()
    }
}

/// Solves for the variables of the kinds that `matter`. `evaluate` must ask about the same variables each time.
pub fn solve<K: Knowledge>(
    program: &Program,
    matters: impl Fn(Kind) -> bool,
    mut values: SecondaryMap<VarId, K>,
    evaluate: impl Fn(Incoming, VarId, &mut Known<K>) -> K,
) -> SecondaryMap<VarId, K> {
    let mut copies = vec![];
    for_each_copy(program, |target, incoming| {
        copies.extend(matters(program.variables[target].ty.kind).then_some((target, incoming, 0u8)));
    });
    // For each variable, a chain through `askers` of the copies that depend on it.
    let (mut last_asker, mut askers) = (SecondaryMap::<VarId, Option<u32>>::new(), Vec::<(u32, Option<u32>)>::new());
    // A variable waits for its turn, so that its askers hear of many changes at once.
    let (mut changed, mut has_changed) = (VecDeque::new(), EntitySet::new());
    let (mut asked, mut first_time, mut next_link) = (vec![], 0..copies.len(), None);
    loop {
        let (index, is_first) = match (first_time.next(), next_link) {
            (Some(index), _) => (index, true),
            (None, Some(link)) => {
                let index;
                (index, next_link) = askers[link as usize];
                (index as usize, false)
            }
            (None, None) => {
                let Some(variable) = changed.pop_front() else { return values };
                has_changed.remove(variable);
                next_link = last_asker[variable];
                continue;
            }
        };
        let (target, incoming, changes) = &mut copies[index];
        let mut known = Known { values: &values, asked: &mut asked };
        let value = match *incoming {
            Incoming::Same(other) => known.of(other),
            incoming => evaluate(incoming, *target, &mut known),
        };
        for variable in asked.drain(..).filter(|_| is_first) {
            askers.push((index as u32, last_asker[variable].replace(askers.len() as u32)));
        }
        if values[*target].include(&value, *changes >= 3) {
            *changes = changes.saturating_add(1);
            changed.extend((last_asker[*target].is_some() && has_changed.insert(*target)).then_some(*target));
        }
    }
}

pub fn for_each_copy<'a>(program: &'a Program, mut visit: impl FnMut(VarId, Incoming<'a>)) {
    for (id, body) in program.bodies() {
        for_each_stmt(body, &mut |stmt| {
            let Some(value) = stmt.expr() else { return };
            value.walk(&mut |expr| copies_of(program, expr, &mut visit));
            match (&stmt.kind, program.functions[id].result) {
                (&StmtKind::Declare(target, _), _) | (StmtKind::Return(_), Some(target)) => {
                    visit(target, Incoming::Value(value))
                }
                _ => {}
            }
        });
    }
    for method in program.functions.values().filter(|function| function.is_virtual) {
        let original = &program.functions[method.original];
        let parameters = method.parameters.iter().zip(&original.parameters).skip(1);
        for (&own, &first) in parameters.chain(method.result.iter().zip(&original.result)) {
            visit(own, Incoming::Same(first));
            visit(first, Incoming::Same(own));
        }
        visit(method.parameters[0], Incoming::Unknown);
    }
}

fn copies_of<'a>(program: &Program, expr: &'a Expr, visit: &mut impl FnMut(VarId, Incoming<'a>)) {
    match expr.op {
        Op::Call(callee) | Op::Dispatch(callee) => {
            let arguments = program.functions[callee].parameters.iter().zip(&expr.operands);
            arguments.for_each(|(&parameter, argument)| visit(parameter, Incoming::Value(argument)));
        }
        Op::ArrayOf => expr.operands.iter().for_each(|cell| visit(expr.cells(), Incoming::Value(cell))),
        Op::NewArray => {
            let innermost = expr.operands[1..].iter().fold(expr.cells(), |rows, length| {
                visit(rows, Incoming::Row(length));
                program.read(rows).cells()
            });
            visit(innermost, Incoming::Blank);
        }
        Op::Primitive(Primitive::Arguments) => visit(expr.cells(), Incoming::Unknown),
        _ => expr.as_store().into_iter().for_each(|(place, value)| visit(place, Incoming::Value(value))),
    }
}
