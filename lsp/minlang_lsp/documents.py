"""The editor's open buffers, each analysed when something is first asked of its present text."""

from __future__ import annotations

import asyncio
import os
from collections.abc import Iterable
from contextlib import suppress

from lsprotocol import types
from pygls import uris

from minlang.analysis import Analysis, Files, analyse
from minlang.analysis.cursor import Cursor, still_serves
from minlang.analysis.files import SOURCED_SIZE, real_path, text_of
from minlang.analysis.sketch import WORTH_A_SKETCH, sketch
from minlang.errors import MinlangError
from minlang.syntax import Source, Span, parse_tolerant
from minlang_lsp.positions import Positions
from minlang_lsp.workspace import scripts_in


class Document:
    def __init__(self, uri: str, files: Files, encoding: str) -> None:
        self.uri = uri
        self.path = uris.to_fs_path(uri)
        self.real_path = self.path and real_path(self.path)
        self.version = 0
        self.source = Source("")
        self.positions = Positions(self.source, encoding)
        self._files = files
        self._encoding = encoding
        self._analysing = asyncio.Lock()
        self._is_outdated = False
        self._analysis: Analysis | None = None

    def update(self, text: str, version: int) -> None:
        self.version = version
        self.source = Source(text, self.path or self.uri)
        self.positions = Positions(self.source, self._encoding)

    def invalidate(self) -> None:
        """A file that it sources has changed. A new Source makes the last analysis, or one under way, old."""
        self.source = Source(self.source.text, self.source.name)
        self._is_outdated = True

    def fresh_analysis(self) -> Analysis:
        """With the sourced files as they are now: no editor reports every change on disk."""
        if self.sourced:
            self._analysis, self._is_outdated = self._analyse(self.source), False
        return self.analysis

    @property
    def analysis(self) -> Analysis:
        if self._analysis is None or self._analysis.source is not self.source:
            self._analysis, self._is_outdated = self._analyse(self.source), False
        return self._analysis

    async def analysed(self) -> None:
        """Has `analysis` made ready on another thread, unless the text changes meanwhile."""
        await asyncio.shield(self._catch_up(self.source))  # a thread cannot be cancelled, so keep its result

    async def _catch_up(self, source: Source) -> None:
        async with self._analysing:
            if source is self.source and not (self._analysis and self._analysis.source is source):
                analysis = await asyncio.to_thread(self._analyse, source)
                if self._analysis is None or self._analysis.source is not self.source:
                    self._analysis = analysis
                    self._is_outdated &= source is not self.source

    def _analyse(self, source: Source) -> Analysis:
        parsed = parse_tolerant(source, self._analysis.file.parsed if self._analysis else None)
        return analyse(parsed, self.path, self._files)

    @property
    def sourced(self) -> set[str]:
        return self._analysis.sourced if self._analysis else set()

    def cursor_at(self, offset: int) -> tuple[Analysis, Cursor]:
        """With the last analysis, if that is as good there as a new one; in a long text, else a sketch."""
        last = self._analysis
        if last and not self._is_outdated and still_serves(last, self.source, offset):
            return last, Cursor(last, offset, self.source)
        if len(self.source.text) < WORTH_A_SKETCH:
            return self.analysis, Cursor(self.analysis, offset)
        analysis, offset = sketch(self.source, offset, last, self.path, self._files)
        return analysis, Cursor(analysis, offset)


class Documents:
    def __init__(self) -> None:
        self.encoding: str = types.PositionEncodingKind.Utf16
        self.by_uri: dict[str, Document] = {}
        self._closed: dict[str, Document] = {}
        self._files = Files(self._buffer_at)

    def get(self, uri: str) -> Document:
        """A document that is not open counts as empty: the client names no file for the server to read."""
        return self.by_uri.get(uri) or Document(uri, self._files, self.encoding)

    def update(self, uri: str, text: str, version: int) -> None:
        self.by_uri[uri] = self.get(uri)
        self.by_uri[uri].update(text, version)

    def with_those_in(self, folders: Iterable[str]) -> list[Document]:
        """The open documents, and the readable scripts in some folders as they are on disk now."""
        known, self._closed = self._closed, {}
        are_open = {os.path.abspath(each.path) for each in self.by_uri.values() if each.path}
        for path in scripts_in(folders):
            with suppress(MinlangError):
                if os.path.abspath(path) not in are_open and (text := self._text_at(path)) is not None:
                    document = known.get(path) or self.get(uris.from_fs_path(path) or path)
                    if document.sourced or document.source.text != text:
                        document.update(text, 0)
                    self._closed[path] = document
        return [*self.by_uri.values(), *self._closed.values()]

    def follow_links(self) -> None:
        """A link may lead elsewhere than when its document was opened."""
        for each in self.by_uri.values():
            each.real_path = each.path and real_path(each.path)

    def sourcing(self, uri: str) -> list[Document]:
        """The open documents that source this one."""
        path = uris.to_fs_path(uri)
        real = path and real_path(path)
        return [each for each in self.by_uri.values() if real in each.sourced]

    def is_current(self, source: Source) -> bool:
        """Whether this is the text of every buffer on its file, or without one the text on disk."""
        if showing := self._showing(source.name):
            return all(each.source.text == source.text for each in showing)
        with suppress(MinlangError):
            return text_of(source.name, SOURCED_SIZE) == source.text
        return False

    def locations(self, source: Source, spans: list[Span]) -> list[types.Location]:
        """Places in an open document, or in a file that one sources."""
        showing = self._showing(source.name)
        uri = showing[0].uri if showing else _uri_of(source.name)
        positions = Positions(source, self.encoding)
        return [types.Location(uri, positions.range(span)) for span in spans]

    def _showing(self, name: str) -> list[Document]:
        """The buffers on a file. One that was opened by this very name comes first."""
        if document := self.by_uri.get(name):
            return [document]
        real, path = real_path(name), os.path.abspath(name)
        found = (each for each in list(self.by_uri.values()) if each.real_path == real)
        return sorted(found, key=lambda each: each.path != path)

    def _buffer_at(self, path: str) -> str | None:
        return next((each.source.text for each in self._showing(path)), None)

    def _text_at(self, path: str) -> str | None:
        text = self._buffer_at(path)
        return text_of(path, SOURCED_SIZE) if text is None else text


def _uri_of(name: str) -> str:
    """An editor cancels `link/..` as text, where the system goes up from the link's target."""
    path = os.path.abspath(name)
    return uris.from_fs_path(path if real_path(path) == real_path(name) else os.path.realpath(name)) or name
