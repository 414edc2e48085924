//! Signature help: the overloads of the call that the cursor is in.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::Analysis;
use super::choices::Choice;
use super::cursor::{Cursor, type_arguments_length};
use crate::syntax::token::Token;
use crate::typed::Program;
use crate::types::{Symbol, TypeList};

#[derive(Debug)]
pub struct Signatures {
    pub overloads: Vec<Signature>,
    /// The index of the one that the call means, or that has room for the argument.
    pub active: usize,
}

#[derive(Debug)]
pub struct Signature {
    pub text: String,
    /// Where each stands in `text`.
    pub parameters: Vec<Range<usize>>,
    /// The index of the one being typed, which is past the last if there are too many arguments.
    pub active_parameter: usize,
    pub documentation: Option<&'static str>,
}

impl Analysis {
    pub fn signatures(&self, offset: u32) -> Option<Signatures> {
        let cursor = Cursor::new(self, offset);
        let (head, argument) = cursor.open_brackets().into_iter().rev().find_map(|bracket| {
            let head = without_type_arguments(&cursor.before[..bracket.index]);
            let is_named = head.last()?.is_word() && !matches!(head.last()?.text, "return" | "cast");
            (is_named && cursor.before[bracket.index].text == "(").then_some((head, bracket.commas))
        })?;
        let name = head.last()?.span;
        let declares_function = |(span, it)| matches!(it, Symbol::Function(_)) && self.program.is_declaration(span, it);
        if self.program.mention_at(name.start).is_some_and(declares_function) {
            return None;
        }
        cursor.ask(|program| {
            let choices = overloads(program, head)?;
            let dot = head.iter().nth_back(1).filter(|dot| matches!(dot.text, "." | "?.")).map(|dot| dot.span.start);
            let arguments = |it: Choice| Some(program.type_arguments_before(dot?, it.symbol()?));
            let overloads: Vec<_> = choices
                .iter()
                .filter_map(|&it| signature(program, it, arguments(it).unwrap_or_default(), argument))
                .collect();
            let chosen = program.callee_at(name);
            let rank = |&index: &usize| {
                let has_room = argument == 0 || overloads[index].active_parameter < overloads[index].parameters.len();
                (!has_room, choices[index].symbol() != chosen)
            };
            let active = (0..overloads.len()).min_by_key(rank);
            Some(active.map(|active| Signatures { overloads, active }))
        })?
    }
}

/// The tokens before the `(` of `new C<…>(`, up to `C`. Any others stay as they are.
fn without_type_arguments<'t, 's>(head: &'t [Token<'s>]) -> &'t [Token<'s>] {
    let new = head.iter().rposition(|token| token.text == "new");
    new.filter(|&new| new + 2 + type_arguments_length(head.get(new + 2..).unwrap_or_default()) == head.len())
        .map_or(head, |new| &head[..new + 2])
}

/// What the tokens before a `(` can call, unless this program has lost that place.
fn overloads(program: &Program, head: &[Token]) -> Option<Vec<Choice>> {
    let (name, before) = head.split_last()?;
    let (text, offset): (String, _) = (name.text.nfc().collect(), name.span.start);
    let mut choices = match before.last() {
        Some(dot) if matches!(dot.text, "." | "?.") => program.members_after(dot.span.start)?,
        Some(keyword) if keyword.text == "new" => return Some(program.constructors_for_new(&text, offset)),
        _ if text == "super" => return Some(program.constructors_for_super(offset)),
        _ => program.names_at(offset),
    };
    choices.retain(|&choice| choice.is_callable() && program.choice_name(choice) == text);
    Some(choices)
}

fn signature(program: &Program, choice: Choice, arguments: TypeList, argument: usize) -> Option<Signature> {
    let table = &program.table;
    let (text, parameters, active_parameter, documentation) = match choice {
        Choice::Declared(Symbol::Function(it)) => {
            let function = &table.functions[it];
            let active = if function.is_variadic { argument.min(function.parameters.len() - 1) } else { argument };
            (table.signature_with(it, arguments), table.parameter_texts(it, arguments), active, None)
        }
        Choice::Builtin(row) => {
            let active = if row.is_variadic { 0 } else { argument };
            (table.builtin_signature(row), table.builtin_parameter_texts(row), active, Some(row.documentation))
        }
        _ => return None,
    };
    let mut next = text.find('(')? + 1;
    let parameters = parameters.iter().map(|parameter| {
        let range = next..next + parameter.len();
        next = range.end + ", ".len();
        range
    });
    Some(Signature { text, parameters: parameters.collect(), active_parameter, documentation })
}
