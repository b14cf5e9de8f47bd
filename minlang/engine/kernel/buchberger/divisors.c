/* Polynomials over ZZ, and their images at one prime. */
#include <stdlib.h>

#include "buchberger.h"

void divisors_open(Divisors *divisors, const Layout *layout, u32 p)
{
    *divisors = (Divisors){.p = p};
    monomials_open(&divisors->basis.monomials, scratch(), layout);
}

u32 highest_degree(const Divisors *divisors)
{
    u32 highest = 0;
    for (u32 id = 0; id < divisors->basis.monomials.count; id++) {
        u32 degree = degree_of(words_of(&divisors->basis.monomials, id));
        if (degree > highest) highest = degree;
    }
    return highest;
}

u32 add_divisor(Divisors *divisors, Polynomial f)
{
    u32 index = divisors->basis.npolynomials++;
    RESERVE(scratch(), divisors->all, index + 1)[index] = (Divisor){0};
    RESERVE(scratch(), divisors->basis.polynomials, index + 1);
    replace_divisor(divisors, index, f);
    return index;
}

void replace_divisor(Divisors *divisors, u32 index, Polynomial f)
{
    Divisor *divisor = &divisors->all[index];
    drop(divisor->exact.terms), drop(divisor->exact.limbs), drop(divisor->image);
    divisor->exact = f, divisor->image = NULL, divisor->version++;
    divisors->basis.polynomials[index] = (Row){f.count, f.terms, NULL};
}

Polynomial polynomial_of(const Term *terms, const u32 *order, u32 count, int negated)
{
    Polynomial f = {count, 1, take_raw(scratch(), count, sizeof(u32)), NULL};
    for (u32 t = 0; t < count; t++)
        if (terms[t].size.size > f.width) f.width = terms[t].size.size;
    f.limbs = take(scratch(), count, f.width * sizeof(int64_t));
    for (size_t t = 0; t < count; t++) {
        const Term *term = &terms[order ? order[t] : t];
        int64_t sign = term->negative == negated ? 1 : -1;
        f.terms[t] = term->monomial;
        for (u32 k = 0; k < term->size.size; k++)
            f.limbs[t * f.width + k] = sign * (int64_t)term->size.limbs[k];
    }
    return f;
}

Polynomial *read_polynomials(Divisors *divisors, const Exact *system)
{
    Arena arena = {.pool = passing()};
    Form *forms = read_forms(&divisors->basis.monomials, &arena, system);
    Polynomial *polynomials = take(scratch(), system->shape.count, sizeof(Polynomial));
    for (u32 k = 0; k < system->shape.count; k++) {
        u32 count = 0;
        for (u32 t = 0; t < forms[k].count; t++)
            if (forms[k].terms[t].size.size) forms[k].terms[count++] = forms[k].terms[t];
        polynomials[k] = polynomial_of(forms[k].terms, NULL, count, 0);
    }
    pool_clear(passing());
    return polynomials;
}

Term coefficient(Arena *arena, const Polynomial *f, u32 t)
{
    Term term = {f->terms[t], 0, {0, arena_take(arena, f->width)}};
    for (u32 k = 0; k < f->width; k++) {
        int64_t limb = f->limbs[(size_t)t * f->width + k];
        term.size.limbs[k] = (u64)llabs(limb);
        if (limb) term.size.size = k + 1, term.negative = limb < 0;
    }
    return term;
}

static int64_t residue(const Polynomial *f, size_t t, int64_t p, int64_t radix)
{
    int64_t value = 0;
    for (u32 k = f->width; k--;) value = (value * radix + f->limbs[t * f->width + k]) % p;
    return value < 0 ? value + p : value;
}

Polynomial image_of(Divisors *divisors, u32 index)
{
    Divisor *divisor = &divisors->all[index];
    const Polynomial *f = &divisor->exact;
    if (!divisor->image) {
        int64_t p = divisors->p, radix = ((int64_t)1 << LIMB_BITS) % p, lead = residue(f, 0, p, radix);
        if (!lead) return (Polynomial){0};
        Factor scale = factor_of((u32)p, inverse((u32)p, (u32)lead));
        divisor->image = take_raw(scratch(), f->count, sizeof(int64_t));
        for (u32 t = 0; t < f->count; t++)
            divisor->image[t] = times((u32)p, (u32)residue(f, t, p, radix), scale);
        worked(8 * (size_t)f->count * f->width);
    }
    return (Polynomial){f->count, 1, f->terms, divisor->image};
}
