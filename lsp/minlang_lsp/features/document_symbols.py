"""The outline: functions with their locals, rings and top-level variables; also across the workspace."""

import re
from collections.abc import Iterator
from itertools import islice

from lsprotocol import types
from lsprotocol.types import DocumentSymbol, SymbolKind

from minlang.analysis.symbols import Occurrence, Symbol, UserFunction
from minlang.syntax import Span
from minlang_lsp import pages
from minlang_lsp.documents import Document
from minlang_lsp.server import Server, unhurried

_MOST_SYMBOLS = 2000


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)(unhurried(document_symbols))
    server.feature(types.WORKSPACE_SYMBOL)(workspace_symbols)


def document_symbols(
    ls: Server, params: types.DocumentSymbolParams
) -> list[DocumentSymbol] | list[types.SymbolInformation]:
    document = ls.documents.get(params.text_document.uri)
    outline: list[DocumentSymbol] = []
    locals_of: dict[UserFunction, list[DocumentSymbol]] = {}
    for symbol, occurrence in _entries(document):
        entry, function = _entry(document, occurrence), occurrence.fact.function
        if symbol.scope is None:
            outline.append(entry)
            if isinstance(function, UserFunction) and _defines(occurrence, function):
                entry.children = locals_of[function] = []
        elif symbol.scope.function in locals_of:
            locals_of[symbol.scope.function].append(entry)
    if ls.supports("document_symbol.hierarchical_document_symbol_support"):
        return outline
    return [_flat(document, each) for each in outline]


def workspace_symbols(ls: Server, params: types.WorkspaceSymbolParams) -> list[types.SymbolInformation]:
    """The top-level names that have the query's letters in order, in any case."""
    letters = re.compile("".join(rf"[^{c}]*+{c}" for c in map(re.escape, params.query)), re.IGNORECASE)
    found = (
        _flat(document, _entry(document, occurrence))
        for document in ls.scripts()
        for symbol, occurrence in _entries(document)
        if symbol.scope is None and letters.match(symbol.name)
    )
    return list(islice(found, _MOST_SYMBOLS))


def _flat(document: Document, entry: DocumentSymbol) -> types.SymbolInformation:
    location = types.Location(document.uri, entry.range)
    return types.SymbolInformation(name=entry.name, kind=entry.kind, location=location)


def _entries(document: Document) -> Iterator[tuple[Symbol, Occurrence]]:
    """Each variable where it is first assigned, and every function."""
    seen: set[Symbol] = set()
    for each in document.analysis.own_occurrences:
        symbol = each.meaning
        is_assigned = each.is_definition and not each.fact.is_indeterminate
        if isinstance(symbol, Symbol) and is_assigned and symbol.role in ("top-level", "local"):
            if symbol not in seen or each.fact.function:
                yield symbol, each
            seen.add(symbol)


def _defines(occurrence: Occurrence, function: UserFunction) -> bool:
    """As opposed to giving another name to a function defined before."""
    return (
        function.source is occurrence.source and function.start <= occurrence.node.start <= function.node.end
    )


def _entry(document: Document, occurrence: Occurrence) -> DocumentSymbol:
    name, fact = occurrence.node, occurrence.fact
    kind, span, detail = SymbolKind.Variable, name.span, str(fact) if fact.is_known else None
    if isinstance(fact.function, UserFunction) and _defines(occurrence, fact.function):
        kind, detail = SymbolKind.Function, pages.summary("", fact)
        span = Span(fact.function.start, max(name.end, fact.function.node.end))
    elif fact.is_surely("RING"):
        kind, detail = SymbolKind.Struct, str(fact.ring or fact)
    positions = document.positions
    return DocumentSymbol(name.name, kind, positions.range(span), positions.range(name.span), detail)
