"""Sets of places in a text."""

from bisect import bisect_right
from collections.abc import Iterable

from minlang.syntax import Span


class SpanSet:
    """A union of spans, with their ends."""

    def __init__(self, spans: Iterable[Span]) -> None:
        self._starts: list[int] = []
        self._ends: list[int] = []
        for start, end in sorted(spans):
            if self._ends and start <= self._ends[-1]:
                self._ends[-1] = max(self._ends[-1], end)
            else:
                self._starts.append(start)
                self._ends.append(end)

    def touches(self, start: int, end: int) -> bool:
        index = bisect_right(self._starts, end)
        return index > 0 and self._ends[index - 1] >= start
