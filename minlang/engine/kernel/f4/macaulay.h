/* Macaulay matrices: how they are built, reduced and recorded.
 *
 * The polynomials that one matrix yields mostly have the same terms. Such a batch is stored with one list of
 * terms, of which each tail is an end. Multiples of a batch by one monomial share their columns likewise, so
 * the monomials are multiplied once for all of them, and the rows are added in one pass. */
#pragma once
#include "../shared/team.h"
#include "../shared/values.h"
#include "f4.h"

/* The rule `lead` -> tail, which is a monic polynomial with its tail negated; or, if `lead` is NONE, just a
 * tail. Values may be zero. Below 2^31 they are signed, and at most p / 2 in size. */
typedef struct {
    u32 lead, count;
    u32 source; /* the polynomial of which it is a multiple */
    u32 batch;  /* the first line of its batch, whose lines are adjacent; for a row to reduce, just a label */
    u32 *columns, *values;
} Line;

/* Negates plain values into a line's form. */
static inline void store_values(const Field *field, u32 *to, const u32 *from, size_t count)
{
    const u32 p = field->p;
    if (field->limbs)
        for (size_t w = 0; w < count * words_in(field); w += words_in(field))
            wide_negate(field, to + w, from + w);
    else
        for (size_t t = 0; t < count; t++) to[t] = (from[t] > p / 2 ? p : 0) - from[t];
}

/* Negates values of either form into plain ones. */
static inline void negate_values(const Field *field, u32 *values, size_t count)
{
    const u32 p = field->p;
    if (field->limbs) store_values(field, values, values, count);
    else
        for (size_t t = 0; t < count; t++) values[t] = ((int32_t)values[t] > 0 ? p : 0) - values[t];
}

/* Columns are numbered by decreasing monomial. The reducers have distinct leads, and room after them for
 * `ntodo` more. */
typedef struct {
    u32 nreducers, ntodo, ncolumns;
    Line *reducers, *todo;
} Macaulay;

/* sweep.c: one thread's means to reduce rows. */
enum { LANES = 16 };

typedef struct {
    const Field *field;
    u32 ncolumns, count, nknown; /* reducers from `nknown` on were found in this matrix */
    Line *lines;
    u32 *line_of; /* for each column, or NONE */
} Reducers;

typedef struct {
    _Alignas(64) const Reducers *reducers;
    Lanes block;
    uint8_t *marked_pages; /* kept for a row that goes alone through many columns */
    int skips;
    const u32 **waiting; /* at a batch's place: the rest of each of its rows that is still to be added */
    u32 *factors;        /* of those rows */
    uint8_t *nwaiting;
    u32 *columns, *values; /* of what is left */
    u32 alone, last_alone; /* for how many more calls rows go one by one, and out of how many */
    size_t operations;     /* not yet told to `worked` */
} Sweeper;

/* Up to LANES sparse rows of plain values. They lie in the sweeping thread's passing pool. */
typedef struct {
    Row rows[LANES];
    u32 count, nreducers; /* that were known */
} Remainders;

void sweeper_open(Sweeper *sweeper, const Reducers *reducers, u32 most_reducers, u32 most_rows);
void sweeper_close(Sweeper *sweeper);
void sweep_lines(Sweeper *sweeper, const Line *lines, u32 count, Remainders *out);
/* `count` out of `total` random combinations. Where each is swept alone, a line enters only some of them. */
void sweep_mixtures(Sweeper *sweeper, const Line *lines, u32 nlines, u32 total, u64 seed, u32 count,
                    Remainders *out);

/* batches.c: lines for the rules leads[k] -> -tails[k], whose leads increase as columns. */
void make_lines(const Field *field, Pool *pool, const u32 *leads, const Row *tails, u32 count, Line *out);
Row new_row(const Field *field, Pool *pool, u32 count); /* `values` is what to drop */
/* Fills the row with the non-zero ones of every `stride`th value, and their columns. */
void keep_nonzero(const Field *field, Row *to, const u32 *columns, const u32 *values, size_t stride);
u32 merge_columns(u32 *out, const u32 *a, u32 na, const u32 *b, u32 nb);
/* Writes a value for each of these columns. Returns 0 if the row has others. */
int spread_row(const Field *field, u32 *out, const u32 *columns, u32 count, const Row *row);

/* elimination.c. The results lie in passing pools. */
typedef struct {
    u32 rank;
    u32 *leads;  /* increasing */
    Row *tails;  /* of the monic rows */
    u32 *useful; /* the rows that added to the rank, if `recorded` */
} NewRows;

typedef struct {
    const Field *field;
    Pool *brief; /* cleared at any time */
    Team *team;  /* or NULL */
} Means;

/* The reduced echelon form of the remainders, whose rank is known to be at most `most`. */
NewRows eliminate(const Means *means, const Macaulay *matrix, u32 most, int recorded);
/* The remainders themselves, with the sign of the polynomials' tails. To save memory, that of a line which
 * was reduced already has only its count until it is `written`. */
Row *reduce_tails(const Means *means, const Macaulay *matrix);
Row *written(const Field *field, Row *row, const Line *line);

/* symbolic.c: `lines` has the polynomials of the basis, with ids of monomials for columns. */
typedef struct {
    Macaulay matrix;
    Monomials monomials;
    u32 *order; /* the id there of each column */
} Symbolic;

Symbolic matrix_of_pairs(const Basis *basis, const Line *lines, const Pair *pairs, u32 count);
Symbolic matrix_of_tails(const Basis *basis, const Line *lines);

/* replay.c: the useful rows of each matrix, and the shapes of the polynomials that came of them. */
typedef struct {
    Macaulay matrix;
    Line *results; /* the last step gives tails; the others give the rows of an echelon form */
} Step;

struct Trace {
    Pool *pool;
    u32 ngenerators, npolynomials, nsteps, nterms, *starts;
    Step *steps;
};

/* `useful` lists the rows to keep; NULL keeps all. There are as many results. */
void record(Trace *trace, const Macaulay *matrix, const u32 *useful, u32 count, const Line *results);
int replay(const Trace *trace, const Field *field, const u32 *values, u32 *out); /* 0 if the run deviates */
