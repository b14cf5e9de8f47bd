from lsprotocol import types

from lsp.editing import Buffer, in_one_loop, text_in

pytestmark = in_one_loop


FUNCTION = "define F(a, opt b)\n  size := len(a);\n  return size;\nenddefine"


async def test_the_outline(client):
    buffer = Buffer(client, f"Use R ::= QQ[t];\nI := ideal(t); I := I^2;\n{FUNCTION};\nG := F;")
    ring, ideal, function, alias = await client.text_document_document_symbol_async(
        types.DocumentSymbolParams(buffer.identifier)
    )
    assert (ring.name, ring.kind, ring.detail) == ("R", types.SymbolKind.Struct, "QQ[t]")
    assert (ideal.name, ideal.kind, ideal.detail) == ("I", types.SymbolKind.Variable, "IDEAL")
    assert (function.kind, function.detail) == (types.SymbolKind.Function, "(a, opt b) -> INT")
    assert text_in(buffer.text, function.range) == FUNCTION
    assert text_in(buffer.text, function.selection_range) == "F"
    assert [each.name for each in function.children] == ["size"]
    assert text_in(buffer.text, alias.range) == "G"
