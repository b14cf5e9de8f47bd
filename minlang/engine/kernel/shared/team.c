#define _POSIX_C_SOURCE 200809L
#define WITH_THREADS
#include "team.h"

enum { YIELDS_BEFORE_NAPS = 2000 };

typedef struct {
    Team *team;
    u32 member, index;
} Claim;

/* A successful claim proves that the loop is still open, so its description is safe to read afterwards. */
static int claim_task(Claim *claim)
{
    int left = atomic_load(&claim->team->unclaimed);
    while (left && !atomic_compare_exchange_weak(&claim->team->unclaimed, &left, left - 1)) continue;
    if (left) claim->index = claim->team->count - (u32)left;
    return left;
}

static void perform(void *argument)
{
    const Claim *claim = argument;
    if (!atomic_load(&claim->team->failure))
        claim->team->task(claim->team->context, claim->member, claim->index);
}

static void wait_a_little(u32 *idle)
{
    if (*idle < YIELDS_BEFORE_NAPS) ++*idle, thread_yield();
    else thread_nap();
}

static void help(void *argument)
{
    Team *team = argument;
    Claim claim = {team, atomic_fetch_add(&team->joined, 1) + 1, 0};
    for (u32 idle = 0; !atomic_load(&team->dismissed);) {
        if (!claim_task(&claim)) {
            wait_a_little(&idle);
            continue;
        }
        idle = 0;
        Failure failure = attempt(perform, &claim);
        if (failure) atomic_store(&team->failure, (int)failure);
        atomic_fetch_sub(&team->unfinished, 1);
    }
    /* The others' last tasks may still read this helper's pools. */
    for (atomic_fetch_add(&team->left, 1); atomic_load(&team->left) < team->size - 1;) thread_yield();
}

THREAD_MAIN(start, team)
{
    run_call(help, team, NULL, NULL);
    return 0;
}

static void dismiss(void *argument)
{
    Team *team = argument;
    atomic_store(&team->dismissed, 1);
    for (u32 k = 1; k < team->size; k++) thread_join(((Thread *)team->threads)[k]);
}

Team *team_of(u32 threads)
{
    Team *team = take(scratch(), 1, sizeof(Team));
    team->size = 1, team->wanted = threads < MOST_MEMBERS ? threads : MOST_MEMBERS;
    team->threads = take(scratch(), MOST_MEMBERS, sizeof(Thread));
    at_end(dismiss, team);
    return team;
}

void team_run(Team *team, Task task, void *context, u32 count)
{
    while (team->size < team->wanted) {
        if (!thread_start((Thread *)team->threads + team->size, start, team)) team->wanted = team->size;
        else team->size++;
    }
    team->task = task, team->context = context, team->count = count;
    atomic_store(&team->unfinished, (int)count);
    atomic_store(&team->unclaimed, (int)count);
    for (Claim claim = {team, 0, 0}; claim_task(&claim); atomic_fetch_sub(&team->unfinished, 1))
        perform(&claim);
    for (u32 idle = 0; atomic_load(&team->unfinished);) wait_a_little(&idle);
    if (atomic_load(&team->failure)) fail((Failure)atomic_load(&team->failure));
}
