//! What each side tells the other that it can do.

use lsp_types::{
    ClientCapabilities, CodeActionKind, CodeActionOptions, CompletionOptions, InitializeResult, MarkupKind, OneOf,
    PositionEncodingKind, RenameOptions, SemanticTokensFullOptions, SemanticTokensOptions, ServerCapabilities,
    ServerInfo, SignatureHelpOptions, TextDocumentSyncKind, TextDocumentSyncOptions,
};

use super::colours;

/// The abilities of a client that change the form of an answer.
#[derive(Clone, Copy, Default)]
pub struct Client {
    pub shows_markdown: bool,
    pub nests_symbols: bool,
    pub takes_parameter_offsets: bool,
    pub prepares_renames: bool,
}

impl Client {
    pub fn new(capabilities: ClientCapabilities) -> Self {
        let it = capabilities.text_document.unwrap_or_default();
        let parameters = it.signature_help.and_then(|help| help.signature_information?.parameter_information);
        Self {
            shows_markdown: it
                .hover
                .and_then(|it| it.content_format)
                .is_some_and(|it| it.contains(&MarkupKind::Markdown)),
            nests_symbols: it.document_symbol.and_then(|it| it.hierarchical_document_symbol_support) == Some(true),
            takes_parameter_offsets: parameters.and_then(|it| it.label_offset_support) == Some(true),
            prepares_renames: it.rename.and_then(|it| it.prepare_support) == Some(true),
        }
    }
}

pub fn of_server(client: Client) -> InitializeResult {
    let characters = |all: &str| Some(all.chars().map(String::from).collect());
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let fixes = CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]), ..Default::default() };
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    let colours = SemanticTokensOptions {
        legend: colours::legend(),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let capabilities = ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::UTF16),
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(fixes.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if client.prepares_renames { OneOf::Right(rename) } else { OneOf::Left(true) }),
        completion_provider: Some(CompletionOptions { trigger_characters: characters("."), ..Default::default() }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: characters("(,"),
            ..Default::default()
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(colours.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        ..Default::default()
    };
    let info = ServerInfo { name: "kawa".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
    InitializeResult { capabilities, server_info: Some(info) }
}
