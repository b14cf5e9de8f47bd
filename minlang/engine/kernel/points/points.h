/* From a quotient algebra to its points: the powers of one element, their recurrence, and its real roots. */
#pragma once
#include "../linear/linear.h"

/* A matrix with its power `giant`, so that `stride` steps can be taken as one. */
typedef struct {
    const Matrix *baby, *giant;
    u32 stride;
} Powers;

/* powers.c */
/* start * g(baby), for the polynomial g with these coefficients, the constant first. */
void evaluate_in_strides(Powers powers, const u32 *coefficients, size_t count, const u32 *start, u32 *out);
/* For one random linear form L, out[i * terms + k] is L(vectors[i] * baby^k). */
void project_powers(Powers powers, const u32 *vectors, u32 nvectors, u32 terms, u64 seed, u32 *out);

/* pade.c */
/* Finds the shortest recurrence m of the first sequence, whose degree d is at most terms / 2, and returns d.
 * If they are L(t^k), L(x_1 t^k), ..., it writes m and then each x_i * m'(t) modulo m, leading term first. */
u32 parametrise(Field field, const u32 *sequences, u32 nsequences, u32 terms, u32 *out);

/* bernstein.c */
/* Triples: the interval from index / 2^depth to (index + 1) / 2^depth, and whether it holds just one root. */
typedef struct {
    Pool *pool;
    u32 *at;
    size_t count;
} Cells;

/* Open cells that hold all the roots in (0, 1). The coefficients are at most 2, and off by four roundings. */
void subdivide(const double *coefficients, u32 count, Cells *cells);

/* quotients.c */
/* False only if the gcd of a > b and all their quotients are below 2^26. It spoils both numbers. */
int may_meet_large_quotient(u32 *a, u32 *b, size_t count);
