"""A built-in's manual entry, a variable's type and ring, a function's comment."""

from lsprotocol import types

from minlang.analysis.facts import Fact
from minlang.analysis.symbols import Occurrence
from minlang.library import REGISTRY
from minlang.runtime.builtins.registry import Builtin
from minlang_lsp import pages
from minlang_lsp.server import Server


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_HOVER)(hover)


def hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    document, offset = ls.locate(params.text_document, params.position)
    markup = ls.markup_for("hover.content_format")
    if occurrence := document.analysis.occurrence_at(offset):
        return types.Hover(_page(occurrence, markup), document.positions.range(occurrence.node.span))
    for name, fact in document.analysis.fields:
        if name.start <= offset <= name.end:
            return types.Hover(_value_page(name.name, fact, markup), document.positions.range(name.span))
    return None


def _page(occurrence: Occurrence, markup: types.MarkupKind) -> types.MarkupContent:
    meaning, name, fact = occurrence.meaning, occurrence.node.name, occurrence.best_fact
    if isinstance(meaning, Builtin):
        return pages.builtin_page(meaning, markup)
    if occurrence.is_indeterminate and not fact.is_known:
        return pages.Page(markup).code(name).prose("An indeterminate of the ring in use").content()
    # As in `TopLevel QQ`.
    if not (meaning.history or occurrence.is_indeterminate) and (builtin := REGISTRY.lookup(name)):
        return pages.builtin_page(builtin, markup)
    return _value_page(name, fact, markup)


def _value_page(name: str, fact: Fact, markup: types.MarkupKind) -> types.MarkupContent:
    return pages.Page(markup).code(pages.summary(name, fact)).text(pages.remark(name, fact)).content()
