/* Fills the table of normal forms, in waves of entries that do not depend on one another. */
#include "exact.h"

enum { TERMS_WORTH_SHARING = 200 };

Workspace *workspace_of(Table *table, u32 member, Team *team)
{
    Workspace *workspace = &table->workspaces[member];
    if (!workspace->passing.pool) workspace->passing.pool = own_pool(), workspace->lasting.pool = scratch();
    workspace->team = team;
    return workspace;
}

typedef struct {
    Table *table;
    Form *forms;
    Team *team;
} Wave;

/* Only reads the table, so several members can do it at once. */
static void rewrite(void *context, u32 member, u32 index)
{
    const Wave *wave = context;
    const Table *table = wave->table;
    Workspace *workspace = workspace_of(wave->table, member, wave->team);
    Form *form = &wave->forms[index];
    const Form **rows = take_raw(workspace->passing.pool, form->count, sizeof(Form *));
    for (u32 k = 0; k < form->count; k++) rows[k] = table->entries[form->terms[k].monomial].form;
    *form = substitute(workspace, &workspace->lasting, form, rows, table->nentries, CANCEL_ALL);
}

/* The table must hold every reducible monomial of the forms. */
static void rewrite_all(Table *table, Form *forms, u32 count)
{
    size_t nterms = 0;
    for (u32 k = 0; k < count; k++) nterms += forms[k].count;
    int shared = count > 1 && nterms > TERMS_WORTH_SHARING;
    Wave *wave = copy(scratch(), &(Wave){table, forms, shared ? NULL : table->team}, 1, sizeof(Wave));
    if (shared) team_run(table->team, rewrite, wave, count);
    for (u32 k = 0; !shared && k < count; k++) rewrite(wave, 0, k);
    drop(wave);
}

typedef struct {
    u32 monomial, checked;
    u32 first_waiter, next_waiter; /* a list of the goals that wait for this one */
    Form recipe; /* equal to the monomial, in smaller ones; without terms until it is known */
} Goal;

typedef struct {
    Table *table;
    Goal *goals;
    u32 ngoals, nawake, nready, *awake, *ready;
} Agenda;

static void wake(Agenda *agenda, u32 goal)
{
    RESERVE(scratch(), agenda->awake, agenda->nawake + 1);
    agenda->awake[agenda->nawake++] = goal;
}

/* The goal of a reducible monomial that has no form yet; NONE for any other. */
static u32 goal_for(Agenda *agenda, u32 monomial)
{
    Entry *entry = entry_of(agenda->table, monomial);
    if (entry->reducer != NONE && !entry->form && entry->goal == NONE) {
        RESERVE(scratch(), agenda->goals, agenda->ngoals + 1);
        agenda->goals[entry->goal = agenda->ngoals++] = (Goal){.monomial = monomial, .first_waiter = NONE};
        wake(agenda, entry->goal);
    }
    return entry->goal;
}

static Form negated_tail(const Form *polynomial)
{
    Form tail = {polynomial->count - 1, 0,
                 copy(scratch(), polynomial->terms + 1, polynomial->count - 1, sizeof(Term)),
                 polynomial->terms[0].size};
    for (u32 k = 0; k < tail.count; k++) tail.terms[k].negative ^= !polynomial->terms[0].negative;
    return tail;
}

/* A goal of a smaller monomial that must be reached first, or NONE. */
static u32 prerequisite(Agenda *agenda, u32 index)
{
    Table *table = agenda->table;
    if (!agenda->goals[index].recipe.terms) {
        u32 monomial = agenda->goals[index].monomial, x = step_to(table, monomial);
        u32 parent = x == NONE ? NONE : divided(table, monomial, x),
            needed = x == NONE ? NONE : goal_for(agenda, parent);
        if (needed != NONE) return needed;
        Form recipe = x == NONE ? negated_tail(&table->polynomials[entry_of(table, monomial)->reducer])
                                : shifted(table, scratch(), entry_of(table, parent)->form, unit_of(table, x));
        for (u32 k = 0; k < recipe.count; k++) goal_for(agenda, recipe.terms[k].monomial);
        agenda->goals[index].recipe = recipe;
    }
    for (Goal *goal = &agenda->goals[index]; goal->checked < goal->recipe.count; goal->checked++) {
        u32 needed = entry_of(table, goal->recipe.terms[goal->checked].monomial)->goal;
        if (needed != NONE) return needed;
    }
    return NONE;
}

static void reach_ready_goals(Agenda *agenda)
{
    Form *forms = take_raw(scratch(), agenda->nready, sizeof(Form));
    for (u32 k = 0; k < agenda->nready; k++) forms[k] = agenda->goals[agenda->ready[k]].recipe;
    rewrite_all(agenda->table, forms, agenda->nready);
    for (u32 k = 0; k < agenda->nready; k++) {
        const Goal *goal = &agenda->goals[agenda->ready[k]];
        Entry *entry = entry_of(agenda->table, goal->monomial);
        entry->form = &forms[k], entry->goal = NONE;
        drop(goal->recipe.terms);
        for (u32 waiter = goal->first_waiter; waiter != NONE; waiter = agenda->goals[waiter].next_waiter)
            wake(agenda, waiter);
    }
    agenda->nready = 0;
}

void learn(Table *table, const u32 *monomials, size_t count)
{
    Agenda agenda = {.table = table};
    for (size_t k = 0; k < count; k++) goal_for(&agenda, monomials[k]);
    while (agenda.nawake) {
        u32 index = agenda.awake[--agenda.nawake], needed = prerequisite(&agenda, index);
        if (needed == NONE) {
            RESERVE(scratch(), agenda.ready, agenda.nready + 1);
            agenda.ready[agenda.nready++] = index;
        } else {
            agenda.goals[index].next_waiter = agenda.goals[needed].first_waiter;
            agenda.goals[needed].first_waiter = index;
        }
        if (!agenda.nawake) reach_ready_goals(&agenda);
    }
    drop(agenda.goals), drop(agenda.awake), drop(agenda.ready);
}

void reduce_all(Table *table, Form *forms, u32 count)
{
    u32 *monomials = NULL;
    size_t nterms = 0;
    for (u32 k = 0; k < count; k++) {
        RESERVE(scratch(), monomials, nterms + forms[k].count);
        for (u32 t = 0; t < forms[k].count; t++) monomials[nterms++] = forms[k].terms[t].monomial;
    }
    learn(table, monomials, nterms);
    drop(monomials);
    rewrite_all(table, forms, count);
}
