/* Arithmetic modulo a prime below 2^31, and the vector loops that are chosen at run time. */
#pragma once
#include "work.h"

/* A factor w with floor(w * 2^32 / p), so that multiplying by it needs no division (Shoup). */
typedef struct {
    u32 value, quotient;
} Factor;

typedef struct {
    u32 p;
    Factor radix[3]; /* 1, 2^32 and 2^64 */
} Field;

static inline Factor factor_of(u32 p, u32 value) { return (Factor){value, (u32)(((u64)value << 32) / p)}; }

static inline Field field_of(u32 p)
{
    u64 word = ((u64)1 << 32) % p;
    return (Field){p, {factor_of(p, 1), factor_of(p, (u32)word), factor_of(p, (u32)(word * word % p))}};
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

enum { GROUP = 8 };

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
    /* Reduces `lanes` rows at once, 8 or 16, stored column by column. Reducer c is monic and leads
     * column c. The other columns go to the padded rows `out`, and the block is left zero. */
    void (*sweep)(const Field *field, u64 *block, u32 lanes, const Row *reducers, u32 first, u32 npivots,
                  u32 ncolumns, u32 *const *out);
    /* Adds factors[k] times a sparse row to lane k of such a block, for 16 lanes. */
    void (*add_to_lanes)(const Field *field, u64 *block, Row row, const u64 *factors);
} Loops;

extern const Loops *loops;
const Loops *supported_loops(u32 rank); /* the fastest first; NULL past the last */
