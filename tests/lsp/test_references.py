from lsprotocol import types

from lsp.editing import Buffer, in_one_loop

pytestmark = in_one_loop


SCRIPT = """‸n := 1;
define F(n) return n; enddefine;
define G() TopLevel n;
  return n; enddefine;
for n := 1 to 2 do n; endfor;
record[n := 2].n; -- n
n;"""


async def found(buffer, with_declaration=True):
    params = types.ReferenceParams(context=types.ReferenceContext(with_declaration), **buffer.at_cursor)
    return [
        (each.uri, each.range.start.line)
        for each in await buffer.client.text_document_references_async(params)
    ]


async def test_they_follow_scopes(client):
    buffer = Buffer(client, SCRIPT)
    assert [line for _, line in await found(buffer)] == [0, 2, 3, 6]
    assert [line for _, line in await found(buffer, with_declaration=False)] == [2, 3, 6]


async def test_highlights_tell_writing_from_reading(client):
    params = types.DocumentHighlightParams(**Buffer(client, SCRIPT).at_cursor)
    kinds = [each.kind for each in await client.text_document_document_highlight_async(params)]
    assert kinds == [types.DocumentHighlightKind.Write] + [types.DocumentHighlightKind.Read] * 3


async def test_an_open_script_that_sources_this_file_is_searched(client, tmp_path):
    library = Buffer(client, "define ‸F() skip; enddefine;", (tmp_path / "lib.mpl").as_uri())
    main = Buffer(client, 'source "./lib.mpl"; source "lib.mpl";\nF();', (tmp_path / "main.mpl").as_uri())
    Buffer(client, "define F() skip; enddefine;", (tmp_path / "unrelated.mpl").as_uri())
    assert await found(library) == [(library.uri, 0), (main.uri, 1)]
