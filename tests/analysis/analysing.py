"""Analysing text from a test, and holding what was inferred against a real run."""

from scripts import Run

from minlang.analysis import analyse
from minlang.runtime.values.types import type_name
from minlang.syntax import Source, parse_tolerant


def analysed(text, path=None):
    return analyse(parse_tolerant(Source(text)), path and str(path))


def findings(text, path=None):
    """Each finding's severity, the text under it, and its message."""
    return [(d.severity, text[slice(*d.span)], d.message) for d in analysed(text, path).diagnostics]


def errors(text, path=None):
    return [(marked, message) for severity, marked, message in findings(text, path) if severity != "hint"]


def fixed(text):
    """The text after its one quick fix."""
    (fix,) = [each.fix for each in analysed(text).diagnostics if each.fix]
    return text[: fix.span.start] + fix.replacement + text[fix.span.end :]


def holds(fact, value):
    kind = type_name(value)
    if kind not in fact.kinds or fact.constant not in (None, value):
        return False
    if kind == "LIST":
        return bool(value or not fact.is_filled) and all(holds(fact.item, v) for v in value if fact.item)
    if kind == "RECORD":
        return all(name in value and holds(each, value[name]) for name, each in (fact.fields or {}).items())
    if fact.ring is None or kind not in ("RING", "RINGELEM", "IDEAL", "MAT"):
        return True
    ring = value if kind == "RING" else value.ring
    names = {symbol.head for symbol in ring.ambient_symbols}
    return fact.ring.exact in (None, ring) and (
        not fact.ring.is_complete or names == set(fact.ring.generators)
    )


def assert_sound(text):
    """The script runs; the analysis finds no error in it; and what it knows at the end is true."""
    run = Run()
    run.output(text)
    analysis = analysed(text)
    assert [each.message for each in analysis.diagnostics if each.severity != "hint"] == [], text
    for name, value in run.interpreter.variables().items():
        symbol = analysis.top_level.get(name)
        if symbol and symbol.fact and not symbol.is_volatile:
            assert holds(symbol.fact, value), f"{name} is not {symbol.fact!r} after\n{text}"
