/* The hot loops, written once over a vector V of WIDTH 64-bit lanes. field.h says what each does.
 *
 * MULTIPLY reads the low 32 bits of each lane, as does MULTIPLY_SIGNED, and SPREAD_FACTOR sets only those.
 * CENTRE moves each signed lane by a bound, towards zero.
 * IN_REGISTER keeps a vector out of memory.
 * TRIM subtracts a bound below 2^63 from the lanes that reach it.
 * ZIP_FIRST and ZIP_SECOND are the halves of two vectors' lanes taken in turn. */

#ifndef SPREAD_FACTOR
#define SPREAD_FACTOR SPREAD
#endif
#define INLINE TARGET ALWAYS_INLINE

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

/* For `ncolumns` columns from t on, whose sums stay in registers. */
INLINE void NAMED(add_tile)(const Lanes block, const size_t lanes, const size_t ncolumns, const u32 *columns,
                            size_t t, size_t length, const u32 *const *rows, const V *factors, size_t count,
                            size_t headroom, V centre)
{
    const size_t each = lanes / WIDTH;
    V sums[16];
    u64 *cells[4];
    UNROLLED_FOR (size_t j = 0; j < ncolumns; j++) {
        size_t column = columns[t + j];
        if (lanes > 1 && t + j + AHEAD < length) {
            const u64 *later = block.cells + columns[t + j + AHEAD] * lanes;
            UNROLLED_FOR (size_t i = 0; i < lanes; i += 8) PREFETCH(later + i);
        }
        cells[j] = block.cells + column * lanes, block.marks[column] = 1;
        UNROLLED_FOR (size_t i = 0; i < each; i++) sums[j * each + i] = LOAD(cells[j] + i * WIDTH);
    }
    do {
        size_t left = count < headroom ? count : headroom;
        count -= left;
        do {
            const u32 *row = *rows++ + t;
            UNROLLED_FOR (size_t i = 0; i < each; i++) {
                V factor = factors[i];
                if (ncolumns > 1) IN_REGISTER(factor);
                UNROLLED_FOR (size_t j = 0; j < ncolumns; j++) {
                    sums[j * each + i] += MULTIPLY_SIGNED(SPREAD_FACTOR(row[j]), factor);
                    IN_REGISTER(sums[j * each + i]);
                }
            }
            factors += each;
        } while (--left);
        UNROLLED_FOR (size_t j = 0; j < ncolumns * each; j++) sums[j] = CENTRE(sums[j], centre);
    } while (count);
    UNROLLED_FOR (size_t j = 0; j < ncolumns * each; j++) STORE(cells[j / each] + j % each * WIDTH, sums[j]);
}

INLINE void NAMED(centre_factors)(const Field *field, V *factors, const u32 *given, size_t count)
{
    V p = SPREAD(field->p), half = SPREAD(field->p / 2);
    for (size_t k = 0; k < count / WIDTH; k++) {
        V shifted = LOAD_NARROW(given + k * WIDTH) + half;
        factors[k] = TRIM(shifted, p) - half;
    }
}

/* Every prime has headroom for four rows. A constant count keeps rows and factors in registers. */
INLINE void NAMED(add_few)(const Field *field, const Lanes block, const size_t lanes, const u32 *columns,
                           size_t length, const u32 *const *given_rows, const u32 *given, const size_t count)
{
    V factors[4 * 16 / WIDTH], centre = SPREAD(field->centre);
    const u32 *rows[4];
    NAMED(centre_factors)(field, factors, given, count * lanes);
    for (size_t k = 0; k < count; k++) rows[k] = given_rows[k];
    for (size_t t = 0; t < length; t++)
        NAMED(add_tile)(block, lanes, 1, columns, t, length, rows, factors, count, 4, centre);
}

INLINE void NAMED(add_tiles)(const Field *field, const Lanes block, const size_t lanes, const u32 *columns,
                             size_t length, const u32 *const *rows, const u32 *given, size_t count)
{
    switch (count) {
    case 1: NAMED(add_few)(field, block, lanes, columns, length, rows, given, 1); return;
    case 2: NAMED(add_few)(field, block, lanes, columns, length, rows, given, 2); return;
    case 3: NAMED(add_few)(field, block, lanes, columns, length, rows, given, 3); return;
    case 4: NAMED(add_few)(field, block, lanes, columns, length, rows, given, 4); return;
    }
    V factors[MOST_ROWS_AT_ONCE * 16 / WIDTH], centre = SPREAD(field->centre);
    NAMED(centre_factors)(field, factors, given, count * lanes);
    const size_t tile = lanes / WIDTH > 4 ? 1 : lanes / WIDTH > 2 ? 2 : 4, headroom = field->headroom;
    size_t t = 0;
    for (; t + tile <= length; t += tile) {
        /* More rows than the processor follows by itself. */
        for (size_t k = 0; t % 16 == 0 && t + 32 < length && k < count; k++) PREFETCH(rows[k] + t + 32);
        NAMED(add_tile)(block, lanes, tile, columns, t, length, rows, factors, count, headroom, centre);
    }
    for (; t < length; t++)
        NAMED(add_tile)(block, lanes, 1, columns, t, length, rows, factors, count, headroom, centre);
}

TARGET static void NAMED(add_to_lanes)(const Field *field, const Lanes *block, const u32 *columns, u32 length,
                                       const u32 *const *rows, const u32 *factors, u32 count)
{
    if (block->count == 16) NAMED(add_tiles)(field, *block, 16, columns, length, rows, factors, count);
    else if (WIDTH > 1 || block->count == 8)
        NAMED(add_tiles)(field, *block, 8, columns, length, rows, factors, count);
    else NAMED(add_tiles)(field, *block, WIDTH, columns, length, rows, factors, count);
}

TARGET static u32 NAMED(settle_lanes)(const Field *field, u64 *cell, u32 lanes, u32 *out)
{
    V p = SPREAD(field->p), centre = SPREAD(field->centre), counts = SPREAD(0);
    for (u32 k = 0; k < lanes; k += WIDTH) {
        V value = NAMED(reduce)(field, LOAD(cell + k) + centre, p);
        STORE_NARROW(out + k, value);
        STORE(cell + k, SPREAD(0));
        counts += -value >> 63;
    }
    u64 parts[WIDTH], count = 0;
    STORE(parts, counts);
    for (u32 k = 0; k < WIDTH; k++) count += parts[k];
    return (u32)count;
}

static const Loops NAMED(loops) = {LABEL,
                                   NAMED(add_rows),
                                   NAMED(settle),
                                   NAMED(dot),
                                   NAMED(add_multiple),
                                   NAMED(add_to_lanes),
                                   NAMED(settle_lanes)};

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
#undef MULTIPLY_SIGNED
#undef CENTRE
#undef IN_REGISTER
#undef ZIP_FIRST
#undef ZIP_SECOND
