"""Where a run's output goes."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import TextIO


class Console:
    """Writes to a stream, by default the `sys.stdout` of the moment. A front end may do more."""

    def __init__(self, stream: TextIO | None = None) -> None:
        self._stream = stream
        self.at_line_start = True
        self.listener: Callable[[str], None] | None = None
        """Hears what is written."""

    def write(self, text: str) -> None:
        if text:
            stream = self._stream or sys.stdout
            stream.write(text)
            stream.flush()
            self.at_line_start = text.endswith("\n")
            if self.listener:
                self.listener(text)

    def working(self) -> AbstractContextManager[object]:
        """Surrounds each run of some source."""
        return nullcontext()
