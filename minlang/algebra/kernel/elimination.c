/* Sparse elimination in a Macaulay matrix. Several rows are reduced together, one in each vector lane,
 * so each entry of a reducer costs one contiguous multiply-add and no gather. */
#include "f4.h"

enum { LANES = 16 };

void eliminate(const Field *field, const Macaulay *matrix, Receiver receive, void *context)
{
    Pool *pool = scratch();
    u64 *block = take(pool, matrix->ncolumns, (matrix->ntodo > 8 ? LANES : 8) * sizeof(u64));
    u32 *out[LANES];
    for (u32 k = 0; k < LANES; k++) out[k] = take(pool, matrix->ncolumns - matrix->npivots, sizeof(u32));
    for (u32 start = 0; start < matrix->ntodo; start += LANES) {
        u32 count = matrix->ntodo - start < LANES ? matrix->ntodo - start : LANES;
        u32 lanes = count > 8 ? LANES : 8, first = matrix->npivots;
        for (u32 k = 0; k < count; k++) {
            const Row *row = &matrix->rows[matrix->npivots + start + k];
            for (u32 t = 0; t < row->count; t++) {
                block[(size_t)row->columns[t] * lanes + k] = row->values[t];
                if (row->columns[t] < first) first = row->columns[t];
            }
        }
        loops->sweep(field, block, lanes, matrix->rows, first, matrix->npivots, matrix->ncolumns, out);
        for (u32 k = 0; k < count; k++) receive(context, start + k, out[k]);
    }
    for (u32 k = 0; k < LANES; k++) drop(out[k]);
    drop(block);
}

typedef struct {
    Echelon *echelon;
    u32 *useful;
} Collector;

static void collect(void *context, u32 index, u32 *vector)
{
    Collector *collector = context;
    if (echelon_insert(collector->echelon, vector)) *collector->useful++ = index;
}

void eliminate_fully(const Field *field, const Macaulay *matrix, Echelon *echelon, Pool *pool, u32 *useful)
{
    u32 width = matrix->ncolumns - matrix->npivots;
    echelon_open(echelon, pool, *field, width, width);
    eliminate(field, matrix, collect, &(Collector){echelon, useful});
    echelon_reduce_fully(echelon);
}

u32 *rows_by_pivot(const Echelon *echelon, Pool *pool)
{
    u32 *order = take(pool, echelon->rank, sizeof(u32));
    for (u32 k = 0; k < echelon->rank; k++) order[k] = k;
    sort_indices(order, echelon->rank, has_lower_key, echelon->pivots);
    return order;
}
