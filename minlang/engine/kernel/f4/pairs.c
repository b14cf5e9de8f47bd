/* The critical pairs, pruned by the criteria of Gebauer and Moeller. */
#include "f4.h"

void add_pair(Basis *basis, u32 first, u32 second, const u64 *lcm)
{
    RESERVE(scratch(), basis->pairs, basis->npairs + 1);
    u64 mask = divisor_mask(basis->monomials.layout, lcm);
    basis->pairs[basis->npairs++] = (Pair){first, second, monomial_id(&basis->monomials, lcm), mask};
}

/* The chain criterion: the newcomer's pairs with both members replace this one. */
static int is_superseded(const Basis *basis, const Pair *pair, const u64 *lead, u64 mask, u64 *spare)
{
    const Layout *layout = basis->monomials.layout;
    if (pair->second == NONE || mask & ~pair->mask) return 0;
    const u64 *lcm = words_of(&basis->monomials, pair->lcm);
    if (!divides(layout, lead, lcm)) return 0;
    set_lcm(layout, spare, lead, lead_of(basis, pair->first));
    if (degree_of(spare) == degree_of(lcm)) return 0;
    set_lcm(layout, spare, lead, lead_of(basis, pair->second));
    return degree_of(spare) != degree_of(lcm);
}

/* Of the newcomer's pairs, keeps one for each minimal lcm, unless a coprime pair has that lcm. */
static void add_minimal_pairs(Basis *basis, u32 newcomer, const u64 *lead, u64 mask)
{
    const Layout *layout = basis->monomials.layout;
    u32 nactive = basis->nactive, nwords = layout->nwords, count = 0, nminimal = 0;
    u64 *lcms = take_raw(scratch(), nactive, nwords * sizeof(u64));
    u32 *order = take_raw(scratch(), 2 * (size_t)nactive, sizeof(u32)), *ranks = order + nactive;
    u64 beyond = 0; /* bits that show an lcm to be a multiple of one that is `lead` times an indeterminate */
    for (u32 k = 0; k < nactive; k++) {
        if (basis->masks[k] & beyond) continue;
        const u64 *other = lead_of(basis, basis->active[k]);
        u64 *lcm = lcms + (size_t)k * nwords;
        set_lcm(layout, lcm, lead, other);
        if (degree_of(lcm) == degree_of(lead) + 1 && layout->nvars <= 64) beyond |= basis->masks[k] & ~mask;
        order[count++] = k;
        ranks[k] =
            2 * degree_of(lcm) + (degree_of(lcm) < degree_of(lead) + degree_of(other)); /* coprime first */
    }
    sort_indices(order, count, has_lower_key, ranks);
    for (u32 i = 0; i < count; i++) {
        u32 k = order[i], j = 0;
        const u64 *lcm = lcms + (size_t)k * nwords;
        u64 outside = ~(mask | basis->masks[k]);
        while (j < nminimal &&
               (basis->masks[order[j]] & outside || !divides(layout, lcms + (size_t)order[j] * nwords, lcm)))
            j++;
        if (j < nminimal) continue;
        order[nminimal++] = k;
        if (ranks[k] % 2) add_pair(basis, basis->active[k], newcomer, lcm);
    }
    if (basis->series) {
        u64 *colon = take_raw(scratch(), nminimal, nwords * sizeof(u64));
        for (size_t j = 0; j < nminimal; j++)
            for (u32 w = 0; w < nwords; w++)
                colon[j * nwords + w] = lcms[(size_t)order[j] * nwords + w] - lead[w];
        if (!series_enter(basis->series, layout, degree_of(lead), colon, nminimal)) basis->series = NULL;
        drop(colon);
    }
    worked(nactive + (size_t)count * (nminimal + 16 * nwords));
    drop(lcms), drop(order);
}

void update(Basis *basis, u32 newcomer)
{
    const Layout *layout = basis->monomials.layout;
    u64 *lead = copy(scratch(), lead_of(basis, newcomer), layout->nwords, sizeof(u64));
    u64 *spare = take(scratch(), layout->nwords, sizeof(u64)), mask = divisor_mask(layout, lead);
    u32 kept = 0;
    if (degree_of(lead) < basis->degree) basis->series = NULL;
    if (degree_of(lead)) { /* after a constant nothing is left to do */
        for (u32 k = 0; k < basis->npairs; k++)
            if (!is_superseded(basis, &basis->pairs[k], lead, mask, spare))
                basis->pairs[kept++] = basis->pairs[k];
    }
    worked(8 * (size_t)basis->npairs);
    basis->npairs = kept;
    add_minimal_pairs(basis, newcomer, lead, mask);
    kept = 0;
    for (u32 k = 0; k < basis->nactive; k++)
        if (mask & ~basis->masks[k] || !divides(layout, lead, lead_of(basis, basis->active[k])))
            basis->active[kept] = basis->active[k], basis->masks[kept++] = basis->masks[k];
    basis->nactive = kept + 1;
    RESERVE(scratch(), basis->active, kept + 1)[kept] = newcomer;
    RESERVE(scratch(), basis->masks, kept + 1)[kept] = mask;
    drop(lead), drop(spare);
}

u32 reducer_for(const Basis *basis, const u64 *monomial)
{
    const Layout *layout = basis->monomials.layout;
    u64 outside = ~divisor_mask(layout, monomial);
    u32 k = 0;
    while (k < basis->nactive &&
           (basis->masks[k] & outside || !divides(layout, lead_of(basis, basis->active[k]), monomial)))
        k++;
    worked(4 * (size_t)k + 16 * layout->nwords);
    return k < basis->nactive ? basis->active[k] : NONE;
}

static int has_smaller_lcm(const void *context, u32 a, u32 b)
{
    const Basis *basis = context;
    return is_greater(&basis->monomials, basis->pairs[b].lcm, basis->pairs[a].lcm);
}

Pair *choose_pairs(Basis *basis, Pool *pool, u32 *count)
{
    u32 lowest = NONE, available = 0, kept = 0, *order = take_raw(pool, basis->npairs, sizeof(u32));
    for (u32 k = 0; k < basis->npairs; k++) {
        u32 degree = degree_of(words_of(&basis->monomials, basis->pairs[k].lcm));
        if (degree < lowest) lowest = degree, available = 0;
        if (degree == lowest) order[available++] = k;
    }
    sort_indices(order, available, has_smaller_lcm, basis);
    basis->degree = lowest, *count = available;
    Pair *chosen = take_raw(pool, available, sizeof(Pair));
    for (u32 k = 0; k < available; k++)
        chosen[k] = basis->pairs[order[k]], basis->pairs[order[k]].first = NONE;
    for (u32 k = 0; k < basis->npairs; k++)
        if (basis->pairs[k].first != NONE) basis->pairs[kept++] = basis->pairs[k];
    basis->npairs = kept;
    return chosen;
}
