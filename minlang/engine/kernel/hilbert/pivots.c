/* Bigatti's pivot algorithm, with the steps of engine/hilbert/numerator.py. */
#include "pivots.h"

enum { LANES = 8, FEW = 5, DEEPEST = 1000 };

/* A term is `size` words: a bit for each indeterminate that it holds, then `width` padded exponents. */
typedef struct {
    u32 width, nmasks, size;
    int16_t *weights, *spare;
    u32 *uses, *tally;
    u64 *reached;
} Ring;

typedef int16_t __attribute__((may_alias)) Exponent;

static inline u64 *term_at(const Ring *ring, u64 *terms, u32 k) { return terms + (size_t)k * ring->size; }
static inline Exponent *exponents_of(const Ring *ring, u64 *term)
{
    return (Exponent *)(term + ring->nmasks);
}

static inline u64 *copy_term(const Ring *ring, u64 *to, const u64 *from)
{
    for (u32 w = 0; w < ring->size; w++) to[w] = from[w];
    return to;
}

static inline void set_exponent(const Ring *ring, u64 *term, u32 x, int e)
{
    exponents_of(ring, term)[x] = (int16_t)e;
    term[x / 64] = (term[x / 64] & ~((u64)1 << x % 64)) | (u64)(e > 0) << x % 64;
}

static inline int term_divides(const Ring *ring, const u64 *a, const u64 *b)
{
    u64 borrows = a[0] & ~b[0];
    for (u32 w = ring->nmasks; w < ring->size && !borrows; w++) borrows = (b[w] - a[w]) & 0x8000800080008000u;
    return !borrows;
}

/* Sets `to` to the lcm of a and b, and gives its degree. */
static inline u32 set_lcm(const Ring *ring, Exponent *to, const Exponent *a, const Exponent *b)
{
    int32_t degree = 0;
    for (u32 x = 0; x < ring->width; x += LANES) {
        int16_t lcm[LANES];
        for (u32 k = 0; k < LANES; k++) lcm[k] = a[x + k] > b[x + k] ? a[x + k] : b[x + k];
        for (u32 k = 0; k < LANES; k++) degree += lcm[k] * ring->weights[x + k];
        memcpy(to + x, lcm, sizeof lcm);
    }
    return (u32)degree;
}

static inline void add_product(int64_t *to, int64_t a, int64_t b)
{
    if (__builtin_mul_overflow(a, b, &a) || __builtin_add_overflow(*to, a, to)) fail(OUT_OF_RANGE);
}

/* Taylor's sum over the subsets of a few terms. The first row of `spare` stays zero. */
static void add_subsets(const Ring *ring, u64 *terms, u32 count, int64_t *out)
{
    add_product(out, 1, 1);
    for (u32 k = 0; k < count; k++)
        for (u32 subset = 0; subset < 1u << k; subset++) {
            Exponent *before = ring->spare + subset * ring->width;
            u32 degree = set_lcm(ring, before + (ring->width << k), before,
                                 exponents_of(ring, term_at(ring, terms, k)));
            add_product(out + degree, 1, __builtin_parity(subset) ? 1 : -1);
        }
}

/* Drops, from `first` on, the multiples of another of the first `ndivisors` terms. Gives the number left. */
static u32 drop_multiples(const Ring *ring, u64 *terms, u32 count, u32 first, u32 ndivisors)
{
    size_t work = 0;
    for (u32 j = count; j-- > first;) {
        u64 *term = term_at(ring, terms, j);
        u32 i = 0;
        while (i < ndivisors && (i == j || !term_divides(ring, term_at(ring, terms, i), term))) i++;
        work += i;
        if (work > 1 << 20) worked(work), work = 0;
        if (i == ndivisors) continue;
        if (j < ndivisors) { /* the last divisor fills the gap, and leaves one */
            copy_term(ring, term, term_at(ring, terms, --ndivisors));
            term = term_at(ring, terms, ndivisors);
        }
        copy_term(ring, term, term_at(ring, terms, --count));
    }
    return count;
}

/* Moves to the front the terms that a chain of shared indeterminates joins to the first. Gives their number.
 */
static u32 gather_connected(const Ring *ring, u64 *terms, u32 count)
{
    u64 *reached = copy_term(ring, ring->reached, terms);
    u32 front = 1;
    for (u32 before = 0; before < front && front < count;) {
        before = front;
        for (u32 k = front; k < count; k++) {
            u64 *term = term_at(ring, terms, k), *place = term_at(ring, terms, front), shared = 0;
            for (u32 w = 0; w < ring->nmasks; w++) shared |= reached[w] & term[w];
            if (!shared) continue;
            for (u32 w = 0; w < ring->nmasks; w++) reached[w] |= term[w];
            for (u32 w = 0; k != front && w < ring->size; w++) {
                u64 word = term[w];
                term[w] = place[w], place[w] = word;
            }
            front++;
        }
    }
    return front;
}

/* The middle one of the indeterminates that most terms hold, which cuts a long chain in halves. */
static u32 busiest(const Ring *ring, u64 *terms, u32 count)
{
    u32 *restrict uses = memset(ring->uses, 0, ring->width * sizeof(u32)), most = 0, ties = 0, x = 0;
    for (u32 k = 0; k < count; k++) {
        const Exponent *exponents = exponents_of(ring, term_at(ring, terms, k));
        for (size_t i = 0; i < ring->width; i += LANES) {
            int16_t lanes[LANES];
            memcpy(lanes, exponents + i, sizeof lanes);
            for (size_t j = 0; j < LANES; j++) uses[i + j] += lanes[j] != 0;
        }
    }
    for (u32 i = 0; i < ring->width; i++) most = uses[i] > most ? uses[i] : most;
    for (u32 i = 0; i < ring->width; i++) ties += uses[i] == most;
    for (ties /= 2; uses[x] != most || ties--;) x++;
    return x;
}

/* The lower median of the positive exponents of x. Of two or more, it is below that of a pure power. */
static int median_exponent(const Ring *ring, u64 *terms, u32 count, u32 x)
{
    int top = 0, e = 1;
    for (u32 k = 0; k < count; k++) {
        int exponent = exponents_of(ring, term_at(ring, terms, k))[x];
        ring->tally[exponent]++, top = exponent > top ? exponent : top;
    }
    for (u32 seen = ring->tally[1]; 2 * seen < ring->uses[x];) seen += ring->tally[++e];
    memset(ring->tally, 0, ((size_t)top + 1) * sizeof(u32));
    return e;
}

/* The minimal generators of the colon by x^e. Only a term that loses all its x can come to divide another. */
static u32 set_colon(const Ring *ring, u64 *colon, u64 *terms, u32 count, u32 x, int e)
{
    u32 size = 0;
    for (u32 k = 0; k < count; k++) {
        int exponent = exponents_of(ring, term_at(ring, terms, k))[x];
        if (exponent && exponent <= e)
            set_exponent(ring, copy_term(ring, term_at(ring, colon, size++), term_at(ring, terms, k)), x, 0);
    }
    u32 ndivisors = size;
    for (u32 k = 0; k < count; k++)
        if (!exponents_of(ring, term_at(ring, terms, k))[x])
            copy_term(ring, term_at(ring, colon, size++), term_at(ring, terms, k));
    size = drop_multiples(ring, colon, size, e == 1 ? ndivisors : 0, ndivisors);
    for (u32 k = 0; k < count; k++) {
        int exponent = exponents_of(ring, term_at(ring, terms, k))[x];
        if (exponent > e)
            set_exponent(ring, copy_term(ring, term_at(ring, colon, size++), term_at(ring, terms, k)), x,
                         exponent - e);
    }
    return size;
}

/* Replaces the multiples of x^e, of which there is one at least, by x^e. */
static u32 add_power(const Ring *ring, u64 *terms, u32 count, u32 x, int e)
{
    u32 size = 0;
    for (u32 k = 0; k < count; k++)
        if (exponents_of(ring, term_at(ring, terms, k))[x] < e)
            copy_term(ring, term_at(ring, terms, size++), term_at(ring, terms, k));
    set_exponent(ring, memset(term_at(ring, terms, size), 0, ring->size * sizeof(u64)), x, e);
    return size + 1;
}

static u32 numerator_length(const Ring *ring, u64 *terms, u32 count)
{
    Exponent *lcm = ring->spare + ring->width;
    u32 degree = 0;
    for (u32 k = 0; k < count; k++)
        degree = set_lcm(ring, lcm, k ? lcm : ring->spare, exponents_of(ring, term_at(ring, terms, k)));
    return degree + 1;
}

static void add_numerator(const Ring *ring, u64 *terms, u32 count, int64_t *out, u32 depth);

/* For terms of which the first `cut` share no indeterminate with the others. */
static void add_split(const Ring *ring, u64 *terms, u32 cut, u32 count, int64_t *out, u32 depth)
{
    u64 *others = term_at(ring, terms, cut);
    u32 m = numerator_length(ring, terms, cut), n = numerator_length(ring, others, count - cut);
    int64_t *first = take(scratch(), m + n, sizeof(int64_t)), *second = first + m;
    add_numerator(ring, terms, cut, first, depth + 1);
    add_numerator(ring, others, count - cut, second, depth + 1);
    for (u32 i = 0; i < m; i++)
        for (u32 j = 0; first[i] && j < n; j++) add_product(out + i + j, first[i], second[j]);
    worked((size_t)m * n);
    drop(first);
}

/* The terms are minimal, and are used up. */
static void add_numerator(const Ring *ring, u64 *terms, u32 count, int64_t *out, u32 depth)
{
    if (depth > DEEPEST) fail(OUT_OF_RANGE);
    while (count > FEW) {
        worked((size_t)count * ring->width);
        u32 cut = gather_connected(ring, terms, count);
        if (cut < count) {
            add_split(ring, terms, cut, count, out, depth);
            return;
        }
        u32 x = busiest(ring, terms, count);
        int e = median_exponent(ring, terms, count, x);
        u64 *colon = take_raw(scratch(), count, ring->size * sizeof(u64));
        add_numerator(ring, colon, set_colon(ring, colon, terms, count, x, e), out + e * ring->weights[x],
                      depth + 1);
        drop(colon);
        count = add_power(ring, terms, count, x, e);
    }
    add_subsets(ring, terms, count, out);
}

void hilbert_numerator(u32 nvars, const u32 *weights, u32 count, const u32 *exponents, int64_t *out)
{
    Ring ring = {.width = (nvars + LANES - 1) / LANES * LANES, .nmasks = (nvars + 63) / 64};
    ring.size = ring.nmasks + ring.width / 4;
    ring.weights = take(scratch(), ring.width, sizeof(int16_t));
    ring.spare = take(scratch(), (size_t)ring.width << FEW, sizeof(int16_t));
    ring.uses = take(scratch(), ring.width, sizeof(u32));
    u32 top = 1;
    for (size_t k = 0; k < (size_t)count * nvars; k++) top = exponents[k] > top ? exponents[k] : top;
    ring.tally = take(scratch(), top + 1, sizeof(u32));
    ring.reached = take(scratch(), ring.size, sizeof(u64));
    u64 *terms = take(scratch(), count, ring.size * sizeof(u64));
    for (u32 x = 0; x < nvars; x++) ring.weights[x] = (int16_t)weights[x];
    for (u32 k = 0; k < count; k++)
        for (u32 x = 0; x < nvars; x++) set_exponent(&ring, term_at(&ring, terms, k), x, (int)*exponents++);
    add_numerator(&ring, terms, drop_multiples(&ring, terms, count, 0, count), out, 0);
    drop(terms), drop(ring.reached), drop(ring.tally), drop(ring.uses), drop(ring.spare), drop(ring.weights);
}
