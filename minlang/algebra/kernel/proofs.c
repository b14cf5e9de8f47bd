/* The exact checks behind the proofs over QQ. */
#include "exact.h"

static int reduces_to_zero(Table *table, const Form *form)
{
    int zero = !reduced(table, &(Arena){.pool = passing()}, form).count;
    pool_clear(passing());
    return zero;
}

int all_reduce_to_zero(Table *table, const Exact *generators)
{
    Form *forms = read_forms(table, generators);
    for (u32 k = 0; k < generators->shape.count; k++)
        if (!reduces_to_zero(table, &forms[k])) return 0;
    return 1;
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

/* Whether x * NF(m/x) - m reduces to zero. */
static int route_agrees(Table *table, u32 monomial, u32 x)
{
    Arena arena = {.pool = passing()};
    Form product = shifted(table, arena.pool, form_of(table, divided(table, monomial, x)), unit_of(table, x));
    Form difference = with_term(&arena, &product, (Term){monomial, 1, natural_one(&arena)});
    return reduces_to_zero(table, &difference);
}

/* Checks one route from each class of indeterminates but the first, which is the table's own. */
static int routes_agree(Table *table, u32 monomial, u32 *routes)
{
    u32 count = 0;
    for (u32 x = table->basis.monomials.layout->nvars; x--;)
        if (is_reducible(table, divided(table, monomial, x))) routes[count++] = x;
    for (u32 k = 0, classed = 1; k < count; k++) {
        if (k == classed && !route_agrees(table, monomial, routes[classed++])) return 0;
        u32 parent = divided(table, monomial, routes[k]);
        for (u32 j = classed; j < count; j++) {
            u32 y = routes[j];
            if (is_reducible(table, divided(table, parent, y)))
                routes[j] = routes[classed], routes[classed++] = y;
        }
    }
    return 1;
}

int pairs_reduce_to_zero(Table *table)
{
    Basis *basis = &table->basis;
    for (u32 k = 0; k < basis->npolynomials; k++) update(basis, k);
    u32 *routes = take(scratch(), basis->monomials.layout->nvars, sizeof(u32));
    uint8_t *done = take(scratch(), basis->monomials.count, 1);
    for (u32 k = 0; k < basis->npairs; k++) {
        u32 lcm = basis->pairs[k].lcm;
        if (!done[lcm] && !routes_agree(table, lcm, routes)) return 0;
        done[lcm] = 1;
    }
    return 1;
}

typedef struct {
    Form element, **rows; /* NF(element * m), by monomial m */
    u32 nrows;
} Multiplier;

static const Form *row_for(Table *table, Multiplier *multiplier, u32 monomial)
{
    RESERVE(scratch(), multiplier->rows, (size_t)monomial + 1);
    while (multiplier->nrows <= monomial) multiplier->rows[multiplier->nrows++] = NULL;
    if (!multiplier->rows[monomial]) {
        const Monomials *monomials = &table->basis.monomials;
        memcpy(table->spare, words_of(monomials, monomial), monomials->layout->nwords * sizeof(u64));
        Form product = shifted(table, scratch(), &multiplier->element, table->spare);
        Form row = reduced(table, &table->arena, &product);
        multiplier->rows[monomial] = copy(scratch(), &row, 1, sizeof(Form));
        drop(product.terms);
    }
    return multiplier->rows[monomial];
}

int annihilates(Table *table, const Exact *data)
{
    const Form *given = read_forms(table, data);
    Multiplier multiplier = {.element = given[0]};
    multiplier.element.denominator = given[1].terms[0].size;
    u32 one = monomial_id(&table->basis.monomials,
                          take(scratch(), table->basis.monomials.layout->nwords, sizeof(u64)));
    Pool *pools[2] = {own_pool(), own_pool()};
    Form value = {0, 0, given[1].terms, natural_one(&table->arena)};
    for (u32 step = 1; step < given[1].count; step++) { /* Horner's rule */
        Arena arena = {.pool = pools[step % 2]};
        pool_clear(arena.pool);
        Term constant = given[1].terms[step];
        constant.monomial = one;
        Form sum = with_term(&arena, &value, constant);
        const Form **rows = take(arena.pool, sum.count, sizeof(Form *));
        for (u32 k = 0; k < value.count; k++) rows[k] = row_for(table, &multiplier, value.terms[k].monomial);
        value = substitute(&table->workspace, &arena, &sum, rows, table->basis.monomials.count, CANCEL_NEW);
    }
    return !value.count;
}
