"""Follows the session and the editor's buffers."""

from lsprotocol import types

from minlang.syntax import Source
from minlang_lsp.features import diagnostics
from minlang_lsp.positions import Positions
from minlang_lsp.server import Server


def register(server: Server) -> None:
    server.feature(types.INITIALIZE)(initialize)
    server.feature(types.SHUTDOWN)(shut_down)
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(did_open)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(did_change)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(did_save)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(did_close)


def initialize(ls: Server, params: types.InitializeParams) -> None:
    ls.documents.encoding = ls.workspace.position_encoding or ls.documents.encoding


def shut_down(ls: Server, params: None) -> None:
    ls.was_shut_down = True


def did_open(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    ls.documents.update(item.uri, item.text, item.version)
    _refresh_those_sourcing(ls, item.uri)
    diagnostics.publish(ls, item.uri)


def did_change(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    uri = params.text_document.uri
    ls.documents.update(uri, _text_after(ls, params), params.text_document.version)
    _refresh_those_sourcing(ls, uri)
    diagnostics.schedule(ls, uri)


def _text_after(ls: Server, params: types.DidChangeTextDocumentParams) -> str:
    """The server asks for whole texts, but the protocol's edits by range are honoured too."""
    text = ls.documents.get(params.text_document.uri).source.text
    for change in params.content_changes:
        if isinstance(change, types.TextDocumentContentChangePartial):
            start, end = Positions(Source(text), ls.documents.encoding).span(change.range)
            text = text[:start] + change.text + text[end:]
        else:
            text = change.text
    return text


def did_save(ls: Server, params: types.DidSaveTextDocumentParams) -> None:
    """A file that it sources may have changed on disk."""
    document = ls.documents.get(params.text_document.uri)
    if document.sourced:
        document.invalidate()
        diagnostics.schedule(ls, document.uri)


def did_close(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    uri = params.text_document.uri
    ls.documents.by_uri.pop(uri, None)
    _refresh_those_sourcing(ls, uri)
    diagnostics.publish(ls, uri)


def _refresh_those_sourcing(ls: Server, uri: str) -> None:
    for document in ls.documents.sourcing(uri):
        document.invalidate()
        diagnostics.schedule(ls, document.uri)
