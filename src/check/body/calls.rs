//! Calls of functions, methods and built-ins, and `new`.

use std::rc::Rc;

use super::access::Owner;
use super::overloads::{Call, Callee, Candidates};
use super::pending::Pending;
use crate::check::Checker;
use crate::message::check::{CallMessage, ClassMessage};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind, Receiver};
use crate::types::{Builtin, BuiltinRow, CONSTRUCTOR, ClassId, FunctionId, Overloads, Type, TypeList};

impl<'a> Checker<'a> {
    fn pending_arguments(&mut self, arguments: &'a [ast::Expr]) -> Vec<Pending> {
        arguments.iter().map(|argument| self.pending(argument)).collect()
    }

    /// The arguments of a call that is in error, whose own mistakes still count.
    pub fn abandoned(&mut self, arguments: &'a [ast::Expr]) -> Vec<Expr> {
        self.pending_arguments(arguments).into_iter().map(Pending::abandon).collect()
    }

    /// The functions of a block hide those of the top level.
    pub fn functions_named(&self, name: &Name) -> Option<&Rc<Overloads>> {
        self.scopes.functions(&name.text).or_else(|| self.table.functions_named(name))
    }

    /// A program's function hides the built-in of its name.
    pub fn function_call(&mut self, name: &Name, arguments: &'a [ast::Expr], span: Span) -> Expr {
        if self.scopes.functions(&name.text).is_none() && self.is_ambiguous(&self.table.top_level.functions, name) {
            return Expr::error(span, self.abandoned(arguments));
        }
        let candidates = match self.functions_named(name) {
            Some(overloads) => Candidates::Functions(overloads.clone()),
            None if BuiltinRow::functions().any(|row| row.name == name.text) => Candidates::Builtins,
            None => {
                self.report_unknown_function(name);
                return Expr::error(span, self.abandoned(arguments));
            }
        };
        self.call(candidates, None, name, arguments, span)
    }

    pub fn method_call(
        &mut self,
        receiver: &'a ast::Expr,
        guarded: bool,
        name: &Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Expr {
        if self.is_from_java_library(receiver, name, span) {
            return Expr::error(span, self.abandoned(arguments));
        }
        self.with_owner(receiver, guarded, name, |checker, owner| {
            let owner = match (checker.string_method(&owner, name, arguments.len()), owner) {
                (Some(method), Owner::Value(text)) => return checker.string_call(method, text, name, arguments, span),
                (_, Owner::Builtins) if let Some(call) = checker.primitive_call(name, arguments, span) => return call,
                (_, owner) => owner,
            };
            let candidates = match (&owner, owner.class()) {
                (_, Some(class)) => Some(Candidates::Methods(class)),
                (Owner::Builtins, _) => Some(Candidates::Builtins),
                (Owner::Value(Expr { ty: Type::String, .. }), _) => Some(Candidates::StringMethods),
                _ => None,
            };
            match candidates.filter(|candidates| candidates.named(&checker.table, &name.text).next().is_some()) {
                Some(candidates) => checker.call(candidates, Some(owner), name, arguments, span),
                None => {
                    checker.report_unknown_method(&owner, name, arguments, span);
                    owner.into_error(span, checker.abandoned(arguments))
                }
            }
        })
    }

    fn call(
        &mut self,
        candidates: Candidates,
        owner: Option<Owner>,
        name: &Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Expr {
        let arguments = self.pending_arguments(arguments);
        let (callee, mut arguments) = self.resolve(&Call { candidates, name, span }, arguments);
        match (callee, owner) {
            (Some(Callee::Builtin(row)), owner) => {
                arguments.splice(..0, owner.and_then(Owner::into_value));
                if row.builtin == Builtin::Format {
                    self.check_format(&arguments);
                }
                Expr::new(ExprKind::Builtin { builtin: row.builtin, arguments }, row.result, span)
            }
            (Some(Callee::Function(function)), owner) => {
                let receiver = owner.map_or(Receiver::None, |owner| self.receiver(function, owner, name));
                let ty = self.table.functions[function].result;
                Expr::new(ExprKind::Call { function, type_arguments: TypeList::EMPTY, receiver, arguments }, ty, span)
            }
            (None, Some(owner)) => owner.into_error(span, arguments),
            (None, None) => Expr::error(span, arguments),
        }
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
    pub fn new_object(&mut self, name: &Name, arguments: Option<&'a [ast::Expr]>, span: Span) -> Expr {
        let Some(class) = self.named_class(name) else {
            return Expr::error(span, self.abandoned(arguments.unwrap_or_default()));
        };
        let declared = &self.table.classes[class];
        if declared.is_enum() {
            let example = declared.statics.first().map(|&value| self.table.globals[value].name.text.as_str());
            self.report(name.span, ClassMessage::EnumNew { class: &declared.name, example });
            return Expr::error(span, self.abandoned(arguments.unwrap_or_default()));
        }
        if declared.is_abstract {
            self.report(name.span, ClassMessage::AbstractNew { class: &declared.name });
        }
        let (constructor, arguments) = match (arguments, self.table.constructor_overloads(class).cloned()) {
            (None, _) => (None, vec![]),
            (Some(arguments), Some(overloads)) => {
                let arguments = self.pending_arguments(arguments);
                match self.resolve(&Call { candidates: Candidates::Constructors(overloads), name, span }, arguments) {
                    (Some(Callee::Function(constructor)), arguments) => (Some(constructor), arguments),
                    (_, arguments) => (None, arguments),
                }
            }
            (Some(arguments), None) => {
                self.report_no_constructor(class, name, arguments.is_empty(), span);
                (None, self.abandoned(arguments))
            }
        };
        Expr::new(
            ExprKind::New { class, constructor, type_arguments: TypeList::EMPTY, arguments },
            Type::of_class(class),
            span,
        )
    }

    fn report_no_constructor(&mut self, class: ClassId, name: &Name, has_no_arguments: bool, span: Span) {
        let declared = &self.table.classes[class];
        if declared.is_abstract || declared.has_unknown_ancestor || self.unknown.is_in_skipped_text(declared.span) {
            return;
        }
        let message = match self.table.methods_named(class, &name.text).next() {
            Some(method) => CallMessage::MethodIsNoConstructor { method: &self.table.functions[method].name },
            None => {
                let empty_parentheses = has_no_arguments.then(|| Span::new(name.span.end, span.end));
                CallMessage::NoConstructor { class: &declared.name, empty_parentheses }
            }
        };
        self.report(span, message);
    }
}
