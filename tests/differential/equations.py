"""Compares minlang.solve with SymPy on random systems: python tests/differential/equations.py [--count N].

Floating-point substitution at 60 digits is the judge. Each of minlang's solutions must pass it. SymPy's
candidates, and a point that was planted in the system, must be among them if they pass it.
"""

import argparse
import operator
import signal
from collections import Counter
from contextlib import contextmanager
from random import Random

import mpmath
import sympy
from sympy import CRootOf, I, Rational, cbrt, sqrt

import minlang

DIGITS = 60
FEATURES = [
    "decimals",
    "constants",
    "denominators",
    "roots",
    "inequalities",
    "assumptions",
    "real",
    "parameter",
]
ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
A = sympy.Symbol("a")


class System:
    def __init__(self, number):
        self.random = random = Random(number)
        self.features = {FEATURES[number % len(FEATURES)], random.choice(FEATURES)}
        self.real = "real" in self.features
        assumptions = ["real", "positive", "nonzero", "integer", "nonnegative", "complex"]
        self.assumed = [
            random.choice(assumptions) if "assumptions" in self.features else "complex" for _ in "xyz"
        ]
        self.unknowns = sympy.symbols("x y z")[: random.choice([1, 2, 2, 2, 3])]
        self.value = Rational(random.randint(-40, 40), 7)
        self.planted = {x: Rational(random.randint(-2, 4), random.choice([1, 1, 2])) for x in self.unknowns}
        self.equations = [self._equation(k) for k in range(len(self.unknowns))]
        self.conditions = [self._condition() for _ in range(2 * ("inequalities" in self.features))]

    def _coefficient(self):
        n, choose = self.random.choice([-3, -2, -1, 1, 2, 3]), self.random.choice
        special = [n, n]
        if "decimals" in self.features:
            special.append(Rational(self.random.randint(1, 99), choose([10, 100])))
        if "parameter" in self.features:
            special.append(n * A)
        return choose(special)

    def _polynomial(self, degree, terms):
        powers = (self.random.choices(self.unknowns, k=self.random.randint(1, degree)) for _ in range(terms))
        return sum(self._coefficient() * sympy.Mul(*factors) for factors in powers) + self.random.randint(
            -3, 3
        )

    def _equation(self, k):
        choose = self.random.choice
        f = self._polynomial(3 - k if len(self.unknowns) == 1 else 2 if k < 2 else 1, 3) + self.unknowns[k]
        if "constants" in self.features and k == 0:
            numbers = [sqrt(2), -sqrt(3), cbrt(3), I, sqrt(1 + sqrt(2)), CRootOf(A**3 - 3 * A + 1, 1)]
            f += choose(numbers) * choose(self.unknowns)
        if "denominators" in self.features:
            f += self._polynomial(1, 1) / (self._polynomial(1, 1) or 1)
        if "roots" in self.features and k == 0:
            f += choose([-2, -1, 1]) * choose([sqrt, sqrt, cbrt])(self._polynomial(1, 2))
        at_planted = f.subs(self.planted)
        return f - at_planted if at_planted.is_Rational and self.random.random() < 0.7 else f

    def _condition(self):
        """Half of them are ties at the planted point."""
        f = self._polynomial(2, 2).subs(A, 1)
        return f - f.subs(self.planted) * self.random.randint(0, 1), self.random.choice([*ORDERS, "!="])

    def ours(self):
        own = {
            x: sympy.Symbol(x.name, **{fact: True})
            for x, fact in zip(self.unknowns, self.assumed, strict=False)
        }
        given = [_with_floats(f.xreplace(own)) for f in self.equations]
        given += [sympy.Rel(f.xreplace(own), 0, order, evaluate=False) for f, order in self.conditions]
        found = minlang.solve(given, list(own.values()), real=self.real)
        if not sympy.S(found.condition).subs(A, self.value):
            return None
        kept = (s for s in found if sympy.S(s.condition).subs(A, self.value))
        return [[_number(sympy.S(v).subs(A, self.value)) for v in s.values()] for s in kept]

    def theirs(self):
        equations = [f.subs(A, self.value) for f in self.equations]
        found = sympy.solve(equations, self.unknowns, dict=True, check=False, simplify=False)
        return [[_number(s[x]) for x in self.unknowns] for s in found]

    def is_solved_by(self, point):
        values = dict(zip(self.unknowns, point, strict=True)) | {A: _number(self.value)}
        try:
            return (
                not any(_evaluated(f, values) for f in self.equations)
                and all(_holds(_evaluated(f, values), order) for f, order in self.conditions)
                and all(map(_is, self.assumed, point))
                and not (self.real and any(z.imag for z in point))
            )
        except ZeroDivisionError:
            return False


def _with_floats(f):
    decimals = (r for r in f.atoms(Rational) if r.q > 2 and 100 % r.q == 0)
    return f.xreplace({r: sympy.Float(r) for r in decimals})


def _chopped(z):
    return mpmath.mpc(*(x if abs(x) > 1e-35 else 0 for x in (z.real, z.imag)))


def _number(value):
    return _chopped(mpmath.mpc(*sympy.N(value, DIGITS).as_real_imag()))


def _evaluated(f, values):
    if f.is_Symbol:
        return values[f]
    if f.is_number:
        return _number(f)
    parts = [_evaluated(part, values) for part in f.args]
    return _chopped(
        sum(parts) if f.is_Add else mpmath.fprod(parts) if f.is_Mul else parts[0] ** parts[1].real
    )


def _holds(z, order):
    return bool(z) if order == "!=" else not z.imag and ORDERS[order](z.real, 0)


def _is(fact, z):
    x = z.real
    facts = {
        "positive": x > 0,
        "nonnegative": x >= 0,
        "nonzero": x != 0,
        "integer": abs(x - mpmath.nint(x)) < 1e-35,
    }
    return fact == "complex" or (not z.imag and facts.get(fact, True))


def _among(point, points):
    return any(all(abs(a - b) < 1e-25 for a, b in zip(point, other, strict=True)) for other in points)


class _TimeIsUp(BaseException):
    pass


@contextmanager
def _limited(seconds):
    def stop(number, frame):
        raise _TimeIsUp

    usual = signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, seconds or 0)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, usual)


@mpmath.workdps(DIGITS)
def compare(number, seconds=None):
    """The outcome. It starts with FAILED if minlang is wrong."""
    system = System(number)
    try:
        ours = system.ours()
    except minlang.AlgebraError as error:
        return "infinitely many" if "infinitely many" in str(error) else f"FAILED: {error}"
    if ours is None:
        return "the parameter's value is excluded"
    if not all(map(system.is_solved_by, ours)):
        return "FAILED: invented a solution"
    if "parameter" not in system.features and any(_among(p, ours[:k]) for k, p in enumerate(ours)):
        return "FAILED: gave a solution twice"
    planted = list(map(_number, system.planted.values()))
    if system.is_solved_by(planted) and not _among(planted, ours):
        return "FAILED: missed the planted solution"
    try:
        with _limited(seconds):
            theirs = list(filter(system.is_solved_by, system.theirs()))
    except (_TimeIsUp, Exception):
        return "checked by substitution; SymPy fails or runs out of time"
    if not all(_among(point, ours) for point in theirs):
        return "FAILED: missed a solution"
    return (
        "agree"
        if all(_among(point, theirs) for point in ours)
        else "checked by substitution; SymPy misses some"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=2, help="SymPy's processor time for a system")
    options, tally = parser.parse_args(), Counter()
    for number in range(options.first, options.first + options.count):
        tally[outcome := compare(number, options.seconds)] += 1
        if outcome.startswith(("FAILED", "infinitely")):
            print(number, outcome, System(number).equations, flush=True)
    for outcome, count in tally.most_common():
        print(f"{count:5}  {outcome}")
    return int(any(outcome.startswith("FAILED") for outcome in tally))


if __name__ == "__main__":
    raise SystemExit(main())
