"""Replaces a file whole or not at all: a draft is written beside it, and then takes its name."""

from __future__ import annotations

import errno
import os
import signal
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from minlang.errors import MinlangError

# By default these end the process at once, and no `finally` runs.
_ENDINGS: list[int] = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_IRREPLACEABLE = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY)


def replace_file(path: str | os.PathLike[str], data: bytes, *, or_in_place: bool = False) -> None:
    """It follows links, and keeps the owner and the permissions. Raises MinlangError.

    With `or_in_place`, what cannot be replaced is written to: a pipe, a device, a file that is mounted by
    itself, or one in a folder that is not ours to change.
    """
    try:
        old = _status(path)
        try:
            _replace(os.path.realpath(path), data, old)
        except OSError as error:
            if not (or_in_place and old and error.errno in _IRREPLACEABLE):
                raise
            with open(path, "wb") as stream:
                stream.write(data)
    except (OSError, ValueError) as error:
        raise MinlangError(f"cannot write {path}: {getattr(error, 'strerror', None) or error}") from None


def _status(path: str | os.PathLike[str]) -> os.stat_result | None:
    try:
        return os.stat(path)
    except FileNotFoundError:
        return None


def _replace(path: str, data: bytes, old: os.stat_result | None) -> None:
    if old and not stat.S_ISREG(old.st_mode):
        raise OSError(errno.EPERM, "it is not an ordinary file")
    if old and not os.access(path, os.W_OK):
        raise OSError("it is read-only")
    mode = stat.S_IMODE(old.st_mode) if old else 0o666
    with _draft_in(os.path.dirname(path)) as draft:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            if old:
                _inherit(file.fileno(), old)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)


def _inherit(descriptor: int, old: os.stat_result) -> None:
    """As far as is allowed: only root gives a file away, and some file systems have no permissions."""
    if sys.platform != "win32":
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.fchown(descriptor, owner, group)
        with suppress(OSError):
            os.fchmod(descriptor, stat.S_IMODE(old.st_mode))


@contextmanager
def _draft_in(folder: str) -> Iterator[str]:
    """A free name. What has it is removed at the end, or before a signal ends the process."""
    draft = os.path.join(folder, f".minlang-{os.urandom(16).hex()}")

    def clear() -> None:
        with suppress(OSError):
            os.remove(draft)

    def clear_and_end(number: int, frame: object) -> None:
        clear()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    with ExitStack() as undo:
        with suppress(ValueError):  # only the main thread can set a handler
            for number in _ENDINGS:
                if signal.getsignal(number) is signal.SIG_DFL:  # a program's own handler decides for itself
                    undo.callback(signal.signal, number, signal.signal(number, clear_and_end))
        undo.callback(clear)
        yield draft
