#include "search/pass.h"

#include "base/terminal.h"
#include "features/origin.h"
#include "search/pass_state.h"
#include "search/strategy.h"
#include "validate/clause_values.h"
#include "validate/confirm.h"

/* Rounds start small, since the first candidates are the likeliest, and grow to fill whole batches. */
#define FIRST_ROUND 75
#define LARGEST_ROUND 9600
/* A recording ends with the round that fills it. */
#define LARGEST_RECORDED_ROUND 1200

/* Where each candidate takes seconds, only the closest rivals are worth the wait. */
#define SLOW_RIVAL_MARGIN 1

static void round_free(gpointer data) {
    Round *round = data;
    for (guint i = 0; i < round->count; i++)
        g_clear_pointer(&round->judgements[i].candidate, candidate_free);
    g_free(round->judgements);
    g_free(round);
}

static void stop(Search *search) {
    g_clear_pointer(&search->validator, validator_free);
    g_queue_clear_full(&search->rounds, round_free);
    g_clear_pointer(&search->put_off, put_off_free);
    g_clear_pointer(&search->queue, candidate_queue_free);
}

static void search_clear(Search *search) {
    stop(search);
    g_clear_pointer(&search->plausible, plausible_set_free);
    g_clear_pointer(&search->near_misses, near_misses_free);
    search_space_free(search->space);
    g_ptr_array_unref(search->killing_tests);
    g_hash_table_unref(search->decided);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

/* Which verdicts are in at some moment depends on the jobs. That may change the order of the candidates, but
 * not which of them a limited number takes in. */
static gboolean takes_feedback(const Search *search) {
    return search->space->strategy->uses_scorer && search->input->options->most_candidates == G_MAXUINT;
}

static gboolean record(gpointer data, Judgement *judgement, GError **error) {
    Search *search = data;
    /* The journal has all features, even of a candidate that cannot be reported. */
    if (judgement->verdict == VERDICT_PLAUSIBLE && journal_has_file(search->input->journal) &&
        !search_space_assess(search->space, judgement->candidate, judgement->effect, error))
        return FALSE;
    Stats *stats = search->stats;
    stats->generated++;
    stats->rejected_by_compiler += judgement->verdict == VERDICT_DOES_NOT_COMPILE;
    stats->validated += judgement->verdict != VERDICT_DOES_NOT_COMPILE;
    stats->plausible += judgement->verdict == VERDICT_PLAUSIBLE;
    stats->stopped += judgement->is_stopped;
    journal_add(search->input->journal, judgement,
                search->pass->suite->failing->len == search->input->suite->failing->len);
    if (search->near_misses && !search->space->sources.leads)
        near_misses_note(search->near_misses, judgement);
    if (takes_feedback(search) && judgement_headway(judgement) != HEADWAY_NONE)
        candidate_queue_favour(search->queue, judgement->candidate->location);
    Confidence *confidence = &search->space->limits.confidence;
    if (judgement->is_slow || search->input->options->validator == VALIDATOR_PLAIN)
        confidence->rival_margin = MIN(confidence->rival_margin, SLOW_RIVAL_MARGIN);
    if (judgement->verdict == VERDICT_PLAUSIBLE)
        plausible_set_add(search->plausible, judgement,
                          !search->pass->confirm && search->input->options->validator == VALIDATOR_PLAIN &&
                              confirm_is_plain(search->input->suite));
    else
        candidate_free(judgement->candidate);
    judgement->candidate = NULL;
    return TRUE;
}

static gboolean open_queue(Search *search, GError **error) {
    const Pass *pass = search->pass;
    const SearchOptions *options = search->input->options;
    search->round_size = options->validator == VALIDATOR_FAST ? FIRST_ROUND : options->jobs;
    search->put_off = put_off_new(record, search);
    search->frontier = INFINITY;
    search->queue = candidate_queue_new(search->space, pass->shard);
    search->validator = validator_new(options->validator, pass->suite, search->input->compiler, options->jobs,
                                      pass->deadline, error);
    if (search->validator && search->space->strategy->uses_scorer)
        validator_trace(search->validator);
    for (guint i = 0; search->validator && i < search->killing_tests->len; i++)
        validator_add_killing_test(search->validator, search->killing_tests->pdata[i]);
    return search->validator != NULL;
}

/* A shard knows only its own near misses, and a part of a patch has to be one edit. */
static gboolean may_look_again(const Search *search) {
    const SearchSpace *space = search->space;
    return space->strategy->uses_scorer && search->pass->shard.count <= 1 && !search->pass->confirm &&
           weights_of(space->scorer.models->weights, &ORIGIN_FEATURES[ORIGIN_FIRST_EDIT]) > 0;
}

/* From the first candidate. Of what went before, only what confirmation has said is kept. */
static gboolean start(Search *search, GError **error) {
    stop(search);
    plausible_set_drop_unconfirmed(search->plausible);
    if (!plausible_set_rank(search->plausible, error))
        return FALSE;
    guint decided = g_hash_table_size(search->decided);
    search->stats->generated = search->before.generated + decided;
    search->stats->rejected_by_compiler = search->before.rejected_by_compiler;
    search->stats->validated = search->before.validated + decided;
    search->stats->stopped = search->before.stopped;
    search->stats->plausible = search->before.plausible + plausible_set_count_confirmed(search->plausible);
    search->started = search->finished = 0;
    search->must_restart = FALSE;
    search->start = g_get_monotonic_time();
    search->space->sources.leads = NULL;
    g_clear_pointer(&search->near_misses, near_misses_free);
    search->near_misses = may_look_again(search) ? near_misses_new() : NULL;
    return open_queue(search, error);
}

static void drop_decided(const Search *search, GPtrArray *candidates) {
    for (guint i = candidates->len; i-- > 0;)
        if (g_hash_table_contains(search->decided,
                                  GSIZE_TO_POINTER(((Candidate *)candidates->pdata[i])->digest)))
            g_ptr_array_remove_index(candidates, i);
}

/* Keeps enough rounds under way that no job waits for another, or for generation. */
static gboolean start_rounds(Search *search, GError **error) {
    const SearchOptions *options = search->input->options;
    candidate_queue_hurry(search->queue, least_priority(search));
    while (search->rounds.length < 2 + options->jobs / 4) {
        g_autoptr(GPtrArray) candidates = candidate_queue_take(
            search->queue, MIN(search->round_size, candidates_left(search)), search->pass->deadline, error);
        if (!candidates || candidates->len == 0)
            return candidates != NULL;
        drop_decided(search, candidates);
        g_ptr_array_set_free_func(candidates, NULL);
        Round *round = g_new0(Round, 1);
        round->judgements = g_new0(Judgement, candidates->len);
        round->count = candidates->len;
        round->frontier = candidate_queue_frontier(search->queue);
        round->first_only =
            !options->is_exhaustive && search->space->strategy->stops_at_first && search->pass->wanted == 1;
        for (guint i = 0; i < candidates->len; i++)
            round->judgements[i].candidate = g_ptr_array_index(candidates, i);
        search->started += round->count;
        g_queue_push_tail(&search->rounds, round);
        validator_start(search->validator, round);
        if (options->validator == VALIDATOR_FAST)
            search->round_size = MIN(2 * search->round_size,
                                     search->pass->is_recorded ? LARGEST_RECORDED_ROUND : LARGEST_ROUND);
    }
    return TRUE;
}

/* Takes the verdicts of the oldest round. The round stays first in line if some are still missing. */
static gboolean finish_round(Search *search, GError **error) {
    Round *round = g_queue_peek_head(&search->rounds);
    if (!validator_wait(search->validator, round, error) ||
        !put_off_collect(search->put_off, search->validator, error))
        return FALSE;
    gboolean is_complete = TRUE;
    for (Judgement *judgement = round->judgements; judgement < round->judgements + round->count;
         judgement++) {
        if (judgement->candidate)
            search->frontier =
                MAX(is_complete ? round->frontier : search->frontier, judgement->candidate->priority);
        if (judgement->verdict == VERDICT_NONE)
            is_complete = FALSE;
        else if (judgement->candidate &&
                 !put_off_offer(search->put_off, judgement,
                                search->finished + (judgement - round->judgements), error))
            return FALSE;
    }
    round->is_paused = !is_complete && !deadline_passed(search->pass->deadline);
    if (!round->is_paused) {
        search->finished += round->count;
        put_off_note_tries(search->put_off, round->seconds);
        round_free(g_queue_pop_head(&search->rounds));
    }
    const Stats *stats = search->stats;
    guint opened = candidate_queue_locations_opened(search->queue);
    observer_status(search->input->observer,
                    "%" G_GUINT64_FORMAT " candidate%s at %u statement%s, %.0f a second, %" G_GUINT64_FORMAT
                    " plausible",
                    stats->validated, text_plural(stats->validated), opened, text_plural(opened),
                    (double)(stats->validated - search->before.validated) / seconds_since(search->start),
                    stats->plausible);
    return plausible_set_rank(search->plausible, error);
}

static gboolean run(Search *search, const char *phase, GError **error) {
    observer_phase(search->input->observer, "%s", phase);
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
        if (!is_settled(search)) {
            put_off_resume(search->put_off, search->validator, least_priority(search), search->finished);
            continue;
        }
        if (!pass_confirm(search, FALSE, error))
            return FALSE;
        if (is_settled(search) || search->must_restart)
            return TRUE;
        observer_phase(search->input->observer, "Trying more candidates");
    }
    search->is_cut_short = deadline_passed(search->pass->deadline);
    return pass_confirm(search, TRUE, error);
}

/* Ends the work under way, and gives its verdict to each candidate that was put off. */
static gboolean wind_up(Search *search, GError **error) {
    g_clear_pointer(&search->validator, validator_free);
    search->stats->locations = MAX(search->stats->locations, candidate_queue_locations_opened(search->queue));
    return put_off_give_up(search->put_off, error);
}

/* With or without --long-shots. */
static gboolean is_probably_right(const Search *search) {
    double score = plausible_set_best_score(search->plausible);
    return score > 0 && score >= confidence_of(search->space->scorer.models->weights).least;
}

static gboolean record_clauses(const Search *search, GError **error) {
    const SearchSpace *space = search->space;
    g_autoptr(GPtrArray) misses = leads_worth_recording(space->sources.leads, space->scorer.models->weights,
                                                        MAX(space->limits.least, least_priority(search)));
    return misses->len == 0 || search->input->options->validator != VALIDATOR_FAST ||
           clause_values_record(search->pass->suite, search->input->compiler, misses, search->pass->deadline,
                                error);
}

/* If no single edit is probably right, those that came close get a second one. Only the candidates that
 * every search is sure to have tried count, so that the number of jobs makes no difference. */
static gboolean look_again(Search *search, GError **error) {
    if (!search->near_misses || search->must_restart || is_probably_right(search) ||
        candidates_left(search) == 0 || deadline_passed(search->pass->deadline))
        return TRUE;
    if (!wind_up(search, error))
        return FALSE;
    search->space->sources.leads = near_misses_choose(search->near_misses, least_priority(search));
    if (!search->space->sources.leads)
        return TRUE;
    stop(search);
    search->started = search->finished;
    return record_clauses(search, error) && open_queue(search, error) &&
           run(search, "Joining edits that came close", error);
}

gboolean pass_run(const Pass *pass, Result *result, Result *found, GError **error) {
    const SearchInput *input = pass->input;
    g_auto(Search) search = {
        .pass = pass,
        .input = input,
        .stats = &result->stats,
        .before = result->stats,
        .space = search_space_new(&input->options->method, pass->suite, pass->locations, input->report,
                                  input->change),
        .killing_tests = g_ptr_array_new(),
        .decided = g_hash_table_new(NULL, NULL),
    };
    /* Only the merge knows all of a patch's rivals. */
    if (pass->shard.count > 1)
        search.space->limits.confidence.least = 0;
    /* Each part of a patch takes a search of its own. */
    if (pass->confirm && search.space->reach == REACH_LIKELY)
        search.space->limits.least =
            MAX(search.space->limits.least,
                input->options->method.models->weights->parameters[PARAMETER_LEAST_COSTLY]);
    search.plausible = plausible_set_new(search.space, pass->wanted);
    journal_keep(input->journal, pass->locations);
    do {
        if (!start(&search, error) || !run(&search, "Trying candidates", error) ||
            !look_again(&search, error))
            return FALSE;
    } while (search.must_restart);
    if (!wind_up(&search, error))
        return FALSE;
    result->out_of_time |= search.is_cut_short && !is_settled(&search);
    plausible_set_report(search.plausible, found);
    if (!pass->is_recorded)
        return TRUE;
    gint64 start = g_get_monotonic_time();
    found->recording = recording_of(search.space, search.plausible, error);
    found->recording_seconds = seconds_since(start);
    return found->recording != NULL;
}
