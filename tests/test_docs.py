"""The manual is true: its examples run and print what it shows, and its generated parts are current."""

import io
import re
import runpy
from pathlib import Path

import pytest

from minlang import limits
from minlang.library import REGISTRY
from minlang.runtime.evaluator.console import Console
from minlang.runtime.evaluator.interpreter import Interpreter
from minlang.runtime.messages.errors import InternalError, ScriptError

ROOT = Path(__file__).parent.parent
EXAMPLE = re.compile(r"^```mpl\n(.*?)^```\n(?:\s*^```output\n(.*?)^```$)?", re.MULTILINE | re.DOTALL)
# Each example of the reference needs a fresh session, and gets one in tests/runtime/test_declarations.py.
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    if page.name != "reference.md" and "```mpl" in page.read_text(encoding="utf-8")
]


def lines(text):
    """An error's file, line and column depend on how the example is run."""
    return [re.sub(r"^\S+:\d+:\d+: (?=error: )", "", line).rstrip() for line in text.rstrip().splitlines()]


def check(interpreter, source, shown):
    stream = io.StringIO()
    interpreter.console = Console(stream)
    try:
        interpreter.run(source)
    except ScriptError as error:
        assert "error: " in (shown or "") and not isinstance(error, InternalError), error.render()
        # A page may show the whole report, or only its first line.
        whole = lines(stream.getvalue() + error.render())
        assert lines(shown) in (whole, whole[: len(lines(stream.getvalue())) + 1]), source
    else:
        assert shown is None or lines(stream.getvalue()) == lines(shown), source


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page_print_what_it_shows(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    text, interpreter = page.read_text(encoding="utf-8"), Interpreter(REGISTRY)
    examples = list(EXAMPLE.finditer(text))
    assert len(examples) == text.count("```mpl\n")
    assert sum(example[2] is not None for example in examples) == text.count("```output\n")
    for example in examples:
        check(interpreter, example[1], example[2])


def test_a_wrong_example_would_be_noticed():
    for source, shown in [("1 + 1;", "3"), ("1/0;", None), ("1/0;", "error: other"), ("1;", "error: none")]:
        with pytest.raises(AssertionError):
            check(Interpreter(REGISTRY), source, shown)


def test_the_reference_is_current():
    expected = runpy.run_path(str(ROOT / "docs" / "make_reference.py"))["page"]()
    is_current = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8") == expected
    assert is_current, "run: python docs/make_reference.py"


def test_the_index_of_the_library_is_current():
    expected = runpy.run_path(str(ROOT / "docs" / "make_reference.py"))["library_index"]()
    is_current = (ROOT / "minlang" / "library" / "index.txt").read_text(encoding="utf-8") == expected
    assert is_current, "run: python docs/make_reference.py"


def test_every_limit_is_stated_with_its_value():
    rows = re.findall(
        r"\| `([A-Z_]+)` \| ([^|]+) \|", (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    )
    stated = {name: number(text) for name, text in rows}
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}


def number(text):
    if power := re.fullmatch(r"2\^(\d+)( - 1)?", text):
        return 2 ** int(power[1]) - bool(power[2])
    return int(text.removesuffix(" MB").replace(",", "")) * (2**20 if text.endswith(" MB") else 1)
