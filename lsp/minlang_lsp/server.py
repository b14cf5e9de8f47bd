"""The server object. Every handler runs on the event loop's thread, one at a time.

Only the analysis that follows an edit runs on another, so that completion need not wait for it.
"""

from __future__ import annotations

import logging
from asyncio import Task
from collections.abc import Awaitable, Callable
from importlib.metadata import version
from typing import Any, TypeVar

from lsprotocol import types
from pygls import uris
from pygls.exceptions import JsonRpcContentModified
from pygls.lsp.server import LanguageServer

from minlang_lsp.documents import Document, Documents
from minlang_lsp.lifecycle import Lifecycle

_Result = TypeVar("_Result")


def _is_a_fault(record: logging.LogRecord) -> bool:
    """pygls would log a traceback for each request that an edit overtook."""
    return not (record.exc_info and record.exc_info[0] is JsonRpcContentModified)


class Server(LanguageServer):
    def __init__(self) -> None:
        # Whole texts: pygls would misplace an incremental edit after a form feed or U+2028.
        super().__init__(
            "minlang", version("minlang"), types.TextDocumentSyncKind.Full, protocol_cls=Lifecycle
        )
        self.documents = Documents()
        self.scheduled: dict[str, Task[None]] = {}
        """By document, the diagnostics that wait for a pause in typing."""
        self.was_shut_down = False
        logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_a_fault)

    def locate(
        self, identifier: types.TextDocumentIdentifier, position: types.Position
    ) -> tuple[Document, int]:
        document = self.documents.get(identifier.uri)
        return document, document.positions.offset(position)

    def locate_afresh(
        self, identifier: types.TextDocumentIdentifier, position: types.Position
    ) -> tuple[Document, int]:
        """For an answer that points into other files: they are read again."""
        self.documents.follow_links()
        document, offset = self.locate(identifier, position)
        document.fresh_analysis()
        return document, offset

    def scripts(self) -> list[Document]:
        """The open documents, and then the other scripts of the workspace."""
        folders = [folder.uri for folder in self.workspace.folders.values()] or [
            self.workspace.root_uri or ""
        ]
        return self.documents.with_those_in(filter(None, map(uris.to_fs_path, folders)))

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


def unhurried(handler: Callable[[Server, Any], _Result]) -> Callable[[Server, Any], Awaitable[_Result]]:
    """For a request that editors send after every edit. Others are answered while it awaits the analysis."""

    async def when_analysed(ls: Server, params: Any) -> _Result:
        document = ls.documents.get(params.text_document.uri)
        source = document.source
        await document.analysed()
        if document.source is not source:
            raise JsonRpcContentModified
        return handler(ls, params)

    return when_analysed
