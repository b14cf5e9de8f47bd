/* Fields, arithmetic modulo a prime below 2^31, and the vector loops that are chosen at run time. */
#pragma once
#include "work.h"

/* A factor w with floor(w * 2^32 / p), so that multiplying by it needs no division (Shoup). */
typedef struct {
    u32 value, quotient;
} Factor;

enum { PRIME_LIMBS = 8, VALUE_WORDS = 2 * PRIME_LIMBS };

/* Below 2^31 `limbs` is zero. Otherwise only it and what follows are set: see values.h. */
typedef struct {
    u32 p;
    Factor radix[3]; /* 1, 2^32 and 2^64 */
    u32 headroom;    /* how many products of numbers up to p / 2 stay below `centre` */
    u64 centre;      /* the last multiple of p below 2^62 */
    u32 limbs;
    u64 minus_inverse, prime[PRIME_LIMBS], radix_squared[PRIME_LIMBS];
} Field;

static inline Factor factor_of(u32 p, u32 value) { return (Factor){value, (u32)(((u64)value << 32) / p)}; }

static inline Field field_of(u32 p)
{
    u64 word = ((u64)1 << 32) % p;
    u64 centre = (((u64)1 << 62) - 1) / p * p, headroom = centre / ((u64)(p / 2) * (p / 2));
    return (Field){.p = p,
                   .radix = {factor_of(p, 1), factor_of(p, (u32)word), factor_of(p, (u32)(word * word % p))},
                   .headroom = headroom < NONE ? (u32)headroom : NONE,
                   .centre = centre};
}

static inline u32 times(u32 p, u32 a, Factor w)
{
    u32 r = a * w.value - (u32)(((u64)a * w.quotient) >> 32) * p;
    return r < p ? r : r - p;
}

static inline u32 plus(u32 p, u32 a, u32 b) { return a + b < p ? a + b : a + b - p; }

static inline u32 negative(u32 p, u32 a) { return a ? p - a : 0; }

static inline u32 inverse(u32 p, u32 a)
{
    int64_t s = 0, t = 1;
    for (u32 b = p; a;) {
        u32 q = b / a, r = b % a;
        int64_t u = s - q * t;
        b = a, a = r, s = t, t = u;
    }
    return (u32)(s < 0 ? s + p : s);
}

/* A vector: dense when `columns` is NULL. */
typedef struct {
    u32 count;
    u32 *columns, *values;
} Row;

enum { GROUP = 8, MOST_ROWS_AT_ONCE = 32 };

/* Several rows, stored column by column as signed sums of at most `centre` in size. */
typedef struct {
    u32 count; /* 8 or 16; for the scalar loops also 1 */
    u64 *cells;
    uint8_t *marks; /* 1 for a column that was written */
} Lanes;

/* A long sum is held in two words: `low` adds its parts modulo 2^64 and `high` adds their upper halves.
 * Together they give the exact sum, so reduction waits until the end. */
typedef struct {
    const char *name;
    /* Adds up to GROUP multiples of padded rows. All numbers are below 2^31. */
    void (*add_rows)(u64 *low, u64 *high, size_t length, const u32 *const *rows, const u32 *factors,
                     u32 count);
    /* Reduces the sums into a padded vector, and clears them. */
    void (*settle)(const Field *field, u32 *out, u64 *low, u64 *high, size_t length);
    u32 (*dot)(const Field *field, const u32 *a, const u32 *b, size_t length);
    void (*add_multiple)(const Field *field, u32 *to, const u32 *from, u32 factor, size_t length);
    /* To each lane of columns[t], adds rows[k][t] times that lane of factor k, for k below `count`. The rows
     * are signed and at most p / 2 in size, unless each lane has just a factor 0 or 1. */
    void (*add_to_lanes)(const Field *field, const Lanes *lanes, const u32 *columns, u32 length,
                         const u32 *const *rows, const u32 *factors, u32 count);
    /* Reduces one column and clears it. Returns the number of lanes that are not zero. */
    u32 (*settle_lanes)(const Field *field, u64 *cell, u32 lanes, u32 *out);
} Loops;

extern const Loops *loops, *const scalar_loops;
const Loops *supported_loops(u32 rank); /* the fastest first; NULL past the last */
