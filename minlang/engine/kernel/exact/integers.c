/* Between big integers and their residues. */
#include <stdlib.h>

#include "../linear/linear.h"

void residues(Field field, const u32 *limbs, const int32_t *lengths, size_t count, u32 *out)
{
    size_t longest = 1;
    for (size_t k = 0; k < count; k++)
        if ((size_t)abs(lengths[k]) > longest) longest = (size_t)abs(lengths[k]);
    u32 *powers = take_raw(scratch(), longest, sizeof(u32));
    powers[0] = 1;
    for (size_t i = 1; i < longest; i++) powers[i] = times(field.p, powers[i - 1], field.radix[1]);
    for (size_t k = 0; k < count; k++) {
        size_t length = (size_t)abs(lengths[k]);
        u32 residue =
            length == 1 ? times(field.p, *limbs, field.radix[0]) : loops->dot(&field, limbs, powers, length);
        out[k] = lengths[k] < 0 ? negative(field.p, residue) : residue;
        limbs += length;
    }
}

/* Propagates the carries of a sum of limbs, and clears it. */
static void write_bytes(Sum *sum, uint8_t *out)
{
    u64 carry = 0;
    for (u32 i = 0; i < sum->length + CARRY_BYTES / LIMB_BYTES; i++) {
        u64 high = 0;
        if (i < sum->length) {
            high = sum->high[i];
            carry += sum->low[i] - (high << 32);
            sum->low[i] = sum->high[i] = 0;
        }
        for (u32 b = 0; b < LIMB_BYTES; b++, carry >>= 8) *out++ = (uint8_t)carry;
        carry += high << (32 - 8 * LIMB_BYTES);
    }
}

void combine_images(const u32 *const *images, u32 nimages, size_t count, const uint8_t *basis, u32 nlimbs,
                    uint8_t *out)
{
    u32 **rows = take(scratch(), nimages, sizeof(u32 *));
    for (u32 i = 0; i < nimages; i++) {
        rows[i] = take(scratch(), nlimbs, sizeof(u32));
        for (u32 j = 0; j < nlimbs; j++, basis += LIMB_BYTES)
            rows[i][j] = basis[0] | (u32)basis[1] << 8 | (u32)basis[2] << 16;
    }
    Sum sum = sum_open(scratch(), (Field){0}, nlimbs);
    for (size_t position = 0; position < count; position++) {
        for (u32 i = 0; i < nimages; i++) sum_add_dense(&sum, rows[i], images[i][position]);
        sum_flush(&sum);
        write_bytes(&sum, out + position * ((size_t)nlimbs * LIMB_BYTES + CARRY_BYTES));
        worked((size_t)nimages * nlimbs);
    }
}
