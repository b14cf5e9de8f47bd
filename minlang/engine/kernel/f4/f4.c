/* The main loop of F4. */
#include "f4.h"

static void add_generators(Basis *basis, const System *generators)
{
    const Layout *layout = basis->monomials.layout;
    u32 *ids = monomial_ids(&basis->monomials, generators->exponents, generators->nmonomials);
    u64 *words = take(scratch(), layout->nwords, sizeof(u64));
    RESERVE(scratch(), basis->polynomials, basis->npolynomials = basis->ngenerators = generators->count);
    for (u32 k = 0; k < generators->count; k++) {
        u32 start = generators->starts[k], count = generators->starts[k + 1] - start;
        Row row = {count, take_raw(scratch(), count, sizeof(u32)), generators->values + start};
        for (u32 t = 0; t < count; t++) row.columns[t] = ids[generators->columns[start + t]];
        basis->polynomials[k] = row;
        memcpy(words, lead_of(basis, k), layout->nwords * sizeof(u64));
        add_pair(basis, k, NONE, words);
    }
}

static void add_polynomial(Basis *basis, const u32 *vector, u32 width, const u32 *ids)
{
    u32 count = 0;
    for (u32 c = 0; c < width; c++) count += vector[c] != 0;
    Row row = {count, take_raw(scratch(), count, sizeof(u32)), take_raw(scratch(), count, sizeof(u32))};
    for (u32 c = 0, t = 0; t < count; c++)
        if (vector[c]) row.columns[t] = ids[c], row.values[t++] = vector[c];
    RESERVE(scratch(), basis->polynomials, basis->npolynomials + 1);
    basis->polynomials[basis->npolynomials++] = row;
    update(basis, basis->npolynomials - 1);
}

static void reduce_lowest_pairs(Basis *basis, Guide *guide, Pool *round, Trace *trace)
{
    u32 count;
    const Pair *pairs = choose_pairs(basis, round, &count);
    u32 most = basis->series ? most_missing(basis->series, basis->degree) : NONE;
    if (most == NONE) basis->series = NULL;
    if (!most || basis->degree > guide->up_to) return;
    Macaulay matrix;
    Echelon echelon;
    u32 *ids = matrix_of_pairs(basis, pairs, count, round, &matrix);
    for (u32 k = 0; k < matrix.npivots + matrix.ntodo; k++)
        spend(guide, matrix.rows[k].count * (10 + (u64)(most < count ? most : count) / 8));
    report_matrix(basis->degree, matrix.npivots + matrix.ntodo, matrix.ncolumns);
    u32 *useful = trace ? take(round, matrix.ntodo, sizeof(u32)) : NULL;
    eliminate_fully(&basis->field, &matrix, most < count ? most : matrix.ntodo, &echelon, round, useful);
    u32 *order = rows_by_pivot(&echelon, round), **results = take(round, echelon.rank, sizeof(u32 *));
    for (u32 k = 0; k < echelon.rank; k++)
        add_polynomial(basis, results[k] = echelon.rows[order[k]], echelon.length, ids);
    if (trace && echelon.rank) record(trace, &matrix, useful, echelon.rank, results);
}

static int has_smaller_lead(const void *context, u32 a, u32 b)
{
    const Basis *basis = context;
    return is_greater(&basis->monomials, basis->polynomials[b].columns[0], basis->polynomials[a].columns[0]);
}

typedef struct {
    Pool *pool;
    u32 width, **vectors;
} Tails;

static int keep_tail(void *context, u32 index, u32 *vector)
{
    Tails *tails = context;
    tails->vectors[index] = copy(tails->pool, vector, tails->width, sizeof(u32));
    return 1;
}

/* Monomials are numbered in the order in which they first occur. */
static void write_term(const Basis *basis, Pool *pool, System *out, u32 *numbers, u32 id, u32 value)
{
    u32 nvars = basis->monomials.layout->nvars, at = out->starts[out->count]++;
    if (!numbers[id]) {
        RESERVE(pool, out->exponents, ((size_t)out->nmonomials + 1) * nvars);
        for (u32 i = 0; i < nvars; i++)
            out->exponents[(size_t)out->nmonomials * nvars + i] =
                field_at(words_of(&basis->monomials, id), i + 1);
        numbers[id] = ++out->nmonomials;
    }
    out->columns[at] = numbers[id] - 1, out->values[at] = value;
}

static void write_reduced(Basis *basis, Pool *round, Pool *pool, System *out, Trace *trace)
{
    sort_indices(basis->active, basis->nactive, has_smaller_lead, basis);
    for (u32 k = 0; k < basis->nactive; k++)
        basis->masks[k] = divisor_mask(basis->monomials.layout, lead_of(basis, basis->active[k]));
    Macaulay matrix;
    u32 *ids = matrix_of_tails(basis, round, &matrix);
    Tails tails = {round, matrix.ncolumns - matrix.npivots, take(round, matrix.ntodo, sizeof(u32 *))};
    eliminate(&basis->field, &matrix, keep_tail, &tails);

    size_t nterms = matrix.ntodo;
    for (u32 k = 0; k < matrix.ntodo; k++)
        for (u32 c = 0; c < tails.width; c++) nterms += tails.vectors[k][c] != 0;
    if (nterms >= NONE) fail(OUT_OF_MEMORY);
    *out = (System){.starts = take(pool, (size_t)matrix.ntodo + 1, sizeof(u32)),
                    .columns = take_raw(pool, nterms, sizeof(u32)),
                    .values = take_raw(pool, nterms, sizeof(u32))};
    u32 *numbers = take(round, basis->monomials.count, sizeof(u32));
    for (u32 k = 0; k < matrix.ntodo; k++) {
        out->count = k + 1;
        out->starts[k + 1] = out->starts[k];
        write_term(basis, pool, out, numbers, basis->polynomials[basis->active[k]].columns[0], 1);
        for (u32 c = 0; c < tails.width; c++)
            if (tails.vectors[k][c]) write_term(basis, pool, out, numbers, ids[c], tails.vectors[k][c]);
    }
    if (!trace) return;
    record(trace, &matrix, NULL, matrix.ntodo, tails.vectors);
    trace->npolynomials = basis->npolynomials, trace->nterms = (u32)nterms;
}

void f4(Field field, u32 nvars, const int32_t *weights, const System *generators, Guide *guide, Pool *pool,
        System *out, Trace *trace)
{
    Layout layout = layout_of(nvars, weights);
    Basis basis = {.field = field};
    monomials_open(&basis.monomials, scratch(), &layout);
    add_generators(&basis, generators);
    basis.series = guide->numerator ? series_below(guide->numerator, guide->length) : series_of_complete_intersection(&basis);
    if (trace) {
        trace->ngenerators = generators->count;
        trace->starts = copy(trace->pool, generators->starts, (size_t)generators->count + 1, sizeof(u32));
    }
    for (; basis.npairs; pool_clear(passing())) reduce_lowest_pairs(&basis, guide, passing(), trace);
    write_reduced(&basis, passing(), pool, out, trace);
}
