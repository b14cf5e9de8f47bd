"""One module a feature. Each has `register(server)`."""

from minlang_lsp.features import (
    completion,
    definition,
    document_symbols,
    folding,
    formatting,
    hover,
    inlay_hints,
    quick_fixes,
    references,
    rename,
    semantic_tokens,
    signature_help,
    synchronisation,
)
from minlang_lsp.server import Server

_FEATURES = (
    *(synchronisation, completion, hover, signature_help, definition, references, rename),
    *(document_symbols, folding, semantic_tokens, inlay_hints, quick_fixes, formatting),
)


def create_server() -> Server:
    server = Server()
    for feature in _FEATURES:
        feature.register(server)
    return server
