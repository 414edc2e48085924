//! The requests about one document: what each reads from its parameters, and asks of the analysis.

use gen_lsp_types::DocumentHighlight;
use lsp_server::{ErrorCode, ResponseError};
use serde_json::{Value, json};

use super::capabilities::Client;
use super::document::Document;
use super::params::Params;
use super::workspace::Workspace;
use super::{Answer, diagnostics, error, views};
use crate::ide::{self, Analysis, RenameRefusal};

pub struct Question<'a> {
    pub workspace: &'a Workspace,
    pub document: &'a Document,
    pub params: &'a Params,
    pub client: Client,
}

pub type Feature = fn(&Question) -> Answer<Value>;

pub fn for_method(method: &str) -> Option<Feature> {
    Some(match method.strip_prefix("textDocument/")? {
        "codeAction" => code_actions,
        "completion" => completion,
        "definition" => definition,
        "documentHighlight" => highlights,
        "documentSymbol" => symbols,
        "formatting" => formatting,
        "hover" => hover,
        "implementation" => implementations,
        "prepareRename" => prepare_rename,
        "references" => references,
        "rename" => rename,
        "semanticTokens/full" => colours,
        "signatureHelp" => signatures,
        _ => return None,
    })
}

impl Question<'_> {
    fn analysis(&self) -> &Analysis {
        self.document.analysis()
    }

    /// Those that may use the name at the position.
    fn other_programs(&self) -> Answer<Vec<Analysis>> {
        let is_shared = self.analysis().may_be_shared(self.offset()?);
        Ok(if is_shared { self.workspace.programs_related_to(self.document) } else { vec![] })
    }

    fn offset(&self) -> Answer<u32> {
        self.document.offset(self.params.get("/position")?)
    }
}

fn code_actions(it: &Question) -> Answer<Value> {
    let (span, only) = (it.document.span(it.params.get("/range")?)?, "/context/only");
    let is_named = |kinds: &[&str]| kinds.iter().any(|kind| it.params.lists(only, kind));
    let takes_any = !it.params.has(only) || is_named(&[""]);
    let mut actions = vec![];
    if it.client.takes_code_actions && (takes_any || is_named(&["quickfix"])) {
        actions = diagnostics::quick_fixes(it.workspace, it.document, span);
    }
    if it.client.takes_code_actions && (takes_any || is_named(&["source", "source.fixAll"])) {
        // In a menu of all actions, fixing one message would only repeat its quick fix.
        actions.extend(diagnostics::fix_all(it.document, if takes_any { 2 } else { 1 }));
    }
    Ok(json!(actions))
}

fn colours(it: &Question) -> Answer<Value> {
    Ok(json!(views::semantic_tokens(it.document, it.analysis().colours())))
}

fn completion(it: &Question) -> Answer<Value> {
    let completions = it.analysis().completions(it.offset()?, it.params.has("/context/triggerCharacter"));
    Ok(json!(views::completion_items(completions)))
}

fn definition(it: &Question) -> Answer<Value> {
    Ok(json!(it.analysis().definition(it.offset()?).and_then(|span| it.workspace.location(it.document, span))))
}

fn formatting(it: &Question) -> Answer<Value> {
    Ok(json!(ide::format::edits(it.analysis().source()).map(|edits| it.document.edits(&edits))))
}

fn highlights(it: &Question) -> Answer<Value> {
    let highlight = |span| DocumentHighlight { range: it.document.range(span), kind: None };
    let spans = it.analysis().highlights(it.offset()?);
    Ok(json!(spans.map(|spans| spans.into_iter().map(highlight).collect::<Vec<_>>())))
}

fn hover(it: &Question) -> Answer<Value> {
    Ok(json!(it.analysis().hover(it.offset()?).map(|hover| views::hover(it.document, hover, it.client))))
}

fn implementations(it: &Question) -> Answer<Value> {
    Ok(json!(it.analysis().implementations(it.offset()?).map(|places| it.workspace.locations(it.document, places))))
}

fn prepare_rename(it: &Question) -> Answer<Value> {
    Ok(json!(it.document.range(it.analysis().renamable(it.offset()?).map_err(refused)?)))
}

fn references(it: &Question) -> Answer<Value> {
    let with_declarations = it.params.is_true("/context/includeDeclaration");
    let places = it.analysis().references(it.offset()?, with_declarations, &it.other_programs()?);
    Ok(json!(places.map(|places| it.workspace.locations(it.document, places))))
}

fn rename(it: &Question) -> Answer<Value> {
    let name = it.params.get("/newName")?;
    let places = it.analysis().rename(it.offset()?, name, &it.other_programs()?).map_err(refused)?;
    Ok(json!(it.workspace.replacement(it.document, places, name)))
}

fn refused(refusal: RenameRefusal) -> ResponseError {
    error(ErrorCode::RequestFailed, refusal.to_string())
}

fn signatures(it: &Question) -> Answer<Value> {
    Ok(json!(it.analysis().signatures(it.offset()?).map(|signatures| views::signature_help(signatures, it.client))))
}

fn symbols(it: &Question) -> Answer<Value> {
    let outline = it.analysis().outline();
    Ok(match it.client.nests_symbols {
        true => json!(views::nested_symbols(it.document, &outline)),
        false => json!(views::flat_symbols(it.document, &outline, None)),
    })
}
