"""Streams of text, on files and on strings."""

from __future__ import annotations

import io
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from minlang import limits
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.bounds import check_string


@contextmanager
def _naming(action: str, name: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise EvaluationError(f"cannot {action} {name}: {error.strerror or error}") from None
    except UnicodeError:
        raise EvaluationError(f"cannot {action} {name}: the text is not UTF-8") from None
    except ValueError:
        raise EvaluationError(f"cannot {action} {str(name)!r}: no file can have this name") from None


class _Stream:
    """Unlike other values, a stream changes: every variable that holds it sees that."""

    def __init__(self, file: IO[bytes], name: str) -> None:
        self._file, self._name = file, name
        weakref.finalize(self, file.close)

    def _open_file(self) -> IO[bytes]:
        if self._file.closed:
            raise EvaluationError(f"the stream on {self._name} is closed")
        return self._file

    def close(self) -> str | None:
        file = self._open_file()
        with _naming("close", self._name):
            file.close()
        return None


class OutputStream(_Stream):
    """Nothing is buffered, so nothing is lost at an error or an interrupt."""

    @staticmethod
    def on_file(path: Path, *, append: bool) -> OutputStream:
        with _naming("write", path):
            return OutputStream(path.open("ab" if append else "wb", buffering=0), str(path))

    def write(self, text: str) -> None:
        file = self._open_file()
        with _naming("write", self._name):
            rest = memoryview(text.encode())
            while rest:
                rest = rest[file.write(rest) :]

    def __str__(self) -> str:
        return f"<output stream on {self._name}>"


class StringOutput(OutputStream):
    def __init__(self) -> None:
        self._text = io.BytesIO()
        super().__init__(self._text, "a string")

    def write(self, text: str) -> None:
        check_string(self._open_file().tell() + len(text))
        super().write(text)

    def close(self) -> str:
        with self._open_file():
            return self._text.getvalue().decode()


class InputStream(_Stream):
    def __init__(self, file: IO[bytes], name: str) -> None:
        super().__init__(file, name)
        self._next: bytes | None = None

    @staticmethod
    def on_file(path: Path) -> InputStream:
        with _naming("read", path):
            return InputStream(path.open("rb"), str(path))

    @staticmethod
    def on_string(text: str) -> InputStream:
        with _naming("read", "a string"):
            return InputStream(io.BytesIO(text.encode()), "a string")

    def _peek(self) -> bytes:
        file = self._open_file()
        if not self._next:
            with _naming("read", self._name):
                self._next = file.readline(limits.STRING_LENGTH + 1)
        return self._next

    def is_at_end(self) -> bool:
        return not self._peek()

    def line(self) -> str:
        """Without its end, or a byte order mark; empty when nothing is left."""
        line, self._next = self._peek(), None
        check_string(len(line))
        with _naming("read", self._name):
            return line.removesuffix(b"\n").removesuffix(b"\r").decode("utf-8-sig")

    def __str__(self) -> str:
        return f"<input stream on {self._name}>"
