"""Built-ins for free modules, their elements and their submodules."""

from __future__ import annotations

from minlang.algebra.matrices import Matrix
from minlang.algebra.modules import FreeModule, Module, Vector
from minlang.algebra.rings import Ring, RingElement
from minlang.algebra.rings.element import Operand
from minlang.library.ring_arguments import converted, integer_rows
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Value

builtin = Topic("modules").builtin

_FREE = "F := NewFreeModule(CurrentRing, 2);  "
_VECTOR = _FREE + "v := ModuleElem(F, [x, y^2]);  "
_SUBMODULE = _FREE + "M := submodule(F, [[x, y], [y, z]]);  "


def free_module(module: Module) -> FreeModule:
    if not isinstance(module, FreeModule):
        raise EvaluationError(
            "expected a free module, not a submodule; ModuleOf(M) is the one that M lies in"
        )
    return module


@builtin(
    "NewFreeModule(R: RING, rank: INT) -> MODULE",
    "NewFreeModule(R: RING, shifts: MAT) -> MODULE",
    example="F := NewFreeModule(CurrentRing, ColMat([1, 3]));  [wdeg(e) | e in gens(F)];",
    output="[[1], [3]]",
    words="free module; Singular: freemodule",
)
def new_free_module(ring: Ring, size: int | Matrix) -> Module:
    """The free module over R of this rank, or the one whose unit vectors have the rows of `shifts` as their
    degrees. Terms are ordered by degree with the shift, then by the ordering of R, and then the earlier
    component is the greater. Bases need R to be a polynomial ring over a field, or a quotient of one."""
    if isinstance(size, int):
        return FreeModule.of_rank(ring, size)
    return FreeModule(ring, list(map(tuple, integer_rows(size))))


@builtin(
    "ModuleElem(F: MODULE, L: LIST of (RINGELEM | RAT)) -> MODULEELEM",
    example=_VECTOR + "v + z*v;  v[2];",
    output="[x*z + x, y^2*z + y^2]\ny^2",
    words="vector; Macaulay2: vector",
)
def module_element(module: Module, components: list[Operand]) -> Vector:
    """The vector of the free module F with these components. Vectors have `+`, `-`, `=` and products with
    elements of the ring, and v[i] is a component."""
    return free_module(module).vector([converted(module.ring, f) for f in components])


@builtin(
    "CanonicalBasis(F: MODULE) -> LIST of MODULEELEM",
    example=_FREE + "CanonicalBasis(F);",
    output="[[1, 0], [0, 1]]",
)
def canonical_basis(module: Module) -> list[Vector]:
    """The unit vectors of a free module."""
    return list(free_module(module).generators)


@builtin(
    "submodule(L: LIST of MODULEELEM) -> MODULE",
    "submodule(F: MODULE, L: LIST of (MODULEELEM | LIST of (RINGELEM | RAT))) -> MODULE",
    example=_VECTOR + "x*v IsIn submodule([v]);",
    output="true",
    words="Singular: module; Macaulay2: image",
)
def submodule(*arguments: Value) -> Module:
    """The submodule that these vectors generate. With a free module F, they may be lists of components.
    Modules have `+` and `=`."""
    given = arguments[-1]
    if len(arguments) == 1 and not given:
        raise EvaluationError("an empty list does not tell its free module; write submodule(F, [])")
    free = free_module(arguments[0]) if len(arguments) == 2 else given[0].free
    return Module(free, (module_element(free, v) if isinstance(v, list) else v for v in given))


@builtin(
    "SubmoduleRows(F: MODULE, M: MAT) -> MODULE",
    example=_FREE + "gens(SubmoduleRows(F, mat([[x, y], [1, z]])));",
    output="[[x, y], [1, z]]",
)
def submodule_of_rows(module: Module, matrix: Matrix) -> Module:
    """The submodule of the free module F that the rows of a matrix generate."""
    return submodule(module, list(map(list, matrix.rows)))


@builtin(
    "SubmoduleCols(F: MODULE, M: MAT) -> MODULE",
    example=_FREE + "gens(SubmoduleCols(F, mat([[x, y], [1, z]])));",
    output="[[x, 1], [y, z]]",
)
def submodule_of_columns(module: Module, matrix: Matrix) -> Module:
    """The submodule of the free module F that the columns of a matrix generate."""
    return submodule_of_rows(module, matrix.transposed())


@builtin("ModuleOf(X: MODULEELEM | MODULE) -> MODULE", example=_VECTOR + "ModuleOf(v) = F;", output="true")
def module_of(value: Vector | Module) -> Module:
    """The free module that a vector or a submodule lies in."""
    return value.free


@builtin(
    "RingOf(X: MODULEELEM | MODULE) -> RING",
    example=_FREE + "RingOf(F);",
    output="QQ[x,y,z]",
    words="Macaulay2: ring",
)
def ring_of(value: Vector | Module) -> Ring:
    """The ring of a module, or of the components of a vector."""
    return value.ring


@builtin("compts(v: MODULEELEM) -> LIST of RINGELEM", example=_VECTOR + "compts(v);", output="[x, y^2]")
def components(v: Vector) -> list[RingElement]:
    """The components of a vector."""
    return list(v.components)


@builtin("NumCompts(X: MODULEELEM | MODULE) -> INT", example=_VECTOR + "NumCompts(v);", output="2")
def count_components(value: Vector | Module) -> int:
    """The number of components of a vector, or of the vectors of a module."""
    return value.free.rank


@builtin("gens(M: MODULE) -> LIST of MODULEELEM", example=_SUBMODULE + "gens(M);", output="[[x, y], [y, z]]")
def gens(module: Module) -> list[Vector]:
    """The generators that M was made from."""
    return list(module.generators)


@builtin("NumGens(M: MODULE) -> INT", example=_SUBMODULE + "NumGens(M);", output="2")
def count_generators(module: Module) -> int:
    """The length of gens(M)."""
    return len(module.generators)


@builtin(
    "GensAsRows(M: MODULE) -> MAT",
    example=_VECTOR + "GetRows(GensAsRows(submodule([v])));",
    output="[[x, y^2]]",
)
def generators_as_rows(module: Module) -> Matrix:
    """The matrix whose rows are the generators of M."""
    return module.matrix()


@builtin(
    "GensAsCols(M: MODULE) -> MAT",
    example=_VECTOR + "GetRows(GensAsCols(submodule([v])));",
    output="[[x], [y^2]]",
)
def generators_as_columns(module: Module) -> Matrix:
    """The matrix whose columns are the generators of M."""
    return module.matrix().transposed()


@builtin(
    "GBasis(M: MODULE) -> LIST of MODULEELEM",
    example=_SUBMODULE + "GBasis(M);",
    output="[[y, z], [x, y], [0, y^2 - x*z]]",
)
def groebner_basis(module: Module) -> list[Vector]:
    """The reduced Gröbner basis of M, for the ordering that NewFreeModule describes."""
    return module.groebner_basis()


@builtin(
    "ReducedGBasis(M: MODULE) -> LIST of MODULEELEM",
    example=_SUBMODULE + "len(ReducedGBasis(M));",
    output="3",
)
def reduced_groebner_basis(module: Module) -> list[Vector]:
    """The same as GBasis(M)."""
    return module.groebner_basis()


@builtin(
    "LT(v: MODULEELEM) -> MODULEELEM",
    "LT(M: MODULE) -> MODULE",
    example=_VECTOR + "LT(v);",
    output="[0, y^2]",
    words="leading term, initial ideal; Singular: leadmonom; Macaulay2: leadMonomial",
)
def leading_term(value: Vector | Module) -> Vector | Module:
    """The greatest term of a vector, without its coefficient, or the module of those of the elements of M."""
    return value.leading_term() if isinstance(value, Vector) else value.leading_module()


@builtin(
    "NF(v: MODULEELEM, M: MODULE) -> MODULEELEM",
    example=_SUBMODULE + "NF(ModuleElem(F, [x + 1, 0]), M);",
    output="[1, -y]",
)
def normal_form(v: Vector, module: Module) -> Vector:
    """The remainder of v by a Gröbner basis of M."""
    return module.normal_form(v)


@builtin(
    "IsElem(v: MODULEELEM, M: MODULE) -> BOOL",
    example=_SUBMODULE + "IsElem(ModuleElem(F, [0, y^2 - x*z]), M);",
    output="true",
)
def is_element(v: Vector, module: Module) -> bool:
    """Whether v lies in M. It is the same as `v IsIn M`."""
    return v in module


@builtin(
    "IsContained(M: MODULE, N: MODULE) -> BOOL", example=_SUBMODULE + "IsContained(M, F);", output="true"
)
def is_contained(module: Module, other: Module) -> bool:
    """Whether M is a subset of N."""
    return module.is_contained_in(other)


@builtin(
    "IsHomog(X: MODULEELEM | LIST of MODULEELEM | MODULE) -> BOOL",
    example=_VECTOR + "IsHomog(v);",
    output="false",
    words="Macaulay2: isHomogeneous",
)
def is_homogeneous(value: Vector | list[Vector] | Module) -> bool:
    """Whether all the terms of a vector have one degree, with their shifts. A module is homogeneous if it has
    homogeneous generators."""
    return all(each.is_homogeneous() for each in (value if isinstance(value, list) else [value]))


@builtin("IsZero(X: MODULEELEM | MODULE) -> BOOL", example=_VECTOR + "IsZero(v - v);", output="true")
def is_zero(value: Vector | Module) -> bool:
    """Whether a vector or a module is zero."""
    return value.is_zero() if isinstance(value, Module) else not value
