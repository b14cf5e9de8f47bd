"""Sizes past which minlang refuses at once. docs/limits.md states them for users."""

INDETERMINATES = 10_000
BASIS_EXPONENT = 2**31 - 1
QUOTIENT_DIMENSION = 1_000_000
NESTING = 2_000
SOURCE_SIZE = 64 * 2**20
