/* Exact normal forms over QQ, for proofs. It mirrors groebner/forms.py, normal_forms.py and criterion.py. */
#pragma once
#include "f4.h"
#include "naturals.h"
#include "team.h"

typedef struct {
    u32 monomial;
    int negative;
    Natural size;
} Term;

/* Integer terms over a denominator. A monomial may occur twice, except in the result of `substitute`. */
typedef struct {
    u32 count, widest;
    Term *terms;
    Natural denominator;
} Form;

/* forms.c */
typedef struct {
    Arena passing; /* its pool is cleared after each substitution */
    Team *team;
    u32 nslots_known, *slot_of;
} Workspace;

/* How much of the common factor to cancel: all, or only what the rows brought in, which is quicker to find.
 */
typedef enum { CANCEL_ALL, CANCEL_NEW } Cancel;

/* The form with term k replaced by rows[k], unless that is NULL. The result lives in `arena`. */
Form substitute(Workspace *workspace, Arena *arena, const Form *form, const Form *const *rows, u32 nmonomials,
                Cancel cancel);

/* table.c: the normal forms of monomials. */
typedef struct {
    u32 reducer; /* a basis element whose leading term divides the monomial, or NONE */
    Form *form;
} Entry;

typedef struct {
    Basis basis; /* only the leading terms, and the pairs */
    Arena arena;
    Workspace workspace;
    Form *polynomials;
    Entry *entries;
    u32 nentries;
    u64 *masks, *units, *spare;
} Table;

static inline const u64 *unit_of(const Table *table, u32 x)
{
    return table->units + (size_t)x * table->basis.monomials.layout->nwords;
}

/* A System whose values are big integers, in the form that `residues` reads. */
typedef struct {
    System shape;
    const u32 *limbs;
    const int32_t *lengths;
} Exact;

Form *read_forms(Table *table, const Exact *system);
void table_open(Table *table, const Layout *layout, const Exact *basis, u32 threads);
u32 divided(Table *table, u32 monomial, u32 x); /* NONE if x does not divide it */
int is_reducible(Table *table, u32 monomial);   /* false of NONE */
u32 step_to(Table *table,
            u32 monomial); /* the indeterminate by which the table reaches it; NONE for a lead */
const Form *form_of(Table *table, u32 monomial);
Form shifted(Table *table, Pool *pool, const Form *form, const u64 *factor);
Form reduced(Table *table, Arena *arena, const Form *form);

/* proofs.c */
int all_reduce_to_zero(Table *table, const Exact *generators);
int pairs_reduce_to_zero(Table *table);
/* `data` holds two polynomials: the numerator of f, and, whatever its monomials, the denominator of f
 * followed by the coefficients of g, the leading first. Whether g(f) reduces to zero. */
int annihilates(Table *table, const Exact *data);
