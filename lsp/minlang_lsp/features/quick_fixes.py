"""The edit that mends a mistake, for those that have one."""

from lsprotocol import types

from minlang.syntax import Span
from minlang_lsp.documents import Document
from minlang_lsp.features.diagnostics import translated
from minlang_lsp.server import Server, unhurried

_KIND = types.CodeActionKind.QuickFix
_APPLY = "minlang.applyFix"


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([_KIND]))(unhurried(quick_fixes))
    server.command(_APPLY)(apply_fix)


def quick_fixes(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction] | list[types.Command]:
    """A client that takes no code actions gets commands, which have the server ask for the edit."""
    if params.context.only and _KIND not in params.context.only:
        return []
    document = ls.documents.get(params.text_document.uri)
    start, end = document.positions.span(params.range)
    found = {
        each.fix: each
        for each in document.analysis.diagnostics
        if each.fix and each.span.start <= end and start <= each.span.end
    }
    if ls.supports("code_action.code_action_literal_support"):
        return [
            types.CodeAction(
                fix.title,
                _KIND,
                diagnostics=[translated(ls, document, diagnostic)],
                is_preferred=True,
                edit=_edit(document, fix.span, fix.replacement),
            )
            for fix, diagnostic in found.items()
        ]
    workspace = ls.client_capabilities.workspace
    return [
        types.Command(
            fix.title, _APPLY, arguments=[document.uri, document.version, *fix.span, fix.replacement]
        )
        for fix in (found if workspace and workspace.apply_edit else ())
    ]


def apply_fix(ls: Server, uri: str, version: int, start: int, end: int, text: str) -> None:
    document = ls.documents.get(uri)
    if document.version == version:
        ls.workspace_apply_edit(types.ApplyWorkspaceEditParams(_edit(document, Span(start, end), text)))


def _edit(document: Document, span: Span, text: str) -> types.WorkspaceEdit:
    return types.WorkspaceEdit({document.uri: [types.TextEdit(document.positions.range(span), text)]})
