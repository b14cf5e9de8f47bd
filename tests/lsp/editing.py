"""An editor for the tests: a buffer's text marks the cursor with `‸`, and positions count UTF-16 units."""

import asyncio
import itertools
import re

import pytest
from lsprotocol import types

in_one_loop = pytest.mark.asyncio(loop_scope="package")

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|\Z)")
_numbers = itertools.count()


def position_of(text, offset):
    lines = re.split(r"\r\n?|\n", text[:offset])
    return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le", "surrogatepass")) // 2)


def offset_of(text, position):
    line = list(_LINE.finditer(text))[position.line]
    return line.start() + len(line[0].encode("utf-16-le")[: 2 * position.character].decode("utf-16-le"))


def text_in(text, range_):
    return text[offset_of(text, range_.start) : offset_of(text, range_.end)]


def applied(text, edits):
    spans = [(offset_of(text, e.range.start), offset_of(text, e.range.end), e.new_text) for e in edits]
    for start, end, new in sorted(spans, reverse=True):
        text = text[:start] + new + text[end:]
    return text


class Buffer:
    def __init__(self, client, marked, uri=None):
        self.client = client
        self.uri = uri or f"untitled:Untitled-{next(_numbers)}"
        self.identifier = types.TextDocumentIdentifier(self.uri)
        self.version = 1
        self._take(marked)
        client.diagnostics.pop(self.uri, None)
        item = types.TextDocumentItem(self.uri, "minlang", self.version, self.text)
        client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def _take(self, marked):
        self.text = marked.replace("‸", "")
        self.cursor = position_of(self.text, max(0, marked.find("‸")))

    @property
    def at_cursor(self):
        return {"text_document": self.identifier, "position": self.cursor}

    @property
    def whole(self):
        return types.Range(types.Position(0, 0), position_of(self.text, len(self.text)))

    def change(self, marked, event=None):
        self._take(marked)
        self.version += 1
        self.client.diagnostics.pop(self.uri, None)
        identifier = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        event = event or types.TextDocumentContentChangeWholeDocument(self.text)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(identifier, [event]))

    def close(self):
        self.client.diagnostics.pop(self.uri, None)
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self.identifier))

    async def diagnostics(self):
        """The next that the server publishes."""
        async with asyncio.timeout(60):
            while self.uri not in self.client.diagnostics:
                await asyncio.sleep(0.005)
        return list(self.client.diagnostics.pop(self.uri))

    async def squiggles(self):
        return [text_in(self.text, each.range) for each in await self.diagnostics()]
