/* Symbolic preprocessing: from pairs to a Macaulay matrix with a reducer for every reducible monomial. */
#include "f4.h"

typedef struct {
    Row row;
    u32 source;
} Multiple;

typedef struct {
    Basis *basis;
    Pool *pool;
    Monomials seen;
    Multiple *todo, *reducers; /* the reducer of each monomial seen, if its source is not NONE */
    u32 ntodo, nlisted;
    u64 *factor;
} Builder;

static void builder_open(Builder *builder, Basis *basis, Pool *pool)
{
    *builder = (Builder){.basis = basis, .pool = pool};
    monomials_open(&builder->seen, pool, basis->monomials.layout);
    builder->factor = take(pool, basis->monomials.layout->nwords, sizeof(u64));
}

/* The multiple of a polynomial that has the leading term `lead`, less its first `skipped` terms. */
static Multiple multiple_of(Builder *builder, u32 source, const u64 *lead, u32 skipped)
{
    const Basis *basis = builder->basis;
    const Row *polynomial = &basis->polynomials[source];
    for (u32 w = 0; w < builder->seen.layout->nwords; w++)
        builder->factor[w] = lead[w] - lead_of(basis, source)[w];
    u32 count = polynomial->count - skipped, *columns = take_raw(builder->pool, count, sizeof(u32));
    multiply_terms(&builder->seen, &basis->monomials, builder->factor, polynomial->columns + skipped, count,
                   columns);
    RESERVE(builder->pool, builder->reducers, builder->seen.count);
    while (builder->nlisted < builder->seen.count) builder->reducers[builder->nlisted++].source = NONE;
    return (Multiple){{count, columns, polynomial->values + skipped}, source};
}

static void add_todo(Builder *builder, Multiple multiple)
{
    RESERVE(builder->pool, builder->todo, builder->ntodo + 1);
    builder->todo[builder->ntodo++] = multiple;
}

static void find_reducers(Builder *builder)
{
    for (u32 id = 0; id < builder->seen.count; id++) {
        if (builder->reducers[id].source != NONE) continue;
        u32 source = reducer_for(builder->basis, words_of(&builder->seen, id));
        if (source == NONE) continue;
        Multiple reducer = multiple_of(builder, source, words_of(&builder->seen, id), 0);
        builder->reducers[id] = reducer;
    }
}

static u32 *finish(Builder *builder, Macaulay *matrix)
{
    find_reducers(builder);
    Pool *pool = builder->pool;
    u32 count = builder->seen.count, npivots = 0;
    u32 *order = take_raw(pool, count, sizeof(u32)), *column_of = take_raw(pool, count, sizeof(u32));
    for (u32 id = 0; id < count; id++) order[id] = id, npivots += builder->reducers[id].source != NONE;
    sort_indices(order, count, is_greater, &builder->seen);

    size_t nrows = (size_t)npivots + builder->ntodo;
    *matrix = (Macaulay){npivots, builder->ntodo, count, take(pool, nrows, sizeof(Row)),
                         take(pool, nrows, sizeof(u32))};
    u32 *others = take_raw(pool, count - npivots, sizeof(u32));
    for (u32 k = 0, pivot = 0, other = 0; k < count; k++) {
        Multiple *reducer = &builder->reducers[order[k]];
        if (reducer->source == NONE) {
            others[other] = monomial_id(&builder->basis->monomials, words_of(&builder->seen, order[k]));
            column_of[order[k]] = npivots + other++;
        } else {
            matrix->rows[pivot] = reducer->row, matrix->sources[pivot] = reducer->source;
            column_of[order[k]] = pivot++;
        }
    }
    for (u32 k = 0; k < builder->ntodo; k++)
        matrix->rows[npivots + k] = builder->todo[k].row,
                               matrix->sources[npivots + k] = builder->todo[k].source;
    for (size_t k = 0; k < nrows; k++) {
        const Row row = matrix->rows[k];
        for (u32 t = 0; t < row.count; t++) row.columns[t] = column_of[row.columns[t]];
        worked(4 * (size_t)row.count);
    }
    return others;
}

/* Of the multiples with one leading term, the first reduces the others. */
static void add_member(Builder *builder, u32 source, u32 lcm, u32 *last_lcm)
{
    if (last_lcm[source] == lcm) return;
    last_lcm[source] = lcm;
    Multiple multiple = multiple_of(builder, source, words_of(&builder->basis->monomials, lcm), 0);
    Multiple *reducer = &builder->reducers[multiple.row.columns[0]];
    if (reducer->source == NONE) *reducer = multiple;
    else add_todo(builder, multiple);
}

u32 *matrix_of_pairs(Basis *basis, const Pair *pairs, u32 count, Pool *pool, Macaulay *matrix)
{
    Builder builder;
    builder_open(&builder, basis, pool);
    u32 *last_lcm = take_raw(pool, basis->npolynomials, sizeof(u32));
    memset(last_lcm, 0xff, basis->npolynomials * sizeof(u32));
    for (u32 k = 0; k < count; k++) {
        const Pair *pair = &pairs[k];
        if (pair->second == NONE) {
            add_todo(&builder, multiple_of(&builder, pair->first, lead_of(basis, pair->first), 0));
        } else {
            add_member(&builder, pair->first, pair->lcm, last_lcm);
            add_member(&builder, pair->second, pair->lcm, last_lcm);
        }
    }
    return finish(&builder, matrix);
}

u32 *matrix_of_tails(Basis *basis, Pool *pool, Macaulay *matrix)
{
    Builder builder;
    builder_open(&builder, basis, pool);
    for (u32 k = 0; k < basis->nactive; k++)
        add_todo(&builder, multiple_of(&builder, basis->active[k], lead_of(basis, basis->active[k]), 1));
    return finish(&builder, matrix);
}
