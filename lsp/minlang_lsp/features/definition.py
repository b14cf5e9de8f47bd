"""Go to the definition of a name, or to the file that `source` names."""

from lsprotocol import types

from minlang.syntax import Span
from minlang_lsp.server import Server


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(definition)


def definition(ls: Server, params: types.DefinitionParams) -> list[types.Location] | None:
    document, offset = ls.locate_afresh(params.text_document, params.position)
    analysis = document.analysis
    occurrence = analysis.occurrence_at(offset)
    if occurrence and (place := analysis.definition_of(occurrence)):
        return ls.documents.locations(place.source, [place.span])
    for (start, end), source in analysis.links:
        if start <= offset <= end:
            return ls.documents.locations(source, [Span(0, 0)])
    return None
