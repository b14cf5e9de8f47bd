"""`minlang check`"""

import pytest
from scripts import minlang

from minlang.analysis.command import main


def test_an_error_is_shown_as_a_run_shows_it_and_nothing_runs(tmp_path):
    script = tmp_path / "my script.mpl"
    script.write_text('println "ran";\nIsPrime(x);\n')
    checked, ran = minlang("check", script), minlang(script)
    assert (checked.returncode, checked.stdout, checked.stderr) == (1, ran.stderr, "")
    assert checked.stdout.startswith(f"{script}:2:1: error: IsPrime cannot take (RINGELEM)")


def test_hints_do_not_fail_the_check(tmp_path, capsys):
    (tmp_path / "clean.mpl").write_text("x + 1;")
    (tmp_path / "hinted.mpl").write_text("x = 1;")
    assert main([str(tmp_path / "clean.mpl"), str(tmp_path / "hinted.mpl")]) == 0
    assert capsys.readouterr().out.startswith(f"{tmp_path / 'hinted.mpl'}:1:1: hint: ")


def test_every_file_is_checked_after_one_that_cannot_be_read(tmp_path, capsys):
    (tmp_path / "bytes.mpl").write_bytes(b"\xef\xbb\xbf\xff")
    (tmp_path / "wrong.mpl").write_text("break;")
    assert main([str(tmp_path / name) for name in ("absent.mpl", "bytes.mpl", "wrong.mpl")]) == 1
    output = capsys.readouterr()
    assert "cannot read" in output.err and "0xFF" in output.out and "`break`" in output.out


def test_wrong_usage():
    with pytest.raises(SystemExit, match="2"):
        main([])
