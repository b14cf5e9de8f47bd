"""Applying a ring homomorphism to a value."""

from __future__ import annotations

from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import Homomorphism
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import SCALARS, Value, described, type_name


def image(phi: Homomorphism, value: Value) -> Value:
    """A list or a matrix is mapped entry by entry, an ideal by its generators; a map is composed."""
    if isinstance(value, list):
        return [image(phi, item) for item in value]
    if isinstance(value, Matrix):
        return value.mapped(phi.codomain, phi)
    if isinstance(value, Ideal):
        return Ideal(phi.codomain, map(phi, value.generators))
    if isinstance(value, Homomorphism):
        return phi.after(value)
    if type_name(value) not in SCALARS:
        raise EvaluationError(f"a homomorphism cannot be applied to {described(value)}")
    return phi(value)
