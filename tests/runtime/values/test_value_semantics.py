"""Assignment copies, however lazily."""

import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scripts import Run, output_of

from minlang.runtime.values import references
from minlang.runtime.values.printing import show
from minlang.runtime.values.types import Table

CASES = [
    ("A := [[1]]; B := A; B[1][1] := 2; A; B", "[[1]] [[2]]"),
    ("A := [[1]]; B := A[1]; append(ref A[1], 2); A; B", "[[1, 2]] [1]"),
    ("A := [1]; append(ref A, A); A[1] := A; A", "[[1, [1]], [1]]"),
    ("A := NewList(2, [0]); A[1][1] := 1; A", "[[1], [0]]"),
    ("R := record[L := [1]]; S := R; append(ref S.L, 2); R.L; S.L", "[1] [1, 2]"),
    ("A := [1, 2]; foreach a in A do append(ref A, a); A[2] := 0; endforeach; A", "[1, 0, 1, 2]"),
    ("A := [1]; A; A[1] := 2; It", "[1] [1]"),
    ("define F(L) L[1] := 0; append(ref L, 0); return L; enddefine; A := [1]; F(A); A", "[0, 0] [1]"),
    ("define F(ref L, M) L[1] := 0; return M; enddefine; A := [1]; F(ref A, A); A", "[1] [0]"),
    (
        "define F(ref L, ref M) append(ref L, 1); append(ref M, 2); enddefine; A := []; F(ref A, ref A); A",
        "[1, 2]",
    ),
    (
        "define F(ref L) append(ref L, 2); return L; enddefine; A := [1]; [A, F(ref A), A]",
        "[[1], [1, 2], [1, 2]]",
    ),
    ("define F(ref L) L[1] := 5; return [1]; enddefine; A := [1]; A + F(ref A)", "[2]"),
    ("define F() L := [0]; L[1] := L[1] + 1; return L; enddefine; F(); F()", "[1] [1]"),
    (
        "A := [1]; f := func() ImportByValue A; append(ref A, 2); return A; endfunc; f(); f(); A",
        "[1, 2] [1, 2] [1]",
    ),
    (
        "define F(ref a, ref L) M := L; a := 9; return M; enddefine; A := [1]; F(ref A[1], ref A); A",
        "[1] [9]",
    ),
    (
        "A := [2, 1]; B := A; sort(ref A); C := A; reverse(ref A); D := A; remove(ref A, 1); [B, C, D]",
        "[[2, 1], [1, 2], [2, 1]]",
    ),
    ("I := ideal(x); G := gens(I); G[1] := y; G := GBasis(I); G[1] := z; I; GBasis(I)", "ideal(x) [x]"),
]


@pytest.mark.parametrize("wrapper", ["{}", "block {}; endblock;"], ids=["top", "block"])
@pytest.mark.parametrize(("source", "expected"), CASES)
def test_no_change_shows_through_another_name(source, expected, wrapper):
    assert output_of(wrapper.format(source)).replace("\n", " ") == expected


# A place is a variable under some levels of [1].
PLACES = st.tuples(st.sampled_from("ABC"), st.integers(0, 2))
STEPS = st.lists(
    st.tuples(st.sampled_from(["assign", "append", "push", "swap"]), PLACES, PLACES), max_size=12
)
TEMPLATES = {
    "assign": "{} := {};",
    "append": "append(ref {}, {});",
    "push": "Push(ref {}, {});",
    "swap": "swap(ref {}, ref {});",
}


def holder_and_key(model, place):
    holder, key = model, place[0]
    for _ in range(place[1]):
        holder, key = holder[key], 0
    return holder, key


def eagerly(model, action, target, source):
    """The step with deep copies. Raises TypeError where a place does not exist."""
    (holder, key), (other, other_key) = holder_and_key(model, target), holder_and_key(model, source)
    old, value = copy.deepcopy(holder[key]), copy.deepcopy(other[other_key])
    if action == "swap" and target[0] == source[0]:
        raise TypeError
    holder[key] = value if action in ("assign", "swap") else [*old, value]
    if action == "swap":
        other[other_key] = old


@settings(max_examples=150, deadline=None, derandomize=True)
@given(STEPS, st.sampled_from(["{} [A, B, C];", "define F() {} return [A, B, C]; enddefine; F();"]))
def test_lazy_copying_agrees_with_eager_copying(steps, wrapper):
    model = {"A": [[[1]]], "B": [[2], 3], "C": [4]}
    source = "".join(f"{name} := {value};" for name, value in model.items())
    for action, *places in steps:
        try:
            eagerly(model, action, *places)
        except TypeError:
            continue
        source += TEMPLATES[action].format(*(name + "[1]" * depth for name, depth in places))
    push = "define Push(ref L, a) append(ref L, a); enddefine;"
    assert output_of(push + wrapper.format(source)) == str(list(model.values()))


@pytest.mark.parametrize(
    "step",
    [
        "append(ref L, i)",
        "append(ref L, L[1] + len(L) + last(L))",
        "if L <> [] then L[1] := L[1] + Size(L); endif",
        "Push(ref L, L[1])",
        "append(ref R.items, len(R.items)); R.items[1] := i",
        "append(ref L, i); remove(ref L, len(L)); swap(ref L[1], ref L[2])",
    ],
)
def test_a_loop_does_not_copy_its_list_each_round(step, monkeypatch):
    own, copies = references._own, []

    def counting(holder, key):
        before = id(holder[key])
        copies.append(id(own(holder, key)) != before)
        return holder[key]

    monkeypatch.setattr(references, "_own", counting)
    output_of(
        "define Size(L) return len(L); enddefine; define Push(ref L, a) append(ref L, a); enddefine;"
        f"L := [1, 2]; R := record[items := L]; for i := 1 to 50 do {step}; endfor;"
    )
    assert sum(copies) == 1


def test_a_table_prints_its_own_form_until_it_is_changed():
    run = Run()
    environment = run.interpreter.environment
    environment.cells[environment.slot("T")] = table = Table([1, 2], "one, two")
    assert (
        run.output("T; type(T); T[2]; T = [1, 2]; append(ref T, 3); T")
        == "one, two\nLIST\n2\ntrue\n[1, 2, 3]"
    )
    assert show(table) == "one, two"
