#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "work.h"

enum {
    ALIGNMENT = 64,
    SHORT_RUN = 8,
    SMALL_BLOCK = 1024,
    MOST_POOLS = 8,
    OPERATIONS_BETWEEN_POLLS = 1 << 26
};

typedef struct {
    jmp_buf *escape;
    Pool pools[MOST_POOLS];
    u32 npools;
    Poll poll;
    void *listener;
    const char *format; /* of the progress */
    unsigned figures[3];
    size_t operations;
    Failure failure;
    void (*last_action)(void *), *last_argument;
} Call;

static _Thread_local Call *current;

void pool_open(Pool *pool) { pool->previous = pool->next = pool; }

void pool_clear(Pool *pool)
{
    while (pool->next != pool) drop(pool->next + 1);
}

Pool *scratch(void) { return &current->pools[0]; }

Pool *passing(void) { return &current->pools[1]; }

Pool *own_pool(void)
{
    if (current->npools == MOST_POOLS) fail(OUT_OF_MEMORY);
    return &current->pools[current->npools++];
}

void at_end(void (*action)(void *), void *argument)
{
    current->last_action = action, current->last_argument = argument;
}

void fail(Failure why)
{
    current->failure = why;
    longjmp(*current->escape, 1);
}

static void *allocate(Pool *pool, size_t count, size_t size, int zeroed)
{
    if (size && count > (SIZE_MAX / 2) / size) fail(OUT_OF_MEMORY);
    size_t padded = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    size_t total = padded + sizeof(Block) + ALIGNMENT;
    int is_fresh = zeroed && total > SMALL_BLOCK;
    char *raw = is_fresh ? calloc(total, 1) : malloc(total);
    if (!raw) fail(OUT_OF_MEMORY);
    char *array = raw + sizeof(Block);
    array += -(uintptr_t)array % ALIGNMENT;
    size_t kept = zeroed && !is_fresh ? 0 : count * size;
    memset(array + kept, 0, padded - kept);
    Block *block = (Block *)array - 1;
    *block = (Block){pool, pool->next, raw, count * size};
    block->next->previous = block;
    pool->next = block;
    return array;
}

void *take(Pool *pool, size_t count, size_t size) { return allocate(pool, count, size, 1); }

void *take_raw(Pool *pool, size_t count, size_t size) { return allocate(pool, count, size, 0); }

void *copy(Pool *pool, const void *from, size_t count, size_t size)
{
    void *array = take_raw(pool, count, size);
    return count ? memcpy(array, from, count * size) : array;
}

void *reserve(Pool *pool, void *array, size_t count, size_t size)
{
    size_t held = array ? ((Block *)array - 1)->size : 0;
    if (array && count * size <= held) return array;
    void *larger = take_raw(pool, 2 * count + 8, size);
    if (held) memcpy(larger, array, held);
    drop(array);
    return larger;
}

void drop(void *array)
{
    if (!array) return;
    Block *block = (Block *)array - 1;
    block->previous->next = block->next;
    block->next->previous = block->previous;
    free(block->raw);
}

/* Without columns, the rows are the pairs that Buchberger's algorithm has left. */
void report_matrix(u32 degree, u32 rows, u32 columns)
{
    current->format = columns ? "degree %u, matrix %u x %u" : "degree %u, %u pairs left";
    current->figures[0] = degree, current->figures[1] = rows, current->figures[2] = columns;
}

void report_share(u32 done, u32 total)
{
    current->format = "%u%% done", current->figures[0] = total ? (u32)((u64)100 * done / total) : 100;
}

void worked(size_t operations)
{
    Call *call = current;
    if (!call->poll || (call->operations += operations) < OPERATIONS_BETWEEN_POLLS) return;
    call->operations = 0;
    char progress[80] = "";
    if (call->format)
        snprintf(progress, sizeof progress, call->format, call->figures[0], call->figures[1],
                 call->figures[2]);
    if (call->poll(call->listener, progress)) fail(INTERRUPTED);
}

Failure attempt(void (*job)(void *), void *arguments)
{
    jmp_buf escape, *outer = current->escape;
    current->escape = &escape;
    if (!setjmp(escape)) job(arguments);
    Failure failure = current->failure;
    current->escape = outer, current->failure = FINE;
    return failure;
}

Failure run_call(void (*job)(void *), void *arguments, Poll poll, void *listener)
{
    Call call = {.npools = 2, .poll = poll, .listener = listener}, *outer = current;
    for (u32 k = 0; k < MOST_POOLS; k++) pool_open(&call.pools[k]);
    current = &call;
    Failure failure = attempt(job, arguments);
    if (call.last_action) call.last_action(call.last_argument);
    for (u32 k = 0; k < MOST_POOLS; k++) pool_clear(&call.pools[k]);
    current = outer;
    return failure;
}

int has_lower_key(const void *keys, u32 a, u32 b) { return ((const u32 *)keys)[a] < ((const u32 *)keys)[b]; }

void sort_indices(u32 *indices, size_t count, Before before, const void *context)
{
    for (size_t k = 1; k < count; k++) {
        u32 index = indices[k];
        size_t at = k;
        for (; at % SHORT_RUN && before(context, index, indices[at - 1]); at--) indices[at] = indices[at - 1];
        indices[at] = index;
    }
    if (count <= SHORT_RUN) return;
    u32 *spare = take_raw(scratch(), count, sizeof(u32)), *from = indices, *to = spare;
    for (size_t width = SHORT_RUN; width < count; width *= 2) {
        for (size_t start = 0; start < count; start += 2 * width) {
            size_t middle = start + width < count ? start + width : count;
            size_t stop = middle + width < count ? middle + width : count;
            for (size_t i = start, j = middle, k = start; k < stop; k++)
                to[k] =
                    j < stop && (i == middle || before(context, from[j], from[i])) ? from[j++] : from[i++];
        }
        u32 *sorted = to;
        to = from, from = sorted;
        worked(16 * count);
    }
    if (from != indices) memcpy(indices, from, count * sizeof(u32));
    drop(spare);
}
