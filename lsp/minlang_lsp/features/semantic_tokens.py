"""Colours by meaning. A ring's indeterminates are sent as `enumMember`, its parameters as `typeParameter`."""

from lsprotocol import types

from minlang.analysis.symbols import Occurrence
from minlang.runtime.builtins.registry import Builtin
from minlang_lsp.server import Server, unhurried

TOKEN_TYPES = ["variable", "parameter", "function", "enumMember", "type", "property", "typeParameter"]
MODIFIERS = ["declaration", "defaultLibrary"]


def register(server: Server) -> None:
    legend = types.SemanticTokensLegend(TOKEN_TYPES, MODIFIERS)
    server.feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, legend)(unhurried(semantic_tokens))


def semantic_tokens(ls: Server, params: types.SemanticTokensParams) -> types.SemanticTokens:
    document = ls.documents.get(params.text_document.uri)
    tokens = {name.span: ("property", 0) for name, _ in document.analysis.fields}
    for each in document.analysis.own_occurrences:
        tokens[each.node.span] = _type(each), each.is_definition | isinstance(each.meaning, Builtin) << 1
    data: list[int] = []
    last_line = last_character = 0
    for (start, end), (token_type, modifiers) in sorted(tokens.items()):
        line, character = document.positions.line_and_character(start)
        end_line, end_character = document.positions.line_and_character(end)
        if line == end_line:
            step = character - last_character if line == last_line else character
            data += (
                line - last_line,
                step,
                end_character - character,
                TOKEN_TYPES.index(token_type),
                modifiers,
            )
            last_line, last_character = line, character
    return types.SemanticTokens(data)


def _type(occurrence: Occurrence) -> str:
    meaning, fact = occurrence.meaning, occurrence.fact
    if isinstance(meaning, Builtin):
        return "type" if meaning.is_constant else "function"
    if occurrence.is_indeterminate:
        return "typeParameter" if occurrence.is_ring_parameter else "enumMember"
    if meaning.role == "parameter":
        return "parameter"
    return "function" if fact.is_surely("FUNCTION") else "type" if fact.is_surely("RING") else "variable"
