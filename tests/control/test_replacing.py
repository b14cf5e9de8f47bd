"""Every command that replaces a file leaves the old one whole, and no draft, if it does not finish."""

import errno
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from minlang import MinlangError, run
from minlang.control.replacing import replace_file

resource = pytest.importorskip("resource")


@pytest.fixture
def old(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "a.svg").write_text("a:=1;")
    return path


def is_untouched(path):
    return os.listdir(path.parent) == [path.name] and path.read_text() == "a:=1;"


@pytest.mark.parametrize("source", ['Plot(x - y, "a.svg");', 'Save("a.svg", 1..100);'])
def test_a_write_that_fails_half_way(source, old):
    run(source.replace("a.svg", "first.svg"))  # so that nothing else needs to write under the cap
    os.remove("first.svg")
    caps = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, caps[1]))
    try:
        with pytest.raises(MinlangError, match="cannot write a.svg: File too large"):
            run(source)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, caps)
    assert is_untouched(old)


@pytest.mark.parametrize(
    ("name", "arguments"), [("SIGTERM", ["-e", 'Save("a.svg", 1);']), ("SIGHUP", ["format", "a.svg"])]
)
def test_a_signal_still_ends_the_process_and_leaves_no_draft(name, arguments, old):
    code = (
        "import os, signal, sys; from minlang.cli import main\n"
        f"signal.signal(signal.{name}, signal.SIG_DFL)\n"
        f"os.fsync = lambda _: signal.raise_signal(signal.{name}); main(sys.argv[1:])"
    )
    assert subprocess.run([sys.executable, "-c", code, *arguments]).returncode == -getattr(signal, name)
    assert is_untouched(old)


@pytest.mark.parametrize("handler", [signal.SIG_DFL, signal.SIG_IGN, lambda *_: None])
def test_the_program_keeps_its_own_answer_to_a_signal(handler, old, monkeypatch):
    if handler is not signal.SIG_DFL:
        monkeypatch.setattr(os, "fsync", lambda _: signal.raise_signal(signal.SIGTERM))
    before = signal.signal(signal.SIGTERM, handler)
    try:
        replace_file(old, b"new")
    finally:
        assert signal.signal(signal.SIGTERM, before) is handler
    assert old.read_text() == "new"


def test_links_and_permissions_stay_on_any_thread(old):
    old.chmod(0o662)
    os.symlink(old, "link")
    with ThreadPoolExecutor() as pool:
        pool.submit(replace_file, "link", b"new").result()
    assert os.path.islink("link") and (old.read_text(), old.stat().st_mode & 0o777) == ("new", 0o662)


def test_a_file_that_cannot_be_replaced_is_written_in_place_only_on_request(old, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EBUSY, "it is a mount point")

    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(MinlangError, match="mount point"):
        replace_file(old, b"new")
    assert is_untouched(old)
    replace_file(old, b"new", or_in_place=True)
    assert os.listdir() == [old.name] and old.read_text() == "new"


def test_a_pipe_is_never_replaced(old):
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        with pytest.raises(MinlangError, match="not an ordinary file"):
            replace_file("pipe", b"new")
        replace_file("pipe", b"new", or_in_place=True)
        assert reader.read() == b"new"
