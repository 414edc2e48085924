//! Whether the cases of a `switch` cover its subject, in the whole program.
//!
//! The interfaces that lambdas implement are known only once every body has been checked. A `switch` hopes that no later
//! lambda slips through it. Where that proves wrong, the program is checked once more, with all the lambdas known.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::switch::{Constant, Matched};
use crate::check::Checker;
use crate::message::check::{MissingCase, SwitchMessage};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::{self, ExprKind, Node};
use crate::types::{ClassId, Type};

/// For each interface that a lambda implements, the first such lambda.
pub type Lambdas = BTreeMap<ClassId, Span>;

pub fn lambdas_in(program: &typed::Program) -> Lambdas {
    let mut lambdas = Lambdas::new();
    for node in program.nodes() {
        if let Node::Expr(typed::Expr { kind: ExprKind::Lambda { .. }, ty: Type::Class(interface, _), span, .. }) = node
        {
            lambdas.entry(*interface).or_insert(*span);
        }
    }
    lambdas
}

impl Checker<'_> {
    /// Reports what is missing, as an error if the `switch` gives a value.
    pub fn is_exhaustive<Body>(
        &mut self,
        syntax: &ast::Switch<Body>,
        subject: Type,
        matched: &Matched,
        gives_value: bool,
    ) -> bool {
        if matched.everything.is_some() || matched.is_uncertain || subject.is_error() {
            return !syntax.cases.is_empty();
        }
        let mut missing = match self.table.enum_of(subject) {
            Some(class) => self.missing_values(class, matched),
            None if matches!(subject, Type::Int | Type::String) && !gives_value => return false,
            None if matches!(subject, Type::Int | Type::String) => vec![MissingCase::Default],
            None => self.missing_classes(subject, matched, syntax.keyword),
        };
        if missing.is_empty() && syntax.cases.is_empty() && gives_value {
            missing.push(MissingCase::Default);
        }
        if missing.is_empty() {
            return !syntax.cases.is_empty();
        }
        let fail = Name { text: "fail".into(), span: syntax.keyword };
        let message = SwitchMessage::NotExhaustive {
            subject: self.table.type_name(subject),
            missing,
            gives_value,
            before_end: Span::new(
                syntax.cases.last().map_or(syntax.subject.span, |last| last.span).end,
                syntax.end.start,
            ),
            is_fail_hidden: self.scopes.functions("fail").is_some() || self.table.functions_named(&fail).is_some(),
        };
        self.report(syntax.keyword, message);
        false
    }

    fn missing_values(&self, class: ClassId, matched: &Matched) -> Vec<MissingCase> {
        let values = self.table.classes[class].statics.iter();
        let missing = values.filter(|&&value| !matched.values.contains_key(&Constant::Enum(value)));
        missing.map(|&value| MissingCase::Value(self.table.globals[value].name.text.to_string())).collect()
    }

    /// In an order that their cases could have: each before its parent.
    fn missing_classes(&mut self, subject: Type, matched: &Matched, here: Span) -> Vec<MissingCase> {
        let table = &self.table;
        let uncovered = |class: ClassId| {
            let ty = table.instance_below(class, subject)?;
            (!matched.types.iter().any(|&(case, _)| table.is_subtype(ty, case))).then_some((class, ty))
        };
        let concrete = table.classes.iter().filter(|(_, class)| !class.is_abstract && !class.is_interface());
        let mut classes: Vec<_> = concrete.filter_map(|(class, _)| uncovered(class)).collect();
        classes.sort_by_key(|&(class, _)| (table.classes[class].last_descendant, Reverse(table.classes[class].number)));
        let describe = |(class, ty): (ClassId, Type)| {
            let name = &table.classes[class].name;
            match table.class_named(&Name { text: name.text.clone(), span: here }) == Some(class) {
                true if table.is_determined(ty) => MissingCase::Class(table.type_name(ty)),
                _ => MissingCase::Unnameable(table.type_name(table.own_type(class))),
            }
        };
        let mut missing: Vec<MissingCase> = classes.into_iter().map(describe).collect();

        let interfaces = table.classes.iter().filter(|(_, class)| class.is_interface());
        for (interface, _) in interfaces.filter_map(|(interface, _)| uncovered(interface)).collect::<Vec<_>>() {
            match self.lambdas.get(&interface) {
                Some(&lambda) => missing.push(MissingCase::Lambda(lambda)),
                None => self.hoped_without_lambdas.push(interface),
            }
        }
        missing
    }
}
