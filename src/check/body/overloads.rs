//! Choosing among overloads.

use std::rc::Rc;

use super::pending::{Form, Pending};
use super::targets::{Callee, Host, Target};
use crate::check::Checker;
use crate::message::Listing;
use crate::message::check::{CallMessage, NullArgument, Overloaded, ShownArgument};
use crate::source::{Name, Span};
use crate::types::{BuiltinRow, CONSTRUCTOR, ClassId, FunctionId, Overloads, Symbol, Table, Type};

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
    pub host: Host,
    /// After `new`, the name of the class.
    pub name: &'s Name,
    pub span: Span,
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

impl<'a> Checker<'a> {
    /// The overload that a call means, unless there is a mistake.
    pub fn resolve(&mut self, call: &Call, arguments: &mut [Pending<'a>]) -> Option<Target> {
        let first_two = {
            let mut candidates = call.candidates.named(&self.table, &call.name.text);
            (candidates.next(), candidates.next())
        };
        if arguments.iter().any(Pending::waits_for_lambdas) {
            self.settle_for_choice(call, arguments);
        }
        let sure = match first_two {
            (Some(only), None) => self.has_arity(call, only, arguments.len()).then_some(only),
            _ => self.exact_match(call, arguments),
        };
        let chosen = match sure {
            None if first_two.1.is_some() => self.choose(call, arguments),
            _ => sure.map(|callee| Target::new(&self.table, Some(callee), call.host, arguments)),
        };
        let is_unnamed =
            matches!(call.candidates, Candidates::Constructors(_)) || self.source.slice(call.name.span) == "super";
        let callee = chosen.as_ref().and_then(|target| target.callee);
        match callee.or(first_two.0) {
            Some(Callee::Function(it)) if is_unnamed => self.names.unnamed_calls.push((call.name.span, it)),
            Some(callee) => self.mention(call.name, callee.symbol()),
            None => {}
        }
        self.require_access(callee?.symbol(), call.name.span);
        chosen
    }

    /// Gives a type to each argument that waits for its lambdas, if the meaning of the call may depend on that.
    fn settle_for_choice(&mut self, call: &Call, arguments: &mut [Pending<'a>]) {
        let (table, count) = (&self.table, arguments.len());
        let rivals: Vec<Callee> =
            call.candidates.named(table, &call.name.text).filter(|it| it.takes(table, count)).collect();
        let may_be_array =
            |it: FunctionId| table.functions[it].is_variadic && table.functions[it].parameters.len() == count;
        let first = match rivals[..] {
            [Callee::Function(only)] if may_be_array(only) => count - 1,
            [_] => count,
            _ => 0,
        };
        arguments[first..].iter_mut().filter(|it| it.waits_for_lambdas()).for_each(|argument| self.settle(argument));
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
        let is_sure = self.table.functions[function].type_parameters.is_empty()
            && self.table.parameter_types(function).eq(types)
            && self.table.is_accessible(Symbol::Function(function), self.context.class);
        is_sure.then_some(Callee::Function(function))
    }

    /// Among applicable overloads, those of the lowest [`Cost`](super::targets::Cost) are preferred, then the most
    /// specific. One that is out of reach is chosen only for the message that follows.
    fn choose(&mut self, call: &Call, arguments: &mut [Pending<'a>]) -> Option<Target> {
        let (table, count) = (&self.table, arguments.len());
        let callees = call.candidates.named(table, &call.name.text).filter(|callee| callee.takes(table, count));
        let costs = callees.filter_map(|callee| {
            let target = Target::new(table, Some(callee), call.host, arguments);
            Some(((!table.is_accessible(callee.symbol(), self.context.class), target.cost(table, arguments)?), target))
        });
        let costs: Vec<_> = costs.collect();
        let has_error = arguments.iter().any(|argument| argument.own_type().is_some_and(Type::is_error));
        if has_error && costs.len() != 1 {
            return None;
        }
        let Some(lowest) = costs.iter().map(|&(cost, _)| cost).min() else {
            self.report_no_overload(call, arguments);
            return None;
        };
        let mut best: Vec<Target> = costs.into_iter().filter(|it| it.0 == lowest).map(|(_, target)| target).collect();

        let beats = |one: usize, other: usize| {
            best[one].is_as_specific_as(&best[other], table, count)
                && !best[other].is_as_specific_as(&best[one], table, count)
        };
        let winner = (0..best.len()).reduce(|winner, rival| if beats(rival, winner) { rival } else { winner })?;
        let unbeaten: Vec<&Target> =
            (0..best.len()).filter(|&it| it == winner || !beats(winner, it)).map(|it| &best[it]).collect();
        if unbeaten.len() == 1 || lowest.1.is_flawed {
            return Some(best.swap_remove(winner));
        }
        self.report_ambiguous(call, &unbeaten, arguments);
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
            let (signature, declared) = (callee.signature(&self.table, call.host), callee.name_span(&self.table));
            let message = CallMessage::ArgumentCount { signature, declared, fewest, most, given: count };
            self.report(Span::new(call.name.span.start, call.span.end), message);
        }
        false
    }

    fn report_no_overload(&mut self, call: &Call, arguments: &mut [Pending<'a>]) {
        // Branches with no common type are the likelier mistake.
        if let Some(branches) = arguments.iter_mut().find(|it| it.has_typed_values() && it.own_type().is_none()) {
            return self.settle(branches);
        }
        if self.may_have_more(call) {
            return;
        }
        let candidates = in_source_order(call.candidates.named(&self.table, &call.name.text).collect());
        let targets: Vec<Target> =
            candidates.iter().map(|&it| Target::new(&self.table, Some(it), call.host, arguments)).collect();
        let null = arguments.iter().enumerate().find_map(|(index, it)| self.null_argument(index, it, &targets));
        let message = CallMessage::NoOverload { call: self.overloaded(call, arguments, &candidates), null };
        self.report(call.name.span, message);
    }

    /// Whether no candidate takes an argument because it is, or may be, null.
    fn null_argument(&self, index: usize, argument: &Pending, candidates: &[Target]) -> Option<NullArgument> {
        let (table, found) = (&self.table, argument.own_type()?);
        let wanted: Vec<Type> = candidates.iter().filter_map(|it| it.wanted(table, index)).collect();
        match found {
            _ if wanted.iter().any(|&wanted| table.fit(found, wanted).is_some()) => None,
            Type::Null => Some(NullArgument::Literal { parameter: table.type_name(*wanted.first()?) }),
            Type::Nullable(_) => Some(NullArgument::Nullable { index }),
            _ => None,
        }
    }

    fn report_ambiguous(&self, call: &Call, rivals: &[&Target], arguments: &[Pending]) {
        let is_in_error = |rival: &&Target| {
            (0..arguments.len()).any(|index| rival.parameter(&self.table, index).is_some_and(Type::is_error))
        };
        if rivals.iter().any(is_in_error) {
            return;
        }
        let rivals = in_source_order(rivals.iter().filter_map(|rival| rival.callee).collect());
        self.report(call.name.span, CallMessage::Ambiguous(self.overloaded(call, arguments, &rivals)));
    }

    fn shown_argument(&self, argument: &Pending) -> ShownArgument {
        match (argument.own_type(), argument.form()) {
            (Some(ty), _) => ShownArgument::Typed(self.table.type_name(ty)),
            (None, Some(Form::Lambda(lambda))) => ShownArgument::Lambda { parameters: lambda.parameter_count() },
            (None, Some(Form::Call(call))) => ShownArgument::Typed(self.table.type_name(call.result)),
            (None, _) => ShownArgument::Array,
        }
    }

    fn overloaded<'c>(&self, call: &'c Call, arguments: &[Pending], candidates: &[Callee]) -> Overloaded<'c> {
        Overloaded {
            callee: call.callee_name(),
            arguments: arguments.iter().map(|it| self.shown_argument(it)).collect(),
            signatures: Listing::of(candidates.iter().map(|it| it.signature(&self.table, call.host))),
            declared: candidates.iter().filter_map(|it| it.name_span(&self.table)).collect(),
        }
    }
}

fn in_source_order(mut callees: Vec<Callee>) -> Vec<Callee> {
    callees.sort_by_key(|callee| callee.function());
    callees
}
