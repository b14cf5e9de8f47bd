"""Saving and loading. A file is replaced whole or not at all."""

from __future__ import annotations

import gzip
import zlib
from collections.abc import Callable
from pathlib import Path

from minlang import limits
from minlang.control.replacing import replace_file
from minlang.errors import AlgebraError, LimitError, MinlangError
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.storage import documents
from minlang.runtime.storage.documents import Codec
from minlang.runtime.storage.kinds import Malformed
from minlang.runtime.values.types import Value

_GZIP_MAGIC = b"\x1f\x8b"


def _check_size(data: bytes) -> None:
    if len(data) > limits.STRING_LENGTH:
        raise LimitError(f"a saved file can hold at most {limits.STRING_LENGTH:,} characters")


def save(path: Path, value: Value, codec: Codec) -> None:
    _check_size(data := documents.text_of(value, codec).encode())
    replace_file(path, gzip.compress(data, 1, mtime=0) if path.suffix == ".gz" else data)


def _read(path: Path) -> str:
    try:
        with path.open("rb") as file:
            is_compressed = file.peek(2).startswith(_GZIP_MAGIC)
            data = (gzip.GzipFile(fileobj=file) if is_compressed else file).read(limits.STRING_LENGTH + 1)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise Malformed("is cut short or damaged") from None
    except (OSError, ValueError) as error:
        raise MinlangError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None
    _check_size(data)
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise Malformed("is not a file that minlang saved") from None


def load(path: Path, codec: Codec, warn: Callable[[str], object], *, with_facts: bool) -> Value:
    try:
        value, is_edited = documents.value_in(_read(path), codec, with_facts=with_facts)
    except Malformed as error:
        raise MinlangError(f"{path} {error}") from None
    except (AlgebraError, EvaluationError) as error:
        raise MinlangError(f"cannot load {path}: {error}") from None
    if is_edited:
        warn(f"{path} was changed after it was saved, so what it says was proved of its ideals is dropped")
    return value
