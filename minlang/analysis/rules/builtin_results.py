"""What a signature cannot say of a result: its ring. A built-in that is not named here has an unknown one."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from minlang.algebra.ideals.minimal_polynomials import own_indeterminate
from minlang.algebra.rings import QQ, ZZ, PolynomialRing, parse_symbols
from minlang.analysis import known_rings
from minlang.analysis.facts import RING, UNKNOWN, Fact, from_type, in_ring, list_of, record_of
from minlang.analysis.known_rings import KnownRing
from minlang.analysis.rules.mixing import common_ring
from minlang.analysis.walker import Walker
from minlang.library.rings import galois_field
from minlang.runtime.builtins.registry import Builtin
from minlang.syntax import tree

_Rule = Callable[[Fact, Sequence[Fact], tree.Call, Walker], Fact]
RULES: dict[str, _Rule] = {}

_CONSTANT_RINGS = {"QQ": known_rings.from_ring(QQ), "ZZ": known_rings.from_ring(ZZ)}
_LARGEST_FIELD = 2**32


def constant_fact(builtin: Builtin, walker: Walker) -> Fact:
    if builtin.name == "CurrentRing" and not walker.scope.function:
        return walker.ring_in_use.fact or RING
    return from_type(builtin.signatures[0].result)._replace(ring=_CONSTANT_RINGS.get(builtin.name))


def refined(
    builtin: Builtin, result: Fact, node: tree.Call, arguments: Sequence[Fact], walker: Walker
) -> Fact:
    if arguments and builtin.name in RULES:
        with walker.reporting(node):
            return RULES[builtin.name](result, arguments, node, walker)
    return result


def _for(names: str) -> Callable[[_Rule], _Rule]:
    def register(rule: _Rule) -> _Rule:
        RULES.update(dict.fromkeys(names.split(), rule))
        return rule

    return register


def _placed(fact: Fact, ring: KnownRing | None) -> Fact:
    if ring is None:
        return fact
    if fact.item:
        return list_of(_placed(fact.item, ring))
    if fact.fields:
        return record_of(
            {name: _placed(field, ring) for name, field in fact.fields.items()}, fact.has_no_other_fields
        )
    return fact if fact.kinds.isdisjoint(("RINGELEM", "IDEAL", "MAT", "RING")) else in_ring(fact.kinds, ring)


@_for("radical PrimaryDecomposition AssociatedPrimes gens GBasis ReducedGBasis IdealOfGBasis QuotientBasis")
@_for("QuotientBasisSorted intersection colon saturate elim NF IsElem IsContained IsInRadical homog")
@_for("MinimalPrimes EquiIsoDec IsolatedPoints RadicalOfUnmixed IdealOfMinGens SPoly")
@_for("LT LPP LM LF support monomials monic deriv gcd lcm factor SqFreeFactor resultant RingOf")
def _in_ring_of_arguments(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    return _placed(result, common_ring([_member(each) for each in arguments], node, walker))


def _member(fact: Fact) -> Fact:
    """A list that surely has items stands for them."""
    return fact.item if fact.item and fact.is_filled else fact


@_for("one zero indet indets RingElem RingElems IdealOfPoints IdentityMat ZeroMat MakeTerm")
def _in_given_ring(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    return _placed(result, arguments[0].ring)


@_for("ideal")
def _ideal(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    rule = _in_given_ring if arguments[0].is_surely("RING") else _in_ring_of_arguments
    return rule(result, arguments, node, walker)


@_for("MinPoly MinPolyQuot MinPolyQuotDef MinPolyQuotMat MinPolyQuotElim")
def _minimal_polynomial(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    if len(arguments) > 1 and arguments[1].is_surely("IDEAL"):
        common_ring(arguments[:2], node, walker)
        ring = arguments[1].ring
        if len(arguments) == 2 and ring and isinstance(ring.exact, PolynomialRing):
            return _placed(result, known_rings.from_ring(own_indeterminate(ring.exact.base).ring))
    return _placed(result, arguments[2].ring if len(arguments) > 2 else None)


@_for("fields")
def _fields(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    """Code that asks must be trusted to act on the answer."""
    walker.knowledge.asks_for_fields = True
    return result


@_for("BringIn")
def _bring_in(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    ring = arguments[0].ring if len(arguments) == 2 else None
    is_plain = arguments[-1].is_surely("RINGELEM") or arguments[-1].is_surely("IDEAL")
    return Fact(arguments[-1].kinds, ring) if is_plain else result


@_for("PolyAlgebraHom CanonicalHom")
def _homomorphism(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    """A homomorphism's ring is its codomain."""
    return Fact(result.kinds, arguments[1].ring)


@_for("first last")
def _item(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    item = arguments[0].item or UNKNOWN
    return item if len(arguments) == 1 else list_of(item)


@_for("sorted SortedBy reversed tail MakeSet NonZero WithoutNth diff")
def _some_items(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    return list_of(arguments[0].item or UNKNOWN)


@_for("NewZZmod")
def _residues(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    return Fact(RING.kinds, known_rings.residues(arguments[0].constant, walker.quoted(node)))


@_for("GF")
def _galois_field(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    size, *name = (argument.constant for argument in arguments)
    if not isinstance(size, int) or size > _LARGEST_FIELD or None in name:
        return result
    return Fact(RING.kinds, known_rings.from_ring(galois_field(size, *map(str, name))))


@_for("NewQuotientRing")
def _quotient(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    return Fact(RING.kinds, known_rings.quotient(arguments[0].ring, walker.quoted(node)))


@_for("NewFractionField")
def _fractions(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    ring = arguments[0].ring
    return Fact(RING.kinds, ring and known_rings.fractions(ring, walker.quoted(node)))


@_for("NewPolyRing")
def _polynomial_ring(result: Fact, arguments: Sequence[Fact], node: tree.Call, walker: Walker) -> Fact:
    base, names = arguments[0].ring, arguments[1].constant
    if not isinstance(names, str):
        return result
    symbols = parse_symbols(names)
    ring = known_rings.polynomials(base, known_rings.generators_of(symbols), walker.quoted(node))
    if base and base.exact and len(arguments) == 2 and len(symbols) <= known_rings.MOST_INDETERMINATES:
        ring = known_rings.made_exact(ring, base.exact, symbols, "DegRevLex")
    return Fact(RING.kinds, ring)
