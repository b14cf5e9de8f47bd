"""The LALR tables that Lark compiles from the grammar.

Compiling takes about a second, so the tables are kept beside the grammar and installed with it. They are JSON
under a checksum of the grammar and themselves; stale or damaged tables are compiled again.
"""

import json
import os
import zlib
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from minlang.control.replacing import replace_file
from minlang.errors import MinlangError


def _grammar_folder() -> str:
    try:
        return str(import_module("minlang.grammar").__path__[0])
    except ModuleNotFoundError:  # In a checkout that is not installed, it lies beside the package.
        return os.path.join(os.path.dirname(__file__), os.pardir, os.pardir, "grammar")


GRAMMAR_FOLDER = _grammar_folder()
_STARTS = ["program", "expressions"]


class Rule(NamedTuple):
    """`action` names the builder's method, and is empty if the rule's one part is passed on."""

    symbol: str
    length: int
    action: str


class Tables(NamedTuple):
    """In a state, a symbol maps to the next state n >= 0, or to ~r for a reduction by rule r."""

    states: list[dict[str, int]]
    rules: list[Rule]
    starts: dict[str, int]
    literals: list[str]


@cache
def load_tables(folder: str = GRAMMAR_FOLDER) -> Tables:
    text = stored_tables(folder)
    if text is None:
        text = compile_tables(folder)
        with suppress(MinlangError):  # a read-only install
            store_tables(folder, text)
    data = json.loads(text)
    states = [_expand(shifts, reductions) for shifts, reductions in data["states"]]
    return Tables(states, [Rule(*rule) for rule in data["rules"]], data["starts"], data["literals"])


def _expand(shifts: dict[str, int], reductions: dict[str, str]) -> dict[str, int]:
    for rule, lookaheads in reductions.items():
        shifts.update(dict.fromkeys(lookaheads.split(), ~int(rule)))
    return shifts


def stored_tables(folder: str) -> str | None:
    """The stored JSON, if it is whole and belongs to the grammar."""
    try:
        checksum, _, text = _read(folder, "minlang.tables").partition("\n")
    except (OSError, UnicodeError):
        return None
    return text if checksum == _checksum(folder, text) else None


def store_tables(folder: str, text: str) -> None:
    replace_file(os.path.join(folder, "minlang.tables"), f"{_checksum(folder, text)}\n{text}".encode())


def _read(folder: str, name: str) -> str:
    with open(os.path.join(folder, name), encoding="utf-8") as file:
        return file.read()


def _checksum(folder: str, text: str) -> str:
    checksum = zlib.crc32((_read(folder, "minlang.lark") + text).encode())
    return f"// Generated from minlang.lark by `python -m minlang.syntax.tables`. Checksum {checksum:08x}"


def compile_tables(folder: str) -> str:
    """Lark's tables as JSON, the same on every run. A literal terminal goes by its own text."""
    from lark import Lark
    from lark.common import ParserConf
    from lark.parsers.lalr_analysis import LALR_Analyzer

    lark = Lark(
        _read(folder, "minlang.lark"), parser="lalr", lexer="basic", start=_STARTS, keep_all_tokens=True
    )
    analyzer = LALR_Analyzer(ParserConf(lark.rules, {}, _STARTS), strict=True)
    analyzer.compute_lalr()  # type: ignore[no-untyped-call]
    literals = {terminal.name: terminal.pattern.value for terminal in lark.terminals}
    rules = {rule: _describe(rule) for rule in lark.rules}
    numbers = {rule: number for number, rule in enumerate(sorted(set(rules.values())))}
    states = _number_states(
        analyzer.parse_table, literals | {"$END": "EOF"}, {rule: numbers[rules[rule]] for rule in rules}
    )
    starts = {start: number for number, start in enumerate(_STARTS)}
    head = json.dumps({"starts": starts, "literals": sorted(literals.values()), "rules": list(numbers)})
    rows = ",\n".join(json.dumps(state, separators=(",", ":")) for state in states)
    return f'{head[:-1]}, "states": [\n{rows}\n]}}\n'


def _describe(rule: Any) -> Rule:
    passes_on = rule.options.expand1 and not rule.alias and len(rule.expansion) == 1
    symbol = str(rule.origin.name)
    # The brackets keep a rule's symbol apart from a keyword of the same name.
    return Rule(f"<{symbol}>", len(rule.expansion), "" if passes_on else str(rule.alias or symbol))


def _number_states(table: Any, spelling: dict[str, str], rules: dict[Any, int]) -> list[Any]:
    """Each state's shifts and reductions, breadth first, since Lark's own numbers vary from run to run."""
    order = [table.start_states[start] for start in _STARTS]
    states = []
    for state in order:
        shifts: dict[str, int] = {"EOF": 0} if state in table.end_states.values() else {}
        reductions: dict[int, list[str]] = {}
        actions = table.states[state]
        symbols = {spelling.get(name, name if name.isupper() else f"<{name}>"): name for name in actions}
        for symbol in sorted(symbols):
            _, target = actions[symbols[symbol]]
            if target in rules:
                reductions.setdefault(rules[target], []).append(symbol)
                continue
            if target not in order:
                order.append(target)
            shifts[symbol] = order.index(target)
        states.append([shifts, {rule: " ".join(lookaheads) for rule, lookaheads in reductions.items()}])
    return states


if __name__ == "__main__":
    store_tables(GRAMMAR_FOLDER, compile_tables(GRAMMAR_FOLDER))
