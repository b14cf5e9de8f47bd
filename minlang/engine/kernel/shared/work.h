/* Memory and control for one call into the kernel.
 *
 * Every allocation belongs to a pool, so a failure anywhere can jump straight back to `run_call`,
 * and leaks nothing. */
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "platform.h"

typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
#define NONE UINT32_MAX

typedef struct Block {
    struct Block *previous, *next;
    void *raw;
    size_t size;
} Block;
typedef Block Pool; /* the head of a circular list */

typedef enum { FINE, OUT_OF_MEMORY, OUT_OF_RANGE, INTERRUPTED } Failure;

void pool_open(Pool *pool);
void pool_clear(Pool *pool);
Pool *scratch(void);  /* cleared when the call ends */
Pool *passing(void);  /* the same, and a loop may clear it between its rounds */
Pool *own_pool(void); /* another such pool; a call may ask for a few */

/* `take` zeroes its memory and `take_raw` does not. Both align it and leave room for a whole last vector. */
void *take(Pool *pool, size_t count, size_t size);
void *take_raw(Pool *pool, size_t count, size_t size);
void *copy(Pool *pool, const void *from, size_t count, size_t size);
void *reserve(Pool *pool, void *array, size_t count, size_t size); /* grows geometrically; NULL is empty */
void drop(void *array);

static inline void *reserved(Pool *pool, void *array, size_t count, size_t size)
{
    return array && count * size <= ((Block *)array - 1)->size ? array : reserve(pool, array, count, size);
}
#define RESERVE(pool, array, count) ((array) = reserved(pool, array, count, sizeof *(array)))

void at_end(void (*action)(void *), void *argument); /* once a call; runs however the call ends */
_Noreturn void fail(Failure why);
void worked(size_t operations); /* now and then, polls */
/* What the next poll hears. */
void report_matrix(u32 degree, u32 rows, u32 columns);
void report_share(u32 done, u32 total);

typedef int (*Poll)(void *listener, const char *progress); /* returns whether to stop */
/* Runs job(arguments) on this thread, with pools of its own. `poll` may be NULL. */
Failure run_call(void (*job)(void *), void *arguments, Poll poll, void *listener);
Failure attempt(void (*job)(void *), void *arguments); /* inside a call: runs a job and catches its failure */

/* Sorts indices so that `before(context, a, b)` holds of no later a and earlier b. Stable. */
typedef int (*Before)(const void *context, u32 a, u32 b);
void sort_indices(u32 *indices, size_t count, Before before, const void *context);
int has_lower_key(const void *keys, u32 a, u32 b); /* a `Before` for an array of u32 */

static inline u64 next_random(u64 *state)
{
    u64 z = (*state += 0x9e3779b97f4a7c15u); /* SplitMix64 */
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
    return z ^ (z >> 31);
}
