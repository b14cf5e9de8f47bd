/* Krylov sequences: Berlekamp-Massey and Horner's rule. */
#include "../shared/team.h"
#include "linear.h"

enum { ENTRIES_A_THREAD = 1 << 16, WORTH_THREADS = 1 << 25 };

/* Repeated products with one matrix, whose rows are cut into parts of equal weight for the threads. */
typedef struct {
    _Alignas(64) Sum sum;
    u32 start, stop, *product;
} Part;

typedef struct {
    const Matrix *matrix;
    Team *team;
    const u32 *vector;
    u32 nparts;
    Part parts[MOST_MEMBERS];
} Products;

static Products *products_open(const Matrix *matrix, size_t count, u32 threads)
{
    size_t weight = matrix->entries * cell_size(&matrix->field) * words_in(&matrix->field), passed = 0;
    if (threads > weight / ENTRIES_A_THREAD) threads = (u32)(weight / ENTRIES_A_THREAD);
    Products *p = take(scratch(), 1, sizeof(Products));
    p->matrix = matrix, p->team = threads > 1 && count > WORTH_THREADS / weight ? team_of(threads) : NULL;
    p->nparts = p->team ? p->team->wanted : 1;
    for (u32 k = 0, row = 0; k < p->nparts; k++) {
        Part *part = &p->parts[k];
        part->sum = sum_open(scratch(), matrix->field, matrix->size), part->start = row;
        if (k + 1 == p->nparts) row = matrix->size;
        for (; row < matrix->size && passed < matrix->entries / p->nparts * (k + 1); row++)
            passed += 1 + matrix->rows[row].count;
        part->stop = row, part->product = k ? take(scratch(), matrix->size, bytes_in(&matrix->field)) : NULL;
    }
    return p;
}

static void apply_part(void *context, u32 member, u32 index)
{
    (void)member;
    Products *p = context;
    Part *part = &p->parts[index];
    matrix_apply_rows(p->matrix, &part->sum, p->vector, part->start, part->stop);
    if (index) sum_finish(&part->sum, part->product);
}

/* Adds vector * matrix to the first part's sum, and returns that. */
static Sum *apply(Products *p, const u32 *vector)
{
    p->vector = vector;
    if (p->team) team_run(p->team, apply_part, p, p->nparts);
    else apply_part(p, 0, 0);
    for (u32 k = 1; k < p->nparts; k++)
        sum_add(&p->parts[0].sum, &(Row){.values = p->parts[k].product}, VALUE_ONE);
    return &p->parts[0].sum;
}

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
    Products *products = products_open(matrix, terms, threads);
    for (u32 index = 0; index < terms && index < 2 * (u64)r.degree + patience; index++) {
        u32 *newest = sequence + (terms - 1 - index) * words;
        values_dot(field, newest, projection, vector, size);
        learn(&r, field, newest, index);
        sum_finish(apply(products, vector), vector);
    }
    for (u32 k = 0; k <= r.degree; k++)
        value_copy(field, out + k * words, r.current + (r.degree - k) * words);
    return r.degree;
}

void evaluate(const Matrix *matrix, const u32 *coefficients, size_t count, const u32 *start, u32 threads,
              u32 *padded_out)
{
    const Field *field = &matrix->field;
    Products *products = products_open(matrix, count, threads);
    Row first = row_of(field, scratch(), start, matrix->size);
    memset(padded_out, 0, matrix->size * bytes_in(field));
    for (size_t k = count; k--;) {
        Sum *sum = k + 1 < count ? apply(products, padded_out) : &products->parts[0].sum;
        sum_add(sum, &first, coefficients + k * words_in(field));
        sum_finish(sum, padded_out);
    }
}
