"""Every built-in is declared in full, and does what its declaration shows."""

import inspect

import pytest
from scripts import Run, output_of

from minlang.library import REGISTRY
from minlang.runtime.builtins import dispatch
from minlang.runtime.builtins.keywords import ENTRIES, TOUR
from minlang.runtime.builtins.signatures import parse_signature
from minlang.runtime.values.types import type_name
from minlang.syntax import KEYWORDS

DECLARATIONS = [
    pytest.param(builtin, declaration, id=f"{builtin.name}-{declaration.topic}")
    for builtin in REGISTRY.builtins()
    for declaration in builtin.declarations
]


@pytest.mark.parametrize(("builtin", "declaration"), DECLARATIONS)
def test_the_example_prints_its_output(builtin, declaration):
    assert output_of(declaration.example) == declaration.output
    assert any(name.lower() in declaration.example.lower() for name in [builtin.name, *builtin.aliases])


@pytest.mark.parametrize(("builtin", "declaration"), DECLARATIONS)
def test_the_declaration_is_complete(builtin, declaration):
    assert declaration.description.endswith(".")
    for signature in declaration.signatures:
        assert signature.name == builtin.name
        assert parse_signature(str(signature)) == signature
        for count in range(6):
            if signature.parameters_for(count) is not None:
                inspect.signature(declaration.function).bind(*range(count + declaration.needs_session))


def test_the_overloads_of_a_name_agree_on_their_ref_parameters():
    for builtin in REGISTRY.builtins():
        patterns = {tuple(i for i, p in enumerate(s.parameters) if p.is_ref) for s in builtin.signatures}
        assert len(patterns) == 1, builtin.name


def check_deeply(value):
    type_name(value)
    if isinstance(value, list | dict):
        for item in value.values() if isinstance(value, dict) else value:
            assert item is not None
            check_deeply(item)


def test_the_examples_return_values_of_the_declared_types(monkeypatch):
    bound, checked = dispatch.BuiltinFunction._bound, set()

    def checking(self, declaration):
        def call(*arguments):
            checked.add(declaration)
            result = bound(self, declaration)(*arguments)
            check_deeply(result)
            assert any(s.result.accepts(result) for s in declaration.signatures), (self.name, result)
            return result

        return call

    monkeypatch.setattr(dispatch.BuiltinFunction, "_bound", checking)
    declarations = {d for builtin in REGISTRY.builtins() for d in builtin.declarations}
    for declaration in declarations:
        output_of(declaration.example)
    assert {d.signatures[0].name for d in declarations - checked} == {"IsDefined"}


@pytest.mark.parametrize("text", [*ENTRIES.values(), TOUR.partition("  ?")[0]])
def test_the_examples_in_the_help_on_keywords_run(text):
    Run().output("\n".join(line for line in text.splitlines() if line.startswith("  ")))


def test_every_keyword_has_help():
    assert set(KEYWORDS) <= {word for words in ENTRIES for word in words.split()}


@pytest.mark.parametrize(
    ("topic", "expected"),
    [
        ("", "PrimaryDecomposition(I);"),
        ("Radical", "radical(n: INT) -> INT"),
        ("radical;", "radical(360);"),
        ("minpoly", "MinPoly(f: "),
        ("decomp", "PrimaryDecomposition"),
        ("greatest common", "gcd"),
        ("EndFor", "for i := 10"),
        ("numbers", "FloorSqrt"),
        ("Fibonaci", "did you mean fibonacci?"),
        ("Twice", "Twice(ref a, opt b), defined at"),
    ],
)
def test_help(topic, expected):
    assert expected in output_of(f"define Twice(ref a, opt b) enddefine;\n?{topic}\n")


@pytest.mark.parametrize("text", ["f(a: INTEGER)", "f(a INT)", "f(a: INT", "f() -> INT INT", "f(a: LIST of)"])
def test_a_malformed_signature_is_refused(text):
    with pytest.raises(ValueError):
        parse_signature(text)
