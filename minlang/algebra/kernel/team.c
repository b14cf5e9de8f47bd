#define _POSIX_C_SOURCE 200809L
#include "team.h"

#include <sched.h>

/* A successful claim proves that the loop is still open, so its description is safe to read afterwards. */
static int work_once(Team *team, u32 member)
{
    int left = atomic_load(&team->unclaimed);
    if (!left) return 0;
    if (atomic_compare_exchange_weak(&team->unclaimed, &left, left - 1)) {
        team->task(team->context, member, team->count - (u32)left);
        atomic_fetch_sub(&team->unfinished, 1);
    }
    return 1;
}

static void *help(void *argument)
{
    Team *team = argument;
    u32 member = atomic_fetch_add(&team->joined, 1) + 1;
    while (!atomic_load(&team->dismissed))
        if (!work_once(team, member)) sched_yield();
    return NULL;
}

static void dismiss(void *argument)
{
    Team *team = argument;
    atomic_store(&team->dismissed, 1);
    while (team->size > 1) pthread_join(team->threads[--team->size], NULL);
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
        if (pthread_create(&team->threads[team->size], NULL, help, team)) team->wanted = team->size;
        else team->size++;
    }
    team->task = task, team->context = context, team->count = count;
    atomic_store(&team->unfinished, (int)count);
    atomic_store(&team->unclaimed, (int)count);
    while (work_once(team, 0)) continue;
    while (atomic_load(&team->unfinished)) sched_yield();
}
