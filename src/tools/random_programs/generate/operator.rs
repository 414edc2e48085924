//! The operators, conversions and built-ins of each type.

use super::Generator;
use super::expression::{Code, Form, Level};
use super::types::{Lapse, Ty};

const BIT_OPERATORS: &[(&str, Level)] = &[("&", Level::BitAnd), ("^", Level::BitXor), ("|", Level::BitOr)];

const INT: &[(u32, Form)] = &[
    (14, Generator::arithmetic),
    (2, Generator::prefix),
    (2, Generator::bits),
    (2, Generator::shift),
    (1, |g, ty| g.chain(&["+", "-"], Level::Sum, ty)),
    (2, Generator::conversion),
    (2, Generator::extremum),
    (3, Generator::length),
    (3, |g, ty| g.has_trap.then(|| Code::postfix(g.litter_call(), ty))),
    (1, |g, ty| g.string_method("codeAt", Generator::index, ty)),
    (1, |g, ty| g.string_method("indexOf", |g| g.expression(&Ty::String).text, ty)),
];

const BOOL: &[(u32, Form)] = &[
    (10, Generator::ordering),
    (6, Generator::equality),
    (4, Generator::null_test),
    (6, Generator::logic),
    (2, Generator::prefix),
    (1, Generator::bits),
    (3, Generator::instance_test),
    (1, Generator::conversion),
    (1, |g, ty| g.builtin("isNumber", &[Ty::String], ty)),
    (1, Generator::inexact),
    (1, |g, ty| g.chain(&["||"], Level::Or, ty)),
];

const DOUBLE: &[(u32, Form)] = &[
    (10, Generator::arithmetic),
    (1, Generator::prefix),
    (2, Generator::conversion),
    (2, Generator::extremum),
    (2, |g, ty| {
        let name = g.one_of(&["sqrt", "floor", "ceil"]);
        g.builtin(name, &[Ty::Double], ty)
    }),
];

const STRING: &[(u32, Form)] = &[
    (12, Generator::join),
    (1, |g, ty| g.chain(&["+"], Level::Sum, ty)),
    (2, Generator::conversion),
    (2, |g, ty| Some(Code::postfix(format!("{}[{}]", g.expression(ty).receiver(), g.index()), ty))),
    (2, |g, ty| g.string_method("substring", |g| format!("{}, {}", g.index(), g.rng.u8(1..4)), ty)),
    (1, |g, ty| {
        let offset = g.one_of(&[65, 0xE9, 0xD7FF, 0xFFFF, 0x10_FFFF]);
        Some(Code::postfix(format!("chr({offset} + ({}))", g.index()), ty))
    }),
    (1, |g, ty| {
        let shown = g.any_type();
        g.builtin("type", &[shown], ty)
    }),
];

const OBJECT: &[(u32, Form)] = &[(6, |g, ty| Some(g.literal(ty))), (2, Generator::class_cast)];

const NULLABLE: &[(u32, Form)] = &[
    (6, |g, ty| g.operation(ty.plain())),
    (2, Generator::class_cast),
    (1, |g, ty| match ty.plain() {
        Ty::Int => g.builtin("readInt", &[], ty),
        Ty::String => g.builtin("readInput", &[], ty),
        _ => None,
    }),
];

impl Generator {
    pub(super) fn operation(&mut self, ty: &Ty) -> Option<Code> {
        let forms = match ty {
            Ty::Int => INT,
            Ty::Bool => BOOL,
            Ty::Double => DOUBLE,
            Ty::String => STRING,
            Ty::Nullable(_) => NULLABLE,
            _ => OBJECT,
        };
        self.form(forms)(self, ty)
    }

    /// A scalar type, which is most often one that the program's variables have.
    fn scalar(&mut self) -> Ty {
        if self.extension(15) {
            self.one_of(&[Ty::Double, Ty::String])
        } else {
            self.type_where(Ty::is_scalar).unwrap()
        }
    }

    /// Two operands of type `ty`. One of two doubles may be an `int`.
    fn pair(&mut self, ty: &Ty) -> (Code, Code) {
        match self.rng.u8(..6) {
            0 if *ty == Ty::Double => (self.expression(&Ty::Int), self.expression(ty)),
            1 if *ty == Ty::Double => (self.expression(ty), self.expression(&Ty::Int)),
            _ => (self.expression(ty), self.expression(ty)),
        }
    }

    fn arithmetic(&mut self, ty: &Ty) -> Option<Code> {
        let operator = self.one_of(&["+", "+", "+", "-", "-", "*", "*", "/", "%"]);
        let (left, right) = self.pair(ty);
        Some(left.binary(operator, if "+-".contains(operator) { Level::Sum } else { Level::Product }, &right, ty))
    }

    /// More operands than one expression of the C may have, a few of them with effects.
    fn chain(&mut self, operators: &[&str], level: Level, ty: &Ty) -> Option<Code> {
        (self.chance(25) && !self.is_course()).then_some(())?;
        let mut chain = self.expression(ty);
        for _ in 0..self.rng.usize(22..=28) {
            let depth = if self.chance(10) { self.depth.min(1) } else { 0 };
            let operand = self.at_depth(depth, |generator| generator.expression(ty));
            chain = chain.binary(self.one_of(operators), level, &operand, ty);
        }
        Some(chain)
    }

    fn prefix(&mut self, ty: &Ty) -> Option<Code> {
        let operator = match ty {
            Ty::Bool => "!",
            Ty::Int if self.extension(40) => "~",
            _ => "-",
        };
        let text = format!("{operator}{}", self.expression(ty).at(Level::Prefix));
        Some(Code { text, ty: ty.clone(), level: Level::Prefix })
    }

    fn one_operator(&mut self, operators: &[(&str, Level)], operands: &Ty, ty: &Ty) -> Option<Code> {
        let ((operator, level), (left, right)) = (self.one_of(operators), self.pair(operands));
        Some(left.binary(operator, level, &right, ty))
    }

    fn bits(&mut self, ty: &Ty) -> Option<Code> {
        self.extended()?;
        self.one_operator(BIT_OPERATORS, ty, ty)
    }

    fn shift(&mut self, ty: &Ty) -> Option<Code> {
        self.extended()?;
        self.one_operator(&["<<", ">>", ">>>"].map(|operator| (operator, Level::Shift)), ty, ty)
    }

    fn logic(&mut self, ty: &Ty) -> Option<Code> {
        let ((operator, level), left) = (self.one_of(&[("&&", Level::And), ("||", Level::Or)]), self.expression(ty));
        // A call can show whether it was made.
        let right = self.chance(40).then(|| self.test_of_call()).flatten().unwrap_or_else(|| self.expression(ty));
        Some(left.binary(operator, level, &right, ty))
    }

    fn test_of_call(&mut self) -> Option<Code> {
        let is_positive = |call: Code| call.binary(">", Level::Ordering, &Code::postfix("0", &Ty::Int), &Ty::Bool);
        self.call_giving(&Ty::Bool).or_else(|| self.call_giving(&Ty::Int).map(is_positive))
    }

    fn ordering(&mut self, ty: &Ty) -> Option<Code> {
        let operands = Some(self.scalar()).filter(|operands| *operands != Ty::Bool)?;
        let (operator, (left, right)) = (self.one_of(&["<", "<=", ">", ">="]), self.pair(&operands));
        Some(left.binary(operator, Level::Ordering, if self.chance(20) { &left } else { &right }, ty))
    }

    fn equality(&mut self, ty: &Ty) -> Option<Code> {
        let operands = self.any_type();
        let has_identity = operands.plain().class().is_none_or(|class| self.plan.class(class).may_be(Lapse::Compared));
        let is_structural = self.extension(40);
        let operators = if is_structural { ["===", "=/="] } else { ["==", "!="] };
        let (left, right) = self.pair(&operands);
        let right = if self.chance(20) { &left } else { &right };
        let is_typed = operands == Ty::Double || self.plan.hierarchy.are_related(&left.ty, &right.ty);
        (is_typed && (has_identity || is_structural || self.is_course()))
            .then(|| left.binary(self.one_of(&operators), Level::Equality, right, ty))
    }

    fn null_test(&mut self, ty: &Ty) -> Option<Code> {
        self.extended()?;
        let (operand, operator) = (self.any_type(), self.one_of(&["==", "!="]));
        Some(self.expression(&operand).binary(operator, Level::Equality, &Code::postfix("null", ty), ty))
    }

    fn instance_test(&mut self, ty: &Ty) -> Option<Code> {
        self.extended()?;
        let operand = self.type_where(|operand| operand.plain().is_scalar() || operand.plain().class().is_some())?;
        let target = match operand.plain() {
            Ty::Class(class) => Ty::Class(self.one_of(&self.plan.hierarchy.family(*class))),
            _ => self.scalar(),
        };
        Some(self.expression(&operand).binary(
            "instanceof",
            Level::Ordering,
            &Code::postfix(target.to_string(), ty),
            ty,
        ))
    }

    /// Functions whose last digit is the C library's choice, and the clock, are only compared.
    fn inexact(&mut self, ty: &Ty) -> Option<Code> {
        let (left, right) = match self.one_of(&["sin", "cos", "exp", "log", "pow", "nanoTime"]) {
            "nanoTime" => (self.builtin("nanoTime", &[], &Ty::Int)?, "nanoTime()"),
            "pow" => (self.builtin("pow", &[Ty::Double, Ty::Int], &Ty::Double)?, "0.7371"),
            name => (self.builtin(name, &[Ty::Double], &Ty::Double)?, "0.7371"),
        };
        Some(left.binary("<=", Level::Ordering, &Code::postfix(right, &left.ty), ty))
    }

    fn conversion(&mut self, ty: &Ty) -> Option<Code> {
        self.extended()?;
        let from = self.scalar();
        let exists = !matches!((&from, ty), (Ty::Double, Ty::Bool) | (Ty::Bool, Ty::Double));
        let value = (exists && from != *ty).then(|| self.expression(&from))?;
        Some(self.cast(&value, ty))
    }

    fn class_cast(&mut self, ty: &Ty) -> Option<Code> {
        self.extended()?;
        let lineage: Vec<usize> = self.plan.hierarchy.lineage(ty.plain().class()?).collect();
        let from = Ty::Class(self.one_of(&lineage));
        let value = self.expression(&if ty.is_nullable() { from.nullable() } else { from });
        self.plan.hierarchy.are_related(&value.ty, ty).then(|| self.cast(&value, ty))
    }

    fn builtin(&mut self, name: &str, parameters: &[Ty], ty: &Ty) -> Option<Code> {
        self.extended()?;
        let prefix = if self.chance(5) { "builtin." } else { "" };
        let arguments: Vec<String> = parameters.iter().map(|parameter| self.expression(parameter).text).collect();
        Some(Code::postfix(format!("{prefix}{name}({})", arguments.join(", ")), ty))
    }

    fn extremum(&mut self, ty: &Ty) -> Option<Code> {
        let (name, arity) = self.one_of(&[("abs", 1), ("min", 2), ("max", 2)]);
        self.builtin(name, &vec![ty.clone(); arity], ty)
    }

    fn length(&mut self, ty: &Ty) -> Option<Code> {
        let sequence = self.type_where(|sequence| sequence.cell().is_some() || *sequence == Ty::String)?;
        Some(Code::postfix(format!("{}.length", self.expression(&sequence).receiver()), ty))
    }

    fn string_method(&mut self, name: &str, arguments: fn(&mut Self) -> String, ty: &Ty) -> Option<Code> {
        self.extended()?;
        Some(Code::postfix(format!("{}.{name}({})", self.expression(&Ty::String).receiver(), arguments(self)), ty))
    }

    fn join(&mut self, ty: &Ty) -> Option<Code> {
        let other = if self.chance(70) { self.scalar() } else { self.any_type() };
        let (text, other) = (self.expression(ty), self.expression(&other));
        let (left, right) = if self.chance(75) { (text, other) } else { (other, text) };
        Some(left.binary("+", Level::Sum, &right, ty))
    }
}
