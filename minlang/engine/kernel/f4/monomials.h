/* Hashed monomials. A monomial is its total degree and its exponents, 15 bits each, packed four to a word. */
#pragma once
#include "../shared/work.h"

enum { MAX_DEGREE = 0x7fff };
#define GUARDS 0x8000800080008000u

typedef struct {
    u32 nvars, nwords;
    const int32_t *weights; /* the ordering's square matrix, or NULL for DegRevLex */
    int is_graded;          /* it compares degrees first */
    struct Weight *sparse;  /* the rows that then decide */
    u32 nsparse;
    u32 *multipliers;       /* the hash is linear in the exponents: a product's is the sum of its factors' */
} Layout;

typedef struct {
    u32 hash, id;
} Slot;

typedef struct {
    const Layout *layout;
    Pool *pool;
    u32 count, capacity;
    u64 *words;
    u32 *hashes;
    Slot *slots;
} Monomials;

Layout layout_of(u32 nvars, const int32_t *weights);
void monomials_open(Monomials *table, Pool *pool, const Layout *layout);
u32 monomial_id(Monomials *table, const u64 *words);
u32 *monomial_ids(Monomials *table, const u32 *exponents, u32 count);
/* The ids in `table` of factor * term, for terms that are ids in `source`. */
void multiply_terms(Monomials *table, const Monomials *source, const u64 *factor, const u32 *terms, u32 count,
                    u32 *out);
void monomials_freeze(Monomials *table);     /* frees what only a search needs */
u32 *decreasing_ids(const Monomials *table); /* in the passing pool */
int is_greater(const void *table, u32 a, u32 b);
u64 divisor_mask(const Layout *layout, const u64 *words); /* a divisor's bits are a subset */
void set_lcm(const Layout *layout, u64 *out, const u64 *a, const u64 *b);
void pack(const Layout *layout, u64 *out, const u32 *exponents);

static inline const u64 *words_of(const Monomials *table, u32 id)
{
    return table->words + (size_t)id * table->layout->nwords;
}

/* Field 0 is the degree, and field i + 1 the exponent of x_i. */
static inline u32 field_at(const u64 *words, u32 index)
{
    return (u16)(words[index / 4] >> 16 * (index % 4));
}

static inline u32 degree_of(const u64 *words) { return field_at(words, 0); }

static inline u32 sum_of_fields(u64 word)
{
    return (u32)(word * 0x0001000100010001u >> 48);
} /* if below 2^16 */

static inline int divides(const Layout *layout, const u64 *a, const u64 *b)
{
    for (u32 w = 0; w < layout->nwords; w++)
        if ((b[w] - a[w]) & GUARDS) return 0;
    return 1;
}
