/* Divides the S-vectors of a basis. A term is looked at once, and keeps the multiple that rewrites it. */
#include "schreyer.h"

typedef struct {
    u32 term;
    int64_t value;
} Entry;

typedef struct {
    u32 divisor;    /* the last vector whose leading term divides it, or NONE */
    u32 start, end; /* the entries of that vector's multiple; `start` is NONE until they are needed */
    int is_waiting;
    int64_t value; /* in the vector that is being divided */
} Known;

typedef struct {
    Packing packing;
    const Vectors *vectors;
    int is_known_basis;
    u32 *first, *stop; /* the vectors that lead in each component */
    u64 guards, *spare, *terms;
    Known *known;
    u32 *slots, *heap, nterms, nslots, nwaiting, nentries;
    Entry *entries;
} Division;

static inline u32 component_of(const u64 *term) { return (u32)term[0]; }
static inline u64 *term_at(const Division *d, u64 *terms, size_t k) { return terms + k * d->packing.nwords; }
static inline u64 *lead_of(const Division *d, u32 k)
{
    return term_at(d, d->vectors->terms, d->vectors->starts[k]);
}

/* For two terms of one component. */
static inline int term_divides(const Division *d, const u64 *a, const u64 *b)
{
    u64 borrows = 0;
    for (u32 w = 0; w + 1 < d->packing.nwords; w++) borrows |= b[w] - a[w];
    return !(borrows & d->guards);
}

static inline int is_greater(const Division *d, const u64 *a, const u64 *b)
{
    u32 w = d->packing.nwords - 1;
    if (a[w] != b[w]) return (int64_t)a[w] < (int64_t)b[w];
    while (w && a[w] == b[w]) w--;
    return a[w] < b[w];
}

static u32 *slot_for(const Division *d, const u64 *term)
{
    u64 hash = 0;
    for (u32 w = 0; w < d->packing.nwords; w++) hash = (hash ^ hash >> 29 ^ term[w]) * 0x9e3779b97f4a7c15u;
    for (u32 at = (u32)((hash ^ hash >> 29) * 0xbf58476d1ce4e5b9u >> 32);; at++) {
        u32 *slot = d->slots + (at & (d->nslots - 1)), w = 0;
        while (*slot && w < d->packing.nwords && term_at(d, d->terms, *slot - 1)[w] == term[w]) w++;
        if (!*slot || w == d->packing.nwords) return slot;
    }
}

static u32 number_of(Division *d, const u64 *term)
{
    if (d->nterms >= d->nslots / 2) {
        if (d->nslots >> 30) fail(OUT_OF_MEMORY);
        drop(d->slots);
        d->slots = take(scratch(), d->nslots *= 4, sizeof(u32));
        for (u32 k = 0; k < d->nterms; k++) *slot_for(d, term_at(d, d->terms, k)) = k + 1;
    }
    u32 *slot = slot_for(d, term), first = d->first[component_of(term)], k = d->stop[component_of(term)];
    if (*slot) return *slot - 1;
    while (k > first && !term_divides(d, lead_of(d, k - 1), term)) k--;
    worked(d->stop[component_of(term)] - k);
    RESERVE(scratch(), d->known, d->nterms + 1)
    [d->nterms] = (Known){.divisor = k > first ? k - 1 : NONE, .start = NONE};
    RESERVE(scratch(), d->terms, ((size_t)d->nterms + 1) * d->packing.nwords);
    memcpy(term_at(d, d->terms, d->nterms), term, d->packing.nwords * sizeof(u64));
    return (*slot = ++d->nterms) - 1;
}

/* Appends the entries after the first of the multiple of vector k that leads with a term. */
static void append_multiple(Division *d, u32 k, u32 term)
{
    const Vectors *vectors = d->vectors;
    if ((u64)d->nentries + vectors->starts[k + 1] >= NONE) fail(OUT_OF_MEMORY);
    for (u32 t = vectors->starts[k] + 1; t < vectors->starts[k + 1]; t++) {
        const u64 *from = term_at(d, vectors->terms, t), *top = term_at(d, d->terms, term),
                  *lead = lead_of(d, k);
        for (u32 w = 0; w < d->packing.nwords; w++) d->spare[w] = from[w] + top[w] - lead[w];
        u32 number = number_of(d, d->spare);
        if (d->is_known_basis && d->known[number].divisor == NONE) continue;
        RESERVE(scratch(), d->entries, (size_t)d->nentries + 1);
        d->entries[d->nentries++] = (Entry){number, vectors->values[t]};
    }
    worked(16 * (size_t)(vectors->starts[k + 1] - vectors->starts[k]));
}

static inline int waits_before(const Division *d, u32 a, u32 b)
{
    return is_greater(d, term_at(d, d->terms, a), term_at(d, d->terms, b));
}

static void push(Division *d, u32 term)
{
    u32 at = d->nwaiting++, *heap = RESERVE(scratch(), d->heap, d->nwaiting);
    for (; at && waits_before(d, term, heap[(at - 1) / 2]); at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
    heap[at] = term, d->known[term].is_waiting = 1, d->known[term].value = 0;
}

static u32 pop(Division *d)
{
    u32 *heap = d->heap, top = heap[0], last = heap[--d->nwaiting], at = 0;
    for (u32 child = 1; child < d->nwaiting; at = child, child = 2 * child + 1) {
        child += child + 1 < d->nwaiting && waits_before(d, heap[child + 1], heap[child]);
        if (!waits_before(d, heap[child], last)) break;
        heap[at] = heap[child];
    }
    heap[at] = last, d->known[top].is_waiting = 0;
    return top;
}

/* Modulo p the sums stay below p^2. */
static void add_entries(Division *d, u32 start, u32 end, int64_t factor)
{
    int64_t square = (int64_t)d->packing.p * d->packing.p, product;
    for (const Entry *entry = d->entries + start; entry < d->entries + end; entry++) {
        if (!d->known[entry->term].is_waiting) push(d, entry->term);
        int64_t *sum = &d->known[entry->term].value;
        if (__builtin_mul_overflow(factor, entry->value, &product) ||
            __builtin_add_overflow(*sum, product, sum) || *sum == INT64_MIN)
            fail(OUT_OF_RANGE);
        *sum -= *sum >= square ? square : 0;
    }
    worked(4 * (size_t)(end - start));
}

/* A multiple of unit vector k is written as the leading term of its image, in component k. */
static void write_term(const Division *d, Pool *pool, Vectors *out, u32 term, u32 k, int64_t value)
{
    size_t at = out->starts[out->count]++;
    if (at + 1 >= NONE) fail(OUT_OF_MEMORY);
    RESERVE(pool, out->values, at + 1)[at] = value;
    RESERVE(pool, out->terms, (at + 1) * d->packing.nwords);
    u64 *written =
        memcpy(term_at(d, out->terms, at), term_at(d, d->terms, term), d->packing.nwords * sizeof(u64));
    written[0] = written[0] >> 32 << 32 | k;
}

/* The syzygy that leads with the multiple of unit vector k whose image leads with a term. */
static int write_syzygy(Division *d, u32 k, u32 lcm, Pool *pool, Vectors *out)
{
    u32 p = d->packing.p, start = d->nentries;
    RESERVE(pool, out->starts, (size_t)out->count + 2);
    out->starts[out->count + 1] = out->starts[out->count], out->count++;
    write_term(d, pool, out, lcm, k, 1);
    push(d, lcm), d->known[lcm].value = 1;
    append_multiple(d, k, lcm);
    add_entries(d, start, d->nentries, 1);
    d->nentries = start;
    while (d->nwaiting) {
        u32 term = pop(d), divisor = d->known[term].divisor;
        int64_t value = p ? (p - d->known[term].value % p) % p : -d->known[term].value;
        if (!value) continue;
        if (divisor == NONE) return 0;
        if (d->known[term].start == NONE) {
            d->known[term].start = d->nentries;
            append_multiple(d, divisor, term);
            d->known[term].end = d->nentries;
        }
        write_term(d, pool, out, term, divisor, value);
        add_entries(d, d->known[term].start, d->known[term].end, value);
    }
    return 1;
}

static void set_lcm(const Division *d, u64 *lcm, const u64 *a, const u64 *b)
{
    u32 last = d->packing.nwords - 1, width = d->packing.width;
    lcm[last] = a[last];
    for (u32 w = 0; w < last; w++) { /* max(b - a, 0) in every field at once */
        u64 fields = w ? ~(u64)0 : ~(u64)NONE;
        u64 difference = ((b[w] & fields) | d->guards) - (a[w] & fields), survived = difference & d->guards;
        u64 excess = difference & (survived - (survived >> (width - 1)));
        lcm[w] = a[w] + excess;
        for (; excess; excess >>= width) lcm[last] -= excess & (((u64)1 << width) - 1);
    }
}

/* Sets `lcms` to the minimal ones of the leading term of vector k with the later ones. Gives their number. */
static u32 set_minimal_lcms(const Division *d, u32 k, u64 *lcms)
{
    u32 count = 0;
    size_t size = d->packing.nwords * sizeof(u64);
    for (u32 j = k + 1; j < d->stop[component_of(lead_of(d, k))]; j++) {
        u32 i = 0, kept = 0;
        set_lcm(d, d->spare, lead_of(d, k), lead_of(d, j));
        while (i < count && !term_divides(d, term_at(d, lcms, i), d->spare)) i++;
        worked(16 + (size_t)count);
        if (i < count) continue;
        for (i = 0; i < count; i++)
            if (!term_divides(d, d->spare, term_at(d, lcms, i)))
                memmove(term_at(d, lcms, kept++), term_at(d, lcms, i), size);
        memcpy(term_at(d, lcms, kept), d->spare, size);
        count = kept + 1;
    }
    return count;
}

/* A level's order within a component: by falling degree, and then by rising term. */
static int stands_before(const void *context, u32 a, u32 b)
{
    const Division *d = context;
    u32 last = d->packing.nwords - 1;
    int has_same_degree = term_at(d, d->terms, a)[last] == term_at(d, d->terms, b)[last];
    return has_same_degree ? waits_before(d, b, a) : waits_before(d, a, b);
}

int schreyer_syzygies(Packing packing, const Vectors *vectors, u32 rank, int is_known_basis, Pool *pool,
                      Vectors *out)
{
    Division division = {.packing = packing, .vectors = vectors, .is_known_basis = is_known_basis},
             *d = &division;
    d->guards = ~(u64)0 / (((u64)1 << packing.width) - 1) << (packing.width - 1);
    d->first = take(scratch(), rank, sizeof(u32)), d->stop = take(scratch(), rank, sizeof(u32));
    d->slots = take(scratch(), d->nslots = 1024, sizeof(u32));
    d->spare = take(scratch(), packing.nwords, sizeof(u64));
    d->entries = take(scratch(), 1, sizeof(Entry));
    for (u32 k = 0; k < vectors->count; k++) d->stop[component_of(lead_of(d, k))] = k + 1;
    for (u32 k = vectors->count; k--;) d->first[component_of(lead_of(d, k))] = k;
    u64 *lcms = take_raw(scratch(), vectors->count, packing.nwords * sizeof(u64));
    u32 *numbers = take_raw(scratch(), vectors->count, sizeof(u32));
    *out = (Vectors){.starts = take(pool, 1, sizeof(u32))};
    for (u32 k = 0; k < vectors->count; k++) {
        u32 count = set_minimal_lcms(d, k, lcms);
        for (u32 i = 0; i < count; i++) numbers[i] = number_of(d, term_at(d, lcms, i));
        sort_indices(numbers, count, stands_before, d);
        for (u32 i = 0; i < count; i++)
            if (!write_syzygy(d, k, numbers[i], pool, out)) return 0;
    }
    return 1;
}
