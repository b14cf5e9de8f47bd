/* The hot loops, written once over a vector V of WIDTH 64-bit lanes. field.h says what each does.
 *
 * MULTIPLY reads the low 32 bits of each lane, and SPREAD_FACTOR sets only those.
 * TRIM subtracts a bound below 2^63 from the lanes that reach it.
 * ZIP_FIRST and ZIP_SECOND are the halves of two vectors' lanes taken in turn. */

#ifndef SPREAD_FACTOR
#define SPREAD_FACTOR SPREAD
#endif
#ifdef __GNUC__
#define INLINE TARGET static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

/* Congruent to a * w, and below 2p. */
INLINE V NAMED(times)(V a, Factor w, V p)
{
    return MULTIPLY(a, SPREAD_FACTOR(w.value)) - MULTIPLY(MULTIPLY(a, SPREAD_FACTOR(w.quotient)) >> 32, p);
}

INLINE V NAMED(below_p)(V below_4p, V p)
{
    V below_2p = TRIM(below_4p, p + p);
    return TRIM(below_2p, p);
}

INLINE V NAMED(reduce)(const Field *field, V a, V p)
{
    return NAMED(below_p)(NAMED(times)(a, field->radix[0], p) + NAMED(times)(a >> 32, field->radix[1], p), p);
}

/* Four products of 31-bit numbers fit in a lane. A lane loads two entries, which go to sums[0] and sums[1].
 */
INLINE void NAMED(four_products)(V *sums, const u32 *const *rows, const V *factors, size_t i)
{
    sums[0] = sums[1] = SPREAD(0);
    for (u32 k = 0; k < 4; k++) {
        V pairs;
        memcpy(&pairs, rows[k] + i, sizeof pairs);
        sums[0] += MULTIPLY(pairs, factors[k]), sums[1] += MULTIPLY(pairs >> 32, factors[k]);
    }
}

INLINE void NAMED(add_zipped)(u64 *to, V even, V odd)
{
    STORE(to, LOAD(to) + ZIP_FIRST(even, odd));
    STORE(to + WIDTH, LOAD(to + WIDTH) + ZIP_SECOND(even, odd));
}

TARGET static void NAMED(add_rows)(u64 *low, u64 *high, size_t length, const u32 *const *given,
                                   const u32 *given_factors, u32 count)
{
    const u32 *rows[GROUP];
    V factors[GROUP];
    for (u32 k = 0; k < GROUP; k++) {
        rows[k] = given[k < count ? k : 0];
        factors[k] = SPREAD_FACTOR(k < count ? given_factors[k] : 0);
    }
    for (size_t i = 0; i < length; i += 2 * WIDTH) {
        V a[2], b[2];
        NAMED(four_products)(a, rows, factors, i);
        NAMED(four_products)(b, rows + 4, factors + 4, i);
        NAMED(add_zipped)(low + i, a[0] + b[0], a[1] + b[1]);
        NAMED(add_zipped)(high + i, (a[0] >> 32) + (b[0] >> 32), (a[1] >> 32) + (b[1] >> 32));
    }
}

TARGET static void NAMED(settle)(const Field *given, u32 *out, u64 *low, u64 *high, size_t length)
{
    const Field field = *given;
    V p = SPREAD(field.p), zero = SPREAD(0);
    for (size_t i = 0; i < length; i += WIDTH) {
        V lower = LOAD(low + i) - (LOAD(high + i) << 32), upper = LOAD(high + i) + (lower >> 32);
        V sum = NAMED(reduce)(&field, lower << 32 >> 32 | upper << 32, p);
        STORE_NARROW(out + i, NAMED(below_p)(sum + NAMED(times)(upper >> 32, field.radix[2], p), p));
        STORE(low + i, zero);
        STORE(high + i, zero);
    }
}

TARGET static u32 NAMED(dot)(const Field *field, const u32 *a, const u32 *b, size_t length)
{
    V lows = SPREAD(0), highs = lows;
    size_t i = 0;
    for (; i + WIDTH <= length; i += WIDTH) {
        V product = MULTIPLY(LOAD_NARROW(a + i), LOAD_NARROW(b + i));
        lows += product, highs += product >> 32;
    }
    u64 low = 0, high = 0, lanes[2][WIDTH];
    STORE(lanes[0], lows);
    STORE(lanes[1], highs);
    for (u32 k = 0; k < WIDTH; k++) low += lanes[0][k], high += lanes[1][k];
    for (; i < length; i++) low += (u64)a[i] * b[i], high += (u64)a[i] * b[i] >> 32;
    high += (low - (high << 32)) >> 32;
    u32 p = field->p,
        sum = plus(p, times(p, (u32)low, field->radix[0]), times(p, (u32)high, field->radix[1]));
    return plus(p, sum, times(p, (u32)(high >> 32), field->radix[2]));
}

TARGET static void NAMED(add_multiple)(const Field *field, u32 *to, const u32 *from, u32 factor,
                                       size_t length)
{
    Factor w = factor_of(field->p, factor);
    V p = SPREAD(field->p);
    size_t i = 0;
    for (; i + WIDTH <= length; i += WIDTH)
        STORE_NARROW(to + i,
                     NAMED(below_p)(LOAD_NARROW(to + i) + NAMED(times)(LOAD_NARROW(from + i), w, p), p));
    for (; i < length; i++) to[i] = plus(field->p, to[i], times(field->p, from[i], w));
}

/* With `trimmed`, entries stay below 2p^2. Without, the caller knows that no sum overflows. */
INLINE void NAMED(add_terms)(V p, u64 *block, const u32 lanes, const int trimmed, const Row row, u32 first,
                             const V *factors)
{
    V bound = MULTIPLY(p, p + p);
    for (u32 t = first; t < row.count; t++) {
        u64 *at = block + (size_t)row.columns[t] * lanes;
        V value = SPREAD_FACTOR(row.values[t]);
        for (u32 k = 0; k < lanes / WIDTH; k++) {
            V sum = LOAD(at + k * WIDTH) + MULTIPLY(value, factors[k]);
            STORE(at + k * WIDTH, trimmed ? TRIM(sum, bound) : sum);
        }
    }
    worked((size_t)row.count * lanes);
}

TARGET static void NAMED(add_to_lanes)(const Field *field, u64 *block, Row row, const u64 *given)
{
    V factors[16 / WIDTH];
    for (u32 k = 0; k < 16 / WIDTH; k++) factors[k] = LOAD(given + k * WIDTH);
    NAMED(add_terms)(SPREAD(field->p), block, 16, 1, row, 0, factors);
}

INLINE void NAMED(clear_pivots)(const Field field, u64 *block, const u32 lanes, const int trimmed,
                                const Row *reducers, u32 first, u32 npivots)
{
    V p = SPREAD(field.p), zero = SPREAD(0), factors[16 / WIDTH];
    for (size_t c = first; c < npivots; c++) {
        V any = zero;
        for (u32 k = 0; k < lanes / WIDTH; k++) any |= LOAD(block + c * lanes + k * WIDTH);
        if (!ANY(any)) continue;
        any = zero;
        for (u32 k = 0; k < lanes / WIDTH; k++) {
            V entry = NAMED(reduce)(&field, LOAD(block + c * lanes + k * WIDTH), p);
            STORE(block + c * lanes + k * WIDTH, zero);
            any |= entry, factors[k] = p - entry;
        }
        if (!ANY(any)) continue;
        NAMED(add_terms)(p, block, lanes, trimmed, reducers[c], 1, factors);
    }
}

TARGET static void NAMED(sweep)(const Field *field, u64 *block, u32 lanes, const Row *reducers, u32 first,
                                u32 npivots, u32 ncolumns, u32 *const *out)
{
    int trimmed = (u64)field->p * field->p > UINT64_MAX / ((u64)npivots + 2);
    if (lanes == 8) NAMED(clear_pivots)(*field, block, 8, 1, reducers, first, npivots);
    else if (trimmed) NAMED(clear_pivots)(*field, block, 16, 1, reducers, first, npivots);
    else NAMED(clear_pivots)(*field, block, 16, 0, reducers, first, npivots);
    V p = SPREAD(field->p), zero = SPREAD(0);
    for (size_t c = npivots; c < ncolumns; c++) {
        u32 entries[16];
        for (u32 k = 0; k < lanes; k += WIDTH) {
            STORE_NARROW(entries + k, NAMED(reduce)(field, LOAD(block + c * lanes + k), p));
            STORE(block + c * lanes + k, zero);
        }
        for (u32 k = 0; k < lanes; k++) out[k][c - npivots] = entries[k];
    }
    worked((size_t)ncolumns * lanes);
}

static const Loops NAMED(loops) = {
    LABEL,        NAMED(add_rows),    NAMED(settle), NAMED(dot), NAMED(add_multiple),
    NAMED(sweep), NAMED(add_to_lanes)};

#undef NAMED
#undef TARGET
#undef INLINE
#undef LABEL
#undef V
#undef WIDTH
#undef SPREAD
#undef SPREAD_FACTOR
#undef LOAD
#undef STORE
#undef LOAD_NARROW
#undef STORE_NARROW
#undef MULTIPLY
#undef TRIM
#undef ANY
#undef ZIP_FIRST
#undef ZIP_SECOND
