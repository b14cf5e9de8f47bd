/* Sparse elimination in a Macaulay matrix. Several rows are reduced together, one in each vector lane,
 * so each entry of a reducer costs one contiguous multiply-add and no gather. */
#include "f4.h"

enum { LANES = 16 };

typedef struct {
    const Field *field;
    const Macaulay *matrix;
    u64 *entries;
    u32 *out[LANES];
} Lanes;

static Lanes lanes_open(const Field *field, const Macaulay *matrix)
{
    Lanes lanes = {
        field, matrix, take(passing(), matrix->ncolumns, (matrix->ntodo > 8 ? LANES : 8) * sizeof(u64)), {0}};
    for (u32 k = 0; k < LANES; k++)
        lanes.out[k] = take(passing(), matrix->ncolumns - matrix->npivots, sizeof(u32));
    return lanes;
}

static int sweep(Lanes *lanes, u32 width, u32 first, u32 start, u32 count, Receiver receive, void *context)
{
    const Macaulay *matrix = lanes->matrix;
    loops->sweep(lanes->field, lanes->entries, width, matrix->rows, first, matrix->npivots, matrix->ncolumns,
                 lanes->out);
    for (u32 k = 0; k < count; k++)
        if (!receive(context, start + k, lanes->out[k])) return 0;
    return 1;
}

void eliminate(const Field *field, const Macaulay *matrix, Receiver receive, void *context)
{
    Lanes lanes = lanes_open(field, matrix);
    for (u32 start = 0; start < matrix->ntodo; start += LANES) {
        u32 count = matrix->ntodo - start < LANES ? matrix->ntodo - start : LANES;
        u32 width = count > 8 ? LANES : 8, first = matrix->npivots;
        for (u32 k = 0; k < count; k++) {
            const Row *row = &matrix->rows[matrix->npivots + start + k];
            for (u32 t = 0; t < row->count; t++) {
                lanes.entries[(size_t)row->columns[t] * width + k] = row->values[t];
                if (row->columns[t] < first) first = row->columns[t];
            }
        }
        if (!sweep(&lanes, width, first, start, count, receive, context)) return;
    }
}

typedef struct {
    Echelon *echelon;
    u32 most, *useful;
} Collector;

static int collect(void *context, u32 index, u32 *vector)
{
    Collector *collector = context;
    if (echelon_insert(collector->echelon, vector) && collector->useful) *collector->useful++ = index;
    return collector->echelon->rank < collector->most;
}

/* Reduces random combinations of all the rows for as long as they add to the rank. That is only a shortcut
 * to the known bound: if it is not reached, every row is still reduced. */
static void eliminate_mixtures(const Field *field, const Macaulay *matrix, Collector *collector)
{
    Lanes lanes = lanes_open(field, matrix);
    u64 state = 0, factors[LANES];
    for (u32 before = NONE; before == NONE || collector->echelon->rank > before + LANES / 2;) {
        before = collector->echelon->rank;
        for (u32 k = 0; k < matrix->ntodo; k++) {
            for (u32 lane = 0; lane < LANES; lane++)
                factors[lane] = (next_random(&state) >> 32) * field->p >> 32;
            loops->add_to_lanes(field, lanes.entries, matrix->rows[matrix->npivots + k], factors);
        }
        if (!sweep(&lanes, LANES, 0, 0, LANES, collect, collector)) return;
    }
}

void eliminate_fully(const Field *field, const Macaulay *matrix, u32 most, Echelon *echelon, Pool *pool,
                     u32 *useful)
{
    u32 width = matrix->ncolumns - matrix->npivots;
    echelon_open(echelon, pool, *field, width, width);
    Collector collector = {echelon, most, useful};
    if (!useful && 2 * (most + LANES) < matrix->ntodo) eliminate_mixtures(field, matrix, &collector);
    if (echelon->rank < most) eliminate(field, matrix, collect, &collector);
    echelon_reduce_fully(echelon);
}

u32 *rows_by_pivot(const Echelon *echelon, Pool *pool)
{
    u32 *order = take(pool, echelon->rank, sizeof(u32));
    for (u32 k = 0; k < echelon->rank; k++) order[k] = k;
    sort_indices(order, echelon->rank, has_lower_key, echelon->pivots);
    return order;
}
