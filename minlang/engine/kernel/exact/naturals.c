#include "naturals.h"

#include <stdlib.h>

#define LIMB_MASK (((u64)1 << LIMB_BITS) - 1)
enum { CHUNK = 4096 };

void arena_grow(Arena *arena, size_t count)
{
    arena->next = take_raw(arena->pool, arena->left = count + CHUNK, sizeof(u64));
    arena->nchunks++;
}

void arena_clear(Arena *arena)
{
    pool_clear(arena->pool);
    arena->left = arena->nchunks = 0;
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
    Bin held = 0;
    for (size_t k = 0, bits = 0; k < count; k++) {
        held |= (Bin)words[k] << bits;
        if ((bits += 32) >= LIMB_BITS)
            limbs[size++] = (u64)held & LIMB_MASK, held >>= LIMB_BITS, bits -= LIMB_BITS;
    }
    limbs[size++] = (u64)held;
    return trimmed(limbs, size);
}

Natural natural_of_bins(Arena *arena, const Bin *bins, u32 count, int *negative)
{
    u64 *limbs = arena_take(arena, count + 2);
    Bin carry = 0;
    for (u32 k = 0; k < count; k++, carry >>= LIMB_BITS) limbs[k] = (u64)(carry += bins[k]) & LIMB_MASK;
    for (u32 k = 0; k < 2; k++, carry >>= LIMB_BITS) limbs[count++] = (u64)carry & LIMB_MASK;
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
        Bin carry = 0;
        for (u32 j = 0; j < b.size; j++, carry >>= LIMB_BITS)
            limbs[i + j] = (u64)(carry += (Bin)a.limbs[i] * b.limbs[j] + limbs[i + j]) & LIMB_MASK;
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
    Bin carry = 0;
    for (u32 k = 0; k < b.size; k++, carry >>= LIMB_BITS)
        window[k] = (u64)(carry += (Bin)window[k] - (Bin)factor * (int64_t)b.limbs[k]) & LIMB_MASK;
    return top + (int64_t)carry;
}

/* Long division in place: `a` becomes the remainder. Floating point only guesses each digit, to within a
 * few units; the exact loops after it put it right. */
static Natural divide(Natural a, Natural b, u64 *quotient)
{
    if (a.size < b.size) return a;
    if (a.size == 1) {
        if (quotient) *quotient = *a.limbs / *b.limbs;
        *a.limbs %= *b.limbs;
        return trimmed(a.limbs, 1);
    }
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

/* The 62 bits of `a` from bit `shift` on, which must be all that it has there. */
static int64_t bits_from(Natural a, size_t shift)
{
    Bin held = 0;
    for (size_t k = a.size; k-- > shift / LIMB_BITS;) {
        if (k == shift / LIMB_BITS)
            return (int64_t)(held << (LIMB_BITS - shift % LIMB_BITS) | a.limbs[k] >> shift % LIMB_BITS);
        held = held << LIMB_BITS | a.limbs[k];
    }
    return 0;
}

/* The steps of Euclid's algorithm that the leading bits decide (Lehmer), for a >= b. Whether there are any.
 */
static int take_leading_steps(Natural *a, Natural *b)
{
    size_t length = (size_t)(a->size - 1) * LIMB_BITS;
    for (u64 top = a->limbs[a->size - 1]; top; top >>= 1) length++;
    size_t shift = length > 62 ? length - 62 : 0;
    int64_t x = bits_from(*a, shift), y = bits_from(*b, shift), p = 1, q = 0, r = 0, s = 1;
    while (y >> 32) { /* so the cofactors stay below 2^31 */
        int64_t quotient = x / y, rest = x % y, t = p - quotient * r, u = q - quotient * s;
        int64_t error = llabs(t) + llabs(u);
        if (rest < error || y - rest < error + llabs(r) + llabs(s)) break;
        x = y, y = rest, p = r, q = s, r = t, s = u;
    }
    if (!q) return 0;
    Bin first = 0, second = 0;
    for (u32 k = 0; k < b->size; k++, first >>= LIMB_BITS, second >>= LIMB_BITS) {
        int64_t i = (int64_t)a->limbs[k], j = (int64_t)b->limbs[k];
        a->limbs[k] = (u64)(first += (Bin)p * i + (Bin)q * j) & LIMB_MASK;
        b->limbs[k] = (u64)(second += (Bin)r * i + (Bin)s * j) & LIMB_MASK;
    }
    *a = trimmed(a->limbs, b->size), *b = trimmed(b->limbs, b->size); /* both are at most the old b */
    return 1;
}

Natural natural_gcd(Arena *arena, Natural a, Natural b)
{
    a = natural_copy(arena, a), b = natural_copy(arena, b);
    while (b.size) {
        Natural rest = divide(a, b, NULL);
        a = b, b = rest;
        while (b.size > 1 && take_leading_steps(&a, &b)) continue;
    }
    return a;
}
