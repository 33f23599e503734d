#include "search/queue.h"

#include "base/compare.h"
#include "patch/added_exit.h"
#include "search/strategy.h"

#include <math.h>

/* Few edits have more than a twentieth of their location's chance. */
#define USUAL_BEST (-3)

/* By how much priority a favoured candidate may go before another. Such a location is about three times as
 * often at fault as its chance says. */
#define HEAD_START 1

struct CandidateQueue {
    const SearchSpace *space;
    Shard shard;
    Sources *sources;
    guint opened;
    guint64 given;       /* by the opened locations, to any shard */
    GSequence *waiting;  /* of Candidate, highest priority first */
    GSequence *favoured; /* the same, of the locations in `responsive` */
    GHashTable *responsive;
    double least_hurried;
    double *bounds; /* for each location, the highest of its own and the later ones' */
};

static double *bounds_of(const SearchSpace *space) {
    double *bounds = g_new(double, space->locations->len);
    double highest = -INFINITY;
    for (guint i = space->locations->len; i-- > 0;)
        bounds[i] = highest = fmax(highest, space->strategy->bound(space, space->locations->pdata[i]));
    return bounds;
}

CandidateQueue *candidate_queue_new(const SearchSpace *space, Shard shard) {
    CandidateQueue *queue = g_new(CandidateQueue, 1);
    *queue = (CandidateQueue){space,
                              shard,
                              sources_open(&space->sources),
                              .waiting = g_sequence_new(NULL),
                              g_sequence_new(NULL),
                              g_hash_table_new(NULL, NULL),
                              INFINITY,
                              bounds_of(space)};
    return queue;
}

static void free_waiting(gpointer candidate, gpointer unused G_GNUC_UNUSED) {
    candidate_free(candidate);
}

void candidate_queue_free(CandidateQueue *queue) {
    g_sequence_foreach(queue->favoured, free_waiting, NULL);
    g_sequence_free(queue->favoured);
    g_hash_table_unref(queue->responsive);
    g_sequence_foreach(queue->waiting, free_waiting, NULL);
    g_sequence_free(queue->waiting);
    sources_close(queue->sources);
    g_free(queue->bounds);
    g_free(queue);
}

static int highest_first(gconstpointer one, gconstpointer other, gpointer unused G_GNUC_UNUSED) {
    double a = ((const Candidate *)one)->priority;
    double b = ((const Candidate *)other)->priority;
    return COMPARE(b, a);
}

static Candidate *first_of(GSequence *candidates) {
    GSequenceIter *top = g_sequence_get_begin_iter(candidates);
    return g_sequence_iter_is_end(top) ? NULL : g_sequence_get(top);
}

/* The sequence whose first candidate is next, if the favoured ones have that head start. */
static GSequence *leading(const CandidateQueue *queue, double head_start) {
    const Candidate *plain = first_of(queue->waiting);
    const Candidate *favoured = first_of(queue->favoured);
    if (!plain || !favoured)
        return favoured ? queue->favoured : queue->waiting;
    gboolean may_matter = favoured->priority > queue->least_hurried;
    return favoured->priority + (may_matter ? head_start : 0) > plain->priority ? queue->favoured
                                                                                : queue->waiting;
}

void candidate_queue_favour(CandidateQueue *queue, const Location *location) {
    if (!g_hash_table_add(queue->responsive, (gpointer)location))
        return;
    for (GSequenceIter *at = g_sequence_get_begin_iter(queue->waiting), *next = NULL;
         !g_sequence_iter_is_end(at); at = next) {
        Candidate *candidate = g_sequence_get(at);
        next = g_sequence_iter_next(at);
        if (candidate->location != location)
            continue;
        g_sequence_remove(at);
        g_sequence_insert_sorted(queue->favoured, candidate, highest_first, NULL);
    }
}

/* Whether the next location may have a candidate that is worth trying, and that goes before `best`. */
static gboolean is_next_due(const CandidateQueue *queue, const Candidate *best) {
    const SearchSpace *space = queue->space;
    if (queue->opened == space->locations->len)
        return FALSE;
    const Location *next = space->locations->pdata[queue->opened];
    double bound = queue->bounds[queue->opened];
    if (best && best->priority > MAX(queue->least_hurried, next->prior + USUAL_BEST))
        return FALSE;
    return bound >= space->limits.least && (!best || best->priority < bound);
}

void candidate_queue_hurry(CandidateQueue *queue, double least) {
    queue->least_hurried = least;
}

double candidate_queue_frontier(const CandidateQueue *queue) {
    const Candidate *best = first_of(leading(queue, 0));
    double bound = is_next_due(queue, NULL) ? queue->bounds[queue->opened] : -INFINITY;
    return best ? MAX(best->priority, bound) : bound;
}

/* One new statement is one patch wherever in its method it stands, and in whichever form, so all of a
 * method's fall to the shard of its first location. */
static guint turn_of(const CandidateQueue *queue, const Candidate *candidate, guint own) {
    const SearchSpace *space = queue->space;
    if (queue->shard.count <= 1 || !space->strategy->uses_scorer ||
        !(candidate_only_inserts(candidate) || candidate_may_add_exit(candidate)))
        return own;
    const Node *member = node_member(candidate->location->statement);
    guint first = 0;
    while (node_member(((const Location *)space->locations->pdata[first])->statement) != member)
        first++;
    return first;
}

static gboolean open_next(CandidateQueue *queue, GError **error) {
    const SearchSpace *space = queue->space;
    guint turn = queue->opened++;
    g_autoptr(GPtrArray) candidates = sources_propose(queue->sources, space->locations->pdata[turn], error);
    if (!candidates)
        return FALSE;
    space->strategy->prioritise(space, candidates, queue->given);
    queue->given += candidates->len;
    g_ptr_array_set_free_func(candidates, NULL);
    for (guint i = 0; i < candidates->len; i++) {
        if (shard_has(queue->shard, turn_of(queue, candidates->pdata[i], turn)))
            g_sequence_insert_sorted(queue->waiting, candidates->pdata[i], highest_first, NULL);
        else
            candidate_free(candidates->pdata[i]);
    }
    return TRUE;
}

GPtrArray *candidate_queue_take(CandidateQueue *queue, guint count, Deadline deadline, GError **error) {
    g_autoptr(GPtrArray) taken = candidates_new();
    while (taken->len < count && !deadline_passed(deadline)) {
        GSequence *next = leading(queue, HEAD_START);
        Candidate *best = first_of(next);
        if (is_next_due(queue, first_of(leading(queue, 0)))) {
            if (!open_next(queue, error))
                return NULL;
        } else if (best) {
            g_sequence_remove(g_sequence_get_begin_iter(next));
            g_ptr_array_add(taken, best);
        } else {
            break;
        }
    }
    return g_steal_pointer(&taken);
}

guint candidate_queue_locations_opened(const CandidateQueue *queue) {
    return queue->opened;
}
