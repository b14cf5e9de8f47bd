#define _POSIX_C_SOURCE 200809L
#include "team.h"

#include <sched.h>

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

static void help(void *argument)
{
    Team *team = argument;
    Claim claim = {team, atomic_fetch_add(&team->joined, 1) + 1, 0};
    while (!atomic_load(&team->dismissed)) {
        if (!claim_task(&claim)) {
            sched_yield();
            continue;
        }
        Failure failure = attempt(perform, &claim);
        if (failure) atomic_store(&team->failure, (int)failure);
        atomic_fetch_sub(&team->unfinished, 1);
    }
    /* The others' last tasks may still read this helper's pools. */
    for (atomic_fetch_add(&team->left, 1); atomic_load(&team->left) < team->size - 1;) sched_yield();
}

static void *start(void *team)
{
    assist(help, team);
    return NULL;
}

static void dismiss(void *argument)
{
    Team *team = argument;
    atomic_store(&team->dismissed, 1);
    for (u32 k = 1; k < team->size; k++) pthread_join(team->threads[k], NULL);
}

Team *team_of(u32 threads)
{
    Team *team = take(scratch(), 1, sizeof(Team));
    team->size = 1, team->wanted = threads < MOST_MEMBERS ? threads : MOST_MEMBERS;
    at_end(dismiss, team);
    return team;
}

void team_run(Team *team, Task task, void *context, u32 count)
{
    while (team->size < team->wanted) {
        if (pthread_create(&team->threads[team->size], NULL, start, team)) team->wanted = team->size;
        else team->size++;
    }
    team->task = task, team->context = context, team->count = count;
    atomic_store(&team->unfinished, (int)count);
    atomic_store(&team->unclaimed, (int)count);
    for (Claim claim = {team, 0, 0}; claim_task(&claim); atomic_fetch_sub(&team->unfinished, 1))
        perform(&claim);
    while (atomic_load(&team->unfinished)) sched_yield();
    if (atomic_load(&team->failure)) fail((Failure)atomic_load(&team->failure));
}
