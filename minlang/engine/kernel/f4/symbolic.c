/* Symbolic preprocessing: from pairs to a Macaulay matrix with a reducer for every reducible monomial. */
#include "divisors.h"
#include "macaulay.h"

enum { SLAB = 1 << 16 };

/* A batch times a monomial. Its columns are found from the end, as far as its rows have needed them. */
typedef struct {
    u32 *end;
    u32 batch, nfound;
    u32 other;           /* with the same key, or NONE */
    u32 nreducers, slot; /* how many it gives, and where the next goes; `batch` is then in the matrix */
} Group;

typedef struct {
    u32 source, group; /* `source` is NONE for no row */
} Multiple;

typedef struct {
    const Basis *basis;
    const Line *lines;
    Monomials seen, keys; /* a group's key is its monomial times the batch's first lead */
    Group *groups;
    Multiple *reducers; /* for each monomial seen */
    Line *todo;         /* `batch` is the group */
    u32 *group_of_key, *slab;
    u32 ngroups, ntodo, nlisted;
    size_t room, nentries;
    u64 *factor;
} Builder;

static void builder_open(Builder *b, const Basis *basis, const Line *lines)
{
    *b = (Builder){.basis = basis, .lines = lines};
    monomials_open(&b->seen, passing(), basis->monomials.layout);
    monomials_open(&b->keys, passing(), basis->monomials.layout);
    b->factor = take(passing(), basis->monomials.layout->nwords, sizeof(u64));
}

static u32 new_group(Builder *b, u32 batch, u32 other)
{
    u32 count = b->lines[batch].count;
    if (!b->slab || b->room < count)
        b->slab = take_raw(passing(), b->room = 8 * (size_t)count + (b->nentries < SLAB ? b->nentries : SLAB),
                           sizeof(u32));
    b->slab += count, b->room -= count;
    RESERVE(passing(), b->groups, b->ngroups + 1)[b->ngroups] = (Group){b->slab, batch, 0, other, 0, NONE};
    return b->ngroups++;
}

static u32 group_of(Builder *b, u32 batch)
{
    const Basis *basis = b->basis;
    if (batch + 1 == basis->npolynomials || b->lines[batch + 1].batch != batch)
        return new_group(b, batch, NONE);
    u32 key, nkeys = b->keys.count;
    multiply_terms(&b->keys, &basis->monomials, b->factor, &b->lines[batch].lead, 1, &key);
    if (key == nkeys) RESERVE(passing(), b->group_of_key, key + 1)[key] = NONE;
    u32 group = b->group_of_key[key];
    while (group != NONE && b->groups[group].batch != batch) group = b->groups[group].other;
    return group != NONE ? group : (b->group_of_key[key] = new_group(b, batch, b->group_of_key[key]));
}

static void list_new_monomials(Builder *b)
{
    if (b->nlisted == b->seen.count) return;
    RESERVE(passing(), b->reducers, b->seen.count);
    while (b->nlisted < b->seen.count) b->reducers[b->nlisted++].source = NONE;
}

/* The multiple of a polynomial that has this leading term. */
static Multiple multiple_of(Builder *b, u32 source, const u64 *lead)
{
    const Line *line = &b->lines[source];
    for (u32 w = 0; w < b->seen.layout->nwords; w++) b->factor[w] = lead[w] - lead_of(b->basis, source)[w];
    u32 index = group_of(b, line->batch);
    Group *group = &b->groups[index];
    if (group->nfound < line->count) {
        u32 more = line->count - group->nfound;
        multiply_terms(&b->seen, &b->basis->monomials, b->factor, line->columns, more,
                       group->end - line->count);
        group->nfound = line->count, b->nentries += more;
        list_new_monomials(b);
    }
    return (Multiple){source, index};
}

static Line line_of(const Builder *b, Multiple multiple, u32 lead, u32 batch)
{
    const Line *line = &b->lines[multiple.source];
    return (Line){
        lead, line->count, multiple.source, batch, b->groups[multiple.group].end - line->count, line->values};
}

static void add_todo(Builder *b, Multiple multiple, u32 lead)
{
    RESERVE(passing(), b->todo, b->ntodo + 1);
    b->todo[b->ntodo++] = line_of(b, multiple, lead, multiple.group);
}

static void find_reducers(Builder *b)
{
    Divisors divisors = divisors_of(b->basis, passing());
    for (u32 id = 0; id < b->seen.count; id++) {
        if (b->reducers[id].source != NONE) continue;
        u32 source = find_divisor(&divisors, words_of(&b->seen, id));
        if (source == NONE) continue;
        Multiple reducer = multiple_of(b, source, words_of(&b->seen, id));
        b->reducers[id] = reducer;
    }
}

/* The reducers of a group lie together, in batches of a size that the loops take at once. */
static void place_reducers(Builder *b, const u32 *order, Macaulay *matrix)
{
    for (u32 id = 0; id < b->seen.count; id++)
        if (b->reducers[id].source != NONE) b->groups[b->reducers[id].group].nreducers++, matrix->nreducers++;
    matrix->reducers = take_raw(passing(), (size_t)matrix->nreducers + matrix->ntodo, sizeof(Line));
    for (u32 column = 0, taken = 0; column < b->seen.count; column++) {
        Multiple multiple = b->reducers[order[column]];
        if (multiple.source == NONE) continue;
        Group *group = &b->groups[multiple.group];
        if (group->slot == NONE) group->slot = group->batch = taken, taken += group->nreducers;
        if (group->slot - group->batch == MOST_ROWS_AT_ONCE) group->batch = group->slot;
        matrix->reducers[group->slot++] = line_of(b, multiple, column, group->batch);
    }
}

static Symbolic finish(Builder *b)
{
    find_reducers(b);
    u32 count = b->seen.count;
    monomials_freeze(&b->seen);
    u32 *order = decreasing_ids(&b->seen), *column_of = take_raw(passing(), count, sizeof(u32));
    for (u32 column = 0; column < count; column++) column_of[order[column]] = column;
    for (const Group *group = b->groups; group < b->groups + b->ngroups; group++) {
        for (u32 *at = group->end - group->nfound; at < group->end; at++) *at = column_of[*at];
        worked(8 * (size_t)group->nfound);
    }
    for (u32 k = 0; k < b->ntodo; k++)
        if (b->todo[k].lead != NONE) b->todo[k].lead = column_of[b->todo[k].lead];
    Macaulay matrix = {0, b->ntodo, count, NULL, b->todo};
    place_reducers(b, order, &matrix);
    drop(column_of), drop(b->groups), drop(b->reducers);
    return (Symbolic){matrix, b->seen, order};
}

/* Of the multiples with one leading term, the first reduces the others. */
static void add_member(Builder *b, u32 source, u32 lcm, u32 *last_lcm)
{
    if (last_lcm[source] == lcm) return;
    last_lcm[source] = lcm;
    const u64 *words = words_of(&b->basis->monomials, lcm);
    u32 lead = monomial_id(&b->seen, words);
    list_new_monomials(b);
    Multiple multiple = multiple_of(b, source, words);
    if (b->reducers[lead].source == NONE) b->reducers[lead] = multiple;
    else add_todo(b, multiple, lead);
}

Symbolic matrix_of_pairs(const Basis *basis, const Line *lines, const Pair *pairs, u32 count)
{
    Builder b;
    builder_open(&b, basis, lines);
    u32 *last_lcm = take_raw(passing(), basis->npolynomials, sizeof(u32));
    memset(last_lcm, 0xff, basis->npolynomials * sizeof(u32));
    for (const Pair *pair = pairs; pair < pairs + count; pair++) {
        if (pair->second == NONE) {
            add_todo(&b, multiple_of(&b, pair->first, lead_of(basis, pair->first)), NONE);
        } else {
            add_member(&b, pair->first, pair->lcm, last_lcm);
            add_member(&b, pair->second, pair->lcm, last_lcm);
        }
    }
    return finish(&b);
}

Symbolic matrix_of_tails(const Basis *basis, const Line *lines)
{
    Builder b;
    builder_open(&b, basis, lines);
    for (u32 k = 0; k < basis->nactive; k++)
        add_todo(&b, multiple_of(&b, basis->active[k], lead_of(basis, basis->active[k])), NONE);
    return finish(&b);
}
