"""A quick stand-in for the analysis of a long script, good enough to complete a name at one place.

Only the lines near that place are read as code. Of the rest, a search of the text finds the ring in use and
the names that are defined. So a sketch may be wrong where lines are laid out oddly; nothing is judged by it.
"""

from __future__ import annotations

import re

from minlang.analysis.driver import analyse
from minlang.analysis.facts import FUNCTION, UNKNOWN
from minlang.analysis.files import Files
from minlang.analysis.result import Analysis
from minlang.analysis.symbols import Symbol
from minlang.syntax import Source, parse_tolerant

_NEAR = 1500  # characters
WORTH_A_SKETCH = 6 * _NEAR

_TEXT = re.compile(r'--.*|//.*|/\*(?s:.*?)\*/|"""(?s:.*?)"""')
_DEFINITION = re.compile(r"(?im)^[ \t]*(?:define\s+(\w+)|(enddefine|endfunc)\b|(?:use\s+)?(\w+)\s*::?=)")
_UNINDENTED = re.compile(r"(?i);\s*?\n(?=[^\W\d])(?!end|el[is]|until|uponerror)")
_USE = re.compile(r"(?i)\buse\s+(\w+)([^;]*);")
_SOURCE = re.compile(r'(?i)\bsource\s*"[^"\n]*"\s*;')


def sketch(
    source: Source, offset: int, earlier: Analysis | None, path: str | None, files: Files
) -> tuple[Analysis, int]:
    """The analysis of an excerpt, and the offset in that. Types of far names are those found `earlier`."""
    text = source.text
    code = _TEXT.sub(lambda comment: " " * len(comment[0]), text)
    start = max((each.end() for each in _UNINDENTED.finditer(code, 0, max(0, offset - _NEAR))), default=0)
    names: dict[str, tuple[int, bool]] = {}
    function_start = None
    for each in _DEFINITION.finditer(code):
        function, closer, variable = each.groups()
        if function:
            function_start = each.start()
        elif closer and function_start is not None and closer.lower() == "enddefine":
            start = function_start if function_start < start < each.end() else start
            function_start = None
        if function or (variable and (function_start is None or not each[0][0].isspace())):
            names.setdefault(function or variable, (each.start(), bool(function)))
    head = "".join(_SOURCE.findall(code, 0, start)) + _ring_in_use(code[:start]) + "\n"
    analysis = analyse(
        parse_tolerant(Source(head + text[start : offset + _NEAR // 4], source.name)), path, files
    )
    for name, (place, is_function) in names.items():
        symbol = analysis.top_level.setdefault(name, Symbol(name, "top-level"))
        if not symbol.history or place < start:
            known = earlier and earlier.top_level.get(name)
            fact = known.fact_near(offset) if known else FUNCTION if is_function else UNKNOWN
            symbol.history.insert(0, (0 if place < start else place - start + len(head), fact))
    return analysis, offset - start + len(head)


def _ring_in_use(code: str) -> str:
    """The last `Use`, after the declaration of the ring that it names."""
    uses = _USE.findall(code)
    if not uses:
        return ""
    name, rest = uses[-1]
    declarations = [] if rest.strip() else re.findall(rf"\b{name}\s*::?=[^;]*;", code)
    return f"{''.join(declarations[-1:])} Use {name}{rest};"
