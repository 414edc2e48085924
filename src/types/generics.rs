//! Putting types in the place of type parameters.
//!
//! A generic declaration is kept once, in terms of its parameters. An instance of it is that declaration and a
//! [`TypeList`] with an argument for each parameter in scope there, the outermost first.

use super::{ClassId, Field, FunctionId, Table, Type, TypeList, TypeParameterId};
use crate::stack;

/// The most that one type may hold, at all depths. Inference can double the size of a type with each call.
pub const MOST_TYPE_ARGUMENTS: u32 = 200;

impl Table {
    pub fn is_too_large(&self, ty: Type) -> bool {
        self.interner.summary(ty).arguments > MOST_TYPE_ARGUMENTS
    }

    /// Whether a type parameter occurs in `ty`.
    pub fn has_parameters(&self, ty: Type) -> bool {
        self.interner.summary(ty).has_parameters
    }

    /// `ty`, which is written in some declaration, as it is in the instance that has these arguments.
    pub fn substitute(&self, ty: Type, arguments: TypeList) -> Type {
        if arguments.is_empty() || !self.has_parameters(ty) {
            return ty;
        }
        let arguments = self.types(arguments);
        self.replace_parameters(ty, &mut |parameter| {
            arguments.get(self.type_parameters[parameter].index).copied().unwrap_or(Type::Parameter(parameter))
        })
    }

    pub fn substitute_all(&self, list: TypeList, arguments: TypeList) -> TypeList {
        if list.is_empty() || arguments.is_empty() {
            return list;
        }
        self.list_of(&self.types(list).iter().map(|&ty| self.substitute(ty, arguments)).collect::<Vec<_>>())
    }

    /// A type with an `Error` anywhere in it is an `Error`.
    pub fn replace_parameters(&self, ty: Type, argument: &mut dyn FnMut(TypeParameterId) -> Type) -> Type {
        if !self.has_parameters(ty) {
            return ty;
        }
        stack::recurse(|| match ty {
            Type::Parameter(parameter) => argument(parameter),
            Type::Nullable(_) => self.replace_parameters(ty.plain(), argument).nullable(),
            Type::Array(cell) => self.array_of(self.replace_parameters(self.interner.get(cell), argument)),
            Type::Class(class, list) => {
                let types: Vec<Type> =
                    self.types(list).iter().map(|&ty| self.replace_parameters(ty, argument)).collect();
                self.instance(class, &types)
            }
            _ => ty,
        })
    }

    /// Each occurrence of a type parameter in `ty`.
    pub fn parameters_in(&self, ty: Type) -> Vec<TypeParameterId> {
        let mut found = vec![];
        self.replace_parameters(ty, &mut |parameter| {
            found.push(parameter);
            Type::Parameter(parameter)
        });
        found
    }

    pub fn instance(&self, class: ClassId, arguments: &[Type]) -> Type {
        if arguments.contains(&Type::Error) { Type::Error } else { Type::Class(class, self.list_of(arguments)) }
    }

    /// The type of `this` in a class.
    pub fn own_type(&self, class: ClassId) -> Type {
        Type::Class(class, self.classes[class].type_parameters)
    }

    /// The parent of a class type, with its arguments.
    pub fn parent_of(&self, ty: Type) -> Option<Type> {
        let Type::Class(class, arguments) = ty else { return None };
        let class = &self.classes[class];
        Some(Type::Class(class.parent?, self.substitute_all(class.parent_arguments, arguments)))
    }

    /// All the interfaces of a class type, with their arguments. An interface is not among its own.
    pub fn interfaces_of(&self, ty: Type) -> Vec<Type> {
        let Type::Class(class, arguments) = ty else { return vec![] };
        let interfaces = self.classes[class].interfaces.iter();
        interfaces.map(|&(interface, list)| Type::Class(interface, self.substitute_all(list, arguments))).collect()
    }

    /// The type whose members a value of type `ty` has: its bound if it is a parameter that has one, else itself.
    pub fn upper_bound(&self, mut ty: Type) -> Type {
        while let Type::Parameter(parameter) = ty
            && let Some(bound) = self.type_parameters[parameter].bound
        {
            ty = bound;
        }
        ty
    }

    /// The arguments that `ty` gives to `ancestor`, if that is its class, an ancestor or one of its interfaces.
    pub fn arguments_as(&self, ty: Type, ancestor: ClassId) -> Option<TypeList> {
        let mut ty = self.upper_bound(ty);
        let Type::Class(class, arguments) = ty else { return None };
        if !self.is_subclass(class, ancestor) {
            return Some(self.substitute_all(self.interface_arguments(class, ancestor)?, arguments));
        }
        if self.classes[ancestor].type_parameters.is_empty() {
            return Some(TypeList::EMPTY);
        }
        loop {
            match ty {
                Type::Class(class, arguments) if class == ancestor => return Some(arguments),
                _ => ty = self.parent_of(ty)?,
            }
        }
    }

    /// The type parameters that a function declares itself.
    pub fn own_type_parameters(&self, function: FunctionId) -> Vec<TypeParameterId> {
        let function = &self.functions[function];
        self.as_parameters(function.type_parameters).split_off(function.outer_type_parameters)
    }

    /// The parameters in a list of type parameters.
    pub fn as_parameters(&self, list: TypeList) -> Vec<TypeParameterId> {
        let parameter = |ty: &Type| if let Type::Parameter(parameter) = *ty { Some(parameter) } else { None };
        self.types(list).iter().filter_map(parameter).collect()
    }

    /// The type arguments of `method` on a `receiver`: those that this gives to the method's class, then `own`.
    pub fn method_arguments(&self, receiver: Type, method: FunctionId, own: &[Type]) -> TypeList {
        let method = &self.functions[method];
        let class = method.class.filter(|_| method.outer_type_parameters > 0);
        let outer = match class.map(|class| self.arguments_as(receiver, class)) {
            None => TypeList::EMPTY,
            Some(Some(arguments)) => arguments,
            // A value that is no object has `compareTo` alone, and compares with its like.
            Some(None) => self.list_of(&vec![receiver; method.outer_type_parameters]),
        };
        if own.is_empty() { outer } else { self.list_of(&[&self.types(outer), own].concat()) }
    }

    /// The type of an attribute, static or not, in an object of type `object`.
    pub fn field_type_in(&self, object: Type, field: Field) -> Type {
        let ty = self.field_type(field);
        match field {
            Field::Attribute(attribute) if self.has_parameters(ty) => self
                .arguments_as(object, self.attributes[attribute].class)
                .map_or(Type::Error, |arguments| self.substitute(ty, arguments)),
            _ => ty,
        }
    }
}
