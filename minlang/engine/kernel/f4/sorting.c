/* Sorting monomials by a word that holds as many of their weights as fit. */
#include "monomials.h"

enum { DIGIT_BITS = 11, FEW = 200 };

static int64_t weight_at(const Layout *layout, size_t row, u32 x)
{
    if (layout->weights) return layout->weights[row * layout->nvars + x];
    return !row ? 1 : -(int64_t)(x == layout->nvars - row);
}

/* The weights are digits in a mixed radix, so the key is linear: `steps` for the exponents, then a constant.
 * A greater monomial has a smaller key. Returns a bound on the keys. */
static u64 plan_keys(const Monomials *table, u64 *steps)
{
    const Layout *layout = table->layout;
    u32 n = layout->nvars, lowest = NONE, highest = 0;
    u64 *tops = take(passing(), layout->nwords, sizeof(u64)), bound = 1;
    for (u32 id = 0; id < table->count; id++) {
        const u64 *words = words_of(table, id);
        for (u32 w = 0; w < layout->nwords; w++) tops[w] |= words[w];
        if (degree_of(words) < lowest) lowest = degree_of(words);
        if (degree_of(words) > highest) highest = degree_of(words);
    }
    for (u32 row = 0; row < n; row++) {
        int64_t least = 0, most = 0;
        u32 nones = 0;
        for (u32 x = 0; x < n; x++) {
            int64_t weight = weight_at(layout, row, x), top = field_at(tops, x + 1);
            *(weight < 0 ? &least : &most) += weight * (top < highest ? top : highest);
            nones += weight == 1;
        }
        if (nones == n) least = lowest, most = highest;
        u64 radix = (u64)(most - least) + 1;
        if (radix > UINT64_MAX / bound) break;
        bound *= radix, steps[n] = steps[n] * radix + (u64)most;
        for (u32 x = 0; x < n; x++) steps[x] = steps[x] * radix - (u64)weight_at(layout, row, x);
    }
    return bound;
}

static int has_smaller_key(const void *keys, u32 a, u32 b)
{
    return ((const u64 *)keys)[a] < ((const u64 *)keys)[b];
}

static void sort_by_digits(u32 *ids, const u64 *keys, u32 count, u64 bound)
{
    u32 *spare = take_raw(passing(), count, sizeof(u32)), *from = ids, *to = spare,
        mask = (1 << DIGIT_BITS) - 1;
    for (u32 shift = 0; shift < 64 && bound >> shift; shift += DIGIT_BITS) {
        u32 starts[(1 << DIGIT_BITS) + 1] = {0};
        for (u32 id = 0; id < count; id++) starts[(keys[id] >> shift & mask) + 1]++;
        for (u32 digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
        for (u32 k = 0; k < count; k++) to[starts[keys[from[k]] >> shift & mask]++] = from[k];
        u32 *sorted = to;
        to = from, from = sorted;
        worked(32 * (size_t)count);
    }
    if (from != ids) memcpy(ids, from, count * sizeof(u32));
    drop(spare);
}

u32 *decreasing_ids(const Monomials *table)
{
    u32 count = table->count, n = table->layout->nvars, *ids = take_raw(passing(), count, sizeof(u32));
    if (!count) return ids;
    u64 *steps = take(passing(), (size_t)n + 1, sizeof(u64)), bound = plan_keys(table, steps);
    u64 *keys = take_raw(passing(), count, sizeof(u64));
    for (u32 id = 0; id < count; id++) {
        u64 key = steps[n];
        for (u32 x = 0; x < n; x++) key += steps[x] * field_at(words_of(table, id), x + 1);
        ids[id] = id, keys[id] = key;
    }
    if (count < FEW) sort_indices(ids, count, has_smaller_key, keys);
    else sort_by_digits(ids, keys, count, bound);
    for (u32 start = 0, stop = 0; start < count; start = stop) {
        while (stop < count && keys[ids[stop]] == keys[ids[start]]) stop++;
        if (stop - start > 1) sort_indices(ids + start, stop - start, is_greater, table);
    }
    drop(keys);
    return ids;
}
