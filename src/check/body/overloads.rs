//! Choosing among overloads, and matching arguments with parameters.

use std::rc::Rc;

use super::pending::Pending;
use crate::check::Checker;
use crate::message::Listing;
use crate::message::check::{CallMessage, NullArgument, Overloaded, Site};
use crate::source::{Name, Span};
use crate::typed::Expr;
use crate::types::{BuiltinRow, CONSTRUCTOR, ClassId, Fit, FunctionId, Overloads, Symbol, Table, Type};

pub enum Candidates {
    Functions(Rc<Overloads>),
    Constructors(Rc<Overloads>),
    Methods(ClassId),
    Builtins,
    StringMethods,
}

/// A call that has at least one candidate.
pub struct Call<'s> {
    pub candidates: Candidates,
    /// After `new`, the name of the class.
    pub name: &'s Name,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Callee {
    Function(FunctionId),
    Builtin(&'static BuiltinRow),
}

impl Candidates {
    pub fn named<'p>(&'p self, table: &'p Table, name: &'p str) -> Box<dyn Iterator<Item = Callee> + 'p> {
        let is_named = move |row: &&BuiltinRow| row.name == name;
        match self {
            Self::Functions(overloads) | Self::Constructors(overloads) => {
                Box::new(overloads.all.iter().copied().map(Callee::Function))
            }
            Self::Methods(class) => Box::new(table.methods_named(*class, name).map(Callee::Function)),
            Self::Builtins => Box::new(BuiltinRow::functions().filter(is_named).map(Callee::Builtin)),
            Self::StringMethods => Box::new(BuiltinRow::methods().filter(is_named).map(Callee::Builtin)),
        }
    }
}

impl Call<'_> {
    fn callee_name(&self) -> &str {
        if matches!(self.candidates, Candidates::Constructors(_)) { CONSTRUCTOR } else { &self.name.text }
    }
}

impl Callee {
    fn symbol(self) -> Symbol {
        match self {
            Callee::Function(function) => Symbol::Function(function),
            Callee::Builtin(row) => Symbol::Builtin(row.builtin),
        }
    }

    /// The fewest and the most arguments that it takes.
    fn arity(self, table: &Table) -> (usize, usize) {
        match self {
            Callee::Function(function) => {
                (table.functions[function].required, table.functions[function].parameters.len())
            }
            Callee::Builtin(row) if row.is_variadic => (row.parameters.len() - 1, usize::MAX),
            Callee::Builtin(row) => (row.parameters.len(), row.parameters.len()),
        }
    }

    /// The type of a parameter, unless it takes any value.
    fn parameter(self, table: &Table, index: usize) -> Option<Type> {
        match self {
            Callee::Function(function) => Some(table.locals[table.functions[function].parameters[index]].ty),
            Callee::Builtin(row) => row.parameters.get(index)?.1,
        }
    }

    fn name_span(self, table: &Table) -> Option<Span> {
        Some(table.declared_name(self.symbol())?.span)
    }

    fn parameter_span(self, table: &Table, index: usize) -> Option<Span> {
        let Callee::Function(function) = self else { return None };
        Some(table.locals[*table.functions[function].parameters.get(index)?].name.span)
    }

    fn signature(self, table: &Table) -> String {
        match self {
            Callee::Function(function) => table.signature(function),
            Callee::Builtin(row) => table.builtin_signature(row),
        }
    }

    /// If it is applicable: whether it needs widening, and whether it needs a default. Less is better.
    fn cost(self, table: &Table, arguments: &[Pending]) -> Option<(Fit, bool)> {
        let (fewest, most) = self.arity(table);
        if !(fewest..=most).contains(&arguments.len()) {
            return None;
        }
        let fit = arguments.iter().enumerate().try_fold(Fit::AsItIs, |worst, (index, argument)| {
            self.parameter(table, index)
                .map_or(Some(worst), |wanted| Some(worst.max(table.pending_fit(argument, wanted)?)))
        });
        Some((fit?, arguments.len() < most))
    }

    /// Whether `other` would accept whatever this one accepts for its first `count` parameters.
    fn is_as_specific_as(self, other: Callee, table: &Table, count: usize) -> bool {
        let mut pairs = (0..count).filter_map(|index| self.parameter(table, index).zip(other.parameter(table, index)));
        pairs.all(|(ours, theirs)| table.fit(ours, theirs).is_some())
    }
}

impl Checker<'_> {
    /// The overload that a call means, unless there is a mistake, and the finished arguments.
    pub fn resolve(&mut self, call: &Call, arguments: Vec<Pending>) -> (Option<Callee>, Vec<Expr>) {
        let first_two = {
            let mut candidates = call.candidates.named(&self.table, &call.name.text);
            (candidates.next(), candidates.next())
        };
        let chosen = match first_two {
            (Some(only), None) => self.has_arity(call, only, arguments.len()).then_some(only),
            _ => self.exact_match(call, &arguments).or_else(|| self.choose(call, &arguments)),
        };
        let is_unnamed =
            matches!(call.candidates, Candidates::Constructors(_)) || self.source.slice(call.name.span) == "super";
        match chosen.or(first_two.0) {
            Some(Callee::Function(it)) if is_unnamed => self.names.unnamed_calls.push((call.name.span, it)),
            Some(callee) => self.mention(call.name, callee.symbol()),
            None => {}
        }
        let Some(callee) = chosen else { return (None, arguments.into_iter().map(Pending::abandon).collect()) };
        self.require_access(callee.symbol(), call.name.span);
        let arguments = arguments.into_iter().enumerate().map(|(index, argument)| {
            let parameter = callee.parameter_span(&self.table, index);
            let site = Site::Argument { index, callee: call.callee_name(), parameter };
            match callee.parameter(&self.table, index) {
                Some(wanted) => self.finish_as(argument, wanted, site),
                None => {
                    let value = self.finish(argument);
                    self.require_value(value, site)
                }
            }
        });
        (chosen, arguments.collect())
    }

    /// An overload that takes exactly the arguments' types always wins, and finding it needs no search.
    fn exact_match(&self, call: &Call, arguments: &[Pending]) -> Option<Callee> {
        let types = arguments.iter().map(|argument| argument.own_type().filter(|ty| !ty.is_error()));
        let types: Vec<Type> = types.collect::<Option<_>>()?;
        let function = match &call.candidates {
            Candidates::Functions(overloads) | Candidates::Constructors(overloads) => {
                *overloads.by_parameters.get(&types)?
            }
            &Candidates::Methods(class) => self.table.method_taking(class, &call.name.text, &types)?.1,
            Candidates::Builtins | Candidates::StringMethods => return None,
        };
        self.table.is_accessible(Symbol::Function(function), self.context.class).then_some(Callee::Function(function))
    }

    /// Among applicable overloads, those that need no widening are preferred, then those that need no default, then
    /// the most specific. One that is out of reach is chosen only for the message that follows.
    fn choose(&mut self, call: &Call, arguments: &[Pending]) -> Option<Callee> {
        let table = &self.table;
        let costs = call.candidates.named(table, &call.name.text).filter_map(|callee| {
            Some(((!table.is_accessible(callee.symbol(), self.context.class), callee.cost(table, arguments)?), callee))
        });
        let costs: Vec<_> = costs.collect();
        let lowest = costs.iter().map(|&(cost, _)| cost).min();
        let best: Vec<Callee> =
            costs.iter().filter(|&&(cost, _)| Some(cost) == lowest).map(|&(_, callee)| callee).collect();

        let beats = |one: Callee, other: Callee| {
            one.is_as_specific_as(other, table, arguments.len())
                && !other.is_as_specific_as(one, table, arguments.len())
        };
        let winner = best.iter().copied().reduce(|winner, rival| if beats(rival, winner) { rival } else { winner });
        let has_error = arguments.iter().any(|argument| argument.own_type().is_some_and(Type::is_error));
        match winner {
            Some(_) if has_error && costs.len() > 1 => {}
            Some(winner) => {
                let unbeaten: Vec<Callee> = best.into_iter().filter(|&rival| !beats(winner, rival)).collect();
                if unbeaten.len() == 1 {
                    return Some(winner);
                }
                self.report_ambiguous(call, unbeaten, arguments);
            }
            None if has_error => {}
            None => self.report_no_overload(call, arguments),
        }
        None
    }

    /// Whether a mistake elsewhere may have hidden the overload that was meant.
    fn may_have_more(&self, call: &Call) -> bool {
        self.unknown.may_be_declared(call.callee_name())
            || matches!(call.candidates, Candidates::Methods(class) if self.table.classes[class].has_unknown_ancestor)
    }

    fn has_arity(&mut self, call: &Call, callee: Callee, count: usize) -> bool {
        let (fewest, most) = callee.arity(&self.table);
        if (fewest..=most).contains(&count) {
            return true;
        }
        if !self.may_have_more(call) {
            let (signature, declared) = (callee.signature(&self.table), callee.name_span(&self.table));
            let message = CallMessage::ArgumentCount { signature, declared, fewest, most, given: count };
            self.report(Span::new(call.name.span.start, call.span.end), message);
        }
        false
    }

    fn report_no_overload(&mut self, call: &Call, arguments: &[Pending]) {
        if self.may_have_more(call) {
            return;
        }
        let candidates = in_source_order(call.candidates.named(&self.table, &call.name.text).collect());
        let null = arguments.iter().enumerate().find_map(|(index, it)| self.null_argument(index, it, &candidates));
        let message = CallMessage::NoOverload { call: self.overloaded(call, arguments, &candidates), null };
        self.report(call.name.span, message);
    }

    /// Whether no candidate takes an argument because it is, or may be, null.
    fn null_argument(&self, index: usize, argument: &Pending, candidates: &[Callee]) -> Option<NullArgument> {
        let (table, found) = (&self.table, argument.own_type()?);
        let wanted =
            candidates.iter().filter(|it| index < it.arity(table).1).filter_map(|it| it.parameter(table, index));
        let wanted: Vec<Type> = wanted.collect();
        match found {
            _ if wanted.iter().any(|&wanted| table.fit(found, wanted).is_some()) => None,
            Type::Null => Some(NullArgument::Literal { parameter: table.type_name(*wanted.first()?) }),
            Type::Nullable(_) => Some(NullArgument::Nullable { index }),
            _ => None,
        }
    }

    fn report_ambiguous(&mut self, call: &Call, rivals: Vec<Callee>, arguments: &[Pending]) {
        let is_in_error = |rival: &Callee| {
            (0..arguments.len()).any(|index| rival.parameter(&self.table, index).is_some_and(Type::is_error))
        };
        if rivals.iter().any(is_in_error) {
            return;
        }
        let rivals = in_source_order(rivals);
        self.report(call.name.span, CallMessage::Ambiguous(self.overloaded(call, arguments, &rivals)));
    }

    fn overloaded<'c>(&self, call: &'c Call, arguments: &[Pending], candidates: &[Callee]) -> Overloaded<'c> {
        Overloaded {
            callee: call.callee_name(),
            arguments: arguments.iter().map(|it| it.own_type().map(|ty| self.table.type_name(ty))).collect(),
            signatures: Listing::of(candidates.iter().map(|it| it.signature(&self.table))),
            declared: candidates.iter().filter_map(|it| it.name_span(&self.table)).collect(),
        }
    }
}

fn in_source_order(mut callees: Vec<Callee>) -> Vec<Callee> {
    callees.sort_by_key(|callee| if let Callee::Function(function) = *callee { Some(function) } else { None });
    callees
}
