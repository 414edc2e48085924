//! What an unknown name was probably meant to be. A search may look at the whole program.

use super::habits;
use crate::check::Checker;
use crate::check::body::access::Owner;
use crate::library::{self, Kind};
use crate::message::check::Advice;
use crate::source::{Name, Span};
use crate::spelling::{Nearest, is_slip, nearest};
use crate::types::{
    BuiltinRow, CONSTRUCTOR, ClassId, Field, Namespace, PREDECLARED_TYPES, Symbol, Type, TypeParameterId,
};

impl Checker<'_> {
    fn suggest<'n>(&self, name: &str, candidates: impl Iterator<Item = &'n str>) -> Option<Advice<'n>> {
        let Nearest { name: meant, is_alone } = nearest(name, candidates)?;
        let members =
            self.context.class.into_iter().flat_map(|class| self.table.accessible_members(class, Some(class)));
        let members = members.filter_map(|member| Some(self.table.declared_name(member)?.text.as_str()));
        let is_certain = is_slip(name, meant) && self.has_no_rival(name, meant, members);
        Some(Advice::Nearest { name: meant, is_alone, is_certain })
    }

    /// Whether none of `others` is near `name` too, and no word of the text that could not be read.
    fn has_no_rival<'t>(&'t self, name: &str, meant: &str, others: impl Iterator<Item = &'t str>) -> bool {
        let rivals = others.chain(self.unknown.skipped_words.iter().map(|word| word.as_str()));
        nearest(name, rivals.filter(|&rival| rival != meant)).is_none()
    }

    /// The top-level names of one kind that could stand for `written`, those of the whole library among them.
    fn top_level_names<'t, T>(&'t self, names: &'t Namespace<T>, kind: Kind, written: &Name) -> Vec<&'t str> {
        let mut all: Vec<&str> = self.table.visible(names, written.span.start).map(|(name, _)| name).collect();
        all.extend(library::public_names(kind).map(|name| name as &str));
        all.sort_unstable();
        all.dedup();
        all
    }

    fn class_names(&self, written: &Name) -> impl Iterator<Item = &str> {
        self.top_level_names(&self.table.top_level.classes, Kind::Class, written).into_iter()
    }

    pub(super) fn advise_on_type(&self, written: &Name) -> Option<Advice<'_>> {
        let name = written.text.as_str();
        let predeclared = PREDECLARED_TYPES.iter().map(|(name, _)| *name).chain(["int", "bool", "void"]);
        if let Some(instead) = self.instead_of_basic_type(written).or_else(|| self.instead_of_class(written)) {
            return Some(Advice::Habit(instead));
        }
        let parameters = self
            .table
            .as_parameters(self.type_parameters)
            .into_iter()
            .map(|it| self.table.type_parameters[it].name.text.as_str());
        let names = || self.class_names(written).chain(parameters).chain(predeclared);
        self.unknown.take_search().then(|| self.suggest(name, names()))?
    }

    pub(super) fn advise_on_class(&self, written: &Name) -> Option<Advice<'_>> {
        self.find_type(written)
            .map(|_| Advice::IsBuiltinType)
            .or_else(|| self.instead_of_class(written).map(Advice::Habit))
            .or_else(|| self.unknown.take_search().then(|| self.suggest(&written.text, self.class_names(written)))?)
    }

    pub(super) fn advise_on_variable(&self, written: &Name, may_be_class: bool) -> Option<Advice<'_>> {
        let name = written.text.as_str();
        if let Some(class) = self.context.class
            && let Some(field) = self.table.field_named(class, name)
        {
            return Some(self.advise_receiver(
                class,
                self.table.field_name(field).span,
                matches!(field, Field::Global(_)),
            ));
        }
        if !self.unknown.take_search() {
            return habits::instead_of_variable(name).map(Advice::Habit);
        }
        if let Some(later) = self.scopes.declarators().find(|later| later.name.text == name) {
            return Some(Advice::LocalComesLater(later.name.span));
        }
        let mut locals = self.table.locals.values().rev();
        if let Some(ended) = locals.find(|local| local.function == self.function() && local.name.text == name) {
            return Some(Advice::LocalHasEnded(ended.name.span));
        }
        if let Some(instead) = habits::instead_of_variable(name) {
            return Some(Advice::Habit(instead));
        }
        if self.table.class_named(written).is_some() {
            return Some(Advice::IsClass);
        }
        if self.functions_named(written).is_some() || BuiltinRow::functions().any(|row| row.name == name) {
            return Some(Advice::IsFunction);
        }
        let locals = self.scopes.locals().filter(|&local| self.lambdas_around(local).is_some());
        let locals = locals.map(|local| self.table.locals[local].name.text.as_str());
        let globals = self.top_level_names(&self.table.top_level.globals, Kind::Global, written);
        let variables = locals.chain(globals).chain(["null", "true", "false"]);
        self.suggest(name, variables.chain(self.class_names(written).filter(|_| may_be_class))).or_else(|| {
            let attributes = self.member_names(&Owner::Class(self.class_of_this()?), false);
            let Nearest { name: meant, is_alone } = nearest(name, attributes.into_iter())?;
            let is_certain = is_alone && is_slip(name, meant) && self.has_no_rival(name, meant, std::iter::empty());
            Some(Advice::NearestAttribute { name: meant, is_certain })
        })
    }

    /// There is no implicit `this`.
    fn advise_receiver(&self, class: ClassId, declared: Span, is_static: bool) -> Advice<'_> {
        match is_static {
            true => Advice::IsStaticMember { class: &self.table.classes[class].name.text, declared },
            false => Advice::IsMember { has_this: self.class_of_this().is_some(), declared },
        }
    }

    pub(super) fn advise_on_function(&self, written: &Name) -> Option<Advice<'_>> {
        let name = written.text.as_str();
        let local = self.scopes.local(name).map(|local| self.table.locals[local].ty);
        let variable = local.or_else(|| Some(self.table.globals[self.table.global_named(written)?].ty));
        if let Some(advice) = variable.and_then(|ty| self.advise_on_lambda(ty)) {
            return Some(advice);
        }
        if let Some(class) = self.context.class
            && let Some(method) = self.table.methods_named(class, name).next()
        {
            let method = &self.table.functions[method];
            return Some(self.advise_receiver(class, method.name.span, !method.has_this));
        }
        if let Some(class) = self.table.class_named(written) {
            return Some(Advice::IsCalledClass { has_constructor: !self.table.constructors(class).is_empty() });
        }
        if !self.unknown.take_search() {
            return habits::instead_of_function(name).map(Advice::Habit);
        }
        if let Some(hidden) = self.table.functions.values().find(|it| it.scope.is_some() && it.name.text == name) {
            return Some(Advice::FunctionInOtherBlock(hidden.name.span));
        }
        let top_level = self.top_level_names(&self.table.top_level.functions, Kind::Function, written);
        let functions =
            self.scopes.function_names().chain(top_level).chain(BuiltinRow::functions().map(|row| row.name as &str));
        habits::instead_of_function(name).map(Advice::Habit).or_else(|| self.suggest(name, functions))
    }

    fn advise_on_lambda(&self, ty: Type) -> Option<Advice<'_>> {
        Some(Advice::HoldsLambda { method: &self.table.functions[self.table.lambda_method(ty)?.function].name.text })
    }

    /// For a member of a type parameter that has no bound.
    fn advise_on_bound(&self, parameter: TypeParameterId, name: &str) -> Advice<'_> {
        let (table, parameter) = (&self.table, &self.table.type_parameters[parameter].name);
        let bound = match name {
            "compareTo" => Some(format!("Comparable<{}>", parameter.text)),
            "equals" | "hashCode" => Some(format!("Hashable<{}>", parameter.text)),
            _ => {
                let has_it = |&class: &ClassId| {
                    table.methods_named(class, name).next().is_some() || table.field_named(class, name).is_some()
                };
                let owners = table.classes.keys().filter(has_it).map(|class| &table.classes[class]);
                let plain = owners.filter(|class| class.type_parameters.is_empty());
                plain.min_by_key(|class| (!class.is_interface(), class.number)).map(|class| class.name.text.to_string())
            }
        };
        Advice::NeedsBound { parameter, bound }
    }

    /// `whole` has the receiver too, and the arguments if it is a call.
    pub(super) fn advise_on_member(
        &self,
        owner: &Owner,
        written: &Name,
        arguments: Option<usize>,
        whole: Span,
    ) -> Option<Advice<'_>> {
        let (name, is_call) = (written.text.as_str(), arguments.is_some());
        if is_call && matches!(owner, Owner::Super(_)) && name == CONSTRUCTOR {
            let is_first = self.source.text_before(whole.start).trim_end().ends_with('{');
            let is_idle = arguments == Some(0) && is_first && self.source.text_after(whole.end).starts_with(';');
            return Some(Advice::NoParentConstructor {
                statement: is_idle.then(|| Span::new(whole.start, whole.end + 1)),
            });
        }
        if let Some(Type::Parameter(parameter)) =
            owner.ty(&self.table).map(|ty| self.table.upper_bound(ty)).filter(|_| name != "toString")
        {
            return Some(self.advise_on_bound(parameter, name));
        }
        let field = owner.class(&self.table).and_then(|class| self.table.field_named(class, name)).filter(|_| is_call);
        if let Some(advice) = field.and_then(|field| self.advise_on_lambda(self.table.field_type(field))) {
            return Some(advice);
        }
        if let Owner::Value(value) = owner
            && let Some(instead) =
                self.instead_of_method(value.ty, written, whole).or_else(|| habits::instead_of_member(value.ty, name))
        {
            return Some(Advice::Habit(instead));
        }
        if !self.unknown.take_search() {
            return None;
        }
        if let Some(class) = self.class_hidden_by(owner, name) {
            return Some(Advice::VariableHidesClass(class));
        }
        if self.member_names(owner, !is_call).contains(&name) {
            return Some(if is_call { Advice::IsAttribute } else { Advice::IsMethod });
        }
        self.suggest(name, self.member_names(owner, is_call).into_iter())
            .or_else(|| self.subclass_with(owner, name, is_call).map(Advice::OnlyInSubclass))
    }

    /// The methods, or else the attributes, that could follow the dot.
    fn member_names(&self, owner: &Owner, methods: bool) -> Vec<&str> {
        match (owner, owner.class(&self.table)) {
            (_, Some(class)) => {
                let members = self.table.accessible_members(class, self.context.class);
                let members = members.filter(|member| matches!(member, Symbol::Function(_)) == methods);
                members.filter_map(|member| Some(self.table.declared_name(member)?.text.as_str())).collect()
            }
            (Owner::Builtins, _) if methods => BuiltinRow::functions().map(|row| row.name).collect(),
            (Owner::Value(value), _) if methods && value.ty == Type::String => {
                BuiltinRow::methods().map(|row| row.name).chain(library::string_methods()).collect()
            }
            (Owner::Value(value), _) if !methods && value.ty.is_reference() => vec!["length"],
            _ => vec![],
        }
    }

    /// The name of the variable `owner`, if it hides a class that has the static member `name`.
    fn class_hidden_by(&self, owner: &Owner, name: &str) -> Option<&str> {
        let Owner::Value(value) = owner else { return None };
        let class_name = self.source.slice(value.span);
        let class = self.table.class_named(&Name { text: class_name.into(), span: value.span })?;
        let is_static = matches!(self.table.field_named(class, name), Some(Field::Global(_)))
            || self.table.methods_named(class, name).any(|method| !self.table.functions[method].has_this);
        is_static.then_some(class_name)
    }

    fn subclass_with(&self, owner: &Owner, name: &str, is_call: bool) -> Option<&str> {
        let class = owner.class(&self.table).filter(|_| matches!(owner, Owner::Value(_)))?;
        let has_it = |subclass| match is_call {
            true => self.table.methods_named(subclass, name).next().is_some(),
            false => self.table.field_named(subclass, name).is_some(),
        };
        let subclasses = self.table.classes.iter().filter(|&(it, _)| self.table.inherits(it, class) && has_it(it));
        subclasses.map(|(_, subclass)| subclass).min_by_key(|it| it.number).map(|it| it.name.text.as_str())
    }
}
