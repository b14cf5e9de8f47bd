/* Dense echelon forms, one row at a time. */
#include "linear.h"

void echelon_open(Echelon *echelon, Pool *pool, Field field, u32 searched, u32 length)
{
    *echelon = (Echelon){.field = field, .pool = pool, .searched = searched, .length = length};
    echelon->sum = sum_open(pool, field, length);
}

static u32 first_nonzero(const u32 *vector, u32 length)
{
    u32 i = 0;
    while (i < length && !vector[i]) i++;
    return i;
}

/* The multiple of each row comes from a triangular solve on the pivots alone, so that the whole
 * reduction is one linear combination. */
static void reduce(Echelon *e, u32 *vector)
{
    u32 p = e->field.p, first = 0;
    while (first < e->rank && !vector[e->pivots[first]]) first++;
    if (first == e->rank) return;
    for (u32 k = first; k < e->rank; k++) {
        u32 added = loops->dot(&e->field, e->factors + first, e->above[k] + first, k - first);
        e->factors[k] = negative(p, plus(p, vector[e->pivots[k]], added));
        sum_add_dense(&e->sum, e->rows[k], e->factors[k]);
    }
    sum_add_dense(&e->sum, vector, 1);
    sum_finish(&e->sum, vector);
}

int echelon_insert(Echelon *e, u32 *padded)
{
    worked(((size_t)e->rank + 1) * e->length);
    reduce(e, padded);
    u32 pivot = first_nonzero(padded, e->searched), k = e->rank;
    if (pivot == e->searched) return 0;
    RESERVE(e->pool, e->rows, k + 1);
    RESERVE(e->pool, e->above, k + 1);
    RESERVE(e->pool, e->pivots, k + 1);
    RESERVE(e->pool, e->factors, k + 1);
    e->rows[k] = take(e->pool, e->length, sizeof(u32));
    loops->add_multiple(&e->field, e->rows[k], padded, inverse(e->field.p, padded[pivot]), e->length);
    e->above[k] = take_raw(e->pool, k, sizeof(u32));
    for (u32 i = 0; i < k; i++) e->above[k][i] = e->rows[i][pivot];
    e->pivots[e->rank++] = pivot;
    return 1;
}

void echelon_reduce_fully(Echelon *e)
{
    for (u32 i = e->rank; i--;) {
        for (u32 k = i + 1; k < e->rank; k++)
            sum_add_dense(&e->sum, e->rows[k], negative(e->field.p, e->rows[i][e->pivots[k]]));
        sum_add_dense(&e->sum, e->rows[i], 1);
        sum_finish(&e->sum, e->rows[i]);
        worked((size_t)(e->rank - i) * e->length);
    }
}
