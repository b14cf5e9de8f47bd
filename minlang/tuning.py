"""The thresholds that choose between methods. They change the running time, and never an answer.

Read one from this module where it is needed, since the tests move each to both ends of its range
(tests/independence). That is from 0 to no bound, unless its annotation gives other ends.
"""

from __future__ import annotations

from typing import Annotated

FORCED_RIVALS: frozenset[str] = frozenset()
"""Names of rivals that run alone, until they finish or withdraw."""

# Gröbner bases

# From here on, a step at a time may take far longer than the answer is long.
HIGH_BASIS_DEGREE: Annotated[int, 1, None] = 200
SWOLLEN_RUN_BITS = 2000  # past them an affine run yields to the homogenised one
SWOLLEN_BASIS_BITS = 300  # of growth, past which a basis is a poor guide to other orderings
SQUARING_DEGREE: Annotated[int, 1, None] = 64  # so far above the leading terms, a term is reduced by squaring
LONG_CHAIN = 64  # of steps above a binomial, that one leap replaces
KERNEL_PROOF_BITS = 8000  # the kernel multiplies by the schoolbook method; then FLINT wins
LIMB_PRODUCTS_A_CALL = 400_000_000  # keeps each FLINT call short enough for Ctrl-C
PYTHON_ENTRY_WORK = 500  # what an entry of a row costs without the kernel
KEPT_SHAPE_BYTES = 2**16  # of a shape that is kept in the kernel's form
KERNEL_HILBERT_INDETERMINATES = 32  # with more, a monomial ideal is first split in Python

# Operations on ideals

MATRIX_DIMENSION = 12_000  # of P/I, up to which linear algebra beats elimination
BINOMIAL_MATRIX_DIMENSION = 1_000  # the same for a binomial ideal
# Powers of a divisor that are tried before it gets its own saturation.
ABSORBING_STEPS: Annotated[int, 1, 30] = 12
MODULE_FIELD_DEGREE = 8  # up to which ideals over a field are modules: each element is found d times

# Finite quotients

EXACT_PART_DIMENSION = 150  # the same for a component
EXACT_BASIS_BITS = 100  # of the coefficients, for both
EXACT_PART_WORK = 500_000  # after which such a component is left to the primes
THINNING_DIMENSION = 150  # above it, squarefree parts of low degree join the ideal through F4
FIELD_PROOF_DEGREE = 500  # up to which factors modulo small primes may prove a field
FIELD_PROOF_BITS = 200  # with shorter coefficients, factoring over QQ is quicker
TOWER_PROOF_DIMENSION = 24  # from which a tower is proved a field level by level
FIELD_PROOF_TRIALS: Annotated[int, 1, 40] = 12  # factorisations that may leave a doubt
# Of luck that a short recurrence must have had, to be taken as probable.
PROJECTION_BITS: Annotated[int, 0, 200] = 24
GIANT_STEPS_DIMENSION = 200  # from which powers may go by giant steps
GIANT_STEPS_COST = 80  # their matrices cost about this many dense products
LARGE_PART_BITS = 15_000  # of a vector; below that the kernel checks all pairs as quickly
KEPT_PART_ENTRIES = 40_000_000  # roughly, of the matrices that the parts share
KEPT_IMAGE_ENTRIES = 4_000_000  # roughly, of the matrices that are kept for the next question
KEPT_ELEMENTS = 64  # of an algebra, beside its indeterminates
KERNEL_BISECTION_DEGREE: Annotated[int, 1, None] = 8  # from which real roots are isolated in the kernel

# Lifting from primes, and threads

PRIMES_A_BATCH: Annotated[int, 1, 1000] = 16  # for a proof at primes
# Beyond them, halving beats one linear combination. The kernel takes 1024.
COMBINED_PRIMES: Annotated[int, 1, 1024] = 400
KERNEL_EUCLID_BYTES = 32  # of a modulus, from which the kernel rules out a small fraction first
# Bits by which a fraction must be below the modulus to be a candidate.
FRACTION_MARGIN: Annotated[int, 4, 200] = 30
RECONSTRUCTED_RUN: Annotated[int, 1, None] = 4096  # coefficients that are tried with one denominator at once
FLINT_INTEGER_BITS = 3000  # from here on FLINT's integers are quicker than Python's
LEHMER_BITS: Annotated[int, 32, 100_000] = 600  # Lehmer's algorithm runs Euclid's on this many
THREAD_SECONDS = 0.008  # of work, below which handing it over costs more than it saves
SLOW_CALL_SECONDS = 0.02  # after one such call, the rest go to the threads
TURN_SECONDS: Annotated[float, 0.0002, 1.0] = 0.03  # of a rival

# Components

SUBSTITUTION_TERMS = 3000  # as estimated; past them a Gröbner basis is the better way
CASE_TERMS = 30  # what a case distinction costs, for each term of the initial
TOWER_PARAMETERS = 2  # with fewer, a Gröbner basis is better than a tower
# Past it, substitution swells, and FLINT's cannot be interrupted.
SUBSTITUTION_DEGREE: Annotated[int, 1, None] = 64
LOCALISATION_TERMS = 2000  # as estimated, of a substitution near a prime
SHORT_CHAIN_TERMS = 30  # up to which saturating a chain at once has the first turn
FIBRE_POINTS: Annotated[int, 0, 30] = 6  # modulo p; a polynomial of degree d is irreducible at one point in d

# Parameters

BLOCK_EQUATIONS = 60  # up to which square subsystems are sought
UNPOLLED_PAIRS = 1_000_000  # of terms that are multiplied without a look at Ctrl-C
SEPARATE_PAIRS = 20_000  # of terms, past which polynomials are multiplied in k[x, t]
PARAMETER_POINTS: Annotated[int, 0, 20] = 8  # whose fibres are tried
PARAMETER_COORDINATE: Annotated[int, 1, None] = 5_000  # a bound on those points, over QQ
INTERPOLATION_PARAMETERS = 3  # with more, interpolation is a long shot
INTERPOLATION_LEAST_DIMENSION = 4  # of P/I
INTERPOLATION_MOST_DIMENSION = 500
INTERPOLATION_COEFFICIENTS = 10_000_000  # past any of these four, it leaves the field to elimination
INTERPOLATION_CANDIDATES: Annotated[int, 0, 10] = 3
INTERPOLATION_VALUES = 4_000_000
INTERPOLATION_GRIDS: Annotated[int, 0, 10] = 4
POINTS_A_BATCH: Annotated[int, 1, 1000] = 64  # that are evaluated in one product of matrices

# Arithmetic and solving

STEP_WORK: Annotated[int, 1, None] = 40_000_000  # of one step of a long product or power
TERM_WORK: Annotated[int, 0, 1000] = 20  # making a term, beside the arithmetic on its coefficient
LEAST_STEPS: Annotated[int, 1, None] = 8  # fewer are not worth taking
LAYER_TERMS: Annotated[int, 1, None] = 200  # the least that a step of a power should make
PIECE_TERMS: Annotated[int, 1, None] = 100_000  # that come back from a child at once
FLINT_RELATIONS = 6  # up to which FLINT divides by a ring's relations
HALVING_DEGREE: Annotated[int, 4, None] = 4096  # past it, a power in a quotient ring is found by halving
SUBSTITUTION_BITS = 4096  # up to which FLINT substitutes terms without a check of size
SMALL_FIELD_LINES: Annotated[int, 0, 40] = 12  # that are tried before Trager's norms
SEARCHED_POINTS: Annotated[int, 0, 200_000] = 10_000  # up to which a space is searched without a basis
FIELD_EQUATION_SIZE: Annotated[int, 0, 2000] = 64  # up to which x^q - x joins the equations
EXPANDED_TERMS = 10_000  # of a product of values at one point

# Forks. Past these sizes a call of FLINT runs in a child process, which Ctrl-C can end

QUICK_PRODUCT_WORK = 500_000_000
QUICK_QUOTIENT_TERMS = 10_000
QUICK_DENSE_TERMS = 2_000  # of a factorisation, gcd or resultant
QUICK_DENSE_DEGREE = 40
QUICK_DENSE_BITS = 1_000
QUICK_RESULTANT_TERMS = 12
QUICK_INVERSE_DEGREE = 2_000
QUICK_FIELD_SIZE = 2**64  # for finding a modulus
QUICK_RADICANDS = 8  # of a polynomial of Swinnerton-Dyer
QUICK_MATRIX_WORK = 10**6
QUICK_LATTICE_BITS = 2_000
QUICK_GALOIS_FACTOR_SIZE = 2_000
QUICK_CURVE_DEGREE = 8
QUICK_PRIME_BITS = 300
QUICK_UNIVARIATE_WORK = 12_000_000  # of factoring modulo p
QUICK_UNIVARIATE_DEGREE = 255  # of factoring over QQ
QUICK_UNIVARIATE_BITS = 200_000
QUICK_SHAPE_BITS = 4_000_000
QUICK_POINT_CHECK_BITS = 20_000_000
QUICK_COMPLEX_ROOTS_WORK = 100_000
QUICK_REAL_ROOTS_BITS = 50_000
QUICK_ROOT_BOUND_BITS = 1_000_000
QUICK_ANNIHILATOR_BITS = 200_000
QUICK_NORM_WORK = 2_000
QUICK_COEFFICIENT_PAIRS = 200_000_000  # this and the rest are for polynomials in parameters
QUICK_GCD_TERMS = 100_000
QUICK_SMALL_FIELD_GCD_TERMS = 5_000  # there FLINT must evaluate in extension fields
QUICK_GCD_DEGREE = 2_000
QUICK_FACTOR_TERMS = 2_000
QUICK_FACTOR_DEGREE = 60
