//! The answers of the analysis, in the protocol's types.

use gen_lsp_types::{
    self as lsp, BaseSymbolInformation, CompletionItem, CompletionItemKind, DocumentSymbol, Documentation,
    MarkupContent, MarkupKind, ParameterInformation, ParameterInformationLabel, SemanticToken, SemanticTokens,
    SemanticTokensLegend, SignatureHelp, SignatureInformation, SymbolInformation, SymbolKind,
};

use super::capabilities::Client;
use super::document::Document;
use crate::ide::{ColouredName, Completion, Hover, NameKind, OutlineEntry, Signature, Signatures};

/// [`semantic_tokens`] counts on the order of both lists.
pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: [
            "class",
            "property",
            "variable",
            "parameter",
            "method",
            "function",
            "enum",
            "enumMember",
            "interface",
            "typeParameter",
        ]
        .map(String::from)
        .into(),
        token_modifiers: ["declaration", "readonly", "static", "abstract", "defaultLibrary"].map(String::from).into(),
    }
}

pub fn semantic_tokens(document: &Document, names: Vec<ColouredName>) -> SemanticTokens {
    let mut previous = lsp::Position::default();
    let data = names.into_iter().filter_map(|ColouredName { span, kind, traits, is_declaration }| {
        let token_type = match kind {
            NameKind::Class => 0,
            NameKind::Attribute => 1,
            NameKind::Variable => 2,
            NameKind::Parameter => 3,
            NameKind::Method | NameKind::Constructor => 4,
            NameKind::Function => 5,
            NameKind::Enum => 6,
            NameKind::EnumValue => 7,
            NameKind::Interface => 8,
            NameKind::TypeParameter => 9,
            NameKind::Keyword => return None,
        };
        let modifiers = [is_declaration, traits.is_read_only, traits.is_static, traits.is_abstract, traits.is_builtin];
        let lsp::Range { start, end } = document.range(span);
        let before = std::mem::replace(&mut previous, start);
        Some(SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character - if start.line == before.line { before.character } else { 0 },
            length: end.character.saturating_sub(start.character),
            token_type,
            token_modifiers_bitset: modifiers.iter().rev().fold(0, |bits, &applies| bits << 1 | u32::from(applies)),
        })
    });
    SemanticTokens { result_id: None, data: data.collect() }
}

pub fn completion_items(completions: Vec<Completion>) -> Vec<CompletionItem> {
    let items = completions.into_iter().enumerate().map(|(rank, it)| CompletionItem {
        label: if it.needs_this { format!("this.{}", it.name) } else { it.name.clone() },
        filter_text: it.needs_this.then_some(it.name),
        sort_text: Some(format!("{rank:05}")),
        kind: Some(match it.kind {
            NameKind::Class => CompletionItemKind::Class,
            NameKind::Interface => CompletionItemKind::Interface,
            NameKind::TypeParameter => CompletionItemKind::TypeParameter,
            NameKind::Enum => CompletionItemKind::Enum,
            NameKind::EnumValue => CompletionItemKind::EnumMember,
            NameKind::Attribute => CompletionItemKind::Field,
            NameKind::Variable | NameKind::Parameter => CompletionItemKind::Variable,
            NameKind::Method => CompletionItemKind::Method,
            NameKind::Constructor => CompletionItemKind::Constructor,
            NameKind::Function => CompletionItemKind::Function,
            NameKind::Keyword => CompletionItemKind::Keyword,
        }),
        detail: it.declaration,
        documentation: it.documentation.map(|text| Documentation::String(text.into())),
        ..Default::default()
    });
    items.collect()
}

pub fn hover(document: &Document, hover: Hover, client: Client) -> lsp::Hover {
    let code = hover.code.join("\n");
    let (kind, code) = match client.shows_markdown {
        true => {
            // A comment may hold backticks, and must not end the block.
            let fence = "`".repeat(code.split(|character| character != '`').map(str::len).fold(2, usize::max) + 1);
            (MarkupKind::Markdown, format!("{fence}kawa\n{code}\n{fence}"))
        }
        false => (MarkupKind::PlainText, code),
    };
    let value = hover.remark.into_iter().fold(code, |code, remark| format!("{code}\n\n{remark}"));
    lsp::Hover { contents: MarkupContent { kind, value }.into(), range: Some(document.range(hover.span)) }
}

pub fn signature_help(Signatures { overloads, active }: Signatures, client: Client) -> SignatureHelp {
    let signatures: Vec<_> = overloads.into_iter().map(|overload| signature(overload, client)).collect();
    let active_parameter = signatures[active].active_parameter;
    SignatureHelp { signatures, active_signature: Some(active as u32), active_parameter }
}

fn signature(it: Signature, client: Client) -> SignatureInformation {
    let units = |offset: usize| it.text[..offset].encode_utf16().count() as u32;
    let parameters = it.parameters.into_iter().map(|range| {
        let label = match client.takes_parameter_offsets {
            true => ParameterInformationLabel::Tuple((units(range.start), units(range.end))),
            false => ParameterInformationLabel::String(it.text[range].into()),
        };
        ParameterInformation { label, documentation: None }
    });
    SignatureInformation {
        parameters: Some(parameters.collect()),
        label: it.text,
        documentation: it.documentation.map(|text| Documentation::String(text.into())),
        active_parameter: Some((it.active_parameter as u32).into()),
    }
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
pub fn nested_symbols(document: &Document, entries: &[OutlineEntry]) -> Vec<DocumentSymbol> {
    let symbols = entries.iter().map(|entry| DocumentSymbol {
        name: entry.name.text.to_string(),
        detail: Some(entry.declaration.clone()),
        kind: symbol_kind(entry),
        tags: None,
        deprecated: None,
        range: document.range(entry.span),
        selection_range: document.range(entry.name.span),
        children: (!entry.children.is_empty()).then(|| nested_symbols(document, &entry.children)),
    });
    symbols.collect()
}

#[expect(deprecated, reason = "the field `deprecated` must be given")]
pub fn flat_symbols(document: &Document, entries: &[OutlineEntry], container: Option<&str>) -> Vec<SymbolInformation> {
    let mut symbols = vec![];
    for entry in entries {
        let (name, container_name) = (entry.name.text.to_string(), container.map(String::from));
        symbols.push(SymbolInformation {
            base_symbol_information: BaseSymbolInformation {
                name,
                kind: symbol_kind(entry),
                tags: None,
                container_name,
            },
            location: document.location(entry.span),
            deprecated: None,
        });
        symbols.extend(flat_symbols(document, &entry.children, Some(&entry.name.text)));
    }
    symbols
}

fn symbol_kind(entry: &OutlineEntry) -> SymbolKind {
    match entry.kind {
        NameKind::Attribute if entry.traits.is_read_only && entry.traits.is_static => SymbolKind::Constant,
        NameKind::Variable if entry.traits.is_read_only => SymbolKind::Constant,
        NameKind::Class => SymbolKind::Class,
        NameKind::Interface => SymbolKind::Interface,
        NameKind::TypeParameter => SymbolKind::TypeParameter,
        NameKind::Enum => SymbolKind::Enum,
        NameKind::EnumValue => SymbolKind::EnumMember,
        NameKind::Attribute => SymbolKind::Field,
        NameKind::Variable | NameKind::Parameter | NameKind::Keyword => SymbolKind::Variable,
        NameKind::Method => SymbolKind::Method,
        NameKind::Constructor => SymbolKind::Constructor,
        NameKind::Function => SymbolKind::Function,
    }
}
