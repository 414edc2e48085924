//! The enum, and `switch` on it and on every other kind of subject.

use super::super::expression::{Code, Level};
use super::super::types::Ty;
use super::super::{Generator, Variable};

const VALUES: [&str; 4] = ["RED", "errno", "été", "NULL"];

/// What comes before an arrow, and the variable that it declares.
type Case = (String, Vec<Variable>);

impl Generator {
    pub(in super::super) fn declare_enum(&mut self) {
        self.line(format!("enum {} {{ {} }}", Ty::Enum, VALUES.join(", ")));
    }

    pub(in super::super) fn enum_value(&mut self) -> String {
        format!("{}.{}", Ty::Enum, self.one_of(&VALUES))
    }

    pub(super) fn of_enum(&mut self, ty: &Ty) -> Option<Code> {
        let text = match ty {
            Ty::Int => self.expression(&Ty::Enum).receiver() + ".ordinal()",
            Ty::String => self.expression(&Ty::Enum).receiver() + ".name()",
            Ty::Enum => format!("{ty}.values()[{}]", self.index()),
            _ => return None,
        };
        Some(Code::postfix(text, ty))
    }

    fn subject_type(&mut self) -> Ty {
        let has_cases = |ty: &Ty| matches!(ty, Ty::Int | Ty::String | Ty::Enum | Ty::Class(_) | Ty::Interface(_));
        self.type_where(has_cases).expect("`int` is one")
    }

    fn subject(&mut self, ty: &Ty) -> String {
        match ty {
            Ty::Int if self.chance(60) => format!("{} % 4", self.expression(ty).at(Level::Product)),
            Ty::String if self.chance(40) => self.expression(ty).receiver() + "[0]",
            _ => self.exactly(ty).text,
        }
    }

    /// Cases that can each match, and that leave nothing out if they `must_cover`.
    fn cases(&mut self, ty: &Ty, must_cover: bool) -> Vec<Case> {
        let hierarchy = &self.plan.hierarchy;
        let (mut labels, can_cover): (Vec<String>, _) = match ty {
            Ty::Int => (["0", "1", "2", "-1", "3", "9223372036854775807"].map(String::from).into(), false),
            Ty::String => (["", "a", "k", "ab", "é", "kawa", "12"].map(|text| format!("\"{text}\"")).into(), false),
            Ty::Enum => (VALUES.map(String::from).into(), true),
            &Ty::Class(class) => return self.class_cases(class, true, must_cover),
            &Ty::Interface(it) => return self.class_cases(hierarchy.interfaces[it].implementer, false, must_cover),
            _ => unreachable!("it is the type of a subject"),
        };
        self.rng.shuffle(&mut labels);
        let covers = can_cover && self.chance(50);
        labels.truncate(if covers { labels.len() } else { self.rng.usize(1..=4) });
        let cases = labels.chunks(self.rng.usize(1..=2)).map(|labels| (format!("case {}", labels.join(", ")), vec![]));
        let cases = cases.collect();
        self.with_default(cases, must_cover && !covers)
    }

    fn class_cases(&mut self, root: usize, can_cover: bool, must_cover: bool) -> Vec<Case> {
        let mut classes = self.plan.hierarchy.concrete(root);
        let covers = can_cover && self.chance(50);
        let last = classes[0];
        classes.retain(|&class| covers || class == last || self.rng.bool());
        let case = |class| {
            let variable = Variable::fixed(&self.name(), &Ty::Class(class));
            (format!("case {} {}", variable.ty, variable.text), vec![variable])
        };
        let cases: Vec<Case> = classes.into_iter().rev().map(case).collect();
        // Nothing gets past a case for the subject's own class.
        if can_cover && last == root { cases } else { self.with_default(cases, must_cover && !covers) }
    }

    fn with_default(&mut self, mut cases: Vec<Case>, is_needed: bool) -> Vec<Case> {
        cases.extend((is_needed || self.chance(40)).then(|| ("default".into(), vec![])));
        cases
    }

    pub(super) fn switch_expression(&mut self, ty: &Ty) -> Option<Code> {
        let subject = self.subject_type();
        let (mut text, mut joined) = (format!("switch ({}) {{", self.subject(&subject)), None::<Ty>);
        for (head, variables) in self.cases(&subject, true) {
            if joined.is_some() && self.chance(8) {
                text += &format!(" {head} -> fail(\"no case\");");
                continue;
            }
            let value = self.seeing(variables, |generator| generator.expression(ty));
            text += &format!(" {head} -> {value};");
            joined = Some(joined.map_or(value.ty.clone(), |earlier| self.plan.hierarchy.join(&earlier, &value.ty)));
        }
        Some(Code { text: text + " }", ty: joined?, level: Level::Choice })
    }

    pub(super) fn switch_statement(&mut self) -> Option<()> {
        let subject = self.subject_type();
        self.header(|generator| format!("switch ({}) {{", generator.subject(&subject)));
        self.inside(vec![], "}", |generator| {
            for (head, variables) in generator.cases(&subject, false) {
                generator.line(format!("{head} -> {{"));
                generator.inside(variables, "}", |generator| {
                    if generator.chance(25) {
                        let condition = generator.expression(&Ty::Bool).text;
                        generator.when(condition, vec![], |generator| generator.line("break;"));
                    }
                    generator.statements(1);
                });
            }
        });
        Some(())
    }
}
