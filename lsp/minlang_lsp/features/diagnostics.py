"""Errors and hints as you type."""

import asyncio

from lsprotocol import types

from minlang.syntax import Diagnostic
from minlang_lsp.documents import Document
from minlang_lsp.server import Server

# Long enough for a burst of edits, or the completion that follows one, to go first.
_PAUSE_SECONDS = 0.05
_MOST_DIAGNOSTICS = 1000
_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "hint": types.DiagnosticSeverity.Hint,
}


def schedule(ls: Server, uri: str) -> None:
    _cancel(ls, uri)
    ls.scheduled[uri] = asyncio.create_task(_publish_later(ls, uri))


async def _publish_later(ls: Server, uri: str) -> None:
    await asyncio.sleep(_PAUSE_SECONDS)
    await ls.documents.get(uri).analysed()
    publish(ls, uri)


def _cancel(ls: Server, uri: str) -> None:
    if task := ls.scheduled.pop(uri, None):
        task.cancel()


def publish(ls: Server, uri: str) -> None:
    _cancel(ls, uri)
    document = ls.documents.get(uri)
    found = [translated(ls, document, each) for each in document.analysis.diagnostics[:_MOST_DIAGNOSTICS]]
    version = document.version if uri in ls.documents.by_uri else None
    ls.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found, version))


def translated(ls: Server, document: Document, diagnostic: Diagnostic) -> types.Diagnostic:
    is_faded = diagnostic.span in document.analysis.unused and ls.supports("publish_diagnostics.tag_support")
    return types.Diagnostic(
        range=document.positions.range(diagnostic.span),
        message=diagnostic.message,
        severity=_SEVERITIES[diagnostic.severity],
        source="minlang",
        tags=[types.DiagnosticTag.Unnecessary] if is_faded else None,
    )
