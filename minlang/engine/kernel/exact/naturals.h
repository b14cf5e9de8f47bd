/* Schoolbook arithmetic on numbers of moderate size. Limbs have 52 bits, so that millions of their products
 * add up in a 128-bit bin without any carry. */
#pragma once
#include "../shared/work.h"

__extension__ typedef __int128 Bin;
enum { LIMB_BITS = 52, PRODUCTS_A_BIN = 1 << 22 };

typedef struct {
    u32 size; /* the top limb is not zero */
    u64 *limbs;
} Natural;

/* Hands out limbs that are all freed together. */
typedef struct {
    Pool *pool;
    u64 *next;
    size_t left, nchunks;
} Arena;

void arena_grow(Arena *arena, size_t count);
void arena_clear(Arena *arena);

static inline u64 *arena_take(Arena *arena, size_t count)
{
    if (count >= arena->left) arena_grow(arena, count);
    arena->left -= count, arena->next += count;
    return arena->next - count;
}

static inline int is_one(Natural a) { return a.size == 1 && a.limbs[0] == 1; }

/* bins += a * b, or -= if `negated`. */
static inline void add_product(Bin *restrict bins, Natural a, Natural b, int negated)
{
    for (u32 i = 0; i < a.size; i++) {
        int64_t limb = negated ? -(int64_t)a.limbs[i] : (int64_t)a.limbs[i];
        for (u32 j = 0; j < b.size; j++) bins[i + j] += (Bin)limb * (int64_t)b.limbs[j];
    }
}

Natural natural_one(Arena *arena);
Natural natural_of_words(Arena *arena, const u32 *words, size_t count);
Natural natural_of_bins(Arena *arena, const Bin *bins, u32 count, int *negative);
Natural natural_copy(Arena *arena, Natural a);
Natural natural_product(Arena *arena, Natural a, Natural b);
Natural natural_quotient(Arena *arena, Natural a, Natural b, Natural *remainder);
Natural natural_gcd(Arena *arena, Natural a, Natural b);

static inline size_t gcd_work(Natural a) { return a.size * (200 + 8 * (size_t)a.size); }
