/* Krylov sequences: Berlekamp-Massey and Horner's rule. */
#include "linear.h"

typedef struct {
    u32 *current, *previous, *spare;
    u32 degree, previous_degree, gap;
    Factor scale; /* minus the inverse of the discrepancy at the last change of degree */
} Recurrence;

/* One step of Berlekamp-Massey. `newest` starts the terms so far, the last first. */
static void learn(Recurrence *r, const Field *field, const u32 *newest, u32 index)
{
    u32 p = field->p, discrepancy = loops->dot(field, r->current, newest, r->degree + 1);
    r->gap++;
    if (!discrepancy) return;
    int grows = 2 * r->degree <= index;
    if (grows) memcpy(r->spare, r->current, (r->degree + 1) * sizeof(u32));
    loops->add_multiple(field, r->current + r->gap, r->previous, times(p, discrepancy, r->scale),
                        r->previous_degree + 1);
    if (!grows) return;
    *r = (Recurrence){r->current,
                      r->spare,
                      r->previous,
                      index + 1 - r->degree,
                      r->degree,
                      0,
                      factor_of(p, p - inverse(p, discrepancy))};
}

u32 shortest_recurrence(const Matrix *matrix, const u32 *start, u32 terms, u32 patience, u64 seed, u32 *out)
{
    const Field *field = &matrix->field;
    u32 size = matrix->size, *vector = copy(scratch(), start, size, sizeof(u32));
    u32 *projection = take(scratch(), size, sizeof(u32)), *sequence = take(scratch(), terms, sizeof(u32));
    for (u32 i = 0; i < size; i++) projection[i] = (u32)(next_random(&seed) % field->p);
    size_t room = (size_t)terms + 2;
    u32 *polynomials = take(scratch(), 3 * room, sizeof(u32));
    Recurrence r = {
        polynomials, polynomials + room, polynomials + 2 * room, 0, 0, 0, factor_of(field->p, field->p - 1)};
    r.current[0] = r.previous[0] = 1;
    Sum sum = sum_open(scratch(), *field, size);
    for (u32 index = 0; index < terms && index < 2 * (u64)r.degree + patience; index++) {
        u32 *newest = sequence + (terms - 1 - index);
        *newest = loops->dot(field, projection, vector, size);
        learn(&r, field, newest, index);
        matrix_apply(matrix, &sum, vector);
        sum_finish(&sum, vector);
    }
    for (u32 k = 0; k <= r.degree; k++) out[k] = r.current[r.degree - k];
    return r.degree;
}

void evaluate(const Matrix *matrix, const u32 *coefficients, size_t count, const u32 *start, u32 *padded_out)
{
    Sum sum = sum_open(scratch(), matrix->field, matrix->size);
    Row first = row_of(scratch(), start, matrix->size);
    memset(padded_out, 0, matrix->size * sizeof(u32));
    for (size_t k = count; k--;) {
        if (k + 1 < count) matrix_apply(matrix, &sum, padded_out);
        sum_add(&sum, &first, coefficients[k]);
        sum_finish(&sum, padded_out);
    }
}
