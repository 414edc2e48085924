//! What a member's name means in a class, and who may use it.
//!
//! No class has a table of what it inherits, and no lookup climbs through its parents. Classes are numbered in
//! preorder, so a declaration holds for a range of numbers, and each name keeps the points where its meaning changes.

use std::collections::BTreeMap;
use std::rc::Rc;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Class, ClassId, Field, FunctionId, Symbol, Table, Type, TypeList, Visibility};
use crate::source::Span;

pub const CONSTRUCTOR: &str = "constructor";

/// A value that a class sets for itself and its subclasses.
#[derive(Debug)]
struct Inherited<T>(BTreeMap<u32, Option<T>>);

impl<T> Default for Inherited<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T: Clone> Inherited<T> {
    fn get(&self, class: &Class) -> Option<&T> {
        self.0.range(..=class.number).next_back()?.1.as_ref()
    }

    /// A class must set its value before its subclasses do.
    fn set(&mut self, class: &Class, value: T) {
        let outer = self.get(class).cloned();
        self.0.entry(class.last_descendant + 1).or_insert(outer);
        self.0.insert(class.number, Some(value));
    }
}

/// The functions of one name in one block, or the constructors of one class.
#[derive(Debug, Default)]
pub struct Overloads {
    pub all: Vec<FunctionId>,
    pub by_parameters: FxHashMap<Vec<Type>, FunctionId>,
}

impl Overloads {
    pub fn only(&self, is_kept: impl Fn(FunctionId) -> bool) -> Self {
        let by_parameters = self.by_parameters.iter().filter(|&(_, &function)| is_kept(function));
        Self {
            all: self.all.iter().copied().filter(|&function| is_kept(function)).collect(),
            by_parameters: by_parameters.map(|(parameters, &function)| (parameters.clone(), function)).collect(),
        }
    }
}

/// Among the methods of one name, those that take one another's place in subclasses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(usize);

/// The methods of one name, in all classes.
#[derive(Debug, Default)]
struct Methods {
    /// The latest of the overloads that a class has, as an index into `overloads`.
    latest: Inherited<usize>,
    /// A slot, and the overload that the same class had before.
    overloads: Vec<(Slot, Option<usize>)>,
    /// The nearest method in each slot.
    slots: Vec<Inherited<FunctionId>>,
    by_parameters: FxHashMap<Vec<Type>, Slot>,
    /// Whether any has type parameters, its own or its class's. Then `by_parameters` does not tell all.
    is_generic: bool,
}

/// The nearest declaration of an attribute's name, which may only repeat an inherited `field`.
#[derive(Clone, Copy, Debug)]
pub struct FieldDeclaration {
    pub field: Field,
    pub class: ClassId,
    pub span: Span,
}

#[derive(Debug, Default)]
pub(super) struct Members {
    fields: FxHashMap<SmolStr, Inherited<FieldDeclaration>>,
    methods: FxHashMap<SmolStr, Methods>,
    constructors: Inherited<Rc<Overloads>>,
    /// That of each method in the class that declares it.
    declared_slots: SecondaryMap<FunctionId, Option<Slot>>,
    /// For each class or interface, that of each method of its interfaces.
    implementations: FxHashMap<(ClassId, FunctionId), Slot>,
}

impl Table {
    pub fn add_field(&mut self, name: SmolStr, declaration: FieldDeclaration) {
        self.members.fields.entry(name).or_default().set(&self.classes[declaration.class], declaration);
    }

    /// Makes `method` a member of `class`: in the place of `replaced`, or else as one more overload.
    pub fn add_method(&mut self, class: ClassId, method: FunctionId, replaced: Option<Slot>) -> Slot {
        let parameters = self.parameter_types(method).collect();
        let methods = self.members.methods.entry(self.functions[method].name.text.clone()).or_default();
        methods.is_generic |= !self.functions[method].type_parameters.is_empty();
        let slot = replaced.unwrap_or_else(|| {
            *methods.by_parameters.entry(parameters).or_insert_with(|| {
                methods.slots.push(Inherited::default());
                Slot(methods.slots.len() - 1)
            })
        });
        let declared = &self.classes[class];
        if methods.slots[slot.0].get(declared).is_none() {
            methods.overloads.push((slot, methods.latest.get(declared).copied()));
            methods.latest.set(declared, methods.overloads.len() - 1);
        }
        methods.slots[slot.0].set(declared, method);
        if self.functions[method].class == Some(class) {
            self.members.declared_slots[method] = Some(slot);
        }
        slot
    }

    pub(super) fn has_generic_method(&self, name: &str) -> bool {
        self.members.methods.get(name).is_some_and(|methods| methods.is_generic)
    }

    /// Whether a method is a member of its class, as one that is declared twice is not.
    pub fn is_entered(&self, method: FunctionId) -> bool {
        self.members.declared_slots[method].is_some()
    }

    /// Notes that the method in `slot` answers for a method of an interface of `class`.
    pub fn set_implementation(&mut self, class: ClassId, of: FunctionId, slot: Slot) {
        self.members.implementations.insert((class, of), slot);
    }

    pub fn implementation_slot(&self, class: ClassId, of: FunctionId) -> Option<Slot> {
        self.members.implementations.get(&(class, of)).copied()
    }

    /// Each method of an interface, with one that some class or interface has for it. Pairs may be repeated.
    pub fn implementations(&self) -> impl Iterator<Item = (FunctionId, FunctionId)> {
        let all = self.members.implementations.iter();
        all.filter_map(|(&(class, of), &slot)| Some((of, self.method_in(class, &self.functions[of].name.text, slot)?)))
    }

    pub fn method_in(&self, class: ClassId, name: &str, slot: Slot) -> Option<FunctionId> {
        self.members.methods.get(name)?.slots[slot.0].get(&self.classes[class]).copied()
    }

    /// What an object whose type is exactly `receiver` runs for a call of `method` with these type arguments: its own,
    /// an inherited or a default method, and the type arguments of that. An abstract class or an interface may give an
    /// abstract method; for a lambda of that interface, this means its code. A value that is no object gives none.
    pub fn dispatch(&self, receiver: Type, method: FunctionId, arguments: TypeList) -> Option<(FunctionId, TypeList)> {
        let (class, called) = (receiver.class()?, &self.functions[method]);
        let slot = match self.implementation_slot(class, method) {
            Some(slot) => slot,
            None if self.is_subclass(class, called.class?) => self.members.declared_slots[method]?,
            None => return None,
        };
        let is_private = called.visibility == Visibility::Private;
        let target = if is_private { method } else { self.method_in(class, &called.name.text, slot)? };
        Some((target, self.method_arguments(receiver, target, &self.types(arguments)[called.outer_type_parameters..])))
    }

    pub fn set_constructors(&mut self, class: ClassId, constructors: Overloads) {
        self.members.constructors.set(&self.classes[class], Rc::new(constructors));
    }

    pub fn field_declaration(&self, class: ClassId, name: &str) -> Option<FieldDeclaration> {
        self.members.fields.get(name)?.get(&self.classes[class]).copied()
    }

    /// The attribute that `name` means in `class`, accessible or not.
    pub fn field_named(&self, class: ClassId, name: &str) -> Option<Field> {
        self.field_declaration(class, name).map(|declaration| declaration.field)
    }

    /// The overloads of `name` in `class`, accessible or not: the nearest version of each, the last declared first.
    pub fn methods_named(&self, class: ClassId, name: &str) -> impl Iterator<Item = FunctionId> + use<'_> {
        self.slots_named(class, name).map(|(_, method)| method)
    }

    pub fn slots_named(&self, class: ClassId, name: &str) -> impl Iterator<Item = (Slot, FunctionId)> + use<'_> {
        let class = &self.classes[class];
        let methods = self.members.methods.get(name);
        let mut next = methods.and_then(|methods| methods.latest.get(class).copied());
        std::iter::from_fn(move || {
            let methods = methods?;
            let (slot, earlier) = methods.overloads[next?];
            next = earlier;
            Some((slot, *methods.slots[slot.0].get(class)?))
        })
    }

    /// The nearest method with exactly these parameter types, unless type parameters play a part in that.
    pub fn method_taking(&self, class: ClassId, name: &str, parameters: &[Type]) -> Option<(Slot, FunctionId)> {
        let methods = self.members.methods.get(name)?;
        let slot = *methods.by_parameters.get(parameters)?;
        Some((slot, *methods.slots[slot.0].get(&self.classes[class])?))
    }

    pub fn constructor_overloads(&self, class: ClassId) -> Option<&Rc<Overloads>> {
        self.members.constructors.get(&self.classes[class])
    }

    /// What `new` chooses from: the constructors of the nearest class that declares any.
    pub fn constructors(&self, class: ClassId) -> &[FunctionId] {
        self.constructor_overloads(class).map_or(&[], |overloads| &overloads.all)
    }

    /// The attributes and methods of `class`, static or not, that code in the class `from` may use, in no particular
    /// order. Arrays and strings have `length`, and strings the [`methods`](super::BuiltinRow::methods).
    pub fn accessible_members(&self, class: ClassId, from: Option<ClassId>) -> impl Iterator<Item = Symbol> {
        let fields = self.members.fields.keys().filter_map(move |name| self.field_named(class, name));
        let methods = self.members.methods.keys().flat_map(move |name| self.methods_named(class, name));
        let members = fields.map(Symbol::from).chain(methods.map(Symbol::Function));
        members.filter(move |&member| self.is_accessible(member, from))
    }

    /// Whether code in the class `from`, or outside all classes, may use `symbol`.
    pub fn is_accessible(&self, symbol: Symbol, from: Option<ClassId>) -> bool {
        match self.restriction(symbol) {
            None => true,
            Some((Visibility::Private, owner)) => from == Some(owner),
            Some((_, owner)) => {
                from.is_some_and(|from| self.is_subclass(from, owner) || self.classes[from].has_unknown_ancestor)
            }
        }
    }

    /// The visibility of a member that is not public, and the class that it is relative to.
    pub fn restriction(&self, symbol: Symbol) -> Option<(Visibility, ClassId)> {
        let (visibility, owner) = match symbol {
            Symbol::Attribute(attribute) => (self.attributes[attribute].visibility, self.attributes[attribute].class),
            Symbol::Global(global) => (self.globals[global].visibility, self.globals[global].class?),
            // An override does not take a protected method away from the class that introduced it.
            Symbol::Function(method) => {
                (self.functions[method].visibility, self.functions[self.functions[method].original].class?)
            }
            Symbol::Class(_) | Symbol::Local(_) | Symbol::TypeParameter(_) | Symbol::Builtin(_) => return None,
        };
        (visibility != Visibility::Public).then_some((visibility, owner))
    }

    pub fn field_type(&self, field: Field) -> Type {
        match field {
            Field::Attribute(attribute) => self.attributes[attribute].ty,
            Field::Global(global) => self.globals[global].ty,
        }
    }

    pub fn parameter_types(&self, function: FunctionId) -> impl ExactSizeIterator<Item = Type> {
        self.functions[function].parameters.iter().map(|&parameter| self.locals[parameter].ty)
    }
}
