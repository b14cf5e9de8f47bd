import pytest
from lsprotocol import types

from lsp.editing import Buffer, applied, in_one_loop

pytestmark = in_one_loop


async def actions(buffer, only=None):
    context = types.CodeActionContext([], only)
    params = types.CodeActionParams(buffer.identifier, types.Range(buffer.cursor, buffer.cursor), context)
    return await buffer.client.text_document_code_action_async(params)


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ('"😀"; Radi‸cl(ideal(x)); IsPrme(2);', '"😀"; Radical(ideal(x)); IsPrme(2);'),
        ("2‸x;", "2*x;"),
        ("x‸ = 3;", "x := 3;"),
        (
            "define F()\r\n  return ‸x;\r\nenddefine;",
            "define F()\r\n  TopLevel x;\r\n  return x;\r\nenddefine;",
        ),
    ],
)
async def test_the_fix_at_the_cursor(client, marked, expected):
    buffer = Buffer(client, marked)
    (action,) = await actions(buffer)
    assert action.kind == types.CodeActionKind.QuickFix
    assert applied(buffer.text, action.edit.changes[buffer.uri]) == expected


async def test_none_where_there_is_no_fix_or_another_kind_is_wanted(client):
    assert not await actions(Buffer(client, "‸break;"))
    assert not await actions(Buffer(client, "2‸x;"), only=[types.CodeActionKind.Refactor])
