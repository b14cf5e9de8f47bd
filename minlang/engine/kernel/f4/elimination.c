/* The echelon form of a Macaulay matrix. Rows are swept in tasks of LANES, on any thread. Their remainders
 * become reducers in the order of the tasks, so neither the result nor the counted work depends on threads. */
#include "macaulay.h"

enum { TASKS_EACH = 8, WORTH_THREADS = 1 << 24, ENTRIES_A_NANOSECOND = 6 };

typedef struct {
    Means means;
    Reducers reducers;
    Sweeper sweepers[MOST_MEMBERS];
    u32 nsweepers, most, *useful;
    u64 entries;
    const Line *lines; /* the rows to reduce, or to mix */
    u32 nlines, nrows, first_row;
    int mixes;
    Remainders remainders[MOST_MEMBERS * TASKS_EACH];
} Elimination;

static u32 rank_of(const Elimination *e) { return e->reducers.count - e->reducers.nknown; }

static Elimination *elimination_open(const Means *means, const Macaulay *matrix, u32 most)
{
    Elimination *e = take_raw(passing(), 1, sizeof(Elimination));
    u32 known = matrix->nreducers, width = matrix->ncolumns - known;
    e->means = *means, e->useful = NULL, e->entries = 0;
    e->most = most < width ? most : width;
    if (matrix->ntodo < e->most) e->most = matrix->ntodo;
    Reducers *r = &e->reducers;
    *r = (Reducers){means->field, matrix->ncolumns, known, known, take_raw(passing(), (size_t)known + e->most, sizeof(Line)),
                    take_raw(passing(), matrix->ncolumns, sizeof(u32))};
    memset(r->line_of, 0xff, matrix->ncolumns * sizeof(u32));
    for (u32 k = 0; k < known; k++) {
        r->lines[k] = matrix->reducers[k];
        r->line_of[r->lines[k].lead] = k, e->entries += r->lines[k].count;
    }
    int shared = means->team && matrix->ntodo > LANES && e->entries * matrix->ntodo * cell_size(means->field) > WORTH_THREADS;
    e->nsweepers = shared ? means->team->wanted : 1;
    for (u32 k = 0; k < e->nsweepers; k++) sweeper_open(&e->sweepers[k], r, known + e->most, matrix->ntodo);
    return e;
}

static void elimination_close(Elimination *e)
{
    for (u32 k = 0; k < e->nsweepers; k++) sweeper_close(&e->sweepers[k]);
    drop(e->reducers.lines), drop(e->reducers.line_of), drop(e);
}

static void sweep_task(void *context, u32 member, u32 index)
{
    Elimination *e = context;
    u32 first = e->first_row + index * LANES, count = e->nrows - first < LANES ? e->nrows - first : LANES;
    if (e->mixes) sweep_mixtures(&e->sweepers[member], e->lines, e->nlines, (u64)first << 32, count, &e->remainders[index]);
    else sweep_lines(&e->sweepers[member], e->lines + first, count, &e->remainders[index]);
}

/* Sweeps the next rows, about `wanted` of them if there are threads to share them. Returns the number of tasks. */
static u32 sweep_round(Elimination *e, u32 wanted)
{
    u32 left = (e->nrows - e->first_row - 1) / LANES + 1, count = 1;
    if (e->nsweepers > 1) {
        u32 each = (wanted - 1) / (LANES * e->nsweepers) + 1;
        count = e->nsweepers * (each < TASKS_EACH ? each : TASKS_EACH);
        if (left < count) count = left;
    }
    if (count > 1) team_run(e->means.team, sweep_task, e, count);
    else sweep_task(e, 0, 0);
    return count;
}

static void charge(const Elimination *e, const Remainders *remainders)
{
    u64 limbs = e->means.field->limbs;
    spend(e->means.guide, limbs ? remainders->work * limbs * limbs : remainders->work / ENTRIES_A_NANOSECOND);
}

static void drop_rows(const Row *rows, u32 count)
{
    for (u32 k = 0; k < count; k++) drop(rows[k].values);
}

/* By the reducers that were found while these were being swept. */
static void sweep_again(Elimination *e, Remainders *remainders)
{
    const Remainders before = *remainders;
    Line lines[LANES];
    for (u32 k = 0; k < before.count; k++)
        lines[k] = (Line){NONE, before.rows[k].count, NONE, k, before.rows[k].columns, before.rows[k].values};
    sweep_lines(&e->sweepers[0], lines, before.count, remainders);
    drop_rows(before.rows, before.count);
}

/* The rows of an echelon form on the columns `support` join the reducers. */
static void add_reducers(Elimination *e, Echelon *echelon, const u32 *support)
{
    Reducers *r = &e->reducers;
    size_t words = words_in(r->field);
    u32 order[LANES], leads[LANES];
    Row tails[LANES];
    for (u32 k = 0; k < echelon->rank; k++) order[k] = k;
    sort_indices(order, echelon->rank, has_lower_key, echelon->pivots);
    for (u32 k = 0; k < echelon->rank; k++) {
        u32 first = echelon->pivots[order[k]] + 1, *tail = echelon->rows[order[k]] + first * words;
        u32 count = (u32)count_nonzero(r->field, tail, echelon->length - first);
        leads[k] = support[first - 1], tails[k] = (Row){0, take_raw(echelon->pool, count, sizeof(u32)), tail};
        keep_nonzero(r->field, &tails[k], support + first, tail, 1, count);
    }
    make_lines(r->field, passing(), leads, tails, echelon->rank, r->lines + r->count);
    for (u32 k = 0, first = r->count; k < echelon->rank; k++)
        r->lines[r->count].batch += first, r->line_of[leads[k]] = r->count++;
}

static void absorb(Elimination *e, Remainders *remainders, u32 first_row)
{
    const Field *field = e->means.field;
    charge(e, remainders);
    size_t total = 0;
    for (u32 k = 0; k < remainders->count; k++) total += remainders->rows[k].count;
    if (!total) return;
    if (remainders->nreducers < e->reducers.count) sweep_again(e, remainders);
    Pool *pool = e->means.brief;
    if (total > e->reducers.ncolumns) total = e->reducers.ncolumns;
    u32 *support = take_raw(pool, total, sizeof(u32)), *wider = take_raw(pool, total, sizeof(u32)), size = 0;
    for (const Row *row = remainders->rows; row < remainders->rows + remainders->count; row++) {
        u32 *narrower = support;
        size = merge_columns(wider, support, size, row->columns, row->count);
        support = wider, wider = narrower;
    }
    Echelon echelon;
    echelon_open(&echelon, pool, *field, size, size);
    u32 *vector = take(pool, size, bytes_in(field));
    for (u32 k = 0; k < remainders->count && rank_of(e) + echelon.rank < e->most; k++) {
        const Row *row = &remainders->rows[k];
        if (!row->count) continue;
        spread_row(field, vector, support, size, row);
        if (echelon_insert(&echelon, vector) && e->useful) e->useful[rank_of(e) + echelon.rank - 1] = first_row + k;
    }
    echelon_reduce_fully(&echelon);
    add_reducers(e, &echelon, support);
    pool_clear(pool);
}

static void begin(Elimination *e, const Line *lines, u32 nlines, u32 nmixtures)
{
    e->lines = lines, e->nlines = nlines, e->mixes = nmixtures > 0;
    e->first_row = 0, e->nrows = nmixtures ? nmixtures : nlines;
}

/* Mixtures stop at the first task that is short of its share of the rank. */
static void find_reducers(Elimination *e)
{
    for (int goes_on = rank_of(e) < e->most; goes_on && e->first_row < e->nrows;) {
        u32 count = sweep_round(e, e->most < e->nrows ? 2 * (e->most - rank_of(e)) : e->nrows);
        for (Remainders *task = e->remainders; task < e->remainders + count; task++, e->first_row += LANES) {
            u32 before = rank_of(e);
            if (goes_on) absorb(e, task, e->first_row);
            goes_on &= rank_of(e) < e->most && (!e->mixes || rank_of(e) > before + LANES / 2);
            drop_rows(task->rows, task->count);
        }
    }
}

static int comes_first(const void *lines, u32 a, u32 b)
{
    const Line *x = (const Line *)lines + a, *y = (const Line *)lines + b;
    return x->batch != y->batch ? x->batch < y->batch : x->count > y->count;
}

/* Random combinations of all the rows are only a shortcut to the known bound on the rank. */
static void try_mixtures(Elimination *e, const Macaulay *matrix)
{
    u32 *order = take_raw(passing(), matrix->ntodo, sizeof(u32));
    Line *lines = take_raw(passing(), matrix->ntodo, sizeof(Line));
    for (u32 k = 0; k < matrix->ntodo; k++) order[k] = k;
    sort_indices(order, matrix->ntodo, comes_first, matrix->todo);
    for (u32 k = 0; k < matrix->ntodo; k++) lines[k] = matrix->todo[order[k]];
    const Field *field = e->means.field;
    begin(e, lines, matrix->ntodo, e->most + (field->limbs || field->p > 1000 ? 0 : LANES / 2));
    find_reducers(e);
}

static int is_reduced(const Reducers *r, const Line *line)
{
    u32 all = NONE;
    for (u32 t = 0; t < line->count; t++) all &= r->line_of[line->columns[t]];
    return all == NONE;
}

static Row plain_tail(const Field *field, const Line *line)
{
    Row row = new_row(field, passing(), (u32)count_nonzero(field, line->values, line->count));
    keep_nonzero(field, &row, line->columns, line->values, 1, row.count);
    negate_values(field, row.values, row.count);
    return row;
}

/* Of lines without leads. */
static Row *remainders_of(Elimination *e, const Line *lines, u32 count)
{
    const Field *field = e->means.field;
    Row *rows = take_raw(passing(), count, sizeof(Row));
    Line *todo = take_raw(passing(), count, sizeof(Line));
    u32 ntodo = 0;
    for (u32 k = 0; k < count; k++)
        if (is_reduced(&e->reducers, &lines[k])) rows[k] = plain_tail(field, &lines[k]);
        else todo[ntodo] = lines[k], todo[ntodo++].source = k;
    for (begin(e, todo, ntodo, 0); e->first_row < ntodo;)
        for (u32 task = 0, ntasks = sweep_round(e, ntodo); task < ntasks; task++, e->first_row += LANES) {
            charge(e, &e->remainders[task]);
            for (u32 k = 0; k < e->remainders[task].count; k++) {
                Row row = rows[todo[e->first_row + k].source] = e->remainders[task].rows[k];
                negate_values(field, row.values, row.count);
            }
        }
    return rows;
}

NewRows eliminate(const Means *means, const Macaulay *matrix, u32 most, int recorded)
{
    Elimination *e = elimination_open(means, matrix, most);
    Reducers *r = &e->reducers;
    if (recorded) e->useful = take_raw(passing(), e->most, sizeof(u32));
    /* Mixtures are dense, so they suit only a matrix that is no sparser than their echelon form. */
    if (!recorded && most != NONE && e->most && 2 * (e->most + LANES) < matrix->ntodo &&
        (u64)e->most * (r->ncolumns - r->nknown) < 4 * e->entries)
        try_mixtures(e, matrix);
    begin(e, matrix->todo, matrix->ntodo, 0);
    find_reducers(e);

    NewRows found = {rank_of(e), take_raw(passing(), rank_of(e), sizeof(u32)), NULL, e->useful};
    Line *tails = take_raw(passing(), found.rank, sizeof(Line));
    for (u32 column = 0, k = 0; k < found.rank; column++)
        if (r->line_of[column] != NONE && r->line_of[column] >= r->nknown)
            tails[k] = r->lines[r->line_of[column]], tails[k].lead = NONE, found.leads[k++] = column;
    r->nknown = r->count;
    found.tails = remainders_of(e, tails, found.rank);
    elimination_close(e);
    return found;
}

Row *reduce_tails(const Means *means, const Macaulay *matrix)
{
    Elimination *e = elimination_open(means, matrix, 0);
    Row *rows = remainders_of(e, matrix->todo, matrix->ntodo);
    elimination_close(e);
    return rows;
}
