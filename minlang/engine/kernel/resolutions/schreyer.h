/* The syzygies of a Groebner basis of a module, with the steps of engine/resolutions/schreyer.py. */
#pragma once
#include "../shared/work.h"

/* A term is `nwords` words, as engine/resolutions/packing.py lays them out: a component of 32 bits, exponents
 * of `width` bits with a spare top bit, and in the last word the negated degree. */
typedef struct {
    u32 p; /* 0 for the integers */
    u32 nwords, width;
} Packing;

/* Vector k has the terms from starts[k] to starts[k + 1], and leads with the first, whose value is 1. */
typedef struct {
    u32 count, *starts;
    u64 *terms;
    int64_t *values;
} Vectors;

/* The vectors are in a level's order, as `out` will be, and lie in a free module of this rank. Gives 0 if
 * they turn out to be no basis. Fails as OUT_OF_RANGE if an integer outgrows its word. */
int schreyer_syzygies(Packing packing, const Vectors *vectors, u32 rank, int is_known_basis, Pool *pool,
                      Vectors *out);
