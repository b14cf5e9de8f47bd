/* Dense echelon forms, one row at a time. */
#include "linear.h"

void echelon_open(Echelon *echelon, Pool *pool, Field field, u32 searched, u32 length)
{
    *echelon = (Echelon){.field = field, .pool = pool, .searched = searched, .length = length};
    echelon->sum = sum_open(pool, field, length);
}

/* The multiple of each row comes from a triangular solve on the pivots alone, so that the whole
 * reduction is one linear combination. */
static void reduce(Echelon *e, u32 *vector)
{
    const Field *field = &e->field;
    size_t words = words_in(field), first = 0;
    while (first < e->rank && value_is_zero(field, vector + e->pivots[first] * words)) first++;
    if (first == e->rank) return;
    for (size_t k = first; k < e->rank; k++) {
        u32 *factor = e->factors + k * words;
        value_copy(field, factor, vector + e->pivots[k] * words);
        values_dot(field, factor, e->factors + first * words, e->above[k] + first * words, k - first + 1);
        value_negate(field, factor, factor);
        sum_add(&e->sum, &(Row){.values = e->rows[k]}, factor);
    }
    sum_add(&e->sum, &(Row){.values = vector}, VALUE_ONE);
    sum_finish(&e->sum, vector);
}

int echelon_insert(Echelon *e, u32 *padded)
{
    const Field *field = &e->field;
    worked(((size_t)e->rank + 1) * e->length);
    reduce(e, padded);
    size_t words = words_in(field), pivot = 0, k = e->rank;
    size_t last = (size_t)e->searched - 1;
    while (pivot < e->searched &&
           value_is_zero(field, padded + (e->backwards ? last - pivot : pivot) * words))
        pivot++;
    if (pivot == e->searched) return 0;
    if (e->backwards) pivot = last - pivot;
    RESERVE(e->pool, e->rows, k + 1);
    RESERVE(e->pool, e->above, k + 1);
    RESERVE(e->pool, e->pivots, k + 1);
    RESERVE(e->pool, e->factors, (k + 1) * words);
    e->rows[k] = take(e->pool, e->length, bytes_in(field));
    u32 scale[VALUE_WORDS];
    value_invert(field, scale, padded + pivot * words);
    values_add_multiple(field, e->rows[k], padded, scale, e->sum.length);
    e->above[k] = take_raw(e->pool, k + 1, bytes_in(field));
    for (size_t i = 0; i <= k; i++) value_copy(field, e->above[k] + i * words, e->rows[i] + pivot * words);
    e->pivots[e->rank++] = (u32)pivot;
    return 1;
}

void echelon_reduce_fully(Echelon *e)
{
    for (u32 i = e->rank ? e->rank - 1 : 0; i--;) {
        u32 factor[VALUE_WORDS];
        for (u32 k = i + 1; k < e->rank; k++) {
            value_negate(&e->field, factor, e->rows[i] + e->pivots[k] * words_in(&e->field));
            sum_add(&e->sum, &(Row){.values = e->rows[k]}, factor);
        }
        sum_add(&e->sum, &(Row){.values = e->rows[i]}, VALUE_ONE);
        sum_finish(&e->sum, e->rows[i]);
        worked((size_t)(e->rank - i) * e->length);
    }
}
