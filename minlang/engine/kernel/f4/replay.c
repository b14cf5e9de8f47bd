/* Recording a run of F4 and replaying it. A replay leaves out the rows that reduced to zero, so its result
 * is only an image for the multi-modular driver, never an answer. */
#include "macaulay.h"

/* Copies lines without their values. Those of one batch keep sharing their columns. */
static Line *renumbered(Pool *pool, const Line *lines, u32 count, const u32 *numbers, int in_batches)
{
    size_t total = 0;
    for (u32 k = 0; k < count; k++)
        if (!in_batches || !k || lines[k].batch != lines[k - 1].batch) total += lines[k].count;
    Line *kept = take_raw(pool, count, sizeof(Line));
    u32 *end = take_raw(pool, total, sizeof(u32));
    for (u32 k = 0, batch = 0; k < count; k++) {
        const Line *line = &lines[k];
        if (!in_batches || !k || line->batch != line[-1].batch) {
            for (u32 t = 0; t < line->count; t++) *end++ = numbers[line->columns[t]];
            batch = k;
        }
        kept[k] = (Line){line->lead == NONE ? NONE : numbers[line->lead],
                         line->count,
                         line->source,
                         batch,
                         end - line->count,
                         NULL};
    }
    worked(4 * total);
    return kept;
}

static void mark(u32 *reached, const Line *line)
{
    if (line->lead != NONE) reached[line->lead] = 1;
    for (u32 t = 0; t < line->count; t++) reached[line->columns[t]] = 1;
}

void record(Trace *trace, const Macaulay *matrix, const u32 *useful, u32 count, const Line *results)
{
    u32 *reached = take(passing(), matrix->ncolumns, sizeof(u32)),
        *numbers = take(passing(), matrix->ncolumns, sizeof(u32));
    u32 *reducer_of = take(passing(), matrix->ncolumns, sizeof(u32)); /* plus one */
    uint8_t *is_marked = take(passing(), matrix->nreducers, 1);       /* a batch's later rows add no column */
    Line *lines = take_raw(passing(), (size_t)matrix->nreducers + count, sizeof(Line));
    for (u32 k = 0; k < count; k++) lines[k] = matrix->todo[useful ? useful[k] : k], mark(reached, &lines[k]);
    for (u32 k = 0; k < matrix->nreducers; k++) reducer_of[matrix->reducers[k].lead] = k + 1;
    Macaulay kept = {.ntodo = count};
    for (u32 c = 0; c < matrix->ncolumns; c++) {
        if (!reached[c]) continue;
        numbers[c] = kept.ncolumns++;
        const Line *reducer = reducer_of[c] ? &matrix->reducers[reducer_of[c] - 1] : NULL;
        if (reducer && !is_marked[reducer->batch]) mark(reached, reducer), is_marked[reducer->batch] = 1;
    }
    for (u32 k = 0; k < matrix->nreducers; k++)
        if (reached[matrix->reducers[k].lead]) lines[count + kept.nreducers++] = matrix->reducers[k];
    kept.todo = renumbered(trace->pool, lines, count, numbers, 0);
    kept.reducers = renumbered(trace->pool, lines + count, kept.nreducers, numbers, 1);
    RESERVE(trace->pool, trace->steps, trace->nsteps + 1);
    trace->steps[trace->nsteps++] = (Step){kept, renumbered(trace->pool, results, count, numbers, 1)};
}

static Line *with_values(const Line *recorded, u32 count, u32 room, u32 *const *polynomials)
{
    Line *lines = take_raw(passing(), (size_t)count + room, sizeof(Line));
    for (u32 k = 0; k < count; k++) lines[k] = recorded[k], lines[k].values = polynomials[lines[k].source];
    return lines;
}

static Macaulay matrix_of(const Step *step, u32 *const *polynomials)
{
    Macaulay matrix = step->matrix;
    matrix.reducers = with_values(matrix.reducers, matrix.nreducers, matrix.ntodo, polynomials);
    matrix.todo = with_values(matrix.todo, matrix.ntodo, 0, polynomials);
    return matrix;
}

int replay(const Trace *trace, const Field *field, const u32 *values, u32 *out)
{
    const Means means = {field, own_pool(), NULL};
    size_t words = words_in(field);
    u32 **polynomials = take(scratch(), trace->npolynomials, sizeof(u32 *)), count = 0;
    u32 *stored = take_raw(scratch(), trace->starts[trace->ngenerators], bytes_in(field));
    store_values(field, stored, values, trace->starts[trace->ngenerators]);
    for (; count < trace->ngenerators; count++) polynomials[count] = stored + trace->starts[count] * words;
    const Step *step = trace->steps;
    for (; step < trace->steps + trace->nsteps - 1; step++, pool_clear(passing())) {
        Macaulay matrix = matrix_of(step, polynomials);
        NewRows found = eliminate(&means, &matrix, NONE, 0);
        if (found.rank != matrix.ntodo) return 0;
        for (u32 k = 0; k < found.rank; k++) {
            const Line *shape = &step->results[k];
            u32 *tail = polynomials[count++] = take_raw(scratch(), shape->count, bytes_in(field));
            if (found.leads[k] != shape->lead ||
                !spread_row(field, tail, shape->columns, shape->count, &found.tails[k]))
                return 0;
            store_values(field, tail, tail, shape->count);
        }
    }
    Macaulay matrix = matrix_of(step, polynomials);
    Row *tails = reduce_tails(&means, &matrix);
    for (u32 k = 0; k < matrix.ntodo; out += (step->results[k++].count + 1) * words) {
        value_copy(field, out, VALUE_ONE);
        const Row *tail = written(field, &tails[k], &matrix.todo[k]);
        if (!spread_row(field, out + words, step->results[k].columns, step->results[k].count, tail)) return 0;
        drop(tail->values);
    }
    return 1;
}
