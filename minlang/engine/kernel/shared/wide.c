/* Arithmetic modulo a prime of n limbs. Values are plain residues; Montgomery's method, with R = 2^(64n +
 * 64), only serves to reduce long sums. */
#include "values.h"

/* A constant number of limbs lets the compiler unroll. */
#define BY_LIMBS(function, field, ...)                                                                       \
    switch ((field)->limbs) {                                                                                \
    case 1: function(1, field, __VA_ARGS__); break;                                                          \
    case 2: function(2, field, __VA_ARGS__); break;                                                          \
    case 4: function(4, field, __VA_ARGS__); break;                                                          \
    default: function((field)->limbs, field, __VA_ARGS__);                                                   \
    }

enum { LONGEST_CELL = 2 * PRIME_LIMBS + 1 };

ALWAYS_INLINE u64 limb(const void *number, size_t i)
{
    u64 result;
    memcpy(&result, (const char *)number + 8 * i, sizeof result);
    return result;
}

/* Returns the borrow. */
ALWAYS_INLINE u64 subtract(u32 n, u64 *out, const void *a, const void *b)
{
    u64 borrow = 0;
    for (u32 i = 0; i < n; i++) {
        u64 x = limb(a, i), y = limb(b, i);
        out[i] = x - y - borrow, borrow = (x < y) | (x - y < borrow);
    }
    return borrow;
}

/* From n + 1 limbs that are below 2p. */
ALWAYS_INLINE void trim(u32 n, const Field *field, void *out, const u64 *a)
{
    u64 less[PRIME_LIMBS];
    memcpy(out, subtract(n, less, a, field->prime) > a[n] ? a : less, 8 * (size_t)n);
}

/* Adds the products of rows[k][t] and factors[k], one limb of the result at a time. */
ALWAYS_INLINE void accumulate(u32 n, u64 *cell, const u32 *const *rows, size_t t, const void *factors,
                              size_t count)
{
    u64 low = 0, middle = 0, high = 0;
    UNROLLED_FOR (u32 s = 0; s <= 2 * n; s++) {
        low += cell[s], middle += low < cell[s];
        for (size_t k = 0; s < 2 * n - 1 && k < count; k++) {
            UNROLLED_FOR (u32 i = s < n ? 0 : s - n + 1; i <= s && i < n; i++)
                multiply_add(&low, &middle, &high, limb(rows[k], t * n + i), limb(factors, k * n + s - i));
        }
        cell[s] = low, low = middle, middle = high, high = 0;
    }
}

/* cell / R modulo p, for a cell below pR. */
ALWAYS_INLINE void divide_by_radix(u32 n, const Field *field, void *out, const u64 *cell)
{
    u64 low = 0, middle = 0, high = 0, quotient[PRIME_LIMBS + 1], result[PRIME_LIMBS + 1];
    UNROLLED_FOR (u32 s = 0; s <= 2 * n; s++) {
        low += cell[s], middle += low < cell[s];
        UNROLLED_FOR (u32 i = s < n ? 0 : s - n + 1; i < s && i <= n; i++)
            multiply_add(&low, &middle, &high, quotient[i], field->prime[s - i]);
        if (s <= n)
            multiply_add(&low, &middle, &high, quotient[s] = low * field->minus_inverse, field->prime[0]);
        else result[s - n - 1] = low;
        low = middle, middle = high, high = 0;
    }
    result[n] = low;
    trim(n, field, out, result);
}

/* a * b / R */
ALWAYS_INLINE void montgomery(u32 n, const Field *field, void *out, const void *a, const void *b)
{
    u64 cell[LONGEST_CELL];
    memset(cell, 0, 8 * (2 * (size_t)n + 1));
    accumulate(n, cell, &(const u32 *){a}, 0, b, 1);
    divide_by_radix(n, field, out, cell);
}

static void product(const Field *field, void *out, const void *a,
                    const void *b){BY_LIMBS(montgomery, field, out, a, b)}

ALWAYS_INLINE void add_modulo(u32 n, const Field *field, void *to, const void *a)
{
    u64 sum[PRIME_LIMBS + 1], carry = 0;
    for (u32 i = 0; i < n; i++) {
        u64 partial = limb(to, i) + carry;
        sum[i] = partial + limb(a, i), carry = (partial < carry) | (sum[i] < partial);
    }
    sum[n] = carry;
    trim(n, field, to, sum);
}

int wide_open(Field *field, const u32 *prime, u32 limbs)
{
    if (!limbs || limbs > PRIME_LIMBS || prime[0] % 2 == 0) return 0;
    *field = (Field){.limbs = limbs, .radix_squared = {1}};
    memcpy(field->prime, prime, 8 * (size_t)limbs);
    u64 inverse = field->prime[0];
    for (u32 bits = 3; bits < 64; bits *= 2) inverse *= 2 - field->prime[0] * inverse;
    field->minus_inverse = 0 - inverse;
    for (u32 k = 0; k < 128 * (limbs + 1); k++)
        add_modulo(limbs, field, field->radix_squared, field->radix_squared);
    return 1;
}

ALWAYS_INLINE void add_rows(u32 n, const Field *field, u64 *cells, const u32 *columns, u32 length,
                            const u32 *const *rows, const u32 *factors, u32 count)
{
    (void)field;
    for (size_t t = 0; t < length; t++) {
        u64 *cell = cells + (columns ? columns[t] : t) * (2 * (size_t)n + 1);
        if (count == 1) accumulate(n, cell, rows, t, factors, 1);
        else accumulate(n, cell, rows, t, factors, count);
    }
}

void wide_add_rows(const Field *field, u64 *cells, const u32 *columns, u32 length, const u32 *const *rows,
                   const u32 *factors, u32 count)
{
    BY_LIMBS(add_rows, field, cells, columns, length, rows, factors, count)
    worked(8 * (size_t)length * count * field->limbs * field->limbs);
}

void wide_add_value(const Field *field, u64 *cell, const u32 *value)
{
    u64 carry = 0;
    for (u32 i = 0; i < cell_size(field); i++) {
        u64 partial = cell[i] + carry;
        cell[i] = partial + (i < field->limbs ? limb(value, i) : 0);
        carry = (partial < carry) | (cell[i] < partial);
    }
}

ALWAYS_INLINE void settle(u32 n, const Field *field, u32 *out, u64 *cell)
{
    u64 divided[PRIME_LIMBS];
    divide_by_radix(n, field, divided, cell);
    montgomery(n, field, out, divided, field->radix_squared);
    memset(cell, 0, 8 * (2 * (size_t)n + 1));
}

void wide_settle(const Field *field, u32 *out, u64 *cell){BY_LIMBS(settle, field, out, cell)}

ALWAYS_INLINE
    void add_products(u32 n, const Field *field, u64 *cell, const u32 *a, const u32 *b, size_t length)
{
    (void)field;
    for (size_t t = 0; t < length; t++) accumulate(n, cell, &a, t, b + 2 * n * t, 1);
}

void wide_dot(const Field *field, u32 *out, const u32 *a, const u32 *b, size_t length)
{
    u64 cell[LONGEST_CELL] = {0};
    BY_LIMBS(add_products, field, cell, a, b, length)
    wide_settle(field, out, cell);
}

ALWAYS_INLINE void add_multiple(u32 n, const Field *field, u32 *to, const u32 *from, const u64 *scaled,
                                size_t length)
{
    for (size_t t = 0; t < length; t++) {
        u64 term[PRIME_LIMBS];
        montgomery(n, field, term, from + 2 * n * t, scaled);
        add_modulo(n, field, to + 2 * n * t, term);
    }
}

void wide_add_multiple(const Field *field, u32 *to, const u32 *from, const u32 *factor, size_t length)
{
    u64 scaled[PRIME_LIMBS];
    product(field, scaled, factor, field->radix_squared);
    BY_LIMBS(add_multiple, field, to, from, scaled, length)
}

void wide_negate(const Field *field, u32 *out, const u32 *a)
{
    u64 result[PRIME_LIMBS] = {0};
    if (!value_is_zero(field, a)) subtract(field->limbs, result, field->prime, a);
    memcpy(out, result, bytes_in(field));
}

/* Fermat's a^(p - 2), four bits at a time. */
void wide_invert(const Field *field, u32 *out, const u32 *a)
{
    u64 exponent[PRIME_LIMBS], powers[16][PRIME_LIMBS], result[PRIME_LIMBS];
    subtract(field->limbs, exponent, field->prime, (u64[PRIME_LIMBS]){2});
    product(field, powers[0], VALUE_ONE, field->radix_squared);
    product(field, powers[1], a, field->radix_squared);
    for (u32 k = 2; k < 16; k++) product(field, powers[k], powers[k - 1], powers[1]);
    memcpy(result, powers[0], bytes_in(field));
    for (u32 digit = 16 * field->limbs; digit--;) {
        for (u32 k = 0; k < 4; k++) product(field, result, result, result);
        product(field, result, result, powers[exponent[digit / 16] >> 4 * (digit % 16) & 15]);
    }
    product(field, out, result, VALUE_ONE);
}
