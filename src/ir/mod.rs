//! The intermediate representation: structured statements over shallow expressions, with the order of evaluation,
//! every run-time check and every dispatch spelled out. `lower` makes it, `optimize` rewrites it and `emit` prints it.
//!
//! Until the last pass tidies it, an operation that [acts](Effect::Acts) is the whole value of its statement, and is
//! stored in nothing but a variable. All other operands can then be evaluated in any order, as C may do.

mod expr;
mod stmt;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::source::Span;
pub use crate::typed::{ArithmeticOp, CompareOp};
pub use crate::types::{ClassId, FunctionId};
pub use expr::{Effect, Expr, MathFunction, Op, Primitive, Sink};
pub use stmt::{Block, Stmt, StmtKind, for_each_expr, for_each_expr_mut, for_each_stmt, rewrite_blocks};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarId(u32);
entity_impl!(VarId, "variable");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StringId(u32);
entity_impl!(StringId, "string");

#[derive(Debug)]
pub struct Program {
    pub classes: PrimaryMap<ClassId, Class>,
    pub functions: PrimaryMap<FunctionId, Function>,
    /// Every place that can hold a value, other than a cell. The first `global_count` were declared as globals.
    pub variables: PrimaryMap<VarId, Variable>,
    pub global_count: usize,
    pub strings: PrimaryMap<StringId, SmolStr>,
    /// For each method that overrides none but is overridden, all that override it, by the number of their class.
    pub overriders: FxHashMap<FunctionId, Vec<FunctionId>>,
    /// The initial values of the globals, then `main`. Nothing calls it.
    pub entry: FunctionId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Int,
    Bool,
    Double,
}

/// What the cells of an array hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    Plain(Scalar),
    Optional(Scalar),
    /// A reference to an array of plain cells.
    Row(Scalar),
    Reference,
}

/// As much of a type as decides its form in C. Whether it can be null is a property of each [`Variable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ty {
    Scalar(Scalar),
    String,
    Object(ClassId),
    /// An object that is held and copied whole, outside the heap.
    Value(ClassId),
    Array(Cell),
    /// A reference to anything: the type of the literal `null`.
    Any,
    Void,
}

#[derive(Debug)]
pub struct Class {
    pub name: SmolStr,
    pub parent: Option<ClassId>,
    /// The nearest ancestor that has attributes.
    pub inherited: Option<ClassId>,
    pub attributes: Vec<VarId>,
    pub methods: Vec<FunctionId>,
    /// Its subclasses are numbered `number + 1..=last_descendant`.
    pub number: u32,
    pub last_descendant: u32,
    /// Whether code that can run makes an object of exactly this class.
    pub is_instantiated: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    Main,
    /// A `fun` or a static method.
    Plain,
    /// Its first parameter is `this`.
    Method,
    /// Allocates an object, gives it its initial values and calls one constructor, or none.
    New,
    /// Gives `this` the initial values of one class and its ancestors.
    Init,
    /// Computes the default value of a parameter.
    Default,
}

#[derive(Debug)]
pub struct Function {
    pub name: SmolStr,
    pub kind: FunctionKind,
    pub class: Option<ClassId>,
    pub parameters: Vec<VarId>,
    /// A method has the result type of its `original`, so that they fit one slot of a vtable.
    pub result: Option<VarId>,
    pub overrides: Option<FunctionId>,
    /// Where following `overrides` ends.
    pub original: FunctionId,
    /// Whether its `original` has a slot in the vtables.
    pub is_virtual: bool,
    /// Absent if it is abstract or can never run.
    pub body: Option<Block>,
    /// How many references it shows to the collector.
    pub root_count: u32,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Parameter,
    Local,
    /// Lives within one statement of the source. If it is declared with a value, it is never assigned.
    Temporary,
    /// With the class of a static attribute.
    Global(Option<ClassId>),
    Attribute(ClassId),
    Result,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: SmolStr,
    pub storage: Storage,
    pub ty: Ty,
    /// Whether it may be null when it is read. If so, a scalar carries a flag.
    pub nullable: bool,
    /// In a strict program, whether its type has no `?`.
    pub must_be_set: bool,
    /// The literal that a global holds whenever it is read.
    pub constant: Option<Op>,
    pub span: Span,
}

impl Ty {
    pub const INT: Self = Self::Scalar(Scalar::Int);
    pub const BOOL: Self = Self::Scalar(Scalar::Bool);
    pub const DOUBLE: Self = Self::Scalar(Scalar::Double);

    pub fn is_reference(self) -> bool {
        matches!(self, Self::String | Self::Object(_) | Self::Array(_) | Self::Any)
    }
}

impl Storage {
    /// Whether only one call of one function can see it.
    pub fn is_local(self) -> bool {
        matches!(self, Self::Parameter | Self::Local | Self::Temporary)
    }

    pub fn is_global(self) -> bool {
        matches!(self, Self::Global(_))
    }
}

impl Variable {
    /// One that the source does not name.
    pub fn unnamed(storage: Storage, ty: Ty, nullable: bool) -> Self {
        Self {
            name: SmolStr::default(),
            storage,
            ty,
            nullable,
            must_be_set: false,
            constant: None,
            span: Span::default(),
        }
    }
}

impl Function {
    pub fn this(&self) -> Option<VarId> {
        matches!(self.kind, FunctionKind::Method | FunctionKind::Init).then(|| self.parameters[0])
    }
}

impl Program {
    pub fn bodies(&self) -> impl Iterator<Item = (FunctionId, &Block)> {
        self.functions.iter().filter_map(|(id, function)| Some((id, function.body.as_ref()?)))
    }

    /// Lends each body in turn, which is missing from the program for the while.
    pub fn rewrite_bodies(&mut self, mut rewrite: impl FnMut(&mut Self, FunctionId, &mut Block)) {
        for id in self.functions.keys() {
            if let Some(mut body) = self.functions[id].body.take() {
                rewrite(self, id, &mut body);
                self.functions[id].body = Some(body);
            }
        }
    }

    /// The same for a rewrite that changes nothing else. `S` is room to work in, which one body leaves to the next.
    pub fn rewrite_bodies_apart<S: Default>(&mut self, rewrite: impl Fn(&Self, FunctionId, &mut Block, &mut S)) {
        let mut room = S::default();
        self.rewrite_bodies(|program, id, body| rewrite(program, id, body, &mut room));
    }

    /// Parents before their subclasses.
    pub fn classes_in_preorder(&self) -> Vec<ClassId> {
        let mut classes: Vec<ClassId> = self.classes.keys().collect();
        classes.sort_unstable_by_key(|&class| self.classes[class].number);
        classes
    }

    pub fn class_of(&self, method: FunctionId) -> &Class {
        &self.classes[self.functions[method].class.expect("a method has a class")]
    }

    /// What replaces `method` in the subclasses of `receiver`, which is a class that has it.
    pub fn overriders_below(&self, method: FunctionId, receiver: ClassId) -> &[FunctionId] {
        let Some(all) = self.overriders.get(&self.functions[method].original) else { return &[] };
        let after = |number: u32| all.partition_point(|&overrider| self.class_of(overrider).number <= number);
        &all[after(self.classes[receiver].number)..after(self.classes[receiver].last_descendant)]
    }

    pub fn read(&self, variable: VarId, span: Span) -> Expr {
        let Variable { ty, storage, nullable, .. } = self.variables[variable];
        let mut read = Expr::new(Op::Variable(variable), [], ty, span);
        read.effect = if storage.is_local() { Effect::None } else { Effect::Reads };
        read.non_null.set_if(!nullable);
        read
    }
}
