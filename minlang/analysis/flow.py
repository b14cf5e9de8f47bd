"""Keeps the variables' facts true across code that may run, or run again."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from minlang.analysis.facts import UNKNOWN, Fact, join
from minlang.analysis.symbols import Symbol


@dataclass
class Changes:
    """What a piece of code did. Every write counts, since `break` or an error may end it early."""

    before: dict[Symbol, Fact | None] = field(default_factory=dict)
    written: dict[Symbol, Fact | None] = field(default_factory=dict)


class Flow:
    def __init__(self) -> None:
        self._open = [Changes()]

    @property
    def is_certain(self) -> bool:
        """Whether no condition stands between the start and this point."""
        return len(self._open) == 1

    def write(self, symbol: Symbol, fact: Fact | None) -> None:
        self._set(symbol, fact, written=fact)

    def forget(self, symbol: Symbol, fact: Fact = UNKNOWN) -> None:
        """Knows less from here to the end of the piece of code, without counting as a write."""
        self._open[-1].before.setdefault(symbol, symbol.fact)
        symbol.fact = fact

    @contextmanager
    def alternative(self) -> Iterator[Changes]:
        """Walks code whose effects are then undone. `merge` applies them."""
        changes = Changes()
        self._open.append(changes)
        try:
            yield changes
        finally:
            self._open.pop()
            for symbol, fact in changes.before.items():
                symbol.fact = fact

    def merge(self, alternatives: Sequence[Changes]) -> None:
        """One of the alternatives ran."""
        written: dict[Symbol, list[Fact | None]] = {}
        for changes in alternatives:
            for symbol, fact in changes.written.items():
                written.setdefault(symbol, []).append(fact)
        for symbol, facts in written.items():
            new = _either(*facts)
            self._set(symbol, new if len(facts) == len(alternatives) else _either(symbol.fact, new), new)

    @contextmanager
    def perhaps(self) -> Iterator[None]:
        """Walks code that may not run."""
        with self.alternative() as changes:
            yield
        self.merge([changes, Changes()])

    def _set(self, symbol: Symbol, fact: Fact | None, written: Fact | None) -> None:
        if len(self._open) > 1:
            changes = self._open[-1]
            changes.before.setdefault(symbol, symbol.fact)
            changes.written[symbol] = _either(changes.written.get(symbol), written)
        symbol.fact = fact


def _either(*facts: Fact | None) -> Fact | None:
    """A variable that may have a value counts as having it."""
    result = None
    for fact in facts:
        if fact is not None:
            result = fact if result is None else join(result, fact)
    return result
