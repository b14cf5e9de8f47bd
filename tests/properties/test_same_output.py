"""The output depends on the script alone: not on the path, the primes, the threads or the hash seed."""

import os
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
