//! Values to text, and text to numbers.

use super::value::Value;
use super::{Machine, Outcome};

impl Machine<'_> {
    /// A value as `print` shows it.
    pub(super) fn show(&mut self, value: &Value, at: u32) -> Outcome<String> {
        let text = match value {
            Value::String(text) => text.to_string(),
            other => self.show_inside(other, at)?,
        };
        self.spend(text.len(), at)?;
        Ok(text)
    }

    /// What `toString` gives, if the object is `Printable`.
    fn own_text(&mut self, object: usize, at: u32) -> Outcome<Option<String>> {
        self.being_shown.push(object);
        let text =
            self.call_named(self.program.table.known.printable, "toString", &Value::Object(object), vec![], at)?;
        self.being_shown.pop();
        text.map(|text| self.show(&text, at)).transpose()
    }

    fn show_inside(&mut self, value: &Value, at: u32) -> Outcome<String> {
        self.spend(1 + self.being_shown.len(), at)?;
        let mut parts = vec![];
        Ok(match value {
            Value::Null => "null".into(),
            Value::Int(number) => number.to_string(),
            Value::Bool(truth) => truth.to_string(),
            Value::Double(number) => show_double(*number),
            Value::String(text) => quote(text),
            Value::Enum(value) => self.program.table.globals[*value].name.text.to_string(),
            Value::Array(array) => {
                // A `toString` may change the cells that are still to come.
                for index in 0..self.arrays[*array].len() {
                    parts.push(self.show_inside(&self.arrays[*array][index].clone(), at)?);
                }
                format!("[{}]", parts.join(", "))
            }
            Value::Object(object) if self.being_shown.contains(object) => "...".into(),
            Value::Object(object) if let Some(text) = self.own_text(*object, at)? => text,
            Value::Object(_) if self.closure_of(value).is_some() => self.class_name(value),
            Value::Object(object) => {
                self.being_shown.push(*object);
                for attribute in self.layout(self.objects[*object].ty) {
                    let shown = self.show_inside(&self.objects[*object].get(attribute), at)?;
                    parts.push(format!("{}: {shown}", self.program.table.attributes[attribute].name.text));
                }
                self.being_shown.pop();
                format!("{}{{{}}}", self.class_name(value), parts.join(", "))
            }
        })
    }
}

pub fn quote(text: &str) -> String {
    let escapes = [('\\', r"\\"), ('"', "\\\""), ('\n', r"\n"), ('\t', r"\t"), ('\r', r"\r"), ('\0', r"\0")];
    format!("\"{}\"", escapes.iter().fold(text.to_string(), |text, (raw, escaped)| text.replace(*raw, escaped)))
}

/// Python's `repr`.
pub fn show_double(number: f64) -> String {
    if !number.is_finite() {
        return number.to_string().to_lowercase();
    }
    // Where two shortest forms are equally near, Rust takes the greater and Python the even one.
    let shortest = format!("{:e}", number.abs());
    let decimals = shortest.find('e').unwrap().saturating_sub(2);
    let even = format!("{:.decimals$e}", number.abs());
    let scientific = if even.parse() == Ok(number.abs()) { even } else { shortest };

    let (mantissa, exponent) = scientific.split_once('e').unwrap();
    let exponent: isize = exponent.parse().unwrap();
    let digits = mantissa.replace('.', "");
    let sign = if number.is_sign_negative() { "-" } else { "" };
    match exponent {
        -4..0 => format!("{sign}0.{}{digits}", "0".repeat(exponent.unsigned_abs() - 1)),
        0..16 => {
            let point = exponent.unsigned_abs() + 1;
            let padded = format!("{digits:0<width$}", width = point + 1);
            format!("{sign}{}.{}", &padded[..point], &padded[point..])
        }
        _ => format!("{sign}{mantissa}e{exponent:+03}"),
    }
}

/// An optional sign, then digits or a double literal.
pub fn parse_double(text: &str) -> Option<f64> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let mantissa = text.strip_prefix(['+', '-']).unwrap_or(text).split(['e', 'E']).next()?;
    text.parse().ok().filter(|number: &f64| mantissa.split('.').all(is_digits) && number.is_finite())
}
