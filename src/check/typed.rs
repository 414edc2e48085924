//! The typed tree: every name resolved, every expression typed, every implicit conversion spelled out.
//!
//! Run-time checks are still implicit. An operation evaluates its operands left to right, then checks them left to
//! right: first for null, then for anything else. A null operand fails at the start of its own span, and a null
//! receiver, `!!` and every other failure at the operation's [`Expr::pivot`].
//!
//! A program with errors has a tree too, for the editor. Only there do the `Error` variants occur.

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use smol_str::SmolStr;

pub use super::builtins::{BUILTINS, BuiltinRow};
pub use super::choices::Choice;
use super::choices::Qualifier;
use super::members::Members;
pub use super::walk::Node;
use crate::source::Span;
pub use crate::syntax::ast::{Name, UnaryOp};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(u32);
entity_impl!(ClassId, "class");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AttributeId(u32);
entity_impl!(AttributeId, "attribute");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GlobalId(u32);
entity_impl!(GlobalId, "global");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(u32);
entity_impl!(FunctionId, "function");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalId(u32);
entity_impl!(LocalId, "local");

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Bool,
    Double,
    String,
    Class(ClassId),
    Array(Arc<Type>),
    /// Never of `Nullable`, `Null`, `Void` or `Error`.
    Nullable(Arc<Type>),
    /// Of the literal `null` alone.
    Null,
    Void,
    /// Of a mistake that was reported. It fits everything, so that no second message follows.
    Error,
}

#[derive(Debug, Default)]
pub struct Program {
    pub strict: bool,
    pub classes: PrimaryMap<ClassId, Class>,
    pub attributes: PrimaryMap<AttributeId, Attribute>,
    /// In source order, which is the order in which their initial values run.
    pub globals: PrimaryMap<GlobalId, Global>,
    pub functions: PrimaryMap<FunctionId, Function>,
    /// The locals and parameters of all functions.
    pub locals: PrimaryMap<LocalId, Local>,
    pub main: Option<FunctionId>,
    /// Each name in the text that declares or uses a symbol, in no particular order.
    pub mentions: Vec<(Span, Symbol)>,
    /// Each call of a constructor that does not name it: the class in `new C(…)`, or the keyword in `super(…)`.
    pub(super) unnamed_calls: Vec<(Span, FunctionId)>,
    /// For each dot, the text between its two sides, and what stands before it.
    pub(super) qualifiers: Vec<(Span, Qualifier)>,
    pub(super) members: Members,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Class(ClassId),
    Attribute(AttributeId),
    Global(GlobalId),
    Function(FunctionId),
    Local(LocalId),
    Builtin(Builtin),
}

/// A variable that is not a local: what `e.name` can mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    Attribute(AttributeId),
    Global(GlobalId),
}

#[derive(Debug)]
pub struct Class {
    pub name: Name,
    /// Never part of a cycle.
    pub parent: Option<ClassId>,
    pub is_abstract: bool,
    pub is_final: bool,
    /// Its own, in source order. An inherited attribute that is declared again is not repeated here.
    pub attributes: Vec<AttributeId>,
    pub statics: Vec<GlobalId>,
    pub methods: Vec<FunctionId>,
    /// Its number in a preorder walk of the class forest. Its subclasses are numbered `number + 1..=last_descendant`.
    pub number: u32,
    pub last_descendant: u32,
    /// An ancestor, or itself for a root, placed so that a search upward takes logarithmic time.
    pub(super) shortcut: ClassId,
    /// An `extends` at or above it was in error, so it may inherit anything.
    pub(super) has_unknown_ancestor: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    Private,
    Protected,
    Public,
}

#[derive(Debug)]
pub struct Attribute {
    pub name: Name,
    pub class: ClassId,
    pub ty: Type,
    pub visibility: Visibility,
    pub is_final: bool,
    /// May use `this`.
    pub initial: Option<Expr>,
}

/// A global variable or a static attribute.
#[derive(Debug)]
pub struct Global {
    pub name: Name,
    /// The class of a static attribute.
    pub class: Option<ClassId>,
    pub ty: Type,
    pub visibility: Visibility,
    pub is_final: bool,
    pub initial: Option<Expr>,
}

/// A method, a `fun` or `main`.
#[derive(Debug)]
pub struct Function {
    pub name: Name,
    /// The class of a method, static or not.
    pub class: Option<ClassId>,
    pub has_this: bool,
    pub is_abstract: bool,
    pub is_final: bool,
    pub visibility: Visibility,
    pub parameters: Vec<Parameter>,
    pub result: Type,
    /// The nearest inherited method that this one replaces. A constructor overrides like any other method.
    pub overrides: Option<FunctionId>,
    /// Where following `overrides` ends: itself if it overrides nothing.
    pub original: FunctionId,
    /// How many arguments a call must write. The other parameters have defaults.
    pub required: usize,
    /// Absent for an abstract method.
    pub body: Option<Vec<Stmt>>,
    /// For a function declared in a block, that block.
    pub scope: Option<Span>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Parameter {
    pub local: LocalId,
    /// Uses neither locals nor `this`.
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub struct Local {
    pub name: Name,
    pub ty: Type,
    pub is_final: bool,
    pub function: FunctionId,
    /// Where its name means it, unless hidden.
    pub scope: Span,
}

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    /// Without a value, the local is null again.
    Declare {
        local: LocalId,
        value: Option<Expr>,
    },
    /// `place` is a `Local`, `Global`, `Attribute` or `Cell`. Its parts are evaluated, then `value`, then it is checked.
    Assign {
        place: Expr,
        value: Expr,
    },
    /// `place += …` and its like: the place is evaluated, checked and read once, and `value` has what was read as
    /// its `Subject`.
    Update {
        place: Expr,
        value: Expr,
    },
    Expr(Expr),
    Block(Vec<Stmt>),
    If {
        condition: Expr,
        then: Vec<Stmt>,
        otherwise: Vec<Stmt>,
    },
    /// `while` and the three-part `for`, whose first part stands before it in a `Block`.
    Loop {
        condition: Option<Expr>,
        step: Vec<Stmt>,
        body: Vec<Stmt>,
    },
    ForRange {
        local: LocalId,
        from: Expr,
        to: Expr,
        inclusive: bool,
        body: Vec<Stmt>,
    },
    ForEach {
        local: LocalId,
        array: Expr,
        body: Vec<Stmt>,
    },
    Return(Option<Expr>),
    Break,
    Continue,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
    /// The offset of the token that stands for the operation: its operator, `[` or member name, else the span's start.
    pub pivot: u32,
}

#[derive(Debug)]
pub enum ExprKind {
    Int(i64),
    Double(f64),
    Bool(bool),
    String(SmolStr),
    Null,
    /// `super` too, typed as the parent.
    This,
    /// Typed without its `?` where it is narrowed.
    Local(LocalId),
    /// A static attribute may be reached `through` an object, which is evaluated and dropped.
    Global {
        global: GlobalId,
        through: Option<Box<Expr>>,
    },
    Attribute {
        object: Box<Expr>,
        attribute: AttributeId,
    },
    Cell {
        array: Box<Expr>,
        index: Box<Expr>,
    },
    /// Of an array or a string.
    Length(Box<Expr>),
    /// The value that the innermost `Guarded` or `Update` is about. It is the first operand that they evaluate.
    Subject,
    /// `a?.x`, `a?.f(…)` and `(T?) a`: null if `subject` is, else `access`.
    Guarded {
        subject: Box<Expr>,
        access: Box<Expr>,
    },
    /// `a ?: b`
    OrElse {
        value: Box<Expr>,
        fallback: Box<Expr>,
    },
    /// `a!!`
    Unwrap(Box<Expr>),
    Unary {
        op: UnaryOp,
        operand: Box<Expr>,
    },
    /// Both operands have the type of the result: `int`, `double`, or `bool` for the eager `&`, `^` and `|`.
    Arithmetic {
        op: ArithmeticOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// Both operands are `int`, both `double` or both `string`.
    Compare {
        op: CompareOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// Null is a value here. An `int` that meets a `double` is widened.
    Equal {
        structural: bool,
        negated: bool,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    And(Box<Expr>, Box<Expr>),
    Or(Box<Expr>, Box<Expr>),
    /// `+` with a string on a side. It never fails: null shows as `null`.
    Join(Box<Expr>, Box<Expr>),
    Choice {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// The implicit conversion of `int` to `double`. Null stays null.
    Widen(Box<Expr>),
    /// A cast between two different ones of `int`, `double`, `bool` and `string`. It fails on null.
    Convert(Box<Expr>),
    /// A written cast that checks nothing. Implicit upcasts have no node.
    Upcast(Box<Expr>),
    /// To the class of this expression's type. It fails on null.
    Downcast(Box<Expr>),
    InstanceOf {
        value: Box<Expr>,
        target: Type,
    },
    /// Missing trailing arguments take the defaults of `function`, after the written ones and before any check.
    Call {
        function: FunctionId,
        receiver: Receiver,
        arguments: Vec<Expr>,
    },
    /// A string's operations have it as their first argument.
    Builtin {
        builtin: Builtin,
        arguments: Vec<Expr>,
    },
    /// The arguments are evaluated, then the initial values, then the constructor runs.
    New {
        class: ClassId,
        constructor: Option<FunctionId>,
        arguments: Vec<Expr>,
    },
    /// One size for each level that is allocated; the expression's type says the rest.
    NewArray {
        sizes: Vec<Expr>,
    },
    Array(Vec<Expr>),
    /// With the parts that could be typed.
    Error(Vec<Expr>),
}

#[derive(Debug)]
pub enum Receiver {
    /// A `fun`, or a static method reached through its class.
    None,
    /// A static method reached through an object, which is evaluated and dropped.
    Dropped(Box<Expr>),
    /// The object's dynamic class chooses among the overrides.
    Object(Box<Expr>),
    /// Exactly this method, on `this`.
    Super,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArithmeticOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    And,
    Xor,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompareOp {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// `Print`, `Write`, `Type` and the message of `Assert` take null; every other argument fails on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    /// `println` too.
    Print,
    Write,
    Assert,
    ReadInput,
    ReadInt,
    IsNumber,
    Type,
    AbsInt,
    MinInt,
    MaxInt,
    AbsDouble,
    MinDouble,
    MaxDouble,
    Sqrt,
    Pow,
    Exp,
    Log,
    Sin,
    Cos,
    Floor,
    Ceil,
    Chr,
    NanoTime,
    Exit,
    /// `s[i]`
    CharAt,
    CodeAt,
    Substring,
    IndexOf,
}

impl Expr {
    pub(super) fn new(kind: ExprKind, ty: Type, span: Span) -> Self {
        Self { kind, ty, span, pivot: span.start }
    }

    /// What stands for a mistake that was reported.
    pub(super) fn error(span: Span, parts: Vec<Expr>) -> Self {
        Self::new(ExprKind::Error(parts), Type::Error, span)
    }

    pub(super) fn at(self, pivot: u32) -> Self {
        Self { pivot, ..self }
    }
}

impl From<Field> for Symbol {
    fn from(field: Field) -> Self {
        match field {
            Field::Attribute(attribute) => Symbol::Attribute(attribute),
            Field::Global(global) => Symbol::Global(global),
        }
    }
}
