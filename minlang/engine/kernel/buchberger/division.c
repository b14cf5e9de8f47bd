/* The division algorithm. Only reducible monomials wait in the heap, and the multiple that rewrites one is
 * made once, when it is first needed. */
#include "buchberger.h"

enum { ANCHOR = 0 }; /* a slot that is scaled with the others, and never rewritten */
enum { MOST_HELD = 1 << 25 };

void division_open(Division *d, Divisors *divisors)
{
    const Layout *layout = divisors->basis.monomials.layout;
    *d = (Division){.divisors = divisors, .rows = own_pool(), .passing = {.pool = own_pool()}};
    d->budget = UINT64_MAX;
    d->weights = take(scratch(), layout->nvars, sizeof(u64));
    d->factor = take(scratch(), layout->nwords, sizeof(u64));
}

static void charge(Division *d, size_t work)
{
    if ((d->work += work) > d->budget) fail(OUT_OF_RANGE);
    worked(4 * work);
}

static void recycle(Division *d)
{
    if (d->passing.nchunks > 1) arena_clear(&d->passing);
}

static int64_t order_entry(const Layout *layout, size_t row, u32 i)
{
    if (layout->weights) return layout->weights[row * layout->nvars + i];
    return row ? -(i == layout->nvars - row) : 1;
}

/* A key holds as many rows of the ordering's matrix as fit, for degrees up to the bound. */
static void choose_keys(Division *d, u32 bound)
{
    const Layout *layout = d->seen.layout;
    memset(d->weights, 0, layout->nvars * sizeof(u64));
    d->bound = bound, d->keyed = 1, d->offset = 0;
    for (u32 row = 0, left = 64; row < layout->nvars; row++) {
        int64_t least = 0, most = 0;
        for (u32 i = 0; i < layout->nvars; i++) {
            int64_t entry = order_entry(layout, row, i);
            least = entry < least ? entry : least, most = entry > most ? entry : most;
        }
        u32 bits = 1;
        while ((most - least) * bound >> bits) bits++;
        if (bits > left) break;
        left -= bits;
        d->offset += (u64)(-least * bound) << left;
        for (u32 i = 0; i < layout->nvars; i++) d->weights[i] += (u64)order_entry(layout, row, i) << left;
    }
}

static size_t weight_of(const Divisors *divisors, u32 index)
{
    const Polynomial *f = &divisors->all[index].exact;
    return (size_t)f->count * f->width;
}

static int is_lighter(const void *divisors, u32 a, u32 b)
{
    return weight_of(divisors, a) < weight_of(divisors, b);
}

void restart(Division *d, u32 degree)
{
    const Basis *basis = &d->divisors->basis;
    pool_clear(d->rows);
    monomials_open(&d->seen, d->rows, basis->monomials.layout);
    d->held = d->store_left = d->nrules = 0, d->nknown = basis->npolynomials, d->nlightest = basis->nactive;
    d->lightest = copy(d->rows, basis->active, basis->nactive, sizeof(u32));
    sort_indices(d->lightest, basis->nactive, is_lighter, d->divisors);
    d->masks = take_raw(d->rows, basis->nactive, sizeof(u64));
    for (u32 k = 0; k < basis->nactive; k++)
        d->masks[k] = divisor_mask(d->seen.layout, lead_of(basis, d->lightest[k]));
    choose_keys(d, degree);
    charge(d, 64 * (size_t)basis->nactive + 1000);
}

/* Chooses the lightest divisor, unless a later one has a leading term closer to the monomial. */
static void choose_divisor(Division *d, u32 monomial)
{
    const Basis *basis = &d->divisors->basis;
    const Layout *layout = d->seen.layout;
    const u64 *words = words_of(&d->seen, monomial);
    Rule *rule = &d->rules[monomial];
    if (!rule->checked) {
        u64 outside = ~divisor_mask(layout, words);
        u32 k = 0;
        while (k < d->nlightest &&
               (d->masks[k] & outside || !divides(layout, lead_of(basis, d->lightest[k]), words)))
            k++;
        rule->divisor = k < d->nlightest ? d->lightest[k] : NONE, rule->checked = d->nknown;
        rule->key = d->offset;
        for (u32 i = 0; i < layout->nvars; i++) rule->key += d->weights[i] * field_at(words, i + 1);
        d->keyed &= degree_of(words) <= d->bound;
        d->work += k + 6 * layout->nvars;
    }
    for (; rule->checked < basis->npolynomials; rule->checked++)
        if (divides(layout, lead_of(basis, rule->checked), words) &&
            (rule->divisor == NONE || is_lighter(d->divisors, rule->checked, rule->divisor)))
            rule->divisor = rule->checked, rule->version = 0;
}

static inline int comes_first(const Division *d, Waiting a, Waiting b)
{
    return a.key != b.key && d->keyed ? a.key > b.key : is_greater(&d->seen, a.monomial, b.monomial);
}

static void sift_up(Division *d, u32 at, Waiting waiting)
{
    for (; at && comes_first(d, waiting, d->heap[(at - 1) / 2]); at = (at - 1) / 2)
        d->heap[at] = d->heap[(at - 1) / 2];
    d->heap[at] = waiting;
}

static u32 pop_greatest(Division *d)
{
    u32 monomial = d->heap[0].monomial, count = --d->nwaiting, at = 0;
    for (u32 child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && comes_first(d, d->heap[child + 1], d->heap[child]);
        d->heap[at] = d->heap[child];
    }
    if (count) sift_up(d, at, d->heap[count]);
    return monomial;
}

static u32 give_slot(Division *d, u32 monomial)
{
    const Rule *rule = &d->rules[monomial];
    if (rule->checked < d->divisors->basis.npolynomials || !rule->checked) choose_divisor(d, monomial);
    if (rule->divisor != NONE) sift_up(d, d->nwaiting++, (Waiting){rule->key, monomial});
    u32 slot = d->nspare ? d->spare_slots[--d->nspare] : d->tally.nslots++;
    d->monomial_at[slot] = monomial, d->work += 24;
    return d->slot_of[monomial] = slot;
}

static void reserve_slots(Division *d, u32 more)
{
    u32 count = d->tally.nslots + more;
    make_room(&d->tally, count, 1);
    if (count <= d->nlisted) return;
    d->nlisted = count += count / 2;
    RESERVE(scratch(), d->monomial_at, count), RESERVE(scratch(), d->spare_slots, count);
    RESERVE(scratch(), d->slots, count), RESERVE(scratch(), d->heap, count);
}

/* The monomials of the multiple of f that leads with `lead`. */
static u32 *row_for(Division *d, const Polynomial *f, const u64 *lead)
{
    const Monomials *source = &d->divisors->basis.monomials;
    for (u32 w = 0; w < source->layout->nwords; w++)
        d->factor[w] = lead[w] - words_of(source, f->terms[0])[w];
    if (d->store_left < f->count) d->store = take_raw(d->rows, d->store_left = f->count + 8192, sizeof(u32));
    u32 *row = d->store;
    d->store += f->count, d->store_left -= f->count, d->held += f->count;
    multiply_terms(&d->seen, source, d->factor, f->terms, f->count, row);
    RESERVE(scratch(), d->rules, d->seen.count), RESERVE(scratch(), d->slot_of, d->seen.count);
    for (; d->nrules < d->seen.count; d->nrules++)
        d->rules[d->nrules] = (Rule){0}, d->slot_of[d->nrules] = NONE;
    d->work += 10 * (size_t)f->count;
    return row;
}

static void add_multiple(Division *d, const u32 *row, const Polynomial *f, u32 first, Term factor)
{
    reserve_slots(d, f->count);
    u32 *restrict slots = d->slots;
    const u32 *slot_of = d->slot_of;
    for (u32 t = first, count = f->count; t < count; t++)
        if ((slots[t] = slot_of[row[t]]) == NONE) slots[t] = give_slot(d, row[t]);
    size_t work = add_terms(&d->tally, &d->passing, slots, f, first, factor);
    d->arithmetic += work;
    charge(d, work + 32);
}

static void start(Division *d, int modular)
{
    if (d->held + 16 * (size_t)d->nrules > MOST_HELD) restart(d, d->bound);
    d->modular = modular, d->tally.width = 1, d->tally.load = 0;
    reserve_slots(d, 1);
    d->monomial_at[ANCHOR] = NONE, d->tally.nslots = 1;
}

/* Cancels `value` times the monomial that leads the row. */
static void cancel(Division *d, Term value, const u32 *row, const Polynomial *f)
{
    Arena *arena = &d->passing;
    Term lead = coefficient(arena, f, 0);
    if (!is_one(lead.size)) {
        Natural rest, quotient = natural_quotient(arena, value.size, lead.size, &rest);
        size_t work = 16 + 4 * (size_t)lead.size.size * (quotient.size + 1);
        if (rest.size) {
            Natural common = natural_gcd(arena, lead.size, rest);
            quotient = natural_quotient(arena, value.size, common, NULL);
            work += gcd_work(lead.size) +
                    rescale(&d->tally, arena, natural_quotient(arena, lead.size, common, NULL));
        }
        value.size = quotient, d->arithmetic += work;
        charge(d, work);
    }
    value.negative ^= !lead.negative;
    add_multiple(d, row, f, 1, value);
}

static Polynomial in_use(Division *d, u32 index)
{
    return d->modular ? image_of(d->divisors, index) : d->divisors->all[index].exact;
}

int start_pair(Division *d, const Pair *pair, int modular)
{
    start(d, modular);
    const u64 *lcm = words_of(&d->divisors->basis.monomials, pair->lcm);
    int is_generator = pair->second == NONE;
    Polynomial f = in_use(d, pair->first), g = is_generator ? f : in_use(d, pair->second);
    if (!f.count || !g.count) return 0;
    add_multiple(d, row_for(d, &f, lcm), &f, !is_generator, (Term){.size = natural_one(&d->passing)});
    if (!is_generator) cancel(d, coefficient(&d->passing, &f, 0), row_for(d, &g, lcm), &g);
    return 1;
}

static void start_with_anchor(Division *d, const Polynomial *f, u32 first, int modular)
{
    start(d, modular);
    Term one = {.size = natural_one(&d->passing)};
    Polynomial anchor =
        first ? (Polynomial){1, f->width, f->terms, f->limbs} : (Polynomial){1, 1, NULL, &(int64_t){1}};
    add_terms(&d->tally, &d->passing, &(u32){ANCHOR}, &anchor, 0, one);
    if (f->count)
        add_multiple(d, row_for(d, f, words_of(&d->divisors->basis.monomials, f->terms[0])), f, first, one);
}

void start_polynomial(Division *d, const Polynomial *f, int modular) { start_with_anchor(d, f, 0, modular); }

void start_tail(Division *d, const Polynomial *f, int modular) { start_with_anchor(d, f, 1, modular); }

static Term value_of(Division *d, u32 slot)
{
    if (!d->modular) return value_at(&d->tally, &d->passing, slot);
    u64 *limb = arena_take(&d->passing, 1);
    int64_t value = (int64_t)(d->tally.bins[slot] % d->divisors->p);
    *limb = (u64)(value < 0 ? value + d->divisors->p : value);
    return (Term){.size = {*limb != 0, limb}};
}

int divide_out(Division *d)
{
    while (d->nwaiting) {
        recycle(d);
        u32 monomial = pop_greatest(d), slot = d->slot_of[monomial];
        Term value = value_of(d, slot);
        clear_slot(&d->tally, slot);
        d->slot_of[monomial] = d->monomial_at[slot] = NONE, d->spare_slots[d->nspare++] = slot;
        if (!value.size.size) continue;
        u32 index = d->rules[monomial].divisor, version = d->divisors->all[index].version;
        Polynomial f = in_use(d, index);
        if (!f.count) return 1;
        if (d->rules[monomial].version != version) {
            u32 *row = row_for(d, &f, words_of(&d->seen, monomial));
            d->rules[monomial].row = row, d->rules[monomial].version = version;
        }
        cancel(d, value, d->rules[monomial].row, &f);
    }
    for (u32 slot = 0; slot < d->tally.nslots; slot++, recycle(d))
        if (value_of(d, slot).size.size) return 1;
    return 0;
}

void discard(Division *d)
{
    for (u32 slot = 0; slot < d->tally.nslots; slot++)
        if (d->monomial_at[slot] != NONE) d->slot_of[d->monomial_at[slot]] = NONE;
    memset(d->tally.bins, 0, (size_t)d->tally.nslots * d->tally.width * sizeof(Bin));
    d->tally.nslots = d->nspare = d->nwaiting = 0;
    recycle(d);
}

typedef struct {
    const Division *division;
    const Term *terms;
} Remainder;

static int is_earlier(const void *context, u32 a, u32 b)
{
    const Division *d = ((const Remainder *)context)->division;
    const Term *terms = ((const Remainder *)context)->terms;
    a = terms[a].monomial, b = terms[b].monomial;
    return comes_first(d, (Waiting){d->rules[a].key, a}, (Waiting){d->rules[b].key, b});
}

Polynomial take_remainder(Division *d)
{
    Arena *arena = &d->passing;
    Term *terms = take_raw(arena->pool, d->tally.nslots, sizeof(Term));
    u32 count = 0, *order = take_raw(arena->pool, d->tally.nslots, sizeof(u32)), least = 0;
    for (u32 slot = 0; slot < d->tally.nslots; slot++) {
        terms[count] = value_of(d, slot), terms[count].monomial = d->monomial_at[slot], order[count] = count;
        if (terms[count].size.size && terms[count].size.size < terms[least].size.size) least = count;
        count += terms[count].size.size != 0;
    }
    u32 anchored = terms[0].monomial == NONE;
    sort_indices(order + anchored, count - anchored, is_earlier, &(Remainder){d, terms});
    size_t width = terms[least].size.size,
           work = count * (16 + 4 * width * width) + 4 * gcd_work(terms[least].size);
    cancel_content(arena, terms, count, terms[least].size);
    for (u32 t = anchored; t < count; t++)
        terms[t].monomial = monomial_id(&d->divisors->basis.monomials, words_of(&d->seen, terms[t].monomial));
    Polynomial f = polynomial_of(terms, order, count, terms[order[0]].negative);
    drop(terms), drop(order);
    d->arithmetic += work;
    charge(d, work + 64 * (size_t)count);
    discard(d);
    return f;
}
