//! The built-in functions and the operations on strings.

use super::failure::{checked_index, conversion_failure};
use super::text::parse_double;
use super::value::Value;
use super::{Cause, End, Machine, Outcome};
use crate::typed::Expr;
use crate::types::Builtin;

impl Machine<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &[Expr], at: u32) -> Outcome<Value> {
        let values = self.evaluate_all(arguments)?;
        for (position, (value, argument)) in values.iter().zip(arguments).enumerate() {
            match (builtin, position) {
                (Builtin::Print | Builtin::Write | Builtin::Type | Builtin::Matches | Builtin::Hash, _)
                | (Builtin::Assert | Builtin::Format, 1..) => {
                    continue;
                }
                (Builtin::CharAt | Builtin::CodeAt | Builtin::Substring | Builtin::IndexOf, 0) => {
                    self.present(value, argument, at)?
                }
                _ => self.present(value, argument, argument.span.start)?,
            };
        }
        let int = |position: usize| values[position].int();
        let double = |position: usize| values[position].double();
        let characters = || values[0].string().chars().collect::<Vec<_>>();
        Ok(match builtin {
            Builtin::Print => self.write(&values, " ", "\n", at)?,
            Builtin::Write => self.write(&values, "", "", at)?,
            Builtin::Assert if values[0].bool() => Value::Null,
            Builtin::Assert => {
                let message = match values.get(1) {
                    Some(message) => self.show(message, at)?,
                    None => self.as_written(&arguments[0]),
                };
                return Err(Cause::Assertion.at(at, format!("assertion failed: {message}")));
            }
            Builtin::Fail => return Err(Cause::Assertion.at(at, values[0].string())),
            Builtin::EnumName => Value::text(&self.show(&values[0], at)?),
            Builtin::Ordinal => {
                let all = &self.program.table.classes[self.class_of(&values[0])].statics;
                Value::Int(all.iter().take_while(|&&value| Value::Enum(value) != values[0]).count() as i64)
            }
            Builtin::Exit => return Err(End::Exit(int(0) as u8)),
            Builtin::ReadInput => self.read_line(),
            Builtin::Format => {
                let mut pieces = values[1..].to_vec();
                for piece in pieces.iter_mut().filter(|it| matches!(it, Value::Object(_) | Value::Array(_))) {
                    *piece = Value::text(&self.show(piece, at)?);
                }
                self.format(values[0].string(), &pieces, at)?
            }
            Builtin::Matches => {
                self.by_hashable(arguments[0].ty, "equals", &values, at)?.unwrap_or(Value::Bool(values[0] == values[1]))
            }
            // No result may depend on the hash of anything else.
            Builtin::Hash => self.by_hashable(arguments[0].ty, "hashCode", &values, at)?.unwrap_or(Value::Int(0)),
            Builtin::ClearCell => Value::Null,
            Builtin::CanPad => Value::Bool(self.program.table.can_pad(self.actual(arguments[0].ty))),
            // Here no file can be read or written.
            Builtin::ReadFile => Value::Null,
            Builtin::WriteFile => Value::Bool(false),
            Builtin::ReadWord => {
                Some(self.read_word()).filter(|it| !it.is_empty()).map_or(Value::Null, |it| Value::text(&it))
            }
            Builtin::ReadInt => self.read_int(at)?,
            Builtin::IsNumber => Value::Bool(parse_double(values[0].string()).is_some()),
            Builtin::Type => Value::text(&match &values[0] {
                Value::Null => "null".into(),
                object @ Value::Object(_) => self.class_name(object),
                _ => self.program.table.type_name(self.actual(arguments[0].ty).plain()),
            }),
            Builtin::AbsInt => Value::Int(int(0).wrapping_abs()),
            Builtin::MinInt => Value::Int(int(0).min(int(1))),
            Builtin::MaxInt => Value::Int(int(0).max(int(1))),
            Builtin::AbsDouble => Value::Double(double(0).abs()),
            Builtin::MinDouble | Builtin::MaxDouble if double(0).is_nan() || double(1).is_nan() => {
                Value::Double(f64::NAN)
            }
            Builtin::MinDouble => Value::Double(std::cmp::min_by(double(0), double(1), f64::total_cmp)),
            Builtin::MaxDouble => Value::Double(std::cmp::max_by(double(0), double(1), f64::total_cmp)),
            Builtin::Sqrt => Value::Double(double(0).sqrt()),
            Builtin::Pow => Value::Double(double(0).powf(double(1))),
            Builtin::Exp => Value::Double(double(0).exp()),
            Builtin::Log => Value::Double(double(0).ln()),
            Builtin::Sin => Value::Double(double(0).sin()),
            Builtin::Cos => Value::Double(double(0).cos()),
            Builtin::Tan => Value::Double(double(0).tan()),
            Builtin::Atan2 => Value::Double(double(0).atan2(double(1))),
            Builtin::Floor => Value::Double(double(0).floor()),
            Builtin::Ceil => Value::Double(double(0).ceil()),
            Builtin::NanoTime => Value::Int(self.steps as i64),
            Builtin::Chr => {
                let character = u32::try_from(int(0)).ok().and_then(char::from_u32);
                let failure = || Cause::Conversion.at(at, format!("no character has the code point {}", int(0)));
                Value::text(&character.ok_or_else(failure)?.to_string())
            }
            Builtin::CharAt | Builtin::CodeAt => {
                let characters = characters();
                let character = characters[checked_index(int(1), characters.len(), at)?];
                if builtin == Builtin::CharAt {
                    Value::text(&character.to_string())
                } else {
                    Value::Int(character as i64)
                }
            }
            Builtin::Substring => {
                let characters = characters();
                let (from, length) = (int(1), characters.len());
                let to = values.get(2).map_or(length as i64, Value::int);
                if from < 0 || from > to || to > length as i64 {
                    let message = format!("substring from {from} to {to} is out of range for length {length}");
                    return Err(Cause::Range.at(at, message));
                }
                Value::text(&String::from_iter(&characters[from as usize..to as usize]))
            }
            Builtin::IndexOf | Builtin::IndexFrom => {
                let from = values.get(2).map_or(0, Value::int);
                let text = String::from_iter(&characters()[from as usize..]);
                Value::Int(text.find(values[1].string()).map_or(-1, |byte| from + text[..byte].chars().count() as i64))
            }
        })
    }

    fn write(&mut self, values: &[Value], separator: &str, end: &str, at: u32) -> Outcome<Value> {
        let shown = values.iter().map(|value| self.show(value, at)).collect::<Outcome<Vec<_>>>()?;
        self.output += &(shown.join(separator) + end);
        Ok(Value::Null)
    }

    fn read_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let length = self.input.iter().take_while(|&&character| wanted(character)).count();
        self.input.drain(..length).collect()
    }

    fn read_line(&mut self) -> Value {
        let line = self.read_while(|character| character != '\n');
        match self.input.pop_front() {
            Some(_) => Value::text(line.strip_suffix('\r').unwrap_or(&line)),
            None if line.is_empty() => Value::Null,
            None => Value::text(&line),
        }
    }

    fn read_word(&mut self) -> String {
        self.read_while(|character| character.is_ascii_whitespace());
        self.read_while(|character| !character.is_ascii_whitespace())
    }

    fn read_int(&mut self, at: u32) -> Outcome<Value> {
        match self.read_word().as_str() {
            "" => Ok(Value::Null),
            word => word.parse().map(Value::Int).map_err(|_| conversion_failure(&Value::text(word), "an integer", at)),
        }
    }
}
