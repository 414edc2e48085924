//! The oracle: a plain walk of the typed tree that shares nothing with the back end.
//!
//! This file holds the machine and the statements. Every run has a budget, so it ends on any program.

mod builtin;
mod expression;
mod text;
mod value;

use std::collections::VecDeque;

use cranelift_entity::SecondaryMap;
use kawa2c::internal::typed::{AttributeId, Expr, ExprKind, Field, GlobalId, LocalId, Program, Stmt, StmtKind, Type};
use rustc_hash::FxHashMap;

use value::{Object, Value};

/// One step is an expression, a turn of a loop, a new cell or a character of text.
const STEPS: usize = 300_000;
const CALL_DEPTH: usize = 60;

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
    /// With the offset that the failure is reported at.
    Failure(Cause, u32),
    /// A plain type held null at this offset of a strict program.
    Unset(u32),
    /// With the offsets of the operation and of the calls that were under way.
    OverBudget(Vec<u32>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    Null,
    Unwrap,
    Range,
    Division,
    Cast,
    Conversion,
    Assertion,
}

pub fn run(program: &Program, input: &Input) -> Run {
    let mut machine = Machine {
        program,
        globals: SecondaryMap::new(),
        frame: Frame::default(),
        objects: vec![],
        arrays: vec![],
        input: input.text.chars().collect(),
        output: String::new(),
        steps: 0,
    };
    let end = machine.start(&input.arguments).err().unwrap_or(End::Exit(0));
    Run { output: machine.output, end }
}

type Outcome<T> = Result<T, End>;

struct Machine<'p> {
    program: &'p Program,
    globals: SecondaryMap<GlobalId, Value>,
    frame: Frame,
    /// Nothing is ever freed.
    objects: Vec<Object>,
    arrays: Vec<Vec<Value>>,
    input: VecDeque<char>,
    output: String,
    steps: usize,
}

#[derive(Default)]
struct Frame {
    this: Value,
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
#[derive(Clone, Copy)]
enum Place {
    Local(LocalId),
    Global(GlobalId),
    Attribute(usize, AttributeId),
    Cell(usize, usize),
}

impl Machine<'_> {
    fn start(&mut self, arguments: &[String]) -> Outcome<()> {
        let program = self.program;
        for id in program.table.globals.keys() {
            if let Some(initial) = program.initial_values.get(&Field::Global(id)) {
                self.globals[id] = self.evaluate(initial)?;
            }
        }
        let arguments = self.new_array(arguments.iter().map(|text| Value::text(text)).collect());
        self.invoke(program.table.main.expect("a checked program has a main"), Value::Null, vec![arguments], 0)?;
        Ok(())
    }

    fn spend(&mut self, steps: usize, at: u32) -> Outcome<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > STEPS { Err(End::OverBudget(vec![at])) } else { Ok(()) }
    }

    /// Does `work` in a new frame, for the call or `new` at `at`.
    fn in_frame<T>(&mut self, this: Value, at: u32, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let callee = Frame { this, depth: self.frame.depth + 1, ..Frame::default() };
        let caller = std::mem::replace(&mut self.frame, callee);
        let mut outcome = if self.frame.depth > CALL_DEPTH { Err(End::OverBudget(vec![])) } else { work(self) };
        self.frame = caller;
        if let Err(End::OverBudget(calls)) = &mut outcome {
            calls.push(at);
        }
        outcome
    }

    fn block(&mut self, statements: &[Stmt]) -> Outcome<Flow> {
        for statement in statements {
            match kawa2c::internal::recurse(|| self.statement(statement))? {
                Flow::Next => {}
                jump => return Ok(jump),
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
                if matches!(target, Place::Cell(..)) && is_unboxed(place.ty) {
                    present(&assigned, value.span.start)?;
                }
                self.store(target, assigned);
            }
            StmtKind::Update { place, value } => {
                let target = self.place(place)?;
                let updated = self.evaluate_about(self.load(target), value)?;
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
                    self.store(Place::Local(*local), self.load(Place::Cell(array, index)));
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
            ExprKind::Attribute { attribute, .. } => {
                Place::Attribute(present(&parts[0], place.pivot)?.address(), *attribute)
            }
            ExprKind::Cell { index, .. } => {
                let array = present(&parts[0], place.pivot)?.address();
                let index = present(&parts[1], index.span.start)?;
                Place::Cell(array, below(index, self.arrays[array].len(), place.pivot)?)
            }
            other => panic!("{other:?} is no place"),
        })
    }

    fn load(&self, place: Place) -> Value {
        match place {
            Place::Local(local) => self.frame.locals[&local].clone(),
            Place::Global(global) => self.globals[global].clone(),
            Place::Attribute(object, attribute) => self.objects[object].get(attribute),
            Place::Cell(array, index) => self.arrays[array][index].clone(),
        }
    }

    fn store(&mut self, place: Place, value: Value) {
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

fn present(value: &Value, at: u32) -> Outcome<&Value> {
    if value.is_null() { Err(End::Failure(Cause::Null, at)) } else { Ok(value) }
}

/// `index`, if it is in `0..end`.
fn below(index: &Value, end: usize, at: u32) -> Outcome<usize> {
    usize::try_from(index.int()).ok().filter(|&index| index < end).ok_or(End::Failure(Cause::Range, at))
}
