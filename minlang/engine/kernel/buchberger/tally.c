/* Sums of integer multiples of polynomials, without carries. */
#include "buchberger.h"

static void reserve_bins(Tally *tally, size_t count)
{
    if (count <= tally->nbins) return;
    RESERVE(scratch(), tally->bins, count += count / 2);
    memset(tally->bins + tally->nbins, 0, (count - tally->nbins) * sizeof(Bin));
    tally->nbins = count;
}

void make_room(Tally *tally, u32 nslots, u32 width)
{
    size_t old = tally->width;
    if (width < old) width = (u32)old;
    reserve_bins(tally, (size_t)nslots * width);
    for (size_t slot = tally->nslots; width > old && slot--;) {
        memmove(tally->bins + slot * width, tally->bins + slot * old, old * sizeof(Bin));
        memset(tally->bins + slot * width + old, 0, (width - old) * sizeof(Bin));
    }
    tally->width = width;
}

Term value_at(const Tally *tally, Arena *arena, u32 slot)
{
    Term term = {0};
    term.size =
        natural_of_bins(arena, tally->bins + (size_t)slot * tally->width, tally->width, &term.negative);
    return term;
}

void clear_slot(Tally *tally, u32 slot)
{
    if (tally->width == 1) tally->bins[slot] = 0;
    else memset(tally->bins + (size_t)slot * tally->width, 0, tally->width * sizeof(Bin));
}

static int are_single_limbs(const Tally *tally)
{
    for (u32 slot = 0; slot < tally->nslots; slot++)
        if ((tally->bins[slot] + ((Bin)1 << LIMB_BITS)) >> (LIMB_BITS + 1)) return 0;
    return 1;
}

size_t rescale(Tally *tally, Arena *arena, Natural factor)
{
    u32 count = tally->nslots, widest = 1;
    tally->load = 0;
    if (tally->width == 1 && factor.size == 1 && are_single_limbs(tally)) {
        for (u32 slot = 0; slot < count; slot++)
            tally->bins[slot] = (Bin)(int64_t)tally->bins[slot] * (int64_t)factor.limbs[0];
        return 2 * (size_t)count;
    }
    Term *values = take_raw(arena->pool, count, sizeof(Term));
    for (u32 slot = 0; slot < count; slot++) {
        values[slot] = value_at(tally, arena, slot);
        if (values[slot].size.size > widest) widest = values[slot].size.size;
    }
    memset(tally->bins, 0, (size_t)count * tally->width * sizeof(Bin));
    tally->width = widest + factor.size - 1, tally->load = factor.size;
    reserve_bins(tally, (size_t)count * tally->width);
    for (size_t slot = 0; slot < count; slot++)
        add_product(tally->bins + slot * tally->width, factor, values[slot].size, values[slot].negative);
    drop(values);
    return count * (16 + widest * (factor.size + (size_t)4));
}

/* Each bin is read and written once. */
static inline void add_wide(Bin *restrict bins, const int64_t *a, u32 na, const int64_t *b, u32 nb)
{
    for (u32 k = 0; k + 1 < na + nb; k++) {
        Bin sum = bins[k];
        for (u32 i = k < nb ? 0 : k - nb + 1, stop = k < na ? k + 1 : na; i < stop; i++)
            sum += (Bin)a[i] * b[k - i];
        bins[k] = sum;
    }
}

static inline void add_narrow(Tally *tally, const u32 *slots, const Polynomial *f, u32 first, const u32 na,
                              const int64_t *b, u32 nb)
{
    for (size_t t = first; t < f->count; t++) {
        Bin *restrict bins = tally->bins + (size_t)slots[t] * tally->width;
        const int64_t *a = f->limbs + t * na;
        for (u32 j = 0; j < nb; j++)
            for (u32 i = 0; i < na; i++) bins[i + j] += (Bin)a[i] * b[j];
    }
}

size_t add_terms(Tally *tally, Arena *arena, const u32 *slots, const Polynomial *f, u32 first, Term factor)
{
    u32 nb = factor.size.size;
    if (nb >= PRODUCTS_A_BIN / 2) fail(OUT_OF_RANGE);
    if (tally->load + nb >= PRODUCTS_A_BIN) rescale(tally, arena, natural_one(arena));
    tally->load += nb;
    make_room(tally, tally->nslots, f->width + nb - 1);
    int64_t *b = (int64_t *)arena_take(arena, nb);
    for (u32 j = 0; j < nb; j++)
        b[j] = factor.negative ? -(int64_t)factor.size.limbs[j] : (int64_t)factor.size.limbs[j];
    if (tally->width == 1) {
        Bin *restrict bins = tally->bins;
        const int64_t *a = f->limbs, limb = *b;
        for (u32 t = first, count = f->count; t < count; t++) bins[slots[t]] += (Bin)a[t] * limb;
    } else if (f->width == 1) {
        add_narrow(tally, slots, f, first, 1, b, nb);
    } else if (f->width == 2) {
        add_narrow(tally, slots, f, first, 2, b, nb);
    } else if (f->width == 3) {
        add_narrow(tally, slots, f, first, 3, b, nb);
    } else {
        for (size_t t = first; t < f->count; t++)
            add_wide(tally->bins + (size_t)slots[t] * tally->width, f->limbs + t * f->width, f->width, b,
                     nb);
    }
    return f->count * (2 + (size_t)f->width * nb);
}
