from lsprotocol import types

from lsp.editing import Buffer, applied, in_one_loop

pytestmark = in_one_loop


SCRIPT = """\
n := 3; I := ideal(x, y, z); unknown := sum([n]);
foreach Q in PrimaryDecomposition(I) do F := factor(x); endforeach;
L := gens(I);
"""


async def hinted(buffer, range_):
    hints = await buffer.client.text_document_inlay_hint_async(
        types.InlayHintParams(buffer.identifier, range_)
    )
    return applied(buffer.text, [types.TextEdit(types.Range(h.position, h.position), h.label) for h in hints])


async def test_types_that_are_known_and_not_plain_to_see(client):
    buffer = Buffer(client, SCRIPT)
    assert (await hinted(buffer, buffer.whole)).splitlines() == [
        "n := 3; I: IDEAL := ideal(x, y, z); unknown := sum([n]);",
        "foreach Q: IDEAL in PrimaryDecomposition(I) do F: RECORD := factor(x); endforeach;",
        "L: LIST of RINGELEM := gens(I);",
    ]


async def test_only_in_the_range_asked_for(client):
    last_line = types.Range(types.Position(2, 0), types.Position(99, 0))
    assert await hinted(Buffer(client, SCRIPT), last_line) == SCRIPT.replace("L :=", "L: LIST of RINGELEM :=")
