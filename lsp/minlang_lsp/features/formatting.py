"""Formatting, exactly as `minlang format` does it."""

from lsprotocol import types

from minlang.formatter import format_source
from minlang.syntax import ParseError, Span
from minlang_lsp.server import Server


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_FORMATTING)(format_document)


def format_document(ls: Server, params: types.DocumentFormattingParams) -> list[types.TextEdit]:
    """A text with a syntax error, which the editor already shows, is left as it is."""
    document = ls.documents.get(params.text_document.uri)
    text = document.source.text
    try:
        formatted = format_source(text)
    except ParseError:
        return []
    return (
        [] if formatted == text else [types.TextEdit(document.positions.range(Span(0, len(text))), formatted)]
    )
