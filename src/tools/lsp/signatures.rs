//! Signature help: the overloads of the call that the cursor is in.

use lsp_types::{Documentation, ParameterInformation, ParameterLabel, SignatureHelp, SignatureInformation};
use unicode_normalization::UnicodeNormalization;

use super::capabilities::Client;
use super::cursor::Cursor;
use super::document::Document;
use super::tokens::{Kind, Token};
use crate::ide::Choice;
use crate::typed::Program;
use crate::types::Symbol;

pub fn help(document: &Document, offset: u32, client: Client) -> Option<SignatureHelp> {
    let cursor = Cursor::new(document, offset);
    let (head, argument) = cursor.open_brackets().into_iter().rev().find_map(|bracket| {
        let head = &cursor.before[..bracket.index];
        let is_named = head.last()?.kind == Kind::Word && !matches!(head.last()?.text, "return" | "cast");
        (is_named && cursor.before[bracket.index].text == "(").then_some((head, bracket.commas))
    })?;
    let name = head.last()?.span;
    if document.program().mention_at(name.start).is_some_and(|(span, it)| document.program().is_declaration(span, it)) {
        return None;
    }
    cursor.ask(|program| {
        let overloads = overloads(program, head)?;
        let signatures: Vec<_> = overloads.iter().filter_map(|&it| signature(program, it, argument, client)).collect();
        let chosen = program.callee_at(name);
        let rank = |&index: &usize| {
            let count = signatures[index].parameters.as_ref().map_or(0, Vec::len) as u32;
            let has_room = argument == 0 || signatures[index].active_parameter < Some(count);
            (!has_room, overloads[index].symbol() != chosen)
        };
        let active = (0..signatures.len()).min_by_key(rank);
        Some(active.map(|active| SignatureHelp {
            active_signature: Some(active as u32),
            active_parameter: signatures[active].active_parameter,
            signatures,
        }))
    })?
}

/// What the tokens before a `(` can call, unless this program has lost that place.
fn overloads(program: &Program, head: &[Token]) -> Option<Vec<Choice>> {
    let (name, before) = head.split_last()?;
    let (text, offset): (String, _) = (name.text.nfc().collect(), name.span.start);
    let mut choices = match before.last() {
        Some(dot) if dot.text == "." => program.members_after(dot.span.start)?,
        Some(keyword) if keyword.text == "new" => return Some(program.constructors_for_new(&text, offset)),
        _ if text == "super" => return Some(program.constructors_for_super(offset)),
        _ => program.names_at(offset),
    };
    choices.retain(|&choice| choice.is_callable() && program.choice_name(choice) == text);
    Some(choices)
}

fn signature(program: &Program, choice: Choice, argument: usize, client: Client) -> Option<SignatureInformation> {
    let (label, texts, active, documentation) = match choice {
        Choice::Declared(Symbol::Function(it)) => {
            (program.table.signature(it), program.table.parameter_texts(it), argument, None)
        }
        Choice::Builtin(row) => {
            let active = if row.is_variadic { 0 } else { argument };
            (
                program.table.builtin_signature(row),
                program.table.builtin_parameter_texts(row),
                active,
                Some(row.documentation),
            )
        }
        _ => return None,
    };
    let width = |text: &str| text.encode_utf16().count() as u32;
    let mut next = width(label.split_inclusive('(').next()?);
    let parameters = texts.into_iter().map(|text| {
        let offsets = [next, next + width(&text)];
        next = offsets[1] + width(", ");
        let label = if client.takes_parameter_offsets {
            ParameterLabel::LabelOffsets(offsets)
        } else {
            ParameterLabel::Simple(text)
        };
        ParameterInformation { label, documentation: None }
    });
    Some(SignatureInformation {
        parameters: Some(parameters.collect()),
        label,
        documentation: documentation.map(|text| Documentation::String(text.into())),
        active_parameter: Some(active as u32),
    })
}
