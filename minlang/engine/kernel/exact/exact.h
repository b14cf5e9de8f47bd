/* Exact normal forms over QQ, for proofs. It mirrors groebner/forms.py, normal_forms.py and criterion.py. */
#pragma once
#include "../f4/f4.h"
#include "naturals.h"
#include "../shared/team.h"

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

/* products.c: the sum of factors[k] * rows[k] over the rows that are not NULL, `width` bins a slot. */
typedef struct {
    _Alignas(64) Bin *bins;
    int64_t *lanes; /* `stride` a slot; added to the bins before they can overflow */
    u32 started, load;
} Totals;

typedef struct {
    const Term *factors;
    const Form *const *rows;
    const u32 *slot_of;
    u32 nslots, width, stride, digits;
    Totals totals[MOST_MEMBERS]; /* each member of the team adds into its own */
} Sums;

Bin *add_rows(Sums *sums, u32 count, size_t products, Pool *pool, Team *team);

/* forms.c */
typedef struct {
    _Alignas(64) Arena passing; /* its pool is cleared after each substitution */
    Arena lasting;
    Team *team; /* that may share one substitution, or NULL */
    u32 nslots_known, *slot_of;
} Workspace;

/* How much of the common factor to cancel: all, or only what the rows brought in, which is quicker to find.
 */
typedef enum { CANCEL_ALL, CANCEL_NEW } Cancel;

/* Divides the terms by the part of `content` that divides them all, and returns that part. */
Natural cancel_content(Arena *arena, Term *terms, u32 count, Natural content);
/* The form with term k replaced by rows[k], unless that is NULL. The result lives in `arena`. */
Form substitute(Workspace *workspace, Arena *arena, const Form *form, const Form *const *rows, u32 nmonomials,
                Cancel cancel);

/* table.c: the normal forms of monomials. */
typedef struct {
    u32 reducer; /* a basis element whose leading term divides the monomial, or NONE */
    u32 goal;    /* its place among the goals while its form is being sought, or NONE */
    Form *form;
} Entry;

typedef struct {
    Basis basis; /* only the leading terms, and the pairs */
    Arena arena;
    Team *team;
    Workspace *workspaces; /* one for each member of the team */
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

Form *read_forms(Monomials *monomials, Arena *arena, const Exact *system);
void table_open(Table *table, const Layout *layout, const Exact *basis, u32 threads);
u32 divided(Table *table, u32 monomial, u32 x); /* NONE if x does not divide it */
int is_reducible(Table *table, u32 monomial);   /* false of NONE */
u32 step_to(Table *table,
            u32 monomial); /* the indeterminate by which the table reaches it; NONE for a lead */
Entry *entry_of(Table *table, u32 monomial); /* valid until the next new monomial */
Form shifted(Table *table, Pool *pool, const Form *form, const u64 *factor);

/* reduction.c */
void learn(Table *table, const u32 *monomials, size_t count); /* enters the forms of the reducible ones */
void reduce_all(Table *table, Form *forms, u32 count);        /* in place */
Workspace *workspace_of(Table *table, u32 member, Team *team);

/* proofs.c */
int all_reduce_to_zero(Table *table, const Exact *generators);
int pairs_reduce_to_zero(Table *table);
/* `data` holds two polynomials: the numerator of f, and, whatever its monomials, the denominator of f
 * followed by the coefficients of g, the leading first. Whether g(f) reduces to zero. */
int annihilates(Table *table, const Exact *data);
