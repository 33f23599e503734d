#include "search/agenda.h"

#include "schema/twins.h"

#include <math.h>

/* The four below are logarithms of chances. */

/* Few candidates are likelier than this at their own statement, so it says when a location is due. */
#define BEST_AT_A_LOCATION (-3.0)

/* That a fault was copied along with the code that has it. */
#define TWINS_SHARE_FAULT (-1.5)

/* Histories have many deletions that only tidy up. One that turns a test green has mostly just silenced it.
 */
#define DELETION_IS_A_REPAIR (-2.5)

/* A candidate this unlikely that passes the tests does so by accident. */
#define HOPELESS (-15.0)

struct Agenda {
    const Preset *preset;
    const GPtrArray *locations;
    Generator *generator;
    Twins *twins;
    guint opened;
    guint64 generated;
    GSequence *queue; /* of Candidate, highest priority first */
};

Agenda *agenda_new(const Preset *preset, const GPtrArray *locations, const BugReport *report) {
    Agenda *agenda = g_new(Agenda, 1);
    *agenda = (Agenda){
        preset, locations,           generator_new(&preset->selection, report), twins_new(locations), 0,
        0,      g_sequence_new(NULL)};
    return agenda;
}

static void free_queued(gpointer candidate, gpointer unused) {
    (void)unused;
    candidate_free(candidate);
}

void agenda_free(Agenda *agenda) {
    g_sequence_foreach(agenda->queue, free_queued, NULL);
    g_sequence_free(agenda->queue);
    generator_free(agenda->generator);
    twins_free(agenda->twins);
    g_free(agenda);
}

static int highest_first(gconstpointer one, gconstpointer other, gpointer unused) {
    (void)unused;
    double a = ((const Candidate *)one)->priority;
    double b = ((const Candidate *)other)->priority;
    return (a < b) - (a > b);
}

/* About the highest priority that a candidate of the next location can have. */
static double next_ceiling(const Agenda *agenda) {
    if (agenda->opened == agenda->locations->len)
        return -INFINITY;
    const Location *location = g_ptr_array_index(agenda->locations, agenda->opened);
    return agenda->preset->is_best_first ? location->prior + BEST_AT_A_LOCATION : -(double)agenda->generated;
}

static gboolean is_spent(const Agenda *agenda) {
    return agenda->opened == agenda->locations->len ||
           (agenda->preset->is_best_first && next_ceiling(agenda) < HOPELESS);
}

static void enqueue(Agenda *agenda, Candidate *candidate, double priority) {
    candidate->priority = priority;
    g_sequence_insert_sorted(agenda->queue, candidate, highest_first, NULL);
}

static void enqueue_by_chance(Agenda *agenda, Candidate *candidate) {
    double priority = candidate->location->prior + log(candidate_probability(candidate));
    if (candidate->rewrite_count == 1 && !*candidate->rewrites[0].edit.text)
        priority += DELETION_IS_A_REPAIR;
    Candidate *spread =
        priority + TWINS_SHARE_FAULT > HOPELESS ? twins_spread(agenda->twins, candidate) : NULL;
    if (spread)
        enqueue(agenda, spread, priority + TWINS_SHARE_FAULT);
    if (priority > HOPELESS)
        enqueue(agenda, candidate, priority);
    else
        candidate_free(candidate);
}

static gboolean open_next(Agenda *agenda, GError **error) {
    g_autoptr(GPtrArray) candidates =
        generator_run(agenda->generator, g_ptr_array_index(agenda->locations, agenda->opened++), error);
    if (!candidates)
        return FALSE;
    g_ptr_array_set_free_func(candidates, NULL);
    for (guint i = 0; i < candidates->len; i++) {
        if (agenda->preset->is_best_first)
            enqueue_by_chance(agenda, g_ptr_array_index(candidates, i));
        else
            enqueue(agenda, g_ptr_array_index(candidates, i), -(double)agenda->generated++);
    }
    return TRUE;
}

GPtrArray *agenda_take(Agenda *agenda, guint count, Deadline deadline, GError **error) {
    g_autoptr(GPtrArray) taken = candidates_new();
    while (taken->len < count && !deadline_passed(deadline)) {
        GSequenceIter *top = g_sequence_get_begin_iter(agenda->queue);
        Candidate *best = g_sequence_iter_is_end(top) ? NULL : g_sequence_get(top);
        if (best && (is_spent(agenda) || best->priority >= next_ceiling(agenda))) {
            g_sequence_remove(top);
            g_ptr_array_add(taken, best);
        } else if (is_spent(agenda)) {
            break;
        } else if (!open_next(agenda, error)) {
            return NULL;
        }
    }
    g_ptr_array_set_free_func(taken, NULL);
    return g_steal_pointer(&taken);
}

guint agenda_locations_opened(const Agenda *agenda) {
    return agenda->opened;
}
