"""Threads take turns in minlang.

Values cache what they have proved, and FLINT's precision and Python's recursion limit belong to the whole
process. So every way into the API holds one lock.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import wraps
from threading import RLock
from types import FunctionType
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_Class = TypeVar("_Class", bound=type)

_turn = RLock()


def _renew() -> None:
    """A child process lacks the thread whose turn it may have been."""
    global _turn
    _turn = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew)


def in_turn(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    @wraps(function)
    def call(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        with _turn:
            return function(*arguments, **keywords)

    return call


def in_turns(cls: _Class) -> _Class:
    """Applies `in_turn` to the methods and properties that the class defines."""
    for name, member in list(vars(cls).items()):
        if isinstance(member, FunctionType):
            setattr(cls, name, in_turn(member))
        elif isinstance(member, staticmethod):
            setattr(cls, name, staticmethod(in_turn(member.__func__)))
        elif isinstance(member, property) and member.fget is not None:
            setattr(cls, name, property(in_turn(member.fget)))
    return cls
