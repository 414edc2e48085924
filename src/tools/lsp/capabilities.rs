//! What each side tells the other that it can do.

use std::path::PathBuf;

use gen_lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, InitializeResult, PositionEncodingKind, RenameOptions,
    SemanticTokensOptions, ServerCapabilities, ServerInfo, SignatureHelpOptions, TextDocumentSyncKind,
    TextDocumentSyncOptions,
};
use serde_json::{Map, Value};

use super::params::Params;
use super::{Answer, uri, views};

/// The abilities of a client that change the form of an answer.
#[derive(Clone, Copy, Default)]
pub struct Client {
    pub shows_markdown: bool,
    pub nests_symbols: bool,
    pub takes_parameter_offsets: bool,
    pub prepares_renames: bool,
    /// As opposed to commands alone, of which we have none.
    pub takes_code_actions: bool,
}

impl Client {
    pub fn new(initialize: &Params) -> Answer<Self> {
        let mut capabilities: Map<String, Value> = initialize.get("/capabilities")?;
        let it = Params(capabilities.remove("textDocument").unwrap_or_default());
        Ok(Self {
            shows_markdown: it.lists("/hover/contentFormat", "markdown"),
            nests_symbols: it.is_true("/documentSymbol/hierarchicalDocumentSymbolSupport"),
            takes_parameter_offsets: it
                .is_true("/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport"),
            prepares_renames: it.is_true("/rename/prepareSupport"),
            takes_code_actions: it.has("/codeAction/codeActionLiteralSupport"),
        })
    }
}

/// The folders that the editor has open.
pub fn folders(initialize: &Params) -> Vec<PathBuf> {
    let listed = initialize.0["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
    let mut folders: Vec<_> =
        listed.chain([&initialize.0["rootUri"]]).filter_map(|it| uri::to_path(it.as_str()?)).collect();
    folders.sort();
    folders.dedup();
    folders
}

pub fn of_server(client: Client) -> InitializeResult {
    let characters = |all: &str| Some(all.chars().map(String::from).collect());
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::Incremental),
        ..Default::default()
    };
    let kinds = vec![CodeActionKind::QuickFix, CodeActionKind::SourceFixAll];
    let fixes = CodeActionOptions { code_action_kinds: Some(kinds), ..Default::default() };
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    let colours = SemanticTokensOptions { legend: views::legend(), full: Some(true.into()), ..Default::default() };
    let capabilities = ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::UTF16),
        text_document_sync: Some(sync.into()),
        code_action_provider: client.takes_code_actions.then(|| fixes.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(true.into()),
        implementation_provider: Some(true.into()),
        references_provider: Some(true.into()),
        document_highlight_provider: Some(true.into()),
        rename_provider: Some(if client.prepares_renames { rename.into() } else { true.into() }),
        completion_provider: Some(CompletionOptions { trigger_characters: characters("."), ..Default::default() }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: characters("(,"),
            ..Default::default()
        }),
        document_symbol_provider: Some(true.into()),
        semantic_tokens_provider: Some(colours.into()),
        document_formatting_provider: Some(true.into()),
        ..Default::default()
    };
    let info = ServerInfo { name: "kawa".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
    InitializeResult { capabilities, server_info: Some(info) }
}
