//! Types, and the table of declarations that gives them their meaning. Nothing here knows of statements or expressions.

mod builtins;
mod declarations;
mod generics;
mod hierarchy;
mod members;
mod spelling;
mod subtyping;
mod ty;

use cranelift_entity::PrimaryMap;

pub use builtins::{BUILTINS, Builtin, BuiltinRow};
pub use declarations::{
    Attribute, AttributeId, Class, ClassId, ClassKind, Field, Function, FunctionId, Global, GlobalId, KnownInterfaces,
    Local, LocalId, Symbol, TypeParameter, TypeParameterId, Visibility,
};
pub use members::{CONSTRUCTOR, FieldDeclaration, Overloads, Slot};
pub use subtyping::Fit;
pub use ty::{PREDECLARED_TYPES, Plain, Type, TypeId, TypeList};

/// All that one program declares, and the types that are made of it. The checker fills it in.
#[derive(Debug, Default)]
pub struct Table {
    /// Whether a type without `?` excludes null.
    pub strict: bool,
    pub classes: PrimaryMap<ClassId, Class>,
    pub attributes: PrimaryMap<AttributeId, Attribute>,
    /// In source order, which is the order in which their initial values run.
    pub globals: PrimaryMap<GlobalId, Global>,
    pub functions: PrimaryMap<FunctionId, Function>,
    /// The locals and parameters of all functions.
    pub locals: PrimaryMap<LocalId, Local>,
    pub type_parameters: PrimaryMap<TypeParameterId, TypeParameter>,
    pub known: KnownInterfaces,
    pub main: Option<FunctionId>,
    members: members::Members,
    interner: ty::Interner,
}

impl Table {
    pub fn new(strict: bool) -> Self {
        Self { strict, ..Self::default() }
    }
}
