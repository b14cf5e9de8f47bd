/* Recording a run of F4 and replaying it. A replay leaves out the rows that reduced to zero, so its result
 * is only an image for the multi-modular driver, never an answer. */
#include "f4.h"

static Row renumbered(Pool *pool, Row row, const u32 *numbers)
{
    Row result = {row.count, take_raw(pool, row.count, sizeof(u32)), NULL};
    for (u32 t = 0; t < row.count; t++) result.columns[t] = numbers[row.columns[t]];
    worked(4 * (size_t)row.count);
    return result;
}

static void mark(u32 *reached, Row row)
{
    for (u32 t = 0; t < row.count; t++) reached[row.columns[t]] = 1;
}

static Row support_of(Pool *pool, const u32 *vector, u32 width, const u32 *numbers, u32 offset)
{
    Row row = {0};
    for (u32 c = 0; c < width; c++) row.count += vector[c] != 0;
    row.columns = take_raw(pool, row.count, sizeof(u32));
    for (u32 c = 0, t = 0; t < row.count; c++)
        if (vector[c]) row.columns[t++] = numbers[c] - offset;
    return row;
}

void record(Trace *trace, const Macaulay *matrix, const u32 *useful, u32 count, u32 *const *results)
{
    Pool *pool = trace->pool;
    u32 *reached = take(passing(), matrix->ncolumns, sizeof(u32)),
        *numbers = take(passing(), matrix->ncolumns, sizeof(u32));
    for (u32 k = 0; k < count; k++) mark(reached, matrix->rows[matrix->npivots + (useful ? useful[k] : k)]);
    Macaulay kept = {.ntodo = count};
    for (u32 c = 0; c < matrix->ncolumns; c++) {
        if (!reached[c]) continue;
        numbers[c] = kept.ncolumns++;
        if (c < matrix->npivots) kept.npivots++, mark(reached, matrix->rows[c]);
    }
    kept.rows = take(pool, (size_t)kept.npivots + count, sizeof(Row));
    kept.sources = take(pool, (size_t)kept.npivots + count, sizeof(u32));
    for (u32 c = 0; c < matrix->npivots; c++)
        if (reached[c])
            kept.rows[numbers[c]] = renumbered(pool, matrix->rows[c], numbers),
            kept.sources[numbers[c]] = matrix->sources[c];
    Row *supports = take(pool, count, sizeof(Row));
    for (u32 k = 0; k < count; k++) {
        u32 from = matrix->npivots + (useful ? useful[k] : k);
        kept.rows[kept.npivots + k] = renumbered(pool, matrix->rows[from], numbers);
        kept.sources[kept.npivots + k] = matrix->sources[from];
        supports[k] = support_of(pool, results[k], matrix->ncolumns - matrix->npivots,
                                 numbers + matrix->npivots, kept.npivots);
    }
    RESERVE(pool, trace->steps, trace->nsteps + 1);
    trace->steps[trace->nsteps++] = (Step){kept, supports};
}

/* Copies out the recorded columns. Returns 0 if the vector has other non-zero entries. */
static int gather(const u32 *vector, u32 width, Row support, u32 *out)
{
    u32 outside = 0;
    for (u32 c = 0; c < width; c++) outside += vector[c] != 0;
    for (u32 t = 0; t < support.count; t++) outside -= (out[t] = vector[support.columns[t]]) != 0;
    return !outside;
}

static Macaulay with_values(const Macaulay *recorded, u32 *const *polynomials, u32 skipped)
{
    Macaulay matrix = *recorded;
    size_t nrows = (size_t)matrix.npivots + matrix.ntodo;
    matrix.rows = copy(passing(), recorded->rows, nrows, sizeof(Row));
    for (size_t k = 0; k < nrows; k++)
        matrix.rows[k].values = polynomials[matrix.sources[k]] + (k < matrix.npivots ? 0 : skipped);
    return matrix;
}

typedef struct {
    const Step *step;
    u32 *out;
    int agrees;
} Output;

static int write_polynomial(void *context, u32 index, u32 *tail)
{
    Output *output = context;
    const Step *step = output->step;
    *output->out++ = 1;
    output->agrees &=
        gather(tail, step->matrix.ncolumns - step->matrix.npivots, step->results[index], output->out);
    output->out += step->results[index].count;
    return output->agrees;
}

int replay(const Trace *trace, Field field, u32 *values, u32 *out)
{
    u32 **polynomials = take(scratch(), trace->npolynomials, sizeof(u32 *)), count = 0;
    for (; count < trace->ngenerators; count++) polynomials[count] = values + trace->starts[count];
    const Step *step = trace->steps;
    for (; step < trace->steps + trace->nsteps - 1; step++, pool_clear(passing())) {
        Macaulay matrix = with_values(&step->matrix, polynomials, 0);
        Echelon echelon;
        eliminate_fully(&field, &matrix, matrix.ntodo, &echelon, passing(), NULL);
        if (echelon.rank != matrix.ntodo) return 0;
        u32 *order = rows_by_pivot(&echelon, passing());
        for (u32 k = 0; k < echelon.rank; k++) {
            u32 *polynomial = polynomials[count++] = take_raw(scratch(), step->results[k].count, sizeof(u32));
            if (!gather(echelon.rows[order[k]], echelon.length, step->results[k], polynomial) ||
                !polynomial[0])
                return 0;
        }
    }
    Macaulay matrix = with_values(&step->matrix, polynomials, 1);
    Output output = {step, out, 1};
    eliminate(&field, &matrix, write_polynomial, &output);
    return output.agrees;
}
