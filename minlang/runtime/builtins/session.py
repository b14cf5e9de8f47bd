"""What a run holds apart from its variables, as far as built-ins need it."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from minlang.algebra.rings import Ring


@dataclass
class Session:
    ring: Ring
    """The ring in use."""
    write: Callable[[str], object]
    """Prints text as `print` does."""
    random: Random = field(default_factory=lambda: Random(0))
    """Seeded alike in every run, so that a script always prints the same."""
    directory: Path = Path()
    """The folder of the running script, against which a relative path is read."""
    started: float = field(default_factory=time.monotonic)
    callbacks: int = 0
    """How many calls from built-ins to the user's functions are under way."""
