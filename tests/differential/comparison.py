"""Compares what the two systems print. FLINT reads it, so neither judges its own answer."""

from collections import Counter
from dataclasses import dataclass, field

from differential import ours
from differential.singular import NoAnswer, requests
from flint import fmpq_mpoly, fmpq_mpoly_ctx

from minlang.errors import MinlangError

NUMERIC = ("dimension", "multiplicity", "is radical", "is primary", "is maximal")


@dataclass
class Tally:
    agreed: Counter = field(default_factory=Counter)  # by question
    failures: list[str] = field(default_factory=list)
    overruled: list[str] = field(default_factory=list)  # another of Singular's methods agrees with minlang
    unanswered: list[str] = field(default_factory=list)  # by Singular


def terms(case, text):
    p = case.field.characteristic
    f = fmpq_mpoly(text, fmpq_mpoly_ctx.get((*case.names, "a")))
    pairs = ((e, int(c.p) * pow(int(c.q), -1, p) % p if p else c) for e, c in f.terms())
    return frozenset((e, c) for e, c in pairs if c)


def multiset(items):
    return frozenset(Counter(items).items())


def meanings(case, lines):
    """Each answer, without regard to the order of terms, polynomials or components."""
    answers = {}
    for question, _, text in (line.partition(":") for line in lines):
        if question in NUMERIC:
            answers[question] = int(text.replace("true", "1").replace("false", "0"))
        else:
            bases = (basis.split(",") for basis in text.split(";") if basis.strip())
            answers[question] = multiset(multiset(filter(None, (terms(case, f) for f in b))) for b in bases)
    return answers


def compare(case, singular, tally):
    label = f"case {case.number} ({case.family} over {case.field})"
    try:
        answers = meanings(case, ours.ask(case, 4 * singular.seconds))
    except (MinlangError, ours.TooSlow) as error:
        tally.failures.append(f"{label}: minlang: {error}")
        return
    for methods in requests(case):
        disputes, silences = [], []
        for call in methods:
            method = call.partition("(")[0]
            try:
                theirs = meanings(case, singular.ask(case, call))
            except NoAnswer as reason:
                silences.append(f"{label}: {method}: {reason}")
                continue
            if differing := [question for question in theirs if theirs[question] != answers.get(question)]:
                disputes.append(f"{label}: {method} differs on {', '.join(differing)}")
            elif theirs or not (disputes or silences):
                tally.agreed.update(list(theirs))
                tally.overruled += disputes
                break
        else:
            tally.failures += disputes
            tally.unanswered += silences
