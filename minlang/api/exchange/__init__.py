"""Python's, SymPy's and python-flint's values, and text, as minlang's own; and back."""
