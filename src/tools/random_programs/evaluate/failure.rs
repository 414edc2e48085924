//! Run-time failures, worded as a compiled program must word them.

use super::text::{quote, show_double};
use super::value::Value;
use super::{End, Machine, Outcome};
use crate::typed::Expr;
use crate::types::FunctionId;

pub const NULL_IN_LIBRARY: &str = "this call met null where it needs a value";

#[derive(Clone, Debug)]
pub struct Failure {
    pub cause: Cause,
    /// The offset that it is reported at.
    pub at: u32,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Null,
    Unwrap,
    Range,
    Division,
    Cast,
    Conversion,
    Assertion,
}

impl Cause {
    pub(super) fn at(self, at: u32, message: impl Into<String>) -> End {
        End::Failure(Box::new(Failure { cause: self, at, message: message.into() }))
    }
}

impl Machine<'_> {
    /// The text of `expression` on one line, cut after 100 characters.
    pub(super) fn as_written(&self, expression: &Expr) -> String {
        let mut characters = self.source.text()[expression.span.range()].chars();
        let start: String = characters.by_ref().take(100).collect();
        let lines: Vec<&str> = start.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
        lines.join(" ") + characters.next().map_or("", |_| "...")
    }

    pub(super) fn null_failure(&self, cause: Cause, expression: &Expr, at: u32) -> End {
        if self.program.table.sources.is_library(at) {
            return cause.at(at, NULL_IN_LIBRARY);
        }
        cause.at(at, format!("`{}` is null", self.as_written(expression)))
    }

    /// The `value` of `expression`, unless it is null, which fails at `at`.
    pub(super) fn present<'v>(&self, value: &'v Value, expression: &Expr, at: u32) -> Outcome<&'v Value> {
        if value.is_null() { Err(self.null_failure(Cause::Null, expression, at)) } else { Ok(value) }
    }

    /// The arguments that the library cannot take null for fail where they are written.
    pub(super) fn present_for_library(&self, function: FunctionId, values: &[Value], written: &[Expr]) -> Outcome<()> {
        let mut needed = (values.iter().zip(written).enumerate())
            .filter(|(index, (_, it))| self.program.table.library_needs_value(function, *index, it.span.start));
        needed.try_for_each(|(_, (value, it))| self.present(value, it, it.span.start).map(drop))
    }

    pub(super) fn all_present<'e>(
        &self,
        values: &[Value],
        operands: impl IntoIterator<Item = &'e Expr>,
    ) -> Outcome<()> {
        values.iter().zip(operands).try_for_each(|(value, it)| self.present(value, it, it.span.start).map(drop))
    }
}

pub(super) fn checked_index(index: i64, length: usize, at: u32) -> Outcome<usize> {
    let failure = || Cause::Range.at(at, format!("index {index} is out of range for length {length}"));
    usize::try_from(index).ok().filter(|&index| index < length).ok_or_else(failure)
}

/// The failure to convert a double or a string to what `wanted` names.
pub(super) fn conversion_failure(value: &Value, wanted: &str, at: u32) -> End {
    let (shown, reason) = match value {
        Value::Double(number) => (show_double(*number), if number.is_nan() { "" } else { ": it is out of range" }),
        text => {
            let mut characters = text.string().chars();
            let start: String = characters.by_ref().take(80).collect();
            (quote(&start) + characters.next().map_or("", |_| "..."), "")
        }
    };
    Cause::Conversion.at(at, format!("cannot convert {shown} to {wanted}{reason}"))
}
