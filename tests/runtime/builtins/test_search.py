"""Help and guesses find a built-in by what people call it."""

import runpy
from pathlib import Path

import pytest
from analysis.analysing import analysed, fixed
from scripts import error_of, output_of

from minlang.analysis.completion import suggestions
from minlang.analysis.cursor import Cursor


@pytest.mark.parametrize(
    ("topic", "first"),
    [
        *((word, "GBasis") for word in ("groebner", "grobner", "Gröbner", "Gröbner basis", "std", "gb")),
        *((word, "elim") for word in ("eliminate", "elimination", "eliminating")),
        ("primdecGTZ", "PrimaryDecomposition"),
        ("derivative", "deriv"),
        ("factorize", "factor"),
        ("standard monomials", "QuotientBasis"),
    ],
)
def test_help_lists_the_main_function_first(topic, first):
    assert output_of(f"?{topic}\n").splitlines()[1].split()[0] == first


def test_help_on_a_name_that_means_something_else_elsewhere():
    assert output_of("?diff\n").endswith("See also deriv.")


def test_the_tour_solves_a_system_first():
    assert [line for line in output_of("?\n").splitlines() if line.startswith("  ")][1].startswith("  Solve(")


@pytest.mark.parametrize(
    ("name", "ours"), [("std", "GBasis"), ("groebner", "GBasis"), ("primdecGTZ", "PrimaryDecomposition")]
)
def test_another_systems_name_leads_to_ours(name, ours):
    script = f"{name}(ideal(x));"
    assert str(error_of(script)) == f"unknown name {name}; did you mean {ours}?"
    assert fixed(script) == f"{ours}(ideal(x));"
    analysis = analysed(name[:2])
    assert (ours, name) in [(each.name, each.found_by) for each in suggestions(analysis, Cursor(analysis, 2))]


@pytest.mark.parametrize(
    "source", ['tagged(1, "t")', "NmzHilbertBasis(1)", "NewRingTwinFloat(9)", "alias P := 1", "Hom(1, 1)"]
)
def test_what_is_left_out_on_purpose_says_so(source):
    assert "on purpose" in str(error_of(source))


def test_the_phrasebook_is_current():
    docs = Path(__file__).parents[3] / "docs"
    page = (docs / "phrasebook.md").read_text(encoding="utf-8")
    assert "| [GBasis](reference.md#gbasis) | `std`" in page
    is_current = page == runpy.run_path(str(docs / "make_reference.py"))["phrasebook"]()
    assert is_current, "run: python docs/make_reference.py"
