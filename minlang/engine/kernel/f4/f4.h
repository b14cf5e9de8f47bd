/* Faugere's F4, and the replay of a recorded run at another prime. */
#pragma once
#include "../linear/linear.h"
#include "monomials.h"

/* A list of polynomials. Polynomial k has the terms from starts[k] to starts[k + 1], in decreasing order;
 * a term's column is the number of its monomial. */
typedef struct {
    u32 count, nmonomials;
    u32 *exponents, *starts, *columns, *values;
} System;

/* A Macaulay matrix. Reducer c leads column c; the columns after those are in decreasing order.
 * Row k is a multiple of polynomial sources[k]: the reducers come first, then the rows to reduce. */
typedef struct {
    u32 npivots, ntodo, ncolumns;
    Row *rows;
    u32 *sources;
} Macaulay;

/* elimination.c: the callback gets each row to reduce, cleared of the pivot columns, as a padded vector.
 * It returns whether more rows are wanted. */
typedef int (*Receiver)(void *context, u32 index, u32 *vector);
void eliminate(const Field *field, const Macaulay *matrix, Receiver receive, void *context);
/* The reduced echelon form of what is left, whose rank is known to be at most `most`.
 * `useful`, unless NULL, receives the rows that added to the rank. */
void eliminate_fully(const Field *field, const Macaulay *matrix, u32 most, Echelon *echelon, Pool *pool,
                     u32 *useful);
/* Basis elements enter by decreasing leading term, so that none is a multiple of an earlier one. */
u32 *rows_by_pivot(const Echelon *echelon, Pool *pool);

/* pairs.c */
typedef struct {
    u32 first, second, lcm; /* `second` is NONE for a generator that still has to be reduced */
    u64 mask;
} Pair;

typedef struct Series Series;

typedef struct {
    Field field;
    Series *series;        /* kept up to date with the leading terms, until one falls in degree; or NULL */
    Monomials monomials;
    Row *polynomials; /* the generators, then the basis; columns are ids of monomials */
    u32 ngenerators, npolynomials, nactive, npairs;
    u32 degree;  /* of the last pairs chosen */
    u32 *active; /* the basis elements whose leading terms are minimal */
    u64 *masks;  /* of those leading terms */
    Pair *pairs;
} Basis;

static inline const u64 *lead_of(const Basis *basis, u32 polynomial)
{
    return words_of(&basis->monomials, basis->polynomials[polynomial].columns[0]);
}

void add_pair(Basis *basis, u32 first, u32 second, const u64 *lcm);
void update(Basis *basis, u32 newcomer);
u32 reducer_for(const Basis *basis, const u64 *monomial); /* an active element, or NONE */
/* Removes the pairs of the lowest degree, and returns them by increasing lcm. */
Pair *choose_pairs(Basis *basis, Pool *pool, u32 *count);

/* hilbert.c: the numerator of the leading terms' Hilbert series, less that of a lower bound. */
Series *series_below(const int64_t *numerator, size_t length);
Series *series_of_complete_intersection(const Basis *basis); /* NULL for too many generators */
/* For a new leading term, with the minimal generators of (the others) : it. Returns 0 if it gives up. */
int series_enter(Series *series, const Layout *layout, u32 degree, const u64 *colon, u32 count);
/* A bound on the leading terms that this degree lacks; NONE if the lower degrees missed their bounds. */
u32 most_missing(const Series *series, u32 degree);

/* symbolic.c: both return the id in basis->monomials of each column after the pivots. */
u32 *matrix_of_pairs(Basis *basis, const Pair *pairs, u32 count, Pool *pool, Macaulay *matrix);
u32 *matrix_of_tails(Basis *basis, Pool *pool, Macaulay *matrix);

/* replay.c: the useful rows of each matrix, and the columns of the polynomials that came of them. */
typedef struct {
    Macaulay matrix;
    Row *results; /* the last step gives tails; the others give the rows of an echelon form */
} Step;

typedef struct {
    Pool *pool;
    u32 ngenerators, npolynomials, nsteps, nterms, *starts;
    Step *steps;
} Trace;

/* `useful` lists the rows to keep; NULL keeps all. Result k comes of useful row k. */
void record(Trace *trace, const Macaulay *matrix, const u32 *useful, u32 count, u32 *const *results);
int replay(const Trace *trace, Field field, u32 *values, u32 *out); /* 0 if the run deviates */

/* As in groebner/guide.py. */
typedef struct {
    const int64_t *numerator; /* or NULL */
    u32 length, up_to, threads;
    u64 budget, spent;
} Guide;

static inline void spend(Guide *guide, u64 work)
{
    if ((guide->spent += work) > guide->budget) fail(OVER_BUDGET);
}

/* f4.c: the reduced basis, by increasing leading term. The ordering compares degrees first.
 * `trace` may be NULL. */
void f4(Field field, u32 nvars, const int32_t *weights, const System *generators, Guide *guide, Pool *pool,
        System *out, Trace *trace);
