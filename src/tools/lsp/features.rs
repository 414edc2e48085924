//! The requests about one document: what each reads from its parameters, and asks of the analysis.

use gen_lsp_types::DocumentHighlight;
use lsp_server::{ErrorCode, ResponseError};
use serde_json::{Value, json};

use super::capabilities::Client;
use super::document::Document;
use super::params::Params;
use super::{Answer, diagnostics, error, views};
use crate::ide::{self, Analysis, RenameRefusal};

pub struct Question<'a> {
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

    fn offset(&self) -> Answer<u32> {
        self.document.offset(self.params.get("/position")?)
    }
}

fn code_actions(it: &Question) -> Answer<Value> {
    let (span, only) = (it.document.span(it.params.get("/range")?)?, "/context/only");
    let is_wanted = !it.params.has(only) || it.params.lists(only, "quickfix") || it.params.lists(only, "");
    Ok(json!(if is_wanted && it.client.takes_code_actions {
        diagnostics::quick_fixes(it.document, span)
    } else {
        vec![]
    }))
}

fn colours(it: &Question) -> Answer<Value> {
    Ok(json!(views::semantic_tokens(it.document, it.analysis().colours())))
}

fn completion(it: &Question) -> Answer<Value> {
    let completions = it.analysis().completions(it.offset()?, it.params.has("/context/triggerCharacter"));
    Ok(json!(views::completion_items(completions)))
}

fn definition(it: &Question) -> Answer<Value> {
    Ok(json!(it.analysis().definition(it.offset()?).map(|span| it.document.location(span))))
}

fn formatting(it: &Question) -> Answer<Value> {
    Ok(json!(ide::format::edits(it.analysis().source()).map(|edits| it.document.edits(&edits))))
}

fn highlights(it: &Question) -> Answer<Value> {
    let highlight = |span| DocumentHighlight { range: it.document.range(span), kind: None };
    let spans = it.analysis().references(it.offset()?, true);
    Ok(json!(spans.map(|spans| spans.into_iter().map(highlight).collect::<Vec<_>>())))
}

fn hover(it: &Question) -> Answer<Value> {
    Ok(json!(it.analysis().hover(it.offset()?).map(|hover| views::hover(it.document, hover, it.client))))
}

fn prepare_rename(it: &Question) -> Answer<Value> {
    Ok(json!(it.document.range(it.analysis().renamable(it.offset()?).map_err(refused)?)))
}

fn references(it: &Question) -> Answer<Value> {
    let spans = it.analysis().references(it.offset()?, it.params.is_true("/context/includeDeclaration"));
    Ok(json!(spans.map(|spans| spans.into_iter().map(|span| it.document.location(span)).collect::<Vec<_>>())))
}

fn rename(it: &Question) -> Answer<Value> {
    let edits = it.analysis().rename(it.offset()?, it.params.get("/newName")?).map_err(refused)?;
    Ok(json!(it.document.workspace_edit(&edits)))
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
