/* Reducing rows by a sweep over the columns. Several rows go together, one in each vector lane, so an entry
 * of a reducer costs one contiguous multiply-add and no gather. Rows that have little in common go alone. */
#include "macaulay.h"

enum { LEAST_SHARING = 2, MOST_CALLS_ALONE = 31, PAGE = 1024, MIXTURES_A_ROW = 12 };

static u32 lanes_for(const Field *field, u32 count)
{
    return field->limbs || count == 1 ? 1 : count <= 8 ? 8 : LANES;
}

void sweeper_open(Sweeper *s, const Reducers *reducers, u32 most_reducers, u32 most_rows)
{
    const Field *field = reducers->field;
    size_t lanes = lanes_for(field, most_rows), width = reducers->ncolumns - reducers->nknown + 1;
    *s = (Sweeper){.reducers = reducers};
    s->block.cells = take(passing(), reducers->ncolumns, lanes * cell_size(field) * sizeof(u64));
    s->block.marks = take(passing(), reducers->ncolumns, 1);
    s->marked_pages = take(passing(), reducers->ncolumns / PAGE + 1, 1);
    s->waiting = take_raw(passing(), most_reducers, sizeof(u32 *));
    s->factors = take_raw(passing(), most_reducers, lanes * bytes_in(field));
    s->nwaiting = take(passing(), most_reducers, 1);
    s->columns = take_raw(passing(), width, sizeof(u32));
    s->values = take_raw(passing(), width, lanes * bytes_in(field));
}

void sweeper_close(Sweeper *s)
{
    drop(s->block.cells), drop(s->block.marks), drop(s->waiting), drop(s->factors), drop(s->nwaiting);
    drop(s->marked_pages), drop(s->columns), drop(s->values);
}

/* Reduces a column into plain values, clears it, and counts the lanes that are not zero. */
static inline u32 settle(Sweeper *s, size_t column, u32 *out)
{
    const Field *field = s->reducers->field;
    u32 lanes = s->block.count;
    if (lanes > 1) return loops->settle_lanes(field, s->block.cells + column * lanes, lanes, out);
    if (!field->limbs) return scalar_loops->settle_lanes(field, s->block.cells + column, 1, out);
    wide_settle(field, out, s->block.cells + column * cell_size(field));
    return !value_is_zero(field, out);
}

static inline void add(Sweeper *s, const u32 *columns, u32 length, const u32 *const *rows, const u32 *factors,
                       u32 count)
{
    const Field *field = s->reducers->field;
    if ((s->operations += (size_t)length * count * LANES + 64) > 1 << 20)
        worked(s->operations), s->operations = 0;
    for (u32 t = 0; s->skips && t < length; t++) s->marked_pages[columns[t] / PAGE] = 1;
    if (field->limbs) {
        wide_add_rows(field, s->block.cells, columns, length, rows, factors, count);
        for (u32 t = 0; t < length; t++) s->block.marks[columns[t]] = 1;
    } else {
        (s->block.count > 1 ? loops : scalar_loops)
            ->add_to_lanes(field, &s->block, columns, length, rows, factors, count);
    }
}

/* Adds the waiting rows of a batch from where `line` starts to where `next` does, or to the end. */
static inline void add_stretch(Sweeper *s, const Line *line, const Line *next, const u32 **rows,
                               const u32 *factors, u32 count)
{
    u32 length = line->count - (next ? next->count : 0);
    if (!length) return;
    add(s, line->columns, length, rows, factors, count);
    for (u32 k = 0; next && k < count; k++) rows[k] += length * words_in(s->reducers->field);
}

static void add_lead(Sweeper *s, const Line *line, const u32 *factors)
{
    u32 minus_one[VALUE_WORDS];
    store_values(s->reducers->field, minus_one, VALUE_ONE, 1);
    if (line->lead != NONE) add(s, &line->lead, 1, &(const u32 *){minus_one}, factors, 1);
}

/* Writes each lane's non-zero entries as a row. */
static void collect(Sweeper *s, u32 width, u32 count, Row *rows)
{
    const Field *field = s->reducers->field;
    size_t words = words_in(field), lanes = s->block.count;
    u32 sizes[LANES] = {0};
    if (lanes == 1) sizes[0] = width;
    for (size_t t = 0; lanes > 1 && t < width * lanes; t += lanes)
        for (size_t k = 0; k < lanes; k += 8)
            for (size_t i = 0; i < 8; i++) sizes[k + i] += s->values[t + k + i] != 0;
    for (u32 k = 0; k < count; k++) {
        rows[k] = new_row(field, passing(), sizes[k]);
        keep_nonzero(field, &rows[k], s->columns, s->values + k * words, lanes);
    }
}

/* The first marked column from this one on, or NONE. */
static inline u32 next_marked(Sweeper *s, u32 column)
{
    const uint8_t *marks = s->block.marks;
    for (u32 stop, count = s->reducers->ncolumns; column < count; column = stop) {
        if (marks[column]) return column;
        u32 page = column / PAGE;
        stop = s->skips && (page + 1) * PAGE < count ? (page + 1) * PAGE : count;
        if (s->skips && !s->marked_pages[page]) continue;
        const uint8_t *mark = memchr(marks + column, 1, stop - column);
        if (mark) return (u32)(mark - marks);
    }
    return NONE;
}

/* A row of a batch waits for the next one's factor, since all that it has not added lies beyond that lead.
 * Returns how many rows shared a reducer, on average. */
static u32 sweep(Sweeper *s, u32 count, Row *rows)
{
    const Reducers *r = s->reducers;
    size_t stride = s->block.count * words_in(r->field);
    uint8_t *marks = s->block.marks;
    u64 uses = 0, used = 0;
    u32 width = 0;
    for (u32 column = 0; (column = next_marked(s, column)) != NONE; marks[column++] = 0) {
        u32 index = r->line_of[column];
        if (index == NONE) {
            s->columns[width] = column;
            width += settle(s, column, s->values + width * stride) != 0;
            continue;
        }
        const Line *line = &r->lines[index];
        const Line *next = index + 1 < r->count && line[1].batch == line->batch ? line + 1 : NULL;
        u32 alone[LANES + VALUE_WORDS], nwaiting = s->nwaiting[line->batch];
        u32 *factors = next || nwaiting ? s->factors + line->batch * stride : alone;
        const u32 *only, **waiting = factors == alone ? &only : s->waiting + line->batch;
        u32 sharing = settle(s, column, factors + nwaiting * stride);
        if (sharing)
            waiting[nwaiting++] = line->values, uses += (u64)sharing * line->count, used += line->count;
        if (!nwaiting) continue;
        add_stretch(s, line, next, waiting, factors, nwaiting);
        s->nwaiting[line->batch] = next ? (uint8_t)nwaiting : 0;
        if (next) marks[next->lead] = s->marked_pages[next->lead / PAGE] = 1;
    }
    memset(s->marked_pages, 0, r->ncolumns / PAGE + 1);
    worked(r->ncolumns / 16 + 64 * (size_t)width);
    collect(s, width, count, rows);
    return used ? (u32)(uses / used) : LANES;
}

static void begin(Sweeper *s, u32 count, Remainders *out)
{
    s->block.count = s->alone ? 1 : lanes_for(s->reducers->field, count);
    s->skips = s->block.count == 1 && s->reducers->ncolumns > 64 * PAGE;
    out->count = count, out->nreducers = s->reducers->count;
}

void sweep_lines(Sweeper *s, const Line *lines, u32 count, Remainders *out)
{
    begin(s, count, out);
    s->alone -= s->alone > 0;
    for (u32 start = 0, lanes = s->block.count; start < count; start += lanes) {
        u32 size = lanes < count ? lanes : count;
        for (u32 k = 0; k < size; k++) {
            const Line *line = &lines[start + k];
            u32 unit[LANES + VALUE_WORDS] = {0};
            unit[k] = 1;
            add_lead(s, line, unit);
            add(s, line->columns, line->count, &(const u32 *){line->values}, unit, 1);
        }
        u32 sharing = sweep(s, size, out->rows + start);
        if (lanes == LANES)
            s->alone = s->last_alone =
                sharing < LEAST_SHARING ? (2 * s->last_alone + 1) & MOST_CALLS_ALONE : 0;
    }
}

void sweep_mixtures(Sweeper *s, const Line *lines, u32 nlines, u32 total, u64 seed, u32 count,
                    Remainders *out)
{
    const Field *field = s->reducers->field;
    s->alone = 0;
    begin(s, count, out);
    for (u32 start = 0, lanes = s->block.count; start < count; start += lanes) {
        size_t stride = lanes * words_in(field);
        u32 factors[MOST_ROWS_AT_ONCE * (LANES + VALUE_WORDS)] = {0}, nwaiting = 0;
        const u32 *waiting[MOST_ROWS_AT_ONCE];
        for (const Line *line = lines; line < lines + nlines; line++) {
            if (!field->limbs || next_random(&seed) % total < MIXTURES_A_ROW) {
                for (u32 k = 0; k < lanes && k < count; k++)
                    value_random(field, factors + nwaiting * stride + k, &seed);
                add_lead(s, line, factors + nwaiting * stride);
                waiting[nwaiting++] = line->values;
            }
            int joined =
                line + 1 < lines + nlines && line[1].batch == line->batch && nwaiting < MOST_ROWS_AT_ONCE;
            if (nwaiting) add_stretch(s, line, joined ? line + 1 : NULL, waiting, factors, nwaiting);
            if (!joined) nwaiting = 0;
        }
        sweep(s, lanes < count ? lanes : count, out->rows + start);
    }
}
