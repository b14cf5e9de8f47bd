#include "naturals.h"

#define LIMB_MASK (((u64)1 << LIMB_BITS) - 1)
enum { CHUNK = 4096 };

u64 *arena_take(Arena *arena, size_t count)
{
    if (count >= arena->left) arena->next = take_raw(arena->pool, arena->left = count + CHUNK, sizeof(u64));
    arena->left -= count, arena->next += count;
    return arena->next - count;
}

static Natural trimmed(u64 *limbs, size_t size)
{
    while (size && !limbs[size - 1]) size--;
    return (Natural){(u32)size, limbs};
}

Natural natural_one(Arena *arena) { return natural_of_words(arena, &(u32){1}, 1); }

Natural natural_of_words(Arena *arena, const u32 *words, size_t count)
{
    u64 *limbs = arena_take(arena, count * 32 / LIMB_BITS + 1);
    size_t size = 0;
    Cell held = 0;
    for (size_t k = 0, bits = 0; k < count; k++) {
        held |= (Cell)words[k] << bits;
        if ((bits += 32) >= LIMB_BITS)
            limbs[size++] = (u64)held & LIMB_MASK, held >>= LIMB_BITS, bits -= LIMB_BITS;
    }
    limbs[size++] = (u64)held;
    return trimmed(limbs, size);
}

Natural natural_of_cells(Arena *arena, const Cell *cells, u32 count, int *negative)
{
    u64 *limbs = arena_take(arena, count);
    Cell carry = 0;
    for (u32 k = 0; k < count; k++, carry >>= LIMB_BITS) limbs[k] = (u64)(carry += cells[k]) & LIMB_MASK;
    if ((*negative = carry < 0)) {
        int64_t borrow = 0;
        for (u32 k = 0; k < count; k++, borrow >>= LIMB_BITS)
            limbs[k] = (u64)(borrow -= (int64_t)limbs[k]) & LIMB_MASK;
    }
    return trimmed(limbs, count);
}

Natural natural_copy(Arena *arena, Natural a)
{
    return (Natural){a.size, memcpy(arena_take(arena, a.size), a.limbs, a.size * sizeof(u64))};
}

Natural natural_product(Arena *arena, Natural a, Natural b)
{
    if (is_one(a) || is_one(b)) return is_one(a) ? b : a;
    u64 *limbs = memset(arena_take(arena, a.size + b.size), 0, ((size_t)a.size + b.size) * sizeof(u64));
    for (u32 i = 0; i < a.size; i++) {
        Cell carry = 0;
        for (u32 j = 0; j < b.size; j++, carry >>= LIMB_BITS)
            limbs[i + j] = (u64)(carry += (Cell)a.limbs[i] * b.limbs[j] + limbs[i + j]) & LIMB_MASK;
        limbs[i + b.size] = (u64)carry;
    }
    return trimmed(limbs, a.size + b.size);
}

/* The two leading limbs of the `size` limbs at `limbs`, and any above them that are given by `top`. */
static double leading(const u64 *limbs, u32 size, double top)
{
    const double radix = (double)(LIMB_MASK + 1);
    return top * radix + (double)limbs[size - 1] + (size > 1 ? (double)limbs[size - 2] / radix : 0);
}

static int is_below(const u64 *a, Natural b)
{
    for (u32 k = b.size; k--;)
        if (a[k] != b.limbs[k]) return a[k] < b.limbs[k];
    return 0;
}

/* (top, window) -= factor * b. Returns the new top, which may be negative. */
static int64_t subtract_multiple(u64 *window, int64_t top, Natural b, int64_t factor)
{
    Cell carry = 0;
    for (u32 k = 0; k < b.size; k++, carry >>= LIMB_BITS)
        window[k] = (u64)(carry += (Cell)window[k] - (Cell)factor * (int64_t)b.limbs[k]) & LIMB_MASK;
    return top + (int64_t)carry;
}

/* Long division in place: `a` becomes the remainder. Floating point only guesses each digit, to within a
 * few units; the exact loops after it put it right. */
static Natural divide(Natural a, Natural b, u64 *quotient)
{
    if (a.size < b.size) return a;
    double reciprocal = 1 / leading(b.limbs, b.size, 0);
    int64_t top = 0;
    for (u32 k = a.size - b.size + 1; k--;) {
        u64 *window = a.limbs + k;
        int64_t digit = (int64_t)(leading(window, b.size, (double)top) * reciprocal);
        if (digit) top = subtract_multiple(window, top, b, digit);
        for (; top < 0; digit--) top = subtract_multiple(window, top, b, -1);
        for (; top || !is_below(window, b); digit++) top = subtract_multiple(window, top, b, 1);
        if (quotient) quotient[k] = (u64)digit;
        top = (int64_t)window[b.size - 1];
    }
    return trimmed(a.limbs, b.size);
}

Natural natural_quotient(Arena *arena, Natural a, Natural b, Natural *remainder)
{
    u32 size = a.size < b.size ? 0 : a.size - b.size + 1;
    u64 *limbs = arena_take(arena, size);
    Natural rest = divide(natural_copy(arena, a), b, limbs);
    if (remainder) *remainder = rest;
    return trimmed(limbs, size);
}

Natural natural_gcd(Arena *arena, Natural a, Natural b)
{
    a = natural_copy(arena, a), b = natural_copy(arena, b);
    while (b.size) {
        Natural rest = divide(a, b, NULL);
        a = b, b = rest;
    }
    return a;
}
