//! `final`: who may assign what, and which constructors may therefore not be called again.

use rustc_hash::FxHashSet;

use crate::check::{Checker, codes};
use crate::message::Diagnostic;
use crate::source::Span;
use crate::typed::{Expr, ExprKind};
use crate::types::{AttributeId, CONSTRUCTOR, Field, FunctionId};

/// What the bodies did, to be judged once all are known. A body that is checked twice adds nothing the second time.
#[derive(Default)]
pub struct Finals {
    /// Rightly or not.
    assigned: FxHashSet<AttributeId>,
    /// Each constructor that sets a final attribute, and where.
    setters: Vec<(FunctionId, Span)>,
    /// Calls of constructors, other than by `new` or on `this` or `super` inside a constructor.
    free_calls: FxHashSet<(Span, FunctionId)>,
}

impl Checker<'_> {
    fn constructor(&self) -> Option<FunctionId> {
        let is_constructor = |&function: &FunctionId| {
            self.table.functions[function].has_this && self.table.functions[function].name.text == CONSTRUCTOR
        };
        self.function().filter(is_constructor)
    }

    pub fn require_not_final(&mut self, place: &Expr, is_plain_assignment: bool) {
        let copy_it = || "remove `final` from its declaration, or use another variable".to_string();
        let (name, help) = match place.kind {
            ExprKind::Local(local) if self.table.locals[local].is_final => {
                let is_of_loop = self.context.loops.iter().any(|it| it.variable == Some(local));
                let help = "the loop sets it: use another variable, or the form `for (…; …; …)`";
                (&self.table.locals[local].name, if is_of_loop { help.into() } else { copy_it() })
            }
            ExprKind::Global { global, .. } if self.table.globals[global].is_final => {
                (&self.table.globals[global].name, copy_it())
            }
            ExprKind::Attribute { ref object, attribute } if self.table.attributes[attribute].is_final => {
                self.finals.assigned.insert(attribute);
                let declared = &self.table.attributes[attribute];
                let is_on_this = matches!(object.kind, ExprKind::This) && self.context.class == Some(declared.class);
                let help = match self.constructor() {
                    _ if self.initial_values.contains_key(&Field::Attribute(attribute)) => {
                        "it has its initial value: remove that, or remove `final`".into()
                    }
                    Some(constructor) if is_on_this && is_plain_assignment => {
                        return self.finals.setters.push((constructor, place.span));
                    }
                    _ => {
                        let (name, class) = (&declared.name.text, &self.table.classes[declared.class].name.text);
                        format!("only `this.{name} = …` in a constructor of `{class}` can set it")
                    }
                };
                (&declared.name, help)
            }
            _ => return,
        };
        let message = format!("cannot assign to `{}`, which is final", name.text);
        let diagnostic = Diagnostic::new(codes::FINAL_ASSIGNED, place.span, message);
        self.report(diagnostic.related(name.span, "declared here").help(help));
    }

    pub fn note_constructor_call(&mut self, constructor: FunctionId, is_on_this: bool, span: Span) {
        if !is_on_this || self.constructor().is_none() {
            self.finals.free_calls.insert((span, constructor));
        }
    }

    pub fn check_finals(&mut self) {
        self.check_free_constructor_calls();
        for (attribute, declared) in &self.table.attributes {
            let name = &declared.name;
            let is_set = self.initial_values.contains_key(&Field::Attribute(attribute))
                || self.finals.assigned.contains(&attribute);
            let is_excused = declared.ty.is_error() || name.text.is_empty() || self.unknown.may_be_meant(&name.text);
            if declared.is_final && !is_set && !is_excused {
                let message = format!("the final attribute `{}` is never given a value", name.text);
                let help = format!("give it an initial value, or write `this.{} = …` in a constructor", name.text);
                self.diagnostics.push(Diagnostic::new(codes::FINAL_UNSET, name.span, message).help(help));
            }
        }
    }

    /// A constructor that sets a final attribute, and any that it overrides, would set it a second time.
    fn check_free_constructor_calls(&mut self) {
        let mut sets_final_at = rustc_hash::FxHashMap::default();
        for &(setter, span) in &self.finals.setters {
            let mut next = Some(setter);
            while let Some(constructor) = next.filter(|constructor| !sets_final_at.contains_key(constructor)) {
                sets_final_at.insert(constructor, span);
                next = self.table.functions[constructor].overrides;
            }
        }
        for (span, constructor) in std::mem::take(&mut self.finals.free_calls) {
            if let Some(&assignment) = sets_final_at.get(&constructor) {
                let place = self.source.excerpt(assignment);
                let message = format!("this `constructor` cannot be called again, because it sets the final `{place}`");
                let diagnostic = Diagnostic::new(codes::CONSTRUCTOR_CALLED_AGAIN, span, message);
                self.report(diagnostic.related(assignment, "set here").help("make another object with `new`"));
            }
        }
    }
}
