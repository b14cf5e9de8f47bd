/* Arithmetic in any of the kernel's fields. A value is `words_in(field)` words, the least first, below p. */
#pragma once
#include "field.h"

/* wide.c: for primes from 2^31 on. A cell is an unreduced sum, of `cell_size(field)` limbs. */
int wide_open(Field *field, const u32 *prime, u32 limbs); /* 0 if it is even, or too long */
/* Adds the sum of factors[k] * rows[k][t] to cell columns[t], or without columns to cell t. */
void wide_add_rows(const Field *field, u64 *cells, const u32 *columns, u32 length, const u32 *const *rows,
                   const u32 *factors, u32 count);
void wide_add_value(const Field *field, u64 *cell, const u32 *value);
void wide_settle(const Field *field, u32 *out, u64 *cell); /* reduces the cell, and clears it */
void wide_dot(const Field *field, u32 *out, const u32 *a, const u32 *b, size_t length);
void wide_add_multiple(const Field *field, u32 *to, const u32 *from, const u32 *factor, size_t length);
void wide_negate(const Field *field, u32 *out, const u32 *a);
void wide_invert(const Field *field, u32 *out, const u32 *a);

static const u32 VALUE_ONE[VALUE_WORDS] = {1};

static inline size_t words_in(const Field *field) { return field->limbs ? 2 * field->limbs : 1; }
static inline size_t bytes_in(const Field *field) { return words_in(field) * sizeof(u32); }
static inline size_t cell_size(const Field *field) { return 2 * field->limbs + 1; }

static inline int value_is_zero(const Field *field, const u32 *a)
{
    u32 any = a[0];
    for (u32 w = 1; w < 2 * field->limbs; w++) any |= a[w];
    return !any;
}

static inline size_t count_nonzero(const Field *field, const u32 *values, size_t length)
{
    u32 count = 0;
    if (field->limbs)
        for (size_t i = 0; i < length; i++) count += !value_is_zero(field, values + i * words_in(field));
    else
        for (size_t i = 0; i < length; i++) count += values[i] != 0;
    return count;
}

static inline int value_is_one(const Field *field, const u32 *a)
{
    return !memcmp(a, VALUE_ONE, bytes_in(field));
}

static inline void value_copy(const Field *field, u32 *to, const u32 *from)
{
    if (field->limbs) memcpy(to, from, bytes_in(field));
    else *to = *from;
}

static inline void value_negate(const Field *field, u32 *out, const u32 *a)
{
    if (field->limbs) wide_negate(field, out, a);
    else *out = negative(field->p, *a);
}

static inline void value_invert(const Field *field, u32 *out, const u32 *a)
{
    if (field->limbs) wide_invert(field, out, a);
    else *out = inverse(field->p, *a);
}

static inline void values_dot(const Field *field, u32 *out, const u32 *a, const u32 *b, size_t length)
{
    if (field->limbs) wide_dot(field, out, a, b, length);
    else *out = loops->dot(field, a, b, length);
}

static inline void values_add_multiple(const Field *field, u32 *to, const u32 *from, const u32 *factor,
                                       size_t length)
{
    if (field->limbs) wide_add_multiple(field, to, from, factor, length);
    else loops->add_multiple(field, to, from, *factor, length);
}

static inline void value_multiply(const Field *field, u32 *out, const u32 *a, const u32 *b)
{
    if (field->limbs) wide_dot(field, out, a, b, 1);
    else *out = (u32)((u64)*a * *b % field->p);
}

/* Writes the first word only: the caller has zeroed the value. */
static inline void value_random(const Field *field, u32 *out, u64 *state)
{
    *out = (u32)((next_random(state) >> 32) * (field->limbs ? (u64)1 << 31 : field->p) >> 32);
}
