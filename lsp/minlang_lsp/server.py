"""The server object. Every handler runs on the event loop's thread, one at a time."""

from __future__ import annotations

from asyncio import TimerHandle
from importlib.metadata import version

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from minlang_lsp.documents import Document, Documents


class Server(LanguageServer):
    def __init__(self) -> None:
        # Whole texts: pygls would misplace an incremental edit after a form feed or U+2028.
        super().__init__("minlang", version("minlang"), types.TextDocumentSyncKind.Full)
        self.documents = Documents()
        self.scheduled: dict[str, TimerHandle] = {}
        """By document, the diagnostics that wait for a pause in typing."""
        self.was_shut_down = False

    def locate(
        self, identifier: types.TextDocumentIdentifier, position: types.Position
    ) -> tuple[Document, int]:
        document = self.documents.get(identifier.uri)
        return document, document.positions.offset(position)

    def supports(self, capability: str) -> object:
        """The client's value for a dotted path under `textDocument`, or None."""
        value: object = self.client_capabilities.text_document
        for name in capability.split("."):
            value = getattr(value, name, None)
        return value

    def markup_for(self, capability: str) -> types.MarkupKind:
        formats = self.supports(capability)
        has_markdown = isinstance(formats, list | tuple) and types.MarkupKind.Markdown in formats
        return types.MarkupKind.Markdown if has_markdown else types.MarkupKind.PlainText
