"""Telling the user, once, that the compiled kernel is missing."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from pathlib import Path

from minlang.engine import is_kernel_missing

_NOTICE = (
    "minlang: the compiled kernel is missing, so large computations are slower; the answers are the same.\n"
    "To build it, install a C compiler and then install minlang again."
)


def mention_missing_kernel() -> None:
    if not is_kernel_missing():
        return
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    marker = Path(state, "minlang", "kernel-notice-shown")
    if os.path.exists(marker):
        return
    print(_NOTICE, file=sys.stderr, flush=True)
    with suppress(OSError):
        marker.parent.mkdir(parents=True, exist_ok=True)
        marker.touch()
