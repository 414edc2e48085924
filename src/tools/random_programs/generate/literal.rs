//! Values made from nothing: literals, new objects and new arrays.

use super::Generator;
use super::expression::{Code, Level};
use super::types::{Lapse, Ty};

const EXTREME_INTS: &[i64] =
    &[i64::MIN, i64::MAX, i64::MIN + 1, -1, 63, 64, 255, 1 << 31, -(1 << 31), 1 << 32, (1 << 53) + 1, 1 << 62];
const DOUBLES: &[&str] = &["0.5", "2.0", "0.1", "-1.5", "3.25", "100.0", "1e-5", "7.0"];
const EXTREME_DOUBLES: &[&str] =
    &["0.0", "-0.0", "1e16", "1e308", "5e-324", "9223372036854775808.0", "-9223372036854775808.0", "123456789.125"];
const STRINGS: &[&str] =
    &["ab", "kawa", "été", "12", "-7", "2.5", "TRUE", "日本語", "a😀b", "the quick brown fox jumps"];
const ODD_STRINGS: &[&str] =
    &["", "a", r"a\0b", r#"\"q\" \\"#, r"\t\n", "%s%n ??/", r"\u{FFFD}\u{10000}", "+3", "1e3", "9223372036854775808"];

impl Generator {
    /// A value of the plain type `ty`, whose own operation cannot fail.
    pub(super) fn literal(&mut self, ty: &Ty) -> Code {
        let is_odd = self.chance(15);
        let text = match ty {
            Ty::Int if self.is_course() => self.rng.u8(..if is_odd { 100 } else { 10 }).to_string(),
            Ty::Int if is_odd => self.one_of(EXTREME_INTS).to_string(),
            Ty::Int if self.extension(3) => format!("0x{:X}", self.rng.u32(..)),
            Ty::Int => self.rng.i64(-1..10).to_string(),
            Ty::Bool => self.rng.bool().to_string(),
            Ty::Double => self.one_of(if is_odd { EXTREME_DOUBLES } else { DOUBLES }).into(),
            Ty::String => format!("\"{}\"", self.one_of(if is_odd { ODD_STRINGS } else { STRINGS })),
            Ty::Class(class) => return self.new_object(*class),
            Ty::Array(cell) => return self.new_array(cell),
            Ty::Enum => self.enum_value(),
            Ty::Parameter => format!("{}.value", self.context.seed.as_ref().expect("`T` is in scope").0),
            Ty::Generic(..) => return self.new_instance(ty),
            Ty::Interface(interface) => {
                let object = self.new_object(self.plan.hierarchy.interfaces[*interface].implementer);
                return self.cast(&object, ty);
            }
            Ty::Nullable(_) => unreachable!("a literal has a plain type"),
        };
        Code { level: if text.starts_with('-') { Level::Prefix } else { Level::Postfix }, text, ty: ty.clone() }
    }

    pub(super) fn new_object(&mut self, ancestor: usize) -> Code {
        let mut classes = self.plan.hierarchy.concrete(ancestor);
        let earliest = classes[0];
        classes
            .retain(|&class| class == earliest || self.depth > -3 && self.plan.class(class).rank < self.context.rank);
        let class = self.one_of(&classes);
        let ty = Ty::Class(class);
        // Outside strict programs, a constructor may ask for an object of its own class.
        let must_end = !self.is_strict() && self.depth < -2 && !self.plan.class(class).is_value;
        let may_skip = self.plan.class(class).may_be(Lapse::Unconstructed);
        match self.rng.choice(self.plan.constructors(class)) {
            Some(constructor) if !(must_end || may_skip && self.careless() && self.chance(20)) => {
                Code::postfix(format!("new {ty}({})", self.arguments(&constructor)), &ty)
            }
            _ if self.is_course() => Code { text: format!("new {ty}"), ty, level: Level::Prefix },
            _ => Code::postfix(format!("new {ty}"), &ty),
        }
    }

    fn new_array(&mut self, cell: &Ty) -> Code {
        let size = self.size();
        let leaves_nulls = !self.is_strict() && self.careless();
        let text = match cell {
            Ty::Nullable(plain) => match plain.cell() {
                Some(inner) => format!("new {inner}[{size}][]"),
                None if self.is_strict() && !plain.is_unboxed() => format!("new {plain}[{size}]"),
                None => format!("new {cell}[{size}]"),
            },
            Ty::Array(inner) if inner.is_unboxed() && leaves_nulls => format!("new {inner}[{size}][]"),
            Ty::Array(inner) if inner.is_unboxed() && self.chance(50) => {
                format!("new {inner}[{size}][{}]", self.size())
            }
            _ if cell.is_unboxed() && self.chance(35) || cell.cell().is_none() && leaves_nulls => {
                format!("new {cell}[{size}]")
            }
            _ => {
                let elements: Vec<String> = (0..self.rng.usize(2..=3)).map(|_| self.exactly(cell).text).collect();
                return Code::postfix(format!("[{}]", elements.join(", ")), &cell.array());
            }
        };
        // In parentheses, an index after it is not taken for one more size.
        Code { text, ty: cell.array(), level: Level::Prefix }
    }

    fn size(&mut self) -> String {
        match self.rng.u8(..20) {
            0..4 if self.depth >= 0 => format!("{} % 7", self.expression(&Ty::Int).at(Level::Product)),
            4 => self.one_of(&[0, 1, 17, 40]).to_string(),
            _ => self.rng.u8(2..6).to_string(),
        }
    }
}
