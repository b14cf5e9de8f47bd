/* An index that finds a leading term dividing a monomial, testing many at once. */
#pragma once
#include "f4.h"

typedef struct {
    const Basis *basis;
    u32 nchunks, nsets, nfields;
    struct Levels *levels; /* for the indeterminates that occur */
    u64 *sets;
    u32 *chosen;
} Divisors;

Divisors divisors_of(const Basis *basis, Pool *pool);
u32 find_divisor(const Divisors *divisors, const u64 *monomial); /* the first active one, or NONE */
