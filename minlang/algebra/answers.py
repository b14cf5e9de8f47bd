"""What has been asked of an ideal, and proved. A saved ideal takes these answers along."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from functools import wraps
from typing import Any, TypeVar

_Subject = TypeVar("_Subject")
_Answer = TypeVar("_Answer")

Question = tuple[Any, ...]  # its name, which saved files hold, and then its arguments


def answers(ideal: object) -> dict[Question, Any]:
    known: dict[Question, Any] = vars(ideal).setdefault("_answers", {})
    return known


def answer(ideal: object, question: Question, find: Callable[[], _Answer]) -> _Answer:
    if question not in answers(ideal):
        answers(ideal)[question] = find()
    found: _Answer = answers(ideal)[question]
    return copy(found) if isinstance(found, list) else found


def remembered(name: str) -> Callable[[Callable[[_Subject], _Answer]], Callable[[_Subject], _Answer]]:
    """For a function of an ideal alone."""

    def decorate(find: Callable[[_Subject], _Answer]) -> Callable[[_Subject], _Answer]:
        return wraps(find)(lambda ideal: answer(ideal, (name,), lambda: find(ideal)))

    return decorate
