//! The typed tree: every name resolved, every expression typed, every implicit conversion spelled out.
//!
//! Run-time checks are still implicit. An operation evaluates its operands left to right, then checks them left to
//! right: first for null, then for anything else. A null operand fails at the start of its own span, and a null
//! receiver, `!!` and every other failure at the operation's [`Expr::pivot`].
//!
//! A generic body is here once, in terms of its type parameters. Variadic arguments are packed in an `Array`, and a
//! `for` over an `Iterable` is a `Loop` that makes its calls.
//!
//! A program with errors has a tree too, for the editor. Only there do the `Error` variants occur.

mod walk;

use std::collections::BTreeMap;

use smol_str::SmolStr;

use crate::source::Span;
pub use crate::syntax::ast::UnaryOp;
use crate::types::{
    AttributeId, Builtin, ClassId, Field, FunctionId, GlobalId, LocalId, Symbol, Table, Type, TypeList,
};
pub use walk::Node;

#[derive(Debug, Default)]
pub struct Program {
    /// What the program declares. Its code is in the fields below.
    pub table: Table,
    /// Those of lambdas too. An abstract method has none.
    pub bodies: BTreeMap<FunctionId, Vec<Stmt>>,
    /// That of an attribute may use `this`.
    pub initial_values: BTreeMap<Field, Expr>,
    /// Of parameters. They use neither locals nor `this`, but may use the type parameters of their function.
    pub defaults: BTreeMap<LocalId, Expr>,
    pub names: Names,
}

/// What the names in the text mean, for an editor. The lists are in no particular order.
#[derive(Debug, Default)]
pub struct Names {
    /// Each name that declares or uses a symbol.
    pub mentions: Vec<(Span, Symbol)>,
    /// Each call of a constructor that does not name it: the class in `new C(…)`, or the keyword in `super(…)`.
    pub unnamed_calls: Vec<(Span, FunctionId)>,
    /// For each dot, the text between its two sides, and what stands before it.
    pub qualifiers: Vec<(Span, Qualifier)>,
}

/// What stood before a dot.
#[derive(Debug)]
pub enum Qualifier {
    /// Never nullable.
    Value(Type),
    /// With the parent.
    Super(ClassId),
    Class(ClassId),
    Builtins,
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
    DoWhile {
        body: Vec<Stmt>,
        condition: Expr,
    },
    ForRange {
        local: LocalId,
        from: Expr,
        to: Expr,
        inclusive: bool,
        body: Vec<Stmt>,
    },
    /// Over an array, or the characters of a string.
    ForEach {
        local: LocalId,
        array: Expr,
        body: Vec<Stmt>,
    },
    Switch(Box<Switch<Vec<Stmt>>>),
    Return(Option<Expr>),
    /// Leaves the innermost loop or `Switch`.
    Break,
    Continue,
}

/// The first case that matches runs. It fails on a null subject.
#[derive(Debug)]
pub struct Switch<Body> {
    pub subject: Expr,
    pub cases: Vec<Case<Body>>,
    /// Whether the last case matches whatever the others do not. That of an expression always does.
    pub is_exhaustive: bool,
}

#[derive(Debug)]
pub struct Case<Body> {
    pub pattern: Pattern,
    /// From `case` or `default` up to the arrow.
    pub head: Span,
    pub body: Body,
}

#[derive(Debug)]
pub enum Pattern {
    /// Each is an `Int`, a `String`, or the `Global` of an enum's value.
    Values(Vec<Expr>),
    /// An instance of the type of this local, which is then the subject.
    Type(LocalId),
    Default,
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
    /// A static attribute, as each value of an enum is, may be reached `through` an object, which is evaluated and
    /// dropped.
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
    Switch(Box<Switch<Expr>>),
    /// The implicit conversion of `int` to `double`. Null stays null.
    Widen(Box<Expr>),
    /// A cast between two different ones of `int`, `double`, `bool` and `string`, or of any value to `string`. It
    /// fails on null.
    Convert(Box<Expr>),
    /// A written cast that checks nothing. Implicit upcasts have no node.
    Upcast(Box<Expr>),
    /// To the class or interface of this expression's type, which need not be below the value's. It fails on null.
    Downcast(Box<Expr>),
    InstanceOf {
        value: Box<Expr>,
        target: Type,
    },
    /// Missing trailing arguments take the defaults of `function`, after the written ones and before any check.
    Call {
        function: FunctionId,
        /// One for each of the function's `type_parameters`, those of its class included.
        type_arguments: TypeList,
        receiver: Receiver,
        arguments: Vec<Expr>,
    },
    /// A string's operations have it as their first argument. A `Fail` that stands for a value has that value's type.
    Builtin {
        builtin: Builtin,
        arguments: Vec<Expr>,
    },
    /// The arguments are evaluated, then the initial values, then the constructor runs. The type of this expression has
    /// the type arguments of the class.
    New {
        class: ClassId,
        constructor: Option<FunctionId>,
        /// Those of the constructor, as in a `Call`.
        type_arguments: TypeList,
        arguments: Vec<Expr>,
    },
    /// One size for each level that is allocated; the expression's type says the rest.
    NewArray {
        sizes: Vec<Expr>,
    },
    Array(Vec<Expr>),
    /// A new object of this expression's type, an interface, with `function` for its one method without a body. That
    /// has the type parameters of the code around it.
    Lambda {
        function: FunctionId,
        /// The locals of the code around it that it reads, those that lambdas inside it read included. None changes
        /// after this, but one may be null. Its body reads them as `Local`s.
        captures: Vec<LocalId>,
        /// Whether its body, or a lambda inside it, has a `This` or a `super`, which mean those of the code around it.
        captures_this: bool,
    },
    /// With the parts that could be typed.
    Error(Vec<Expr>),
}

#[derive(Debug)]
pub enum Receiver {
    /// A `fun`, or a static method reached through its class.
    None,
    /// A static method reached through an object, which is evaluated and dropped.
    Dropped(Box<Expr>),
    /// The object's dynamic class chooses among the overrides. For `compareTo` it may be a value that is no object.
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

impl<Body> Switch<Body> {
    /// Those of all its cases.
    pub fn values(&self) -> impl Iterator<Item = &Expr> {
        self.cases.iter().flat_map(|case| case.pattern.values())
    }

    pub fn map<New>(self, mut change: impl FnMut(Body) -> New) -> Switch<New> {
        let case = |Case { pattern, head, body }| Case { pattern, head, body: change(body) };
        Switch {
            subject: self.subject,
            cases: self.cases.into_iter().map(case).collect(),
            is_exhaustive: self.is_exhaustive,
        }
    }
}

impl Pattern {
    pub fn values(&self) -> &[Expr] {
        if let Pattern::Values(values) = self { values } else { &[] }
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Self {
        Self { kind, ty, span, pivot: span.start }
    }

    /// What stands for a mistake that was reported.
    pub fn error(span: Span, parts: Vec<Expr>) -> Self {
        Self::new(ExprKind::Error(parts), Type::Error, span)
    }

    /// What stands for this value once a mistake in it was reported.
    pub fn refused(self) -> Self {
        Self::error(self.span, vec![self])
    }

    pub fn at(self, pivot: u32) -> Self {
        Self { pivot, ..self }
    }

    pub fn is_call_of(&self, wanted: Builtin) -> bool {
        matches!(self.kind, ExprKind::Builtin { builtin, .. } if builtin == wanted)
    }

    /// The variable or attribute that this expression reads.
    pub fn variable(&self) -> Option<Symbol> {
        match self.kind {
            ExprKind::Local(local) => Some(Symbol::Local(local)),
            ExprKind::Global { global, .. } => Some(Symbol::Global(global)),
            ExprKind::Attribute { attribute, .. } => Some(Symbol::Attribute(attribute)),
            _ => None,
        }
    }

    /// What stands for this value inside a `Guarded`.
    pub fn as_subject(&self) -> Expr {
        Expr::new(ExprKind::Subject, self.ty.plain(), self.span)
    }

    /// This expression, evaluated only if `subject` is not null.
    pub fn guarded_by(self, subject: Expr) -> Expr {
        let (ty, span, pivot) = (self.ty.nullable(), self.span, self.pivot);
        Expr::new(ExprKind::Guarded { subject: Box::new(subject), access: Box::new(self) }, ty, span).at(pivot)
    }

    /// This value, widened if it is an `int` and `wanted` is a `double`, with or without `?`.
    pub fn widened_to(self, wanted: Type) -> Expr {
        if !matches!((self.ty.plain(), wanted.plain()), (Type::Int, Type::Double)) {
            return self;
        }
        let ty = if self.ty.is_nullable() { Type::Double.nullable() } else { Type::Double };
        let span = self.span;
        Expr::new(ExprKind::Widen(Box::new(self)), ty, span)
    }
}
