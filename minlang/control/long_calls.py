"""The one way to call FLINT on what may be large."""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def interruptible(function: Callable[..., T], *arguments: object, is_long: bool) -> T:
    """A long call runs in a child process, so that Ctrl-C can end it. `tuning` says what counts as long."""
    if not is_long:
        return function(*arguments)
    from minlang.control.forks import forked

    return forked(function, *arguments)
