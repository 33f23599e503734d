#include "search/agenda.h"

#include <math.h>

struct Agenda {
    const Preset *preset;
    const GPtrArray *locations;
    Generator *generator;
    guint opened;
    guint64 generated;
    GSequence *queue; /* of Candidate, highest priority first */
};

Agenda *agenda_new(const Preset *preset, const GPtrArray *locations, const BugReport *report) {
    Agenda *agenda = g_new(Agenda, 1);
    *agenda =
        (Agenda){preset, locations, generator_new(&preset->selection, report), 0, 0, g_sequence_new(NULL)};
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
    g_free(agenda);
}

static int highest_first(gconstpointer one, gconstpointer other, gpointer unused) {
    (void)unused;
    double a = ((const Candidate *)one)->priority;
    double b = ((const Candidate *)other)->priority;
    return (a < b) - (a > b);
}

/* No candidate of the next location can have a higher priority than this. */
static double next_ceiling(const Agenda *agenda) {
    if (agenda->opened == agenda->locations->len)
        return -INFINITY;
    const Location *location = g_ptr_array_index(agenda->locations, agenda->opened);
    return agenda->preset->is_best_first ? 3 * log(location->score) : -(double)agenda->generated;
}

static gboolean open_next(Agenda *agenda, GError **error) {
    double ceiling = next_ceiling(agenda);
    g_autoptr(GPtrArray) candidates =
        generator_run(agenda->generator, g_ptr_array_index(agenda->locations, agenda->opened++), error);
    if (!candidates)
        return FALSE;
    g_ptr_array_set_free_func(candidates, NULL);
    for (guint i = 0; i < candidates->len; i++) {
        Candidate *candidate = g_ptr_array_index(candidates, i);
        candidate->priority =
            ceiling + (agenda->preset->is_best_first ? -log1p(exp(-candidate->score)) : -(double)i);
        g_sequence_insert_sorted(agenda->queue, candidate, highest_first, NULL);
    }
    agenda->generated += candidates->len;
    return TRUE;
}

GPtrArray *agenda_take(Agenda *agenda, guint count, Deadline deadline, GError **error) {
    g_autoptr(GPtrArray) taken = g_ptr_array_new_with_free_func((GDestroyNotify)candidate_free);
    while (taken->len < count && !deadline_passed(deadline)) {
        GSequenceIter *top = g_sequence_get_begin_iter(agenda->queue);
        Candidate *best = g_sequence_iter_is_end(top) ? NULL : g_sequence_get(top);
        if (best && best->priority >= next_ceiling(agenda)) {
            g_sequence_remove(top);
            g_ptr_array_add(taken, best);
        } else if (agenda->opened == agenda->locations->len) {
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
