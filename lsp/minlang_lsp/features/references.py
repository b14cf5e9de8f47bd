"""Every place that means the same as a name, in the script and in the files joined to it by `source`."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from lsprotocol import types

from minlang.analysis import Analysis
from minlang.analysis.files import real_path
from minlang.analysis.symbols import Occurrence
from minlang.syntax import Source, Span
from minlang_lsp.documents import Document
from minlang_lsp.server import Server

_SOURCE = re.compile(r"\bsource\b", re.IGNORECASE)


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_REFERENCES)(references)
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)(highlights)


def references(ls: Server, params: types.ReferenceParams) -> list[types.Location] | None:
    document, offset = ls.locate_afresh(params.text_document, params.position)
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
    real = cache(real_path)

    def places_of(occurrences: Iterable[Occurrence]) -> set[tuple[str, int]]:
        return {(real(each.source.name), each.node.start) for each in occurrences}

    namesakes = [
        (analysis, same[0], places_of(same))
        for analysis in _other_analyses(ls, document)
        for same in _by_meaning(analysis, occurrence.node.name)
    ]
    found = [(document.analysis, occurrence)]
    reached = places_of(document.analysis.occurrences_of(occurrence.meaning))
    # A script that joins in brings its other files, which further scripts may source.
    while joining := [each for each in namesakes if each[2] & reached]:
        namesakes = [each for each in namesakes if not each[2] & reached]
        for analysis, seen, places in joining:
            found.append((analysis, seen))
            reached |= places
    return found


def _other_analyses(ls: Server, document: Document) -> Iterator[Analysis]:
    for other in ls.scripts():
        if other is not document and (other.uri in ls.documents.by_uri or _SOURCE.search(other.source.text)):
            yield other.fresh_analysis()


def _by_meaning(analysis: Analysis, name: str) -> Iterable[list[Occurrence]]:
    groups: dict[object, list[Occurrence]] = {}
    for each in analysis.occurrences:
        if each.node.name == name:
            groups.setdefault(each.meaning, []).append(each)
    return groups.values()


def locations(ls: Server, occurrences: Iterable[Occurrence]) -> list[types.Location]:
    """Each place once, file by file, however many names a file has."""
    real = cache(real_path)
    files: dict[str, tuple[Source, set[Span]]] = {}
    for each in occurrences:
        files.setdefault(real(each.source.name), (each.source, set()))[1].add(each.node.span)
    return [
        each for source, spans in files.values() for each in ls.documents.locations(source, sorted(spans))
    ]
