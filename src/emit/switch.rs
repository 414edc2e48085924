//! A chain of `if` that was a `switch` on an `int` or an enum is one again in C.

use rustc_hash::FxHashSet;

use super::function::Writer;
use super::literal;
use super::statement::{Form, declares};
use crate::ir::{Expr, Kind, Op, Stmt, StmtKind, Ty};

pub struct Switch<'s> {
    subject: &'s Expr,
    cases: Vec<(&'s Stmt, Vec<Op>, &'s [Stmt])>,
    default: &'s [Stmt],
}

impl<'s> Switch<'s> {
    pub fn of(first: &'s Stmt) -> Option<Self> {
        let subject = first.expr()?.as_case()?.0;
        let mut switch = Self { subject, cases: vec![], default: std::slice::from_ref(first) };
        // The `default` may hold another `switch` on the same variable, with some of the same cases.
        let mut seen = FxHashSet::default();
        while let [stmt @ Stmt { kind: StmtKind::If { condition, then, otherwise }, .. }] = switch.default
            && let Some((_, values)) = condition.as_case().filter(|(other, _)| other.op == subject.op)
            && values.iter().all(|&value| seen.insert(number(value)))
        {
            switch.cases.push((stmt, values, then));
            switch.default = otherwise;
        }
        Some(switch).filter(|switch| !switch.cases.is_empty())
    }
}

fn number(value: Op) -> i64 {
    match value {
        Op::EnumValue(_, ordinal) => ordinal.into(),
        Op::Int(number) => number,
        _ => unreachable!("a case is an integer or the value of an enum"),
    }
}

/// A block that is all there is needs no braces of its own.
fn contents(mut block: &[Stmt]) -> &[Stmt] {
    while let [Stmt { kind: StmtKind::Block(inner), .. }] = block {
        block = inner;
    }
    block
}

impl Writer<'_> {
    pub fn switch(&mut self, Switch { subject, cases, default }: Switch) {
        let subject = match subject.ty.kind {
            Kind::Int => self.value(subject, Ty::INT).text,
            kind => self.member(subject, kind, "ordinal"),
        };
        self.line(Form::Switch(subject));
        // In here, C's `break` would leave the `switch`.
        let had_break = self.loops.last_mut().map(|innermost| std::mem::take(&mut innermost.has_break));
        for (stmt, values, body) in cases {
            self.move_to(stmt);
            let label = |value| match value {
                Op::EnumValue(class, ordinal) => {
                    format!("case {}", self.unit.names.classes[class].ordinals[ordinal as usize])
                }
                number => format!("case {}", literal::scalar(number)),
            };
            let labels = values.into_iter().map(label).collect();
            self.case(labels, contents(body));
        }
        if let Some(first) = default.first() {
            self.move_to(first);
            self.case(vec!["default".into()], contents(default));
        }
        self.loops.last_mut().zip(had_break).into_iter().for_each(|(innermost, had)| innermost.has_break = had);
        self.line(Form::Close);
    }

    fn case(&mut self, labels: Vec<String>, body: &[Stmt]) {
        let has_braces = body.iter().any(|stmt| stmt.any(&declares));
        let last = labels.len() - 1;
        for (index, label) in labels.into_iter().enumerate() {
            self.line(Form::Case { label, has_braces: has_braces && index == last });
        }
        self.indented(|writer| {
            writer.ending_in_for(body);
            if !body.last().is_some_and(Stmt::jumps) {
                writer.line(Form::Simple("break".into()));
            }
        });
        if has_braces {
            self.line(Form::Close);
        }
    }
}
