//! What a program declares, as seen from outside: names, types and modifiers, but no code.

use cranelift_entity::entity_impl;

use super::{Builtin, Type};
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
    pub has_unknown_ancestor: bool,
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
    pub parameters: Vec<LocalId>,
    pub result: Type,
    /// The nearest inherited method that this one replaces. A constructor overrides like any other method.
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
    pub function: FunctionId,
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
