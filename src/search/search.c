#include "search/search.h"

#include "search/agenda.h"
#include "search/clues.h"
#include "search/shortlist.h"

#include <math.h>

/* Rounds start small, since the first candidates are the likeliest, and grow to fill whole batches. */
#define FIRST_ROUND 600
#define LARGEST_ROUND 9600

/* On a busy machine a confirmation can take this many times what the first run of the suite suggests. */
#define GRACE 10

typedef struct {
    const SearchInput *input;
    Stats *stats;
    Agenda *agenda;
    Shortlist *shortlist;
    Validator *validator;
    GQueue rounds;
    guint round_size;
    double frontier; /* every candidate with a higher priority has a verdict */
    gint64 start;
    Deadline deadline; /* for the search; the rest of the budget is for confirming */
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
    shortlist_free(search->shortlist);
    agenda_free(search->agenda);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

/* About what one confirmation takes: a compiler, two JVMs and the suite. */
static double confirmation_seconds(const Suite *suite) {
    double seconds = 2;
    for (guint i = 0; i < suite->tests->len; i++)
        seconds += 1.25 * ((const Test *)g_ptr_array_index(suite->tests, i))->seconds;
    return seconds;
}

static Deadline search_deadline(const SearchInput *input) {
    gint64 reserve = (gint64)(confirmation_seconds(input->suite) * input->options->patches * G_USEC_PER_SEC);
    gint64 left = MAX(input->deadline - g_get_monotonic_time(), 0);
    return input->deadline - MIN(reserve, left / 3);
}

/* Keeps enough rounds under way that no job waits for another, or for generation. */
static gboolean start_rounds(Search *search, GError **error) {
    const SearchOptions *options = search->input->options;
    while (search->rounds.length < 2 + options->jobs / 4) {
        g_autoptr(GPtrArray) candidates =
            agenda_take(search->agenda, search->round_size, search->deadline, error);
        if (!candidates || candidates->len == 0)
            return candidates != NULL;
        Round *round = g_new0(Round, 1);
        round->judgements = g_new0(Judgement, candidates->len);
        round->count = candidates->len;
        round->first_only =
            !options->is_exhaustive && !options->preset.is_best_first && options->patches == 1;
        for (guint i = 0; i < candidates->len; i++)
            round->judgements[i].candidate = g_ptr_array_index(candidates, i);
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
        shortlist_add(search->shortlist, judgement->candidate,
                      search->input->options->validator == VALIDATOR_PLAIN);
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
    if (is_complete || deadline_passed(search->deadline))
        round_free(g_queue_pop_head(&search->rounds));
    else
        round->is_paused = TRUE;
    const Stats *stats = search->stats;
    observer_status(
        search->input->observer,
        "%" G_GUINT64_FORMAT " candidates at %u statements, %.0f a second, %" G_GUINT64_FORMAT " plausible",
        stats->validated, agenda_locations_opened(search->agenda),
        (double)stats->validated / (seconds_since(search->start) - stats->seconds.confirm), stats->plausible);
    return TRUE;
}

static gboolean is_settled(const Search *search) {
    return !search->input->options->is_exhaustive &&
           shortlist_is_settled(search->shortlist, search->frontier);
}

/* A first patch that is being confirmed when the budget ends is given the time to finish. */
static Deadline confirmation_deadline(const Search *search) {
    const SearchInput *input = search->input;
    if (shortlist_count_confirmed(search->shortlist) > 0 || input->deadline == DEADLINE_NEVER)
        return input->deadline;
    return input->deadline + (gint64)(GRACE * confirmation_seconds(input->suite) * G_USEC_PER_SEC);
}

/* Until the wanted patches are confirmed, or, before the search is over, until one fails and it must go on.
 */
static gboolean confirm(Search *search, gboolean is_over, GError **error) {
    gint64 start = g_get_monotonic_time();
    Verdict verdict = VERDICT_PLAUSIBLE;
    if (search->stats->plausible > 0)
        observer_phase(search->input->observer, "Confirming with the whole suite in a new JVM");
    while (verdict != VERDICT_NONE && (is_over || is_settled(search))) {
        const Test *culprit = NULL;
        if (!shortlist_confirm_next(search->shortlist, confirmation_deadline(search), &verdict, &culprit,
                                    error))
            return FALSE;
        search->stats->plausible -= verdict != VERDICT_NONE && verdict != VERDICT_PLAUSIBLE;
        if (culprit && search->validator)
            validator_add_culprit(search->validator, culprit);
    }
    search->stats->seconds.confirm += seconds_since(start);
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
        validator_hold(search->validator, TRUE);
        if (!confirm(search, FALSE, error))
            return FALSE;
        if (is_settled(search))
            return TRUE;
        validator_hold(search->validator, FALSE);
        observer_phase(search->input->observer, "Trying more candidates");
    }
    g_clear_pointer(&search->validator, validator_free);
    return confirm(search, TRUE, error);
}

gboolean search_run(const SearchInput *input, Result *result, GError **error) {
    const SearchOptions *options = input->options;
    g_auto(GStrv) exceptions = clues_expected_exceptions(input->suite);
    Preset preset = options->preset;
    preset.selection.expected_exceptions = exceptions;
    if (preset.is_best_first)
        clues_weigh_locations(input->locations, input->suite, input->report);
    g_auto(Search) search = {
        .input = input,
        .stats = &result->stats,
        .agenda = agenda_new(&preset, input->locations, input->report),
        .shortlist = shortlist_new(&preset, input->suite, options->patches),
        .round_size = options->validator == VALIDATOR_FAST ? FIRST_ROUND : options->jobs,
        .frontier = INFINITY,
        .start = g_get_monotonic_time(),
        .deadline = search_deadline(input),
    };
    search.validator = validator_new(options->validator, input->suite, input->compiler, options->jobs,
                                     search.deadline, error);
    if (!search.validator || !run(&search, error))
        return FALSE;
    result->stats.seconds.search = seconds_since(search.start) - result->stats.seconds.confirm;
    result->stats.locations = agenda_locations_opened(search.agenda);
    result->out_of_time = !is_settled(&search) && result->stats.seconds.search * G_USEC_PER_SEC >=
                                                      (double)(search.deadline - search.start);
    shortlist_report(search.shortlist, result->patches);
    result->outcome = result->patches->len > 0 ? OUTCOME_REPAIRED : OUTCOME_NO_PATCH;
    return TRUE;
}
