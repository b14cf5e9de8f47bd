/* How many leading terms a degree can still lack (after Traverso).
 *
 * Homogenise m <= n + 1 generators. In degree D their quotient is at least as large as that of a complete
 * intersection of the same degrees. As long as no reduction has fallen in degree, the basis lies in their
 * ideal; so the standard monomials of degree up to D that exceed that size bound the rank of the pairs of
 * degree D. */
#include "f4.h"

enum { FEW_PAIRS = 17, HIGHEST_DEGREE = 200, MONOMIALS_A_PAIR = 400 };

/* The coefficient of t^degree in prod(1 - t^d) / (1 - t)^(n + 1), or 0 if it exceeds `most`. */
static u64 least_standard(const Basis *basis, u32 degree, u64 most)
{
    u64 series[HIGHEST_DEGREE + 1] = {1};
    for (u32 k = 0; k <= basis->monomials.layout->nvars; k++) {
        u32 d = k < basis->ngenerators ? degree_of(lead_of(basis, k)) : NONE;
        if (!d) return 0;
        for (u32 i = 1; i <= degree; i++) series[i] += series[i - 1];
        for (u32 i = degree; i >= d; i--) series[i] -= series[i - d];
        for (u32 i = 0; i <= degree; i++)
            if (series[i] > most) return 0;
    }
    return series[degree];
}

/* Counts down from `budget` the standard multiples of a monomial by x_first and later indeterminates. */
static void count_standard(const Basis *basis, u64 *words, u32 first, u32 degree, u64 *budget)
{
    if (!*budget || reducer_for(basis, words) != NONE) return;
    --*budget;
    for (u32 x = first + 1; x <= basis->monomials.layout->nvars && degree_of(words) < degree; x++) {
        u64 unit = (u64)1 << 16 * (x % 4);
        words[0]++, words[x / 4] += unit;
        count_standard(basis, words, x - 1, degree, budget);
        words[0]--, words[x / 4] -= unit;
    }
}

u32 most_missing(const Basis *basis, u32 npairs)
{
    u32 degree = basis->degree;
    const Layout *layout = basis->monomials.layout;
    if (npairs < FEW_PAIRS || basis->fell || basis->ngenerators > layout->nvars + 1 ||
        degree > HIGHEST_DEGREE)
        return npairs;
    u64 least = least_standard(basis, degree, (u64)MONOMIALS_A_PAIR * npairs), budget = least + npairs;
    if (!least) return npairs;
    count_standard(basis, take(passing(), layout->nwords, sizeof(u64)), 0, degree, &budget);
    return budget <= npairs ? npairs - (u32)budget : npairs;
}
