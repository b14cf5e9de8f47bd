/* From projected powers to a rational univariate representation (Bostan, Salvy and Schost).
 *
 * The series of L(x t^k) / z^(k+1) is a fraction N_x(z) / m(z), and x = N_x(t) / N_1(t). */
#include "points.h"

typedef struct {
    u32 *at, length; /* the constant first */
} Dense;

static Dense zero_of(u32 room) { return (Dense){take(scratch(), (size_t)room + 2, sizeof(u32)), 0}; }

static void trim(Dense *f)
{
    while (f->length && !f->at[f->length - 1]) f->length--;
}

/* f += c * z^shift * g */
static void add_shifted(const Field *field, Dense *f, Dense g, u32 c, u32 shift)
{
    loops->add_multiple(field, f->at + shift, g.at, c, g.length);
    if (f->length < g.length + shift) f->length = g.length + shift;
    trim(f);
    worked(g.length);
}

static u32 product(u32 p, u32 a, u32 b) { return (u32)((u64)a * b % p); }

/* Euclid's algorithm on z^terms and the sequence. Its last cofactor is m, and the one before inverts N_1. */
static void find_recurrence(const Field *field, const u32 *sequence, u32 terms, Dense *m, Dense *reciprocal)
{
    u32 p = field->p, sign = 1;
    Dense a = zero_of(terms), b = zero_of(terms), u = zero_of(terms), v = zero_of(terms);
    a.at[terms] = 1, a.length = terms + 1, b.length = terms, v.at[0] = v.length = 1;
    for (u32 k = 0; k < terms; k++) b.at[k] = sequence[terms - 1 - k];
    for (trim(&b); b.length >= v.length; sign = p - sign) {
        u32 scale = p - inverse(p, b.at[b.length - 1]);
        while (a.length >= b.length) {
            u32 c = product(p, a.at[a.length - 1], scale), shift = a.length - b.length;
            add_shifted(field, &a, b, c, shift);
            add_shifted(field, &u, v, c, shift);
        }
        Dense remainder = a, cofactor = u;
        a = b, b = remainder, u = v, v = cofactor;
    }
    u32 leading = v.at[v.length - 1];
    *m = zero_of(terms), *reciprocal = zero_of(terms);
    add_shifted(field, m, v, inverse(p, leading), 0);
    add_shifted(field, reciprocal, u, product(p, leading, sign), 0);
}

/* One step of Horner's rule modulo m: z * f + c * g. */
static Dense horner_step(const Field *field, Dense f, u32 c, Dense g, Dense m)
{
    Dense next = zero_of(m.length);
    memcpy(next.at + 1, f.at, f.length * sizeof(u32));
    next.length = f.length + 1;
    add_shifted(field, &next, g, c, 0);
    if (next.length == m.length) add_shifted(field, &next, m, field->p - next.at[m.length - 1], 0);
    return next;
}

u32 parametrise(Field field, const u32 *sequences, u32 nsequences, u32 terms, u32 *out)
{
    Dense m, reciprocal;
    find_recurrence(&field, sequences, terms, &m, &reciprocal);
    u32 degree = m.length - 1, p = field.p;
    for (u32 k = m.length; k--;) *out++ = m.at[k];
    if (nsequences == 1 || !degree) return degree;
    Dense weight = zero_of(degree), row = zero_of(degree); /* m' / N_1 */
    for (u32 k = degree; k; k--) {
        Dense next = horner_step(&field, weight, product(p, m.at[k], k), reciprocal, m);
        drop(weight.at), weight = next;
    }
    /* N_x is the sum of L(x t^k) times the quotient of m by z^(k+1). */
    const u32 **rows = take(scratch(), degree, sizeof(u32 *));
    for (u32 k = degree; k; k--) rows[k - 1] = (row = horner_step(&field, row, m.at[k], weight, m)).at;
    Sum sum = sum_open(scratch(), field, degree);
    for (size_t i = 1; i < nsequences; i++) {
        for (u32 k = 0; k < degree; k++) sum_add_dense(&sum, rows[k], sequences[i * terms + k]);
        sum_finish(&sum, weight.at);
        for (u32 k = degree; k--;) *out++ = weight.at[k];
    }
    return degree;
}
