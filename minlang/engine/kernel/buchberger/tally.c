/* Sums of integer multiples of polynomials, without carries. */
#include "buchberger.h"

static void reserve_cells(Tally *tally, size_t count)
{
    if (count <= tally->ncells) return;
    RESERVE(scratch(), tally->cells, count += count / 2);
    memset(tally->cells + tally->ncells, 0, (count - tally->ncells) * sizeof(Cell));
    tally->ncells = count;
}

void make_room(Tally *tally, u32 nslots, u32 width)
{
    size_t old = tally->width;
    if (width < old) width = (u32)old;
    reserve_cells(tally, (size_t)nslots * width);
    for (size_t slot = tally->nslots; width > old && slot--;) {
        memmove(tally->cells + slot * width, tally->cells + slot * old, old * sizeof(Cell));
        memset(tally->cells + slot * width + old, 0, (width - old) * sizeof(Cell));
    }
    tally->width = width;
}

Term value_at(const Tally *tally, Arena *arena, u32 slot)
{
    Term term = {0};
    term.size =
        natural_of_cells(arena, tally->cells + (size_t)slot * tally->width, tally->width, &term.negative);
    return term;
}

void clear_slot(Tally *tally, u32 slot)
{
    if (tally->width == 1) tally->cells[slot] = 0;
    else memset(tally->cells + (size_t)slot * tally->width, 0, tally->width * sizeof(Cell));
}

static int are_single_limbs(const Tally *tally)
{
    for (u32 slot = 0; slot < tally->nslots; slot++)
        if ((tally->cells[slot] + ((Cell)1 << LIMB_BITS)) >> (LIMB_BITS + 1)) return 0;
    return 1;
}

size_t rescale(Tally *tally, Arena *arena, Natural factor)
{
    u32 count = tally->nslots, widest = 1;
    tally->load = 0;
    if (tally->width == 1 && factor.size == 1 && are_single_limbs(tally)) {
        for (u32 slot = 0; slot < count; slot++)
            tally->cells[slot] = (Cell)(int64_t)tally->cells[slot] * (int64_t)factor.limbs[0];
        return 2 * (size_t)count;
    }
    Term *values = take_raw(arena->pool, count, sizeof(Term));
    for (u32 slot = 0; slot < count; slot++) {
        values[slot] = value_at(tally, arena, slot);
        if (values[slot].size.size > widest) widest = values[slot].size.size;
    }
    memset(tally->cells, 0, (size_t)count * tally->width * sizeof(Cell));
    tally->width = widest + factor.size - 1, tally->load = factor.size;
    reserve_cells(tally, (size_t)count * tally->width);
    for (size_t slot = 0; slot < count; slot++)
        add_product(tally->cells + slot * tally->width, factor, values[slot].size, values[slot].negative);
    drop(values);
    return count * (16 + widest * (factor.size + (size_t)4));
}

/* Each cell is read and written once. */
static inline void add_wide(Cell *restrict cells, const int64_t *a, u32 na, const int64_t *b, u32 nb)
{
    for (u32 k = 0; k + 1 < na + nb; k++) {
        Cell sum = cells[k];
        for (u32 i = k < nb ? 0 : k - nb + 1, stop = k < na ? k + 1 : na; i < stop; i++)
            sum += (Cell)a[i] * b[k - i];
        cells[k] = sum;
    }
}

static inline void add_narrow(Tally *tally, const u32 *slots, const Polynomial *f, u32 first, const u32 na,
                              const int64_t *b, u32 nb)
{
    for (size_t t = first; t < f->count; t++) {
        Cell *restrict cells = tally->cells + (size_t)slots[t] * tally->width;
        const int64_t *a = f->limbs + t * na;
        for (u32 j = 0; j < nb; j++)
            for (u32 i = 0; i < na; i++) cells[i + j] += (Cell)a[i] * b[j];
    }
}

size_t add_terms(Tally *tally, Arena *arena, const u32 *slots, const Polynomial *f, u32 first, Term factor)
{
    u32 nb = factor.size.size;
    if (nb >= PRODUCTS_A_CELL / 2) fail(OUT_OF_RANGE);
    if (tally->load + nb >= PRODUCTS_A_CELL) rescale(tally, arena, natural_one(arena));
    tally->load += nb;
    make_room(tally, tally->nslots, f->width + nb - 1);
    int64_t *b = (int64_t *)arena_take(arena, nb);
    for (u32 j = 0; j < nb; j++)
        b[j] = factor.negative ? -(int64_t)factor.size.limbs[j] : (int64_t)factor.size.limbs[j];
    if (tally->width == 1) {
        Cell *restrict cells = tally->cells;
        const int64_t *a = f->limbs, limb = *b;
        for (u32 t = first, count = f->count; t < count; t++) cells[slots[t]] += (Cell)a[t] * limb;
    } else if (f->width == 1) {
        add_narrow(tally, slots, f, first, 1, b, nb);
    } else if (f->width == 2) {
        add_narrow(tally, slots, f, first, 2, b, nb);
    } else if (f->width == 3) {
        add_narrow(tally, slots, f, first, 3, b, nb);
    } else {
        for (size_t t = first; t < f->count; t++)
            add_wide(tally->cells + (size_t)slots[t] * tally->width, f->limbs + t * f->width, f->width, b,
                     nb);
    }
    return f->count * (2 + (size_t)f->width * nb);
}
