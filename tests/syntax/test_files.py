import codecs
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from minlang import limits
from minlang.syntax import ParseError, UnreadableFile, decode_source, parse, read_source, tables

TEXT = 'été := "Gröbner €"; -- naïve\nprintln été;'


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_files_as_people_save_them(tmp_path, codec, newline):
    path = tmp_path / "my script.mpl"
    path.write_bytes(TEXT.replace("\n", newline).encode(codec))
    source = read_source(path)
    first, second = parse(source).statements
    assert (first.target.name, first.value.value) == ("été", "Gröbner €")
    assert source.position(second.start) == (2, 1)


def test_a_byte_that_is_not_text_is_named_and_placed():
    with pytest.raises(ParseError) as caught:
        decode_source(codecs.BOM_UTF8 + b"a;\nb\xff;", "f")
    assert caught.value.render().startswith("f:2:2: error: the byte 0xFF is not UTF-8")


@pytest.mark.parametrize("name", ["absent.mpl", ".", "a\0b"])
def test_unreadable_files(tmp_path, name):
    with pytest.raises(UnreadableFile, match="cannot read"):
        read_source(os.path.join(tmp_path, name))


def test_a_file_beyond_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "SOURCE_SIZE", 10)
    (tmp_path / "f").write_text("1;" * 6)
    with pytest.raises(ParseError, match="larger than the limit"):
        read_source(tmp_path / "f")


def test_the_installed_tables_are_those_of_the_grammar():
    folder = tables.GRAMMAR_FOLDER
    assert tables.stored_tables(folder) == tables.compile_tables(folder)


def test_parsing_does_not_import_lark():
    code = "import sys; from minlang.syntax import *; parse(Source('1;')); print('lark' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


@pytest.fixture
def folder(tmp_path):
    for name in ("minlang.lark", "minlang.tables"):
        shutil.copy(os.path.join(tables.GRAMMAR_FOLDER, name), tmp_path)
    return tmp_path


def test_damaged_tables_are_mended_by_two_runs_at_once(folder):
    whole = (folder / "minlang.tables").read_bytes()
    (folder / "minlang.tables").write_bytes(whole.replace(b":12,", b":13,"))
    code = "import sys; from minlang.syntax.tables import *; assert load_tables(sys.argv[1]) == load_tables()"
    with ThreadPoolExecutor() as pool:
        assert list(pool.map(subprocess.call, [[sys.executable, "-c", code, folder]] * 2)) == [0, 0]
    assert (folder / "minlang.tables").read_bytes() == whole
    assert len(os.listdir(folder)) == 2


def test_an_edited_grammar_is_compiled_even_where_nothing_can_be_written(folder, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(os, "replace", refuse)
    grammar = folder / "minlang.lark"
    grammar.write_text(grammar.read_text().replace('"ciao"i', '"adieu"i'))
    assert "adieu" in tables.load_tables(str(folder)).literals
    assert len(os.listdir(folder)) == 2
