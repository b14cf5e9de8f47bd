#include "monomials.h"

enum { SLOTS_EACH = 4 }; /* few collisions, so the probe is predictable */

struct Weight {
    int64_t value;
    u32 field, ends_row;
};

/* Once the degrees agree, a row may lose a multiple of (1, ..., 1). That leaves most rows one entry. */
static void list_weights(Layout *layout)
{
    size_t n = layout->nvars;
    for (size_t i = 0; i < n; i++) layout->is_graded &= layout->weights[i] == 1;
    for (const int32_t *row = layout->weights; row < layout->weights + n * n; row += n) {
        size_t ones = 0;
        for (size_t i = 0; i < n; i++) ones += row[i] == 1;
        RESERVE(scratch(), layout->sparse, layout->nsparse + n);
        for (int64_t i = 0, shift = layout->is_graded && 2 * ones > n; i < (int64_t)n; i++)
            if (row[i] != shift) layout->sparse[layout->nsparse++] = (struct Weight){row[i] - shift, (u32)i + 1, 0};
        if (layout->nsparse) layout->sparse[layout->nsparse - 1].ends_row = 1;
    }
}

Layout layout_of(u32 nvars, const int32_t *weights)
{
    Layout layout = {nvars, nvars / 4 + 1, weights, 1, NULL, 0, take(scratch(), nvars + 4, sizeof(u32))};
    if (weights) list_weights(&layout);
    u64 state = 0;
    for (u32 i = 1; i <= nvars; i++) layout.multipliers[i] = (u32)next_random(&state);
    return layout;
}

static void resize(Monomials *table, u32 capacity)
{
    if (capacity > 1u << 29) fail(OUT_OF_MEMORY);
    table->words = reserve(table->pool, table->words, capacity, table->layout->nwords * sizeof(u64));
    table->hashes = reserve(table->pool, table->hashes, capacity, sizeof(u32));
    drop(table->slots);
    table->slots = take_raw(table->pool, SLOTS_EACH * (size_t)capacity, sizeof(Slot));
    memset(table->slots, 0xff, SLOTS_EACH * (size_t)capacity * sizeof(Slot));
    table->capacity = capacity;
    for (u32 id = 0, mask = SLOTS_EACH * capacity - 1; id < table->count; id++) {
        u32 at = table->hashes[id] & mask;
        while (table->slots[at].id != NONE) at = (at + 1) & mask;
        table->slots[at] = (Slot){table->hashes[id], id};
    }
}

void monomials_open(Monomials *table, Pool *pool, const Layout *layout)
{
    *table = (Monomials){.layout = layout, .pool = pool};
    resize(table, 64);
}

void monomials_freeze(Monomials *table)
{
    drop(table->slots), drop(table->hashes);
    table->slots = NULL, table->hashes = NULL;
}

static u32 hash_of(const Layout *layout, const u64 *words)
{
    u32 hash = 0;
    for (u32 w = 0; w < layout->nwords; w++)
        for (u32 i = 0; i < 4; i++) hash += layout->multipliers[4 * w + i] * (u16)(words[w] >> 16 * i);
    return hash;
}

/* The id of a * b, in a table that has room for it. The spare bit of each field takes any carry. */
static inline u32 product_id(Monomials *table, const u32 nwords, const u64 *a, const u64 *b, u32 hash)
{
    u32 mask = SLOTS_EACH * table->capacity - 1, at = hash & mask;
    for (Slot slot; (slot = table->slots[at]).id != NONE; at = (at + 1) & mask) {
        if (slot.hash != hash) continue;
        const u64 *held = table->words + (size_t)slot.id * nwords;
        u64 difference = 0;
        for (u32 w = 0; w < nwords; w++) difference |= held[w] ^ (a[w] + b[w]);
        if (!difference) return slot.id;
    }
    u64 *words = table->words + (size_t)table->count * nwords;
    for (u32 w = 0; w < nwords; w++) words[w] = a[w] + b[w];
    if (degree_of(words) > MAX_DEGREE) fail(OUT_OF_RANGE);
    table->slots[at] = (Slot){table->hashes[table->count] = hash, table->count};
    return table->count++;
}

static void make_room(Monomials *table, u32 more)
{
    while ((u64)table->count + more > table->capacity) resize(table, 2 * table->capacity);
}

u32 monomial_id(Monomials *table, const u64 *words)
{
    make_room(table, 2);
    u32 nwords = table->layout->nwords;
    u64 *one = memset(table->words + ((size_t)table->count + 1) * nwords, 0, nwords * sizeof(u64));
    return product_id(table, nwords, words, one, hash_of(table->layout, words));
}

u32 *monomial_ids(Monomials *table, const u32 *exponents, u32 count)
{
    u32 *ids = take_raw(scratch(), count, sizeof(u32));
    u64 *words = take(scratch(), table->layout->nwords, sizeof(u64));
    for (size_t k = 0; k < count; k++) {
        pack(table->layout, words, exponents + k * table->layout->nvars);
        ids[k] = monomial_id(table, words);
    }
    return ids;
}

static inline void multiply_with(Monomials *table, const u32 nwords, const Monomials *source,
                                 const u64 *factor, const u32 *terms, u32 count, u32 *restrict out)
{
    u32 hash = hash_of(table->layout, factor);
    u32 mask = SLOTS_EACH * table->capacity - 1;
    for (u32 k = 0; k < count; k++) {
        out[k] = hash + source->hashes[terms[k]];
        PREFETCH(&table->slots[out[k] & mask]);
    }
    for (u32 k = 0; k < count; k++)
        out[k] = product_id(table, nwords, factor, source->words + (size_t)terms[k] * nwords, out[k]);
}

void multiply_terms(Monomials *table, const Monomials *source, const u64 *factor, const u32 *terms, u32 count,
                    u32 *out)
{
    make_room(table, count);
    switch (table->layout->nwords) { /* constants let the compiler unroll */
    case 2: multiply_with(table, 2, source, factor, terms, count, out); break;
    case 3: multiply_with(table, 3, source, factor, terms, count, out); break;
    case 4: multiply_with(table, 4, source, factor, terms, count, out); break;
    default: multiply_with(table, table->layout->nwords, source, factor, terms, count, out);
    }
    worked(16 * (size_t)count * table->layout->nwords);
}

int is_greater(const void *context, u32 first, u32 second)
{
    const Monomials *table = context;
    const Layout *layout = table->layout;
    const u64 *a = words_of(table, first), *b = words_of(table, second);
    if (layout->is_graded && degree_of(a) != degree_of(b)) return degree_of(a) > degree_of(b);
    if (!layout->weights) {
        for (u32 w = layout->nwords; w--;) /* later indeterminates lie in higher bits */
            if (a[w] != b[w]) return a[w] < b[w];
        return 0;
    }
    int64_t sum = 0;
    for (const struct Weight *w = layout->sparse; w < layout->sparse + layout->nsparse; w++) {
        sum += w->value * ((int64_t)field_at(a, w->field) - field_at(b, w->field));
        if (sum && w->ends_row) break;
    }
    return sum > 0;
}

u64 divisor_mask(const Layout *layout, const u64 *words)
{
    u32 bits = layout->nvars > 32 ? 1 : 64 / (layout->nvars + 1);
    u64 mask = 0;
    for (u32 i = 0; i < layout->nvars; i++) {
        u32 exponent = field_at(words, i + 1);
        mask |= (((u64)1 << (exponent < bits ? exponent : bits)) - 1) << (i * bits % 64);
    }
    return mask;
}

void set_lcm(const Layout *layout, u64 *out, const u64 *a, const u64 *b)
{
    u64 degree = 0;
    for (u32 w = 0; w < layout->nwords; w++) {
        u64 from_a = ((((a[w] | GUARDS) - b[w]) & GUARDS) >> 15) * 0xffff;
        out[w] = (a[w] & from_a) | (b[w] & ~from_a);
        if (!w) out[0] &= ~(u64)0xffff;
        degree += sum_of_fields(out[w]); /* partial sums stay below deg a + deg b < 2^16 */
    }
    if (degree > MAX_DEGREE) fail(OUT_OF_RANGE);
    out[0] |= degree;
}

void pack(const Layout *layout, u64 *out, const u32 *exponents)
{
    u64 degree = 0;
    for (u32 i = 0; i < layout->nvars; i++) degree += exponents[i];
    if (degree > MAX_DEGREE) fail(OUT_OF_RANGE);
    memset(out, 0, layout->nwords * sizeof(u64));
    out[0] = degree;
    for (u32 i = 1; i <= layout->nvars; i++) out[i / 4] |= (u64)exponents[i - 1] << 16 * (i % 4);
}
