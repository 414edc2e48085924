//! A type is a small value that is copied and compared in constant time. One that is part of another is interned.

use std::cell::RefCell;
use std::rc::Rc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use super::{ClassId, Table, TypeParameterId};

/// The types that are names and not keywords, so that a class may take their name.
pub const PREDECLARED_TYPES: [(&str, Type); 3] =
    [("string", Type::String), ("double", Type::Double), ("float", Type::Double)];

/// Equal types have equal ids.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TypeId(u32);
entity_impl!(TypeId, "type");

/// Type arguments, or type parameters. Equal lists have equal ids; [`Table::types`] gives their contents.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct TypeList(u32);
entity_impl!(TypeList, "list");

impl TypeList {
    pub const EMPTY: Self = Self(0);

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Bool,
    Double,
    String,
    /// A class or an interface, with its type arguments.
    Class(ClassId, TypeList),
    Parameter(TypeParameterId),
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
    Class(ClassId, TypeList),
    Parameter(TypeParameterId),
    Array(TypeId),
}

impl Type {
    /// The type of a class that has no type parameters.
    pub const fn of_class(class: ClassId) -> Type {
        Type::Class(class, TypeList::EMPTY)
    }

    /// The class or interface, if this is one without `?`.
    pub fn class(self) -> Option<ClassId> {
        if let Type::Class(class, _) = self { Some(class) } else { None }
    }

    /// This type without its outer `?`.
    pub fn plain(self) -> Type {
        let Type::Nullable(plain) = self else { return self };
        match plain {
            Plain::Int => Type::Int,
            Plain::Bool => Type::Bool,
            Plain::Double => Type::Double,
            Plain::String => Type::String,
            Plain::Class(class, arguments) => Type::Class(class, arguments),
            Plain::Parameter(parameter) => Type::Parameter(parameter),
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
            Type::Class(class, arguments) => Plain::Class(class, arguments),
            Type::Parameter(parameter) => Plain::Parameter(parameter),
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
        matches!(self, Type::Class(..) | Type::Array(_) | Type::String)
    }
}

/// What is known of an interned type or list without a walk over it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Summary {
    pub has_parameters: bool,
    /// How many type arguments it takes to spell it, at all depths.
    pub arguments: u32,
}

type SummarisedList = (Rc<[Type]>, Summary);

/// Making a type changes no other, so it needs only a shared reference.
#[derive(Debug)]
pub(super) struct Interner {
    types: RefCell<PrimaryMap<TypeId, (Type, Summary)>>,
    ids: RefCell<FxHashMap<Type, TypeId>>,
    lists: RefCell<PrimaryMap<TypeList, SummarisedList>>,
    list_ids: RefCell<FxHashMap<Rc<[Type]>, TypeList>>,
}

impl Default for Interner {
    fn default() -> Self {
        let lists = RefCell::new([(Rc::default(), Summary::default())].into_iter().collect());
        Self { types: RefCell::default(), ids: RefCell::default(), lists, list_ids: RefCell::default() }
    }
}

impl Interner {
    fn intern(&self, ty: Type) -> TypeId {
        *self.ids.borrow_mut().entry(ty).or_insert_with(|| {
            let summary = self.summary(ty);
            self.types.borrow_mut().push((ty, summary))
        })
    }

    fn intern_list(&self, types: &[Type]) -> TypeList {
        if types.is_empty() {
            return TypeList::EMPTY;
        }
        if let Some(&list) = self.list_ids.borrow().get(types) {
            return list;
        }
        let summary = types.iter().map(|&ty| self.summary(ty)).fold(Summary::default(), |all, one| Summary {
            has_parameters: all.has_parameters || one.has_parameters,
            arguments: all.arguments.saturating_add(one.arguments).saturating_add(1),
        });
        let types: Rc<[Type]> = types.into();
        let list = self.lists.borrow_mut().push((types.clone(), summary));
        self.list_ids.borrow_mut().insert(types, list);
        list
    }

    pub fn get(&self, id: TypeId) -> Type {
        self.types.borrow()[id].0
    }

    pub fn summary(&self, ty: Type) -> Summary {
        match ty.plain() {
            Type::Parameter(_) => Summary { has_parameters: true, arguments: 0 },
            Type::Class(_, arguments) => self.lists.borrow()[arguments].1,
            Type::Array(cell) => self.types.borrow()[cell].1,
            _ => Summary::default(),
        }
    }
}

impl Table {
    pub fn list_of(&self, types: &[Type]) -> TypeList {
        self.interner.intern_list(types)
    }

    pub fn types(&self, list: TypeList) -> Rc<[Type]> {
        self.interner.lists.borrow()[list].0.clone()
    }

    pub fn array_of(&self, cell: Type) -> Type {
        if cell.is_error() { cell } else { Type::Array(self.interner.intern(cell)) }
    }

    /// The type of the cells, if `array` is an array without `?`.
    pub fn cell_of(&self, array: Type) -> Option<Type> {
        let Type::Array(cell) = array else { return None };
        Some(self.interner.get(cell))
    }
}
