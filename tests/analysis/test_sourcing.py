import os

import pytest
from analysis.analysing import errors

from minlang.analysis.files import SOURCED_SIZE


@pytest.fixture
def main(tmp_path):
    return tmp_path / "main.mpl"


def test_a_sourced_file_gives_its_names_and_its_ring(main, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/first.mpl").write_text('source "second.mpl"; define Twice(n) return 2*n; enddefine;')
    (tmp_path / "lib/second.mpl").write_text("Use QQ[t]; its_own_mistake;", encoding="utf-16")
    found = errors('source "lib/first.mpl"; Twice(t); Twice(); x;', main)
    assert [marked for marked, _ in found] == ["Twice()", "x"]


@pytest.mark.parametrize("name", ["absent.mpl", ".", "nul\\x00"])
def test_a_file_that_cannot_be_read_is_the_only_error(main, name):
    ((_, message),) = errors(f'source "{name}"; FromThere(t);', main)
    assert message.startswith("cannot read ")


def test_a_syntax_error_there_is_shown_here(main, tmp_path):
    (tmp_path / "lib.mpl").write_text("\nn := 2x;")
    ((marked, message),) = errors('source "lib.mpl"; n;', main)
    assert marked == 'source "lib.mpl";' and message.startswith(f"{tmp_path / 'lib.mpl'}:2:")


def test_an_unknown_file_may_define_anything(main):
    assert errors('n := 1; source sprint(n) + ".mpl"; F(t); len(n);', main) == []
    assert errors('source "beside-an-unsaved-buffer.mpl"; F(t);') == []


def test_a_file_that_sources_itself(main):
    main.write_text('source "./main.mpl";')
    ((_, message),) = errors(main.read_text(), main)
    assert message.endswith("it sources itself")
    assert errors('if not IsDefined(done) then done := true; source "main.mpl"; endif;', main) == []


def test_devices_pipes_and_huge_files_are_not_read(main, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(tmp_path / "huge.mpl", "wb") as file:
        file.truncate(1000 * SOURCED_SIZE)
    for name in ("/dev/zero", "pipe", "huge.mpl"):
        assert errors(f'source "{name}"; FromThere(t);', main) == []


def test_files_that_each_source_the_next_twice(main, tmp_path):
    for level in range(60):
        (tmp_path / f"{level}.mpl").write_text(f'source "{level + 1}.mpl";' * 2 if level < 59 else "")
    assert errors('source "0.mpl";', main) == []


def test_deep_blocks_in_a_chain_of_files(main, tmp_path):
    for level in range(12):
        (tmp_path / f"{level}.mpl").write_text(
            "block " * 1900 + f'source "{level + 1}.mpl";' + "endblock;" * 1900
        )
    (tmp_path / "12.mpl").write_text("n := 1;")
    assert errors('source "0.mpl"; n;', main) == []
