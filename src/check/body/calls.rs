//! Calls of functions, methods and built-ins, and `new`.

use std::rc::Rc;

use super::access::Owner;
use super::applications::{Action, Application};
use super::overloads::{Call, Candidates};
use super::pending::Pending;
use super::targets::{Callee, Host, Target};
use crate::check::Checker;
use crate::library::COMPARE_TO;
use crate::message::check::{CallMessage, ClassMessage, GenericMessage, InterfaceMessage};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind, Receiver};
use crate::types::{BuiltinRow, CONSTRUCTOR, ClassId, FunctionId, Overloads, Type};

impl<'a> Checker<'a> {
    fn pending_arguments(&mut self, arguments: &'a [ast::Expr]) -> Vec<Pending<'a>> {
        arguments.iter().map(|argument| self.pending(argument)).collect()
    }

    /// The arguments of a call that is in error, whose own mistakes still count.
    pub fn abandoned(&mut self, arguments: &'a [ast::Expr]) -> Vec<Expr> {
        let arguments = self.pending_arguments(arguments);
        self.abandon_all(arguments)
    }

    fn abandon_all(&mut self, arguments: Vec<Pending<'a>>) -> Vec<Expr> {
        arguments.into_iter().map(|argument| self.abandon(argument)).collect()
    }

    /// The functions of a block hide those of the top level.
    pub fn functions_named(&self, name: &Name) -> Option<&Rc<Overloads>> {
        self.scopes.functions(&name.text).or_else(|| self.table.functions_named(name))
    }

    /// A program's function hides the built-in of its name.
    pub fn function_call(&mut self, name: &'a Name, arguments: &'a [ast::Expr], span: Span) -> Pending<'a> {
        if self.scopes.functions(&name.text).is_none() && self.is_ambiguous(&self.table.top_level.functions, name) {
            return Pending::Typed(Expr::error(span, self.abandoned(arguments)));
        }
        if self.is_call_of_method(name, arguments.len()) {
            return Pending::Typed(Expr::error(span, self.abandoned(arguments)));
        }
        let candidates = match self.functions_named(name) {
            Some(overloads) => Candidates::Functions(overloads.clone()),
            None if BuiltinRow::functions().any(|row| row.name == name.text) => Candidates::Builtins,
            None => {
                self.report_unknown_function(name);
                return Pending::Typed(Expr::error(span, self.abandoned(arguments)));
            }
        };
        self.call(candidates, None, name, arguments, span)
    }

    pub fn method_call(
        &mut self,
        receiver: &'a ast::Expr,
        guarded: bool,
        name: &'a Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Pending<'a> {
        if self.is_from_java_library(receiver, name, span) {
            return Pending::Typed(Expr::error(span, self.abandoned(arguments)));
        }
        let (owner, guard) = self.owner(receiver, guarded, name);
        match (self.call_on(owner, name, arguments, span), guard) {
            (Pending::Typed(call), None) => Pending::Typed(call.at(name.span.start)),
            (call, None) => call,
            (call, Some(subject)) => Pending::Typed(self.finish(call).at(name.span.start).guarded_by(subject)),
        }
    }

    fn call_on(&mut self, owner: Owner, name: &'a Name, arguments: &'a [ast::Expr], span: Span) -> Pending<'a> {
        let owner = match (self.string_method(&owner, name, arguments.len()), owner) {
            (Some(method), Owner::Value(text)) => {
                return Pending::Typed(self.string_call(method, text, name, arguments, span));
            }
            (_, Owner::Builtins) if let Some(call) = self.primitive_call(name, arguments, span) => {
                return Pending::Typed(call);
            }
            (_, owner) => owner,
        };
        let candidates = match (&owner, owner.class(&self.table)) {
            (Owner::Value(value), _)
                if name.text == COMPARE_TO && self.table.is_ordered_value(self.table.upper_bound(value.ty)) =>
            {
                self.table.known.comparable.map(Candidates::Methods)
            }
            (_, Some(class)) => Some(Candidates::Methods(class)),
            (Owner::Builtins, _) => Some(Candidates::Builtins),
            (Owner::Value(Expr { ty: Type::String, .. }), _) => Some(Candidates::StringMethods),
            _ => None,
        };
        match candidates.filter(|candidates| candidates.named(&self.table, &name.text).next().is_some()) {
            Some(candidates) => self.call(candidates, Some(owner), name, arguments, span),
            None => {
                self.report_unknown_method(&owner, name, arguments, span);
                Pending::Typed(owner.into_error(span, self.abandoned(arguments)))
            }
        }
    }

    fn call(
        &mut self,
        candidates: Candidates,
        owner: Option<Owner>,
        name: &'a Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Pending<'a> {
        let mut arguments = self.pending_arguments(arguments);
        let host = owner.as_ref().and_then(|owner| owner.ty(&self.table)).map_or(Host::None, Host::Receiver);
        let Some(target) = self.resolve(&Call { candidates, host, name, span }, &mut arguments) else {
            let parts = owner.and_then(Owner::into_value).into_iter().chain(self.abandon_all(arguments));
            return Pending::Typed(Expr::error(span, parts.collect()));
        };
        let (receiver, result) = match target.callee.expect("a call has a callee") {
            Callee::Builtin(row) => (
                owner.and_then(Owner::into_value).map_or(Receiver::None, |it| Receiver::Object(Box::new(it))),
                row.result,
            ),
            Callee::Function(function) => {
                let receiver = owner.map_or(Receiver::None, |owner| self.receiver(function, owner, name));
                (receiver, self.table.functions[function].result)
            }
        };
        self.apply(Application::new(target, arguments, Action::Call(receiver), result, name, span))
    }

    fn receiver(&mut self, method: FunctionId, owner: Owner, name: &Name) -> Receiver {
        let declared = &self.table.functions[method];
        match owner {
            Owner::Value(object) if declared.has_this => {
                if name.text == CONSTRUCTOR {
                    self.note_constructor_call(method, matches!(object.kind, ExprKind::This), name.span);
                }
                Receiver::Object(Box::new(object))
            }
            Owner::Value(object) => Receiver::Dropped(Box::new(object)),
            Owner::Super(_) if declared.has_this => {
                if declared.is_abstract {
                    self.report(name.span, ClassMessage::AbstractSuperCall { method: &declared.name });
                } else if name.text == CONSTRUCTOR {
                    self.note_constructor_call(method, true, name.span);
                }
                Receiver::Super
            }
            _ => {
                if declared.has_this {
                    self.report(name.span, ClassMessage::NotStatic { member: &declared.name });
                }
                Receiver::None
            }
        }
    }

    /// `new C` calls nothing. `new C(…)` calls a constructor of the nearest class that declares any.
    pub fn new_object(
        &mut self,
        name: &'a Name,
        type_arguments: Option<&[ast::Type]>,
        arguments: Option<&'a [ast::Expr]>,
        span: Span,
    ) -> Pending<'a> {
        let written = self.written_class(name, type_arguments, span);
        let host = self.made_type(name, type_arguments, written);
        let (Host::Receiver(ty @ Type::Class(class, _)) | Host::Inferred(ty @ Type::Class(class, _))) = host else {
            return Pending::Typed(Expr::error(span, self.abandoned(arguments.unwrap_or_default())));
        };
        let mut pending = self.pending_arguments(arguments.unwrap_or_default());
        // An object of the library is of no use before its constructor has run.
        let is_of_library = self.table.sources.is_library(self.table.classes[class].name.span.start);
        let target = match (arguments, self.table.constructor_overloads(class).cloned()) {
            (_, Some(overloads)) if arguments.is_some() || is_of_library => {
                self.resolve(&Call { candidates: Candidates::Constructors(overloads), host, name, span }, &mut pending)
            }
            (None, _) => Some(Target::new(&self.table, None, host, &[])),
            (Some(_), _) => {
                self.report_no_constructor(class, name, pending.is_empty().then_some(written.end), span);
                None
            }
        };
        match (target, host) {
            (Some(target), _) => self.apply(Application::new(target, pending, Action::New(class), ty, name, span)),
            (None, Host::Inferred(_)) => Pending::Typed(Expr::error(span, self.abandon_all(pending))),
            (None, _) => {
                let (type_arguments, arguments) = (Default::default(), self.abandon_all(pending));
                Pending::Typed(Expr::new(
                    ExprKind::New { class, constructor: None, type_arguments, arguments },
                    ty,
                    span,
                ))
            }
        }
    }

    /// The text of the class in a `new`, with its type arguments.
    fn written_class(&self, name: &Name, type_arguments: Option<&[ast::Type]>, new: Span) -> Span {
        let Some(written) = type_arguments else { return name.span };
        let last = written.last().map_or(name.span.end, |last| last.span.end).min(new.end);
        let closing = self.source.slice(Span::new(last, new.end)).find('>');
        Span::new(name.span.start.min(last), last + closing.map_or(0, |offset| offset as u32 + 1))
    }

    /// The type that a `new` names, unless it cannot make one.
    fn made_type(&mut self, name: &Name, type_arguments: Option<&[ast::Type]>, written: Span) -> Host {
        let Some(class) = self.named_class(name) else { return Host::None };
        let (declared, own_type) = (&self.table.classes[class], self.table.own_type(class));
        if declared.is_enum() {
            let example = declared.statics.first().map(|&value| self.table.globals[value].name.text.as_str());
            self.report(name.span, ClassMessage::EnumNew { class: &declared.name, example });
            return Host::None;
        }
        if declared.is_interface() {
            let takes_lambda = self.table.lambda_method(own_type).is_some();
            self.report(name.span, InterfaceMessage::New { interface: &declared.name, takes_lambda });
            return Host::None;
        }
        if declared.is_abstract {
            self.report(name.span, ClassMessage::AbstractNew { class: &declared.name });
        }
        match type_arguments {
            Some([]) if !declared.type_parameters.is_empty() => Host::Inferred(own_type),
            None if !declared.type_parameters.is_empty() => {
                let example = self.table.type_name(own_type);
                self.report(name.span, GenericMessage::NewWithoutArguments { class: &declared.name, example });
                Host::None
            }
            _ => Host::Receiver(self.class_with_arguments(class, type_arguments, written)),
        }
    }

    /// `empty_from` is where the parentheses start, if there is nothing in them.
    fn report_no_constructor(&mut self, class: ClassId, name: &Name, empty_from: Option<u32>, span: Span) {
        let declared = &self.table.classes[class];
        if declared.is_abstract || declared.has_unknown_ancestor || self.unknown.is_in_skipped_text(declared.span) {
            return;
        }
        let message = match self.table.methods_named(class, &name.text).next() {
            Some(method) => CallMessage::MethodIsNoConstructor { method: &self.table.functions[method].name },
            None => {
                let empty_parentheses = empty_from.map(|start| Span::new(start, span.end));
                CallMessage::NoConstructor { class: &declared.name, empty_parentheses }
            }
        };
        self.report(span, message);
    }
}
