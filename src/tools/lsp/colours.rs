//! Semantic tokens: what each name means. An editor's grammar colours the rest.

use lsp_types::{
    SemanticToken, SemanticTokenModifier as Modifier, SemanticTokenType as Kind, SemanticTokens, SemanticTokensLegend,
};

use super::document::Document;
use crate::source::Span;
use crate::typed::Program;
use crate::types::Symbol;

const KINDS: [Kind; 6] = [Kind::CLASS, Kind::PROPERTY, Kind::VARIABLE, Kind::PARAMETER, Kind::METHOD, Kind::FUNCTION];

const MODIFIERS: [Modifier; 5] =
    [Modifier::DECLARATION, Modifier::READONLY, Modifier::STATIC, Modifier::ABSTRACT, Modifier::DEFAULT_LIBRARY];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend { token_types: KINDS.into(), token_modifiers: MODIFIERS.into() }
}

pub fn tokens(document: &Document) -> SemanticTokens {
    let program = document.program();
    let mut names = program.mentions_in_order();
    names.retain(|&(_, symbol)| program.table.main.map(Symbol::Function) != Some(symbol));
    let mut previous = lsp_types::Position::default();
    let data = names.into_iter().map(|(span, symbol)| {
        let lsp_types::Range { start, end } = document.text.range(span);
        let before = std::mem::replace(&mut previous, start);
        let (kind, modifiers) = classified(program, span, symbol);
        SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: end.character.saturating_sub(start.character),
            token_type: KINDS.iter().take_while(|&other| *other != kind).count() as u32,
            token_modifiers_bitset: modifiers.iter().rev().fold(0, |bits, &applies| bits << 1 | u32::from(applies)),
        }
    });
    SemanticTokens { result_id: None, data: data.collect() }
}

/// With whether each of [`MODIFIERS`] applies.
fn classified(program: &Program, span: Span, symbol: Symbol) -> (Kind, [bool; 5]) {
    let (kind, is_readonly, is_static, is_abstract) = match symbol {
        Symbol::Class(class) => (Kind::CLASS, false, false, program.table.classes[class].is_abstract),
        Symbol::Attribute(attribute) => (Kind::PROPERTY, program.table.attributes[attribute].is_final, false, false),
        Symbol::Global(global) => {
            let it = &program.table.globals[global];
            (if it.class.is_some() { Kind::PROPERTY } else { Kind::VARIABLE }, it.is_final, it.class.is_some(), false)
        }
        Symbol::Local(local) => {
            let kind = if program.is_parameter(local) { Kind::PARAMETER } else { Kind::VARIABLE };
            (kind, program.table.locals[local].is_final, false, false)
        }
        Symbol::Function(function) => match &program.table.functions[function] {
            it if it.class.is_some() => (Kind::METHOD, false, !it.has_this, it.is_abstract),
            _ => (Kind::FUNCTION, false, false, false),
        },
        Symbol::Builtin(builtin) => {
            (if builtin.is_method() { Kind::METHOD } else { Kind::FUNCTION }, false, false, false)
        }
    };
    let is_builtin = matches!(symbol, Symbol::Builtin(_));
    (kind, [program.is_declaration(span, symbol), is_readonly, is_static, is_abstract, is_builtin])
}
