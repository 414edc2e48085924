//! Type parameters, their bounds and their arguments.

use crate::check::Checker;
use crate::message::check::{BoundFault, DeclarationKind, GenericMessage, Holder};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::types::{ClassId, FunctionId, Symbol, Type, TypeList, TypeParameter, TypeParameterId};

/// A place that gives a generic class or function its arguments.
pub struct GenericUse {
    /// The type parameters in scope there.
    pub user: TypeList,
    /// Those of what is used, from `first` on. The arguments for the others are judged where they come from.
    pub parameters: TypeList,
    pub first: usize,
    pub arguments: TypeList,
    pub span: Span,
    /// Of each argument, if they are written. Their bounds are checked last, when all bounds are known.
    spans: Vec<Span>,
}

impl GenericUse {
    pub fn span_of(&self, index: usize) -> Span {
        self.spans.get(index).copied().unwrap_or(self.span)
    }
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
        if let Type::Class(_, arguments) = ty {
            let (parameters, spans) =
                (self.table.classes[class].type_parameters, written.iter().map(|it| it.span).collect());
            let user = self.type_parameters;
            self.generic_uses.borrow_mut().push(GenericUse { user, parameters, first: 0, arguments, span, spans });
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

    /// Notes the arguments that were inferred for a class, or for a function whose own parameters start at `first`.
    pub fn note_inferred(&self, parameters: TypeList, first: usize, arguments: TypeList, span: Span) {
        if first < self.table.types(parameters).len() {
            let user = self.type_parameters;
            self.generic_uses.borrow_mut().push(GenericUse { user, parameters, first, arguments, span, spans: vec![] });
        }
    }

    /// A call of `replaced` may run `method`, which then gets its type arguments.
    pub fn note_override(&self, method: FunctionId, replaced: FunctionId) {
        let (ours, theirs) = (&self.table.functions[method], &self.table.functions[replaced]);
        let own = self.table.own_type_parameters(replaced);
        if !own.is_empty() && method != replaced {
            let (parameters, first) = (ours.type_parameters, ours.outer_type_parameters);
            let mut arguments = self.table.types(parameters)[..first].to_vec();
            arguments.extend(own.into_iter().map(Type::Parameter));
            let (user, arguments, span) = (theirs.type_parameters, self.table.list_of(&arguments), ours.name.span);
            self.generic_uses.borrow_mut().push(GenericUse { user, parameters, first, arguments, span, spans: vec![] });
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
        let uses = self.generic_uses.take();
        for GenericUse { parameters, arguments, spans, .. } in &uses {
            let types = self.table.types(*arguments);
            for ((parameter, &ty), &span) in
                self.table.as_parameters(*parameters).into_iter().zip(types.iter()).zip(spans)
            {
                let bound = self.table.type_parameters[parameter].bound.map(|it| self.table.substitute(it, *arguments));
                if let Some(bound) = bound.filter(|&bound| !self.table.meets(ty, bound)) {
                    self.report_unmet_bound(parameter, ty, bound, span);
                }
            }
        }
        self.check_instances(&uses);
    }
}
