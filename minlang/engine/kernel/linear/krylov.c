/* Krylov sequences: Berlekamp-Massey and Horner's rule. */
#include "linear.h"

typedef struct {
    u32 *current, *previous, *spare;
    u32 degree, previous_degree, gap;
    u32 scale[VALUE_WORDS]; /* minus the inverse of the discrepancy at the last change of degree */
} Recurrence;

/* One step of Berlekamp-Massey. `newest` starts the terms so far, the last first. */
static void learn(Recurrence *r, const Field *field, const u32 *newest, u32 index)
{
    u32 discrepancy[VALUE_WORDS], factor[VALUE_WORDS];
    values_dot(field, discrepancy, r->current, newest, r->degree + 1);
    r->gap++;
    if (value_is_zero(field, discrepancy)) return;
    int grows = 2 * r->degree <= index;
    if (grows) memcpy(r->spare, r->current, (r->degree + 1) * bytes_in(field));
    value_multiply(field, factor, discrepancy, r->scale);
    values_add_multiple(field, r->current + r->gap * words_in(field), r->previous, factor,
                        r->previous_degree + 1);
    if (!grows) return;
    *r = (Recurrence){r->current, r->spare, r->previous, index + 1 - r->degree, r->degree, 0, {0}};
    value_invert(field, r->scale, discrepancy);
    value_negate(field, r->scale, r->scale);
}

u32 shortest_recurrence(const Matrix *matrix, const u32 *start, u32 terms, u32 patience, u64 seed,
                        u32 threads, u32 *out)
{
    const Field *field = &matrix->field;
    size_t words = words_in(field), bytes = bytes_in(field), room = ((size_t)terms + 2) * words;
    u32 size = matrix->size, *vector = copy(scratch(), start, size, bytes);
    u32 *projection = take(scratch(), size, bytes), *sequence = take(scratch(), terms, bytes);
    for (size_t i = 0; i < size; i++) value_random(field, projection + i * words, &seed);
    u32 *polynomials = take(scratch(), 3 * room, sizeof(u32));
    Recurrence r = {polynomials, polynomials + room, polynomials + 2 * room, 0, 0, 0, {0}};
    value_negate(field, r.scale, VALUE_ONE);
    r.current[0] = r.previous[0] = 1;
    Iteration *iteration = iteration_open(matrix, terms, threads);
    for (u32 index = 0; index < terms && index < 2 * (u64)r.degree + patience; index++) {
        u32 *newest = sequence + (terms - 1 - index) * words;
        values_dot(field, newest, projection, vector, size);
        learn(&r, field, newest, index);
        sum_finish(iterate(iteration, vector), vector);
    }
    for (u32 k = 0; k <= r.degree; k++)
        value_copy(field, out + k * words, r.current + (r.degree - k) * words);
    return r.degree;
}

void evaluate(const Matrix *matrix, const u32 *coefficients, size_t count, const u32 *start, u32 threads,
              u32 *padded_out)
{
    const Field *field = &matrix->field;
    Iteration *iteration = iteration_open(matrix, count, threads);
    Row first = row_of(field, scratch(), start, matrix->size);
    memset(padded_out, 0, matrix->size * bytes_in(field));
    for (size_t k = count; k--;) {
        Sum *sum = iterate(iteration, k + 1 < count ? padded_out : NULL);
        sum_add(sum, &first, coefficients + k * words_in(field));
        sum_finish(sum, padded_out);
    }
}
