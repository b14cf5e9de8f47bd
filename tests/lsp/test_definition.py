import pytest
from lsprotocol import types

from lsp.editing import Buffer, in_one_loop

pytestmark = in_one_loop


async def targets(buffer):
    return await buffer.client.text_document_definition_async(types.DefinitionParams(**buffer.at_cursor))


@pytest.mark.parametrize(
    "marked",
    [
        "n := 1; →n := 2; ‸n; n := 3;",
        "n := 1; define F(→n) return ‸n; enddefine;",
        "define F() return ‸G(); enddefine; define →G() skip; enddefine;",
        "define F() TopLevel n; return ‸n; enddefine; →n := 1;",
        "define F(→n) return func() ImportByValue n; return ‸n; endfunc; enddefine;",
        "k := 1; [‸k | →k in 1..3];",
        "R ::= QQ[→t]; Use QQ[t,u]; Use R; ‸t;",
    ],
)
async def test_in_one_file(client, marked):
    buffer = Buffer(client, marked.replace("→", ""))
    (target,) = await targets(buffer)
    assert (target.uri, target.range.start) == (
        buffer.uri,
        types.Position(0, marked.replace("‸", "").index("→")),
    )


async def test_in_a_sourced_file(client, tmp_path):
    library = tmp_path / "é lib.mpl"
    library.write_text("\ndefine F() skip; enddefine;")
    for marked, position in [('source "é lib.mpl"; ‸F();', (1, 7)), ('source "é l‸ib.mpl";', (0, 0))]:
        (target,) = await targets(Buffer(client, marked, (tmp_path / "main.mpl").as_uri()))
        assert (target.uri, target.range.start) == (library.as_uri(), types.Position(*position))


async def test_a_builtin_has_none(client):
    assert await targets(Buffer(client, "‸len([]);")) is None
