//! `final`: who may assign what, and which constructors may therefore not be called again.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::Checker;
use crate::message::check::{CallMessage, DeclarationMessage, FinalKind, LambdaMessage, StatementMessage};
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
        let (variable, kind) = match place.kind {
            ExprKind::Local(local) if self.table.locals[local].is_final => {
                let is_of_loop = self.context.loops.iter().any(|it| it.variable == Some(local));
                (&self.table.locals[local].name, if is_of_loop { FinalKind::LoopVariable } else { FinalKind::Variable })
            }
            ExprKind::Global { global, .. } if self.table.globals[global].is_final => {
                let kind = self.table.enum_value(global).map_or(FinalKind::Variable, |_| FinalKind::EnumValue);
                (&self.table.globals[global].name, kind)
            }
            ExprKind::Attribute { ref object, attribute } if self.table.attributes[attribute].is_final => {
                self.finals.assigned.insert(attribute);
                let declared = &self.table.attributes[attribute];
                let is_on_this = matches!(object.kind, ExprKind::This) && self.context.class == Some(declared.class);
                let kind = match self.constructor() {
                    _ if self.initial_values.contains_key(&Field::Attribute(attribute)) => {
                        FinalKind::AttributeWithValue
                    }
                    Some(constructor) if is_on_this && is_plain_assignment => {
                        return self.finals.setters.push((constructor, place.span));
                    }
                    Some(_) if matches!(object.kind, ExprKind::This) && !is_on_this => {
                        FinalKind::InheritedAttribute { class: &self.table.classes[declared.class].name.text }
                    }
                    _ => FinalKind::Attribute { class: &self.table.classes[declared.class].name.text },
                };
                (&declared.name, kind)
            }
            _ => return,
        };
        self.report(place.span, StatementMessage::FinalAssigned { variable, kind });
    }

    pub fn note_constructor_call(&mut self, constructor: FunctionId, is_on_this: bool, span: Span) {
        if !self.context.lambdas.is_empty() {
            self.report(span, LambdaMessage::ConstructorCall);
        } else if !is_on_this || self.constructor().is_none() {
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
                self.report(name.span, DeclarationMessage::FinalNeverSet { name: &name.text });
            }
        }
    }

    /// A constructor that sets a final attribute, and any that it overrides, would set it a second time.
    fn check_free_constructor_calls(&mut self) {
        let mut sets_final_at = FxHashMap::default();
        for &(setter, span) in &self.finals.setters {
            let mut next = Some(setter);
            while let Some(constructor) = next.filter(|constructor| !sets_final_at.contains_key(constructor)) {
                sets_final_at.insert(constructor, span);
                next = self.table.functions[constructor].overrides;
            }
        }
        for (span, constructor) in std::mem::take(&mut self.finals.free_calls) {
            if let Some(&final_assignment) = sets_final_at.get(&constructor) {
                self.report(span, CallMessage::ConstructorCalledAgain { final_assignment });
            }
        }
    }
}
