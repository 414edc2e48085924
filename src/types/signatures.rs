//! Comparing the signatures of methods, which may come from classes with different type parameters.

use super::{ClassId, FunctionId, Slot, Table, Type, TypeList};

/// The one method that a lambda of some interface type gives a body, in the terms of that type.
pub struct LambdaMethod {
    pub function: FunctionId,
    pub type_arguments: TypeList,
    pub parameters: Vec<Type>,
    pub result: Type,
}

impl Table {
    /// Nothing unless `ty` is an interface with exactly one method without a body, which is not generic.
    pub fn lambda_method(&self, ty: Type) -> Option<LambdaMethod> {
        let [function] = self.classes[ty.class()?].abstract_methods[..] else { return None };
        let type_arguments = self.method_arguments(ty, function, &[]);
        self.own_type_parameters(function).is_empty().then(|| LambdaMethod {
            function,
            type_arguments,
            parameters: self.parameter_types(function).map(|it| self.substitute(it, type_arguments)).collect(),
            result: self.substitute(self.functions[function].result, type_arguments),
        })
    }

    /// Type arguments for two methods of `class`, which put both in the terms of that class and of the first method.
    pub fn side_by_side(&self, class: ClassId, first: FunctionId, second: FunctionId) -> [TypeList; 2] {
        if [first, second].iter().all(|&it| self.functions[it].type_parameters.is_empty()) {
            return [TypeList::EMPTY; 2];
        }
        let shared: Vec<Type> = self.own_type_parameters(first).into_iter().map(Type::Parameter).collect();
        [first, second].map(|method| {
            let own = if self.own_type_parameters(method).len() == shared.len() { &shared[..] } else { &[] };
            self.method_arguments(self.own_type(class), method, own)
        })
    }

    /// Whether two methods take the same parameter types, as `class` has them.
    pub fn have_same_parameters(&self, class: ClassId, first: FunctionId, second: FunctionId) -> bool {
        let [ours, theirs] = self.side_by_side(class, first, second);
        self.parameters_with(first, ours).eq(self.parameters_with(second, theirs))
    }

    fn parameters_with(&self, function: FunctionId, arguments: TypeList) -> impl Iterator<Item = Type> {
        self.parameter_types(function).map(move |ty| self.substitute(ty, arguments))
    }

    /// The bounds of a function's own type parameters.
    pub fn own_bounds(&self, function: FunctionId, arguments: TypeList) -> Vec<Option<Type>> {
        let bound = |parameter| Some(self.substitute(self.type_parameters[parameter].bound?, arguments));
        self.own_type_parameters(function).into_iter().map(bound).collect()
    }

    /// Whether two functions of one block differ in no more than the names of their type parameters.
    pub fn is_same_generic_function(&self, first: FunctionId, second: FunctionId) -> bool {
        let shared = self.functions[first].type_parameters;
        self.own_bounds(first, shared) == self.own_bounds(second, shared)
            && self.parameter_types(first).eq(self.parameters_with(second, shared))
    }

    /// The methods of `class` that have the name and the `parameters` of a new one. Type arguments can make it several.
    pub fn methods_like(&self, class: ClassId, method: FunctionId, parameters: &[Type]) -> Vec<(Slot, FunctionId)> {
        let name = &self.functions[method].name.text;
        if self.functions[method].type_parameters.is_empty() && !self.has_generic_method(name) {
            return self.method_taking(class, name, parameters).into_iter().collect();
        }
        let mut same: Vec<_> =
            self.slots_named(class, name).filter(|it| self.have_same_parameters(class, method, it.1)).collect();
        same.sort_by_key(|&(_, it)| self.functions[it].class != Some(class));
        same
    }
}
