"""Renaming, which refuses what would change the script's meaning."""

from collections.abc import Iterator
from contextlib import contextmanager

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from minlang.analysis.renaming import CannotRename, check_can_rename, check_new_name
from minlang.analysis.symbols import Occurrence
from minlang_lsp.features.references import locations, views
from minlang_lsp.server import Server


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)(prepare_rename)
    server.feature(types.TEXT_DOCUMENT_RENAME)(rename)


@contextmanager
def _explaining() -> Iterator[None]:
    try:
        yield
    except CannotRename as refusal:
        raise JsonRpcException(str(refusal), types.LSPErrorCodes.RequestFailed.value) from None


def prepare_rename(ls: Server, params: types.PrepareRenameParams) -> types.Range | None:
    document, offset = ls.locate_afresh(params.text_document, params.position)
    occurrence = document.analysis.occurrence_at(offset)
    if occurrence is None:
        return None
    with _explaining():
        check_can_rename(document.analysis, occurrence)
    return document.positions.range(occurrence.node.span)


def rename(ls: Server, params: types.RenameParams) -> types.WorkspaceEdit | None:
    document, offset = ls.locate_afresh(params.text_document, params.position)
    occurrence = document.analysis.occurrence_at(offset)
    if occurrence is None:
        return None
    found: list[Occurrence] = []
    for analysis, seen in views(ls, document, occurrence):
        with _explaining():
            check_new_name(analysis, check_can_rename(analysis, seen), params.new_name)
        found += analysis.occurrences_of(seen.meaning)
    with _explaining():
        _check_texts(ls, found)
    changes: dict[str, list[types.TextEdit]] = {}
    for location in locations(ls, found):
        changes.setdefault(location.uri, []).append(types.TextEdit(location.range, params.new_name))
    return types.WorkspaceEdit(changes)


def _check_texts(ls: Server, occurrences: list[Occurrence]) -> None:
    """An edit is only a position: in any text but the one analysed, it would overwrite something else."""
    for source in {each.source for each in occurrences}:
        if not ls.documents.is_current(source):
            raise CannotRename(f"{source.name} has just changed, or is open twice with different texts")
