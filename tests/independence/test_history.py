"""No answer depends on history: earlier questions, an interrupt, a saved file, or how an ideal was found."""

import os
import re
import signal
import sys
from contextlib import suppress
from functools import cache
from inspect import CO_GENERATOR
from itertools import product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import pytest
from differential import components, graded, parameters
from differential.ours import TooSlow, time_limit
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test
from independence import settings
from properties import fields
from properties.ideals import examples, random_example
from scripts import Run

SECONDS = 2  # past them a question counts as interrupted

# Of an ideal J of P. Each but HasGBasis is here or in DERIVED, unless it reads the generators alone.
QUESTIONS = """
    J; ReducedGBasis(J); LT(J); NF((x + y + 1)^4, J); IsElem(x*y^2, J); IsOne(J); IsZero(J); IsHomog(J);
    dim(J); IsZeroDim(J); multiplicity(J); IsRadical(J); IsPrime(J); IsPrimary(J); IsMaximal(J);
    radical(J); PrimaryDecomposition(J); MinimalPrimes(J); AssociatedPrimes(J); EquiIsoDec(J);
    IsolatedPoints(J); IsInRadical(x*y, J); MinPowerInIdeal(x, J); J = radical(J); IsField(P/J);
    IsIntegralDomain(P/J); MinPoly(x + y, J); MinPoly(y, J); MinPoly(x*y, J, x, 2); QuotientBasis(J);
    MultiplicationMat(x, J); FrobeniusSpace(J); Solve(J); RUR(J); RationalSolve(J); ApproxSolve(J);
    elim(x, J); elim(y, J); J : ideal(x); J : ideal(x - 1, y); saturate(J, ideal(x*y)); J : radical(J);
    intersection(J, ideal(x - y)); TgCone(J); homog(J, last(indets(P))); GenRepr(x*last(gens(J)), J);
    HilbertSeries(P/J); AffHilbertSeries(P/J); MinGens(J); MinSubsetOfGens(J); gens(SyzOfGens(J));
    [gens(M) | M in res(J)]; BettiNumbers(J); depth(P/J); GenericCondition(J); DenSigma(J);
"""
DERIVED = """
    radical(J); first(PrimaryDecomposition(J)); last(PrimaryDecomposition(J)); last(MinimalPrimes(J));
    last(AssociatedPrimes(J)); first(EquiIsoDec(J)); IsolatedPoints(J); J : ideal(x); saturate(J, ideal(y));
    elim(x, J); intersection(J, ideal(x - 1, y)); J + ideal(x - y); IdealOfGBasis(J); IdealOfMinGens(J);
    DefiningIdeal(P/J); first(res(J)); LT(J);
"""
QUESTIONS, DERIVED = ([part.strip() for part in text.split(";")][:-1] for text in (QUESTIONS, DERIVED))
# These share most of what they prove, so they are drawn more often.
STRUCTURE = [q for q in QUESTIONS if any(word in q for word in ("Prim", "adical", "Maximal", "Iso"))]


def points(random):
    field = random.choice([fields.QQ, fields.QQ, *fields.SMALL_FIELDS, fields.GF4, fields.NUMBER_FIELD])
    while len((example := random_example(random, field)).names) == 1:
        pass
    return example.source


def curves(random):
    return components.case(random.randrange(10**6)).source


def with_parameters(random):
    while len((case := parameters.case(random.randrange(10**6))).indeterminates) == 1:
        pass
    ring = f"{case.field}({','.join(case.parameters)})[{','.join(case.indeterminates)}], {case.ordering}"
    return f"Use P ::= {ring}; I := ideal(P, [{', '.join(case.generators)}]);"


def homogeneous(random):
    while not (case := graded.case(random.randrange(10**6))).is_ideal:
        pass
    return graded.script(case).partition("H :=")[0] + "I := M;"


def in_a_quotient(random):
    source = random.choice([points, curves])(random)
    return f"""{source} G := gens(I); S := RingOf(I)/ideal(last(G)*x); phi := CanonicalHom(RingOf(I), S);
        Use S; I := ideal(S, [phi(g) | g in G]);"""


def reply(run, expression):
    """An error is an answer too, by its first words: it may call a ring by a variable's name."""
    text = run.output(f'try println {expression}; uponerror E do println "error ", GetErrMesg(E); endtry;')
    return re.findall(r"(?<!\S)[a-z]{2,}(?!\S)", text)[:5] if text.startswith("error") else text


def interrupt(action, call):
    """Ctrl-C arrives at that call within the algebra or the engine."""
    folders, calls = tuple(f"minlang{os.sep}{name}" for name in ("algebra", "engine")), 0

    def watch(frame, event, _):
        nonlocal calls
        code = frame.f_code
        # Python drops an exception that is raised while it closes a generator.
        if event in ("call", "c_return") and not code.co_flags & CO_GENERATOR:
            calls += any(folder in code.co_filename for folder in folders)
            if calls == call:
                sys.setprofile(None)
                signal.raise_signal(signal.SIGINT)

    sys.setprofile(watch)
    try:
        with suppress(KeyboardInterrupt):
            action()
    finally:
        sys.setprofile(None)


def started(source):
    run = Run()
    run.output(f"{source} P := RingOf(I); Held := [I];")
    return run


@cache
def fresh_reply(source, steps, question):
    """In a new session, of an ideal that has those generators and nothing else."""
    run = started(source)
    for step in ("I", *steps):
        run.output(f"J := ideal(P, gens({step}));")
    return reply(run, question)


class Session(RuleBasedStateMachine):
    """`Held` is a list of ideals, and `self.steps` says how each came from the first."""

    def __init__(self, family, compared):
        super().__init__()
        self.family, self.compared = family, compared

    @initialize(seed=st.integers(0, 2**32))
    def start(self, seed):
        # Hypothesis starts from the simplest draws; a seed gives rich ones even in a short run.
        self.random = Random(seed)
        self.source = self.family(self.random)
        self.run, self.steps, self.story = started(self.source), [()], [self.source]
        self.setting = self.random.choice(["", "", "rival=0", "rival=1", "rival=2"])

    def choose(self):
        k = self.random.choice([0, self.random.randrange(len(self.steps))])
        self.tell(f"J := Held[{k + 1}];")
        return self.steps[k], self.random.choice(self.random.choice([QUESTIONS, STRUCTURE]))

    def tell(self, source):
        self.story.append(source)
        with settings.applied(self.setting), time_limit(SECONDS):
            return self.run.output(source)

    def compare(self, steps, question):
        self.story.append(f"{question};")
        with suppress(TooSlow):
            with time_limit(SECONDS):
                expected = fresh_reply(self.source, steps, question)
            with settings.applied(self.setting), time_limit(SECONDS):
                assert reply(self.run, question) == expected, "\n".join([*self.story, self.setting])
            self.compared.append(question)

    @rule(count=st.integers(1, 4))
    def ask(self, count):
        for _ in range(count):
            self.compare(*self.choose())

    @rule(again=st.booleans())
    def interrupt_a_question(self, again):
        (steps, question), call = self.choose(), int(2 ** self.random.uniform(2, 13))
        self.story.append(f"-- Ctrl-C at call {call} of {question}")
        with settings.applied(self.setting), time_limit(SECONDS):
            interrupt(lambda: reply(self.run, question), call)
        if again:
            self.compare(steps, question)

    @rule()
    def derive(self):
        (steps, _), step = self.choose(), self.random.choice(DERIVED)
        with suppress(TooSlow):
            if not self.tell(f"try J := {step}; uponerror E do println 0; endtry;"):
                self.tell("append(ref Held, J);")
                self.steps.append((*steps, step))

    @rule()
    def save_and_load(self):
        with TemporaryDirectory() as folder, suppress(TooSlow):
            file = Path(folder, "held.json").as_posix()
            self.tell(f'Save("{file}", Held);')
            self.run = Run()
            self.story.append("-- a new session")
            self.run.output(f'Held := Load("{file}"); P := RingOf(Held[1]); Use P;')


@pytest.mark.parametrize("family", [points, curves, with_parameters, homogeneous, in_a_quotient])
def test_an_answer_is_a_fresh_ideals(family):
    compared = []
    run_state_machine_as_test(
        lambda: Session(family, compared), settings=hypothesis_settings(examples(6), stateful_step_count=20)
    )
    assert len(compared) > 20


# A prime by few generators and by many, a reducible curve, an embedded point, a double line, a fat point.
SHAPES = [
    "y - x^2, z - x^3",
    "x*z - y^2, y - x^2, z - x*y",
    "x*z - y^2, x^2*y - y*z",
    "(x - y)^2, (x - y)*(z - 1), (x - y)*y",
    "(x - y)^2, z - x*y",
    "(x^2 - 2)^2, y - x, z^2 - z",
]


@pytest.mark.parametrize("generators", SHAPES)
@pytest.mark.parametrize("field", ["QQ", "ZZ/(2)"])
def test_each_question_on_structure_after_each_other(field, generators):
    """The state machine meets such a pair only now and then."""
    source = f"Use {field}[x,y,z]; I := ideal({generators});"
    run = started(source)
    for first, second in product(["dim(J)", *STRUCTURE], STRUCTURE):
        run.output("J := ideal(gens(I));")
        reply(run, first)
        assert reply(run, second) == fresh_reply(source, (), second), f"{second} after {first}"
