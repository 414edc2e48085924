//! Classes at run time: what an object is an instance of, and which method a call runs.
//!
//! It goes by the declarations alone, and not by the tables of dispatch that the checker makes for the back end.

use std::iter::successors;
use std::rc::Rc;

use super::value::{Closure, Object, Value};
use super::{Flow, Machine, Outcome};
use crate::types::{AttributeId, ClassId, FunctionId, LocalId, Type, TypeList, Visibility};

impl Machine<'_> {
    /// A type of the running code, with the type arguments of its call.
    pub(super) fn actual(&self, ty: Type) -> Type {
        self.program.table.substitute(ty, self.frame.type_arguments)
    }

    pub(super) fn new_object(&mut self, ty: Type, closure: Option<Rc<Closure>>) -> Value {
        self.objects.push(Object { ty, closure, attributes: Default::default() });
        Value::Object(self.objects.len() - 1)
    }

    /// That of a lambda is its interface. An array does not know its own.
    pub(super) fn type_of(&self, value: &Value) -> Option<Type> {
        Some(match *value {
            Value::Int(_) => Type::Int,
            Value::Bool(_) => Type::Bool,
            Value::Double(_) => Type::Double,
            Value::String(_) => Type::String,
            Value::Enum(value) => Type::of_class(self.program.table.globals[value].class?),
            Value::Object(object) => self.objects[object].ty,
            Value::Null | Value::Array(_) => return None,
        })
    }

    pub(super) fn class_of(&self, object: &Value) -> ClassId {
        self.type_of(object).and_then(Type::class).expect("it is an object")
    }

    pub(super) fn closure_of(&self, value: &Value) -> Option<Rc<Closure>> {
        if let &Value::Object(object) = value { self.objects[object].closure.clone() } else { None }
    }

    pub(super) fn class_name(&self, object: &Value) -> String {
        match self.closure_of(object) {
            Some(_) => "<lambda>".into(),
            None => self.program.table.type_name(self.type_of(object).expect("it is an object")),
        }
    }

    /// A type, then its ancestor classes.
    fn lineage(&self, ty: Type) -> Vec<Type> {
        successors(Some(ty), |&ty| self.program.table.parent_of(ty)).collect()
    }

    /// Those, and then all their interfaces.
    fn supertypes(&self, ty: Type) -> Vec<Type> {
        let (table, mut found, mut next) = (&self.program.table, self.lineage(ty), 0);
        while let Some(&Type::Class(class, arguments)) = found.get(next) {
            for &listed in &table.classes[class].listed_interfaces {
                let interface = table.substitute(listed, arguments);
                found.extend((!found.contains(&interface)).then_some(interface));
            }
            next += 1;
        }
        found
    }

    /// The attributes of an object, inherited ones first.
    pub(super) fn layout(&self, ty: Type) -> Vec<AttributeId> {
        let classes = self.lineage(ty).into_iter().rev().filter_map(Type::class);
        classes.flat_map(|class| &self.program.table.classes[class].attributes).copied().collect()
    }

    pub(super) fn is_instance(&self, value: &Value, ty: Type) -> bool {
        self.type_of(value).is_some_and(|own| self.is_below(own, self.actual(ty).plain()))
    }

    pub(super) fn is_below(&self, ty: Type, other: Type) -> bool {
        ty == other || self.supertypes(ty).contains(&other)
    }

    /// The type arguments that `ty` gives to one of its supertypes.
    pub(super) fn arguments_for(&self, ty: Type, class: ClassId) -> Option<TypeList> {
        let arguments =
            |it| if let Type::Class(own, arguments) = it { (own == class).then_some(arguments) } else { None };
        self.supertypes(ty).into_iter().find_map(arguments)
    }

    /// All the type arguments of a method on a receiver of this type, given its own.
    fn in_receiver(&self, receiver: Type, method: FunctionId, own: &[Type]) -> TypeList {
        let table = &self.program.table;
        let outer = table.functions[method].class.and_then(|class| self.arguments_for(receiver, class));
        table.list_of(&[&table.types(outer.expect("the receiver has the method")), own].concat())
    }

    /// The method that objects of `class` run for `called`. That of a lambda may have no body.
    fn version(&self, class: ClassId, called: FunctionId) -> FunctionId {
        let table = &self.program.table;
        let (declared, receiver) = (&table.functions[called], table.own_type(class));
        let methods_of = |types: Vec<Type>| {
            let methods = types.into_iter().filter_map(Type::class).flat_map(|class| &table.classes[class].methods);
            methods.copied().filter(|&it| table.functions[it].name.text == declared.name.text).collect::<Vec<_>>()
        };
        let owner = |method: FunctionId| &table.classes[table.functions[method].class.expect("it is a method")];
        if !owner(called).is_interface() {
            let overrides = |&it: &_| successors(Some(it), |&it| table.functions[it].overrides).any(|it| it == called);
            return methods_of(self.lineage(receiver)).into_iter().find(overrides).expect("the class has the method");
        }
        let own = table.types(declared.type_parameters)[declared.outer_type_parameters..].to_vec();
        let signature = |method: FunctionId| {
            let function = &table.functions[method];
            let is_alike = table.types(function.type_parameters).len() == function.outer_type_parameters + own.len()
                && function.visibility == Visibility::Public
                && function.has_this;
            let arguments = is_alike.then(|| self.in_receiver(receiver, method, &own))?;
            Some(
                function
                    .parameters
                    .iter()
                    .map(|&it| table.substitute(table.locals[it].ty, arguments))
                    .collect::<Vec<_>>(),
            )
        };
        let mut candidates = methods_of(self.supertypes(receiver));
        candidates.retain(|&method| signature(method) == signature(called));
        let as_type = |method: FunctionId| table.own_type(table.functions[method].class.expect("it is a method"));
        let is_replaced = |method: FunctionId| {
            let class = table.functions[method].class.expect("it is a method");
            candidates.iter().any(|&other| other != method && self.arguments_for(as_type(other), class).is_some())
        };
        let chosen = candidates.iter().find(|&&method| !owner(method).is_interface() || !is_replaced(method));
        *chosen.expect("it is its own candidate")
    }

    /// Runs the version of `method` that `this` has.
    pub(super) fn dispatch(
        &mut self,
        method: FunctionId,
        own_type_arguments: &[Type],
        this: Value,
        values: Vec<Value>,
        at: u32,
    ) -> Outcome<Value> {
        let (table, receiver) = (&self.program.table, self.type_of(&this).expect("an array has no methods"));
        let key = (self.class_of(&this), method);
        let version = self.versions.get(&key).copied().unwrap_or_else(|| self.version(key.0, method));
        self.versions.insert(key, version);
        match self.closure_of(&this).filter(|_| table.functions[version].is_abstract) {
            Some(closure) => self.invoke_with(
                closure.function,
                closure.type_arguments,
                closure.this.clone(),
                &closure.captures,
                values,
                at,
            ),
            None if table.functions[version].type_parameters.is_empty() => {
                self.invoke(version, TypeList::EMPTY, this, values, at)
            }
            None => self.invoke(version, self.in_receiver(receiver, version, own_type_arguments), this, values, at),
        }
    }

    /// Calls a method that is not generic, of one of the library's types, if `this` is of that type.
    pub(super) fn call_named(
        &mut self,
        class: Option<ClassId>,
        name: &str,
        this: &Value,
        values: Vec<Value>,
        at: u32,
    ) -> Outcome<Option<Value>> {
        let table = &self.program.table;
        let Some(class) = class.filter(|&it| self.type_of(this).is_some_and(|ty| self.arguments_for(ty, it).is_some()))
        else {
            return Ok(None);
        };
        let method = table.classes[class].methods.iter().find(|&&it| table.functions[it].name.text == name);
        self.dispatch(*method.expect("the library declares it"), &[], this.clone(), values, at).map(Some)
    }

    pub(super) fn invoke(
        &mut self,
        function: FunctionId,
        type_arguments: TypeList,
        this: Value,
        values: Vec<Value>,
        at: u32,
    ) -> Outcome<Value> {
        self.invoke_with(function, type_arguments, this, &[], values, at)
    }

    fn invoke_with(
        &mut self,
        function: FunctionId,
        type_arguments: TypeList,
        this: Value,
        captures: &[(LocalId, Value)],
        values: Vec<Value>,
        at: u32,
    ) -> Outcome<Value> {
        let program = self.program;
        self.in_frame(this, type_arguments, at, |machine| {
            let parameters = program.table.functions[function].parameters.iter().copied().zip(values);
            machine.frame.locals.extend(parameters.chain(captures.iter().cloned()));
            Ok(match machine.block(program.bodies.get(&function).expect("no abstract method is called"))? {
                Flow::Return(value) => value,
                _ => Value::Null,
            })
        })
    }
}
