/* Multiplication matrices, from a reduced Groebner basis. */
#include "linear.h"

void matrix_open(Matrix *matrix, Pool *pool, Field field, u32 size)
{
    *matrix = (Matrix){.field = field, .size = size, .entries = size};
    matrix->rows = take(pool, size, sizeof(Row));
    matrix->shifts = take(pool, size, sizeof(u32));
}

void matrix_set_row(Matrix *matrix, Pool *pool, u32 index, const u32 *vector)
{
    Row row = matrix->rows[index] = row_of(&matrix->field, pool, vector, matrix->size);
    matrix->shifts[index] =
        row.columns && row.count == 1 && value_is_one(&matrix->field, row.values) ? row.columns[0] : NONE;
    matrix->entries += row.count;
    worked(4 * (size_t)matrix->size);
}

void matrix_apply_rows(const Matrix *matrix, Sum *sum, const u32 *vector, u32 start, u32 stop)
{
    /* Passes go up and down in turn, so each starts on the rows that the last one left in the cache. */
    int downwards = sum->downwards ^= 1;
    size_t words = words_in(&matrix->field);
    for (u32 k = start; k < stop; k++) {
        u32 i = downwards ? stop - 1 - (k - start) : k;
        if (matrix->shifts[i] != NONE) sum_add_value(sum, matrix->shifts[i], vector + i * words);
        else sum_add(sum, &matrix->rows[i], vector + i * words);
    }
    worked(matrix->entries);
}

void matrix_apply(const Matrix *matrix, Sum *sum, const u32 *vector)
{
    matrix_apply_rows(matrix, sum, vector, 0, matrix->size);
}

int border_set_lead(Border *border, u32 index, Row polynomial, const u32 *positions, u32 *spare)
{
    const Field *field = &border->field;
    size_t words = words_in(field);
    if (value_is_zero(field, polynomial.values)) return 0;
    u32 scale[VALUE_WORDS] = {1}, *scaled = take(scratch(), polynomial.count, bytes_in(field));
    if (!value_is_one(field, polynomial.values)) value_invert(field, scale, polynomial.values);
    value_negate(field, scale, scale);
    values_add_multiple(field, scaled, polynomial.values, scale, polynomial.count);
    for (u32 k = 1; k < polynomial.count; k++)
        value_copy(field, spare + positions[polynomial.columns[k]] * words, scaled + k * words);
    border->forms[index] = row_of(field, border->pool, spare, border->size);
    memset(spare, 0, border->size * bytes_in(field));
    drop(scaled);
    worked(4 * words * border->size);
    return 1;
}

static inline void add_monomial(const Border *border, Sum *sum, u32 monomial, const u32 *factor)
{
    if (monomial < border->size) sum_add_value(sum, monomial, factor);
    else sum_add(sum, &border->forms[monomial - border->size], factor);
}

static int is_known(const Border *border, u32 monomial)
{
    return monomial < border->size || border->forms[monomial - border->size].values;
}

typedef struct {
    u32 monomial, checked;
} Pending;

/* NF(x * m) is the sum of c * NF(x * s) over the terms c * s of NF(m). These monomials are all smaller
 * than x * m, so the stack never holds one twice. */
static void make_known(Border *border, u32 monomial, Pending *stack, Sum *sum, u32 *spare)
{
    const Field *field = &border->field;
    size_t words = words_in(field), depth = 0;
    if (!is_known(border, monomial)) stack[depth++] = (Pending){monomial, 0};
    while (depth) {
        Pending *top = &stack[depth - 1];
        const u32 *step = border->steps + 2 * (size_t)(top->monomial - border->size - border->nleads);
        if (!is_known(border, step[0])) {
            stack[depth++] = (Pending){step[0], 0};
            continue;
        }
        const Row parent = border->forms[step[0] - border->size];
        const u32 *successors = border->successors + (size_t)step[1] * border->size;
        u32 k = top->checked;
        while (k < parent.count && (value_is_zero(field, parent.values + k * words) ||
                                    is_known(border, successors[parent.columns ? parent.columns[k] : k])))
            k++;
        if ((top->checked = k) < parent.count) {
            stack[depth++] = (Pending){successors[parent.columns ? parent.columns[k] : k], 0};
            continue;
        }
        for (k = 0; k < parent.count; k++)
            add_monomial(border, sum, successors[parent.columns ? parent.columns[k] : k],
                         parent.values + k * words);
        sum_finish(sum, spare);
        border->forms[top->monomial - border->size] = row_of(field, border->pool, spare, border->size);
        depth--;
        worked(((size_t)parent.count / 2 + 8) * border->size);
    }
}

void linear_matrix(Matrix *matrix, Pool *pool, Border *border, const u32 *weights)
{
    const Field *field = &border->field;
    size_t words = words_in(field);
    u32 size = border->size, *spare = take(scratch(), size, bytes_in(field)), nterms = 0, last = 0;
    Pending *stack = take_raw(scratch(), border->nborder, sizeof(Pending));
    Sum sum = sum_open(scratch(), border->field, size);
    for (u32 x = 0; x <= border->nvars; x++)
        if (!value_is_zero(field, weights + x * words)) nterms++, last = x;
    int is_indeterminate = nterms == 1 && last && value_is_one(field, weights + last * words);
    matrix_open(matrix, pool, border->field, size);
    for (u32 i = 0; i < size; i++) {
        const u32 *products = border->successors + i;
        if (is_indeterminate && products[(size_t)(last - 1) * size] < size) {
            matrix->shifts[i] = products[(size_t)(last - 1) * size];
            continue;
        }
        for (u32 x = 0; x < last; x++)
            if (!value_is_zero(field, weights + (x + 1) * words))
                make_known(border, products[(size_t)x * size], stack, &sum, spare);
        for (u32 x = 0; x < last; x++)
            add_monomial(border, &sum, products[(size_t)x * size], weights + (x + 1) * words);
        sum_add_value(&sum, i, weights);
        sum_finish(&sum, spare);
        matrix_set_row(matrix, pool, i, spare);
    }
}

void unfolded_matrix(Matrix *matrix, Pool *pool, const Matrix *const *factors, const u32 *first,
                     const u32 *steps)
{
    const Field *field = &matrix->field;
    size_t words = words_in(field);
    u32 size = matrix->size, *vector = take(scratch(), size, bytes_in(field));
    Sum sum = sum_open(scratch(), matrix->field, size);
    matrix_set_row(matrix, pool, 0, first);
    for (u32 i = 1; i < size; i++, steps += 2) {
        const Row *parent = &matrix->rows[steps[0]];
        if (parent->columns) {
            memset(vector, 0, size * bytes_in(field));
            for (u32 k = 0; k < parent->count; k++)
                value_copy(field, vector + parent->columns[k] * words, parent->values + k * words);
        }
        matrix_apply(factors[steps[1]], &sum, parent->columns ? vector : parent->values);
        sum_finish(&sum, vector);
        matrix_set_row(matrix, pool, i, vector);
    }
}
