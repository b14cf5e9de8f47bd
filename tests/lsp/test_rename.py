from pathlib import Path

import pytest
import pytest_asyncio
from lsprotocol import types
from pygls import uris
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


@pytest_asyncio.fixture(loop_scope="package")
async def folder(client, tmp_path):
    """A folder of the workspace, of whose changes the server is told nothing."""

    def announce(added, removed):
        event = types.WorkspaceFoldersChangeEvent(added, removed)
        client.workspace_did_change_workspace_folders(types.DidChangeWorkspaceFoldersParams(event))

    folders = [types.WorkspaceFolder(tmp_path.as_uri(), "scripts")]
    announce(folders, [])
    yield tmp_path
    announce([], folders)


def write(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.mpl").write_text(text)


async def opened(client, path, marked):
    buffer = Buffer(client, marked, path.as_uri())
    await buffer.diagnostics()
    return buffer


async def renamed(buffer, *others):
    """The new texts by the names of their files."""
    texts = {each.uri: each.text for each in (buffer, *others)}
    paths = {uri: (Path(uris.to_fs_path(uri)), own) for uri, own in (await edits(buffer, "Sq")).items()}
    return {path.stem: applied(texts.get(uri) or path.read_text(), own) for uri, (path, own) in paths.items()}


async def test_a_sourced_file_has_changed_on_disk(client, folder):
    write(folder, lib="define Square() skip; enddefine;", more="Square();")
    main = await opened(client, folder / "main.mpl", 'source "lib.mpl"; ‸Square();')
    other = await opened(client, folder / "other.mpl", 'source "lib.mpl"; source "more.mpl";')
    write(folder, lib="Rate := 123456; define Square() skip; enddefine;", more="12345678; Square();")
    assert await renamed(main, other) == {
        "main": 'source "lib.mpl"; Sq();',
        "lib": "Rate := 123456; define Sq() skip; enddefine;",
        "more": "12345678; Sq();",
    }
    (folder / "lib.mpl").unlink()
    assert not await client.text_document_rename_async(types.RenameParams(new_name="Sq", **main.at_cursor))


async def test_a_file_with_several_names_is_edited_once(client, folder):
    (folder / "deep/inner").mkdir(parents=True)
    (folder / "short").symlink_to("deep/inner")
    (folder / "link.mpl").symlink_to("deep/lib.mpl")
    (folder / "twin.mpl").symlink_to("a.mpl")
    write(folder, a='source "link.mpl"; n;', b='source "short/../lib.mpl"; n;', lib="n := 0;")
    write(folder / "deep", lib="n := 1;")
    others = {"a": 'source "link.mpl"; Sq;', "b": 'source "short/../lib.mpl"; Sq;'}
    main = await opened(client, folder / "b.mpl", 'source "short/../lib.mpl"; ‸n;')
    assert await renamed(main) == {**others, "lib": "Sq := 1;"}
    library = await opened(client, folder / "deep/lib.mpl", "unsaved := 2; ‸n := 1;")
    for buffer, other in ((library, main), (main, library)):
        assert await renamed(buffer, other) == {**others, "lib": "unsaved := 2; Sq := 1;"}
    await opened(client, folder / "link.mpl", "n := 1;")
    with pytest.raises(JsonRpcException, match="open twice with different texts"):
        await renamed(main, library)


async def test_scripts_are_joined_through_others(client, folder):
    write(folder, a='n := 2; source "two.mpl";', b='n := 3; source "one.mpl"; source "two.mpl";')
    write(folder, one="n;", two="n;")
    main = await opened(client, folder / "main.mpl", '‸n := 1; source "one.mpl";')
    assert set(await renamed(main)) == {"main", "one", "b", "two", "a"}
