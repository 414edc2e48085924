//! Making a value fit the place where it stands, and finding out why it does not.

use crate::check::Checker;
use crate::message::check::{Conversion, Demand, Found, Mismatch, Site};
use crate::source::Span;
use crate::typed::{Expr, ExprKind};
use crate::types::{ClassKind, Type};

impl Checker<'_> {
    /// `value` as a `wanted`, widened if need be.
    pub fn coerce(&self, value: Expr, wanted: Type, site: Site) -> Expr {
        let value = if wanted.is_nullable() { value } else { self.unwrapped(value) };
        if self.table.fit(value.ty, wanted).is_some() {
            return value.widened_to(wanted);
        }
        self.report_mismatch(&value, &[wanted], site);
        // What is around a refused value can go on as if it fitted. A refused condition leaves the paths unknown.
        let ty = if matches!(site, Site::Condition(_)) { Type::Error } else { wanted.plain() };
        Expr { ty, ..value.refused() }
    }

    /// `value`, if it has one of these types.
    pub fn require_one_of(&self, value: Expr, wanted: &[Type], site: Site) -> Expr {
        if value.ty.is_error() || wanted.contains(&value.ty) {
            return value;
        }
        self.report_mismatch(&value, wanted, site);
        value.refused()
    }

    /// A `void` call is not a value.
    pub fn require_value(&self, value: Expr, site: Site) -> Expr {
        if value.ty != Type::Void {
            return value;
        }
        self.report(value.span, Mismatch { demand: Demand::AnyValue(site), found: self.void_call(&value) });
        value.refused()
    }

    pub fn require_not_nullable(&self, value: &Expr, demand: Demand) {
        if value.ty.is_nullable() {
            self.report(value.span, Mismatch { demand, found: self.maybe_null(value) });
        }
    }

    pub fn report_mismatch(&self, value: &Expr, wanted: &[Type], site: Site) {
        let fits_unless_null = || wanted.iter().any(|&wanted| self.table.fit(value.ty.plain(), wanted).is_some());
        let found = match (value.ty, wanted) {
            (Type::Void, _) => self.void_call(value),
            (Type::Null, &[wanted]) if site.has_written_type() => Found::NullForDeclaredType {
                ty: self.table.type_name(wanted),
                is_for_strictness: wanted.is_reference(),
            },
            (Type::Null, _) => Found::Null,
            (Type::Nullable(_), _) if fits_unless_null() => self.maybe_null(value),
            (ty, &[wanted]) if let Some((found, wanted)) = self.table.namesakes(ty, wanted) => {
                Found::Namesake { found, wanted }
            }
            (ty, _) => {
                Found::Other { ty: self.table.type_name(ty), conversion: self.conversion(value, wanted[0], site) }
            }
        };
        self.report(value.span, Mismatch { demand: Demand::OneOf(self.table.type_names(wanted), site), found });
    }

    fn maybe_null(&self, value: &Expr) -> Found<'_> {
        let local = self.scopes.local(self.source.slice(value.span));
        Found::MaybeNull {
            ty: self.table.type_name(value.ty),
            local: local.map(|local| self.table.locals[local].name.text.as_str()),
            declared: self.declaration_of(value),
            is_field: matches!(value.kind, ExprKind::Global { .. } | ExprKind::Attribute { .. }),
        }
    }

    /// Where the variable or attribute that `value` reads is named first.
    pub fn declaration_of(&self, value: &Expr) -> Option<Span> {
        Some(self.table.declared_name(value.variable()?)?.span)
    }

    fn void_call(&self, value: &Expr) -> Found<'_> {
        let ExprKind::Call { function, .. } = value.kind else { return Found::VoidCall { function: None } };
        Found::VoidCall { function: Some(self.table.functions[function].name.span) }
    }

    fn conversion(&self, value: &Expr, wanted: Type, site: Site) -> Option<Conversion> {
        let target = self.table.type_name(wanted.plain());
        let is_test = wanted.plain() == Type::Bool && !site.has_written_type();
        Some(match (value.ty, wanted.plain()) {
            (found, _) if is_test && found.is_number() => Conversion::CompareWithZero,
            (found, _) if is_test && (found.is_reference() || found.is_nullable()) => Conversion::CompareWithNull,
            (Type::Double, Type::Int) => Conversion::Truncate,
            (Type::String, Type::Int) if matches!(site, Site::LeftOperand("*") | Site::RightOperand("*")) => {
                Conversion::Repeat
            }
            (Type::String, Type::Int) if matches!(site, Site::LeftOperand("-" | "%") | Site::RightOperand("-")) => {
                Conversion::CodeOfCharacter { is_certain: self.is_offset_from_character(value) }
            }
            (Type::String, Type::Int | Type::Double) | (Type::Int | Type::Double | Type::Bool, Type::String) => {
                Conversion::Convert(target)
            }
            (Type::Parameter(parameter), wanted) if self.table.upper_bound(value.ty) == wanted => {
                Conversion::KeepParameter(self.table.type_parameters[parameter].name.text.to_string())
            }
            (Type::Parameter(parameter), _) if !site.has_written_type() => {
                Conversion::BoundParameter(self.table.type_parameters[parameter].name.text.to_string())
            }
            (Type::Class(found, _), Type::Class(wanted, _)) if self.table.inherits(found, wanted) => {
                Conversion::MatchArguments(target)
            }
            (Type::Class(found, _), Type::Class(wanted, _))
                if self.table.classes[wanted].is_interface() && self.table.classes[found].kind == ClassKind::Class =>
            {
                Conversion::Implement { class: self.table.classes[found].name.text.to_string(), interface: target }
            }
            (Type::Class(found, _), Type::Class(wanted, _)) if self.table.inherits(wanted, found) => match value.kind {
                ExprKind::New { .. } => Conversion::MakeSubclass(target),
                _ => Conversion::Downcast(target),
            },
            (Type::Array(_), Type::Array(_)) if self.table.strict && self.starts_with_null_cells(value) => {
                Conversion::DeclareNullableCells(self.table.type_name(value.ty))
            }
            (found, wanted) if self.cells_fit(found, wanted) => Conversion::MakeExactArray(target),
            _ => return None,
        })
    }

    /// `c - "a".codeAt(0)`
    fn is_offset_from_character(&self, value: &Expr) -> bool {
        let literal = self.source.text_after(value.span.end).trim_start().strip_prefix('-').map(str::trim_start);
        let rest = literal.and_then(|it| it.strip_prefix('"')?.get(1..));
        rest.is_some_and(|rest| rest.starts_with("\".codeAt(0)"))
    }

    fn starts_with_null_cells(&self, value: &Expr) -> bool {
        let ExprKind::NewArray { sizes } = &value.kind else { return false };
        sizes.iter().try_fold(value.ty, |ty, _| self.table.cell_of(ty)).is_some_and(Type::is_nullable)
    }

    fn cells_fit(&self, found: Type, wanted: Type) -> bool {
        let cells = self.table.cell_of(found).zip(self.table.cell_of(wanted));
        cells.is_some_and(|(found, wanted)| self.table.fit(found, wanted).is_some())
    }
}
