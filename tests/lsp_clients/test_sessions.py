"""The `kawa lsp` on the PATH, through pytest-lsp, with the capabilities that real editors announce.

The client checks each answer against the protocol's types, and pygls applies our edits with its own idea of positions.
"""

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams, JsonRpcMethodNotFound
from pygls.workspace import TextDocument
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

URI = "file:///cours/%C3%A9l%C3%A8ve.kwa"
DOCUMENT = types.TextDocumentIdentifier(URI)
PROGRAM = """\
class forme {
  int côté = 2;
  int aire(int échelle) { return 0; }
}
class carré extends forme {
  int aire(int échelle) { return this.côté * échelle; }
}
main {
  forme f = new carré;
  print("😀", f.aire(2));
}
""".replace("\n", "\r\n")


@pytest_lsp.fixture(
    config=ClientServerConfig(server_command=["kawa", "lsp"]),
    params=["visual-studio-code", "neovim@v0.11.0", "neovim@v0.6.1", "emacs"],
)
async def client(request, lsp_client: LanguageClient):
    await lsp_client.initialize_session(types.InitializeParams(capabilities=client_capabilities(request.param)))
    lsp_client.text_document_did_open(
        types.DidOpenTextDocumentParams(types.TextDocumentItem(URI, "kawa", version=0, text=PROGRAM))
    )
    await lsp_client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    yield
    await lsp_client.shutdown_session()


def after(start, text=PROGRAM):
    lines = text[: text.index(start) + len(start)].split("\r\n")
    return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)


def at(start, text=PROGRAM):
    return {"text_document": DOCUMENT, "position": after(start, text)}


def edited(text, edits):
    document = TextDocument(URI, text)
    for edit in sorted(edits, key=lambda edit: edit.range.start, reverse=True):
        document.apply_change(types.TextDocumentContentChangePartial(edit.range, edit.new_text))
    return document.source


async def type_after(client, start, typed):
    place = types.Range(after(start), after(start))
    client.text_document_did_change(
        types.DidChangeTextDocumentParams(
            types.VersionedTextDocumentIdentifier(version=1, uri=URI),
            [types.TextDocumentContentChangePartial(place, typed)],
        )
    )
    await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    return PROGRAM.replace(start, start + typed, 1)


async def test_a_typo_is_reported_and_fixed(client):
    assert not client.diagnostics[URI]
    text = await type_after(client, "f.aire", "e")
    [error] = client.diagnostics[URI]
    assert (error.code, error.range) == ("E0204", types.Range(after('", f.', text), after("f.airee", text)))
    [fix] = await client.text_document_code_action_async(
        types.CodeActionParams(DOCUMENT, error.range, types.CodeActionContext([error]))
    )
    assert edited(text, fix.edit.changes[URI]) == PROGRAM


async def test_navigation(client):
    hover = await client.text_document_hover_async(types.HoverParams(**at("f.a")))
    assert "int forme.aire(int échelle)" in hover.contents.value
    definition = await client.text_document_definition_async(types.DefinitionParams(**at("this.c")))
    assert definition.range == types.Range(after("  int "), after("int côté"))
    references = await client.text_document_references_async(
        types.ReferenceParams(context=types.ReferenceContext(include_declaration=True), **at("f.a"))
    )
    assert [location.range.start.line for location in references] == [2, 5, 9]


async def test_rename(client):
    edit = await client.text_document_rename_async(types.RenameParams(new_name="étendue", **at("f.a")))
    assert edited(PROGRAM, edit.changes[URI]) == PROGRAM.replace("aire", "étendue")
    with pytest.raises(JsonRpcException, match="declared twice"):
        await client.text_document_rename_async(types.RenameParams(new_name="forme", **at("new c")))


async def test_completion_and_signature_help_on_unfinished_code(client):
    text = await type_after(client, "new carré;", " f.aire(f.")
    items = await client.text_document_completion_async(types.CompletionParams(**at("(f.", text)))
    assert [item.label for item in items] == ["aire", "côté"]
    found = await client.text_document_signature_help_async(types.SignatureHelpParams(**at("(f.", text)))
    assert [signature.label for signature in found.signatures] == ["aire(int échelle) -> int"]


async def test_outline_colours_and_layout(client):
    symbols = await client.text_document_document_symbol_async(types.DocumentSymbolParams(DOCUMENT))
    assert [symbol.name for symbol in symbols if symbol.kind == types.SymbolKind.Class] == ["forme", "carré"]
    tokens = await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(DOCUMENT))
    assert [tuple(tokens.data[start : start + 3]) for start in (-10, -5)] == [(0, 12, 1), (0, 2, 4)]
    text = await type_after(client, '"😀"', "   ")
    edits = await client.text_document_formatting_async(
        types.DocumentFormattingParams(DOCUMENT, types.FormattingOptions(tab_size=4, insert_spaces=True))
    )
    assert edited(text, edits) == PROGRAM


async def test_the_server_goes_on_after_a_wrong_request(client):
    with pytest.raises(JsonRpcInvalidParams):
        await client.text_document_hover_async(types.HoverParams(DOCUMENT, types.Position(500, 0)))
    with pytest.raises(JsonRpcMethodNotFound):
        await client.text_document_folding_range_async(types.FoldingRangeParams(DOCUMENT))
    assert await client.text_document_hover_async(types.HoverParams(**at("f.a")))
