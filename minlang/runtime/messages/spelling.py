"""Guessing the name that was meant."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

_LONGEST_NAME = 100


def closest(name: str, candidates: Iterable[str]) -> str | None:
    """The candidate that a misspelt name most resembles, if any does. Letter case counts for little."""
    from difflib import get_close_matches

    by_lower_case = {candidate.lower(): candidate for candidate in sorted(candidates) if candidate != name}
    if name.lower() in by_lower_case:
        return by_lower_case[name.lower()]
    if not 2 < len(name) < _LONGEST_NAME:
        return None
    matches = get_close_matches(name.lower(), by_lower_case, n=1, cutoff=0.74)
    return by_lower_case[matches[0]] if matches else None


def plain_guess(name: str, is_indeterminate: Callable[[str], bool]) -> str | None:
    """For the slips that need no search: `Q` for `QQ`, and `xy` for `x*y`."""
    if name in ("Q", "Z"):
        return name * 2
    letters = re.findall(r"\D\d*", name)
    return "*".join(letters) if len(letters) > 1 and all(map(is_indeterminate, letters)) else None


def did_you_mean(name: str, candidates: Iterable[str]) -> str:
    """The end of a message about an unknown name; empty without a good guess."""
    guess = closest(name, candidates)
    return f"; did you mean {guess}?" if guess else ""
