/* Linear combinations of rows. */
#include "linear.h"

enum { SPARSE_RATIO = 12 }; /* a scattered entry costs about this many dense ones */

Sum sum_open(Pool *pool, Field field, u32 length)
{
    Sum sum = {.field = field, .length = length};
    size_t padded = ((size_t)length + 15) / 16 * 16; /* as many entries as a padded row */
    sum.low = take(pool, padded, sizeof(u64));
    sum.high = take(pool, padded, sizeof(u64));
    return sum;
}

void sum_flush(Sum *sum)
{
    if (sum->waiting)
        loops->add_rows(sum->low, sum->high, sum->length, sum->rows, sum->factors, sum->waiting);
    sum->waiting = 0;
}

void sum_finish(Sum *sum, u32 *padded_out)
{
    sum_flush(sum);
    loops->settle(&sum->field, padded_out, sum->low, sum->high, sum->length);
}

Row row_of(Pool *pool, const u32 *vector, u32 length)
{
    u32 count = 0;
    for (u32 i = 0; i < length; i++) count += vector[i] != 0;
    if ((u64)count * SPARSE_RATIO > length)
        return (Row){length, NULL, copy(pool, vector, length, sizeof(u32))};
    u32 *both = take_raw(pool, 2 * (size_t)count, sizeof(u32));
    Row row = {count, both, both + count};
    for (u32 i = 0, k = 0; k < count; i++)
        if (vector[i]) row.columns[k] = i, row.values[k++] = vector[i];
    return row;
}
