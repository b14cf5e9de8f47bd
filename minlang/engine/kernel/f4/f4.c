/* The main loop of F4. */
#include "macaulay.h"

typedef struct {
    Means means;
    Basis basis; /* knows only the leading terms */
    Line *lines; /* the polynomials, with ids of monomials for columns */
    Trace *trace;
} State;

static void add_generators(State *state, const System *generators)
{
    Basis *basis = &state->basis;
    const Field *field = state->means.field;
    const Layout *layout = basis->monomials.layout;
    u32 nterms = generators->starts[generators->count];
    u32 *ids = monomial_ids(&basis->monomials, generators->exponents, generators->nmonomials);
    u32 *columns = take_raw(scratch(), nterms, sizeof(u32)),
        *values = take_raw(scratch(), nterms, bytes_in(field));
    for (u32 t = 0; t < nterms; t++) columns[t] = ids[generators->columns[t]];
    store_values(field, values, generators->values, nterms);
    u64 *words = take(scratch(), layout->nwords, sizeof(u64));
    RESERVE(scratch(), basis->polynomials, basis->npolynomials = basis->ngenerators = generators->count);
    RESERVE(scratch(), state->lines, generators->count);
    for (u32 k = 0; k < generators->count; k++) {
        u32 start = generators->starts[k], count = generators->starts[k + 1] - start;
        state->lines[k] = (Line){NONE, count, k, k, columns + start, values + start * words_in(field)};
        basis->polynomials[k] = (Row){1, columns + start, NULL};
        memcpy(words, lead_of(basis, k), layout->nwords * sizeof(u64));
        add_pair(basis, k, NONE, words);
    }
}

/* Turns a column of the matrix into an id of the basis's. `ids` remembers them, plus one. */
static void rename_column(Basis *basis, const Symbolic *symbolic, u32 *ids, u32 *column)
{
    if (!ids[*column])
        ids[*column] =
            1 + monomial_id(&basis->monomials, words_of(&symbolic->monomials, symbolic->order[*column]));
    *column = ids[*column] - 1;
}

/* They enter by decreasing leading term, so that none is a multiple of an earlier one. */
static void add_polynomials(State *state, const Symbolic *symbolic, const NewRows *found)
{
    Basis *basis = &state->basis;
    u32 first = basis->npolynomials, *ids = take(passing(), symbolic->matrix.ncolumns, sizeof(u32));
    Line *lines = RESERVE(scratch(), state->lines, first + found->rank) + first;
    RESERVE(scratch(), basis->polynomials, first + found->rank);
    make_lines(state->means.field, scratch(), found->leads, found->tails, found->rank, lines);
    if (state->trace) record(state->trace, &symbolic->matrix, found->useful, found->rank, lines);
    u32 *leads = take_raw(scratch(), found->rank, sizeof(u32));
    for (u32 k = 0; k < found->rank; k++) {
        drop(found->tails[k].values);
        Line *line = &lines[k];
        for (u32 t = 0; line->batch == k && t < line->count; t++)
            rename_column(basis, symbolic, ids, &line->columns[t]);
        rename_column(basis, symbolic, ids, &line->lead);
        line->batch += first, leads[k] = line->lead;
        basis->polynomials[basis->npolynomials++] = (Row){1, leads + k, NULL};
        update(basis, first + k);
    }
}

static void reduce_lowest_pairs(State *state)
{
    Basis *basis = &state->basis;
    u32 count;
    const Pair *pairs = choose_pairs(basis, passing(), &count);
    u32 most = basis->series ? most_missing(basis->series, basis->degree) : NONE;
    if (most == NONE) basis->series = NULL;
    if (!most) return;
    Symbolic symbolic = matrix_of_pairs(basis, state->lines, pairs, count);
    const Macaulay *matrix = &symbolic.matrix;
    report_matrix(basis->degree, matrix->nreducers + matrix->ntodo, matrix->ncolumns);
    NewRows found = eliminate(&state->means, matrix, most, state->trace != NULL);
    if (found.rank) add_polynomials(state, &symbolic, &found);
}

static int has_smaller_lead(const void *context, u32 a, u32 b)
{
    const Basis *basis = context;
    return is_greater(&basis->monomials, basis->polynomials[b].columns[0], basis->polynomials[a].columns[0]);
}

static u32 add_monomial(Pool *pool, System *out, u32 nvars, const u64 *words)
{
    RESERVE(pool, out->exponents, ((size_t)out->nmonomials + 1) * nvars);
    for (u32 i = 0; i < nvars; i++)
        out->exponents[(size_t)out->nmonomials * nvars + i] = field_at(words, i + 1);
    return out->nmonomials++;
}

/* Monomials are numbered in the order in which they first occur. No tail holds a leading term. */
static void write_reduced(State *state, Pool *pool, System *out)
{
    Basis *basis = &state->basis;
    const Field *field = state->means.field;
    u32 count = basis->nactive, nvars = basis->monomials.layout->nvars;
    sort_indices(basis->active, count, has_smaller_lead, basis);
    Symbolic symbolic = matrix_of_tails(basis, state->lines);
    Row *tails = reduce_tails(&state->means, &symbolic.matrix);
    size_t nterms = count, at = 0;
    for (u32 k = 0; k < count; k++) nterms += tails[k].count;
    if (nterms >= NONE) fail(OUT_OF_MEMORY);
    if (state->trace) {
        Line *shapes = take_raw(passing(), count, sizeof(Line));
        for (u32 k = 0; k < count; k++)
            shapes[k] = (Line){
                NONE, tails[k].count, NONE, k, written(field, &tails[k], &symbolic.matrix.todo[k])->columns,
                NULL};
        record(state->trace, &symbolic.matrix, NULL, count, shapes);
        state->trace->npolynomials = basis->npolynomials, state->trace->nterms = (u32)nterms;
    }
    *out = (System){.count = count,
                    .starts = take(pool, (size_t)count + 1, sizeof(u32)),
                    .columns = take_raw(pool, nterms, sizeof(u32)),
                    .values = take_raw(pool, nterms, bytes_in(field))};
    u32 *numbers = take(passing(), symbolic.matrix.ncolumns, sizeof(u32));
    for (u32 k = 0; k < count; out->starts[++k] = (u32)at) {
        written(field, &tails[k], &symbolic.matrix.todo[k]);
        value_copy(field, out->values + at * words_in(field), VALUE_ONE);
        if (tails[k].count)
            memcpy(out->values + (at + 1) * words_in(field), tails[k].values,
                   tails[k].count * bytes_in(field));
        out->columns[at++] = add_monomial(pool, out, nvars, lead_of(basis, basis->active[k]));
        for (u32 t = 0; t < tails[k].count; t++) {
            u32 column = tails[k].columns[t];
            if (!numbers[column])
                numbers[column] =
                    1 + add_monomial(pool, out, nvars, words_of(&symbolic.monomials, symbolic.order[column]));
            out->columns[at++] = numbers[column] - 1;
        }
        drop(tails[k].values);
    }
}

void f4(Field field, u32 nvars, const int32_t *weights, const System *generators, const Guide *guide,
        Pool *pool, System *out, Trace *trace)
{
    Layout layout = layout_of(nvars, weights);
    /* Helpers may still read the field while a failure unwinds the stack. */
    Means means = {copy(scratch(), &field, 1, sizeof field), own_pool(),
                   guide->threads > 1 ? team_of(guide->threads) : NULL};
    State state = {.means = means, .trace = trace};
    Basis *basis = &state.basis;
    monomials_open(&basis->monomials, scratch(), &layout);
    add_generators(&state, generators);
    basis->series = guide->numerator ? series_below(guide->numerator, guide->length)
                                     : series_of_complete_intersection(basis);
    if (trace) {
        trace->ngenerators = generators->count;
        trace->starts = copy(trace->pool, generators->starts, (size_t)generators->count + 1, sizeof(u32));
    }
    for (; basis->npairs; pool_clear(passing())) reduce_lowest_pairs(&state);
    write_reduced(&state, pool, out);
}
