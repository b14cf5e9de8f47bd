from lsprotocol import types

from lsp.editing import Buffer, applied, in_one_loop

pytestmark = in_one_loop


async def edits(buffer):
    params = types.DocumentFormattingParams(buffer.identifier, types.FormattingOptions(2, True))
    return await buffer.client.text_document_formatting_async(params)


async def test_comments_and_line_ends_stay_and_a_second_run_changes_nothing(client):
    buffer = Buffer(client, 'if true then -- 😀\r\nn:="😀";\r\nendif;\r\n')
    formatted = applied(buffer.text, await edits(buffer))
    assert formatted == 'if true then  -- 😀\r\n  n := "😀";\r\nendif;\r\n'
    buffer.change(formatted)
    assert not await edits(buffer)


async def test_a_text_with_a_syntax_error_is_left_alone(client):
    assert not await edits(Buffer(client, "n:=(1;"))
