//! As much of a type as decides how a value is held in C.

use super::{ClassId, Program, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Int,
    Bool,
    Double,
    /// A string of at most one character, held as its code point.
    Character,
    String,
    Object(ClassId),
    /// An object that is held and copied whole, outside the heap.
    Value(ClassId),
    /// With the variable that stands for the cells of all arrays of this type.
    Array(VarId),
    /// Of the literal `null` alone.
    Null,
    Void,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty {
    pub kind: Kind,
    pub nullable: bool,
}

impl Kind {
    pub fn is_reference(self) -> bool {
        matches!(self, Self::String | Self::Object(_) | Self::Array(_))
    }

    /// Whether it needs a flag beside it to be null.
    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Int | Self::Bool | Self::Double)
    }

    pub const fn plain(self) -> Ty {
        Ty { kind: self, nullable: false }
    }

    pub const fn or_null(self) -> Ty {
        Ty { kind: self, nullable: true }
    }
}

impl Ty {
    pub const INT: Self = Kind::Int.plain();
    pub const BOOL: Self = Kind::Bool.plain();
    pub const DOUBLE: Self = Kind::Double.plain();
    pub const CHARACTER: Self = Kind::Character.plain();
    pub const STRING: Self = Kind::String.plain();
    pub const NULL: Self = Kind::Null.or_null();
    pub const VOID: Self = Kind::Void.plain();

    pub fn has_flag(self) -> bool {
        self.nullable && self.kind.is_scalar()
    }
}

impl Program {
    /// Whether a value of one kind can stand for one of the other as it is.
    pub fn kind_fits(&self, found: Kind, wanted: Kind) -> bool {
        match (found, wanted) {
            (Kind::Object(class), Kind::Object(ancestor)) => self.is_subclass(class, ancestor),
            _ => found == wanted || found == Kind::Null,
        }
    }

    /// Whether the collector must see a variable of this kind while it is in use.
    pub fn needs_root(&self, kind: Kind) -> bool {
        match kind {
            Kind::Value(class) => self.attributes_of(class).any(|it| self.variables[it].ty.kind.is_reference()),
            _ => kind.is_reference(),
        }
    }

    /// About how many words a value takes.
    pub fn words(&self, ty: Ty) -> usize {
        match ty.kind {
            Kind::Value(class) => {
                1 + self.attributes_of(class).map(|it| self.words(self.variables[it].ty)).sum::<usize>()
            }
            _ => 1 + usize::from(ty.has_flag()),
        }
    }
}
