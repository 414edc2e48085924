//! A type is a small value that is copied and compared in constant time. One that is part of another is interned.

use std::cell::RefCell;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use super::{ClassId, Table};

/// The types that are names and not keywords, so that a class may take their name.
pub const PREDECLARED_TYPES: [(&str, Type); 3] =
    [("string", Type::String), ("double", Type::Double), ("float", Type::Double)];

/// Equal types have equal ids.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TypeId(u32);
entity_impl!(TypeId, "type");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Bool,
    Double,
    String,
    Class(ClassId),
    /// See [`Table::array_of`] and [`Table::cell_of`].
    Array(TypeId),
    Nullable(Plain),
    /// Of the literal `null` alone.
    Null,
    Void,
    /// Of a mistake that was reported. It fits everything, so that no second message follows.
    Error,
}

/// The types that can take a `?`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Plain {
    Int,
    Bool,
    Double,
    String,
    Class(ClassId),
    Array(TypeId),
}

impl Type {
    /// This type without its outer `?`.
    pub fn plain(self) -> Type {
        let Type::Nullable(plain) = self else { return self };
        match plain {
            Plain::Int => Type::Int,
            Plain::Bool => Type::Bool,
            Plain::Double => Type::Double,
            Plain::String => Type::String,
            Plain::Class(class) => Type::Class(class),
            Plain::Array(cell) => Type::Array(cell),
        }
    }

    /// This type with a `?`, if it can take one.
    pub const fn nullable(self) -> Type {
        Type::Nullable(match self {
            Type::Int => Plain::Int,
            Type::Bool => Plain::Bool,
            Type::Double => Plain::Double,
            Type::String => Plain::String,
            Type::Class(class) => Plain::Class(class),
            Type::Array(cell) => Plain::Array(cell),
            Type::Nullable(_) | Type::Null | Type::Void | Type::Error => return self,
        })
    }

    pub fn is_nullable(self) -> bool {
        matches!(self, Type::Nullable(_))
    }

    pub fn is_array(self) -> bool {
        matches!(self, Type::Array(_))
    }

    pub fn is_error(self) -> bool {
        self == Type::Error
    }

    /// Whether this is one of the four types between which a cast converts.
    pub fn is_basic(self) -> bool {
        matches!(self, Type::Int | Type::Double | Type::Bool | Type::String)
    }

    pub fn is_number(self) -> bool {
        matches!(self, Type::Int | Type::Double)
    }

    /// Whether this is a plain class, array or string: one whose new cells hold null.
    pub fn is_reference(self) -> bool {
        matches!(self, Type::Class(_) | Type::Array(_) | Type::String)
    }
}

/// Making a type changes no other, so it needs only a shared reference.
#[derive(Debug, Default)]
pub(super) struct Interner {
    types: RefCell<PrimaryMap<TypeId, Type>>,
    ids: RefCell<FxHashMap<Type, TypeId>>,
}

impl Interner {
    fn intern(&self, ty: Type) -> TypeId {
        *self.ids.borrow_mut().entry(ty).or_insert_with(|| self.types.borrow_mut().push(ty))
    }

    pub fn get(&self, id: TypeId) -> Type {
        self.types.borrow()[id]
    }
}

impl Table {
    pub fn array_of(&self, cell: Type) -> Type {
        if cell.is_error() { cell } else { Type::Array(self.interner.intern(cell)) }
    }

    /// The type of the cells, if `array` is an array without `?`.
    pub fn cell_of(&self, array: Type) -> Option<Type> {
        let Type::Array(cell) = array else { return None };
        Some(self.interner.get(cell))
    }
}
