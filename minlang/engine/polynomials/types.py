"""The types of FLINT's values. Only the type checker needs them, so they are stated in types.pyi."""


class Poly:
    __slots__ = ()


Context = Scalar = Univariate = object
