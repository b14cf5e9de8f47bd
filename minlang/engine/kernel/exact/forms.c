/* Exact linear combinations of forms. */
#include "exact.h"

static Natural common_denominator(Arena *arena, const Form *const *rows, u32 count)
{
    Natural common = natural_one(arena), rest;
    for (u32 k = 0; k < count; k++) {
        if (!rows[k] || is_one(rows[k]->denominator)) continue;
        Natural d = rows[k]->denominator;
        natural_quotient(arena, common, d, &rest);
        if (rest.size)
            common =
                natural_product(arena, common, natural_quotient(arena, d, natural_gcd(arena, d, rest), NULL));
    }
    return common;
}

Natural cancel_content(Arena *arena, Term *terms, u32 count, Natural content)
{
    Natural *quotients = take_raw(arena->pool, count, sizeof(Natural)), rest;
    u32 stale = 0; /* the quotients before it are by an earlier content */
    for (u32 k = 0; k < count && !is_one(content); k++) {
        quotients[k] = natural_quotient(arena, terms[k].size, content, &rest);
        if (rest.size) content = natural_gcd(arena, content, rest), stale = k + 1;
        worked(8 + 4 * (size_t)content.size * (quotients[k].size + 1));
    }
    for (u32 k = 0; k < count && !is_one(content); k++)
        terms[k].size = k < stale ? natural_quotient(arena, terms[k].size, content, NULL) : quotients[k];
    drop(quotients);
    return content;
}

/* Divides the form by the part of `content` that divides every term, and copies it to `arena`. */
static Form cancelled(Arena *arena, Arena *passing, Form form, Natural content)
{
    content = cancel_content(passing, form.terms, form.count, content);
    Form result = {form.count, 0, copy(arena->pool, form.terms, form.count, sizeof(Term)), {0}};
    for (Term *term = result.terms; term < result.terms + form.count; term++) {
        term->size = natural_copy(arena, term->size);
        if (term->size.size > result.widest) result.widest = term->size.size;
    }
    result.denominator = natural_copy(arena, natural_quotient(passing, form.denominator, content, NULL));
    return result;
}

static void give_slot(Workspace *w, Form *sum, u32 monomial)
{
    if (w->slot_of[monomial] != NONE) return;
    w->slot_of[monomial] = sum->count;
    sum->terms[sum->count++].monomial = monomial;
}

Form substitute(Workspace *w, Arena *arena, const Form *form, const Form *const *rows, u32 nmonomials,
                Cancel cancel)
{
    Arena *passing = &w->passing;
    RESERVE(scratch(), w->slot_of, nmonomials);
    while (w->nslots_known < nmonomials) w->slot_of[w->nslots_known++] = NONE;

    Natural common = common_denominator(passing, rows, form->count), one = natural_one(passing);
    Term *factors = copy(passing->pool, form->terms, form->count, sizeof(Term));
    size_t most = 0, products = 0, load = 0;
    u32 width = 0;
    for (u32 k = 0; k < form->count; k++) {
        const Form *row = rows[k];
        Natural scale = row && !is_one(row->denominator)
                            ? natural_quotient(passing, common, row->denominator, NULL)
                            : common;
        u32 size = (factors[k].size = natural_product(passing, factors[k].size, scale)).size,
            widest = row ? row->widest : 1;
        if (size + widest + 1 > width) width = size + widest + 1;
        most += row ? row->count : 1, load += widest;
        products += (size_t)(row ? row->count : 1) * (size * widest + 4);
    }
    if (load >= PRODUCTS_A_BIN) fail(OUT_OF_RANGE);

    Form sum = {.terms = take_raw(passing->pool, most < nmonomials ? most : nmonomials, sizeof(Term))};
    for (u32 k = 0; k < form->count; k++) {
        if (!rows[k]) give_slot(w, &sum, factors[k].monomial);
        else
            for (u32 t = 0; t < rows[k]->count; t++) give_slot(w, &sum, rows[k]->terms[t].monomial);
    }
    Sums sums = {
        .factors = factors, .rows = rows, .slot_of = w->slot_of, .nslots = sum.count, .width = width};
    Bin *bins = add_rows(&sums, form->count, products, passing->pool, w->team);
    for (u32 k = 0; k < form->count; k++)
        if (!rows[k])
            add_product(bins + (size_t)w->slot_of[factors[k].monomial] * width, one, factors[k].size,
                        factors[k].negative);

    u32 nslots = sum.count;
    sum.count = 0;
    for (u32 slot = 0; slot < nslots; slot++) {
        Term term = {.monomial = sum.terms[slot].monomial};
        w->slot_of[term.monomial] = NONE;
        term.size = natural_of_bins(passing, bins + (size_t)slot * width, width, &term.negative);
        if (term.size.size) sum.terms[sum.count++] = term;
    }
    sum.denominator = natural_product(passing, form->denominator, common);
    Form result = cancelled(arena, passing, sum, cancel == CANCEL_ALL ? sum.denominator : common);
    arena_clear(passing);
    return result;
}
