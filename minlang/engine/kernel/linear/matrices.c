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
    Row row = matrix->rows[index] = row_of(pool, vector, matrix->size);
    matrix->shifts[index] = row.columns && row.count == 1 && row.values[0] == 1 ? row.columns[0] : NONE;
    matrix->entries += row.count;
    worked(4 * (size_t)matrix->size);
}

void matrix_apply(const Matrix *matrix, Sum *sum, const u32 *vector)
{
    /* Passes go up and down in turn, so each starts on the rows that the last one left in the cache. */
    int downwards = sum->downwards ^= 1;
    for (u32 k = 0, size = matrix->size; k < size; k++) {
        u32 i = downwards ? size - 1 - k : k;
        if (matrix->shifts[i] != NONE) sum->low[matrix->shifts[i]] += vector[i];
        else sum_add(sum, &matrix->rows[i], vector[i]);
    }
    worked(matrix->entries);
}

int border_set_lead(Border *border, u32 index, Row polynomial, const u32 *positions, u32 *spare)
{
    u32 p = border->field.p;
    if (!polynomial.values[0]) return 0;
    Factor scale = factor_of(p, p - inverse(p, polynomial.values[0]));
    for (u32 k = 1; k < polynomial.count; k++)
        spare[positions[polynomial.columns[k]]] = times(p, polynomial.values[k], scale);
    border->forms[index] = row_of(border->pool, spare, border->size);
    memset(spare, 0, border->size * sizeof(u32));
    worked(4 * (size_t)border->size);
    return 1;
}

static void add_monomial(const Border *border, Sum *sum, u32 monomial, u32 factor)
{
    if (monomial < border->size) sum->low[monomial] += factor;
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
    u32 depth = 0;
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
        while (k < parent.count &&
               (!parent.values[k] || is_known(border, successors[parent.columns ? parent.columns[k] : k])))
            k++;
        if ((top->checked = k) < parent.count) {
            stack[depth++] = (Pending){successors[parent.columns ? parent.columns[k] : k], 0};
            continue;
        }
        for (k = 0; k < parent.count; k++)
            add_monomial(border, sum, successors[parent.columns ? parent.columns[k] : k], parent.values[k]);
        sum_finish(sum, spare);
        border->forms[top->monomial - border->size] = row_of(border->pool, spare, border->size);
        depth--;
        worked(((size_t)parent.count / 2 + 8) * border->size);
    }
}

void linear_matrix(Matrix *matrix, Pool *pool, Border *border, const u32 *weights)
{
    u32 size = border->size, *spare = take(scratch(), size, sizeof(u32)), nterms = 0, last = 0;
    Pending *stack = take_raw(scratch(), border->nborder, sizeof(Pending));
    Sum sum = sum_open(scratch(), border->field, size);
    for (u32 x = 0; x <= border->nvars; x++)
        if (weights[x]) nterms++, last = x;
    int is_indeterminate = nterms == 1 && last && weights[last] == 1;
    matrix_open(matrix, pool, border->field, size);
    for (u32 i = 0; i < size; i++) {
        const u32 *products = border->successors + i;
        if (is_indeterminate && products[(size_t)(last - 1) * size] < size) {
            matrix->shifts[i] = products[(size_t)(last - 1) * size];
            continue;
        }
        for (u32 x = 0; x < last; x++)
            if (weights[x + 1]) make_known(border, products[(size_t)x * size], stack, &sum, spare);
        for (u32 x = 0; x < last; x++) add_monomial(border, &sum, products[(size_t)x * size], weights[x + 1]);
        sum.low[i] += weights[0];
        sum_finish(&sum, spare);
        matrix_set_row(matrix, pool, i, spare);
    }
}

void unfolded_matrix(Matrix *matrix, Pool *pool, const Matrix *const *factors, const u32 *first,
                     const u32 *steps)
{
    u32 size = matrix->size, *vector = take(scratch(), size, sizeof(u32));
    Sum sum = sum_open(scratch(), matrix->field, size);
    matrix_set_row(matrix, pool, 0, first);
    for (u32 i = 1; i < size; i++, steps += 2) {
        const Row *parent = &matrix->rows[steps[0]];
        if (parent->columns) {
            memset(vector, 0, size * sizeof(u32));
            for (u32 k = 0; k < parent->count; k++) vector[parent->columns[k]] = parent->values[k];
        }
        matrix_apply(factors[steps[1]], &sum, parent->columns ? vector : parent->values);
        sum_finish(&sum, vector);
        matrix_set_row(matrix, pool, i, vector);
    }
}
