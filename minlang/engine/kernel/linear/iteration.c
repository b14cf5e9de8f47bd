/* Many products with one matrix. Its rows are cut into parts of equal weight for the threads, and its sparse
 * rows are transposed, since a gathered entry costs less than a scattered one. */
#include "../shared/team.h"
#include "linear.h"

enum { ENTRIES_A_THREAD = 1 << 16, WORTH_THREADS = 1 << 25, WORTH_TRANSPOSING = 64 };

/* Four products fit in a word. */
typedef struct {
    u32 rows[4], values[4];
} Quartet;

typedef struct {
    _Alignas(64) Sum sum;
    u32 start, stop, *product;
} Part;

struct Iteration {
    Matrix matrix;     /* less the transposed rows */
    Quartet *quartets; /* or NULL; those of column c lie from starts[c] to starts[c + 1] */
    size_t *starts;
    Team *team;
    const u32 *vector;
    u32 nparts;
    Part parts[MOST_MEMBERS];
};

static int is_scattered(const Matrix *matrix, u32 i)
{
    return matrix->shifts[i] == NONE && matrix->rows[i].columns;
}

static void transpose_sparse_rows(Iteration *it)
{
    Matrix *matrix = &it->matrix;
    size_t size = matrix->size, total = 0;
    for (u32 i = 0; i < size; i++) total += is_scattered(matrix, i) ? matrix->rows[i].count : 0;
    if (total < 4 * size) return;
    u32 *counts = take(scratch(), size, sizeof(u32));
    for (u32 i = 0; i < size; i++)
        for (u32 k = 0; is_scattered(matrix, i) && k < matrix->rows[i].count; k++)
            counts[matrix->rows[i].columns[k]]++;
    it->starts = take(scratch(), size + 1, sizeof(size_t));
    for (size_t c = 0; c < size; c++) it->starts[c + 1] = it->starts[c] + (counts[c] + 3) / 4;
    it->quartets = take(scratch(), it->starts[size], sizeof(Quartet));
    matrix->rows = copy(scratch(), matrix->rows, size, sizeof(Row));
    for (u32 i = 0; i < size; i++) {
        if (!is_scattered(matrix, i)) continue;
        Row *row = &matrix->rows[i];
        for (u32 k = 0; k < row->count; k++) {
            u32 place = --counts[row->columns[k]];
            Quartet *quartet = it->quartets + it->starts[row->columns[k]] + place / 4;
            quartet->rows[place % 4] = i, quartet->values[place % 4] = row->values[k];
        }
        row->count = 0;
    }
}

Iteration *iteration_open(const Matrix *matrix, size_t count, u32 threads)
{
    const Field *field = &matrix->field;
    size_t weight = matrix->entries * cell_size(field) * words_in(field), total = 0, passed = 0;
    if (threads > weight / ENTRIES_A_THREAD) threads = (u32)(weight / ENTRIES_A_THREAD);
    Iteration *it = take(scratch(), 1, sizeof(Iteration));
    it->matrix = *matrix, it->team = threads > 1 && count > WORTH_THREADS / weight ? team_of(threads) : NULL;
    it->nparts = it->team ? it->team->wanted : 1;
    if (!field->limbs && count > WORTH_TRANSPOSING) transpose_sparse_rows(it);
    for (u32 row = 0; it->team && row < matrix->size; row++) total += 1 + it->matrix.rows[row].count;
    for (u32 k = 0, row = 0; k < it->nparts; k++) {
        Part *part = &it->parts[k];
        part->sum = sum_open(scratch(), *field, matrix->size), part->start = row;
        if (k + 1 == it->nparts) row = matrix->size;
        for (; row < matrix->size && passed < total / it->nparts * (k + 1); row++)
            passed += 1 + it->matrix.rows[row].count;
        part->stop = row, part->product = k ? take(scratch(), matrix->size, bytes_in(field)) : NULL;
    }
    return it;
}

static void gather(const Iteration *it, Sum *sum, size_t start, size_t stop)
{
    const u32 *vector = it->vector;
    const Quartet *q = it->quartets + it->starts[start];
    for (size_t c = start; c < stop; c++) {
        u64 low = 0, high = 0;
        for (const Quartet *end = it->quartets + it->starts[c + 1]; q < end; q++) {
            u64 four = 0;
            UNROLLED_FOR (u32 k = 0; k < 4; k++) four += (u64)vector[q->rows[k]] * q->values[k];
            low += four, high += four >> 32;
        }
        sum->low[c] += low, sum->high[c] += high;
    }
}

static void apply_part(void *context, u32 member, u32 index)
{
    (void)member;
    Iteration *it = context;
    Part *part = &it->parts[index];
    size_t size = it->matrix.size;
    matrix_apply_rows(&it->matrix, &part->sum, it->vector, part->start, part->stop);
    if (it->quartets) gather(it, &part->sum, size * index / it->nparts, size * (index + 1) / it->nparts);
    if (index) sum_finish(&part->sum, part->product);
}

Sum *iterate(Iteration *it, const u32 *vector)
{
    Sum *sum = &it->parts[0].sum;
    if (!(it->vector = vector)) return sum;
    if (it->team) team_run(it->team, apply_part, it, it->nparts);
    else apply_part(it, 0, 0);
    for (u32 k = 1; k < it->nparts; k++) sum_add(sum, &(Row){.values = it->parts[k].product}, VALUE_ONE);
    return sum;
}
