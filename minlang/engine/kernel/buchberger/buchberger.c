/* Buchberger's algorithm, a degree at a time, with Traverso's traces. */
#include "buchberger.h"

/* Images pay once big numbers cost a pair this much work, and this many times its other work. */
enum { LEAST_COSTLY = 20000, WORTH_AN_IMAGE = 2 };

static int has_smaller_lead(const void *context, u32 a, u32 b)
{
    const Basis *basis = context;
    return is_greater(&basis->monomials, basis->polynomials[b].columns[0], basis->polynomials[a].columns[0]);
}

static u32 *by_increasing_lead(const Basis *basis, const u32 *indices, u32 count)
{
    u32 *order = copy(passing(), indices, count, sizeof(u32));
    sort_indices(order, count, has_smaller_lead, basis);
    return order;
}

static void queue(Basis *basis, u32 first, u32 second, const u64 *lcm)
{
    add_pair(basis, first, second, copy(passing(), lcm, basis->monomials.layout->nwords, sizeof(u64)));
}

void adopt(Divisors *divisors, int trusted)
{
    Basis *basis = &divisors->basis;
    u32 count = basis->npolynomials - basis->ngenerators, *order = take_raw(passing(), count, sizeof(u32));
    for (u32 k = 0; k < count; k++) order[k] = basis->ngenerators + k;
    order = by_increasing_lead(basis, order, count);
    RESERVE(scratch(), basis->active, count), RESERVE(scratch(), basis->masks, count);
    for (u32 k = 0; k < count; k++) {
        const u64 *lead = lead_of(basis, order[k]);
        if (reducer_for(basis, lead) != NONE) {
            if (!trusted) queue(basis, order[k], NONE, lead);
        } else if (trusted) {
            basis->masks[basis->nactive] = divisor_mask(basis->monomials.layout, lead);
            basis->active[basis->nactive++] = order[k];
        } else {
            update(basis, order[k]);
        }
    }
}

static int is_tidy(Division *d, u32 index)
{
    Divisors *divisors = d->divisors;
    const Basis *basis = &divisors->basis;
    const Polynomial *f = &divisors->all[index].exact;
    u32 since = divisors->all[index].tidy;
    divisors->all[index].tidy = basis->npolynomials;
    for (u32 k = 0; k < basis->nactive; k++) {
        u32 other = basis->active[k];
        if (other < since || !has_smaller_lead(basis, other, index)) continue;
        if (!since) return 0;
        for (u32 t = 1; t < f->count; t++)
            if (divides(basis->monomials.layout, lead_of(basis, other),
                        words_of(&basis->monomials, f->terms[t])))
                return 0;
        d->work += f->count;
    }
    return 1;
}

typedef struct {
    Division *division;
    Mode mode;
    volatile Signs *signs;
} Run;

/* Reduces the tails up to a degree. That makes them canonical, and so their coefficients small. */
static void tidy_tails(const Run *run, u32 degree)
{
    Division *d = run->division;
    Divisors *divisors = d->divisors;
    const Basis *basis = &divisors->basis;
    const u32 *order = by_increasing_lead(basis, basis->active, basis->nactive);
    for (u32 k = 0; k < basis->nactive; k++) {
        if (degree_of(lead_of(basis, order[k])) > degree || is_tidy(d, order[k])) continue;
        int modular = run->mode == ONLY_IMAGES;
        Polynomial f = modular ? image_of(divisors, order[k]) : divisors->all[order[k]].exact;
        start_tail(d, &f, modular);
        if (!d->nwaiting) {
            discard(d);
            continue;
        }
        divide_out(d);
        Polynomial tidied = take_remainder(d);
        tidied.terms[0] = f.terms[0];
        replace_divisor(divisors, order[k], tidied);
    }
}

static int image_vanishes(Division *d, const Pair *pair)
{
    int vanishes = start_pair(d, pair, 1) && !divide_out(d);
    discard(d);
    return vanishes;
}

/* Whether the pair gave a new element. */
static int reduce_pair(const Run *run, const Pair *pair)
{
    Division *d = run->division;
    Basis *basis = &d->divisors->basis;
    size_t work = d->work, arithmetic = d->arithmetic;
    start_pair(d, pair, run->mode == ONLY_IMAGES);
    int remains = divide_out(d);
    if (remains) {
        u32 index = add_divisor(d->divisors, take_remainder(d));
        d->divisors->all[index].tidy = index + 1;
        if (degree_of(lead_of(basis, index)) < basis->degree) run->signs->fell = 1;
        u32 bits = d->divisors->all[index].exact.width * LIMB_BITS;
        if (bits > run->signs->bits) run->signs->bits = bits;
        update(basis, index);
    } else {
        discard(d);
    }
    work = d->work - work, arithmetic = d->arithmetic - arithmetic;
    if (!d->modular && arithmetic > LEAST_COSTLY && arithmetic > WORTH_AN_IMAGE * (work - arithmetic))
        run->signs->costly = 1;
    return remains;
}

/* All the pairs of a degree go before any of a lower degree that they bring: the swell of half a degree
 * would otherwise stay in the basis. */
static void reduce_lowest_pairs(const Run *run)
{
    Division *d = run->division;
    Basis *basis = &d->divisors->basis;
    u32 count, skipped = 0;
    Pair *pairs = choose_pairs(basis, passing(), &count);
    u32 missing = basis->series ? most_missing(basis->series, basis->degree) : NONE;
    if (missing == NONE) basis->series = NULL;
    if (!missing) return;
    restart(d, basis->degree);
    for (u32 k = 0; k < count && missing; k++) {
        report_matrix(basis->degree, count - k, 0);
        if (run->signs->costly && d->divisors->p && image_vanishes(d, &pairs[k])) pairs[skipped++] = pairs[k];
        else if (reduce_pair(run, &pairs[k])) missing = basis->series ? missing - 1 : NONE;
    }
    tidy_tails(run, basis->degree);
    if (!missing || !skipped) return;
    if (run->mode == UNCHECKED || run->signs->fell) run->signs->skipped = 1;
    else
        for (u32 k = 0; k < skipped; k++) reduce_pair(run, &pairs[k]);
}

void buchberger(Division *d, Mode mode, volatile Signs *signs)
{
    Basis *basis = &d->divisors->basis;
    const Run run = {d, mode, signs};
    for (u32 k = 0; k < basis->ngenerators; k++) queue(basis, k, NONE, lead_of(basis, k));
    for (; basis->npairs; pool_clear(passing())) reduce_lowest_pairs(&run);
    restart(d, 2 * highest_degree(d->divisors));
    tidy_tails(&run, MAX_DEGREE);
    sort_indices(basis->active, basis->nactive, has_smaller_lead, basis);
}
