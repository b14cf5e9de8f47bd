/* The table of exact normal forms of monomials. */
#include <stdlib.h>

#include "exact.h"

Form *read_forms(Table *table, const Exact *system)
{
    const System *shape = &system->shape;
    u32 *ids = monomial_ids(&table->basis.monomials, shape->exponents, shape->nmonomials);
    const u32 *limbs = system->limbs;
    Form *forms = take(scratch(), shape->count, sizeof(Form));
    for (u32 k = 0; k < shape->count; k++) {
        Form *form = &forms[k];
        form->terms = take(scratch(), shape->starts[k + 1] - shape->starts[k], sizeof(Term));
        form->denominator = natural_one(&table->arena);
        for (u32 t = shape->starts[k]; t < shape->starts[k + 1]; t++) {
            size_t length = (size_t)abs(system->lengths[t]);
            form->terms[form->count++] = (Term){ids[shape->columns[t]], system->lengths[t] < 0,
                                                natural_of_words(&table->arena, limbs, length)};
            limbs += length;
        }
    }
    return forms;
}

void table_open(Table *table, const Layout *layout, const Exact *basis, u32 threads)
{
    *table = (Table){.arena = {.pool = scratch()},
                     .workspace = {.passing = {.pool = own_pool()}, .team = team_of(threads)}};
    monomials_open(&table->basis.monomials, scratch(), layout);
    table->polynomials = read_forms(table, basis);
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

static Entry *entry_of(Table *table, u32 monomial)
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
        table->entries[table->nentries] = (Entry){k < count ? k : NONE, NULL};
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

static Form negated_tail(const Form *polynomial)
{
    Form tail = {polynomial->count - 1, 0,
                 copy(scratch(), polynomial->terms + 1, polynomial->count - 1, sizeof(Term)),
                 polynomial->terms[0].size};
    for (u32 k = 0; k < tail.count; k++) tail.terms[k].negative ^= !polynomial->terms[0].negative;
    return tail;
}

static int is_pending(Table *table, u32 monomial)
{
    return is_reducible(table, monomial) && !entry_of(table, monomial)->form;
}

static Form rewritten(Table *table, Arena *arena, const Form *form)
{
    const Form **rows = take_raw(table->workspace.passing.pool, form->count, sizeof(Form *));
    for (u32 k = 0; k < form->count; k++) rows[k] = entry_of(table, form->terms[k].monomial)->form;
    return substitute(&table->workspace, arena, form, rows, table->basis.monomials.count, CANCEL_ALL);
}

typedef struct {
    u32 monomial, checked;
    Form recipe; /* equal to the monomial, in smaller ones; without terms until it is known */
} Goal;

/* Returns a smaller monomial that must be entered first, or NONE when the goal can be. */
static u32 prerequisite(Table *table, Goal *goal)
{
    if (!goal->recipe.terms) {
        u32 x = step_to(table, goal->monomial), parent = x == NONE ? NONE : divided(table, goal->monomial, x);
        if (is_pending(table, parent)) return parent;
        goal->recipe = x == NONE
                           ? negated_tail(&table->polynomials[entry_of(table, goal->monomial)->reducer])
                           : shifted(table, scratch(), entry_of(table, parent)->form, unit_of(table, x));
    }
    for (; goal->checked < goal->recipe.count; goal->checked++)
        if (is_pending(table, goal->recipe.terms[goal->checked].monomial))
            return goal->recipe.terms[goal->checked].monomial;
    return NONE;
}

const Form *form_of(Table *table, u32 monomial)
{
    Goal *stack = NULL;
    u32 depth = 0;
    for (u32 next = is_pending(table, monomial) ? monomial : NONE; next != NONE || depth;) {
        if (next != NONE) RESERVE(scratch(), stack, depth + 1), stack[depth++] = (Goal){.monomial = next};
        Goal *goal = &stack[depth - 1];
        if ((next = prerequisite(table, goal)) != NONE) continue;
        Form form = rewritten(table, &table->arena, &goal->recipe);
        entry_of(table, goal->monomial)->form = copy(scratch(), &form, 1, sizeof(Form));
        drop(goal->recipe.terms);
        depth--;
    }
    drop(stack);
    return entry_of(table, monomial)->form;
}

Form reduced(Table *table, Arena *arena, const Form *form)
{
    for (u32 k = 0; k < form->count; k++) form_of(table, form->terms[k].monomial);
    return rewritten(table, arena, form);
}
