/* Linear combinations of rows. */
#include "linear.h"

enum { SPARSE_RATIO = 12, WIDE_SPARSE_RATIO = 2 }; /* a scattered entry costs about this many dense ones */

Sum sum_open(Pool *pool, Field field, u32 length)
{
    Sum sum = {.field = field, .length = length};
    size_t padded = ((size_t)length + 15) / 16 * 16; /* as many entries as a padded row */
    sum.low = take(pool, padded, cell_size(&field) * sizeof(u64));
    sum.high = field.limbs ? NULL : take(pool, padded, sizeof(u64));
    return sum;
}

void sum_flush(Sum *sum)
{
    if (!sum->waiting) return;
    if (sum->field.limbs)
        wide_add_rows(&sum->field, sum->low, NULL, sum->length, sum->rows, sum->factors, sum->waiting);
    else loops->add_rows(sum->low, sum->high, sum->length, sum->rows, sum->factors, sum->waiting);
    sum->waiting = 0;
}

void sum_add_wide(Sum *sum, const Row *row, const u32 *factor)
{
    const Field *field = &sum->field;
    if (value_is_zero(field, factor)) return;
    if (row->columns) {
        wide_add_rows(field, sum->low, row->columns, row->count, &(const u32 *){row->values}, factor, 1);
        return;
    }
    value_copy(field, sum->factors + sum->waiting * words_in(field), factor);
    sum->rows[sum->waiting++] = row->values;
    if (sum->waiting == GROUP) sum_flush(sum);
}

void sum_finish(Sum *sum, u32 *padded_out)
{
    const Field *field = &sum->field;
    sum_flush(sum);
    if (!field->limbs) loops->settle(field, padded_out, sum->low, sum->high, sum->length);
    else
        for (size_t i = 0; i < sum->length; i++)
            wide_settle(field, padded_out + i * words_in(field), sum->low + i * cell_size(field));
}

Row row_of(const Field *field, Pool *pool, const u32 *vector, u32 length)
{
    size_t words = words_in(field), count = count_nonzero(field, vector, length);
    if (count * (field->limbs ? WIDE_SPARSE_RATIO : SPARSE_RATIO) > length)
        return (Row){length, NULL, copy(pool, vector, length, bytes_in(field))};
    u32 *both = take_raw(pool, count, (words + 1) * sizeof(u32));
    Row row = {(u32)count, both + count * words, both};
    for (size_t i = 0, k = 0; k < count; i++)
        if (!value_is_zero(field, vector + i * words))
            row.columns[k] = (u32)i, value_copy(field, row.values + k++ * words, vector + i * words);
    return row;
}
