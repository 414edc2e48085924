//! The oracle: a plain walk of the typed tree that shares nothing with the back end.
//!
//! This file holds the machine and the statements. Every run has a budget, so it ends on any program.

mod builtin;
mod equality;
mod expression;
mod failure;
mod format;
mod objects;
mod switch;
mod text;
mod value;

use std::collections::VecDeque;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::source::Source;
use crate::stack::recurse;
use crate::typed::{Expr, ExprKind, Node, Program, Stmt, StmtKind};
use crate::types::{AttributeId, ClassId, Field, FunctionId, GlobalId, LocalId, Type, TypeList};
use failure::checked_index;
pub use failure::{Cause, Failure};
use value::Object;
pub use value::Value;

/// One step is an expression, a turn of a loop, a new cell or a character of text.
const STEPS: usize = 300_000;
const CALL_DEPTH: usize = 400;

/// What a program is given.
#[derive(Clone, Debug, Default)]
pub struct Input {
    pub text: String,
    pub arguments: Vec<String>,
}

/// What it did.
pub struct Run {
    pub output: String,
    pub end: End,
}

#[derive(Debug)]
pub enum End {
    Exit(u8),
    Failure(Box<Failure>),
    /// A plain type held null at this offset of a strict program.
    Unset(u32),
    /// With the offsets of the operation and of the calls that were under way.
    OverBudget(Vec<u32>),
}

/// Follows a run.
pub trait Observer {
    /// Whether to run a statement, or go on as if it were not there.
    fn admits(&mut self, _statement: &Stmt) -> bool {
        true
    }

    /// A statement or an expression starts.
    fn enter(&mut self, _node: Node<'_>) {}

    /// It has ended without a failure. The value of a statement is null.
    fn leave(&mut self, _node: Node<'_>, _value: &Value) {}

    fn access(&mut self, _place: Place, _is_write: bool) {}
}

pub fn run(source: &Source, program: &Program, input: &Input, observer: &mut dyn Observer) -> Run {
    let mut machine = Machine {
        source,
        observer,
        program,
        globals: SecondaryMap::new(),
        frame: Frame::default(),
        objects: vec![],
        arrays: vec![],
        versions: FxHashMap::default(),
        being_shown: vec![],
        input: input.text.chars().collect(),
        output: String::new(),
        steps: 0,
    };
    let end = machine.start(&input.arguments).err().unwrap_or(End::Exit(0));
    Run { output: machine.output, end }
}

type Outcome<T> = Result<T, End>;

struct Machine<'p> {
    source: &'p Source,
    program: &'p Program,
    observer: &'p mut dyn Observer,
    globals: SecondaryMap<GlobalId, Value>,
    frame: Frame,
    /// Nothing is ever freed.
    objects: Vec<Object>,
    arrays: Vec<Vec<Value>>,
    /// What each class has been found to run for a method.
    versions: FxHashMap<(ClassId, FunctionId), FunctionId>,
    /// The objects whose text is being made, by `toString` or from their attributes.
    being_shown: Vec<usize>,
    input: VecDeque<char>,
    output: String,
    steps: usize,
}

#[derive(Default)]
struct Frame {
    this: Value,
    type_arguments: TypeList,
    locals: FxHashMap<LocalId, Value>,
    subjects: Vec<Value>,
    depth: usize,
}

/// How a statement ended.
enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

/// A place whose parts are evaluated and checked.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    Local(LocalId),
    Global(GlobalId),
    Attribute(usize, AttributeId),
    Cell(usize, usize),
}

impl Machine<'_> {
    fn start(&mut self, arguments: &[String]) -> Outcome<()> {
        let program = self.program;
        for id in program.table.globals.keys().filter(|&id| program.table.enum_value(id).is_some()) {
            self.globals[id] = Value::Enum(id);
        }
        for id in program.table.globals.keys() {
            if let Some(initial) = program.initial_values.get(&Field::Global(id)) {
                self.globals[id] = self.evaluate(initial)?;
            }
        }
        let arguments = self.new_array(arguments.iter().map(|text| Value::text(text)).collect());
        self.invoke(
            program.table.main.expect("a checked program has a main"),
            TypeList::EMPTY,
            Value::Null,
            vec![arguments],
            0,
        )?;
        Ok(())
    }

    fn spend(&mut self, steps: usize, at: u32) -> Outcome<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > STEPS { Err(End::OverBudget(vec![at])) } else { Ok(()) }
    }

    /// Does `work` in a new frame, for the call or `new` at `at`.
    fn in_frame<T>(
        &mut self,
        this: Value,
        type_arguments: TypeList,
        at: u32,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let callee = Frame { this, type_arguments, depth: self.frame.depth + 1, ..Frame::default() };
        let caller = std::mem::replace(&mut self.frame, callee);
        let mut outcome = if self.frame.depth > CALL_DEPTH { Err(End::OverBudget(vec![])) } else { work(self) };
        self.frame = caller;
        match &mut outcome {
            Err(End::OverBudget(calls)) => {
                calls.push(at);
                calls.retain(|&at| !self.program.table.sources.is_library(at));
            }
            Err(End::Failure(failure)) if self.program.table.sources.is_library(failure.at) => failure.at = at,
            _ => {}
        }
        outcome
    }

    fn block(&mut self, statements: &[Stmt]) -> Outcome<Flow> {
        for statement in statements {
            if !self.observer.admits(statement) {
                continue;
            }
            self.observer.enter(Node::Stmt(statement));
            let flow = recurse(|| self.statement(statement))?;
            self.observer.leave(Node::Stmt(statement), &Value::Null);
            if !matches!(flow, Flow::Next) {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Stmt) -> Outcome<Flow> {
        let at = statement.span.start;
        match &statement.kind {
            StmtKind::Declare { local, value } => {
                let value = self.evaluate_or_null(value.as_ref())?;
                self.store(Place::Local(*local), value);
            }
            StmtKind::Assign { place, value } => {
                let parts = self.parts(place)?;
                let assigned = self.evaluate(value)?;
                let target = self.locate(place, &parts)?;
                if matches!(target, Place::Cell(..)) && is_unboxed(self.actual(place.ty)) {
                    self.present(&assigned, value, value.span.start)?;
                }
                self.store(target, assigned);
            }
            StmtKind::Update { place, value } => {
                let target = self.place(place)?;
                let old = self.load(target);
                let updated = self.evaluate_about(old, value)?;
                self.store(target, updated);
            }
            StmtKind::Expr(expression) => drop(self.evaluate(expression)?),
            StmtKind::Block(statements) => return self.block(statements),
            StmtKind::If { condition, then, otherwise } => {
                let branch = if self.test(condition)? { then } else { otherwise };
                return self.block(branch);
            }
            StmtKind::Loop { condition, step, body } => {
                while condition.as_ref().map_or(Ok(true), |condition| self.test(condition))? {
                    if let Some(flow) = self.turn(body, at)? {
                        return Ok(flow);
                    }
                    self.block(step)?;
                }
            }
            StmtKind::DoWhile { body, condition } => loop {
                if let Some(flow) = self.turn(body, at)? {
                    return Ok(flow);
                }
                if !self.test(condition)? {
                    break;
                }
            },
            StmtKind::Switch(switch) => {
                let Some(body) = self.choose(switch)? else { return Ok(Flow::Next) };
                return self.block(body).map(|flow| if matches!(flow, Flow::Break) { Flow::Next } else { flow });
            }
            StmtKind::ForEach { local, array: text, body } if text.ty == Type::String => {
                for character in self.operand(text)?.string().chars() {
                    self.store(Place::Local(*local), Value::text(&character.to_string()));
                    if let Some(flow) = self.turn(body, at)? {
                        return Ok(flow);
                    }
                }
            }
            StmtKind::ForRange { local, from, to, inclusive, body } => {
                let [from, to] = self.operands([from, to])?.map(|bound| bound.int());
                for number in (from..=to).take_while(|&number| *inclusive || number < to) {
                    self.store(Place::Local(*local), Value::Int(number));
                    if let Some(flow) = self.turn(body, at)? {
                        return Ok(flow);
                    }
                }
            }
            StmtKind::ForEach { local, array, body } => {
                let array = self.operand(array)?.address();
                for index in 0..self.arrays[array].len() {
                    let cell = self.load(Place::Cell(array, index));
                    self.store(Place::Local(*local), cell);
                    if let Some(flow) = self.turn(body, at)? {
                        return Ok(flow);
                    }
                }
            }
            StmtKind::Return(value) => return Ok(Flow::Return(self.evaluate_or_null(value.as_ref())?)),
            StmtKind::Break => return Ok(Flow::Break),
            StmtKind::Continue => return Ok(Flow::Continue),
        }
        Ok(Flow::Next)
    }

    /// One turn of a loop, and how the loop ends if it does.
    fn turn(&mut self, body: &[Stmt], at: u32) -> Outcome<Option<Flow>> {
        self.spend(1, at)?;
        Ok(match self.block(body)? {
            Flow::Next | Flow::Continue => None,
            Flow::Break => Some(Flow::Next),
            returned @ Flow::Return(_) => Some(returned),
        })
    }

    fn place(&mut self, place: &Expr) -> Outcome<Place> {
        let parts = self.parts(place)?;
        self.locate(place, &parts)
    }

    /// Evaluates the parts of a place, and checks nothing yet.
    fn parts(&mut self, place: &Expr) -> Outcome<Vec<Value>> {
        match &place.kind {
            ExprKind::Global { through: Some(object), .. } | ExprKind::Attribute { object, .. } => {
                Ok(vec![self.evaluate(object)?])
            }
            ExprKind::Cell { array, index } => Ok(vec![self.evaluate(array)?, self.evaluate(index)?]),
            _ => Ok(vec![]),
        }
    }

    fn locate(&self, place: &Expr, parts: &[Value]) -> Outcome<Place> {
        Ok(match &place.kind {
            ExprKind::Local(local) => Place::Local(*local),
            ExprKind::Global { global, .. } => Place::Global(*global),
            ExprKind::Attribute { object, attribute } => {
                Place::Attribute(self.present(&parts[0], object, place.pivot)?.address(), *attribute)
            }
            ExprKind::Cell { array, index } => {
                let array = self.present(&parts[0], array, place.pivot)?.address();
                let index = self.present(&parts[1], index, index.span.start)?.int();
                Place::Cell(array, checked_index(index, self.arrays[array].len(), place.pivot)?)
            }
            other => panic!("{other:?} is no place"),
        })
    }

    fn load(&mut self, place: Place) -> Value {
        self.observer.access(place, false);
        match place {
            Place::Local(local) => self.frame.locals[&local].clone(),
            Place::Global(global) => self.globals[global].clone(),
            Place::Attribute(object, attribute) => self.objects[object].get(attribute),
            Place::Cell(array, index) => self.arrays[array][index].clone(),
        }
    }

    fn store(&mut self, place: Place, value: Value) {
        self.observer.access(place, true);
        match place {
            Place::Local(local) => drop(self.frame.locals.insert(local, value)),
            Place::Global(global) => self.globals[global] = value,
            Place::Attribute(object, attribute) => drop(self.objects[object].attributes.insert(attribute, value)),
            Place::Cell(array, index) => self.arrays[array][index] = value,
        }
    }
}

/// Whether cells of this type start as zero and refuse null.
fn is_unboxed(cell: Type) -> bool {
    matches!(cell, Type::Int | Type::Bool | Type::Double)
}
