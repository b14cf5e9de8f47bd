import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from minlang.library import REGISTRY
from minlang.repl.completion import LiveCompleter
from minlang.repl.highlighting import Highlighter
from minlang.repl.shortening import shortened, with_ellipsis
from minlang.repl.signatures import signature_hint
from minlang.runtime.evaluator.interpreter import Interpreter


@pytest.fixture(scope="module")
def interpreter():
    interpreter = Interpreter(REGISTRY)
    interpreter.run("""
        Use QQ[theta];
        data := record[parts := [record[size := 1]], name := "a"];
        define Twice(a, opt b) return 2*a; enddefine;
    """)
    return interpreter


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("1 + thet", ["theta"]),
        ("Twi", ["Twice"]),
        ("floorsq", ["FloorSqrt"]),
        ("Fibon", ["Fibonacci"]),
        ("?FloorSq", ["FloorSqrt"]),
        ("endfo", ["endfor", "endforeach"]),
        ("Use QQ[x], DegR", ["DegRevLex"]),
        ("data.", ["name", "parts"]),
        ("f(data.parts[1].s", ["size"]),
        ("data.parts[2].", []),
        ("Twice(1).", []),
        ('"thet', []),
        ("-- thet", []),
    ],
)
def test_completions(interpreter, typed, offered):
    completions = LiveCompleter(interpreter).get_completions(Document(typed), CompleteEvent())
    assert [completion.text for completion in completions] == offered


def test_the_argument_in_hand_is_underlined(interpreter):
    hint = signature_hint(interpreter, 'first([f(1, 2), "(,"], ')
    assert [text for style, text in hint if style == "underline"] == ["n: INT"]


@pytest.mark.parametrize(
    ("typed", "hint"), [("Twice((1", "Twice(a, opt b)"), ("Twice(1)", ""), ("data(", "")]
)
def test_hints_follow_the_live_variables(interpreter, typed, hint):
    assert "".join(text for _, text in signature_hint(interpreter, typed)) == hint


def test_highlighting_keeps_the_text_and_spans_lines(interpreter):
    document = Document("if theta² /* a\nb */ len")
    line = Highlighter(interpreter).lex_document(document)
    assert ["".join(text for _, text in line(number)) for number in (0, 1)] == document.lines
    styles = {text: style for style, text in line(0) + line(1)}
    assert styles["/* a"] == styles["b */"]
    assert len({styles[text] for text in ("if", "theta", "²", "/* a", "len", " ")}) == 6


def test_shortening():
    assert shortened("1, " * 500) == "1, " * 500
    assert set(shortened("12345 " * 5000).rpartition("\n")[0].split()) == {"12345", "..."}
    assert shortened("row\n" * 100).count("\n") < 20
    assert with_ellipsis("QQ[a,b,c,d,e,f,g,h]", 15) == "QQ[a,b,...,g,h]"
