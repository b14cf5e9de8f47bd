"""Entries kept across runs, in prompt_toolkit's own format. docs/repl.md describes the file."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from prompt_toolkit.history import FileHistory

_LONGEST_ENTRY = 100_000


class History(FileHistory):
    """Where the file cannot be read or written, the history lasts for this run only."""

    def __init__(self) -> None:
        state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
        self._path = Path(state, "minlang", "history")
        super().__init__(self._path)

    def load_history_strings(self) -> Iterable[str]:
        try:
            return list(super().load_history_strings())
        except OSError:
            return []

    def store_string(self, string: str) -> None:
        if len(string) <= _LONGEST_ENTRY:
            with suppress(OSError):
                self._path.parent.mkdir(parents=True, exist_ok=True)
                self._path.touch(mode=0o600)
                super().store_string(string.encode(errors="replace").decode())
