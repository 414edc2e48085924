//! What a program declares, as seen from outside: names, types and modifiers, but no code.

use std::rc::Rc;

use cranelift_entity::entity_impl;

use super::{Builtin, Type, TypeList};
use crate::source::{Name, Span};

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

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeParameterId(u32);
entity_impl!(TypeParameterId, "parameter");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Class(ClassId),
    Attribute(AttributeId),
    Global(GlobalId),
    Function(FunctionId),
    Local(LocalId),
    TypeParameter(TypeParameterId),
    Builtin(Builtin),
}

/// A variable that is not a local: what `e.name` can mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Field {
    Attribute(AttributeId),
    Global(GlobalId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    Class,
    /// It is abstract, and has neither a parent nor attributes.
    Interface,
    /// It is final, and meets the bound `Comparable` without implementing it.
    Enum,
}

#[derive(Debug)]
pub struct Class {
    pub name: Name,
    pub kind: ClassKind,
    /// Each is a [`Type::Parameter`]. All the types below, and those of its members, are in terms of these.
    pub type_parameters: TypeList,
    /// Never part of a cycle.
    pub parent: Option<ClassId>,
    pub parent_arguments: TypeList,
    /// The interfaces that its header lists.
    pub listed_interfaces: Vec<Type>,
    /// All that it implements or extends, through others too: each once, sorted by id, and never itself.
    pub interfaces: Rc<[(ClassId, TypeList)]>,
    /// Of an interface, its own and inherited methods that have no body, one for each signature.
    pub abstract_methods: Vec<FunctionId>,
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
    pub has_unknown_ancestor: bool,
    pub span: Span,
}

impl Class {
    pub fn is_interface(&self) -> bool {
        self.kind == ClassKind::Interface
    }

    pub fn is_enum(&self) -> bool {
        self.kind == ClassKind::Enum
    }
}

#[derive(Debug)]
pub struct TypeParameter {
    pub name: Name,
    /// Its place among all the type parameters in scope at its declaration, and so in a list of their arguments.
    pub index: usize,
    /// A class, an interface or another parameter. Never part of a cycle.
    pub bound: Option<Type>,
    /// The declaration that it belongs to.
    pub scope: Span,
}

/// The interfaces of the library that the language itself relies on, if the program has loaded them.
#[derive(Debug, Default)]
pub struct KnownInterfaces {
    pub comparable: Option<ClassId>,
    pub hashable: Option<ClassId>,
    pub iterable: Option<ClassId>,
    pub printable: Option<ClassId>,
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
}

/// A method, a `fun`, `main`, or the code of a lambda.
#[derive(Debug)]
pub struct Function {
    pub name: Name,
    /// The class of a method, static or not.
    pub class: Option<ClassId>,
    pub has_this: bool,
    pub is_abstract: bool,
    pub is_final: bool,
    pub visibility: Visibility,
    /// All that are in scope in it: first those of its class, or of the code around it, then its own.
    pub type_parameters: TypeList,
    /// How many of them are not its own. A static method has none of its class's.
    pub outer_type_parameters: usize,
    pub parameters: Vec<LocalId>,
    /// Its last parameter is an array that a call may give as separate values.
    pub is_variadic: bool,
    /// It has no class, and only its expression refers to it.
    pub is_lambda: bool,
    pub result: Type,
    /// The nearest method of an ancestor class that this one replaces. A constructor overrides like any other method.
    /// For the methods of interfaces, see [`Table::dispatch`](super::Table::dispatch).
    pub overrides: Option<FunctionId>,
    /// Where following `overrides` ends: itself if it overrides nothing.
    pub original: FunctionId,
    /// How many arguments a call must write. The other parameters have defaults.
    pub required: usize,
    /// For a function declared in a block, that block.
    pub scope: Option<Span>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Local {
    pub name: Name,
    pub ty: Type,
    pub is_final: bool,
    /// The variable of a case in an initial value or a default has none.
    pub function: Option<FunctionId>,
    /// Where its name means it, unless hidden.
    pub scope: Span,
}

impl From<Field> for Symbol {
    fn from(field: Field) -> Self {
        match field {
            Field::Attribute(attribute) => Symbol::Attribute(attribute),
            Field::Global(global) => Symbol::Global(global),
        }
    }
}
