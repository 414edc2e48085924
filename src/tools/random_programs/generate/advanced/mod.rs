//! Interfaces, generics, lambdas, enums and `switch`, mixed into random code.
//!
//! An expression of one of these types has exactly that type. Subtypes and lambdas come in where a value is stored.

mod generics;
mod interfaces;
mod lambdas;
mod switch;

use super::Generator;
use super::expression::{Code, Form, Level};
use super::statement;
use super::types::Ty;
pub use generics::PRELUDE;

const EXPRESSIONS: &[(u32, Form)] = &[
    (12, Generator::member_giving),
    (3, Generator::mapped),
    (4, Generator::switch_expression),
    (1, Generator::or_fail),
    (3, Generator::compared),
    (3, Generator::interface_test),
    (2, Generator::interface_cast),
    (2, Generator::of_enum),
    (1, Generator::as_string),
];

pub const STATEMENTS: &[(u32, statement::Form)] = &[
    (10, Generator::member_statement),
    (5, Generator::switch_statement),
    (3, Generator::do_loop),
    (3, Generator::visit),
    (3, Generator::long_lambda),
    (2, Generator::sort),
    (1, Generator::fail),
];

impl Generator {
    /// A chance of using something that only advanced programs have.
    pub(super) fn advanced(&mut self, percent: u8) -> bool {
        self.plan.is_advanced && self.chance(percent)
    }

    pub(super) fn advanced_expression(&mut self, ty: &Ty) -> Option<Code> {
        self.form(EXPRESSIONS)(self, ty)
    }

    /// A value that has the type `ty` only where that is wanted.
    pub(super) fn typed_by_context(&mut self, ty: &Ty) -> Option<String> {
        if self.depth > 0 && self.chance(10) {
            let (condition, depth) = (self.expression(&Ty::Bool).at(Level::Or), self.depth - 1);
            let [then, otherwise] = [(); 2].map(|()| self.at_depth(depth, |it| it.typed_by_context(ty)));
            return Some(format!("{condition} ? ({}) : ({})", then?, otherwise?));
        }
        match ty {
            Ty::Interface(_) if self.depth >= 0 && self.chance(60) => self.lambda_for(ty),
            Ty::Interface(interface) => {
                Some(self.expression(&Ty::Class(self.plan.hierarchy.interfaces[*interface].implementer)).text)
            }
            Ty::Generic("Box" | "Source", arguments) if self.chance(50) => {
                Some(format!("new {}<>({})", self.one_of(&["Box", "Counted"]), self.expression(&arguments[0])))
            }
            _ => self.lambda_for(ty),
        }
    }

    fn or_fail(&mut self, ty: &Ty) -> Option<Code> {
        let message = self.at_depth(0, |it| it.expression(&Ty::String));
        Some(if self.chance(50) {
            let (condition, value) = (self.expression(&Ty::Bool).at(Level::Or), self.expression(ty));
            Code { text: format!("{condition} ? {value} : fail({message})"), ty: value.ty, level: Level::Choice }
        } else {
            let value = self.expression(&ty.nullable());
            let text = format!("{} ?: fail({message})", value.at(Level::Shift));
            Code { text, ty: value.ty.plain().clone(), level: Level::OrElse }
        })
    }

    fn fail(&mut self) -> Option<()> {
        let statement = format!("if ({}) fail({});", self.expression(&Ty::Bool), self.expression(&Ty::String));
        self.optional(statement);
        Some(())
    }

    fn as_string(&mut self, ty: &Ty) -> Option<Code> {
        let from = self.type_where(|from| *ty == Ty::String && !from.is_nullable() && !from.is_scalar())?;
        let value = self.expression(&from);
        Some(self.cast(&value, ty))
    }

    fn do_loop(&mut self) -> Option<()> {
        let counter = self.counter();
        self.line("do {");
        self.repeat(vec![], |generator| {
            generator.line(format!("{counter} = {counter} + 1;"));
            generator.body();
        });
        self.lines.pop();
        self.essential(|generator| format!("}} while ({});", generator.bounded(&counter)));
        Some(())
    }
}
