/* How many leading terms a degree can still lack (after Traverso).
 *
 * Take a series that is nowhere above the Hilbert series of a homogeneous ideal's quotient. If the leading
 * terms meet it below degree D, then the two numerators first differ at D, by a bound on what D lacks.
 * That is less than the number of pairs of leading terms, so arithmetic modulo 2^64 finds it.
 *
 * One such series is always known. Homogenise m <= n + 1 generators: their quotient is at least as large as
 * that of a complete intersection of the same degrees. As long as no reduction has fallen in degree, the
 * run is the one on the homogenised generators. */
#include "../hilbert/pivots.h"
#include "f4.h"

enum { MOST_CORNERS = 100 }; /* beyond which a numerator may cost more than it is likely to save */

struct Series {
    u64 *excess; /* no run goes beyond MAX_DEGREE, so higher coefficients are dropped */
    u32 length;
    int is_given;
};

static void add_term(Series *series, u64 degree, u64 coefficient)
{
    if (degree > MAX_DEGREE) return;
    RESERVE(scratch(), series->excess, degree + 1);
    while (series->length <= degree) series->excess[series->length++] = 0;
    series->excess[degree] += coefficient;
}

/* By 1 - t^degree. */
static void multiply(Series *series, u32 degree)
{
    worked(8 * (size_t)series->length);
    for (u32 i = series->length; i--;)
        if (series->excess[i]) add_term(series, (u64)i + degree, 0 - series->excess[i]);
}

Series *series_below(const int64_t *numerator, size_t length)
{
    Series *series = take(scratch(), 1, sizeof(Series));
    series->is_given = 1;
    add_term(series, 0, 1);
    for (size_t i = 0; i < length; i++) add_term(series, i, 0 - (u64)numerator[i]);
    return series;
}

Series *series_of_complete_intersection(const Basis *basis)
{
    if (basis->ngenerators > basis->monomials.layout->nvars + 1) return NULL;
    Series *series = take(scratch(), 1, sizeof(Series));
    add_term(series, 0, UINT64_MAX);
    for (u32 k = 0; k < basis->ngenerators; k++) multiply(series, degree_of(lead_of(basis, k)));
    add_term(series, 0, 1);
    return series;
}

typedef struct {
    u32 nvars, count, *weights, *exponents;
    Series numerator;
} Colon;

static void find_numerator(void *argument)
{
    Colon *c = argument;
    hilbert_numerator(c->nvars, c->weights, c->count, c->exponents, (int64_t *)c->numerator.excess);
}

/* N(I + m) = N(I) - t^deg(m) N(I : m). Most generators of the colon are indeterminates, each a factor 1 - t.
 */
int series_enter(Series *series, const Layout *layout, u32 degree, const u64 *colon, u32 count)
{
    u32 n = layout->nvars, *room = take(scratch(), (size_t)count + 2, n * sizeof(u32)), *lcm = room + n;
    Colon c = {n, 0, room, room + 2 * (size_t)n, {.length = 1}};
    for (u32 x = 0; x < n; x++) c.weights[x] = 1;
    for (u32 k = 0; k < count; k++, colon += layout->nwords) {
        if (degree_of(colon) == 1) continue;
        u32 *exponents = c.exponents + (size_t)c.count++ * n;
        for (u32 x = 0; x < n; x++)
            if ((exponents[x] = field_at(colon, x + 1)) > lcm[x])
                c.numerator.length += exponents[x] - lcm[x], lcm[x] = exponents[x];
    }
    if (c.numerator.length > DENSE_DEGREE || (c.count > MOST_CORNERS && !series->is_given)) return 0;
    c.numerator.excess = take(scratch(), c.numerator.length, sizeof(u64));
    Failure failure = FINE;
    if (c.count) failure = attempt(find_numerator, &c);
    else c.numerator.excess[0] = 1;
    if (failure && failure != OUT_OF_RANGE) fail(failure);
    for (u32 k = c.count; k < count; k++) multiply(&c.numerator, 1);
    for (u32 i = 0; i < c.numerator.length; i++) add_term(series, degree + i, 0 - c.numerator.excess[i]);
    drop(room), drop(c.numerator.excess);
    return !failure;
}

u32 most_missing(const Series *series, u32 degree)
{
    for (u32 i = 0; i < degree && i < series->length; i++)
        if (series->excess[i]) return NONE;
    u64 missing = degree < series->length ? series->excess[degree] : 0;
    return missing < NONE ? (u32)missing : NONE;
}
