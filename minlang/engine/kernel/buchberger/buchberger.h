/* Division and Buchberger's algorithm over ZZ, fraction-free. Every polynomial that they make is an exact
 * combination of those given. */
#pragma once
#include "../exact/exact.h"

/* Coefficient t is the sum of limbs[t * width + k] * 2^(LIMB_BITS * k); all its limbs have its sign. */
typedef struct {
    u32 count, width;
    u32 *terms; /* ids of monomials, in decreasing order */
    int64_t *limbs;
} Polynomial;

/* tally.c: a sum of multiples of polynomials, with `width` bins for each monomial that it holds. */
typedef struct {
    Bin *bins; /* zero outside the slots in use */
    size_t nbins;
    u32 width, nslots, load;
} Tally;

void make_room(Tally *tally, u32 nslots, u32 width);
Term value_at(const Tally *tally, Arena *arena, u32 slot);
void clear_slot(Tally *tally, u32 slot);
size_t rescale(Tally *tally, Arena *arena, Natural factor); /* both return their work */
/* Adds factor * coefficient t to slots[t], for t from `first` on. */
size_t add_terms(Tally *tally, Arena *arena, const u32 *slots, const Polynomial *f, u32 first, Term factor);

/* divisors.c: the polynomials to divide by. */
typedef struct {
    Polynomial exact;
    int64_t *image; /* monic modulo the prime; NULL until needed */
    u32 version;    /* rises when the tail is rewritten */
    u32 tidy;       /* the polynomials before this one divide no term of the tail */
} Divisor;

typedef struct {
    Basis basis; /* the leading terms, and the pairs */
    Divisor *all;
    u32 p;
} Divisors;

void divisors_open(Divisors *divisors, const Layout *layout, u32 p);
u32 highest_degree(const Divisors *divisors);
u32 add_divisor(Divisors *divisors, Polynomial f);
void replace_divisor(Divisors *divisors, u32 index, Polynomial f); /* with the same leading term */
Polynomial polynomial_of(const Term *terms, const u32 *order, u32 count, int negated);
Polynomial *read_polynomials(Divisors *divisors, const Exact *system);
Term coefficient(Arena *arena, const Polynomial *f, u32 t);
Polynomial image_of(Divisors *divisors, u32 index); /* without terms if the prime divides the lead */

/* division.c */
typedef struct {
    u64 key; /* monomials with different keys compare as their keys do */
    u32 *row;
    u32 divisor, version; /* `row` holds the monomials of this version's multiple */
    u32 checked;          /* the divisors before this one have been tried */
} Rule;

typedef struct {
    u64 key;
    u32 monomial;
} Waiting;

typedef struct {
    Divisors *divisors;
    Pool *rows;
    Arena passing;
    size_t held, store_left, work,
        arithmetic; /* `arithmetic` is the part of the work that big numbers swell */
    u64 budget; /* of work; past it the run fails as OUT_OF_RANGE */
    u32 *store;
    Monomials seen;
    Rule *rules; /* for each monomial seen */
    u32 *slot_of, nrules, bound, nlisted, *lightest, nlightest, nknown;
    u64 *weights, *masks, *factor;
    u64 offset;
    int keyed, modular;
    Tally tally;
    u32 *monomial_at, *spare_slots, nspare, *slots, nwaiting;
    Waiting *heap;
} Division;

void division_open(Division *division, Divisors *divisors);
/* Forgets the multiples made so far. It is quickest if no degree will exceed `degree`. */
void restart(Division *division, u32 degree);
/* Each starts a division: of a pair, of a whole polynomial, or of a tail. If `modular`, images are used;
 * then the result is false if one is lacking. */
int start_pair(Division *division, const Pair *pair, int modular);
void start_polynomial(Division *division, const Polynomial *f, int modular);
void start_tail(Division *division, const Polynomial *f, int modular);
int divide_out(Division *division); /* whether anything remains, or an image is lacking */
/* Ends a division. The remainder is primitive. After `start_tail` or `start_polynomial` its first
 * coefficient is the leading one or the denominator, and the caller sets that term's monomial. */
Polynomial take_remainder(Division *division);
void discard(Division *division);

/* buchberger.c */
typedef struct {
    u32 fell;    /* a reduction has fallen in degree */
    u32 costly;  /* big numbers take most of the time */
    u32 skipped; /* a pair is unsettled, so the result only lies in the ideal */
    u32 bits;    /* of the widest coefficient, roughly */
} Signs;

/* When the image of a pair vanishes, and the Hilbert series does not settle it, the pair is reduced over ZZ
 * at once if CHECKED, unless a degree has fallen; or not at all. With ONLY_IMAGES the ideal is one modulo p.
 */
typedef enum { CHECKED, UNCHECKED, ONLY_IMAGES } Mode;

/* Those from basis.ngenerators on become the basis so far. If `trusted`, they are a Groebner basis. */
void adopt(Divisors *divisors, int trusted);
/* Leaves the reduced basis active, by increasing leading term. Python may read the signs meanwhile. */
void buchberger(Division *division, Mode mode, volatile Signs *signs);
