/* The numerator of the Hilbert series of a monomial ideal. */
#pragma once
#include "../shared/work.h"

enum { DENSE_DEGREE = 1 << 15 };

/* Adds the numerator to `out`, which reaches the weighted degree of the generators' lcm. That degree and the
 * exponents are below DENSE_DEGREE. Fails as OUT_OF_RANGE if a coefficient outgrows its word. */
void hilbert_numerator(u32 nvars, const u32 *weights, u32 count, const u32 *exponents, int64_t *out);
