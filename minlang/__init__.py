"""minlang: exact, proved computation with polynomial ideals."""

__all__: list[str] = []
