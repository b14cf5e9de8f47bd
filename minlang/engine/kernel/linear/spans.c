/* Relations among the vectors of a module. */
#include "linear.h"

enum { STRIDE = 16 }; /* lengths that are multiples of it keep vector loops inside the row */

void span_open(Span *span, Pool *pool, Field field, u32 size)
{
    *span = (Span){.size = size};
    echelon_open(&span->echelon, pool, field, size, 2 * size + 1);
    span->echelon.backwards = 1; /* the least monomials, which are inserted first, then need no reduction */
    span->kept = take(pool, size, sizeof(u32 *));
}

/* Only the columns in use take part in a reduction; the later ones are zero in every row. */
static int insert(Span *span, u32 *row)
{
    u32 used = (span->size + span->nkept + STRIDE) / STRIDE * STRIDE;
    span->echelon.sum.length = used < span->echelon.length ? used : span->echelon.length;
    return echelon_insert(&span->echelon, row);
}

int span_insert(Span *span, const u32 *vector, u32 *relation)
{
    size_t words = words_in(&span->echelon.field), bytes = words * sizeof(u32);
    u32 *row = take(scratch(), span->echelon.length, bytes);
    memcpy(row, vector, span->size * bytes);
    row[(span->size + span->nkept) * words] = 1;
    int independent = insert(span, row);
    if (independent) {
        span->kept[span->nkept] = copy(span->echelon.pool, vector, span->size, bytes);
        span->nkept++;
    } else {
        memcpy(relation, row + span->size * words, span->nkept * bytes);
    }
    drop(row);
    return independent;
}

void act(const Action *action, u32 indeterminate, const u32 *vector, u32 *out)
{
    for (u32 b = 0; b < action->nblocks; b++) {
        const Matrix *matrix = action->matrices[(size_t)indeterminate * action->nblocks + b];
        Sum sum = sum_open(scratch(), matrix->field, matrix->size);
        size_t length = matrix->size * words_in(&matrix->field);
        u32 *product = take_raw(scratch(), length, sizeof(u32));
        matrix_apply(matrix, &sum, vector);
        sum_finish(&sum, product);
        memcpy(out, product, length * sizeof(u32));
        vector += length, out += length;
        drop(product), drop(sum.low), drop(sum.high);
    }
}

void span_absorb(Span *span, const Action *action, const u32 *vector)
{
    Echelon *echelon = &span->echelon;
    u32 *row = take(scratch(), echelon->length, bytes_in(&echelon->field)), next = echelon->rank;
    memcpy(row, vector, span->size * bytes_in(&echelon->field));
    insert(span, row);
    for (; next < echelon->rank; next++)
        for (u32 x = 0; x < action->nvars; x++) {
            act(action, x, echelon->rows[next], row);
            insert(span, row);
        }
}
