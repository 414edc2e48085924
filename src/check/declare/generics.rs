//! Type parameters and their bounds, and the rules for type arguments that can only be judged on the whole program.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::check::Checker;
use crate::message::check::{BoundFault, DeclarationKind, GenericMessage, Holder};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::types::{ClassId, FunctionId, Symbol, Type, TypeList, TypeParameter, TypeParameterId};

/// A type that stands for a type parameter somewhere.
pub struct TypeArgument {
    parameter: TypeParameterId,
    ty: Type,
    span: Span,
    /// For one that is written, the list that it is in. Its bound is checked last, when all bounds are known.
    written_in: Option<TypeList>,
}

impl Checker<'_> {
    /// Runs `check` with just these type parameters in scope.
    pub fn with_type_parameters<T>(&mut self, parameters: TypeList, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.type_parameters, parameters);
        let result = check(self);
        self.type_parameters = outer;
        result
    }

    /// The `outer` parameters, and after them new ones, which have no bounds yet.
    pub fn declare_type_parameters(
        &mut self,
        outer: TypeList,
        written: &[ast::TypeParameter],
        scope: Span,
    ) -> TypeList {
        if written.is_empty() {
            return outer;
        }
        let mut all = self.table.types(outer).to_vec();
        for (position, ast::TypeParameter { name, .. }) in written.iter().enumerate() {
            if let Some(first) = written[..position].iter().find(|first| first.name.text == name.text) {
                self.report_declared_twice(DeclarationKind::TypeParameter, name, first.name.span);
            }
            let parameter = TypeParameter { name: name.clone(), index: all.len(), bound: None, scope };
            let parameter = self.table.type_parameters.push(parameter);
            self.mention(name, Symbol::TypeParameter(parameter));
            all.push(Type::Parameter(parameter));
        }
        self.table.list_of(&all)
    }

    /// Gives their bounds to the last parameters in scope, which are the `written` ones.
    pub fn set_bounds(&mut self, written: &[ast::TypeParameter]) {
        if written.is_empty() {
            return;
        }
        let parameters = self.table.as_parameters(self.type_parameters);
        for (&parameter, syntax) in parameters[parameters.len() - written.len()..].iter().zip(written) {
            let Some(written) = &syntax.bound else { continue };
            let mut bound = self.value_type(written, Holder::Bound);
            let is_circular = self.table.upper_bound(bound) == Type::Parameter(parameter);
            if is_circular || !matches!(bound, Type::Class(..) | Type::Parameter(_) | Type::Error) {
                let (parameter, found) = (&syntax.name.text, self.table.type_name(bound));
                self.report(written.span, GenericMessage::BadBound { parameter, found, is_circular });
                bound = Type::Error;
            }
            self.table.type_parameters[parameter].bound = Some(bound);
        }
    }

    /// The innermost of this name.
    pub fn type_parameter_named(&self, name: &Name) -> Option<TypeParameterId> {
        self.find_parameter(self.type_parameters, name)
    }

    /// One that belongs to the class around, though this is a static member.
    pub fn class_parameter_named(&self, name: &Name) -> Option<TypeParameterId> {
        self.find_parameter(self.table.classes[self.context.class?].type_parameters, name)
    }

    fn find_parameter(&self, list: TypeList, name: &Name) -> Option<TypeParameterId> {
        if list.is_empty() {
            return None;
        }
        self.table.as_parameters(list).into_iter().rfind(|&it| self.table.type_parameters[it].name.text == name.text)
    }

    /// The class with the arguments that are written after its name, if any. `span` covers both.
    pub fn class_with_arguments(&mut self, class: ClassId, written: Option<&[ast::Type]>, span: Span) -> Type {
        let parameters = self.table.classes[class].type_parameters;
        if parameters.is_empty() && written.is_none() {
            return Type::of_class(class);
        }
        let (parameters, is_diamond) = (self.table.as_parameters(parameters), written.is_some_and(<[_]>::is_empty));
        let written = written.unwrap_or_default();
        let arguments: Vec<Type> = written.iter().map(|it| self.value_type(it, Holder::TypeArgument)).collect();
        if arguments.len() != parameters.len() || is_diamond {
            let (declared, takes, given) = (&self.table.classes[class].name, parameters.len(), arguments.len());
            let example = self.table.type_name(self.table.own_type(class));
            self.report(span, GenericMessage::ArgumentCount { class: declared, example, takes, given, is_diamond });
            return if parameters.is_empty() { Type::of_class(class) } else { Type::Error };
        }
        let ty = self.limited(self.table.instance(class, &arguments), span);
        if let Type::Class(_, list) = ty {
            for ((parameter, ty), written) in parameters.into_iter().zip(arguments).zip(written) {
                let argument = TypeArgument { parameter, ty, span: written.span, written_in: Some(list) };
                self.type_arguments.borrow_mut().push(argument);
            }
        }
        ty
    }

    /// `ty`, unless it is too large.
    pub fn limited(&self, ty: Type, span: Span) -> Type {
        if !self.table.is_too_large(ty) {
            return ty;
        }
        self.report(span, GenericMessage::TooLarge);
        Type::Error
    }

    /// Notes a type argument that was inferred.
    pub fn note_type_argument(&self, parameter: TypeParameterId, ty: Type, span: Span) {
        if self.table.has_parameters(ty) {
            self.type_arguments.borrow_mut().push(TypeArgument { parameter, ty, span, written_in: None });
        }
    }

    /// A call of `replaced` may run `method`, which then gets its type arguments.
    pub fn note_override(&self, method: FunctionId, replaced: FunctionId) {
        if !self.table.functions[method].type_parameters.is_empty() {
            let pairs =
                self.table.own_type_parameters(method).into_iter().zip(self.table.own_type_parameters(replaced));
            let span = self.table.functions[method].name.span;
            pairs.for_each(|(ours, theirs)| self.note_type_argument(ours, Type::Parameter(theirs), span));
        }
    }

    pub fn report_unmet_bound(&self, parameter: TypeParameterId, argument: Type, bound: Type, span: Span) {
        let table = &self.table;
        let interface = bound.class().filter(|&class| table.classes[class].is_interface());
        let fault = match argument {
            Type::Nullable(_) => BoundFault::Nullable,
            Type::Parameter(it) => BoundFault::Parameter(table.type_parameters[it].name.span),
            Type::Class(class, _)
                if interface.is_some_and(|it| !table.inherits(class, it)) && !table.classes[class].is_enum() =>
            {
                BoundFault::NotImplemented(table.classes[class].name.span)
            }
            _ => BoundFault::Other,
        };
        let (argument, bound) = (table.type_name(argument), table.type_name(bound));
        self.report(
            span,
            GenericMessage::UnmetBound { parameter: &table.type_parameters[parameter].name, argument, bound, fault },
        );
    }

    pub fn check_type_arguments(&mut self) {
        let arguments = self.type_arguments.take();
        for argument in &arguments {
            if let Some((list, bound)) = argument.written_in.zip(self.table.type_parameters[argument.parameter].bound) {
                let bound = self.table.substitute(bound, list);
                if !self.table.meets(argument.ty, bound) {
                    self.report_unmet_bound(argument.parameter, argument.ty, bound, argument.span);
                }
            }
        }
        self.refuse_endless_instances(&arguments);
    }

    /// Each type parameter leads to those whose arguments mention it. A cycle along which it grows never ends.
    fn refuse_endless_instances(&self, arguments: &[TypeArgument]) {
        let node = |parameter: TypeParameterId| NodeIndex::new(parameter.as_u32() as usize);
        let steps =
            arguments.iter().flat_map(|to| self.table.parameters_in(to.ty).into_iter().map(move |from| (from, to)));
        let mut steps: Vec<(TypeParameterId, &TypeArgument)> = steps.collect();
        let graph = DiGraph::<(), ()>::from_edges(steps.iter().map(|&(from, to)| (node(from), node(to.parameter))));
        let mut cycle_of = vec![0; graph.node_count()];
        for (cycle, members) in kosaraju_scc(&graph).into_iter().enumerate() {
            members.into_iter().for_each(|member| cycle_of[member.index()] = cycle);
        }
        let cycle = |parameter| cycle_of[node(parameter).index()];
        steps.retain(|&(from, to)| cycle(from) == cycle(to.parameter) && to.ty.plain() != Type::Parameter(from));
        steps.sort_by_key(|&(from, to)| (cycle(from), self.table.sources.is_library(to.span.start), to.span));
        steps.dedup_by_key(|&mut (from, _)| cycle(from));
        for (from, to) in steps {
            let [grown, parameter] = [from, to.parameter].map(|it| &self.table.type_parameters[it]);
            let class = self.table.classes.values().find(|it| it.span == parameter.scope).map(|it| &it.name);
            let owner =
                class.or_else(|| Some(&self.table.functions.values().find(|it| it.span == parameter.scope)?.name));
            let message = GenericMessage::Endless {
                owner: owner.map_or("", |name| &name.text),
                parameter: &parameter.name,
                argument: self.table.type_name(to.ty),
                grown: &grown.name.text,
            };
            self.report(to.span, message);
        }
    }
}
