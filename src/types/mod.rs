//! Types, and the table of declarations that gives them their meaning. Nothing here knows of statements or expressions.

mod builtins;
mod coverage;
mod declarations;
mod enums;
mod generics;
mod hierarchy;
mod library;
mod members;
pub mod pattern;
mod signatures;
mod spelling;
mod subtyping;
mod top_level;
mod ty;

use cranelift_entity::PrimaryMap;

use crate::source::Sources;

pub use builtins::{BUILTINS, Builtin, BuiltinRow, PRIMITIVES};
pub use declarations::{
    Attribute, AttributeId, Class, ClassId, ClassKind, Field, Function, FunctionId, Global, GlobalId, KnownInterfaces,
    Local, LocalId, Symbol, TypeParameter, TypeParameterId, Visibility,
};
pub use generics::MOST_TYPE_ARGUMENTS;
pub use members::{CONSTRUCTOR, FieldDeclaration, Overloads, Slot};
pub use subtyping::Fit;
pub use top_level::{Declared, Namespace};
pub use ty::{PREDECLARED_TYPES, Plain, Type, TypeId, TypeList};

/// All that one program declares, and the types that are made of it. The checker fills it in.
#[derive(Debug, Default)]
pub struct Table {
    /// The files that its spans lie in.
    pub sources: Sources,
    pub top_level: top_level::TopLevel,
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
    pub fn new(sources: Sources, strict: bool) -> Self {
        Self { sources, strict, ..Self::default() }
    }

    /// Whether the code at `offset` must prove that what it reads is set. The library answers for that itself, so
    /// that it can keep spare cells in an array of any type.
    pub fn is_strict_at(&self, offset: u32) -> bool {
        self.strict && !self.sources.is_library(offset)
    }
}
