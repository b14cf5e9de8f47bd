/* Descartes' rule on Bernstein coefficients in floating point, as far as rounding leaves the signs sure. */
#include <float.h>
#include <math.h>

#include "points.h"

enum { DEEPEST = 30 };

/* Each coefficient was rounded `roundings` times, by at most DBL_EPSILON times its entry in `sizes`. */
typedef struct {
    double *values, *sizes;
    u32 depth, index;
    double roundings;
} Piece;

static int is_sure(const Piece *piece, u32 k)
{
    return fabs(piece->values[k]) > piece->sizes[k] * piece->roundings * DBL_EPSILON;
}

/* De Casteljau's algorithm. The right half is left in place. */
static void halve(double *restrict right, double *restrict left, u32 count)
{
    for (u32 level = 0; level < count; level++) {
        left[level] = right[0];
        for (u32 k = 0; k + level + 1 < count; k++) right[k] = (right[k] + right[k + 1]) * 0.5;
        worked(count);
    }
}

static void search(Piece piece, u32 count, Cells *cells)
{
    u32 changes = 0, doubts = 0, last = NONE;
    for (u32 k = 0; k < count; k++) {
        if (!is_sure(&piece, k)) doubts++;
        else changes += last != NONE && (piece.values[k] > 0) != (piece.values[last] > 0), last = k;
    }
    if (!changes && !doubts) return;
    if (changes > 1 && piece.depth < DEEPEST && doubts <= count / 4) {
        double *room = take_raw(scratch(), 2 * (size_t)count, sizeof(double));
        Piece left = {room, room + count, piece.depth + 1, 2 * piece.index, piece.roundings + count};
        Piece right = {piece.values, piece.sizes, left.depth, left.index + 1, left.roundings};
        halve(right.values, left.values, count);
        halve(right.sizes, left.sizes, count);
        int splits = is_sure(&right, 0); /* or else the middle could be a root */
        if (splits) search(left, count, cells), search(right, count, cells);
        drop(room);
        if (splits) return;
    }
    RESERVE(cells->pool, cells->at, cells->count + 3);
    cells->at[cells->count++] = piece.depth;
    cells->at[cells->count++] = piece.index;
    cells->at[cells->count++] = changes == 1 && !doubts;
}

void subdivide(const double *coefficients, u32 count, Cells *cells)
{
    double *values = copy(scratch(), coefficients, count, sizeof(double));
    double *sizes = take_raw(scratch(), count, sizeof(double));
    for (u32 k = 0; k < count; k++) sizes[k] = fabs(values[k]) + 0x1p-900; /* which covers any underflow */
    search((Piece){values, sizes, 0, 0, 8}, count, cells);
}
