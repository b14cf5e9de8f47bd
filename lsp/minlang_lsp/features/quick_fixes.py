"""The edit that mends a mistake, for those that have one."""

from lsprotocol import types

from minlang_lsp.features.diagnostics import translated
from minlang_lsp.server import Server

_KIND = types.CodeActionKind.QuickFix


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([_KIND]))(quick_fixes)


def quick_fixes(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    if params.context.only and _KIND not in params.context.only:
        return []
    document = ls.documents.get(params.text_document.uri)
    start, end = document.positions.span(params.range)
    actions = {}
    for diagnostic in document.analysis.diagnostics:
        fix = diagnostic.fix
        if fix and diagnostic.span.start <= end and start <= diagnostic.span.end:
            edit = types.TextEdit(document.positions.range(fix.span), fix.replacement)
            actions[fix] = types.CodeAction(
                fix.title,
                _KIND,
                diagnostics=[translated(ls, document, diagnostic)],
                is_preferred=True,
                edit=types.WorkspaceEdit({document.uri: [edit]}),
            )
    return list(actions.values())
