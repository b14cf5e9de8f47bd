/* Gathering rows with nearly the same columns into batches. */
#include "macaulay.h"

enum { SHORTEST = 6 };

Row new_row(const Field *field, Pool *pool, u32 count)
{
    if (!count) return (Row){0};
    u32 *both = take_raw(pool, count, bytes_in(field) + sizeof(u32));
    return (Row){count, both + count * words_in(field), both};
}

void keep_nonzero(const Field *field, Row *to, const u32 *columns, const u32 *values, size_t stride)
{
    u32 *to_columns = to->columns, *to_values = to->values, count = to->count;
    size_t words = words_in(field);
    if (field->limbs) {
        for (size_t at = 0; at < count; columns++, values += stride * words)
            if (!value_is_zero(field, values))
                to_columns[at] = *columns, memcpy(to_values + at++ * words, values, bytes_in(field));
        return;
    }
    for (size_t at = 0; at < count; values += stride) {
        u32 value = *values;
        to_columns[at] = *columns++, to_values[at] = value, at += value != 0;
    }
}

u32 merge_columns(u32 *out, const u32 *a, u32 na, const u32 *b, u32 nb)
{
    u32 i = 0, j = 0, count = 0;
    if (na < nb) return merge_columns(out, b, nb, a, na);
    if (nb && !memcmp(a + (na - nb), b, nb * sizeof(u32))) j = nb;
    while (i < na && j < nb) {
        u32 x = a[i], y = b[j];
        out[count++] = x < y ? x : y, i += x <= y, j += y <= x;
    }
    if (i < na) memcpy(out + count, a + i, (na - i) * sizeof(u32));
    if (j < nb) memcpy(out + count, b + j, (nb - j) * sizeof(u32));
    return count + (na - i) + (nb - j);
}

static u32 first_beyond(const u32 *columns, u32 count, u32 lead)
{
    u32 first = 0;
    while (first < count && columns[first] < lead) first++;
    return first;
}

int spread_row(const Field *field, u32 *out, const u32 *columns, u32 count, const Row *row)
{
    size_t words = words_in(field), at = 0;
    if (row->count && row->count <= count &&
        !memcmp(columns + (count - row->count), row->columns, row->count * sizeof(u32))) {
        memset(out, 0, (count - row->count) * bytes_in(field));
        memcpy(out + (count - row->count) * words, row->values, row->count * bytes_in(field));
        return 1;
    }
    memset(out, 0, count * bytes_in(field));
    for (size_t t = 0; t < count && at < row->count; t++)
        if (columns[t] == row->columns[at]) value_copy(field, out + t * words, row->values + at++ * words);
    return at == row->count;
}

void make_lines(const Field *field, Pool *pool, const u32 *leads, const Row *tails, u32 count, Line *out)
{
    u32 *support = NULL, *wider = NULL;
    for (u32 start = 0, stop; start < count; start = stop) {
        u32 size = tails[start].count;
        merge_columns(RESERVE(passing(), support, size), tails[start].columns, size, NULL, 0);
        for (stop = start + 1; stop < count && tails[stop].count >= SHORTEST; stop++) {
            u32 own = tails[stop].count;
            u32 merged =
                merge_columns(RESERVE(passing(), wider, size + own), support, size, tails[stop].columns, own);
            if (merged - size > own / 4 || merged - first_beyond(wider, merged, leads[stop]) > own + own / 2)
                break;
            u32 *narrower = support;
            support = wider, wider = narrower, size = merged;
        }
        size_t nvalues = 0;
        for (u32 k = start, first = 0; k < stop; k++) {
            first += first_beyond(support + first, size - first, leads[k]);
            nvalues += out[k].count = size - first;
        }
        u32 *values = take_raw(pool, nvalues * words_in(field) + size, sizeof(u32));
        u32 *columns = memcpy(values + nvalues * words_in(field), support, size * sizeof(u32));
        for (u32 k = start; k < stop; values += out[k++].count * words_in(field)) {
            out[k] = (Line){leads[k], out[k].count, NONE, start, columns + (size - out[k].count), values};
            spread_row(field, values, out[k].columns, out[k].count, &tails[k]);
            store_values(field, values, values, out[k].count);
        }
        worked(16 * nvalues);
    }
    drop(support), drop(wider);
}
