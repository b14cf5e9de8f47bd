"""The inferred type, shown after a variable that is given a value."""

from lsprotocol import types

from minlang.analysis.facts import Fact
from minlang_lsp.server import Server, unhurried

_LONGEST_LABEL = 30


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_INLAY_HINT)(unhurried(inlay_hints))


def inlay_hints(ls: Server, params: types.InlayHintParams) -> list[types.InlayHint]:
    document = ls.documents.get(params.text_document.uri)
    start, end = document.positions.span(params.range)
    hints = []
    for name, fact in document.analysis.inferred:
        if start <= name.end <= end:
            label = str(fact) if len(str(fact)) <= _LONGEST_LABEL else str(Fact(fact.kinds))
            hints.append(
                types.InlayHint(document.positions.position(name.end), f": {label}", types.InlayHintKind.Type)
            )
    return hints
