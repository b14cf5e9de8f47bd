/* The monomials of the table of exact normal forms: which are reducible, and by which step. */
#include <stdlib.h>

#include "exact.h"

Form *read_forms(Monomials *monomials, Arena *arena, const Exact *system)
{
    const System *shape = &system->shape;
    u32 *ids = monomial_ids(monomials, shape->exponents, shape->nmonomials);
    const u32 *limbs = system->limbs;
    Form *forms = take(arena->pool, shape->count, sizeof(Form));
    for (u32 k = 0; k < shape->count; k++) {
        Form *form = &forms[k];
        form->terms = take(arena->pool, shape->starts[k + 1] - shape->starts[k], sizeof(Term));
        form->denominator = natural_one(arena);
        for (u32 t = shape->starts[k]; t < shape->starts[k + 1]; t++) {
            size_t length = (size_t)abs(system->lengths[t]);
            form->terms[form->count++] = (Term){ids[shape->columns[t]], system->lengths[t] < 0,
                                                natural_of_words(arena, limbs, length)};
            limbs += length;
        }
    }
    return forms;
}

void table_open(Table *table, const Layout *layout, const Exact *basis, u32 threads)
{
    *table = (Table){.arena = {.pool = scratch()}, .team = team_of(threads)};
    table->workspaces = take(scratch(), MOST_MEMBERS, sizeof(Workspace));
    monomials_open(&table->basis.monomials, scratch(), layout);
    table->polynomials = read_forms(&table->basis.monomials, &table->arena, basis);
    u32 count = table->basis.npolynomials = basis->shape.count;
    table->basis.polynomials = take(scratch(), count, sizeof(Row));
    table->masks = take(scratch(), count, sizeof(u64));
    for (u32 k = 0; k < count; k++) {
        if (!table->polynomials[k].terms[0].size.size) fail(OUT_OF_RANGE);
        table->basis.polynomials[k] = (Row){1, &table->polynomials[k].terms[0].monomial, NULL};
        table->masks[k] = divisor_mask(layout, lead_of(&table->basis, k));
    }
    table->spare = take(scratch(), layout->nwords, sizeof(u64));
    table->units = take(scratch(), layout->nvars, layout->nwords * sizeof(u64));
    u32 *exponents = take(scratch(), layout->nvars, sizeof(u32));
    for (size_t x = 0; x < layout->nvars; exponents[x++] = 0) {
        exponents[x] = 1;
        pack(layout, table->units + x * layout->nwords, exponents);
    }
}

Entry *entry_of(Table *table, u32 monomial)
{
    const Monomials *monomials = &table->basis.monomials;
    if (monomial < table->nentries) return &table->entries[monomial];
    RESERVE(scratch(), table->entries, monomials->count);
    for (; table->nentries < monomials->count; table->nentries++) {
        const u64 *words = words_of(monomials, table->nentries);
        u64 outside = ~divisor_mask(monomials->layout, words);
        u32 k = 0, count = table->basis.npolynomials;
        while (k < count &&
               (table->masks[k] & outside || !divides(monomials->layout, lead_of(&table->basis, k), words)))
            k++;
        table->entries[table->nentries] = (Entry){k < count ? k : NONE, NONE, NULL};
        worked(4 * (size_t)k);
    }
    return &table->entries[monomial];
}

int is_reducible(Table *table, u32 monomial)
{
    return monomial != NONE && entry_of(table, monomial)->reducer != NONE;
}

u32 divided(Table *table, u32 monomial, u32 x)
{
    Monomials *monomials = &table->basis.monomials;
    const u64 *words = words_of(monomials, monomial);
    if (!field_at(words, x + 1)) return NONE;
    for (u32 w = 0; w < monomials->layout->nwords; w++) table->spare[w] = words[w] - unit_of(table, x)[w];
    return monomial_id(monomials, table->spare);
}

u32 step_to(Table *table, u32 monomial)
{
    for (u32 x = table->basis.monomials.layout->nvars; x--;)
        if (is_reducible(table, divided(table, monomial, x))) return x;
    return NONE;
}

Form shifted(Table *table, Pool *pool, const Form *form, const u64 *factor)
{
    Form result = *form;
    result.terms = copy(pool, form->terms, form->count, sizeof(Term));
    u32 *ids = take_raw(pool, 2 * (size_t)form->count, sizeof(u32));
    for (u32 k = 0; k < form->count; k++) ids[k] = form->terms[k].monomial;
    multiply_terms(&table->basis.monomials, &table->basis.monomials, factor, ids, form->count,
                   ids + form->count);
    for (u32 k = 0; k < form->count; k++) result.terms[k].monomial = ids[form->count + k];
    drop(ids);
    return result;
}
