import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from scripts import output_of

from lsp.editing import Buffer, applied, in_one_loop, text_in

pytestmark = in_one_loop


async def edits(buffer, name):
    params = types.RenameParams(new_name=name, **buffer.at_cursor)
    return (await buffer.client.text_document_rename_async(params)).changes


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        (
            '‸n := 1; define F(n) return n; enddefine; "😀n"; F(n);',
            'new := 1; define F(n) return n; enddefine; "😀n"; F(new);',
        ),
        (
            "define F(n) return func() ImportByValue n; return ‸n; endfunc; enddefine; F(1)();",
            "define F(new) return func() ImportByValue new; return new; endfunc; enddefine; F(1)();",
        ),
        ("‸gens := gens(ideal(x)); gens(ideal(gens));", "new := gens(ideal(x)); gens(ideal(new));"),
        ("Use QQ[s,t], Elim(t); deg(‸t^2);", "Use QQ[s,new], Elim(new); deg(new^2);"),
        (
            "‸n := 1; define F(new) return new; enddefine; n;",
            "new := 1; define F(new) return new; enddefine; new;",
        ),
    ],
)
async def test_the_script_means_the_same(client, marked, expected):
    buffer = Buffer(client, marked)
    assert applied(buffer.text, (await edits(buffer, "new"))[buffer.uri]) == expected
    assert output_of(expected) == output_of(buffer.text)


@pytest.mark.parametrize(
    ("marked", "name", "reason"),
    [
        ("‸len([]);", "size", "built in"),
        ("‸x + 1; Use QQ[x];", "t", "not declared"),
        ('Use QQ[t]; ‸t; Use NewPolyRing(QQ, "t"); t;', "s", "not declared"),
        ("Use QQ[a..c]; ‸b;", "t", "range of letters"),
        ("Use QQ[s,t]; *** 2‸st ***;", "new", "between"),
        ("‸n := 1;", "EndIf", "no keyword"),
        ("‸n := 1;", "a b", "a name is"),
        ("‸n := 1; m := 2;", "m", "already"),
        ("‸n := 1; for i := 1 to 2 do n; endfor;", "i", "already"),
        ("define F(‸n) return G(n); enddefine; define G(a) skip; enddefine;", "G", "already"),
        ("define ‸F() skip; enddefine; len([]);", "len", "already"),
    ],
)
async def test_refusals(client, marked, name, reason):
    with pytest.raises(JsonRpcException, match=reason):
        await edits(Buffer(client, marked), name)


async def test_preparing_gives_the_name(client):
    buffer = Buffer(client, "to‸tal := 1;")
    found = await client.text_document_prepare_rename_async(types.PrepareRenameParams(**buffer.at_cursor))
    assert text_in(buffer.text, found) == "total"


async def test_a_sourced_file_is_edited_too(client, tmp_path):
    library = tmp_path / "lib.mpl"
    library.write_text("define F() skip; enddefine;")
    main = Buffer(client, 'source "lib.mpl"; ‸F();', (tmp_path / "main.mpl").as_uri())
    changes = await edits(main, "G")
    assert applied(main.text, changes[main.uri]) == 'source "lib.mpl"; G();'
    assert applied(library.read_text(), changes[library.as_uri()]) == "define G() skip; enddefine;"
