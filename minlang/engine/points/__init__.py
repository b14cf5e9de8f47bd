"""The points of a zero-dimensional ideal, from a univariate representation."""
