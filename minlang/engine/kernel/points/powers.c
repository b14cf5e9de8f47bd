/* Baby steps and giant steps: Paterson and Stockmeyer's evaluation, and its transpose (Shoup). */
#include "points.h"

/* Padded copies of start * baby^k, for k below the stride. */
static void take_baby_steps(Powers powers, const u32 *start, Sum *sum, const u32 **out)
{
    u32 size = powers.baby->size;
    out[0] = copy(scratch(), start, size, sizeof(u32));
    for (u32 k = 1; k < powers.stride; k++) {
        u32 *next = take(scratch(), size, sizeof(u32));
        matrix_apply(powers.baby, sum, out[k - 1]);
        sum_finish(sum, next);
        out[k] = next;
    }
}

void evaluate_in_strides(Powers powers, const u32 *coefficients, size_t count, const u32 *start, u32 *out)
{
    u32 size = powers.baby->size, *value = take(scratch(), size, sizeof(u32));
    const u32 **babies = take(scratch(), powers.stride, sizeof(u32 *));
    Sum sum = sum_open(scratch(), powers.baby->field, size);
    take_baby_steps(powers, start, &sum, babies);
    for (size_t k = count; k--;) {
        sum_add_dense(&sum, babies[k % powers.stride], coefficients[k]);
        if (k % powers.stride) continue;
        matrix_apply(powers.giant, &sum, value);
        sum_finish(&sum, value);
    }
    memcpy(out, value, size * sizeof(u32));
}

/* Multiplies a matrix, with some further rows, by columns. Dense rows are transposed, which makes their
 * products one linear combination. */
typedef struct {
    const Matrix *matrix;
    u32 ndense, nsparse, *places, *sparse_rows, **columns, *dense_out, *sparse_out;
    Sum dense, sparse;
} Transposed;

static Transposed transposed(const Matrix *matrix, const u32 **further, u32 nfurther)
{
    u32 size = matrix->size;
    Transposed t = {.matrix = matrix, .ndense = nfurther};
    const u32 **rows = take(scratch(), (size_t)size + nfurther, sizeof(u32 *));
    memcpy(rows, further, nfurther * sizeof(u32 *));
    t.places = take(scratch(), size, sizeof(u32)), t.sparse_rows = take(scratch(), size, sizeof(u32));
    for (u32 i = 0; i < size; i++) {
        if (matrix->shifts[i] != NONE) continue;
        if (matrix->rows[i].columns) t.sparse_rows[t.places[i] = t.nsparse++] = i;
        else rows[t.places[i] = t.ndense++] = matrix->rows[i].values;
    }
    size_t padded = ((size_t)t.ndense + 15) / 16 * 16;
    u32 *entries = take(scratch(), padded * size, sizeof(u32));
    t.columns = take(scratch(), size, sizeof(u32 *));
    for (u32 j = 0; j < size; j++) {
        t.columns[j] = entries + j * padded;
        for (u32 i = 0; i < t.ndense; i++) t.columns[j][i] = rows[i][j];
        worked(t.ndense);
    }
    t.dense = sum_open(scratch(), matrix->field, t.ndense);
    t.sparse = sum_open(scratch(), matrix->field, t.nsparse);
    t.dense_out = take(scratch(), t.ndense, sizeof(u32));
    t.sparse_out = take(scratch(), t.nsparse, sizeof(u32));
    return t;
}

/* The further rows' products are left at the start of `dense_out`. */
static void multiply_column(Transposed *t, const u32 *column, u32 *out)
{
    const Matrix *matrix = t->matrix;
    for (u32 j = 0; j < matrix->size; j++) sum_add_dense(&t->dense, t->columns[j], column[j]);
    sum_finish(&t->dense, t->dense_out);
    for (u32 i = 0; i < t->nsparse; i++) {
        Row row = matrix->rows[t->sparse_rows[i]];
        u64 low = 0, high = 0;
        for (u32 k = 0; k < row.count; k++) {
            u64 product = (u64)row.values[k] * column[row.columns[k]];
            low += product, high += product >> 32;
        }
        t->sparse.low[i] = low, t->sparse.high[i] = high;
    }
    sum_finish(&t->sparse, t->sparse_out);
    for (u32 i = 0; i < matrix->size; i++)
        if (matrix->shifts[i] != NONE) out[i] = column[matrix->shifts[i]];
        else out[i] = (matrix->rows[i].columns ? t->sparse_out : t->dense_out)[t->places[i]];
    worked(matrix->entries);
}

void project_powers(Powers powers, const u32 *vectors, u32 nvectors, u32 terms, u64 seed, u32 *out)
{
    u32 size = powers.baby->size, stride = powers.stride;
    const u32 **babies = take(scratch(), (size_t)nvectors * stride, sizeof(u32 *));
    Sum sum = sum_open(scratch(), powers.baby->field, size);
    for (size_t i = 0; i < nvectors; i++)
        take_baby_steps(powers, vectors + i * size, &sum, babies + i * stride);
    Transposed giant = transposed(powers.giant, babies, nvectors * stride);
    u32 *form = take(scratch(), size, sizeof(u32)), *next = take(scratch(), size, sizeof(u32));
    for (u32 i = 0; i < size; i++) form[i] = (u32)(next_random(&seed) % powers.baby->field.p);
    for (u32 done = 0; done < terms; done += stride) {
        multiply_column(&giant, form, next);
        memcpy(form, next, size * sizeof(u32));
        u32 count = terms - done < stride ? terms - done : stride;
        for (size_t i = 0; i < nvectors; i++)
            memcpy(out + i * terms + done, giant.dense_out + i * stride, count * sizeof(u32));
    }
}
