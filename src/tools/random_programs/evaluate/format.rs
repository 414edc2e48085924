//! `format`, on Rust's own formatting of numbers.

use super::text::quote;
use super::value::Value;
use super::{Cause, Machine, Outcome};
use crate::types::pattern::{self, Fault, Field, Piece};

impl Machine<'_> {
    /// Objects and arrays have been turned into text.
    pub(super) fn format(&mut self, pattern: &str, values: &[Value], at: u32) -> Outcome<Value> {
        let failure = |message: String| Cause::Conversion.at(at, message);
        let named = |field: &str| format!("`{}`", field.replace(|character| character < ' ', ""));
        let (mut text, mut fields) = (String::new(), 0);
        for piece in pattern::pieces(pattern) {
            let field = match piece {
                Ok(Piece::Field(field)) => field,
                Ok(Piece::Text(plain)) => {
                    text += plain;
                    continue;
                }
                Err(Fault::TooWide(field)) => {
                    return Err(failure(named(field) + " asks for more than a million characters"));
                }
                Err(Fault::Unknown(field)) => {
                    let rest = " is not a field of `format`, which has `%d`, `%x`, `%f`, `%s` and `%%`";
                    return Err(failure(named(field) + rest));
                }
            };
            fields += 1;
            let Some(value) = values.get(fields - 1) else { continue };
            self.spend(field.width + field.precision.unwrap_or(0), at)?;
            let shown = self.show(value, at)?;
            text += &filled(&field, value, &shown).ok_or_else(|| {
                let wanted = if field.letter == 'f' { "a `double`" } else { "an `int`" };
                let given = if let Value::String(given) = value { quote(given) } else { shown.clone() };
                failure(format!("{} needs {wanted}, but is given {given}", named(field.written)))
            })?;
        }
        if fields != values.len() {
            let (noun, given) = (if fields == 1 { "value" } else { "values" }, values.len());
            return Err(failure(format!("the pattern takes {fields} {noun}, but this call gives {given}")));
        }
        Ok(Value::text(&text))
    }
}

fn filled(field: &Field, value: &Value, shown: &str) -> Option<String> {
    let whole = |digits: String| {
        let significant = digits.trim_start_matches('0');
        "0".repeat(field.precision.unwrap_or(1).saturating_sub(significant.len())) + significant
    };
    let real = |number: f64| {
        let digits = format!("{:.*}", field.precision.unwrap_or(6).min(2000), number.abs()).to_lowercase();
        let beyond = if number.is_finite() { field.precision.unwrap_or(0).saturating_sub(2000) } else { 0 };
        (Some(number.is_sign_negative() && !number.is_nan()), digits + &"0".repeat(beyond), number.is_finite())
    };
    let (is_negative, body, takes_zeros) = match (field.letter, value) {
        ('s', _) => (None, shown.chars().take(field.precision.unwrap_or(usize::MAX)).collect(), false),
        ('d', &Value::Int(it)) => (Some(it < 0), whole(it.unsigned_abs().to_string()), field.precision.is_none()),
        ('x', &Value::Int(it)) => (None, whole(format!("{it:x}")), field.precision.is_none()),
        ('f', &Value::Int(it)) => real(it as f64),
        ('f', &Value::Double(it)) => real(it),
        _ => return None,
    };
    let sign = match is_negative {
        Some(true) => "-",
        Some(false) if field.flags.contains('+') => "+",
        _ => "",
    };
    let room = field.width.saturating_sub(sign.len() + body.chars().count());
    Some(if field.flags.contains('-') {
        [sign, &body, &" ".repeat(room)].concat()
    } else if field.flags.contains('0') && takes_zeros {
        [sign, &"0".repeat(room), &body].concat()
    } else {
        [&" ".repeat(room), sign, &body].concat()
    })
}
