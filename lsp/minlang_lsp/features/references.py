"""Every place that means the same as a name, in the script and in the files joined to it by `source`."""

import os
import re
from collections.abc import Iterable

from lsprotocol import types

from minlang.analysis import Analysis
from minlang.analysis.symbols import Occurrence
from minlang.syntax import Source, Span
from minlang_lsp.documents import Document
from minlang_lsp.server import Server

_SOURCE = re.compile(r"\bsource\b", re.IGNORECASE)


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_REFERENCES)(references)
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)(highlights)


def references(ls: Server, params: types.ReferenceParams) -> list[types.Location] | None:
    document, offset = ls.locate(params.text_document, params.position)
    occurrence = document.analysis.occurrence_at(offset)
    if occurrence is None:
        return None
    found = (
        each
        for analysis, seen in views(ls, document, occurrence)
        for each in analysis.occurrences_of(seen.meaning)
        if params.context.include_declaration or not each.is_definition
    )
    return locations(ls, found)


def highlights(ls: Server, params: types.DocumentHighlightParams) -> list[types.DocumentHighlight] | None:
    document, offset = ls.locate(params.text_document, params.position)
    occurrence = document.analysis.occurrence_at(offset)
    if occurrence is None:
        return None
    kinds = {True: types.DocumentHighlightKind.Write, False: types.DocumentHighlightKind.Read}
    return [
        types.DocumentHighlight(document.positions.range(each.node.span), kinds[each.is_definition])
        for each in document.analysis.own_occurrences
        if each.meaning is occurrence.meaning
    ]


def views(ls: Server, document: Document, occurrence: Occurrence) -> list[tuple[Analysis, Occurrence]]:
    """A name as each script sees it: they agree on the places that their files share."""
    places = set(map(_place, document.analysis.occurrences_of(occurrence.meaning)))
    name, found = occurrence.node.name, [(document.analysis, occurrence)]
    for other in ls.scripts():
        if other is not document and (other.uri in ls.documents.by_uri or _SOURCE.search(other.source.text)):
            shared = (
                each
                for each in other.analysis.occurrences
                if each.node.name == name and _place(each) in places
            )
            found += [(other.analysis, each) for each in {each.meaning: each for each in shared}.values()]
    return found


def _place(occurrence: Occurrence) -> tuple[str, int]:
    return os.path.normpath(occurrence.source.name), occurrence.node.start


def locations(ls: Server, occurrences: Iterable[Occurrence]) -> list[types.Location]:
    """Each place once, file by file."""
    files: dict[str, tuple[Source, set[Span]]] = {}
    for each in occurrences:
        files.setdefault(_place(each)[0], (each.source, set()))[1].add(each.node.span)
    return [
        each for source, spans in files.values() for each in ls.documents.locations(source, sorted(spans))
    ]
