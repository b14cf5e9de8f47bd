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
from minlang.analysis.files import SOURCED_SIZE, text_of
from minlang.analysis.sketch import WORTH_A_SKETCH, sketch
from minlang.errors import MinlangError
from minlang.syntax import Source, Span, parse_tolerant
from minlang_lsp.positions import Positions
from minlang_lsp.workspace import scripts_in


class Document:
    def __init__(self, uri: str, files: Files, encoding: str) -> None:
        self.uri = uri
        self.path = uris.to_fs_path(uri)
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
        for path in scripts_in(folders):
            with suppress(MinlangError):
                if not self._showing(path) and (text := text_of(path, SOURCED_SIZE)) is not None:
                    document = known.get(path) or self.get(uris.from_fs_path(path) or path)
                    if document.sourced or document.source.text != text:
                        document.update(text, 0)
                    self._closed[path] = document
        return [*self.by_uri.values(), *self._closed.values()]

    def sourcing(self, uri: str) -> list[Document]:
        """The open documents that source this one."""
        path = uris.to_fs_path(uri)
        return [each for each in self.by_uri.values() if path and os.path.abspath(path) in each.sourced]

    def locations(self, source: Source, spans: list[Span]) -> list[types.Location]:
        """Places in an open document, or in a file that one sources."""
        document = self._showing(source.name)
        uri = document.uri if document else uris.from_fs_path(os.path.abspath(source.name)) or source.name
        positions = Positions(source, self.encoding)
        return [types.Location(uri, positions.range(span)) for span in spans]

    def _showing(self, name: str) -> Document | None:
        path = os.path.abspath(name)
        at_path = (
            each for each in list(self.by_uri.values()) if each.path and os.path.abspath(each.path) == path
        )
        return self.by_uri.get(name) or next(at_path, None)

    def _buffer_at(self, path: str) -> str | None:
        document = self._showing(path)
        return document.source.text if document else None
