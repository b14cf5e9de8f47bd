import pytest
from lsprotocol import types
from scripts import error_of

from lsp.editing import Buffer, in_one_loop

pytestmark = in_one_loop


async def test_they_follow_the_typing(client):
    buffer = Buffer(client, "I := ideal(x);\nRadicl(I);")
    (found,) = await buffer.diagnostics()
    assert (found.severity, found.source) == (types.DiagnosticSeverity.Error, "minlang")
    assert found.message == "unknown name Radicl; did you mean Radical?"
    buffer.change("I := ideal(x;\nRadical(I);")
    assert [each.message for each in await buffer.diagnostics()] == [error_of(buffer.text).message]
    buffer.change("I := ideal(x);\nRadical(I);")
    assert await buffer.diagnostics() == []


async def test_closing_clears_them(client):
    buffer = Buffer(client, "break;")
    assert await buffer.squiggles() == ["break;"]
    buffer.close()
    assert await buffer.diagnostics() == []


async def test_an_unused_local_is_faded(client):
    (found,) = await Buffer(client, "define F() idle := 1; enddefine;").diagnostics()
    assert (found.severity, list(found.tags)) == (
        types.DiagnosticSeverity.Hint,
        [types.DiagnosticTag.Unnecessary],
    )


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
async def test_positions_count_utf16_units_and_only_the_protocols_line_ends(client, line_end):
    buffer = Buffer(client, f'/* \f \u2028 😀 */{line_end}𝑓 := "😀é"; 𝑓 + 𝑔𝑜𝑛𝑒;')
    (found,) = await buffer.diagnostics()
    assert found.range == types.Range(types.Position(1, 18), types.Position(1, 26))


async def test_an_edit_by_range(client):
    buffer = Buffer(client, '/*\f*/\r\n"😀"; wrong;')
    (found,) = await buffer.diagnostics()
    buffer.change(
        '/*\f*/\r\n"😀"; x + gone;', types.TextDocumentContentChangePartial(found.range, "x + gone")
    )
    assert await buffer.squiggles() == ["gone"]


async def test_an_unsaved_buffer_comes_before_its_file(client, tmp_path):
    (tmp_path / "my lib.mpl").write_text("onDisk := 1;")
    main = Buffer(client, 'source "my lib.mpl"; onDisk; typed;', (tmp_path / "main.mpl").as_uri())
    assert await main.squiggles() == ["typed"]
    library = Buffer(client, "typed := 1;", (tmp_path / "my lib.mpl").as_uri())
    assert await main.squiggles() == ["onDisk"]
    library.change("typed := 1; onDisk := 2;")
    assert await main.squiggles() == []
    library.close()
    assert await main.squiggles() == ["typed"]
    (tmp_path / "my lib.mpl").write_text("")
    client.text_document_did_save(types.DidSaveTextDocumentParams(main.identifier))
    assert await main.squiggles() == ["onDisk", "typed"]
