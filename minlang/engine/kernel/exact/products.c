/* Sums of rows times big integers: nearly all the time of an exact proof. */
#define WITH_INTRINSICS
#include "../shared/platform.h"
#include "exact.h"

static void add_row_plainly(const Sums *sums, Totals *totals, const Form *row, Term factor)
{
    const u32 *slot_of = sums->slot_of, width = sums->width;
    Bin *bins = totals->bins;
    for (const Term *t = row->terms, *end = t + row->count; t < end; t++)
        add_product(bins + (size_t)slot_of[t->monomial] * width, t->size, factor.size,
                    t->negative ^ factor.negative);
}

/* A lane adds two numbers of 52 bits for each limb of a term, so LANE_LOAD limbs stay below 2^63. */
enum { LANES = 8, LANE_LOAD = 1 << 10, MOST_LIMBS = 1024, HALF_BITS = LIMB_BITS / 2 };

static void flush(const Sums *sums, Totals *totals)
{
    for (size_t slot = 0; totals->load && slot < sums->nslots; slot++) {
        int64_t *lanes = totals->lanes + slot * sums->stride;
        Bin *bins = totals->bins + slot * sums->width;
        for (u32 k = 0; k < sums->width; k++)
            bins[k] +=
                sums->digits == 1 ? lanes[k] : lanes[2 * k] + (Bin)lanes[2 * k + 1] * (1 << HALF_BITS);
        memset(lanes, 0, sums->stride * sizeof(int64_t));
    }
    totals->load = 0;
}

#ifdef X86
/* The lanes that a limb takes in the vector loops in use; 0 if there are none. */
static u32 digits_a_limb(void)
{
    if (loops == supported_loops(0) && PROCESSOR_HAS("avx512ifma")) return 1;
    return strcmp(loops->name, "scalar") ? 2 : 0;
}

/* AVX-512 IFMA gives the low and the high 52 bits of eight products of limbs. */
__attribute__((target("avx512f,avx512ifma"))) static void add_row_fused(const Sums *sums, int64_t *lanes,
                                                                        const Form *row, Term factor)
{
    u64 room[MOST_LIMBS + 3 * LANES], *limbs = room + LANES;
    const u32 size = factor.size.size, *slot_of = sums->slot_of, stride = sums->stride;
    memset(room, 0, (size + 3 * LANES) * sizeof(u64));
    memcpy(limbs, factor.size.limbs, size * sizeof(u64));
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

/* AVX2 multiplies halves of limbs. `window` points to the factor's halves that meet a limb's low half. */
__attribute__((target("avx2"))) static void add_row_halved(const Sums *sums, int64_t *lanes, const Form *row,
                                                           Term factor)
{
    const u32 size = factor.size.size, *slot_of = sums->slot_of, stride = sums->stride;
    const __m256i low_half = _mm256_set1_epi64x((1 << HALF_BITS) - 1);
    u64 room[2 * MOST_LIMBS + 3 * LANES], *halves = room + LANES;
    memset(room, 0, (2 * size + 3 * LANES) * sizeof(u64));
    for (u32 k = 0; k < 2 * size; k++)
        halves[k] = factor.size.limbs[k / 2] >> k % 2 * HALF_BITS & ((1 << HALF_BITS) - 1);
    for (const Term *t = row->terms, *end = t + row->count; t < end; t++) {
        __m256i *out = (__m256i *)(lanes + (size_t)slot_of[t->monomial] * stride);
        const __m256i sign = _mm256_set1_epi64x(-(t->negative ^ factor.negative));
        const u32 count = t->size.size;
        for (u32 at = 0; at < count + size; at += LANES / 2, out += 2) {
            __m256i first = _mm256_setzero_si256(), second = first;
            u32 i = at > size ? at - size : 0, stop = at + LANES / 2 < count ? at + LANES / 2 : count;
            for (const u64 *window = halves + 2 * (ptrdiff_t)at - 2 * (ptrdiff_t)i; i < stop;
                 i++, window -= 2) {
                __m256i limb = _mm256_set1_epi64x((long long)t->size.limbs[i]);
                __m256i low = _mm256_and_si256(limb, low_half), high = _mm256_srli_epi64(limb, HALF_BITS);
#define TIMES(half, offset) _mm256_mul_epu32(half, _mm256_loadu_si256((const __m256i *)(window + (offset))))
                first = _mm256_add_epi64(first, _mm256_add_epi64(TIMES(low, 0), TIMES(high, -1)));
                second = _mm256_add_epi64(second, _mm256_add_epi64(TIMES(low, 4), TIMES(high, 3)));
            }
            out[0] = _mm256_add_epi64(out[0], _mm256_sub_epi64(_mm256_xor_si256(first, sign), sign));
            out[1] = _mm256_add_epi64(out[1], _mm256_sub_epi64(_mm256_xor_si256(second, sign), sign));
        }
    }
}

static void add_row_to_lanes(const Sums *sums, Totals *totals, const Form *row, Term factor)
{
    if (totals->load + row->widest > LANE_LOAD) flush(sums, totals);
    totals->load += row->widest;
    (sums->digits == 1 ? add_row_fused : add_row_halved)(sums, totals->lanes, row, factor);
}
#else
static u32 digits_a_limb(void) { return 0; }
#define add_row_to_lanes add_row_plainly
#endif

static void add_row(void *context, u32 member, u32 k)
{
    Sums *sums = context;
    Totals *totals = &sums->totals[member];
    const Form *row = sums->rows[k];
    if (!row) return;
    if (!totals->started++) {
        memset(totals->bins, 0, (size_t)sums->nslots * sums->width * sizeof(Bin));
        memset(totals->lanes, 0, (size_t)sums->nslots * sums->stride * sizeof(int64_t));
    }
    int fits = sums->stride && row->widest <= LANE_LOAD && sums->factors[k].size.size <= MOST_LIMBS;
    (fits ? add_row_to_lanes : add_row_plainly)(sums, totals, row, sums->factors[k]);
}

enum { PRODUCTS_WORTH_SHARING = 100000, PRODUCTS_A_BIN_WORTH_LANES = 8, NARROW = 4 };

Bin *add_rows(Sums *sums, u32 count, size_t products, Pool *pool, Team *team)
{
    size_t nbins = (size_t)sums->nslots * sums->width;
    u32 members = team && products > PRODUCTS_WORTH_SHARING + 8 * team->wanted * nbins ? team->wanted : 1;
    if (sums->width > NARROW && products > PRODUCTS_A_BIN_WORTH_LANES * nbins)
        sums->digits = digits_a_limb();
    sums->stride = (sums->digits * sums->width + LANES - 1) / LANES * LANES;
    for (u32 m = 0; m < members; m++) {
        sums->totals[m].bins = take_raw(pool, nbins, sizeof(Bin));
        sums->totals[m].lanes = take_raw(pool, (size_t)sums->nslots * sums->stride, sizeof(int64_t));
    }
    if (members > 1) team_run(team, add_row, sums, count);
    for (u32 k = 0; members == 1 && k < count; k++) add_row(sums, 0, k);

    Bin *bins = sums->totals[0].bins;
    if (!sums->totals[0].started) memset(bins, 0, nbins * sizeof(Bin));
    for (u32 m = 0; m < members; m++) {
        flush(sums, &sums->totals[m]);
        for (size_t c = 0; m && sums->totals[m].started && c < nbins; c++)
            bins[c] += sums->totals[m].bins[c];
    }
    worked(4 * products);
    return bins;
}
