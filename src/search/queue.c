#include "search/queue.h"

#include "base/compare.h"
#include "generate/siblings.h"

#include <math.h>

/* The two below are logarithms of chances. */

/* Few candidates are likelier than this at their own statement, so it says when a location is due. */
#define BEST_AT_A_LOCATION (-1.0)

/* That a fault was copied along with the code that has it. A copy that failing tests run brings its own
 * suspicion, so it is nearly as likely to need the edit as not. */
static const double TWINS_SHARE_FAULT[SIBLING_SCOPE_COUNT] = {
    [SIBLINGS_IN_STATEMENT] = -1.5, [SIBLINGS_AT_LOCATIONS] = -0.25, [SIBLINGS_IN_FILE] = -1.5};

struct CandidateQueue {
    const Preset *preset;
    const GPtrArray *locations;
    const Symptoms *symptoms;
    Shard shard;
    Generator *generator;
    Siblings *siblings;
    guint opened;
    guint64 generated;
    GSequence *waiting; /* of Candidate, highest priority first */
};

CandidateQueue *candidate_queue_new(const Preset *preset, const GPtrArray *locations, const BugReport *report,
                                    const Symptoms *symptoms, Shard shard) {
    CandidateQueue *queue = g_new(CandidateQueue, 1);
    *queue = (CandidateQueue){preset,
                              locations,
                              symptoms,
                              shard,
                              generator_new(&preset->selection, report),
                              siblings_new(locations),
                              .waiting = g_sequence_new(NULL)};
    return queue;
}

static void free_queued(gpointer candidate, gpointer unused) {
    (void)unused;
    candidate_free(candidate);
}

void candidate_queue_free(CandidateQueue *queue) {
    g_sequence_foreach(queue->waiting, free_queued, NULL);
    g_sequence_free(queue->waiting);
    generator_free(queue->generator);
    siblings_free(queue->siblings);
    g_free(queue);
}

static int highest_first(gconstpointer one, gconstpointer other, gpointer unused) {
    (void)unused;
    double a = ((const Candidate *)one)->priority;
    double b = ((const Candidate *)other)->priority;
    return COMPARE(b, a);
}

/* About the highest priority that a candidate of the next location can have. */
static double next_ceiling(const CandidateQueue *queue) {
    if (queue->opened == queue->locations->len)
        return -INFINITY;
    const Location *location = g_ptr_array_index(queue->locations, queue->opened);
    return queue->preset->is_best_first ? location->prior + BEST_AT_A_LOCATION : -(double)queue->generated;
}

static gboolean is_spent(const CandidateQueue *queue) {
    return queue->opened == queue->locations->len ||
           (queue->preset->is_best_first && next_ceiling(queue) < queue->preset->least_weight);
}

static int likeliest_first(gconstpointer one, gconstpointer other) {
    return highest_first(*(gpointer const *)one, *(gpointer const *)other, NULL);
}

/* Sets priorities, adds the twins of each candidate, and drops those that cannot be the fix. */
static GPtrArray *by_chance(CandidateQueue *queue, GPtrArray *candidates) {
    GPtrArray *kept = g_ptr_array_new();
    for (guint i = 0; i < candidates->len; i++) {
        Candidate *candidate = g_ptr_array_index(candidates, i);
        const Location *location = candidate->location;
        candidate->priority = location->prior + log(candidate_probability(candidate)) +
                              symptoms_weigh(queue->symptoms, candidate);
        for (SiblingScope spread = location->is_missed ? SIBLINGS_AT_LOCATIONS : 0;
             spread < SIBLING_SCOPE_COUNT; spread++) {
            double priority = candidate->priority + TWINS_SHARE_FAULT[spread];
            guint first_twin = kept->len;
            if (priority > queue->preset->least_weight)
                siblings_repeat(queue->siblings, candidate, spread, kept);
            for (guint k = first_twin; k < kept->len; k++)
                ((Candidate *)g_ptr_array_index(kept, k))->priority = priority;
        }
        if (candidate->priority > queue->preset->least_weight && !location->is_missed)
            g_ptr_array_add(kept, candidate);
        else
            candidate_free(candidate);
    }
    g_ptr_array_sort(kept, likeliest_first);
    return kept;
}

static gboolean open_next(CandidateQueue *queue, GError **error) {
    gboolean is_own = shard_has(queue->shard, queue->opened);
    const Location *location = g_ptr_array_index(queue->locations, queue->opened++);
    g_autoptr(GPtrArray) generated = generator_run(queue->generator, location, error);
    if (!generated)
        return FALSE;
    g_ptr_array_set_free_func(generated, NULL);
    g_autoptr(GPtrArray) candidates =
        queue->preset->is_best_first ? by_chance(queue, generated) : g_ptr_array_ref(generated);
    for (guint i = 0; i < candidates->len; i++) {
        Candidate *candidate = g_ptr_array_index(candidates, i);
        if (!queue->preset->is_best_first)
            candidate->priority = -(double)queue->generated++;
        if (is_own)
            g_sequence_insert_sorted(queue->waiting, candidate, highest_first, NULL);
        else
            candidate_free(candidate);
    }
    return TRUE;
}

GPtrArray *candidate_queue_take(CandidateQueue *queue, guint count, Deadline deadline, GError **error) {
    g_autoptr(GPtrArray) taken = candidates_new();
    while (taken->len < count && !deadline_passed(deadline)) {
        GSequenceIter *top = g_sequence_get_begin_iter(queue->waiting);
        Candidate *best = g_sequence_iter_is_end(top) ? NULL : g_sequence_get(top);
        if (best && (is_spent(queue) || best->priority >= next_ceiling(queue))) {
            g_sequence_remove(top);
            g_ptr_array_add(taken, best);
        } else if (is_spent(queue)) {
            break;
        } else if (!open_next(queue, error)) {
            return NULL;
        }
    }
    g_ptr_array_set_free_func(taken, NULL);
    return g_steal_pointer(&taken);
}

guint candidate_queue_locations_opened(const CandidateQueue *queue) {
    return queue->opened;
}
