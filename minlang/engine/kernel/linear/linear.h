/* Linear algebra in a quotient algebra. Vectors are rows of values; row i of a matrix is the image of basis
 * element i.
 */
#pragma once
#include "../shared/values.h"

/* rows.c: a linear combination of rows, reduced once at the end. */
typedef struct {
    Field field;
    u32 length, waiting, factors[GROUP * VALUE_WORDS];
    const u32 *rows[GROUP];
    u64 *low, *high; /* from 2^31 on, `low` holds cells and `high` nothing */
    int downwards;
} Sum;

Sum sum_open(Pool *pool, Field field, u32 length);
void sum_flush(Sum *sum);
void sum_finish(Sum *sum, u32 *padded_out); /* the sum is then zero again */
Row row_of(const Field *field, Pool *pool, const u32 *vector,
           u32 length); /* sparse or dense, whichever is quicker */

/* Below 2^31. */
static inline void sum_add_dense(Sum *sum, const u32 *padded, u32 factor)
{
    if (!factor) return;
    sum->rows[sum->waiting] = padded;
    sum->factors[sum->waiting++] = factor;
    if (sum->waiting == GROUP) sum_flush(sum);
}

void sum_add_wide(Sum *sum, const Row *row, const u32 *factor);

static inline void sum_add(Sum *sum, const Row *row, const u32 *factor)
{
    if (sum->field.limbs) sum_add_wide(sum, row, factor);
    else if (!row->columns) sum_add_dense(sum, row->values, *factor);
    else
        for (u32 k = 0, w = *factor, count = w ? row->count : 0; k < count; k++) {
            u64 product = (u64)row->values[k] * w;
            sum->low[row->columns[k]] += product;
            sum->high[row->columns[k]] += product >> 32;
        }
}

static inline void sum_add_value(Sum *sum, size_t column, const u32 *value)
{
    if (sum->field.limbs) wide_add_value(&sum->field, sum->low + column * cell_size(&sum->field), value);
    else sum->low[column] += *value;
}

/* matrices.c */
typedef struct {
    Field field;
    u32 size;
    size_t entries;
    Row *rows;
    u32 *shifts; /* the column of a row that only shifts a monomial, or NONE */
} Matrix;

void matrix_open(Matrix *matrix, Pool *pool, Field field, u32 size);
void matrix_set_row(Matrix *matrix, Pool *pool, u32 index, const u32 *vector);
void matrix_apply(const Matrix *matrix, Sum *sum, const u32 *vector); /* adds vector * matrix */
void matrix_apply_rows(const Matrix *matrix, Sum *sum, const u32 *vector, u32 start, u32 stop);

/* The normal forms of the border monomials, each computed when first needed. */
typedef struct {
    Field field;
    Pool *pool;
    u32 size, nvars, nleads, nborder;
    u32 *successors; /* x_i * s_j at [i * size + j]: a staircase position, or size + a border position */
    u32 *steps;      /* (parent, indeterminate) of each border monomial after the leading ones */
    Row *forms;      /* `values` is NULL until known */
} Border;

/* Returns 0 if the leading coefficient vanishes. The term at `columns[k]` sits at `positions[columns[k]]`. */
int border_set_lead(Border *border, u32 index, Row polynomial, const u32 *positions, u32 *spare);
/* Multiplication by weights[0] + weights[1] * x_0 + weights[2] * x_1 + ... */
void linear_matrix(Matrix *matrix, Pool *pool, Border *border, const u32 *weights);
/* The matrix with row 0 `first` and row k = row parent * factor, for the (parent, factor) in `steps`. */
void unfolded_matrix(Matrix *matrix, Pool *pool, const Matrix *const *factors, const u32 *first,
                     const u32 *steps);

/* iteration.c: about `count` products with one matrix. Once a call. */
typedef struct Iteration Iteration;
Iteration *iteration_open(const Matrix *matrix, size_t count, u32 threads);
Sum *iterate(Iteration *iteration, const u32 *vector); /* holds vector * matrix, or zero for NULL */

/* krylov.c */
/* The shortest monic recurrence of a random projection of start * matrix^k, k < terms. It stops early once
 * `patience` spare terms agree. Writes the coefficients, constant first, and returns the degree. */
u32 shortest_recurrence(const Matrix *matrix, const u32 *start, u32 terms, u32 patience, u64 seed,
                        u32 threads, u32 *out);
void evaluate(const Matrix *matrix, const u32 *coefficients, size_t count, const u32 *start, u32 threads,
              u32 *padded_out);

/* echelon.c: row k is monic at its pivot and zero at the pivots before it. */
typedef struct {
    Field field;
    Pool *pool;
    u32 searched, length, rank; /* pivots lie in the first `searched` of `length` columns */
    u32 **rows, **above;        /* above[k][i] is row i at pivot k */
    u32 *pivots, *factors;
    int backwards; /* a pivot is the last entry that is not zero, not the first */
    Sum sum;
} Echelon;

void echelon_open(Echelon *echelon, Pool *pool, Field field, u32 searched, u32 length);
int echelon_insert(Echelon *echelon,
                   u32 *padded);             /* reduces the vector; keeps it and returns 1 if independent */
void echelon_reduce_fully(Echelon *echelon); /* no insertion may follow */

/* spans.c: finds the relations among vectors, modulo a submodule. */
typedef struct {
    Echelon echelon; /* the extra columns say how a row comes from the kept vectors */
    u32 size, nkept, **kept;
} Span;

/* An indeterminate acts on a direct sum by `nblocks` consecutive matrices. */
typedef struct {
    const Matrix **matrices;
    u32 nvars, nblocks;
} Action;

void span_open(Span *span, Pool *pool, Field field, u32 size);
void span_absorb(Span *span, const Action *action, const u32 *vector); /* before any insertion */
/* Keeps an independent vector and returns 1. Otherwise vector + sum of relation[k] * kept[k] is zero. */
int span_insert(Span *span, const u32 *vector, u32 *relation);
void act(const Action *action, u32 indeterminate, const u32 *vector, u32 *out);

/* integers.c */
/* Integer k has |lengths[k]| limbs, the least first, and the sign of lengths[k]. */
void residues(Field field, const u32 *limbs, const int32_t *lengths, size_t count, u32 *out);
/* For each position, the sum of images[i][position] * basis[i], as bytes with the least first. */
enum { LIMB_BYTES = 3, CARRY_BYTES = 9 };
void combine_images(const u32 *const *images, u32 nimages, size_t count, const uint8_t *basis, u32 nlimbs,
                    uint8_t *out);
