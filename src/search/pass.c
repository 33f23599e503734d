#include "search/pass.h"

#include "evidence/expectations.h"
#include "features/location.h"
#include "search/budget.h"
#include "search/queue.h"
#include "validate/confirm.h"

#include <math.h>

/* Rounds start small, since the first candidates are the likeliest, and grow to fill whole batches. */
#define FIRST_ROUND 600
#define LARGEST_ROUND 9600

/* So many of the first candidates may run far longer than the failing test did. Most that do never end. */
#define FAVOURITES 300

typedef struct {
    const Pass *pass;
    const SearchInput *input;
    Stats *stats;
    Symptoms *symptoms;
    CandidateQueue *agenda;
    PlausibleSet *plausible;
    Validator *validator;
    GQueue rounds;
    guint round_size;
    guint64 started;
    double frontier;          /* every candidate with a higher priority has a verdict */
    gint64 start;             /* moved on by the time spent confirming */
    guint64 validated_before; /* by earlier passes */
    gboolean is_cut_short;
} Search;

static void round_free(gpointer data) {
    Round *round = data;
    for (guint i = 0; i < round->count; i++)
        g_clear_pointer(&round->judgements[i].candidate, candidate_free);
    g_free(round->judgements);
    g_free(round);
}

static void search_clear(Search *search) {
    g_clear_pointer(&search->validator, validator_free);
    g_queue_clear_full(&search->rounds, round_free);
    g_clear_pointer(&search->plausible, plausible_set_free);
    candidate_queue_free(search->agenda);
    symptoms_free(search->symptoms);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

/* Keeps enough rounds under way that no job waits for another, or for generation. */
static gboolean start_rounds(Search *search, GError **error) {
    const SearchOptions *options = search->input->options;
    while (search->rounds.length < 2 + options->jobs / 4) {
        g_autoptr(GPtrArray) candidates =
            candidate_queue_take(search->agenda, search->round_size, search->pass->deadline, error);
        if (!candidates || candidates->len == 0)
            return candidates != NULL;
        Round *round = g_new0(Round, 1);
        round->judgements = g_new0(Judgement, candidates->len);
        round->count = candidates->len;
        round->first_only =
            !options->is_exhaustive && !options->preset.is_best_first && search->pass->wanted == 1;
        for (guint i = 0; i < candidates->len; i++)
            round->judgements[i] =
                (Judgement){g_ptr_array_index(candidates, i), .is_favourite = search->started++ < FAVOURITES};
        g_queue_push_tail(&search->rounds, round);
        validator_start(search->validator, round);
        if (options->validator == VALIDATOR_FAST)
            search->round_size = MIN(2 * search->round_size, LARGEST_ROUND);
    }
    return TRUE;
}

static void record(Search *search, Judgement *judgement) {
    Stats *stats = search->stats;
    stats->generated++;
    stats->rejected_by_compiler += judgement->verdict == VERDICT_DOES_NOT_COMPILE;
    stats->validated += judgement->verdict != VERDICT_DOES_NOT_COMPILE;
    stats->plausible += judgement->verdict == VERDICT_PLAUSIBLE;
    journal_add(search->input->journal, judgement);
    if (judgement->verdict == VERDICT_PLAUSIBLE)
        plausible_set_add(search->plausible, judgement,
                          !search->pass->confirms || (search->input->options->validator == VALIDATOR_PLAIN &&
                                                      confirm_is_plain(search->input->suite)));
    else
        candidate_free(judgement->candidate);
    judgement->candidate = NULL;
}

/* Takes the verdicts of the oldest round. The round stays first in line if some are still missing. */
static gboolean finish_round(Search *search, GError **error) {
    Round *round = g_queue_peek_head(&search->rounds);
    if (!validator_wait(search->validator, round, error))
        return FALSE;
    gboolean is_complete = TRUE;
    for (Judgement *judgement = round->judgements; judgement < round->judgements + round->count;
         judgement++) {
        if (judgement->candidate && is_complete)
            search->frontier = judgement->candidate->priority;
        if (judgement->verdict == VERDICT_NONE)
            is_complete = FALSE;
        else if (judgement->candidate)
            record(search, judgement);
    }
    if (is_complete || deadline_passed(search->pass->deadline))
        round_free(g_queue_pop_head(&search->rounds));
    else
        round->is_paused = TRUE;
    const Stats *stats = search->stats;
    observer_status(search->input->observer,
                    "%" G_GUINT64_FORMAT " candidates at %u statements, %.0f a second, %" G_GUINT64_FORMAT
                    " plausible",
                    stats->validated, candidate_queue_locations_opened(search->agenda),
                    (double)(stats->validated - search->validated_before) / seconds_since(search->start),
                    stats->plausible);
    plausible_set_sort(search->plausible);
    return TRUE;
}

static gboolean is_settled(const Search *search) {
    return !search->input->options->is_exhaustive &&
           plausible_set_is_settled(search->plausible, search->frontier);
}

/* Until the wanted patches are confirmed, or, before the search is over, until one fails and it must go on.
 */
static gboolean confirm(Search *search, gboolean is_over, GError **error) {
    gint64 start = g_get_monotonic_time();
    Verdict verdict = VERDICT_PLAUSIBLE;
    if (search->stats->plausible > 0 && search->pass->confirms)
        observer_phase(search->input->observer, "Confirming %s", confirm_describe(search->input->suite));
    while (verdict != VERDICT_NONE && (is_over || is_settled(search))) {
        const Test *culprit = NULL;
        validator_hold(search->validator, TRUE);
        if (!plausible_set_confirm_next(
                search->plausible,
                budget_for_confirmation(search->input, plausible_set_count_confirmed(search->plausible) == 0),
                &verdict, &culprit, error))
            return FALSE;
        search->stats->plausible -= verdict != VERDICT_NONE && verdict != VERDICT_PLAUSIBLE;
        if (culprit)
            validator_add_culprit(search->validator, culprit);
        validator_hold(search->validator, FALSE);
    }
    search->stats->seconds.confirm += seconds_since(start);
    search->start += g_get_monotonic_time() - start;
    return TRUE;
}

static gboolean run(Search *search, GError **error) {
    observer_phase(search->input->observer, "Trying candidates");
    for (;;) {
        Round *oldest = g_queue_peek_head(&search->rounds);
        if (oldest && oldest->is_paused)
            validator_start(search->validator, oldest);
        if (!start_rounds(search, error))
            return FALSE;
        if (g_queue_is_empty(&search->rounds))
            break;
        if (!finish_round(search, error))
            return FALSE;
        if (!is_settled(search))
            continue;
        if (!confirm(search, FALSE, error))
            return FALSE;
        if (is_settled(search))
            return TRUE;
        observer_phase(search->input->observer, "Trying more candidates");
    }
    search->is_cut_short = deadline_passed(search->pass->deadline);
    return confirm(search, TRUE, error);
}

PlausibleSet *pass_run(const Pass *pass, Result *result, GError **error) {
    const SearchInput *input = pass->input;
    const SearchOptions *options = input->options;
    g_auto(Expectations) expected = expectations_of(pass->suite);
    Preset preset = options->preset;
    preset.selection.expected = expected;
    if (preset.is_best_first)
        clues_weigh_locations(pass->locations, pass->suite, input->report);
    gboolean is_fast = options->validator == VALIDATOR_FAST;
    g_auto(Search) search = {
        .pass = pass,
        .input = input,
        .stats = &result->stats,
        .symptoms = symptoms_new(pass->suite, &preset.selection, input->report),
        .plausible = plausible_set_new(&options->preset, input->suite, pass->wanted),
        .round_size = is_fast ? FIRST_ROUND : options->jobs,
        .frontier = INFINITY,
        .start = g_get_monotonic_time(),
        .validated_before = result->stats.validated,
    };
    search.agenda =
        candidate_queue_new(&preset, pass->locations, input->report, search.symptoms, pass->shard);
    search.validator =
        validator_new(options->validator, pass->suite, input->compiler, options->jobs, pass->deadline, error);
    if (!search.validator || !run(&search, error))
        return NULL;
    result->stats.locations = MAX(result->stats.locations, candidate_queue_locations_opened(search.agenda));
    result->out_of_time |= search.is_cut_short && !is_settled(&search);
    return g_steal_pointer(&search.plausible);
}
