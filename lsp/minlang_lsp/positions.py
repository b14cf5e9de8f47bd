"""Between offsets in code points and the protocol's positions.

pygls has this too, but it ends lines at form feeds and U+2028, as the protocol does not.
"""

import re
from bisect import bisect_left, bisect_right
from itertools import accumulate

from lsprotocol import types

from minlang.syntax import Source, Span

_NOT_ASCII = re.compile(r"[^\x00-\x7f]")


class Positions:
    def __init__(self, source: Source, encoding: str) -> None:
        """`encoding` is the one agreed with the client: utf-8, utf-16 or utf-32."""
        self._source = source
        self._wide = [match.start() for match in _NOT_ASCII.finditer(source.text)]
        extra = (_units(source.text[offset], encoding) - 1 for offset in self._wide)
        self._extra_before = [0, *accumulate(extra)]

    def units(self, offset: int) -> int:
        """The number of code units before an offset."""
        return offset + self._extra_before[bisect_left(self._wide, offset)]

    def line_and_character(self, offset: int) -> tuple[int, int]:
        starts = self._source.line_starts
        line = bisect_right(starts, offset) - 1
        return line, self.units(offset) - self.units(starts[line])

    def position(self, offset: int) -> types.Position:
        return types.Position(*self.line_and_character(offset))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.start), self.position(span.end))

    def offset(self, position: types.Position) -> int:
        """A position past the end of its line, or of the text, means that end."""
        starts = self._source.line_starts
        if position.line >= len(starts):
            return len(self._source.text)
        start = starts[position.line]
        line = range(start, start + len(self._source.line(position.line + 1)))
        return start + bisect_left(line, self.units(start) + position.character, key=self.units)

    def span(self, range_: types.Range) -> Span:
        return Span(self.offset(range_.start), self.offset(range_.end))


def _units(character: str, encoding: str) -> int:
    if encoding == types.PositionEncodingKind.Utf8:
        return len(character.encode("utf-8", "surrogatepass"))
    return 2 if encoding == types.PositionEncodingKind.Utf16 and ord(character) > 0xFFFF else 1
