import os

import pytest

from minlang.formatter.command import main


@pytest.fixture
def script(tmp_path):
    path = tmp_path / "a script.mpl"
    path.write_text("a:=1;")
    return path


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encoding_and_line_ends_stay(script, codec):
    script.write_bytes('a:="é";\r\nb;'.encode(codec))
    assert main([str(script)]) == 0
    assert script.read_bytes() == 'a := "é";\r\nb;\r\n'.encode(codec)


def test_mode_and_symbolic_link_stay(script):
    script.chmod(0o750)
    link = script.with_name("link.mpl")
    link.symlink_to(script)
    assert main([str(link)]) == 0
    assert link.is_symlink()
    assert (script.read_text(), script.stat().st_mode & 0o777) == ("a := 1;\n", 0o750)


def test_check_changes_nothing(script, capsys):
    assert main(["--check", str(script)]) == 1
    assert script.read_text() == "a:=1;"
    assert str(script) in capsys.readouterr().out
    script.write_text("a := 1;\n")
    assert main([str(script), "--check"]) == 0


def test_a_bad_file_is_untouched_and_the_others_are_done(script, capsys):
    bad = script.with_name("bad.mpl")
    bad.write_text("a:=2x;")
    assert main([str(bad), str(script.with_name("absent.mpl")), str(script)]) == 1
    assert (bad.read_text(), script.read_text()) == ("a:=2x;", "a := 1;\n")
    errors = capsys.readouterr().err
    assert f"{bad}:1:5: error:" in errors
    assert "cannot read" in errors


def test_a_read_only_file_is_refused(script, capsys):
    script.chmod(0o444)
    assert main([str(script)]) == 1
    assert "read-only" in capsys.readouterr().err
    assert script.read_text() == "a:=1;"


def test_a_full_disk_loses_nothing(script, monkeypatch, capsys):
    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    assert main([str(script)]) == 1
    assert "No space left" in capsys.readouterr().err
    assert (script.read_text(), os.listdir(script.parent)) == ("a:=1;", [script.name])


def test_no_file_is_wrong_usage():
    with pytest.raises(SystemExit) as caught:
        main([])
    assert caught.value.code == 2
