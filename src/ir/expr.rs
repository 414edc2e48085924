//! Expressions. Each is an operation and its operands, so that one walk serves them all.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{ArithmeticOp, Cell, ClassId, CompareOp, FunctionId, StringId, Ty, VarId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub op: Op,
    pub operands: Box<[Expr]>,
    pub ty: Ty,
    /// The text that it stands for. An operation that can fail does so at its start.
    pub span: Span,
    /// The strongest effect in it.
    pub effect: Effect,
    /// At most [`Expr::DEEPEST`], so walks need no care for the stack, nor C compilers for their limits.
    pub depth: u8,
    /// Whether it is known not to be null. Analyses note that here as they go.
    pub non_null: Note,
}

/// A flag that can be set through a shared reference, while other threads work on other functions.
#[derive(Debug)]
pub struct Note(AtomicBool);

impl Note {
    pub fn get(&self) -> bool {
        self.0.load(Relaxed)
    }

    /// What is known stays known.
    pub fn set_if(&self, holds: bool) {
        if holds {
            self.set();
        }
    }

    pub fn set(&self) {
        self.0.store(true, Relaxed);
    }
}

impl Clone for Note {
    fn clone(&self) -> Self {
        Self(self.get().into())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    None,
    /// It reads what a call could change.
    Reads,
    /// It may fail, allocate, assign, or do input or output.
    Acts,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Int(i64),
    Bool(bool),
    Double(f64),
    String(StringId),
    Null,
    Variable(VarId),
    /// Of an object that has been checked.
    Attribute(VarId),
    /// Of an array, at an index that has been checked.
    Cell,
    /// `a ? b : c`, which also stands for `&&` and `||`.
    Choice,
    /// `int` to `double`. Null stays null.
    Widen,
    Not,
    IsNull,
    /// Identity of objects and arrays, and equality of anything else. Null equals only null.
    Equal,
    IsA(ClassId),
    Call(FunctionId),
    /// Calls this method or an overrider, through the vtable of the first operand.
    Dispatch(FunctionId),
    /// An object whose attributes are null, or else a copy of the one operand.
    Allocate(ClassId),
    /// One operand for the size of each level, and what the innermost one holds.
    NewArray(Cell),
    ArrayOf(Cell),
    /// Writes its operand as `print` shows it.
    Put(Sink),
    /// Fails at this offset, and quotes its own span.
    CheckNull(u32),
    CheckDivisor,
    CheckCast(ClassId),
    /// Shows its operand to the collector, in this slot of the function's roots.
    Root(u32),
    Primitive(Primitive),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sink {
    Output,
    /// The string in the making. No call comes between its first piece and its taking.
    Text,
}

/// An operation of C or of the runtime on values that are not null, unless it says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Arithmetic(ArithmeticOp),
    Compare(CompareOp),
    Negate,
    Complement,
    /// One more than a value that is not the largest.
    Successor,
    Abs,
    Min,
    Max,
    /// A function of doubles that has the same name in Kawa and in C.
    Math(MathFunction),
    BoolToInt,
    Truncate,
    StringToInt,
    StringToDouble,
    StringToBool,
    IsNumber,
    Length,
    CodeAt,
    /// The string of one code point that has been checked.
    Character,
    Chr,
    Substring,
    IndexOf,
    /// Takes null.
    Concat,
    TakeText,
    /// Takes null.
    TakeTextAfter,
    /// Takes null.
    ClassName,
    /// Takes null.
    StructurallyEqual,
    EndLine,
    EndWrite,
    ReadLine,
    ReadInt,
    Arguments,
    NanoTime,
    Exit,
    /// Takes null.
    FailAssertion,
    /// Of an index and a length.
    CheckIndex,
    CheckSize,
    CheckStack,
    NoTailCall,
    /// Takes the function's roots away from the collector.
    LeaveRoots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MathFunction {
    Sqrt,
    Pow,
    Exp,
    Log,
    Sin,
    Cos,
    Floor,
    Ceil,
}

impl Op {
    /// Its own effect, apart from its operands'. That of reading a variable is for [`super::Program::read`] to say.
    pub fn effect(self) -> Effect {
        use Primitive::*;
        match self {
            Self::Int(_) | Self::Bool(_) | Self::Double(_) | Self::String(_) | Self::Null | Self::Variable(_) => {
                Effect::None
            }
            Self::Choice | Self::Widen | Self::Not | Self::IsNull | Self::Equal | Self::IsA(_) => Effect::None,
            Self::Primitive(
                Arithmetic(_) | Compare(_) | Negate | Complement | Successor | Abs | Min | Max | Math(_) | BoolToInt
                | StringToBool | Length | CodeAt | IndexOf,
            ) => Effect::None,
            Self::Attribute(_) | Self::Cell | Self::Primitive(StructurallyEqual) => Effect::Reads,
            _ => Effect::Acts,
        }
    }

    pub fn is_literal(self) -> bool {
        matches!(self, Self::Int(_) | Self::Bool(_) | Self::Double(_) | Self::String(_) | Self::Null)
    }

    pub fn is_call(self) -> bool {
        matches!(self, Self::Call(_) | Self::Dispatch(_))
    }

    pub fn ends_program(self) -> bool {
        matches!(self, Self::Primitive(Primitive::Exit | Primitive::FailAssertion))
    }
}

impl Expr {
    pub const DEEPEST: u8 = 24;

    pub fn new(op: Op, operands: impl Into<Box<[Expr]>>, ty: Ty, span: Span) -> Self {
        let operands: Box<[Expr]> = operands.into();
        let non_null = match op {
            Op::Null | Op::Variable(_) | Op::Attribute(_) | Op::Call(_) | Op::Dispatch(_) => false,
            Op::Primitive(Primitive::ReadLine | Primitive::ReadInt) => false,
            Op::Cell => matches!(operands[0].ty, Ty::Array(Cell::Plain(_))),
            Op::Widen => operands[0].non_null.get(),
            Op::Choice => operands[1].non_null.get() && operands[2].non_null.get(),
            _ => true,
        };
        let mut expr = Self { op, operands, ty, span, effect: Effect::None, depth: 0, non_null: Note(non_null.into()) };
        expr.recount();
        expr
    }

    pub fn literal(op: Op, ty: Ty) -> Self {
        Self::new(op, [], ty, Span::default())
    }

    pub fn bool(value: bool) -> Self {
        Self::literal(Op::Bool(value), Ty::BOOL)
    }

    pub fn int(value: i64) -> Self {
        Self::literal(Op::Int(value), Ty::INT)
    }

    pub fn null() -> Self {
        Self::literal(Op::Null, Ty::Any)
    }

    /// The opposite of a `bool` that is not null.
    pub fn negated(self) -> Self {
        match self.op {
            Op::Bool(value) => Self::bool(!value),
            Op::Not => self.operands.into_vec().remove(0),
            _ => {
                let span = self.span;
                Self::new(Op::Not, [self], Ty::BOOL, span)
            }
        }
    }

    /// Brings `effect` and `depth` up to date with the operands.
    pub fn recount(&mut self) {
        if !matches!(self.op, Op::Variable(_)) {
            self.effect = self.operands.iter().map(|operand| operand.effect).fold(self.op.effect(), Effect::max);
        }
        self.depth = self.operands.iter().map(|operand| operand.depth + 1).max().unwrap_or(0);
    }

    /// Whether it takes memory from the heap itself, and so may start a collection.
    pub fn allocates(&self) -> bool {
        use Primitive::*;
        match self.op {
            Op::Allocate(_) => self.ty.is_reference(),
            Op::NewArray(_) | Op::ArrayOf(_) => true,
            Op::Primitive(Character | Chr | Substring | Concat | TakeText | TakeTextAfter) => true,
            Op::Primitive(ClassName | ReadLine | Arguments) => true,
            _ => false,
        }
    }

    pub fn as_variable(&self) -> Option<VarId> {
        if let Op::Variable(variable) = self.op { Some(variable) } else { None }
    }

    /// Visits its operands, at any depth, and then itself.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.operands.iter().for_each(|operand| operand.walk(visit));
        visit(self);
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        self.operands.iter_mut().for_each(|operand| operand.walk_mut(visit));
        self.recount();
        visit(self);
    }
}
