//! Expressions of a wanted type: the forms that any type has.

use std::fmt;

use super::plan::{Bound, Field, Visibility};
use super::types::{Lapse, Ty};
use super::{Generator, Variable};

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Choice,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Ordering,
    OrElse,
    Shift,
    Sum,
    Product,
    Conversion,
    Prefix,
    Postfix,
}

/// An expression with its static type, but for narrowing by chance.
pub struct Code {
    pub text: String,
    pub ty: Ty,
    pub level: Level,
}

impl Code {
    pub fn postfix(text: impl Into<String>, ty: &Ty) -> Self {
        Self { text: text.into(), ty: ty.clone(), level: Level::Postfix }
    }

    /// Its text where an expression of `level` or tighter must stand.
    pub fn at(&self, level: Level) -> String {
        if self.level >= level { self.text.clone() } else { format!("({self})") }
    }

    pub fn receiver(&self) -> String {
        self.at(Level::Postfix)
    }

    /// An operator that groups to the left.
    pub fn binary(&self, operator: &str, level: Level, right: &Code, ty: &Ty) -> Code {
        let right = if right.level > level { right.text.clone() } else { format!("({right})") };
        Code { text: format!("{} {operator} {right}", self.at(level)), ty: ty.clone(), level }
    }
}

impl From<Variable> for Code {
    fn from(variable: Variable) -> Self {
        Code::postfix(variable.text, &variable.ty)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A way to write an expression of a type, which may not apply.
pub type Form = fn(&mut Generator, &Ty) -> Option<Code>;

const FORMS: &[(u32, Form)] = &[
    (14, |generator, ty| Some(generator.leaf(ty))),
    (24, Generator::operation),
    (10, Generator::attribute),
    (5, Generator::cell),
    (14, Generator::call_giving),
    (3, Generator::choice),
    (3, Generator::or_else),
    (1, Generator::unwrap),
    (2, Generator::narrowed_choice),
];

impl Generator {
    /// An expression of type `ty` or of a subtype.
    pub(super) fn expression(&mut self, ty: &Ty) -> Code {
        self.at_depth(self.depth - 1, |generator| {
            while generator.depth >= 0 {
                let form = if generator.advanced(25) { Generator::advanced_expression } else { generator.form(FORMS) };
                if let Some(code) = form(generator, ty) {
                    return code;
                }
            }
            generator.leaf(ty)
        })
    }

    pub(super) fn exactly(&mut self, ty: &Ty) -> Code {
        let code = self.expression(ty);
        if code.ty == *ty { code } else { self.cast(&code, ty) }
    }

    /// A value for a place whose type is known, which allows `null`, widening and more array literals.
    pub(super) fn stored(&mut self, ty: &Ty) -> String {
        let takes_null =
            ty.is_nullable() || !self.is_strict() && !ty.is_unboxed() && *ty != Ty::Parameter && self.careless();
        if takes_null && self.extension(25) {
            return "null".into();
        }
        if let Some(value) = self.advanced(50).then(|| self.typed_by_context(ty.plain())).flatten() {
            return value;
        }
        match ty.plain() {
            Ty::Double if self.chance(25) => {
                self.expression(&if ty.is_nullable() { Ty::Int.nullable() } else { Ty::Int }).text
            }
            Ty::Array(cell) if self.chance(25) => {
                let length = if self.chance(5) { 0 } else { self.rng.usize(2..=3) };
                let element = |_| self.at_depth(self.depth - 1, |generator| generator.stored(cell));
                format!("[{}]", (0..length).map(element).collect::<Vec<_>>().join(", "))
            }
            _ => self.expression(ty).text,
        }
    }

    fn leaf(&mut self, ty: &Ty) -> Code {
        match self.variable(|plan, variable| plan.hierarchy.fits(&variable.ty, ty)) {
            Some(variable) if self.chance(if ty.plain().is_scalar() { 72 } else { 88 }) => variable.into(),
            _ => self.literal(ty.plain()),
        }
    }

    /// An object of `class` and the dot after it, which is `?.` if `may_guard` allows and chance has it.
    pub(super) fn object(&mut self, class: usize, may_guard: bool, visibility: Visibility) -> (Code, &'static str) {
        let ty = Ty::Class(class);
        let is_bound = self.context.seed.as_ref().is_some_and(|seed| seed.1 == Bound::Class(class));
        match visibility {
            Visibility::Public if is_bound && self.chance(60) => (Code { ty, ..self.expression(&Ty::Parameter) }, "."),
            Visibility::Public if may_guard && self.extension(60) => (self.expression(&ty.nullable()), "?."),
            Visibility::Public => (self.expression(&ty), "."),
            _ => (self.exactly(&ty), "."),
        }
    }

    pub(super) fn can_reach(&self, class: usize, visibility: Visibility) -> bool {
        visibility == Visibility::Public || self.context.class == Some(class)
    }

    pub(super) fn is_assignable(&self, field: &Field) -> bool {
        !field.is_final && (field.is_static || self.plan.class(field.class).may_be(Lapse::Assigned))
    }

    pub(super) fn field(&mut self, wanted: impl Fn(&Self, &Field) -> bool) -> Option<Field> {
        let mut fields = self.plan.fields.clone();
        fields.retain(|field| self.can_reach(field.class, field.visibility) && wanted(self, field));
        self.rng.choice(fields)
    }

    pub(super) fn access(&mut self, field: &Field, may_guard: bool) -> Code {
        let (object, dot) = self.object(field.class, may_guard && !field.is_static, field.visibility);
        let ty = if dot == "." { field.ty.clone() } else { field.ty.nullable() };
        Code::postfix(format!("{}{dot}{}", object.receiver(), field.name), &ty)
    }

    fn attribute(&mut self, ty: &Ty) -> Option<Code> {
        let field = self.field(|generator, field| generator.plan.hierarchy.fits(&field.ty, ty))?;
        Some(self.access(&field, ty.is_nullable()))
    }

    fn cell(&mut self, ty: &Ty) -> Option<Code> {
        let mut arrays = self.plan.palette.clone();
        arrays.retain(|array| array.cell().is_some_and(|cell| self.plan.hierarchy.fits(cell, ty)));
        let array = self.rng.choice(arrays)?;
        Some(self.cell_of(&array))
    }

    pub(super) fn cell_of(&mut self, array: &Ty) -> Code {
        Code::postfix(format!("{}[{}]", self.expression(array).receiver(), self.index()), array.cell().unwrap())
    }

    /// An `int` that is most often 0 or 1.
    pub(super) fn index(&mut self) -> String {
        match self.rng.u8(..20) {
            0..2 => self.expression(&Ty::Int).text,
            2..9 => format!("{} & 1", self.expression(&Ty::Int).at(Level::BitAnd)),
            9 => format!("{} % 2", self.expression(&Ty::Int).at(Level::Product)),
            _ => self.rng.u8(..2).to_string(),
        }
    }

    fn choice(&mut self, ty: &Ty) -> Option<Code> {
        self.extended()?;
        let (condition, then) = (self.expression(&Ty::Bool), self.expression(ty));
        let otherwise = match ty {
            Ty::Nullable(_) if self.chance(40) => Code::postfix("null", &then.ty.nullable()),
            Ty::Double if self.chance(30) => self.expression(&Ty::Int),
            _ => self.expression(ty),
        };
        Some(self.choose(&condition.at(Level::Or), &then, &otherwise))
    }

    pub(super) fn choose(&self, condition: &str, then: &Code, otherwise: &Code) -> Code {
        let ty = self.plan.hierarchy.join(&then.ty, &otherwise.ty);
        Code { text: format!("{condition} ? {then} : {otherwise}"), ty, level: Level::Choice }
    }

    /// A nullable local, as it is seen where it is known to hold a value.
    pub(super) fn narrowable(&mut self) -> Option<Variable> {
        let variable = self.variable(|_, variable| variable.is_local && variable.ty.is_nullable())?;
        Some(Variable::local(&variable.text, variable.ty.plain(), false))
    }

    fn narrowed_choice(&mut self, ty: &Ty) -> Option<Code> {
        let variable = self.narrowable()?;
        let present = self.seeing(vec![variable.clone()], |generator| generator.expression(ty));
        let absent = self.expression(ty);
        let test = |operator| Code {
            text: format!("{} {operator} null", variable.text),
            ty: Ty::Bool,
            level: Level::Equality,
        };
        Some(match (ty, self.chance(50)) {
            (Ty::Bool, true) => test("!=").binary("&&", Level::And, &present, ty),
            (Ty::Bool, false) => test("==").binary("||", Level::Or, &present, ty),
            (_, true) => self.choose(&test("!=").text, &present, &absent),
            (_, false) => self.choose(&test("==").text, &absent, &present),
        })
    }

    fn or_else(&mut self, ty: &Ty) -> Option<Code> {
        self.extended()?;
        let (value, fallback) = (self.expression(&ty.nullable()), self.expression(ty));
        let text = format!("{} ?: {}", value.at(Level::Shift), fallback.at(Level::OrElse));
        Some(Code { text, ty: self.plan.hierarchy.join(value.ty.plain(), &fallback.ty), level: Level::OrElse })
    }

    fn unwrap(&mut self, ty: &Ty) -> Option<Code> {
        self.extended()?;
        let value = self.expression(&ty.nullable());
        Some(Code::postfix(format!("{}!!", value.receiver()), value.ty.plain()))
    }

    /// A cast in any of its spellings.
    pub(super) fn cast(&mut self, value: &Code, ty: &Ty) -> Code {
        // `(name) [` would be an index.
        let operand = if value.text.starts_with('[') { format!("({value})") } else { value.receiver() };
        let (text, level) = match self.rng.u8(..5) {
            _ if ty.to_string().contains('<') => (format!("{} as {ty}", value.at(Level::Conversion)), Level::Choice),
            0 => (format!("cast ({ty}) {operand}"), Level::Prefix),
            1 | 2 => (format!("({ty}) {operand}"), Level::Prefix),
            _ => (format!("{} as {ty}", value.at(Level::Conversion)), Level::Conversion),
        };
        Code { text, ty: ty.clone(), level }
    }
}
