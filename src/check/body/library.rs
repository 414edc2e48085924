//! The calls that the library has rules for: its methods of `string`, its primitives, and `format`.

use super::access::Owner;
use crate::check::Checker;
use crate::library::STRING_METHOD;
use crate::message::check::{CallMessage, FormatMessage, Site};
use crate::source::{Name, Span};
use crate::syntax::ast;
use crate::typed::{Expr, ExprKind, Receiver};
use crate::types::pattern::{self, Fault, Piece};
use crate::types::{BuiltinRow, FunctionId, PRIMITIVES, Symbol, Type, TypeList};

impl<'a> Checker<'a> {
    /// The library's function that `text.name(…)` means. Methods of one name differ in their number of parameters.
    pub fn string_method(&self, owner: &Owner, name: &Name, arguments: usize) -> Option<FunctionId> {
        let is_built_in =
            || BuiltinRow::methods().any(|row| row.name == name.text && row.parameters.len() <= arguments);
        if !matches!(owner, Owner::Value(Expr { ty: Type::String, .. })) || is_built_in() {
            return None;
        }
        let overloads = self.table.library_functions(&format!("{STRING_METHOD}{}", name.text))?;
        overloads
            .all
            .iter()
            .copied()
            .min_by_key(|&it| self.table.functions[it].parameters.len().abs_diff(arguments + 1))
    }

    pub fn string_call(
        &mut self,
        function: FunctionId,
        text: Expr,
        name: &Name,
        written: &'a [ast::Expr],
        span: Span,
    ) -> Expr {
        self.mention(name, Symbol::Function(function));
        let wanted: Vec<Type> = self.table.parameter_types(function).skip(1).collect();
        let mut arguments = vec![text];
        if wanted.len() != written.len() {
            let (signature, most, given) = (self.table.signature(function), wanted.len(), written.len());
            let message = CallMessage::ArgumentCount { signature, declared: None, fewest: most, most, given };
            self.report(Span::new(name.span.start, span.end), message);
            arguments.extend(self.abandoned(written));
            return Expr::error(span, arguments);
        }
        arguments.extend(self.plain_arguments(name, written, wanted.into_iter().map(Some)));
        let call = ExprKind::Call { function, type_arguments: TypeList::EMPTY, receiver: Receiver::None, arguments };
        Expr::new(call, self.table.functions[function].result, span)
    }

    /// `builtin.name(…)`, if that is a primitive and the library is calling it.
    pub fn primitive_call(&mut self, name: &Name, written: &'a [ast::Expr], span: Span) -> Option<Expr> {
        let row = PRIMITIVES.iter().find(|row| row.name == name.text && row.parameters.len() == written.len());
        let row = row.filter(|_| self.table.sources.is_library(span.start))?;
        let arguments = self.plain_arguments(name, written, row.parameters.iter().map(|&(_, ty)| ty));
        Some(Expr::new(ExprKind::Builtin { builtin: row.builtin, arguments }, row.result, span))
    }

    fn plain_arguments(
        &mut self,
        callee: &Name,
        written: &'a [ast::Expr],
        wanted: impl Iterator<Item = Option<Type>>,
    ) -> Vec<Expr> {
        let check = |(index, (argument, wanted))| {
            let site = Site::Argument { index, callee: &callee.text, parameter: None };
            match wanted {
                Some(wanted) => self.value_of_type(argument, wanted, site),
                None => self.value(argument, site),
            }
        };
        written.iter().zip(wanted).enumerate().map(check).collect()
    }

    /// Holds the values of a call of `format` to its pattern, if that is a literal.
    pub fn check_format(&self, arguments: &[Expr]) {
        let [Expr { kind: ExprKind::String(text), span: pattern, .. }, values @ ..] = arguments else { return };
        let mut fields = vec![];
        for piece in pattern::pieces(text) {
            match piece {
                Ok(Piece::Text(_)) => {}
                Ok(Piece::Field(field)) => fields.push(field),
                Err(Fault::Unknown(field)) => return self.report(*pattern, FormatMessage::Unknown { field }),
                Err(Fault::TooWide(field)) => return self.report(*pattern, FormatMessage::TooWide { field }),
            }
        }
        if fields.len() != values.len() {
            let place = values.get(fields.len()).map_or(*pattern, |spare| spare.span);
            return self.report(place, FormatMessage::Count { fields: fields.len(), given: values.len() });
        }
        for (index, (field, value)) in fields.iter().zip(values).enumerate() {
            match (field.letter, value.ty.plain()) {
                ('s', _) => {}
                _ if value.ty.is_error() || value.ty == Type::Void => {}
                ('f', Type::Double) | (_, Type::Int) if !value.ty.is_nullable() => {}
                ('f', plain @ Type::Double) | (_, plain @ Type::Int) => {
                    let site = Site::Argument { index: index + 1, callee: "format", parameter: None };
                    self.report_mismatch(value, &[plain], site);
                }
                (_, plain) => {
                    let (field, found, is_double) =
                        (field.written, self.table.type_name(value.ty), plain == Type::Double);
                    self.report(value.span, FormatMessage::Value { field, found, is_double, pattern: *pattern });
                }
            }
        }
    }
}
