//! What the type parameters of one call stand for.
//!
//! A *pattern* is a type as the callee's signature has it. Matching it with the type of an argument, or of the context,
//! tells something about its parameters. Those on the other side are the caller's, and stay as they are even if the
//! call is recursive.

use super::pending::{Form, Pending};
use crate::source::Span;
use crate::stack;
use crate::types::{Table, Type, TypeList, TypeParameterId};

#[derive(Clone, Default)]
pub struct Inference {
    pub variables: Vec<Variable>,
}

/// A type, and the text that asks for it.
pub type Clue = (Type, Span);

#[derive(Clone)]
pub struct Variable {
    pub parameter: TypeParameterId,
    /// A pattern.
    pub bound: Option<Type>,
    /// Whether it is not to be inferred, as the arguments of a receiver are not.
    pub is_given: bool,
    exact: Option<Clue>,
    /// The first clue that contradicts `exact`.
    rival: Option<Clue>,
    /// The types of values that it must hold, each once.
    holds: Vec<Clue>,
    /// Those of them that only such values have as could still take other type arguments.
    loose: Vec<Type>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Match {
    Exactly,
    /// The pattern must hold a value of the type.
    Holding,
    /// Like `Holding`, for a value that could still take other type arguments.
    Loosely,
}

impl Variable {
    pub fn given(parameter: TypeParameterId, ty: Type) -> Self {
        Self { is_given: true, exact: Some((ty, Span::at(0))), ..Self::unknown(parameter, None) }
    }

    pub fn unknown(parameter: TypeParameterId, bound: Option<Type>) -> Self {
        Self { parameter, bound, is_given: false, exact: None, rival: None, holds: vec![], loose: vec![] }
    }

    /// The text that its type comes from.
    pub fn origin(&self) -> Option<Span> {
        self.exact.or(self.holds.first().copied()).map(|(_, span)| span)
    }

    /// Two clues that cannot both be followed.
    pub fn conflict(&self, table: &Table) -> Option<[Clue; 2]> {
        let is_in_error = |clue: &Clue| clue.0.is_error();
        if self.is_given || self.exact.iter().chain(&self.holds).any(is_in_error) {
            return None;
        }
        if let Some(exact) = self.exact {
            // A null, a value that may be one, and one that could not adapt are the fault of their argument alone.
            let misfit = |clue: &&Clue| {
                clue.0 != Type::Null && !self.loose.contains(&clue.0) && table.fit(clue.0.plain(), exact.0).is_none()
            };
            let mut clues = [exact, self.rival.or(self.holds.iter().find(misfit).copied())?];
            clues.sort_by_key(|clue| clue.1);
            return Some(clues);
        }
        let mut clues = self.holds.iter().copied().filter(|clue| clue.0 != Type::Null && self.value(table).is_none());
        let first = clues.next()?;
        Some([first, clues.find(|clue| table.join(first.0, clue.0).is_none())?])
    }

    /// What it stands for, going by the clues so far.
    pub fn value(&self, table: &Table) -> Option<Type> {
        if let Some((ty, _)) = self.exact {
            return Some(ty);
        }
        let types = || self.holds.iter().map(|&(ty, _)| ty);
        let join = table.join_all(types()).filter(|&join| join != Type::Null);
        // Values with no other common type may have the bound in common.
        let bound = self.bound.filter(|&bound| {
            !table.has_parameters(bound)
                && self.holds.len() > 1
                && join.is_none_or(|join| !table.meets(join, bound))
                && types().all(|ty| table.is_subtype(ty, bound))
        });
        bound.or(join)
    }

    fn note(&mut self, clue: Clue, how: Match) {
        match self.exact {
            _ if self.is_given => {}
            _ if clue.0.is_error() => self.exact = self.exact.or(Some(clue)),
            None if how == Match::Exactly => self.exact = Some(clue),
            Some((exact, _)) if how == Match::Exactly && exact != clue.0 => self.rival = self.rival.or(Some(clue)),
            _ if how == Match::Exactly => {}
            _ if self.holds.iter().any(|&(ty, _)| ty == clue.0) => {
                self.loose.retain(|&ty| ty != clue.0 || how == Match::Loosely);
            }
            _ => {
                self.holds.push(clue);
                self.loose.extend((how == Match::Loosely).then_some(clue.0));
            }
        }
    }
}

impl Inference {
    fn variable(&self, parameter: TypeParameterId) -> Option<&Variable> {
        self.variables.iter().find(|variable| variable.parameter == parameter)
    }

    /// Whether anything is to be inferred.
    pub fn is_needed(&self) -> bool {
        self.variables.iter().any(|variable| !variable.is_given)
    }

    /// The variables in `pattern` that are to be inferred.
    pub fn variables_in<'i>(&'i self, table: &Table, pattern: Type) -> impl Iterator<Item = &'i Variable> + use<'i> {
        let variables = table.parameters_in(pattern).into_iter().filter_map(|parameter| self.variable(parameter));
        variables.filter(|variable| !variable.is_given)
    }

    /// `pattern` as far as it is known: a variable with no value stays the parameter that it is.
    pub fn apply_so_far(&self, table: &Table, pattern: Type) -> Type {
        table.replace_parameters(pattern, &mut |parameter| {
            self.variable(parameter).and_then(|variable| variable.value(table)).unwrap_or(Type::Parameter(parameter))
        })
    }

    /// `pattern`, if all its variables have values.
    pub fn apply(&self, table: &Table, pattern: Type) -> Option<Type> {
        let is_known = self.variables_in(table, pattern).all(|variable| variable.value(table).is_some());
        is_known.then(|| self.apply_so_far(table, pattern))
    }

    pub fn apply_to_list(&self, table: &Table, patterns: TypeList) -> TypeList {
        if patterns.is_empty() {
            return patterns;
        }
        table.list_of(&table.types(patterns).iter().map(|&it| self.apply_so_far(table, it)).collect::<Vec<_>>())
    }

    /// Whether no further clue can change what `pattern` stands for.
    pub fn is_fixed(&self, table: &Table, pattern: Type) -> bool {
        self.variables_in(table, pattern).all(|variable| variable.exact.is_some())
    }

    /// Lets no further clue change the variables in `pattern` that have values.
    pub fn fix(&mut self, table: &Table, pattern: Type) {
        let parameters = table.parameters_in(pattern);
        for variable in self.variables.iter_mut().filter(|variable| parameters.contains(&variable.parameter)) {
            variable.exact = variable.value(table).zip(variable.origin());
        }
    }

    /// Makes a variable an `Error`, once its mistake is reported.
    pub fn give_up(&mut self, index: usize) {
        self.variables[index].exact = Some((Type::Error, Span::at(0)));
    }

    /// The bound of `variable`, if its value does not meet it.
    pub fn unmet_bound(&self, table: &Table, variable: &Variable) -> Option<Type> {
        let (value, bound) = (variable.value(table)?, self.apply(table, variable.bound?)?);
        (!table.meets(value, bound)).then_some(bound)
    }

    /// Whether some variable has clues that disagree, or a value that is out of its bound.
    pub fn is_flawed(&self, table: &Table) -> bool {
        self.variables.iter().any(|it| it.conflict(table).is_some() || self.unmet_bound(table, it).is_some())
    }

    /// Takes the clues that a value of type `found` gives about `pattern`.
    pub fn match_type(&mut self, table: &Table, pattern: Type, found: Clue, how: Match) {
        if !table.has_parameters(pattern) {
            return;
        }
        let (ty, span) = found;
        let inside = if how == Match::Loosely { how } else { Match::Exactly };
        stack::recurse(|| match pattern {
            Type::Parameter(parameter) => {
                let variable = self.variables.iter_mut().find(|variable| variable.parameter == parameter);
                variable.into_iter().for_each(|variable| variable.note(found, how));
            }
            _ if ty.is_error() => {
                for parameter in table.parameters_in(pattern) {
                    self.match_type(table, Type::Parameter(parameter), found, how);
                }
            }
            _ if ty == Type::Null => {}
            Type::Nullable(_) => {
                // A `T?` is an `int?` whether `T` is `int` or `int?`.
                let is_bare = matches!(pattern.plain(), Type::Parameter(_));
                let how = if is_bare && how == Match::Exactly { Match::Holding } else { how };
                self.match_type(table, pattern.plain(), (ty.plain(), span), how);
            }
            Type::Array(_) => {
                if let Some((pattern, cell)) = table.cell_of(pattern).zip(table.cell_of(ty.plain())) {
                    self.match_type(table, pattern, (cell, span), inside);
                }
            }
            Type::Class(class, patterns) => {
                let arguments = table.types(table.arguments_as(ty.plain(), class).unwrap_or(TypeList::EMPTY));
                for (&pattern, &argument) in table.types(patterns).iter().zip(arguments.iter()) {
                    self.match_type(table, pattern, (argument, span), inside);
                }
            }
            _ => {}
        });
    }

    /// Takes the clues that an argument gives without being finished.
    pub fn match_argument(&mut self, table: &Table, pattern: Type, argument: &Pending) {
        if !table.has_parameters(pattern) {
            return;
        }
        let span = argument.span();
        stack::recurse(|| match (argument.form(), argument.own_type(), table.cell_of(pattern.plain())) {
            (Some(Form::Array(elements)), _, Some(cell)) => {
                elements.iter().for_each(|element| self.match_argument(table, cell, element));
            }
            (Some(Form::Branches(branches)), own, _) if own.is_none() || !branches.are_typed => {
                branches
                    .own_branch()
                    .into_iter()
                    .for_each(|ty| self.match_type(table, pattern, (ty, span), Match::Holding));
                branches.parts.iter().for_each(|part| self.match_argument(table, pattern, part));
            }
            (Some(Form::Lambda(lambda)), ..) => {
                let Some(method) = table.lambda_method(pattern.plain()) else { return };
                for (&pattern, &written) in method.parameters.iter().zip(&lambda.written_types) {
                    self.match_type(table, pattern, written, Match::Exactly);
                }
            }
            // No nullable type meets a bound.
            (Some(Form::Assured(local)), ..) if matches!(pattern, Type::Parameter(it) if table.type_parameters[it].bound.is_some()) =>
            {
                self.match_type(table, pattern, (local.ty.plain(), span), Match::Holding);
            }
            (Some(Form::Call(_)), Some(own), _) => self.match_type(table, pattern, (own, span), Match::Loosely),
            (_, Some(own), _) => self.match_type(table, pattern, (own, span), Match::Holding),
            (_, None, _) => {}
        });
    }

    /// Gives the variables in the pattern of a result the values that make it a `wanted`, and says whether any can.
    pub fn match_context(&mut self, table: &Table, pattern: Type, wanted: Clue) -> bool {
        let (ty, span) = wanted;
        match (pattern, ty.plain()) {
            (Type::Nullable(_), _) => {
                return ty.is_nullable() && self.match_context(table, pattern.plain(), (ty.plain(), span));
            }
            (Type::Parameter(parameter), plain) => {
                let is_bounded = table.type_parameters[parameter].bound.is_some();
                self.match_type(table, pattern, (if is_bounded { plain } else { ty }, span), Match::Exactly);
            }
            (Type::Class(..), Type::Class(class, _)) => {
                let Some(patterns) = table.arguments_as(pattern, class) else { return false };
                self.match_type(table, Type::Class(class, patterns), (ty.plain(), span), Match::Exactly);
            }
            (Type::Array(_), Type::Array(_)) => self.match_type(table, pattern, (ty.plain(), span), Match::Exactly),
            _ => return false,
        }
        self.apply(table, pattern).is_none_or(|result| table.fit(result, ty).is_some())
    }

    /// In `<T, S extends Source<T>>`, the value of `S` tells `T`.
    pub fn match_bounds(&mut self, table: &Table) {
        for index in (0..self.variables.len()).rev() {
            let variable = &self.variables[index];
            if let Some(bound) = variable.bound
                && let Some(clue) = variable.value(table).zip(variable.origin())
                && (matches!(bound, Type::Parameter(_)) || self.apply(table, bound).is_none())
            {
                self.match_type(table, bound, clue, Match::Holding);
            }
        }
    }
}
