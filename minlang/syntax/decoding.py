"""From the bytes of a file, however it was saved, to source text."""

import codecs
import os
from typing import NamedTuple

from minlang import limits
from minlang.errors import MinlangError
from minlang.syntax.diagnostics import Diagnostic, ParseError
from minlang.syntax.source import Source, Span


class UnreadableFile(MinlangError):
    """A file that is absent, forbidden or not a file."""


class Encoding(NamedTuple):
    codec: str
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.codec)


# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKED = (
    Encoding("UTF-8", codecs.BOM_UTF8),
    Encoding("UTF-32-LE", codecs.BOM_UTF32_LE),
    Encoding("UTF-32-BE", codecs.BOM_UTF32_BE),
    Encoding("UTF-16-LE", codecs.BOM_UTF16_LE),
    Encoding("UTF-16-BE", codecs.BOM_UTF16_BE),
)


def read_source(path: str | os.PathLike[str]) -> Source:
    """The script in a file. Raises UnreadableFile, or ParseError if it is too large or not text."""
    return decode_source(read_bytes(path), os.fspath(path))


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """A file's bytes, up to one past the limit, so that even an endless file is refused quickly."""
    try:
        with open(path, "rb") as file:
            return file.read(limits.SOURCE_SIZE + 1)
    except OSError as error:
        raise UnreadableFile(f"cannot read {os.fspath(path)}: {error.strerror or error}") from None
    except ValueError:
        raise UnreadableFile(f"cannot read {os.fspath(path)!r}: no file can have this name") from None


def decode_source(data: bytes, name: str) -> Source:
    """The script that some bytes spell. Raises ParseError if they are too many or not text."""
    check_size(len(data), name)
    codec, mark = detect_encoding(data)
    body = data[len(mark) :]
    try:
        return Source(body.decode(codec), name)
    except UnicodeDecodeError as error:
        at = len(body[: error.start].decode(codec, "replace"))
        message = f"the byte 0x{body[error.start]:02X} is not {codec} text; save the file as UTF-8"
        source = Source(body.decode(codec, "replace"), name)
        raise ParseError(source, Diagnostic(Span(at, at + 1), message)) from None


def check_size(size: int, name: str) -> None:
    if size > limits.SOURCE_SIZE:
        message = f"this script is larger than the limit of {limits.SOURCE_SIZE // 2**20} MB; split it"
        raise ParseError(Source("", name), Diagnostic(Span(0, 0), message))


def detect_encoding(data: bytes) -> Encoding:
    """A byte-order mark decides; then the zero bytes of UTF-16; then UTF-8 if it fits, else Windows-1252."""
    for encoding in _MARKED:
        if data.startswith(encoding.mark):
            return encoding
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) // 8 and len(data) % 2 == 0:
        return Encoding("UTF-16-LE" if odd > even else "UTF-16-BE")
    try:
        data.decode("UTF-8")
    except UnicodeDecodeError:
        return Encoding("Windows-1252")
    return Encoding("UTF-8")
