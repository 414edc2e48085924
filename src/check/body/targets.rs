//! One way to read a call: what it runs, and what that wants of each argument.

use super::inference::{Inference, Match, Variable};
use super::pending::{Form, Pending};
use crate::source::Span;
use crate::types::{BuiltinRow, Fit, FunctionId, Symbol, Table, Type, TypeList};

#[derive(Clone, Copy)]
pub enum Callee {
    Function(FunctionId),
    Builtin(&'static BuiltinRow),
}

/// Where a callee gets the type arguments that are not its own.
#[derive(Clone, Copy)]
pub enum Host {
    /// They are those of the code around it, if any.
    None,
    Receiver(Type),
    /// `new C<>(…)` infers them. This is `C` with its parameters.
    Inferred(Type),
}

pub struct Target {
    /// A `new` may call nothing.
    pub callee: Option<Callee>,
    /// For an inherited constructor, what turns its types into those of the class that is made.
    lineage: TypeList,
    pub inference: Inference,
    /// The index of a variadic parameter that is given separate values.
    pub packed_from: Option<usize>,
}

/// What a call needs in order to mean a target. Less is better, and an earlier field counts for more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// Its type parameters cannot be what the arguments say. It is chosen only for the message that follows.
    pub is_flawed: bool,
    needs_context: bool,
    is_packed: bool,
    is_generic: bool,
    fit: Fit,
    needs_default: bool,
}

impl Callee {
    pub fn symbol(self) -> Symbol {
        match self {
            Callee::Function(function) => Symbol::Function(function),
            Callee::Builtin(row) => Symbol::Builtin(row.builtin),
        }
    }

    pub fn function(self) -> Option<FunctionId> {
        if let Callee::Function(function) = self { Some(function) } else { None }
    }

    /// The fewest and the most arguments that it takes.
    pub fn arity(self, table: &Table) -> (usize, usize) {
        match self {
            Callee::Function(function) => {
                let function = &table.functions[function];
                (function.required, if function.is_variadic { usize::MAX } else { function.parameters.len() })
            }
            Callee::Builtin(row) if row.is_variadic => (row.parameters.len() - 1, usize::MAX),
            Callee::Builtin(row) => (row.parameters.len(), row.parameters.len()),
        }
    }

    pub fn takes(self, table: &Table, count: usize) -> bool {
        let (fewest, most) = self.arity(table);
        (fewest..=most).contains(&count)
    }

    pub fn name_span(self, table: &Table) -> Option<Span> {
        Some(table.declared_name(self.symbol())?.span)
    }

    pub fn signature(self, table: &Table, host: Host) -> String {
        match (self, host) {
            (Callee::Function(function), Host::Receiver(ty) | Host::Inferred(ty)) => {
                table.signature_with(function, table.method_arguments(ty, function, &[]))
            }
            (Callee::Function(function), Host::None) => table.signature(function),
            (Callee::Builtin(row), _) => table.builtin_signature(row),
        }
    }
}

impl Target {
    pub fn new(table: &Table, callee: Option<Callee>, host: Host, arguments: &[Pending]) -> Self {
        let mut target = Self { callee, lineage: TypeList::EMPTY, inference: Inference::default(), packed_from: None };
        let unknown = |parameter, lineage| {
            Variable::unknown(parameter, table.type_parameters[parameter].bound.map(|it| table.substitute(it, lineage)))
        };
        let variables = &mut target.inference.variables;
        if let Host::Inferred(Type::Class(_, parameters)) = host {
            variables.extend(table.as_parameters(parameters).into_iter().map(|it| unknown(it, TypeList::EMPTY)));
        }
        let Some(Callee::Function(id)) = callee else { return target };
        let function = &table.functions[id];
        if !function.type_parameters.is_empty() {
            let parameters = table.as_parameters(function.type_parameters);
            let (outer, own) = parameters.split_at(function.outer_type_parameters);
            let given = match host {
                Host::None => function.type_parameters,
                Host::Receiver(receiver) => table.method_arguments(receiver, id, &[]),
                Host::Inferred(class) => {
                    target.lineage =
                        table.method_arguments(class, id, &table.types(function.type_parameters)[outer.len()..]);
                    TypeList::EMPTY
                }
            };
            variables.extend(outer.iter().zip(table.types(given).iter()).map(|(&it, &ty)| Variable::given(it, ty)));
            variables.extend(own.iter().map(|&it| unknown(it, target.lineage)));
        }
        if function.is_variadic {
            let last = function.parameters.len() - 1;
            let is_whole = |values: &[Pending]| matches!(values, [only] if target.is_array_for(table, last, only));
            target.packed_from = arguments.get(last..).filter(|values| !is_whole(values)).map(|_| last);
        }
        target
    }

    /// Whether `argument` is the array that the variadic parameter stands for, and not one of its values.
    fn is_array_for(&self, table: &Table, index: usize, argument: &Pending) -> bool {
        let Some(pattern) = self.parameter(table, index) else { return false };
        let depth = |ty: Type| std::iter::successors(Some(ty), |ty| table.cell_of(ty.plain())).count();
        match (self.inference.apply(table, pattern), argument.own_type()) {
            (Some(wanted), _) => table.pending_fit(argument, wanted).is_some(),
            (None, Some(own)) => depth(own) >= depth(pattern),
            (None, None) => matches!(argument.form(), Some(Form::Array(_))),
        }
    }

    /// The pattern for an argument, unless it may have any type.
    pub fn parameter(&self, table: &Table, index: usize) -> Option<Type> {
        let function = match self.callee? {
            Callee::Function(function) => &table.functions[function],
            Callee::Builtin(row) => return row.parameters.get(index)?.1,
        };
        let declared =
            |index: usize| Some(table.substitute(table.locals[*function.parameters.get(index)?].ty, self.lineage));
        match self.packed_from {
            Some(last) if index >= last => Some(table.cell_of(declared(last)?).unwrap_or(Type::Error)),
            _ => declared(index),
        }
    }

    /// The same, with the type arguments that are known.
    pub fn wanted(&self, table: &Table, index: usize) -> Option<Type> {
        Some(self.inference.apply_so_far(table, self.parameter(table, index)?))
    }

    pub fn parameter_span(&self, table: &Table, index: usize) -> Option<Span> {
        let parameters = &table.functions[self.callee?.function()?].parameters;
        Some(table.locals[*parameters.get(index).or(parameters.last())?].name.span)
    }

    /// The patterns of the callee's type arguments.
    pub fn type_arguments(&self, table: &Table) -> TypeList {
        let function = self.callee.and_then(Callee::function);
        function.map_or(TypeList::EMPTY, |it| table.substitute_all(table.functions[it].type_parameters, self.lineage))
    }

    /// `inference`, with what the arguments tell before any is finished.
    pub fn infer(&self, table: &Table, mut inference: Inference, arguments: &[Pending]) -> Inference {
        if inference.is_needed() {
            for (index, argument) in arguments.iter().enumerate() {
                self.parameter(table, index).into_iter().for_each(|it| inference.match_argument(table, it, argument));
            }
            inference.match_bounds(table);
        }
        inference
    }

    /// How an argument fits. Where its parameter is still in part unknown, only its outline is compared.
    pub fn fit(&self, table: &Table, inference: &Inference, index: usize, argument: &Pending) -> Option<Fit> {
        let Some(pattern) = self.parameter(table, index) else { return Some(Fit::AsItIs) };
        if let Some(wanted) = inference.apply(table, pattern) {
            return table.pending_fit(argument, wanted);
        }
        let may_fit = match (argument.form(), argument.own_type(), pattern.plain()) {
            (Some(Form::Lambda(lambda)), ..) => table.takes_lambda(pattern, lambda),
            (.., Type::Parameter(_)) | (_, Some(Type::Null), _) => true,
            (Some(Form::Array(_)), ..) => pattern.plain().is_array(),
            (Some(Form::Call(call)), None, _) => call.may_give(table, pattern),
            (_, Some(own), _) => table.has_outline(own, pattern),
            (_, None, _) => true,
        };
        may_fit.then_some(Fit::AsItIs)
    }

    /// Nothing if it does not accept the arguments.
    pub fn cost(&self, table: &Table, arguments: &[Pending]) -> Option<Cost> {
        let inference = self.infer(table, self.inference.clone(), arguments);
        let is_flawed = inference.is_flawed(table);
        let judge = if is_flawed { &self.inference } else { &inference };
        let mut fits = arguments.iter().enumerate().map(|(index, argument)| self.fit(table, judge, index, argument));
        let fit = fits.try_fold(Fit::AsItIs, |worst, fit| Some(worst.max(fit?)))?;
        let function = self.callee.and_then(Callee::function).map(|function| &table.functions[function]);
        Some(Cost {
            is_flawed,
            needs_context: fit == Fit::ByContext,
            is_packed: self.packed_from.is_some(),
            is_generic: function.is_some_and(|it| table.types(it.type_parameters).len() > it.outer_type_parameters),
            fit,
            needs_default: self.packed_from.is_none()
                && function.is_some_and(|it| arguments.len() < it.parameters.len()),
        })
    }

    /// Whether `other` would accept whatever this one accepts for its first `count` arguments.
    pub fn is_as_specific_as(&self, other: &Target, table: &Table, count: usize) -> bool {
        let count = count.max(self.packed_from.map_or(0, |last| last + 1));
        let pairs = || (0..count).filter_map(|index| self.wanted(table, index).zip(other.parameter(table, index)));
        let mut inference = other.inference.clone();
        pairs().for_each(|(ours, theirs)| inference.match_type(table, theirs, (ours, Span::at(0)), Match::Holding));
        !inference.is_flawed(table)
            && pairs().all(|(ours, theirs)| table.fit(ours, inference.apply_so_far(table, theirs)).is_some())
    }
}

impl Table {
    /// Whether a `ty` could be a `pattern` but for their type arguments.
    pub fn has_outline(&self, ty: Type, pattern: Type) -> bool {
        match (self.upper_bound(ty.plain()), pattern.plain()) {
            (Type::Class(class, _), Type::Class(other, _)) => self.inherits(class, other),
            (Type::Array(_), Type::Array(_)) | (Type::Error, _) | (_, Type::Parameter(_)) => true,
            _ => false,
        }
    }
}
