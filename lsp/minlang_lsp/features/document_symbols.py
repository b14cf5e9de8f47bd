"""The outline: functions with their locals, rings and top-level variables."""

from collections.abc import Iterator

from lsprotocol import types
from lsprotocol.types import DocumentSymbol, SymbolKind

from minlang.analysis.symbols import Occurrence, Symbol, UserFunction
from minlang.syntax import Span
from minlang_lsp import pages
from minlang_lsp.documents import Document
from minlang_lsp.server import Server


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)(document_symbols)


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
    return [
        types.SymbolInformation(
            name=each.name, kind=each.kind, location=types.Location(document.uri, each.range)
        )
        for each in outline
    ]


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
