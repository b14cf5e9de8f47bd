/* The echelon form of a Macaulay matrix. Rows are swept in tasks of LANES, on any thread. Their remainders
 * become reducers in the order of the tasks, so the result does not depend on threads.
 */
#include "macaulay.h"

enum { TASKS_EACH = 8, WORTH_THREADS = 1 << 24, DENSE_WORK = 1 << 25 };

typedef struct {
    Means means;
    Reducers reducers;
    Sweeper sweepers[MOST_MEMBERS];
    u32 nsweepers, most, *useful;
    u64 entries;
    const Line *lines; /* the rows to reduce, or to mix */
    u32 nlines, nrows, first_row;
    int mixes;
    /* The remainders that are not yet reducers, as dense rows. In a small matrix all of them stay here. */
    Echelon echelon;
    u32 *support, *place_of, *vector; /* its columns, and the reverse */
    int is_small;
    Remainders remainders[MOST_MEMBERS * TASKS_EACH];
} Elimination;

static u32 rank_of(const Elimination *e) { return e->reducers.count - e->reducers.nknown + e->echelon.rank; }

static Elimination *elimination_open(const Means *means, const Macaulay *matrix, u32 most)
{
    Elimination *e = take_raw(passing(), 1, sizeof(Elimination));
    u32 known = matrix->nreducers, width = matrix->ncolumns - known;
    e->means = *means, e->useful = NULL, e->entries = 0, e->echelon.rank = 0;
    e->most = most < width ? most : width;
    if (matrix->ntodo < e->most) e->most = matrix->ntodo;
    Reducers *r = &e->reducers;
    *r = (Reducers){means->field, matrix->ncolumns, known, known, matrix->reducers, NULL};
    r->line_of = take_raw(passing(), matrix->ncolumns, sizeof(u32));
    memset(r->line_of, 0xff, matrix->ncolumns * sizeof(u32));
    for (u32 k = 0; k < known; k++) r->line_of[r->lines[k].lead] = k, e->entries += r->lines[k].count;
    int shared = means->team && matrix->ntodo > LANES &&
                 e->entries * matrix->ntodo * cell_size(means->field) > WORTH_THREADS;
    e->nsweepers = shared ? means->team->wanted : 1;
    for (u32 k = 0; k < e->nsweepers; k++) sweeper_open(&e->sweepers[k], r, known + e->most, matrix->ntodo);
    return e;
}

static void elimination_close(Elimination *e)
{
    for (u32 k = 0; k < e->nsweepers; k++) sweeper_close(&e->sweepers[k]);
    drop(e->reducers.line_of), drop(e);
}

static void sweep_task(void *context, u32 member, u32 index)
{
    Elimination *e = context;
    u32 first = e->first_row + index * LANES, count = e->nrows - first < LANES ? e->nrows - first : LANES;
    if (e->mixes)
        sweep_mixtures(&e->sweepers[member], e->lines, e->nlines, e->nrows, (u64)first << 32, count,
                       &e->remainders[index]);
    else sweep_lines(&e->sweepers[member], e->lines + first, count, &e->remainders[index]);
}

/* Sweeps the next rows, about `wanted` of them if there are threads to share them. Returns the number of
 * tasks. */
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

static void drop_rows(const Row *rows, u32 count)
{
    for (u32 k = 0; k < count; k++) drop(rows[k].values);
}

/* By the reducers that were found while these were being swept. */
static void sweep_again(Elimination *e, Remainders *remainders)
{
    const Remainders before = *remainders;
    Line lines[LANES] = {0};
    for (u32 k = 0; k < before.count; k++)
        lines[k] = (Line){NONE, before.rows[k].count, NONE, k, before.rows[k].columns, before.rows[k].values};
    sweep_lines(&e->sweepers[0], lines, before.count, remainders);
    drop_rows(before.rows, before.count);
}

static void open_echelon(Elimination *e, u32 *support, u32 size)
{
    echelon_open(&e->echelon, e->means.brief, *e->means.field, size, size);
    e->support = support, e->vector = take_raw(e->means.brief, size, bytes_in(e->means.field));
    for (u32 t = 0; t < size; t++) e->place_of[support[t]] = t;
}

static void open_echelon_for(Elimination *e, const Remainders *remainders)
{
    size_t width = e->reducers.ncolumns - e->reducers.count, total = 0;
    for (u32 k = 0; k < remainders->count; k++) total += remainders->rows[k].count;
    u32 *support = take_raw(e->means.brief, total < width ? total : width, sizeof(u32)), size = 0;
    u32 *wider = take_raw(e->means.brief, total < width ? total : width, sizeof(u32));
    for (const Row *row = remainders->rows; row < remainders->rows + remainders->count; row++) {
        u32 *narrower = support;
        size = merge_columns(wider, support, size, row->columns, row->count);
        support = wider, wider = narrower;
    }
    open_echelon(e, support, size);
}

/* Gives the reduced rows, by increasing lead. */
static void close_echelon(Elimination *e, Pool *pool, u32 *leads, Row *tails)
{
    const Field *field = e->means.field;
    Echelon *echelon = &e->echelon;
    echelon_reduce_fully(echelon);
    for (u32 k = 0; k < echelon->rank; k++) leads[k] = k;
    sort_indices(leads, echelon->rank, has_lower_key, echelon->pivots);
    for (u32 k = 0; k < echelon->rank; k++) {
        u32 first = echelon->pivots[leads[k]] + 1, *tail = echelon->rows[leads[k]] + first * words_in(field);
        tails[k] = new_row(field, pool, (u32)count_nonzero(field, tail, echelon->length - first));
        keep_nonzero(field, &tails[k], e->support + first, tail, 1);
        leads[k] = e->support[first - 1];
    }
    echelon->rank = 0;
}

static void add_reducers(Elimination *e)
{
    Reducers *r = &e->reducers;
    u32 leads[LANES], count = e->echelon.rank, first = r->count;
    Row tails[LANES];
    close_echelon(e, e->means.brief, leads, tails);
    make_lines(r->field, passing(), leads, tails, count, r->lines + first);
    for (u32 k = 0; k < count; k++) r->lines[r->count].batch += first, r->line_of[leads[k]] = r->count++;
    pool_clear(e->means.brief);
}

static void absorb(Elimination *e, Remainders *remainders, u32 first_row)
{
    const Field *field = e->means.field;
    size_t any = 0, words = words_in(field);
    for (u32 k = 0; k < remainders->count; k++) any |= remainders->rows[k].count;
    if (!any) return;
    if (remainders->nreducers < e->reducers.count) sweep_again(e, remainders);
    if (!e->is_small) open_echelon_for(e, remainders);
    for (u32 k = 0; k < remainders->count && rank_of(e) < e->most; k++) {
        const Row row = remainders->rows[k];
        if (!row.count) continue;
        u32 *vector = memset(e->vector, 0, e->echelon.length * bytes_in(field));
        if (field->limbs)
            for (size_t t = 0; t < row.count; t++)
                value_copy(field, vector + e->place_of[row.columns[t]] * words, row.values + t * words);
        else
            for (size_t t = 0; t < row.count; t++) vector[e->place_of[row.columns[t]]] = row.values[t];
        if (echelon_insert(&e->echelon, vector) && e->useful) e->useful[rank_of(e) - 1] = first_row + k;
    }
    if (!e->is_small) add_reducers(e);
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

Row *written(const Field *field, Row *row, const Line *line)
{
    if (row->values) return row;
    *row = new_row(field, passing(), row->count);
    keep_nonzero(field, row, line->columns, line->values, 1);
    negate_values(field, row->values, row->count);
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
        if (is_reduced(&e->reducers, &lines[k]))
            rows[k] = (Row){.count = (u32)count_nonzero(field, lines[k].values, lines[k].count)};
        else todo[ntodo] = lines[k], todo[ntodo++].source = k;
    for (begin(e, todo, ntodo, 0); e->first_row < ntodo;)
        for (u32 task = 0, ntasks = sweep_round(e, ntodo); task < ntasks; task++, e->first_row += LANES) {
            for (u32 k = 0; k < e->remainders[task].count; k++) {
                Row row = rows[todo[e->first_row + k].source] = e->remainders[task].rows[k];
                negate_values(field, row.values, row.count);
            }
        }
    return rows;
}

/* Each new reducer may hold the leads of those that were found later. */
static void substitute_back(Elimination *e, NewRows *found)
{
    Reducers *r = &e->reducers;
    Line *tails = take_raw(passing(), found->rank, sizeof(Line));
    for (u32 column = 0, k = 0; k < found->rank; column++)
        if (r->line_of[column] != NONE && r->line_of[column] >= r->nknown)
            tails[k] = r->lines[r->line_of[column]], tails[k].lead = NONE, found->leads[k++] = column;
    r->nknown = r->count;
    found->tails = remainders_of(e, tails, found->rank);
    for (u32 k = 0; k < found->rank; k++) written(r->field, &found->tails[k], &tails[k]);
}

NewRows eliminate(const Means *means, const Macaulay *matrix, u32 most, int recorded)
{
    Elimination *e = elimination_open(means, matrix, most);
    u32 width = matrix->ncolumns - matrix->nreducers;
    u64 dense_size = (u64)e->most * width;
    if (recorded) e->useful = take_raw(passing(), e->most, sizeof(u32));
    e->place_of = take_raw(passing(), matrix->ncolumns, sizeof(u32));
    e->is_small = dense_size < DENSE_WORK / ((u64)matrix->ntodo + 1) && dense_size < 16 * e->entries + 4096;
    if (e->is_small) {
        u32 *support = take_raw(means->brief, (size_t)width + 1, sizeof(u32));
        for (u32 column = 0, t = 0; t < width; column++)
            support[t] = column, t += e->reducers.line_of[column] == NONE;
        open_echelon(e, support, width);
    }
    /* Mixtures are dense, so they suit only a matrix that is no sparser than their echelon form. */
    if (!recorded && most != NONE && e->most &&
        2 * (e->most + (means->field->limbs ? 0 : LANES)) < matrix->ntodo && dense_size < 4 * e->entries)
        try_mixtures(e, matrix);
    begin(e, matrix->todo, matrix->ntodo, 0);
    find_reducers(e);

    NewRows found = {rank_of(e), take_raw(passing(), rank_of(e), sizeof(u32)), NULL, e->useful};
    if (e->is_small)
        close_echelon(e, passing(), found.leads, found.tails = take_raw(passing(), found.rank, sizeof(Row)));
    else substitute_back(e, &found);
    pool_clear(means->brief);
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
