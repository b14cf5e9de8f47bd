import os

import pytest
from scripts import Run, error_of, output_of


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_file_is_emptied_unless_it_is_appended_to(tmp_path):
    (tmp_path / "f").write_text("old")
    output_of('S := OpenOFile("f");  println "é", x on S;  close(S);  print 2 on OpenOFile("f", "a");')
    assert (tmp_path / "f").read_bytes() == "éx\n2".encode()


def test_what_was_written_before_an_error_is_in_the_file(tmp_path):
    run = Run()
    run.error('S := OpenOFile("f");  print "kept" on S;  1/0;')
    assert (tmp_path / "f").read_text() == "kept"


def test_lines_of_any_platform(tmp_path):
    (tmp_path / "f").write_bytes(b"\xef\xbb\xbfa\r\n\nlast")
    source = 'S := OpenIFile("f");  [[IsAtEOF(S), GetLine(S)] | k in 1..4];'
    assert output_of(source) == '[[false, "a"], [false, ""], [false, "last"], [true, ""]]'


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full device")
def test_a_failed_write_names_the_file():
    assert error_of('print 1 on OpenOFile("/dev/full");').message.startswith(
        "cannot write /dev/full: No space"
    )


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('S := OpenOFile("f");  close(S);  print 1 on S;', "the stream on f is closed"),
        ("S := OpenOString();  close(S);  close(S);", "is closed"),
        ('OpenOFile("f", "r");', "the mode must be"),
        ('OpenIFile(".");', "cannot read ."),
        ("OpenOFile(ascii(0));", "no file can have this name"),
        ('GetLine(OpenIFile("latin"));', "cannot read latin: the text is not UTF-8"),
    ],
)
def test_error(source, message, tmp_path):
    (tmp_path / "latin").write_bytes(b"\xe9\n")
    assert message in error_of(source).message
