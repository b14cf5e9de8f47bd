/* Lehmer's form of Euclid's algorithm, run only to see whether a large quotient comes. */
#include "points.h"

enum { LEADING_BITS = 60, LARGE = 1 << 26 };

/* The bits of a number from the given one on. Two zero words follow its top. */
static int64_t bits_from(const u32 *n, size_t bit)
{
    const u32 *at = n + bit / 32;
    u64 low = (at[0] | (u64)at[1] << 32) >> bit % 32;
    return (int64_t)(bit % 32 ? low | (u64)at[2] << (64 - bit % 32) : low);
}

/* The exact quotient of a sum whose low word has been taken away. */
static int64_t carry_of(int64_t sum) { return (sum - (u32)sum) / ((int64_t)1 << 32); }

static int last_steps(u64 a, u64 b) { return b ? a / b >= LARGE || last_steps(b, a % b) : a >= LARGE; }

int may_meet_large_quotient(u32 *a, u32 *b, size_t count)
{
    for (;; worked(count)) {
        while (count && !a[count - 1]) count--;
        if (count <= 2) return last_steps(a[0] | (u64)a[1] << 32, b[0] | (u64)b[1] << 32);
        size_t bits = 32 * (count - 1);
        for (u32 top = a[count - 1]; top; top >>= 1) bits++;
        int64_t x = bits_from(a, bits - LEADING_BITS), y = bits_from(b, bits - LEADING_BITS);
        int64_t p = 1, q = 0, r = 0, s = 1;
        while (y > (int64_t)1 << 31) { /* which keeps the cofactors below 2^30 */
            int64_t quotient = (x + p) / (y + r), next;
            if (quotient >= LARGE) return 1;
            if (quotient != (x + q) / (y + s)) break;
            next = p - quotient * r, p = r, r = next;
            next = q - quotient * s, q = s, s = next;
            next = x - quotient * y, x = y, y = next;
        }
        if (!q) return 1;
        int64_t upper = 0, lower = 0;
        for (size_t k = 0; k < count; k++) {
            upper += p * a[k] + q * b[k], lower += r * a[k] + s * b[k];
            a[k] = (u32)upper, b[k] = (u32)lower;
            upper = carry_of(upper), lower = carry_of(lower);
        }
    }
}
