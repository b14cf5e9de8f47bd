"""Built-ins for minimal generators and syzygies."""

from __future__ import annotations

from minlang.algebra.ideals import Ideal
from minlang.algebra.modules import Module, Vector, minimal, syzygies
from minlang.algebra.rings import RingElement
from minlang.library.modules import free_module, submodule
from minlang.library.ring_arguments import ring_among
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.values.types import Value

builtin = Topic("modules").builtin

_ELEMENTS = "L: LIST of (RINGELEM | RAT) | LIST of MODULEELEM"


@builtin(
    "MinGens(I: IDEAL) -> LIST of RINGELEM",
    "MinGens(M: MODULE) -> LIST of MODULEELEM",
    example="MinGens(ideal(x - y, (x - y)^4, z + y, (z + y)^2));",
    output="[y + z, x + z]",
    words="minimal generators; Singular: minbase; Macaulay2: mingens",
)
def minimal_generators(value: Ideal | Module) -> list[RingElement] | list[Vector]:
    """As few generators as a homogeneous ideal or module can have, by increasing degree. They are taken from
    its reduced Gröbner basis for DegRevLex, whatever the ring's ordering."""
    return minimal.minimal_generators(value) if isinstance(value, Ideal) else minimal.minimal_vectors(value)


@builtin(
    "IdealOfMinGens(I: IDEAL) -> IDEAL",
    example="IdealOfMinGens(ideal(x^2, x, x*y + z^2));",
    output="ideal(x, z^2)",
    words="Macaulay2: trim",
)
def ideal_of_minimal_generators(ideal: Ideal) -> Ideal:
    """The same homogeneous ideal, with MinGens(I) as its generators."""
    return Ideal(ideal.ring, minimal.minimal_generators(ideal))


@builtin(
    "MinSubsetOfGens(I: IDEAL) -> LIST of RINGELEM",
    "MinSubsetOfGens(M: MODULE) -> LIST of MODULEELEM",
    example="MinSubsetOfGens(ideal(x^2 - 1, x - 1, y, x*y));",
    output="[x - 1, y]",
)
def minimal_subset(value: Ideal | Module) -> list[RingElement] | list[Vector]:
    """Some of the generators, in their order, that generate and of which none can be left out. Unless they
    are homogeneous, another such list may be shorter."""
    return minimal.irredundant(value) if isinstance(value, Ideal) else minimal.irredundant_vectors(value)


@builtin(
    f"syz({_ELEMENTS}) -> MODULE",
    f"syz(F: MODULE, {_ELEMENTS}) -> MODULE",
    example="gens(syz([x*y, x*z - x]));",
    output="[[z - 1, -y]]",
    words="syzygy, syzygies, relations; SymPy: syzygy_module",
)
def syzygies_of_list(session: Session, *arguments: Value) -> Module:
    """The module of the vectors s with s[1]*L[1] + s[2]*L[2] + ... = 0. It lies in F, or in a free module
    whose shifts are the degrees in L. L need not be homogeneous, and the generators need not be minimal."""
    *free, given = arguments
    if given and isinstance(given[0], Vector):
        return syzygies_of_generators(*free, submodule(given))
    ring = ring_among(given, free[0].ring if free else session.ring)
    return syzygies_of_generators(*free, Module.of_elements(ring, given))


@builtin(
    "SyzOfGens(X: IDEAL | MODULE) -> MODULE",
    "SyzOfGens(F: MODULE, X: IDEAL | MODULE) -> MODULE",
    example="gens(SyzOfGens(ideal(x, y)));",
    output="[[y, -x]]",
)
def syzygies_of_generators(*arguments: Value) -> Module:
    """The same as syz(gens(X)), or syz(F, gens(X))."""
    *free, value = arguments
    module = Module.of_elements(value.ring, value.generators) if isinstance(value, Ideal) else value
    found = syzygies.of_generators(module)
    if not free:
        return found
    free_module(free[0]).require_alike(found.free)
    return Module(free[0], found.generators)
