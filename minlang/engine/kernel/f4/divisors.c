/* For each indeterminate and exponent, a bit set holds the leading terms whose exponent is no higher. */
#include "divisors.h"

enum { CHUNK_WORDS = 4, CHUNK = 64 * CHUNK_WORDS, MOST_LEVELS = 64, STRIDE = 8 };

typedef struct Levels {
    u32 field, shift, top, first_set; /* an exponent's level is its high bits, at most `top` */
} Levels;

Divisors divisors_of(const Basis *basis, Pool *pool)
{
    const Layout *layout = basis->monomials.layout;
    Divisors d = {basis, (basis->nactive + CHUNK - 1) / CHUNK,          0,
                  0,     take(pool, layout->nvars + 1, sizeof(Levels)), NULL,
                  NULL};
    for (u32 x = layout->nvars + 1; x--;) { /* the degree too, so that there is one set at least */
        u32 top = 0, shift = 0;
        for (u32 k = 0; k < basis->nactive; k++) {
            u32 exponent = field_at(lead_of(basis, basis->active[k]), x);
            top = exponent > top ? exponent : top;
        }
        while (top >> shift >= MOST_LEVELS) shift++;
        if (top || !x)
            d.levels[d.nfields++] = (Levels){x, shift, top >> shift, d.nsets}, d.nsets += (top >> shift) + 1;
    }
    d.sets = take(pool, (size_t)d.nchunks * d.nsets, CHUNK_WORDS * sizeof(u64));
    for (u32 k = 0; k < basis->nactive; k++) {
        u64 *word = d.sets + (size_t)(k / CHUNK) * d.nsets * CHUNK_WORDS + k % CHUNK / 64;
        const u64 *lead = lead_of(basis, basis->active[k]);
        for (const Levels *l = d.levels; l < d.levels + d.nfields; l++)
            word[(l->first_set + (field_at(lead, l->field) >> l->shift)) * CHUNK_WORDS] |= (u64)1 << k % 64;
    }
    for (size_t chunk = 0; chunk < d.nchunks; chunk++)
        for (const Levels *l = d.levels; l < d.levels + d.nfields; l++) {
            u64 *set = d.sets + (chunk * d.nsets + l->first_set) * CHUNK_WORDS;
            for (size_t w = 0; w < l->top * CHUNK_WORDS; w++) set[w + CHUNK_WORDS] |= set[w];
        }
    d.chosen = take_raw(pool, d.nfields + STRIDE, sizeof(u32));
    return d;
}

u32 find_divisor(const Divisors *d, const u64 *monomial)
{
    const Basis *basis = d->basis;
    u32 nchosen = 0, *restrict chosen = d->chosen;
    for (const Levels *l = d->levels; l < d->levels + d->nfields; l++) {
        u32 level = field_at(monomial, l->field) >> l->shift;
        chosen[nchosen] = (l->first_set + (level < l->top ? level : l->top)) * CHUNK_WORDS;
        nchosen += level < l->top || !l->field;
    }
    for (u32 j = 0; j < STRIDE; j++) chosen[nchosen + j] = chosen[0];
    worked(8 * (size_t)d->nfields * (d->nchunks + 4));
    for (u32 chunk = 0; chunk < d->nchunks; chunk++) {
        const u64 *sets = d->sets + (size_t)chunk * d->nsets * CHUNK_WORDS;
        u64 fit[CHUNK_WORDS];
        memset(fit, 0xff, sizeof fit);
        for (u32 i = 0; i < nchosen && (fit[0] | fit[1] | fit[2] | fit[3]); i += STRIDE)
            UNROLLED_FOR (u32 j = 0; j < STRIDE; j++)
                for (size_t w = 0; w < CHUNK_WORDS; w++) fit[w] &= (sets + (chosen + i)[j])[w];
        for (u32 w = 0; w < CHUNK_WORDS; w++)
            for (u64 bits = fit[w]; bits; bits &= bits - 1) {
                u32 candidate = basis->active[chunk * CHUNK + 64 * w + LOWEST_BIT(bits)];
                if (divides(basis->monomials.layout, lead_of(basis, candidate), monomial)) return candidate;
            }
    }
    return NONE;
}
