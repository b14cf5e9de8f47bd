/* Sums of rows times big integers: nearly all the time of an exact proof. */
#include "exact.h"

static void add_row_plainly(const Sums *sums, Totals *totals, const Form *row, Term factor)
{
    const u32 *slot_of = sums->slot_of, width = sums->width;
    Cell *cells = totals->cells;
    for (const Term *t = row->terms, *end = t + row->count; t < end; t++)
        add_product(cells + (size_t)slot_of[t->monomial] * width, t->size, factor.size,
                    t->negative ^ factor.negative);
}

enum { LANES = 8, LANE_LOAD = 1 << 10, MOST_LIMBS = 1024 };

static void flush(const Sums *sums, Totals *totals)
{
    for (size_t slot = 0; totals->load && slot < sums->nslots; slot++) {
        int64_t *lanes = totals->lanes + slot * sums->stride;
        for (u32 k = 0; k < sums->width; k++) totals->cells[slot * sums->width + k] += lanes[k], lanes[k] = 0;
    }
    totals->load = 0;
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

static int has_fused_products(void)
{
    return loops == supported_loops(0) && __builtin_cpu_supports("avx512ifma");
}

/* AVX-512 IFMA gives the low and the high 52 bits of eight products of limbs. A lane adds two such halves for
 * each limb of a term, so LANE_LOAD limbs stay below 2^63. */
__attribute__((target("avx512f,avx512ifma"))) static void add_row_fused(const Sums *sums, Totals *totals,
                                                                        const Form *row, Term factor)
{
    if (totals->load + row->widest > LANE_LOAD) flush(sums, totals);
    totals->load += row->widest;
    u64 room[MOST_LIMBS + 3 * LANES], *limbs = room + LANES;
    const u32 size = factor.size.size, *slot_of = sums->slot_of, stride = sums->stride;
    memset(room, 0, (size + 3 * LANES) * sizeof(u64));
    memcpy(limbs, factor.size.limbs, size * sizeof(u64));
    int64_t *lanes = totals->lanes;
    for (const Term *t = row->terms, *end = t + row->count; t < end; t++) {
        __m512i *out = (__m512i *)(lanes + (size_t)slot_of[t->monomial] * stride);
        __mmask8 negated = (__mmask8) - (t->negative ^ factor.negative);
        for (u32 at = 0; at < t->size.size + size; at += LANES, out++) {
            __m512i low = _mm512_setzero_si512(), high = low;
            u32 stop = at + LANES < t->size.size ? at + LANES : t->size.size;
            for (u32 i = at > size ? at - size : 0; i < stop; i++) {
                __m512i limb = _mm512_set1_epi64((long long)t->size.limbs[i]);
                low = _mm512_madd52lo_epu64(low, limb, _mm512_loadu_si512(limbs + at - i));
                high = _mm512_madd52hi_epu64(high, limb, _mm512_loadu_si512(limbs + at - i - 1));
            }
            __m512i product = _mm512_add_epi64(low, high);
            *out = _mm512_mask_sub_epi64(_mm512_add_epi64(*out, product), negated, *out, product);
        }
    }
}
#else
static int has_fused_products(void) { return 0; }
#define add_row_fused add_row_plainly
#endif

static void add_row(void *context, u32 member, u32 k)
{
    Sums *sums = context;
    Totals *totals = &sums->totals[member];
    const Form *row = sums->rows[k];
    if (!row) return;
    if (!totals->started++) {
        memset(totals->cells, 0, (size_t)sums->nslots * sums->width * sizeof(Cell));
        memset(totals->lanes, 0, (size_t)sums->nslots * sums->stride * sizeof(int64_t));
    }
    int fused = sums->stride && row->widest <= LANE_LOAD && sums->factors[k].size.size <= MOST_LIMBS;
    (fused ? add_row_fused : add_row_plainly)(sums, totals, row, sums->factors[k]);
}

enum { PRODUCTS_WORTH_SHARING = 100000, PRODUCTS_A_CELL_WORTH_FUSING = 8, NARROW = 4 };

Cell *add_rows(Sums *sums, u32 count, size_t products, Pool *pool, Team *team)
{
    size_t ncells = (size_t)sums->nslots * sums->width;
    u32 members = team && products > PRODUCTS_WORTH_SHARING + 8 * team->wanted * ncells ? team->wanted : 1;
    if (sums->width > NARROW && products > PRODUCTS_A_CELL_WORTH_FUSING * ncells && has_fused_products())
        sums->stride = (sums->width + LANES - 1) / LANES * LANES;
    for (u32 m = 0; m < members; m++) {
        sums->totals[m].cells = take_raw(pool, ncells, sizeof(Cell));
        sums->totals[m].lanes = take_raw(pool, (size_t)sums->nslots * sums->stride, sizeof(int64_t));
    }
    if (members > 1) team_run(team, add_row, sums, count);
    for (u32 k = 0; members == 1 && k < count; k++) add_row(sums, 0, k);

    Cell *cells = sums->totals[0].cells;
    if (!sums->totals[0].started) memset(cells, 0, ncells * sizeof(Cell));
    for (u32 m = 0; m < members; m++) {
        flush(sums, &sums->totals[m]);
        for (size_t c = 0; m && sums->totals[m].started && c < ncells; c++)
            cells[c] += sums->totals[m].cells[c];
    }
    worked(4 * products);
    return cells;
}
