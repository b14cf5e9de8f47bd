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

/* pairs.c */
typedef struct {
    u32 first, second, lcm; /* `second` is NONE for a generator that still has to be reduced */
    u64 mask;
} Pair;

typedef struct Series Series;

typedef struct {
    Series *series; /* kept up to date with the leading terms, until one falls in degree; or NULL */
    Monomials monomials;
    Row *polynomials; /* the generators, then the basis; only the id of the leading term is read */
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

typedef struct Trace Trace;

typedef struct {
    const int64_t *numerator; /* or NULL; as in groebner/guide.py */
    u32 length, threads;
} Guide;

/* f4.c: the reduced basis, by increasing leading term. The ordering compares degrees first.
 * `trace` may be NULL. */
void f4(Field field, u32 nvars, const int32_t *weights, const System *generators, const Guide *guide,
        Pool *pool, System *out, Trace *trace);
