"""The thresholds that choose between methods. They change the running time, and never an answer.

Read one from this module where it is needed, since the tests move each to both ends of its range
(tests/independence). That is from 0 to no bound, unless its annotation gives other ends.

Square brackets name the input on which a threshold was measured; "flat on" says that moving it had no effect
there. A comment on a line of its own serves the entries below it that have none. Names such as Butcher or
Chou.337_1 are systems of The SymbolicData Project, DGP marks those of Decker, Greuel and Pfister, and
QQ-split6, charp-deg500, twomaxhard and the like are the paper's. Random polynomials are dense.
"""

from __future__ import annotations

from typing import Annotated

FORCED_RIVALS: frozenset[str] = frozenset()
"""Names of rivals that run alone, until they finish or withdraw."""

# Gröbner bases

# From this degree, a basis is also sought by methods that skip degrees [a line, a circle and x^32003 - x].
HIGH_BASIS_DEGREE: Annotated[int, 1, None] = 200
SWOLLEN_RUN_BITS = 2000  # with longer coefficients, an affine run yields to the homogenised one [Hairer_2]
SWOLLEN_BASIS_BITS = 300  # a basis that grew by more is a poor start for other orderings [Ellipsoid_4]
# A term so far above the leading terms is reduced by squaring [sixth symbolic power of a monomial curve].
SQUARING_DEGREE: Annotated[int, 1, None] = 64
LONG_CHAIN = 64  # more reductions by a binomial are made in one leap [x^100000 modulo x^3 - y, y^40000 - 2]
KERNEL_PROOF_BITS = 8000  # past so many bits, FLINT checks a basis, not the kernel [Singular.schwarz_8]
LIMB_PRODUCTS_A_CALL = 400_000_000  # a larger product of matrices is cut up, for Ctrl-C [flat on Katsura 8]
KERNEL_HILBERT_INDETERMINATES = 32  # with more, Python first splits a monomial ideal [1000 coprime x_i*x_j]

# Operations on ideals

MATRIX_DIMENSION = 12_000  # up to this dimension of P/I, linear algebra replaces elimination [Pfister_3]
BINOMIAL_MATRIX_DIMENSION = 1_000  # the same for a binomial ideal [DGP.permanents]
# So many powers of a divisor are tried before it gets its own saturation [cube of points over QQ(sqrt 5)].
ABSORBING_STEPS: Annotated[int, 1, 30] = 12
MODULE_FIELD_DEGREE = 8  # up to this degree of K/k, an ideal is a k[x]-module [two curves over QQ(sqrt 2)]

# Finite quotients

EXACT_PART_DIMENSION = 150  # up to this dimension, a component is first sought without primes [DGP.roczen]
EXACT_BASIS_BITS = 100  # provided that the basis has no longer coefficients [Amrhein]
EXACT_PART_WORK = 500_000  # after so much work, that component is left to the primes [twomaxhard]
THINNING_DIMENSION = 150  # above it, F4 divides out nilpotents of low degree [QQ-PrimaryNotMax, QQ-rand]
FIELD_PROOF_DEGREE = 500  # up to it, factors modulo small primes may prove a field [3 random quintics]
FIELD_PROOF_BITS = 200  # with shorter coefficients, factoring over QQ does [Pfister_3, Verschelde.chemkin]
TOWER_PROOF_DIMENSION = 24  # from this dimension, a tower is proved a field level by level [QQ-split6]
FIELD_PROOF_TRIALS: Annotated[int, 1, 40] = 12  # such a proof gives up after so many primes [QQ-split6]
# A short recurrence is believed once the odds against an accident have so many bits [flat on 23largeCI].
PROJECTION_BITS: Annotated[int, 0, 200] = 24
GIANT_STEPS_DIMENSION = 200  # from this dimension, powers of an element may go by giant steps [charp-deg500]
GIANT_STEPS_COST = 80  # they must save so many products of a dense matrix and a vector [charp-deg500]
LARGE_PART_BITS = 15_000  # past this dimension times bits, a large component is proved within P/I [Katsura 8]
KEPT_PART_ENTRIES = 40_000_000  # components share matrices modulo p, up to this size [charp-split6]
KEPT_IMAGE_ENTRIES = 4_000_000  # such matrices stay for the next question, up to this size [Katsura 8]
KEPT_ELEMENTS = 64  # an algebra remembers so many elements beside its indeterminates [flat on Katsura 6]
KERNEL_BISECTION_DEGREE: Annotated[int, 1, None] = 8  # from it, the kernel isolates real roots [Katsura 8]

# Lifting from primes, and threads

PRIMES_A_BATCH: Annotated[int, 1, 1000] = 16  # a proof takes so many primes at once [flat on Rose]
# Chinese remaindering splits more primes into halves; the kernel takes at most 1024 [ZeroDim.example_28].
COMBINED_PRIMES: Annotated[int, 1, 1024] = 400
KERNEL_EUCLID_BYTES = 32  # from a modulus so long, the kernel first rules out a small fraction [QQ-CI1]
# A fraction is a candidate if it is so many bits shorter than the modulus [Milnor4, ZeroDim.example_28].
FRACTION_MARGIN: Annotated[int, 4, 200] = 30
# At most so many coefficients are tried with one denominator at once [intersection of two space curves].
RECONSTRUCTED_RUN: Annotated[int, 1, None] = 4096
FLINT_INTEGER_BITS = 3000  # longer integers are FLINT's, not Python's [reconstructing (3/5)^30000]
LEHMER_BITS: Annotated[int, 32, 100_000] = 600  # Euclid's algorithm runs on so many leading bits [the same]
THREAD_SECONDS = 0.008  # a batch of primes that takes longer goes to the threads [Katsura 7]
SLOW_CALL_SECONDS = 0.02  # once one component takes longer, the rest go to the threads [Butcher]
TURN_SECONDS: Annotated[float, 0.0002, 1.0] = 0.03  # a rival runs so long before the next does [Chou.106_2]

# Components

SUBSTITUTION_TERMS = 3000  # a substitution that may make more terms is left to a Gröbner basis [DGP.dejong]
CASE_TERMS = 30  # a case distinction counts as so many terms for each of the initial's [Krider, Hairer_2_1]
TOWER_PARAMETERS = 2  # with fewer free indeterminates, a basis replaces a tower [Simson_3, Symmetric_5]
SUBSTITUTION_DEGREE: Annotated[int, 1, None] = 64  # no higher power is substituted for [Gerdt-90]
LOCALISATION_TERMS = 2000  # near a prime, a substitution may make so many terms [Chou.420_2]
SHORT_CHAIN_TERMS = 30  # up to so many terms, a chain is first saturated all at once [SignalTheory.f633]
FIBRE_POINTS: Annotated[int, 0, 30] = 6  # so many fibres are tried to prove an ideal prime [flat on Simson_3]

# Parameters

BLOCK_EQUATIONS = 60  # among up to so many equations, square subsystems are solved first [Chou.337_1]
UNPOLLED_PAIRS = 1_000_000  # so many pairs of terms are multiplied without a look at Ctrl-C [Biarc]
SEPARATE_PAIRS = 20_000  # more pairs of terms are multiplied in k[x, t] [f*(f + 1), f = (x + a)^400]
PARAMETER_POINTS: Annotated[int, 0, 20] = 8  # so many values of the parameters are tried for a fibre [Krider]
PARAMETER_COORDINATE: Annotated[int, 1, None] = 5_000  # over QQ, those values lie below this [Ellipsoid_4]
# Interpolation of a minimal polynomial competes with elimination if P/I has a dimension in this range. With
# more parameters it gets little time. It gives up past so many coefficients in the matrix, wrong candidates,
# values on a grid, or failed grids [Katsura 4 perturbed by a parameter].
INTERPOLATION_LEAST_DIMENSION = 4
INTERPOLATION_MOST_DIMENSION = 500
INTERPOLATION_PARAMETERS = 3
INTERPOLATION_COEFFICIENTS = 10_000_000
INTERPOLATION_CANDIDATES: Annotated[int, 0, 10] = 3
INTERPOLATION_VALUES = 4_000_000
INTERPOLATION_GRIDS: Annotated[int, 0, 10] = 4
POINTS_A_BATCH: Annotated[int, 1, 1000] = 64  # it evaluates at so many points at once [flat on the same]

# Arithmetic and solving

# A long product or power goes in steps of this work, so that Ctrl-C is seen. Making a term counts as
# TERM_WORK, and fewer than LEAST_STEPS are not worth taking [(x + y + z + 1)^22 * (u + v + w + 1)^22].
STEP_WORK: Annotated[int, 1, None] = 40_000_000
TERM_WORK: Annotated[int, 0, 1000] = 20
LEAST_STEPS: Annotated[int, 1, None] = 8
LAYER_TERMS: Annotated[int, 1, None] = 200  # a step of a power must make so many terms [(x^2 + x + 1)^30000]
# A child process returns a polynomial so many terms at a time [(x + y + z + 1)^13 * (u + v + w + 1)^13].
PIECE_TERMS: Annotated[int, 1, None] = 100_000
FLINT_RELATIONS = 6  # FLINT itself divides by up to so many relations of a ring [two curves over QQ(sqrt 2)]
# In a quotient ring, a higher power is reduced by squaring [x^10000000 modulo 101 and x^3 - x - 1].
HALVING_DEGREE: Annotated[int, 4, None] = 4096
SUBSTITUTION_BITS = 4096  # FLINT substitutes terms whose powers are no longer [2y for x in (x+y+z+1)^40]
# Factoring over a small field tries so many lines before Trager's norms [a quintic times a quartic, GF(9)].
SMALL_FIELD_LINES: Annotated[int, 0, 40] = 12
# A finite space of up to so many points is searched without a Gröbner basis [two sextics on GF(7)^4].
SEARCHED_POINTS: Annotated[int, 0, 200_000] = 10_000
# Up to this q, x^q - x joins the equations [four quartics on GF(7)^6; y^2 = x^3 + x + 1 over GF(1009)].
FIELD_EQUATION_SIZE: Annotated[int, 0, 2000] = 64
EXPANDED_TERMS = 10_000  # exact numbers with more pairs of terms stay a formula [(a + 1)^8192, a^5 = a + 1]

# Forks. Past these sizes a call of FLINT runs in a child process, which Ctrl-C can end. Each input is near
# the bound; s is the sum of 1 and six indeterminates.

# A product or power: pairs of terms times words a coefficient. It is high, since a dense product is quick to
# make and slow to fetch from a child [s^11 * s^11; f*(f + 1) for f = (x + y + z + t + 1)^20].
QUICK_PRODUCT_WORK = 500_000_000
QUICK_QUOTIENT_TERMS = 10_000  # an exact quotient: the terms that it may have [(x^139 - y^139)/(x - y)]
# A factorisation, gcd or resultant: each input [factoring two random factors of degree 20 in x, y, 490 bits].
QUICK_DENSE_TERMS = 2_000
QUICK_DENSE_DEGREE = 40
QUICK_DENSE_BITS = 1_000
QUICK_RESULTANT_SIZE = 100  # a resultant: terms times degree [of 6 terms each, of degree 8 in x, y, z]
QUICK_INVERSE_DEGREE = 2_000  # an inverse modulo p and one polynomial [random, of degree 2000 modulo 32003]
QUICK_FIELD_SIZE = 2**64  # finding the modulus of a finite field [GF(2^64), GF(3^40)]
QUICK_RADICANDS = 8  # a polynomial of Swinnerton-Dyer [the primes up to 19]
QUICK_MATRIX_WORK = 300_000  # linear algebra: size^3 times words an entry [a random 66 x 66 inverse, 60 bits]
QUICK_LATTICE_BITS = 2_000  # the lattice of a toric ideal: columns times all bits [the row 1, 2, ..., 19]
QUICK_GALOIS_FACTOR_SIZE = 2_000  # factoring over GF(q): bits in all [random, of degree 499 over GF(4)]
QUICK_CURVE_DEGREE = 8  # the critical values of a curve that is plotted [a random octic]
QUICK_PRIME_BITS = 300  # a proof that a number is prime [2^300 - 153]
QUICK_UNIVARIATE_WORK = 12_000_000  # factoring mod p: about degree^2 * log p [random, degree 2449 modulo 2]
QUICK_UNIVARIATE_DEGREE = 255  # factoring over QQ [x^240 - 1]
QUICK_UNIVARIATE_BITS = 200_000  # the same: degree times bits [random factors of degrees 127, 128, 388 bits]
QUICK_SHAPE_BITS = 1_000_000  # a Lex basis in shape position: degree^2 times bits [3 random cubics, 60 bits]
QUICK_POINT_CHECK_BITS = 20_000_000  # substituting points [a quartic at 256 random conjugates, 4600 bits]
QUICK_COMPLEX_ROOTS_WORK = 100_000  # complex roots: degree^2 times bits [random, of degree 40]
QUICK_REAL_ROOTS_BITS = 50_000  # finding real roots: about degree times bits [Chebyshev's T_140]
QUICK_ROOT_BOUND_BITS = 1_000_000  # a bound on roots by Graeffe's steps [random, of degree 100, 620 bits]
QUICK_ANNIHILATOR_BITS = 200_000  # a polynomial for a sum, product or quotient of roots [2^(1/18) + 3^(1/19)]
QUICK_NORM_WORK = 2_000  # a norm: terms times the field's degree^2 [(x + y + 1)^5, where y^9 = y + 1]
QUICK_COEFFICIENT_PAIRS = 200_000_000  # a product of polynomials in parameters: pairs of terms [s^11 * s^11]
QUICK_GCD_TERMS = 100_000  # their gcd: both inputs together [random products of degree 64 in x, y, z]
QUICK_SMALL_FIELD_GCD_TERMS = 5_000  # the same if p is below the degree [such products of degree 28, mod 2]
QUICK_GCD_DEGREE = 2_000  # their gcd [multiples of degree 2000 of x^1000 + y^1000 + x*y + 1]
# Factoring in several indeterminates within the engine [two random factors of degree 30 in x, y].
QUICK_FACTOR_TERMS = 2_000
QUICK_FACTOR_DEGREE = 60
