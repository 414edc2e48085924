//! The syntax tree: what was written, with nothing resolved.
//!
//! It is more lenient than the language. Any modifier can stand on any declaration and any expression can be assigned
//! to, because the checker explains such mistakes better than a parser can. Spans always refer to the user's text,
//! even where a syntax error was repaired.

pub use crate::source::Name;
use crate::source::Span;

/// The name that a repair gives Java's `static void main`, if it can be fixed, so that it is checked as a method.
pub const JAVA_MAIN: &str = "main_";

#[derive(Debug, Default)]
pub struct Program {
    /// The file starts with `strict;`.
    pub strict: bool,
    /// The file starts with `module;`.
    pub module: bool,
    pub imports: Vec<Import>,
    pub items: Vec<Item>,
    /// Text that a syntax error made unreadable or uncertain, in order and without overlap. It may have declared anything
    /// that it names, `main` included, so the checker does not report those names as unknown.
    pub skipped: Vec<Span>,
}

impl Program {
    /// Whether the tree is at best a guess here, so that a message about it would mislead.
    pub fn is_skipped(&self, offset: u32) -> bool {
        let next = self.skipped.partition_point(|span| span.end <= offset);
        self.skipped.get(next).is_some_and(|span| span.start <= offset)
    }
}

/// `import "path";`
#[derive(Debug)]
pub struct Import {
    /// With its escapes decoded.
    pub path: String,
    /// With its quotes.
    pub path_span: Span,
    pub span: Span,
}

#[derive(Debug)]
pub enum Item {
    Globals(Variables),
    /// A class or an interface.
    Class(Class),
    Enum(Enum),
    Function(Function),
    /// Named `main`, with no result.
    Main(Function),
}

#[derive(Clone, Copy, Debug)]
pub struct Modifier {
    pub kind: ModifierKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModifierKind {
    /// `final` or `const`
    Final,
    Static,
    Abstract,
    Private,
    Protected,
    Public,
    /// Only on a method.
    Default,
}

#[derive(Debug)]
pub struct Class {
    pub modifiers: Vec<Modifier>,
    pub is_interface: bool,
    pub name: Name,
    pub type_parameters: Vec<TypeParameter>,
    /// An interface has none.
    pub parent: Option<Supertype>,
    /// What a class implements, or an interface extends.
    pub interfaces: Vec<Supertype>,
    pub members: Vec<Member>,
    pub span: Span,
}

/// `Shape` or `Source<int>`, after `extends` or `implements`.
#[derive(Debug)]
pub struct Supertype {
    pub name: Name,
    pub arguments: Vec<Type>,
    pub span: Span,
}

/// `T` or `T extends Shape`
#[derive(Debug)]
pub struct TypeParameter {
    pub name: Name,
    pub bound: Option<Type>,
}

#[derive(Debug)]
pub struct Enum {
    pub modifiers: Vec<Modifier>,
    pub name: Name,
    pub values: Vec<Name>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Member {
    Attributes(Variables),
    Method(Function),
}

/// `var int x = 1, y;`, as globals, attributes or locals.
#[derive(Debug)]
pub struct Variables {
    pub modifiers: Vec<Modifier>,
    /// Absent in `var x = e;` and `const x = e;`.
    pub ty: Option<Type>,
    pub declarators: Vec<Declarator>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Declarator {
    pub name: Name,
    pub value: Option<Expr>,
}

/// A method, a `fun` or `main`.
#[derive(Debug)]
pub struct Function {
    pub modifiers: Vec<Modifier>,
    pub name: Name,
    pub type_parameters: Vec<TypeParameter>,
    pub parameters: Vec<Parameter>,
    /// Absent for a `fun` without `->` and for `main`.
    pub result: Option<Type>,
    /// Absent where `;` stands for it.
    pub body: Option<Block>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Parameter {
    pub modifiers: Vec<Modifier>,
    /// That of one value, if the parameter is variadic.
    pub ty: Type,
    /// The `...` of a variadic parameter, which the parser lets any parameter have.
    pub ellipsis: Option<Span>,
    pub name: Name,
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum TypeKind {
    Int,
    Bool,
    Void,
    /// A class, or a predeclared name such as `string`.
    Named(Name),
    /// `name<arguments>`. There are none in `Box<>`, which is valid only after `new`.
    Generic {
        name: Name,
        arguments: Vec<Type>,
    },
    Array(Box<Type>),
    Nullable(Box<Type>),
    Error,
}

#[derive(Debug)]
pub struct Block {
    pub statements: Vec<Stmt>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    Locals(Variables),
    Function(Box<Function>),
    Block(Block),
    Expr(Expr),
    /// `place = value`, or `place += value` and its like.
    Assign {
        place: Expr,
        op: Option<BinaryOp>,
        op_span: Span,
        value: Expr,
    },
    /// `place++` with `Add`, or `place--` with `Subtract`.
    Step {
        place: Expr,
        op: BinaryOp,
        op_span: Span,
    },
    If {
        condition: Expr,
        then: Box<Stmt>,
        otherwise: Option<Box<Stmt>>,
    },
    While {
        condition: Expr,
        body: Box<Stmt>,
    },
    DoWhile {
        body: Box<Stmt>,
        condition: Expr,
    },
    For {
        init: Vec<Stmt>,
        condition: Option<Expr>,
        step: Vec<Stmt>,
        body: Box<Stmt>,
    },
    ForRange {
        variable: Name,
        from: Expr,
        to: Expr,
        inclusive: bool,
        body: Box<Stmt>,
    },
    ForEach {
        variable: Name,
        array: Expr,
        body: Box<Stmt>,
    },
    Switch(Box<Switch<Stmt>>),
    Return(Option<Expr>),
    Break,
    Continue,
    /// Unreadable, and already reported. It may have returned.
    Error,
}

/// A statement if its cases are statements, and an expression if they are expressions.
#[derive(Debug)]
pub struct Switch<Body> {
    pub keyword: Span,
    pub subject: Expr,
    pub cases: Vec<Case<Body>>,
    /// The `}` after the cases.
    pub end: Span,
}

#[derive(Debug)]
pub struct Case<Body> {
    pub pattern: Pattern,
    /// From `case` or `default` up to the arrow.
    pub head: Span,
    pub body: Body,
    pub span: Span,
}

#[derive(Debug)]
pub enum Pattern {
    /// `case 1, -2` or `case RED`
    Values(Vec<Expr>),
    /// `case Circle c`
    Type {
        ty: Type,
        name: Name,
    },
    Default,
}

#[derive(Debug)]
pub struct Lambda {
    pub parameters: Vec<LambdaParameter>,
    pub arrow: Span,
    pub body: LambdaBody,
}

#[derive(Debug)]
pub struct LambdaParameter {
    pub modifiers: Vec<Modifier>,
    /// All the parameters of a lambda have one, or none has.
    pub ty: Option<Type>,
    pub name: Name,
}

#[derive(Debug)]
pub enum LambdaBody {
    Value(Expr),
    /// An assignment, `++` or `--` without braces is a block of that one statement.
    Block(Block),
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    /// `-9223372036854775808` is one literal; any other minus sign is an operator.
    Int(i64),
    Double(f64),
    Bool(bool),
    /// With its escapes decoded.
    String(String),
    This,
    /// Anywhere that an expression can stand; only `super.x`, `super.f(…)` and `super(…)` are valid.
    Super,
    /// A variable, a class before `.`, or a predeclared name such as `null`.
    Name(Name),
    Parenthesized(Box<Expr>),
    Array(Vec<Expr>),
    Unary {
        op: UnaryOp,
        operand: Box<Expr>,
    },
    Binary {
        op: BinaryOp,
        op_span: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `condition ? then : otherwise`
    Choice {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// `value!!`
    Unwrap(Box<Expr>),
    /// `object.name`, or `object?.name` if guarded.
    Member {
        object: Box<Expr>,
        guarded: bool,
        name: Name,
    },
    /// `bracket` is the offset of `[`.
    Index {
        target: Box<Expr>,
        bracket: u32,
        index: Box<Expr>,
    },
    /// `name(…)`, `receiver.name(…)` or `receiver?.name(…)`. `super(…)` is `super.constructor(…)`, with the name at
    /// the span of `super`.
    Call {
        receiver: Option<Box<Expr>>,
        guarded: bool,
        name: Name,
        arguments: Vec<Expr>,
    },
    /// `new C` has no arguments; `new C()` has an empty list.
    New {
        class: Name,
        /// `new C` has none; `new C<>` has an empty list.
        type_arguments: Option<Vec<Type>>,
        arguments: Option<Vec<Expr>>,
    },
    /// `new int[n][m][]` has two sizes, and `int[]` for its cell.
    NewArray {
        cell: Box<Type>,
        sizes: Vec<Expr>,
    },
    /// Any of the three spellings.
    Cast {
        value: Box<Expr>,
        ty: Box<Type>,
    },
    InstanceOf {
        value: Box<Expr>,
        ty: Box<Type>,
    },
    Lambda(Box<Lambda>),
    Switch(Box<Switch<Expr>>),
    /// Missing or unreadable, and already reported.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    BitAnd,
    BitXor,
    BitOr,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    StructurallyEqual,
    StructurallyNotEqual,
    And,
    Or,
    /// `?:`
    OrElse,
}

impl Item {
    /// `main { }`, for a file that has none and is checked all the same.
    pub fn empty_main(span: Span) -> Self {
        let main = Function {
            modifiers: vec![],
            name: Name { text: "main".into(), span },
            type_parameters: vec![],
            parameters: vec![],
            result: None,
            body: Some(Block { statements: vec![], span }),
            span,
        };
        Self::Main(main)
    }
}

impl Expr {
    pub fn without_parentheses(&self) -> &Expr {
        let mut expr = self;
        while let ExprKind::Parenthesized(inner) = &expr.kind {
            expr = inner;
        }
        expr
    }
}
