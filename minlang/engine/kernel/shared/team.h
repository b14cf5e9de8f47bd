/* Helper threads for the length of one call, for loops too short to start a thread each. */
#pragma once
#include "work.h"

enum { MOST_MEMBERS = 8 };

/* Member 0 is the calling thread. A task that may fail must keep its context in a pool, not on the stack. */
typedef void (*Task)(void *context, u32 member, u32 index);

typedef struct Team {
    u32 wanted, size, count;
    Task task;
    void *context;
    atomic_int unclaimed, unfinished, dismissed, failure;
    atomic_uint joined, left;
    void *threads;
} Team;

Team *team_of(u32 threads); /* its helpers start when first needed, and end with the call */
/* Runs the tasks 0 to count - 1. Each goes to whichever member is free, so a busy machine delays nothing. */
void team_run(Team *team, Task task, void *context, u32 count);
