/* What the parts of a pass share. */
#pragma once

#include "search/budget.h"
#include "search/near_misses.h"
#include "search/pass.h"
#include "search/plausible_set.h"
#include "search/put_off.h"
#include "search/queue.h"
#include "search/recording.h"

#include <math.h>

typedef struct {
    const Pass *pass;
    const SearchInput *input;
    Stats *stats;
    Stats before; /* of earlier passes */
    SearchSpace *space;
    CandidateQueue *queue;
    PlausibleSet *plausible;
    Validator *validator;
    PutOff *put_off;
    NearMisses *near_misses; /* NULL if there will be no second look */
    GQueue rounds;
    guint round_size;
    guint64 started;
    guint64 finished;         /* in the rounds that have left `rounds` */
    double frontier;          /* every candidate with a higher priority has a verdict, or is put off */
    gint64 start;             /* moved on by the time spent confirming */
    GPtrArray *killing_tests; /* the tests by which confirmation has rejected candidates */
    GHashTable *decided;      /* the digests of the candidates that confirmation has judged */
    gboolean is_confirming;
    gboolean must_restart;
    gboolean is_cut_short;
} Search;

static inline guint64 candidates_left(const Search *search) {
    return budget_candidates_left(search->input, search->before.generated + search->started);
}

/* No candidate with this priority or less can change the answer. */
static inline double least_priority(const Search *search) {
    if (search->pass->is_recorded && search->stats->plausible >= RECORDED_PATCHES)
        return INFINITY;
    return search->input->options->is_exhaustive ? -INFINITY
                                                 : plausible_set_least_priority(search->plausible);
}

static inline gboolean is_settled(const Search *search) {
    return search->frontier <= least_priority(search);
}

/* Confirms until the wanted patches are, or, before the search is over, until one fails and it must go on. */
gboolean pass_confirm(Search *search, gboolean is_over, GError **error);
