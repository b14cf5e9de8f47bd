"""The editor's open buffers, each analysed when something is first asked of its present text."""

from __future__ import annotations

import os

from lsprotocol import types
from pygls import uris

from minlang.analysis import Analysis, Files, analyse
from minlang.analysis.cursor import Cursor, still_serves
from minlang.syntax import ParseResult, Source, Span, parse_tolerant
from minlang_lsp.positions import Positions


class Document:
    def __init__(self, uri: str, files: Files, encoding: str) -> None:
        self.uri = uri
        self.path = uris.to_fs_path(uri)
        self.version = 0
        self.source = Source("")
        self.positions = Positions(self.source, encoding)
        self.sourced: set[str] = set()
        self._files = files
        self._encoding = encoding
        self._parsed: ParseResult | None = None
        self._analysis: Analysis | None = None

    def update(self, text: str, version: int) -> None:
        self.version = version
        self.source = Source(text, self.path or self.uri)
        self.positions = Positions(self.source, self._encoding)

    def invalidate(self) -> None:
        """A file that it sources has changed."""
        self._analysis = None

    @property
    def analysis(self) -> Analysis:
        if self._analysis is None or self._analysis.source is not self.source:
            self._parsed = parse_tolerant(self.source, self._parsed)
            self._analysis = analyse(self._parsed, self.path, self._files)
            self.sourced = self._analysis.sourced
        return self._analysis

    def cursor_at(self, offset: int) -> tuple[Analysis, Cursor]:
        """With the last analysis, if that is as good there as a new one."""
        last = self._analysis
        analysis = last if last and still_serves(last, self.source, offset) else self.analysis
        return analysis, Cursor(analysis, offset, self.source)


class Documents:
    def __init__(self) -> None:
        self.encoding: str = types.PositionEncodingKind.Utf16
        self.by_uri: dict[str, Document] = {}
        self._files = Files(self._buffer_at)

    def get(self, uri: str) -> Document:
        """A document that is not open counts as empty: the client names no file for the server to read."""
        return self.by_uri.get(uri) or Document(uri, self._files, self.encoding)

    def update(self, uri: str, text: str, version: int) -> None:
        self.by_uri[uri] = self.get(uri)
        self.by_uri[uri].update(text, version)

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
        at_path = (each for each in self.by_uri.values() if each.path and os.path.abspath(each.path) == path)
        return self.by_uri.get(name) or next(at_path, None)

    def _buffer_at(self, path: str) -> str | None:
        document = self._showing(path)
        return document.source.text if document else None
