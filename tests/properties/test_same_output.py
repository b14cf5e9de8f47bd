"""The output depends on the script alone: not on the path, the threads, the hash seed or an interrupt."""

import os
import sys
from contextlib import suppress
from functools import partial
from inspect import CO_GENERATOR
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st
from properties.fields import FIELDS, GF4, NUMBER_FIELD, QQ, SMALL_FIELDS, primes_from
from properties.ideals import examples, known_ideals, random_example
from scripts import minlang, output_of

from minlang.engine import kernel
from minlang.engine.modular import primes

QUESTIONS = [
    "ReducedGBasis(I);",
    "MinPoly(f, I);",
    "[IsRadical(I), IsPrimary(I), IsMaximal(I)];",
    "radical(I);",
    "PrimaryDecomposition(I);",
    "AssociatedPrimes(I);",
    "I : ideal(f);",
    "elim(x, I);",
    "NF(f^5, I);",
]
SCRIPT = "\n".join(QUESTIONS)
ON_THE_KERNEL = [field for field in FIELDS if field.characteristic < kernel.PRIME_BOUND]


@pytest.mark.skipif(not kernel.enabled, reason="the kernel is not in use")
@pytest.mark.parametrize("field", ON_THE_KERNEL, ids=repr)
def test_the_kernel_and_the_generic_path_agree(field):
    @examples(3)
    @given(known_ideals(field))
    def check(example):
        with patch.object(kernel, "enabled", False):
            generic = example.start().output(SCRIPT)
        assert example.start().output(SCRIPT) == generic

    check()


@examples(15)
@given(st.sampled_from([QQ, QQ, NUMBER_FIELD]).flatmap(known_ideals))
def test_tiny_primes_change_nothing(example):
    """Many of them are bad, each in its own way."""
    with patch.object(primes, "sequence", lambda: primes_from(2, 1)):
        on_tiny_primes = example.start().output(SCRIPT)
    assert on_tiny_primes == example.start().output(SCRIPT)


@examples(10)
@given(st.sampled_from([QQ, *SMALL_FIELDS, GF4]).flatmap(known_ideals), st.permutations(QUESTIONS))
def test_an_answer_does_not_depend_on_earlier_questions(example, questions):
    shuffled, in_order = example.start(), example.start()
    answers = {question: shuffled.output(question) for question in questions}
    assert answers == {question: in_order.output(question) for question in QUESTIONS}


def calls_into_the_algebra(action, interrupted_call=None):
    """Counts them, and raises KeyboardInterrupt at the chosen one."""
    folder, calls = f"minlang{os.sep}algebra", 0

    def watch(frame, event, _):
        nonlocal calls
        # Python drops an exception that is raised while it closes a generator.
        if event in ("call", "c_return") and folder in frame.f_code.co_filename:
            calls += not frame.f_code.co_flags & CO_GENERATOR
            if calls == interrupted_call:
                raise KeyboardInterrupt

    sys.setprofile(watch)
    try:
        action()
    finally:
        sys.setprofile(None)
    return calls


@examples(12)
@given(st.sampled_from([QQ, *SMALL_FIELDS, GF4, NUMBER_FIELD]).flatmap(known_ideals))
def test_an_interrupt_leaves_nothing_half_made(example):
    whole, broken, random = example.start(), example.start(), Random(example.source)
    for question in QUESTIONS:
        calls = calls_into_the_algebra(partial(whole.output, question))
        for _ in range(3):
            with suppress(KeyboardInterrupt):
                calls_into_the_algebra(partial(broken.output, question), random.randint(1, calls))
        assert broken.output(question) == whole.output(question)


# Its images take long enough for threads to be worth starting.
THREADED = """
Use QQ[x,y,z];
I := ideal(x^5 - 3*y*z^2 + 7*x - 1, y^5 + 11*x^2*z - 5*z + 2, (z^2 - 13*x + y - 4)^2);
MinPoly(3*x - 2*y + 5*z, I);
radical(I);
"""


def test_every_hash_seed_and_thread_count_prints_the_same():
    fields = [QQ, NUMBER_FIELD, GF4, *SMALL_FIELDS]
    scripts = [random_example(Random(seed), field).source + SCRIPT for seed in (1, 2) for field in fields]
    source = "\n".join([*scripts, THREADED])
    expected = output_of(source) + "\n"
    for seed, threads in (("0", 1), ("1", 2), ("12345", 5)):
        finished = minlang("--threads", threads, input=source, env=os.environ | {"PYTHONHASHSEED": seed})
        assert (finished.stderr, finished.stdout) == ("", expected)
