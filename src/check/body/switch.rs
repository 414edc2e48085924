//! `switch`: its subject, its patterns, and the cases that can never match.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::check::Checker;
use crate::message::Listing;
use crate::message::check::{Demand, Holder, Site, Subject, SwitchMessage};
use crate::source::Span;
use crate::spelling::nearest;
use crate::syntax::ast::{self, UnaryOp};
use crate::typed::{Case, Expr, ExprKind, Pattern, StmtKind, Switch};
use crate::types::{ClassId, Field, GlobalId, Type};

/// What the cases so far match, and where each says so.
#[derive(Default)]
pub struct Matched {
    pub values: FxHashMap<Constant, Span>,
    pub types: Vec<(Type, Span)>,
    /// A `default`, or a case for the subject's own type.
    pub everything: Option<Span>,
    /// A case was refused, and may have been meant for whatever is missing.
    pub is_uncertain: bool,
}

#[derive(PartialEq, Eq, Hash)]
pub enum Constant {
    Int(i64),
    String(SmolStr),
    Enum(GlobalId),
}

impl<'a> Checker<'a> {
    pub fn switch_statement(&mut self, syntax: &'a ast::Switch<ast::Stmt>) -> StmtKind {
        let before = self.context.flow.clone();
        self.enter_switch();
        let switch = self.switch(syntax, false, |checker, body| {
            checker.context.flow = before.clone();
            let body = checker.body(body);
            checker.add_jump(true);
            body
        });
        self.context.flow = before;
        if switch.is_exhaustive {
            self.context.flow.leave();
        }
        self.leave_switch();
        StmtKind::Switch(Box::new(switch))
    }

    /// Checks all but the bodies, which `body` does with their pattern's variable in scope.
    pub fn switch<Written, Body>(
        &mut self,
        syntax: &'a ast::Switch<Written>,
        gives_value: bool,
        mut body: impl FnMut(&mut Self, &'a Written) -> Body,
    ) -> Switch<Body> {
        let subject = self.subject(&syntax.subject);
        let (ty, mut matched, mut cases) = (subject.ty.plain(), Matched::default(), vec![]);
        for case in &syntax.cases {
            self.scopes.enter(case.span, &[]);
            let pattern = self.pattern(case, ty, &mut matched);
            let outer = self.case_variables.len();
            if let (ast::Pattern::Type { name, .. }, &Pattern::Type(local), true) =
                (&case.pattern, &pattern, gives_value)
            {
                self.case_variables.push((&name.text, local));
            }
            cases.push(Case { pattern, head: case.head, body: body(self, &case.body) });
            self.case_variables.truncate(outer);
            self.scopes.leave();
        }
        let is_exhaustive = self.is_exhaustive(syntax, ty, &matched, gives_value);
        Switch { subject, cases, is_exhaustive }
    }

    fn subject(&mut self, syntax: &'a ast::Expr) -> Expr {
        let subject = self.value(syntax, Site::Subject);
        let ty = subject.ty.plain();
        if !matches!(self.table.upper_bound(ty), Type::Int | Type::String | Type::Class(..) | Type::Error)
            || self.table.is_loose_bound(self.table.upper_bound(ty)) && ty.class().is_none()
        {
            self.report(subject.span, SwitchMessage::BadSubject { ty: self.table.type_name(subject.ty) });
            return subject.refused();
        }
        self.require_not_nullable(&subject, Demand::Subject);
        subject
    }

    fn pattern<Body>(&mut self, case: &'a ast::Case<Body>, subject: Type, matched: &mut Matched) -> Pattern {
        let is_too_late = matched.everything.is_some();
        if let Some(earlier) = matched.everything.filter(|_| !self.unknown.is_in_skipped_text(case.span)) {
            self.report(case.head, SwitchMessage::AfterEverything { earlier });
        }
        match &case.pattern {
            ast::Pattern::Default => {
                matched.everything.get_or_insert(case.head);
                Pattern::Default
            }
            ast::Pattern::Values(values) => {
                Pattern::Values(values.iter().map(|value| self.case_value(value, subject, matched)).collect())
            }
            ast::Pattern::Type { ty: written, name } => {
                let ty = self.value_type(written, Holder::Variable);
                if !is_too_late {
                    matched.is_uncertain |= !self.case_type(ty, written.span.to(name.span), subject, matched);
                }
                Pattern::Type(self.declare_local(name, ty, false, name.span.end))
            }
        }
    }

    fn case_value(&mut self, syntax: &ast::Expr, subject: Type, matched: &mut Matched) -> Expr {
        let Some(constant) = self.constant(syntax, subject) else {
            matched.is_uncertain = true;
            return Expr::error(syntax.span, vec![]);
        };
        let kind = match constant {
            Constant::Int(value) => ExprKind::Int(value),
            Constant::String(ref text) => ExprKind::String(text.clone()),
            Constant::Enum(global) => ExprKind::Global { global, through: None },
        };
        let first = *matched.values.entry(constant).or_insert(syntax.span);
        if first != syntax.span && matched.everything.is_none() {
            self.report(syntax.span, SwitchMessage::Repeated { first });
        }
        Expr::new(kind, self.table.upper_bound(subject), syntax.span)
    }

    fn constant(&mut self, syntax: &ast::Expr, subject: Type) -> Option<Constant> {
        use ast::ExprKind as Syntax;
        match (&syntax.kind, subject, self.table.enum_of(subject)) {
            (Syntax::Error, ..) | (_, Type::Error, _) => return None,
            (&Syntax::Int(value), Type::Int, _) => return Some(Constant::Int(value)),
            (Syntax::Unary { op: UnaryOp::Negate, operand }, Type::Int, _) => match operand.kind {
                Syntax::Int(value) => return Some(Constant::Int(-value)),
                Syntax::Error => return None,
                _ => {}
            },
            (Syntax::String(text), Type::String, _) => return Some(Constant::String(text.into())),
            (Syntax::Name(name), _, Some(class))
                if name.text != "null" || self.table.field_named(class, "null").is_some() =>
            {
                return self.enum_value(class, name);
            }
            (Syntax::Name(name), ..) if name.text == "null" => {
                self.report(syntax.span, SwitchMessage::NullCase);
                return None;
            }
            (Syntax::Member { name, .. }, _, Some(class)) if self.table.field_named(class, &name.text).is_some() => {
                self.report(syntax.span, SwitchMessage::QualifiedValue { name: &name.text });
                return self.enum_value(class, name);
            }
            _ => {}
        }
        let names_class = matches!(&syntax.kind, Syntax::Name(name) if self.table.class_named(name).is_some());
        match self.described(subject) {
            Subject::Object(_) if names_class => self.report(syntax.span, SwitchMessage::TypeWithoutName),
            subject => self.report(syntax.span, SwitchMessage::WrongCase { subject }),
        }
        None
    }

    fn enum_value(&mut self, class: ClassId, name: &ast::Name) -> Option<Constant> {
        if let Some(field @ Field::Global(value)) = self.table.field_named(class, &name.text) {
            self.mention(name, field.into());
            return Some(Constant::Enum(value));
        }
        let declared = &self.table.classes[class];
        if !name.text.is_empty() && !self.unknown.is_in_skipped_text(declared.span) {
            let values = || declared.statics.iter().map(|&value| self.table.globals[value].name.text.as_str());
            let nearest = nearest(&name.text, values()).map(|it| (it.name, it.is_alone));
            self.report(
                name.span,
                SwitchMessage::UnknownValue { of: &declared.name, values: Listing::of(values()), nearest },
            );
        }
        None
    }

    /// Whether the type is one that a case can have here.
    fn case_type(&mut self, ty: Type, span: Span, subject: Type, matched: &mut Matched) -> bool {
        let message = match self.described(subject) {
            _ if ty.is_error() || subject.is_error() => return false,
            Subject::Object(_) if !matches!(ty, Type::Class(..)) => {
                SwitchMessage::NotAClass { ty: self.table.type_name(ty) }
            }
            Subject::Object(subject_name) if !self.table.can_overlap(ty, subject) => {
                SwitchMessage::Unrelated { ty: self.table.type_name(ty), subject: subject_name }
            }
            Subject::Object(_) => {
                if let Some(&(_, earlier)) =
                    matched.types.iter().find(|&&(earlier, _)| self.is_surely_below(ty, earlier))
                {
                    self.report(span, SwitchMessage::Covered { ty: self.table.type_name(ty), earlier });
                }
                matched.types.push((ty, span));
                matched.everything = self.is_surely_below(subject, ty).then_some(span);
                return true;
            }
            subject => SwitchMessage::WrongCase { subject },
        };
        self.report(span, message);
        false
    }

    /// A class whose parent is in error passes for a subtype of any other.
    fn is_surely_below(&self, ty: Type, of: Type) -> bool {
        self.table.is_subtype(ty, of) && of.class().is_some_and(|class| self.table.arguments_as(ty, class).is_some())
    }

    fn described(&self, subject: Type) -> Subject {
        match (subject, self.table.enum_of(subject)) {
            (Type::Int, _) => Subject::Int,
            (Type::String, _) => Subject::String,
            (_, Some(_)) => Subject::Enum(self.table.type_name(subject)),
            _ => Subject::Object(self.table.type_name(subject)),
        }
    }
}
