"""Runs the LALR tables over tokens, without recursion, and lets recovery look at and rewind its stack."""

from collections.abc import Iterable
from typing import Any

from minlang import limits
from minlang.syntax.builder import Builder
from minlang.syntax.tables import load_tables
from minlang.syntax.tokens import BLOCKS, BRACKETS, CLOSERS, Token
from minlang.syntax.tree import Statement

# No rule has more than ten parts, so a taller stack means a tree that is too deep.
_STACK_LIMIT = 10 * limits.NESTING


class Automaton:
    def __init__(self, start: str) -> None:
        tables = load_tables()
        self.builder = Builder()
        self._has_statements = start == "program"
        self._table = tables.states
        self._rules = [
            (symbol, length, getattr(self.builder, action) if action else None)
            for symbol, length, action in tables.rules
        ]
        self._states = [tables.starts[start]]
        self._values: list[Any] = [None]

    def feed(self, tokens: Iterable[Token]) -> int:
        """Take tokens until one does not fit or the stack is full, and return how many were taken.

        LALR may reduce before it refuses a token. To see all that could have come, rewind and feed again.
        """
        table, rules, states, values = self._table, self._rules, self._states, self._values
        taken = 0
        for token in tokens:
            kind = token.kind
            action = table[states[-1]].get(kind)
            while action is not None and action < 0:
                symbol, length, build = rules[~action]
                if length == 1:
                    if build:
                        values[-1] = build(values[-1])
                    state = states[-1] = table[states[-2]][symbol]
                else:
                    base = len(states) - length
                    values[base:] = (build(*values[base:]),)  # type: ignore[misc]
                    state = table[states[base - 1]][symbol]
                    states[base:] = (state,)
                action = table[state].get(kind)
            if action is None or len(states) > _STACK_LIMIT:
                break
            states.append(action)
            values.append(token)
            taken += 1
        return taken

    @property
    def is_full(self) -> bool:
        return len(self._states) > _STACK_LIMIT

    @property
    def is_done(self) -> bool:
        top = self._values[-1]
        return isinstance(top, Token) and top.kind == "EOF"

    @property
    def result(self) -> Any:
        """The start symbol's value, once EOF has been taken."""
        return self._values[1]

    def accepts(self, kind: str) -> bool:
        """Whether a token of this kind could come next."""
        height, state = len(self._states), self._states[-1]
        pushed: list[int] = []
        while (action := self._table[state].get(kind)) is not None and action < 0:
            symbol, length, _ = self._rules[~action]
            height -= max(0, length - len(pushed))
            del pushed[max(0, len(pushed) - length) :]
            state = self._table[pushed[-1] if pushed else self._states[height - 1]][symbol]
            pushed.append(state)
        return action is not None

    @property
    def between_statements(self) -> bool:
        return self.accepts("skip")

    def open_tokens(self) -> list[Token]:
        """The brackets and blocks that are still open, outermost first."""
        opened: list[Token] = []
        for token in self._values:
            if not isinstance(token, Token):
                continue
            closes_stars = token.kind == "***" and bool(opened) and opened[-1].kind == "***"
            if token.kind in CLOSERS or token.kind in BRACKETS.values() or closes_stars:
                opened.pop()
            elif token.kind in BLOCKS or token.kind in BRACKETS or token.kind == "***":
                opened.append(token)
        return opened

    def rewind(self) -> list[Statement]:
        """Forget the top-level statement in hand, and return those before it."""
        kept = 2 if self._has_statements else 1
        del self._states[kept:], self._values[kept:]
        return self._values[1] if len(self._values) > 1 else []
