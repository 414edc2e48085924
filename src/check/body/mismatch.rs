//! Making a value fit the place where it stands, and the message when it does not.

use crate::check::{Checker, codes};
use crate::message::Diagnostic;
use crate::source::{Name, Span};
use crate::typed::{Expr, ExprKind};
use crate::types::{FunctionId, Type};

/// The role of a value, by which a message names it.
#[derive(Clone, Copy)]
pub enum Site<'s> {
    Initial(&'s Name),
    Default(&'s Name),
    Assigned {
        place: Span,
        declared: Option<Span>,
    },
    Argument {
        index: usize,
        callee: &'s str,
        parameter: Option<Span>,
    },
    Result(FunctionId),
    Element,
    Cast,
    /// Of this statement or operator.
    Condition(&'static str),
    Operand {
        which: &'static str,
        of: &'s str,
    },
    Other(&'static str),
}

impl Site<'_> {
    /// Whether the wanted type comes from a declaration, which the author could change.
    fn is_declared(self) -> bool {
        match self {
            Site::Argument { parameter, .. } => parameter.is_some(),
            Site::Condition(_) | Site::Operand { .. } | Site::Other(_) => false,
            _ => true,
        }
    }
}

impl Checker<'_> {
    /// `value` as a `wanted`, widened if need be.
    pub fn coerce(&mut self, value: Expr, wanted: Type, site: Site) -> Expr {
        if self.table.fit(value.ty, wanted).is_some() {
            return value.widened_to(wanted);
        }
        let diagnostic = self.mismatch(&value, &[wanted], site);
        let refused = self.refuse(diagnostic, value);
        // What is around a refused value can go on as if it fitted. A refused condition leaves the paths unknown.
        if matches!(site, Site::Condition(_)) { refused } else { Expr { ty: wanted.plain(), ..refused } }
    }

    /// `value`, if it has one of these types.
    pub fn require_one_of(&mut self, value: Expr, wanted: &[Type], site: Site) -> Expr {
        if value.ty.is_error() || wanted.contains(&value.ty) {
            return value;
        }
        let diagnostic = self.mismatch(&value, wanted, site);
        self.refuse(diagnostic, value)
    }

    /// A `void` call is not a value.
    pub fn require_value(&mut self, value: Expr, site: Site) -> Expr {
        if value.ty != Type::Void {
            return value;
        }
        let diagnostic = self.void_value(&value, &format!("{} must be a value", self.site_name(site)));
        self.refuse(diagnostic, value)
    }

    /// Reports a mistake in `value`, and gives what stands for it from now on.
    pub fn refuse(&mut self, diagnostic: Diagnostic, value: Expr) -> Expr {
        self.report(diagnostic);
        Expr::error(value.span, vec![value])
    }

    pub fn mismatch(&self, value: &Expr, wanted: &[Type], site: Site) -> Diagnostic {
        let demand = format!("{} must be {}", self.site_name(site), self.alternatives(wanted));
        let (text, found) = (self.quote(value.span), self.table.type_name(value.ty));
        let diagnostic = match (value.ty, wanted) {
            (Type::Void, _) => self.void_value(value, &demand),
            (Type::Null, &[wanted]) if site.is_declared() => {
                let why = if wanted.is_reference() { " in a strict program" } else { "" };
                Diagnostic::new(codes::NULL_IN_PLAIN_TYPE, value.span, format!("{demand}, which cannot be `null`{why}"))
                    .help(format!("make the type `{}?` to allow null", self.table.type_name(wanted)))
            }
            (Type::Null, _) => Diagnostic::new(codes::MISMATCH, value.span, format!("{demand}, but it is `null`")),
            (Type::Nullable(_), _)
                if wanted.iter().any(|&wanted| self.table.fit(value.ty.plain(), wanted).is_some()) =>
            {
                self.maybe_null(value, &demand, None)
            }
            _ => {
                let mut diagnostic =
                    Diagnostic::new(codes::MISMATCH, value.span, format!("{demand}, but {text} is `{found}`"));
                diagnostic.help = self.way_to_convert(value, wanted[0], site);
                diagnostic.label(format!("expected {}, found `{found}`", self.alternatives(wanted)))
            }
        };
        match self.declaration_of(site) {
            Some(span) => diagnostic.related(span, format!("declared as {} here", self.alternatives(wanted))),
            None => diagnostic,
        }
    }

    /// The message for a `T?` that is used as a `T`. `instead` is one more way out.
    pub fn maybe_null(&self, value: &Expr, demand: &str, instead: Option<&str>) -> Diagnostic {
        let (text, found) = (self.quote(value.span), self.table.type_name(value.ty));
        let test = match self.scopes.local(self.source.slice(value.span)) {
            Some(local) => format!("test `{} != null` first", self.table.locals[local].name.text),
            None => "copy it to a local and test that".into(),
        };
        let instead = instead.unwrap_or("give a fallback with `?:`");
        let message = format!("{demand}, but {text} is `{found}` and may be null");
        let mut diagnostic = Diagnostic::new(codes::MAYBE_NULL, value.span, message)
            .label("may be null")
            .help(format!("{test}, {instead}, or insist with `!!`"));
        if let Some(name) = value.variable().and_then(|variable| self.table.declared_name(variable)) {
            diagnostic = diagnostic.related(name.span, format!("declared as `{found}` here"));
        }
        if matches!(value.kind, ExprKind::Global { .. } | ExprKind::Attribute { .. }) {
            diagnostic =
                diagnostic.note("a test does not count for a global or an attribute, which any call may change");
        }
        diagnostic
    }

    fn void_value(&self, value: &Expr, demand: &str) -> Diagnostic {
        let message = format!("{demand}, but {} is `void`", self.quote(value.span));
        let diagnostic = Diagnostic::new(codes::VOID_VALUE, value.span, message).label("this call has no result");
        match value.kind {
            ExprKind::Call { function, .. } => diagnostic
                .related(self.table.functions[function].name.span, "declared without a result here")
                .help("make the call a statement of its own, or give it a result"),
            _ => diagnostic.help("make the call a statement of its own"),
        }
    }

    fn way_to_convert(&self, value: &Expr, wanted: Type, site: Site) -> Option<String> {
        let target = self.table.type_name(wanted.plain());
        let text = self.short_text(value.span).unwrap_or_else(|| "…".into());
        Some(match (value.ty, wanted.plain()) {
            (Type::Int | Type::Double, Type::Bool) if !site.is_declared() => format!("compare it, as in `{text} != 0`"),
            (found, Type::Bool) if !site.is_declared() && (found.is_reference() || found.is_nullable()) => {
                format!("compare it, as in `{text} != null`")
            }
            (Type::Double, Type::Int) => "convert it with `as int`, which drops the fraction".into(),
            (Type::String, Type::Int | Type::Double) | (Type::Int | Type::Double | Type::Bool, Type::String) => {
                format!("convert it with `as {target}`")
            }
            (Type::Class(found), Type::Class(wanted)) if self.table.is_subclass(wanted, found) => match value.kind {
                ExprKind::New { .. } => format!("an object of the parent class lacks what `{target}` adds"),
                _ => format!("if the object is sure to be of that class, cast it with `as {target}`"),
            },
            (Type::Array(_), Type::Array(_)) if self.table.strict && self.starts_with_null_cells(value) => {
                format!("new cells hold null, so declare it as `{}`", self.table.type_name(value.ty))
            }
            (found, wanted) if self.cells_fit(found, wanted) => {
                format!("arrays must have exactly the same type, so create it as `{target}`")
            }
            _ => return None,
        })
    }

    pub fn site_name(&self, site: Site) -> String {
        match site {
            Site::Initial(name) => format!("the initial value of `{}`", name.text),
            Site::Default(name) => format!("the default of `{}`", name.text),
            Site::Assigned { place, .. } => format!("the value assigned to `{}`", self.source.excerpt(place)),
            Site::Argument { index, callee, .. } => format!("argument {} of `{callee}`", index + 1),
            Site::Result(function) => format!("the result of `{}`", self.table.functions[function].name.text),
            Site::Element => "an element of this array".into(),
            Site::Cast => "the value of a cast".into(),
            Site::Condition(of) => format!("the condition of `{of}`"),
            Site::Operand { which, of } => format!("{which} of `{of}`"),
            Site::Other(name) => name.into(),
        }
    }

    fn declaration_of(&self, site: Site) -> Option<Span> {
        match site {
            Site::Initial(name) | Site::Default(name) => Some(name.span),
            Site::Assigned { declared, .. } | Site::Argument { parameter: declared, .. } => declared,
            Site::Result(function) => Some(self.table.functions[function].name.span),
            Site::Element | Site::Cast | Site::Condition(_) | Site::Operand { .. } | Site::Other(_) => None,
        }
    }

    /// `` `int`, `double` or `string` ``
    pub fn alternatives(&self, types: &[Type]) -> String {
        let names: Vec<String> = types.iter().map(|&ty| format!("`{}`", self.table.type_name(ty))).collect();
        crate::check::wording::joined(&names, "or")
    }

    /// The text of `span` if it is short enough to stand in a sentence.
    pub fn short_text(&self, span: Span) -> Option<String> {
        const LONGEST: usize = 40;
        (1..=LONGEST).contains(&span.range().len()).then(|| self.source.excerpt(span))
    }

    /// How a message refers to an expression: by its text, or as "it".
    pub fn quote(&self, span: Span) -> String {
        self.short_text(span).map_or("it".into(), |text| format!("`{text}`"))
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
