"""Completion by context."""

from functools import cache

from lsprotocol import types
from lsprotocol.types import CompletionItem, CompletionItemKind, MarkupKind

from minlang.analysis.completion import Suggestion, suggestions
from minlang.analysis.cursor import Cursor
from minlang.analysis.symbols import UserFunction
from minlang.library import REGISTRY
from minlang_lsp import pages
from minlang_lsp.server import Server

BLOCK_SNIPPETS = {
    "define": "define ${1:Name}(${2:a})\n\t$0\nenddefine;",
    "func": "func(${1:a}) return ${2:a}; endfunc",
    "if": "if ${1:condition} then\n\t$0\nendif;",
    "for": "for ${1:i} := ${2:1} to ${3:n} do\n\t$0\nendfor;",
    "foreach": "foreach ${1:item} in ${2:L} do\n\t$0\nendforeach;",
    "while": "while ${1:condition} do\n\t$0\nendwhile;",
    "repeat": "repeat\n\t$0\nuntil ${1:condition};",
    "block": "block\n\t$0\nendblock;",
    "try": "try\n\t$1\nuponerror ${2:E} do\n\t$0\nendtry;",
}
_KINDS = {
    "variable": CompletionItemKind.Variable,
    "indeterminate": CompletionItemKind.EnumMember,
    "field": CompletionItemKind.Field,
    "ordering": CompletionItemKind.Keyword,
    "keyword": CompletionItemKind.Keyword,
    "block": CompletionItemKind.Keyword,
}
# The script's own names sort before the built-ins, and those before the keywords.
_OWN, _BUILT_IN, _KEYWORD, _OTHER_NAME = "0123"


def register(server: Server) -> None:
    server.feature(types.INITIALIZED)(prepare)
    server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["."]))(
        complete
    )


def prepare(ls: Server, params: types.InitializedParams) -> None:
    """Loads the library and writes its items, which would otherwise delay the first completion."""
    for name in {*REGISTRY.names_as_typed("a"), *REGISTRY.names_as_typed("A")}:
        _builtin_item(name, "", *_form(ls))


def _form(ls: Server) -> tuple[MarkupKind, bool]:
    """The markup that the client shows, and whether it takes snippets."""
    markup = ls.markup_for("completion.completion_item.documentation_format")
    return markup, bool(ls.supports("completion.completion_item.snippet_support"))


def complete(ls: Server, params: types.CompletionParams) -> types.CompletionList:
    document, offset = ls.locate(params.text_document, params.position)
    analysis, cursor = document.cursor_at(offset)
    if params.context and params.context.trigger_character == "." and cursor.previous != ".":
        return types.CompletionList(is_incomplete=False, items=[])
    found = suggestions(analysis, cursor)
    if not found and cursor.previous == ".":
        found = suggestions(document.analysis, Cursor(document.analysis, offset))
    markup, has_snippets = _form(ls)
    fills_in = has_snippets and not document.source.text.startswith("(", offset)
    items = [
        _builtin_item(each.name, each.found_by, markup, fills_in)
        if each.kind == "built-in"
        else _item(each, markup, fills_in)
        for each in found
        if each.kind != "block" or has_snippets or each.name == "func"
    ]
    # After a sketch, the editor should ask again at the next key.
    return types.CompletionList(is_incomplete=cursor.source is not document.source, items=items)


@cache
def _builtin_item(name: str, found_by: str, markup: MarkupKind, fills_in: bool) -> CompletionItem:
    builtin = REGISTRY.lookup(name)
    assert builtin is not None
    signature = builtin.signatures[0]
    item = CompletionItem(
        name,
        kind=CompletionItemKind.Constant if builtin.is_constant else CompletionItemKind.Function,
        detail=f"built-in ({builtin.topic})",
        documentation=pages.builtin_page(builtin, markup),
        sort_text=_BUILT_IN + name,
    )
    if found_by:
        item.filter_text, item.detail, item.sort_text = (
            found_by,
            f"built-in, for {found_by}",
            _OTHER_NAME + name,
        )
    if fills_in and not builtin.is_constant:
        _add_arguments(item, ["ref " * p.is_ref + p.name for p in signature.parameters if not p.is_optional])
    return item


def _item(suggestion: Suggestion, markup: MarkupKind, fills_in: bool) -> CompletionItem:
    name, kind, fact, _ = suggestion
    item = CompletionItem(name, kind=_KINDS[kind], sort_text=_OWN + name)
    if kind == "keyword":
        item.sort_text = _KEYWORD + name
    elif kind == "block" and fills_in and name in BLOCK_SNIPPETS:
        item.kind, item.detail, item.sort_text = CompletionItemKind.Snippet, f"{name} block", _BUILT_IN + name
        item.insert_text, item.insert_text_format = BLOCK_SNIPPETS[name], types.InsertTextFormat.Snippet
    elif isinstance(fact.function, UserFunction):
        item.kind, item.detail = CompletionItemKind.Function, pages.summary(name, fact)
        item.documentation = pages.Page(markup).text(pages.remark(name, fact)).content()
        if fills_in:
            _add_arguments(item, [each for each in fact.function.parameters if not each.startswith("opt ")])
    elif kind == "indeterminate" and fact.ring and fact.ring.has_parameter(name):
        item.kind, item.detail = CompletionItemKind.TypeParameter, f"parameter of {fact.ring}"
    elif fact.is_known:
        item.detail = f"{fact} in {fact.ring}" if kind == "indeterminate" else str(fact)
    return item


def _add_arguments(item: CompletionItem, parameters: list[str]) -> None:
    """The word `ref` stays when its placeholder is typed over."""
    words = [parameter.rpartition(" ") for parameter in parameters]
    holes = [f"{mode}{gap}${{{number}:{name}}}" for number, (mode, gap, name) in enumerate(words, 1)]
    item.insert_text = f"{item.label}({', '.join(holes)})"
    item.insert_text_format = types.InsertTextFormat.Snippet
