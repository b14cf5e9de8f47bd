/* The exact checks behind the proofs over QQ. */
#include "exact.h"

enum { ROUTES_AT_ONCE = 256 };

static int all_vanish(Table *table, Form *forms, u32 count)
{
    reduce_all(table, forms, count);
    while (count && !forms[count - 1].count) count--;
    return !count;
}

int all_reduce_to_zero(Table *table, const Exact *generators)
{
    return all_vanish(table, read_forms(&table->basis.monomials, &table->arena, generators),
                      generators->shape.count);
}

/* The form plus or minus an integer multiple of a monomial, in the arena's pool. */
static Form with_term(Arena *arena, const Form *form, Term term)
{
    Form sum = *form;
    sum.terms = memcpy(take_raw(arena->pool, (size_t)form->count + 1, sizeof(Term)), form->terms,
                       form->count * sizeof(Term));
    term.size = natural_product(arena, term.size, form->denominator);
    sum.terms[sum.count++] = term;
    return sum;
}

/* The ways x * NF(m/x) to reach monomials m, which must agree with the table. */
typedef struct {
    u32 count, *parents, *xs, *monomials;
} Routes;

/* Adds one route from each class of indeterminates but the first, which is the table's own. */
static void add_routes(Table *table, Routes *routes, u32 monomial, u32 *xs)
{
    u32 count = 0;
    for (u32 x = table->basis.monomials.layout->nvars; x--;)
        if (is_reducible(table, divided(table, monomial, x))) xs[count++] = x;
    for (u32 k = 0, classed = 1; k < count; k++) {
        u32 parent = divided(table, monomial, xs[k]);
        if (k == classed) {
            u32 at = routes->count++;
            routes->parents[at] = parent, routes->xs[at] = xs[classed++], routes->monomials[at] = monomial;
        }
        for (u32 j = classed; j < count; j++) {
            u32 y = xs[j];
            if (is_reducible(table, divided(table, parent, y))) xs[j] = xs[classed], xs[classed++] = y;
        }
    }
}

/* Whether each x * NF(m/x) - m reduces to zero. */
static int routes_agree(Table *table, Routes *routes)
{
    Arena arena = {.pool = passing()};
    Form *differences = take_raw(arena.pool, routes->count, sizeof(Form));
    learn(table, routes->parents, routes->count);
    for (u32 k = 0; k < routes->count; k++) {
        Form product = shifted(table, arena.pool, entry_of(table, routes->parents[k])->form,
                               unit_of(table, routes->xs[k]));
        differences[k] = with_term(&arena, &product, (Term){routes->monomials[k], 1, natural_one(&arena)});
    }
    int agree = all_vanish(table, differences, routes->count);
    pool_clear(passing());
    routes->count = 0;
    return agree;
}

/* Degree by degree, so that a wrong candidate fails before its numbers swell. */
int pairs_reduce_to_zero(Table *table)
{
    Basis *basis = &table->basis;
    for (u32 k = 0; k < basis->npolynomials; k++) update(basis, k);
    size_t nvars = basis->monomials.layout->nvars, room = ROUTES_AT_ONCE + nvars;
    u32 *lists = take(scratch(), 3 * room + nvars, sizeof(u32));
    Routes routes = {0, lists, lists + room, lists + 2 * room};
    for (u32 total = basis->npairs; basis->npairs;) {
        u32 count;
        report_share(total - basis->npairs, total);
        const Pair *pairs = choose_pairs(basis, scratch(), &count);
        for (u32 k = 0; k < count; k++) {
            if (!k || pairs[k].lcm != pairs[k - 1].lcm)
                add_routes(table, &routes, pairs[k].lcm, lists + 3 * room);
            if ((routes.count >= ROUTES_AT_ONCE || k + 1 == count) && !routes_agree(table, &routes)) return 0;
        }
    }
    return 1;
}

typedef struct {
    Form element, **rows; /* NF(element * m), by monomial m */
    u32 nrows;
} Multiplier;

static void add_rows_for(Table *table, Multiplier *multiplier, const Form *value)
{
    const Monomials *monomials = &table->basis.monomials;
    RESERVE(scratch(), multiplier->rows, monomials->count);
    while (multiplier->nrows < monomials->count) multiplier->rows[multiplier->nrows++] = NULL;
    u32 count = 0;
    for (u32 k = 0; k < value->count; k++) count += !multiplier->rows[value->terms[k].monomial];
    Form *rows = take_raw(scratch(), count, sizeof(Form)), *next = rows;
    for (u32 k = 0; k < value->count; k++) {
        u32 monomial = value->terms[k].monomial;
        if (multiplier->rows[monomial]) continue;
        memcpy(table->spare, words_of(monomials, monomial), monomials->layout->nwords * sizeof(u64));
        *next = shifted(table, passing(), &multiplier->element, table->spare);
        multiplier->rows[monomial] = next++;
    }
    reduce_all(table, rows, count);
    pool_clear(passing());
}

int annihilates(Table *table, const Exact *data)
{
    const Form *given = read_forms(&table->basis.monomials, &table->arena, data);
    Multiplier multiplier = {.element = given[0]};
    multiplier.element.denominator = given[1].terms[0].size;
    u32 one = monomial_id(&table->basis.monomials,
                          take(scratch(), table->basis.monomials.layout->nwords, sizeof(u64)));
    Pool *pools[2] = {own_pool(), own_pool()};
    Form value = {0, 0, given[1].terms, natural_one(&table->arena)};
    for (u32 step = 1; step < given[1].count; step++) { /* Horner's rule */
        report_share(step, given[1].count);
        Arena arena = {.pool = pools[step % 2]};
        pool_clear(arena.pool);
        Term constant = given[1].terms[step];
        constant.monomial = one;
        Form sum = with_term(&arena, &value, constant);
        const Form **rows = take(arena.pool, sum.count, sizeof(Form *));
        add_rows_for(table, &multiplier, &value);
        for (u32 k = 0; k < value.count; k++) rows[k] = multiplier.rows[value.terms[k].monomial];
        value = substitute(workspace_of(table, 0, table->team), &arena, &sum, rows,
                           table->basis.monomials.count, CANCEL_NEW);
    }
    return !value.count;
}
